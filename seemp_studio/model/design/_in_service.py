"""An in-service performance measurement (MEPC.1/Circ.901)."""

from datetime import date

from seemp_studio.model.design._trial import RUN_HEADINGS, Analysis, ReferenceTrial, left_out
from seemp_studio.model.fields import (
    Option,
    Section,
    choice,
    choices,
    day,
    flag,
    fraction,
    integer,
    number,
    part,
    prose,
    rows,
    text,
)

_FORM = "In-service performance reporting form"


class Run(Section):
    FOUND_IN = _FORM
    CLAUSE = "MEPC.1/Circ.901 4.8, appendix C"

    setting: int | None = integer(
        "Setting",
        1,
        20,
        "Runs at one power setting share a number, in the order sailed.",
        headers=RUN_HEADINGS["setting"],
    )
    start: str = text("Start", "As 08:30, or 2026-05-14 08:30.", headers=RUN_HEADINGS["start"])
    minutes: float | None = number(
        "Duration", "min", 1, 240, "The same for all runs, and at least 10.", headers=RUN_HEADINGS["minutes"]
    )
    heading: float | None = number("Heading", "°", 0, 360, "True.", headers=RUN_HEADINGS["heading"])
    power_kw: float | None = number("Shaft power", "kW", 100, 250_000, "As measured.", headers=("power",))
    correction_kw: float | None = number(
        "Wind and waves", "kW", -20_000, 20_000, "Added power, if it is not calculated here; it is subtracted."
    )
    gps_kn: float | None = number("GPS speed", "kn", 1, 60, "Over the ground.", headers=RUN_HEADINGS["gps_kn"])
    log_kn: float | None = number("Log speed", "kn", 1, 60, "Through the water.", headers=("stw",))
    rpm: float | None = number("Shaft speed", "rpm", 5, 2000, "Mean of the run.")
    distance_nm: float | None = number("Distance", "nm", 0, 100, "Of the run.")
    wind_kn: float | None = number("Relative wind", "kn", 0, 120, "Speed.", headers=RUN_HEADINGS["wind"])
    wind_from: float | None = number("Wind from", "°", 0, 360, "Relative direction.", headers=RUN_HEADINGS["wind_from"])
    current_kn: float | None = number("Current", "kn", 0, 10, "Speed.")
    current_to: float | None = number("Current to", "°", 0, 360, "Relative direction.")
    wave_m: float | None = number("Wave height", "m", 0, 20, "Observed.", headers=RUN_HEADINGS["wave_m"])
    wave_s: float | None = number("Wave period", "s", 0, 40, "Observed.", headers=RUN_HEADINGS["wave_s"])
    wave_to: float | None = number("Waves to", "°", 0, 360, "True direction.")
    supply_l: float | None = number("Supply meter", "l", 0, 1e10, "Main engine supply flowmeter reading.")
    supply_c: float | None = number("Supply temp.", "°C", 0, 200, "At the flowmeter.")
    return_l: float | None = number("Return meter", "l", 0, 1e10, "Main engine return flowmeter reading.")
    return_c: float | None = number("Return temp.", "°C", 0, 200, "At the flowmeter.")
    counter: float | None = number("Rev. counter", "", 0, 1e12, "Revolution counter reading.")
    scavenge_c: float | None = number("Scavenge temp.", "°C", 0, 120, "Mean of the run.")
    scavenge_pressure: float | None = number("Scavenge pressure", "kg/cm²", 0, 10, "Mean of the run.")
    blower_c: float | None = number("Blower inlet", "°C", -30, 80, "Air temperature.")
    swell_m: float | None = number("Swell height", "m", 0, 20, "Observed; blank if none.")
    swell_s: float | None = number("Swell period", "s", 0, 40, "Observed.")
    swell_to: float | None = number("Swell to", "°", 0, 360, "True direction.")
    left_out: str = left_out()


class Docking(Section):
    FOUND_IN = "Docking reports"
    CLAUSE = "MEPC.1/Circ.901 appendix A"

    done_on: date | None = day("Date", "Of undocking.", needed=True)
    yard: str = text("Yard", "Where.", needed=True)
    coating: str = text("Coating specs", "The paint system.")
    treatment: str = text("Hull treatment", "For example full blasting.")


class Cleaning(Section):
    FOUND_IN = "Divers' reports"
    CLAUSE = "MEPC.1/Circ.901 appendix A"

    done_on: date | None = day("Date", "Of the work.", needed=True)
    place: str = text("Place", "Where.", needed=True)
    work: str = text("Brief description of works", "What was done.", needed=True)
    standard: str = text("Propeller polishing standard", "For polishing only.")


class Sensor(Option):
    TORQUE = "torque", "Shaft torque meter"
    VOLUME_FLOW = "volume_flow", "Volume flowmeter"
    MASS_FLOW = "mass_flow", "Mass flowmeter"
    LOG = "log", "Speed log"
    GPS = "gps", "DGPS"
    ANEMOMETER = "anemometer", "Anemometer"
    ECHO = "echo", "Echo sounder"
    GYRO = "gyro", "Gyro compass"
    OTHER = "other", "Other"


class Instrument(Section):
    FOUND_IN = "Calibration certificates"
    CLAUSE = "MEPC.1/Circ.901 3.1"

    kind: Sensor | None = choice("Instrument", Sensor, "What it measures.", needed=True)
    details: str = text("Details", "Maker and type.")
    calibrated_on: date | None = day("Last calibration", "From its certificate.", needed=True)


class Enclosure(Option):
    """A document of appendix A or B that goes to the verifier."""

    HYDROSTATICS = "hydrostatics", "Hydrostatics"
    SHOP_TESTS = "shop_tests", "Shop tests of main engine"
    SEA_TRIALS = "sea_trials", "Sea trials (machinery and hull part)"
    MODEL_TESTS = "model_tests", "Model tests"
    PROPELLER = "propeller", "Propeller characteristics and structural drawings"
    ARRANGEMENT = "arrangement", "GA drawing"
    APPENDAGES = "appendages", "Details of appendages and rudder"
    PIPING = "piping", "Fuel oil piping diagram"
    TORQUE = "torque", "Calibration certificate of torquemeter"
    FLOW = "flow", "Calibration certificate of flowmeters"
    ANEMOMETER = "anemometer", "Calibration certificate of anemometer"
    LOG = "log", "Calibration certificate of speed log"
    GPS = "gps", "Calibration certificate of GPS"
    ECHO = "echo", "Calibration certificate of echosounder"
    GYRO = "gyro", "Calibration certificate of gyro compass"
    FUEL = "fuel", "Fuel oil analysis"
    COURSE = "course", "Printout of course recorder"
    LOAD = "load", "Printout of ME load indicator"
    WIND = "wind", "Anemometer output"


class TrialReport(Section):
    FOUND_IN = "The technical superintendent's records"
    CLAUSE = "MEPC.1/Circ.901 appendix A"

    contact: str = text("Contact for further information", "A role and how to reach it.", needed=True)
    ship_email: str = text("Ship's email address", "On board.")
    launched_on: date | None = day("Launched", "When the ship entered the water.")
    design_draught_m: float | None = number("Design draught", "m", 0.5, 35, "From the specification.")
    design_displacement_t: float | None = number("Design displacement", "t", 30, 900_000, "At the design draught.")
    design_speed_kn: float | None = number("Design speed", "kn", 1, 60, "From the specification.")
    eexi_draught_m: float | None = number("EEXI draught", "m", 0.5, 35, "At the EEXI capacity.", needed=True)
    engine_changes: str = text(
        "Main engine modifications", "Derating, T/C cut-off, part or low load tuning, retrofit; or None.", needed=True
    )
    propeller_changes: str = text("Propeller modifications", "Trimming or other; or None.", needed=True)
    devices: str = text("Propulsion improvement devices", "Ducts, fins or other; or None.", needed=True)
    power_measurement: str = text("Power measured by", "Torsion meter, indicator diagrams or other.", needed=True)
    fuel_measurement: str = text("Fuel measured by", "Volume or mass flowmeter, or soundings.", needed=True)
    monitoring_system: str = text("Performance monitoring system", "Type and maker; or None.", needed=True)
    reduction_gear: str = text("Reduction gear", "Details; or None.", needed=True)
    enclosures: tuple[Enclosure, ...] = choices("Documents enclosed", Enclosure, "What is sent with the report.")
    comments: str = prose(
        "Comments", "Large changes of conditions, and corrected values.", clause="MEPC.1/Circ.901 5.4"
    )
    dockings: tuple[Docking, ...] = rows("Dry-dockings", Docking, "Within the last five years.")
    cleanings: tuple[Cleaning, ...] = rows("Hull cleaning and polishing", Cleaning, "Since the last docking.")
    instruments: tuple[Instrument, ...] = rows("Instruments", Instrument, "Used for the measurement.", needed=True)


class InService(Section):
    FOUND_IN = _FORM
    CLAUSE = "MEPC.1/Circ.901 3.4"

    held_on: date | None = day("Date", "Of the measurement.", needed=True)
    displacement_t: float | None = number("Displacement", "t", 30, 900_000, "During the runs.")
    displacement_accepted: bool = flag(
        "The verifier accepts a displacement more than 2 % off",
        "Otherwise 2 % is the limit.",
        clause="MEPC.1/Circ.901 3.6",
    )
    eedi_settings: bool = flag(
        "Power settings follow the EEDI trial conditions", "In place of the four standard settings.",
        clause="MEPC.1/Circ.901 3.7",
    )  # fmt: skip
    draught_fore_m: float | None = number("Draught fore", "m", 0.5, 35, "Before the runs.", needed=True)
    draught_aft_m: float | None = number("Draught aft", "m", 0.5, 35, "Before the runs.", needed=True)
    water_depth_m: float | None = number("Water depth", "m", 2, 11_000, "The least during the runs.", needed=True)
    beaufort: int | None = integer("Beaufort number", 0, 12, "The highest during the runs.")
    air_c: float | None = number("Air temperature", "°C", -40, 55, "On deck.", needed=True)
    air_hpa: float | None = number("Air pressure", "hPa", 900, 1100, "By barometer.")
    sea_c: float | None = number("Sea temperature", "°C", -3, 40, "At the waterline.", needed=True)
    sea_density: float | None = number("Sea water density", "t/m³", 0.99, 1.04, "At the site.", needed=True)
    fuel_density: float | None = number("Fuel density", "kg/m³", 300, 1100, "From the analysis.", needed=True)
    fuel_lcv_kj_kg: float | None = number("Fuel LCV", "kJ/kg", 15_000, 55_000, "From the analysis.", needed=True)
    anemometer_m: float | None = number("Anemometer height", "m", 1, 100, "Above the sea.", needed=True)
    runs: tuple[Run, ...] = rows("Runs", Run, "Double runs on opposite headings at each power setting.")
    report: TrialReport = part("Report", TrialReport)
    place: str = text("Place", "The sea area.")
    witness: str = text("Witnessed by", "The organization whose surveyor attended.", clause="MEPC.1/Circ.901 4.11")
    efficiency: float | None = fraction("Gearbox efficiency", 0.8, "Shaft over brake power. Blank with no gearbox.")
    analysis: Analysis = part("Analysis", Analysis)
    reference: ReferenceTrial = part("Runs at a reference condition", ReferenceTrial)

    @property
    def has_runs(self) -> bool:
        return any(not run.is_blank() for run in self.runs)
