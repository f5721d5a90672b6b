from datetime import date

from seemp_studio.model.design._factors import Conversion
from seemp_studio.model.design._machinery import Equipment
from seemp_studio.model.design._speed import Route
from seemp_studio.model.design._trial import Trial
from seemp_studio.model.paths import put
from tests.review.cases import BULK, CRUISE, FEEDER, FERRY, NEW, STEAM, TANKER

CONVERTED = BULK.but(
    conversion=Conversion(done=True, contract_date=date(2020, 1, 1), details="Lengthened", parameters="Deadweight")
)
ESTIMATED = put(FERRY, "auxiliary.method", type(FERRY.auxiliary.method)("approximate"))

CASES = {
    "eexi: Deadweight or gross tonnage": (BULK, "ship.dwt"),
    "eexi: Rated power of the engines": (BULK, "auxiliary_engines.0.mcr_kw"),
    "eexi: Limited power": (BULK, "main_engines.0.mcr_lim_kw"),
    "eexi: Ship speed": (BULK, "speed.stated.document"),
    "eexi: Approximate speed and its calculation": (STEAM, "ship.dwt"),
    "eexi: Approved or estimated speed-power curve": (FERRY, "speed.curves"),
    "eexi: Estimation process of the curves": (FERRY, "speed.estimation"),
    "eexi: Sea trial report": (TANKER, "speed.trial_design.report"),
    "eexi: In-service measurement report": (FEEDER, "speed.in_service.runs"),
    "eexi: Type of fuel and SFC": (BULK, "main_engines.0.sfc"),
    "eexi: Electric power table": (FERRY, "auxiliary.loads"),
    "eexi: Record of the auxiliary load": (CRUISE, "auxiliary.record"),
    "eexi: Calculation of the approximate P_AE": (ESTIMATED, "ship.gt"),
    "eexi: Particulars, type and class notations": (TANKER, "ship.imo", "1000010"),
    "eexi: Overview of propulsion and electricity supply": (BULK, "generators"),
    "eexi: Energy-saving equipment": (BULK, "equipment", (Equipment(name="Duct"),)),
    "eexi: Attained EEXI and its calculation": (BULK, "speed.route", Route.TRIAL_EEXI),
    "eexi: LNG carrier's plant and boil-off": (STEAM, "lng.boil_off_pct"),
    "eexi: Major conversion": (CONVERTED, "conversion.parameters"),
    "eexi: The required EEXI is met": (TANKER, "main_engines.0.mcr_lim_kw", 13_000.0),
    "omm: The limit meets the required EEXI": (TANKER, "main_engines.0.mcr_lim_kw", 13_000.0),
    "eedi: Sea trial": (NEW, "speed.trial_ballast", Trial()),
    "eedi: Measured lightweight": (NEW, "ship.lightweight_t"),
    "eedi: Bunkering arrangements for gas": (NEW, "eedi.bunkering"),
    "eedi: Particulars and plant": (NEW, "propeller.blades"),
    "eedi: Attained EEDI and its calculation": (NEW, "tanks"),
    "ept: Loads and service factors": (FERRY, "auxiliary.loads.0.kl"),
    "ept: Validation form": (FERRY, "auxiliary.form.applicant"),
}
