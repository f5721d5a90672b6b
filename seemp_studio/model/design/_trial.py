"""A sea trial: its service point, its corrected points or its raw runs, and how runs are analysed."""

from datetime import date
from typing import Any

from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Option, Section, choice, day, flag, fraction, integer, number, part, rows, text
from seemp_studio.rules import rule


class Draught(Option):
    EEXI = "eexi", "EEXI draught"
    DESIGN = "design", "Design or other loaded draught"
    BALLAST = "ballast", "Ballast draught"


class Runs(Option):
    SEVERAL = "several", "Several double runs"
    ONE = "one", "One double run"
    SINGLE = "single", "Single runs only"


class PowerKind(Option):
    BRAKE = "brake", "Brake power"
    SHAFT = "shaft", "Shaft power"
    DELIVERED = "delivered", "Delivered power"


class TrialData(Option):
    SERVICE_POINT = "service_point", "One service point"
    POINTS = "points", "Corrected points"
    RUNS = "runs", "Raw runs"


class Standard(Option):
    ISO_2002 = "iso_2002", "ISO 15016:2002"
    ISO_2015 = "iso_2015", "ISO 15016:2015"
    ISO_2025 = "iso_2025", "ISO 15016:2025"
    ITTC = "ittc", "ITTC 7.5-04-01-01.1"
    OTHER = "other", "The builder's own method"
    UNCORRECTED = "uncorrected", "Not corrected for weather"


class Edition(Option):
    ISO_2015 = "iso_2015", "ISO 15016:2015"
    ISO_2025 = "iso_2025", "ISO 15016:2025"


class Corrections(Option):
    CALCULATED = "calculated", "Calculated from the weather"
    ENTERED = "entered", "Entered for each run"


class WindMethod(Option):
    TABLE = "table", "The ship's own coefficients"
    FUJIWARA = "fujiwara", "Fujiwara's regression"
    NONE = "none", "Not corrected"


class WaveMethod(Option):
    STAWAVE_1 = "stawave_1", "STAWAVE-1"
    STAWAVE_2 = "stawave_2", "STAWAVE-2"
    SNNM = "snnm", "SNNM"
    NONE = "none", "Not corrected"


class CurrentMethod(Option):
    ITERATIVE = "iterative", "Iterative method"
    MEANS = "means", "Mean of means"


def power_kind() -> Any:
    help = "At the engine, in the shaft behind any gearbox, or at the propeller. Tank tests mostly give the last."
    return choice("Power is", PowerKind, help, PowerKind.BRAKE)


def power_efficiency() -> Any:
    help = "That power over the engine's brake power. For shaft power with no gearbox it is 1."
    return fraction("Efficiency from the engine", 0.8, help, when=lambda _, held: held.power_kind != PowerKind.BRAKE)


class WindCoefficient(Section):
    FOUND_IN = "Wind tunnel or model test report"
    CLAUSE = "ISO 15016"

    angle: float | None = number("Wind from", "°", 0, 180, "Relative; 0 is ahead.", headers=("angle", "direction"))
    coefficient: float | None = number(
        "Coefficient", "", -3, 3, "Positive for resistance: a wind tunnel's CX has the opposite sign.", headers=("caa",)
    )


def _calculated(_: Any, analysis: "Analysis") -> bool:
    return analysis.corrections is Corrections.CALCULATED


def _by(*methods: WindMethod | WaveMethod) -> Any:
    return lambda _, analysis: _calculated(_, analysis) and (analysis.wind in methods or analysis.waves in methods)


def _shallow(edition: Edition) -> Any:
    return lambda _, analysis: _calculated(_, analysis) and analysis.edition is edition and not analysis.skip_depth


def _corrections(default: Corrections) -> Any:
    return choice("Corrections", Corrections, "For wind, waves, water and depth.", default)


def _current(default: CurrentMethod) -> Any:
    help = "Iteration needs eight runs. Mean of means needs two double runs a setting where the tide changes."
    return choice("Current by", CurrentMethod, help, default)


_WIND, _FUJIWARA = _by(WindMethod.TABLE, WindMethod.FUJIWARA), _by(WindMethod.FUJIWARA)
_PLAN, _HYDROSTATICS = "General arrangement plan", "Hydrostatic tables or lines plan"


class Analysis(Section):
    """How raw runs are corrected. Areas and lengths are those at the trial's draught."""

    FOUND_IN = "Model test report and trial agenda"
    CLAUSE = "ISO 15016"

    corrections: Corrections = _corrections(Corrections.ENTERED)
    current: CurrentMethod = _current(CurrentMethod.MEANS)
    edition: Edition | None = choice(
        "After the methods of", Edition,
        "MEPC.1/Circ.901 and IACS Rec. 172 name 2015. "
        f"EEDI trials from {long_date(rule('trial_edition_2025')['eedi_from'])} follow 2025.", when=_calculated,
    )  # fmt: skip
    eta_d: float | None = fraction("Propulsive efficiency", 0.3, "ηD, from the model test.", when=_calculated)
    eta_s: float | None = fraction("Shaft efficiency", 0.8, "ηS: delivered over measured power.", when=_calculated)
    xi_p: float | None = number(
        "Load variation, power", "", -1, 1, "ξP, from the model test; 0 leaves the efficiency as it is.",
        when=_calculated,
    )  # fmt: skip
    xi_n: float | None = number(
        "Load variation, shaft speed", "", -1, 1, "ξn. Only to correct the shaft speed.", when=_calculated
    )
    wind: WindMethod | None = choice("Wind by", WindMethod, "Where the coefficients come from.", when=_calculated)
    front_area_m2: float | None = number(
        "Transverse area", "m²", 10, 6000, "AXV: above water, seen from ahead.", when=_WIND, found_in=_PLAN
    )
    coefficients: tuple[WindCoefficient, ...] = rows(
        "Wind coefficients", WindCoefficient, "From 0° to 180°, for wind at 10 m.", when=_by(WindMethod.TABLE)
    )
    side_area_m2: float | None = number(
        "Lateral area", "m²", 20, 30_000, "ALV: above water, seen from abeam.", when=_FUJIWARA, found_in=_PLAN
    )
    house_area_m2: float | None = number(
        "Lateral area on deck", "m²", 0, 30_000, "AOD: superstructures and deck cargo.", when=_FUJIWARA, found_in=_PLAN
    )
    centre_forward_m: float | None = number(
        "Its centre forward of midships", "m", -100, 100, "CMC: of the whole lateral area; negative if aft.",
        when=_FUJIWARA, found_in=_PLAN,
    )  # fmt: skip
    centre_height_m: float | None = number(
        "Its centre above water", "m", 0.5, 50, "HC: of the whole lateral area.", when=_FUJIWARA, found_in=_PLAN
    )
    bridge_height_m: float | None = number(
        "Top of the superstructure", "m", 2, 90, "HBR: above water.", when=_FUJIWARA, found_in=_PLAN
    )
    waves: WaveMethod | None = choice("Waves by", WaveMethod, "Each holds within its own range.", when=_calculated)
    range_accepted: bool = flag(
        "The verifier accepts the method beyond its range", "The report then says so.", when=_calculated,
    )  # fmt: skip
    slight_motions: bool = flag(
        "Heave and pitch were slight", "Under 0.05 g at the bow, as STAWAVE-1 demands.", when=_by(WaveMethod.STAWAVE_1)
    )
    bow_length_m: float | None = number(
        "Length of the bow", "m", 1, 200, "LBWL: to where the waterline reaches 95 % of the breadth.",
        when=_by(WaveMethod.STAWAVE_1), found_in=_HYDROSTATICS,
    )  # fmt: skip
    gyradius: float | None = number(
        "Pitch radius of gyration", "Lpp", 0.15, 0.35, "kyy, often about 0.25.",
        when=_by(WaveMethod.STAWAVE_2, WaveMethod.SNNM),
    )  # fmt: skip
    entrance_m: float | None = number(
        "Length of entrance", "m", 1, 250, "LE: from the bow to 99 % of the waterline's breadth.",
        when=_by(WaveMethod.SNNM), found_in=_HYDROSTATICS,
    )  # fmt: skip
    run_m: float | None = number(
        "Length of run", "m", 1, 250, "LR: the same from the stern.", when=_by(WaveMethod.SNNM), found_in=_HYDROSTATICS
    )
    waves_measured: bool = flag("The wave spectrum was measured", "By buoy or radar; higher waves are then allowed.")
    skip_water: bool = flag(
        "Do not correct for water temperature and density", "The report then says so.", when=_calculated
    )
    skip_depth: bool = flag("Do not correct for shallow water", "The report then says so.", when=_calculated)
    wetted_m2: float | None = number(
        "Wetted surface", "m²", 100, 50_000, "S, at the trial's draught.", when=_calculated, found_in=_HYDROSTATICS
    )
    waterplane_m2: float | None = number(
        "Waterplane area", "m²", 50, 35_000, "AW, for Raven's shallow-water method.",
        when=_shallow(Edition.ISO_2025), found_in=_HYDROSTATICS,
    )  # fmt: skip
    midship_m2: float | None = number(
        "Midship section area", "m²", 5, 2500, "AM, under water, for Lackenby's shallow-water method.",
        when=_shallow(Edition.ISO_2015), found_in=_HYDROSTATICS,
    )  # fmt: skip


class TrialAnalysis(Analysis):
    corrections: Corrections = _corrections(Corrections.CALCULATED)
    current: CurrentMethod = _current(CurrentMethod.ITERATIVE)


def left_out() -> Any:
    return text("Left out because", "A reason here leaves the run out of the analysis. It is printed.")


# How trial reports and the circular's form head the columns of their runs.
RUN_HEADINGS = {
    "setting": ("power setting", "setting no", "double run"),
    "start": ("time", "start time", "obs start", "date and time"),
    "minutes": ("elapsed time", "run time", "duration min", "run duration"),
    "heading": ("course", "heading deg", "course deg", "ship heading", "true heading"),
    "gps_kn": ("sog", "speed", "vg", "speed over ground", "ground speed", "ship speed"),
    "wind": ("wind speed", "rel wind speed", "relative wind speed", "vwr"),
    "wind_from": ("wind direction", "wind dir", "wind angle", "relative wind direction", "wind from deg"),
    "wave_m": ("hs", "significant wave height", "observed wave height"),
    "wave_s": ("wave period", "observed wave period", "mean period"),
}


class TrialRun(Section):
    FOUND_IN = "Sea trial report, record of runs"
    CLAUSE = "MEPC.214(63) 4.3.3"

    setting: int | None = integer(
        "Setting",
        1,
        20,
        "Runs at one power setting share a number, in the order sailed.",
        headers=RUN_HEADINGS["setting"],
    )
    start: str = text("Start", "As 08:30, or 2026-05-14 08:30.", headers=RUN_HEADINGS["start"])
    minutes: float | None = number("Duration", "min", 1, 240, "Of the run.", headers=RUN_HEADINGS["minutes"])
    heading: float | None = number("Heading", "°", 0, 360, "True.", headers=RUN_HEADINGS["heading"])
    power_kw: float | None = number("Power", "kW", 100, 250_000, "As measured.", headers=("shaft power", "ps"))
    gps_kn: float | None = number("GPS speed", "kn", 1, 60, "Over the ground.", headers=RUN_HEADINGS["gps_kn"])
    rpm: float | None = number("Shaft speed", "rpm", 5, 2000, "Mean of the run.", headers=("rpm",))
    wind_ms: float | None = number("Relative wind", "m/s", 0, 60, "At the anemometer.", headers=RUN_HEADINGS["wind"])
    wind_from: float | None = number(
        "Wind from", "°", 0, 360, "Relative; 0 is ahead.", headers=RUN_HEADINGS["wind_from"]
    )
    wave_m: float | None = number(
        "Wave height", "m", 0, 20, "Significant height of the wind sea; 0 if calm.", headers=RUN_HEADINGS["wave_m"]
    )
    wave_s: float | None = number("Wave period", "s", 0, 40, "Mean period.", headers=RUN_HEADINGS["wave_s"])
    wave_from: float | None = number(
        "Waves from", "°", 0, 360, "True direction.", headers=("wave direction", "waves from deg")
    )
    swell_m: float | None = number("Swell height", "m", 0, 20, "Significant height; blank if none.")
    swell_s: float | None = number("Swell period", "s", 0, 40, "Mean period.")
    swell_from: float | None = number("Swell from", "°", 0, 360, "True direction.")
    correction_kw: float | None = number(
        "Entered correction", "kW", -20_000, 20_000, "Added power from another analysis; it is subtracted."
    )
    left_out: str = left_out()


class TrialPoint(Section):
    FOUND_IN = "Sea trial report"
    CLAUSE = "MEPC.214(63) 4.3.8"

    speed_kn: float | None = number(
        "Speed", "kn", 1, 60, "Corrected to calm, deep water.", headers=("v", "vs", "ship speed", "knots", "kn")
    )
    power_kw: float | None = number(
        "Power", "kW", 100, 250_000, "Corrected, with no sea margin.",
        headers=("p", "pb", "ps", "pd", "brake power", "shaft power", "delivered power", "kw"),
    )  # fmt: skip
    rpm: float | None = number("Shaft speed", "rpm", 5, 2000, "At that setting.", headers=("rpm",))


def _holds(*kinds: TrialData) -> Any:
    return lambda _, trial: trial.holds in kinds


_SERVICE, _RAW = _holds(TrialData.SERVICE_POINT), _holds(TrialData.RUNS)
_CORRECTED = _holds(TrialData.SERVICE_POINT, TrialData.POINTS)


class Trial(Section):
    FOUND_IN = "Sea trial report"
    CLAUSE = "MEPC.350(78) 2.2.3.3, 2.2.3.4"

    holds: TrialData = choice("The report gives", TrialData, "What is entered here.", TrialData.SERVICE_POINT)
    speed_kn: float | None = number("Service speed", "kn", 1, 60, "The speed at the service power.", when=_SERVICE)
    power_kw: float | None = number(
        "Service power", "kW", 20, 250_000, "NCR divided by (1 + sea margin).", when=_SERVICE
    )
    points: tuple[TrialPoint, ...] = rows(
        "Corrected points", TrialPoint, "One for each power setting.", when=_holds(TrialData.POINTS)
    )
    raw_runs: tuple[TrialRun, ...] = rows(
        "Runs", TrialRun, "Double runs on opposite headings at each power setting.", when=_RAW
    )
    power_kind: PowerKind = power_kind()
    efficiency: float | None = power_efficiency()
    runs: Runs | None = choice(
        "Runs sailed", Runs, "Double runs cancel the current.", clause="IACS Rec. 172 4.4, 4.5", when=_CORRECTED
    )
    standard: Standard | None = choice(
        "Analysed to", Standard, "The standard of the report's own analysis.",
        clause="IACS Rec. 172 4.5", when=_CORRECTED,
    )  # fmt: skip
    new_trial: bool = flag(
        "New, witnessed trial to ISO 15016", "Run since delivery. Open to EEDI ships too.", clause="IACS Rec. 172 4.7"
    )
    report: str = text("Report", "Title and number of the sea trial report.")
    held_on: date | None = day("Date", "When the trial was run.")
    place: str = text("Place", "The trial area.")
    witness: str = text("Witnessed by", "The organization whose surveyor attended.")
    draught_fore_m: float | None = number("Draught fore", "m", 0.5, 35, "Read before the runs.")
    draught_aft_m: float | None = number("Draught aft", "m", 0.5, 35, "Read before the runs.")
    displacement_t: float | None = number("Displacement", "t", 30, 900_000, "During the trial.")
    water_depth_m: float | None = number("Water depth", "m", 2, 11_000, "The least during the runs.")
    beaufort: int | None = integer("Beaufort number", 0, 12, "The highest during the runs.")
    wave_m: float | None = number("Wave height", "m", 0, 20, "The highest during the runs.", when=_CORRECTED)
    air_c: float | None = number("Air temperature", "°C", -40, 55, "On deck.")
    air_hpa: float | None = number("Air pressure", "hPa", 900, 1100, "By barometer.")
    sea_c: float | None = number("Sea temperature", "°C", -3, 40, "At the waterline.")
    sea_density: float | None = number("Sea water density", "t/m³", 0.99, 1.04, "At the site.")
    anemometer_m: float | None = number("Anemometer height", "m", 1, 100, "Above the sea.", when=_RAW)
    analysis: TrialAnalysis = part("Analysis", TrialAnalysis, when=_RAW)

    @property
    def entered(self) -> bool:
        if self.holds is TrialData.SERVICE_POINT:
            return self.has("speed_kn") or self.has("power_kw")
        return any(not row.is_blank() for row in (self.points if self.holds is TrialData.POINTS else self.raw_runs))

    @property
    def has_runs(self) -> bool:
        return self.holds is TrialData.RUNS and self.entered


DEADWEIGHT_HELP = "Needed for bulk carriers, tankers and containerships."


class DesignTrial(Trial):
    dwt: float | None = number("Deadweight at that draught", "t", 20, 700_000, DEADWEIGHT_HELP)
    trimmed: bool = flag("Not on an even keel", "No formula may move it.", clause="IACS Rec. 172 4.1")


class ReferenceTrial(Trial):
    """In-service runs at a draught for which the ship has a curve."""

    CLAUSE = "MEPC.1/Circ.901 3.5.1"

    holds: TrialData = choice("The report gives", TrialData, "What is entered here.", TrialData.RUNS)
    draught: Draught = choice(
        "Reference condition", (Draught.BALLAST, Draught.DESIGN), "The ship needs a curve at it.", Draught.BALLAST
    )
