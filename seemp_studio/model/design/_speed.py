"""What is known of the ship's speed: curves, sea trials and stated values."""

from datetime import date
from typing import Any

from seemp_studio.model.design._in_service import InService
from seemp_studio.model.design._trial import (
    DEADWEIGHT_HELP,
    DesignTrial,
    Draught,
    PowerKind,
    Trial,
    power_efficiency,
    power_kind,
)
from seemp_studio.model.fields import Option, Section, choice, day, flag, number, part, prose, rows, text


class Route(Option):
    """A way of finding Vref."""

    STATED = "stated", "Speed stated in an approved document"
    CURVE = "curve", "Curve at the EEXI draught"
    TRIAL_EEXI = "trial_eexi", "Sea trial at the EEXI draught"
    TRIAL_DESIGN = "trial_design", "Sea trial at the design draught"
    CURVE_DESIGN = "curve_design", "Curve moved from another draught"
    CALIBRATED = "calibrated", "Model curve calibrated by a trial"
    RETROFIT = "retrofit", "Energy-saving device retrofit"
    IN_SERVICE = "in_service", "In-service measurement"
    APPROXIMATE = "approximate", "Approximation (Vref,app)"


class CurveSource(Option):
    APPROVED = "approved", "Approved, from the EEDI Technical File"
    MODEL_TEST = "model_test", "Tank test"
    NUMERICAL = "numerical", "Numerical calculation"
    SEA_TRIAL = "sea_trial", "Sea trial analysis"


class Comparison(Option):
    NONE = "none", "No"
    WITHOUT = "without", "Yes: without the device"
    WITH = "with", "Yes: with the device"


class CurvePoint(Section):
    FOUND_IN = "Model test or sea trial report"
    CLAUSE = "MEPC.351(78) 4.2.2.7"

    speed_kn: float | None = number(
        "Speed", "kn", 1, 60, "In calm, deep water.", headers=("v", "vs", "ship speed", "knots", "kn")
    )
    power_kw: float | None = number(
        "Power", "kW", 100, 250_000, "Of all shafts, with no sea margin.",
        headers=("p", "pb", "ps", "pd", "brake power", "shaft power", "delivered power", "engine power", "kw"),
    )  # fmt: skip


def _loaded(_: Any, condition: Any) -> bool:
    return condition.draught is Draught.DESIGN


class Curve(Section):
    FOUND_IN = "Model test report, sea trial report or EEDI Technical File"
    CLAUSE = "MEPC.350(78) 2.2.3.1, 2.2.3.2"

    name: str = text("Report", "Title and number of the report that holds the curve.", needed=True)
    source: CurveSource = choice("Source", CurveSource, "How the curve was obtained.", CurveSource.MODEL_TEST)
    draught: Draught = choice(
        "Draught", Draught, "The EEXI draught is the summer load line; for containerships, 70 % of the deadweight.",
        Draught.EEXI,
    )  # fmt: skip
    draught_m: float | None = number("Mean draught", "m", 0.5, 35, "It tells this curve from the others.")
    dwt: float | None = number("Deadweight at that draught", "t", 20, 700_000, DEADWEIGHT_HELP, when=_loaded)
    displacement_t: float | None = number(
        "Displacement there", "t", 30, 900_000, "To match a trial, and to move the curve of other ship types.",
        when=lambda _, curve: curve.draught is not Draught.EEXI,
    )  # fmt: skip
    trimmed: bool = flag("Not on an even keel", "No formula may move it.", when=_loaded, clause="IACS Rec. 172 4.1")
    comparison: Comparison = choice(
        "Comparative test of a device", Comparison, "One of a pair of tests with and without an energy-saving device.",
        Comparison.NONE, clause="IACS Rec. 172 4.8",
    )  # fmt: skip
    power_kind: PowerKind = power_kind()
    efficiency: float | None = power_efficiency()
    points: tuple[CurvePoint, ...] = rows("Points", CurvePoint, "At least two. A power law joins neighbours.")


class StatedSpeed(Section):
    FOUND_IN = "EEDI or EEXI Technical File, or a verified report"
    CLAUSE = "MEPC.351(78) 4.2.2.4"

    speed_kn: float | None = number("Stated speed", "kn", 1, 60, "At the EEXI draught.")
    power_kw: float | None = number("At a power of", "kW", 20, 250_000, "The speed holds at this power alone.")
    document: str = text("Document", "Title and number of the approved document.")


class Device(Option):
    NONE = "none", "None"
    PROPULSION = "propulsion", "Propulsion improving device"
    COATING = "coating", "Low-friction hull coating"


def _has_device(_: Any, retrofit: "Retrofit") -> bool:
    return retrofit.device is Device.PROPULSION


class Retrofit(Section):
    FOUND_IN = "Comparative model test report"
    CLAUSE = "IACS Rec. 172 4.8"

    device: Device = choice("Fitted since the sea trial", Device, "An energy-saving retrofit.", Device.NONE)
    fitted_on: date | None = day("Fitted on", "A trial after this day already includes the device.", when=_has_device)
    saving_pct: float | None = number(
        "Verified power saving",
        "%",
        0,
        40,
        "From an identical device on a sister ship, in place of comparative curves.",
        when=_has_device,
        clause="IACS Rec. 172 4.4",
    )
    saving_first: bool = flag(
        "Apply the saving before moving the draught", "Cases 1b and 2b, in place of 1a and 2a.", when=_has_device
    )


class Speed(Section):
    FOUND_IN = "Model test and sea trial reports"
    CLAUSE = "MEPC.350(78) 2.2.3"

    route: Route | None = choice("Vref from", Route, "The option that the technical file uses.")
    eexi_displacement_t: float | None = number(
        "Displacement at the EEXI draught", "t", 30, 900_000, "For the Admiralty formula and in-service measurement.",
        found_in="Approved stability booklet", clause="IACS Rec. 172 4.1.1",
    )  # fmt: skip
    draught_changed: bool = flag(
        "The summer draught has changed since delivery", "Opens transfers and Vref,app to an EEDI ship.",
        clause="IACS Rec. 172 4.2",
    )  # fmt: skip
    sister_ship: bool = flag(
        "A later ship of a series", "Its curves come from the lead ship's tests.", clause="IACS Rec. 172 4.4"
    )
    estimation: str = prose(
        "How the curves were estimated", "Method, quality standard and, for numerical work, its validation.",
        clause="MEPC.351(78) 4.2.2.8",
    )  # fmt: skip
    stated: StatedSpeed = part("Stated speed", StatedSpeed)
    curves: tuple[Curve, ...] = rows("Speed-power curves", Curve, "One for each draught and source.")
    trial_eexi: Trial = part("Sea trial at the EEXI draught", Trial)
    trial_design: DesignTrial = part("Sea trial at the design draught", DesignTrial)
    trial_ballast: Trial = part("Sea trial in ballast", Trial)
    retrofit: Retrofit = part("Retrofit", Retrofit)
    in_service: InService = part("In-service measurement", InService)
