"""A limit on propulsion power, and its Onboard Management Manual."""

from datetime import date
from typing import Any, Unpack

from pydantic import Field

from seemp_studio.model.fields import Details, Option, Section, choice, day, flag, integer, number, prose, rows, text


class LimitKind(Option):
    NONE = "none", "None"
    EPL = "epl", "Overridable: engine power limitation (EPL)"
    SHAPOLI = "shapoli", "Overridable: shaft power limitation (SHaPoLi)"
    TURBO_VALVE = "turbo_valve", "Overridable: turbocharger cut out by butterfly valve"
    PROPELLER = "propeller", "Permanent: propeller retrofit with restricted power"
    TURBO_DISMANTLED = "turbo_dismantled", "Permanent: turbocharger dismantled"
    TURBO_PLATE = "turbo_plate", "Permanent: turbocharger cut out by blinding plate"
    FUEL_INDEX = "fuel_index", "Permanent: fuel index adjusted"
    DERATING = "derating", "Permanent: engine derated"

    @property
    def overridable(self) -> bool:
        return self in (LimitKind.EPL, LimitKind.SHAPOLI, LimitKind.TURBO_VALVE)

    @property
    def lowers_rating(self) -> bool:
        """Whether the limited power replaces MCR in P_AE and fj (IACS Rec. 172 6)."""
        return not self.overridable and self not in (LimitKind.NONE, LimitKind.PROPELLER)


def _fitted(_: Any, limitation: "Limitation") -> bool:
    return limitation.fitted


class Limitation(Section):
    FOUND_IN = "Power limitation report"
    CLAUSE = "IACS Rec. 172 6"

    kind: LimitKind = choice("Kind of limitation", LimitKind, "It decides how P_ME and P_AE are found.", LimitKind.NONE)
    description: str = prose(
        "Description", "How the power is limited and sealed.", needed=True,
        when=lambda _, limitation: limitation.fitted and not limitation.kind.overridable,
    )  # fmt: skip
    nox_settings_changed: bool = flag(
        "NOx-critical settings or parts are changed", "The NOx Technical File must then be amended.",
        when=lambda _, limitation: limitation.kind in (LimitKind.EPL, LimitKind.SHAPOLI), clause="IACS Rec. 172 6.7",
    )  # fmt: skip
    barred_from_rpm: float | None = number(
        "Barred speed range from", "rpm", 5, 10_000, "Leave blank if there is none.",
        when=_fitted, found_in="Torsional vibration calculation", clause="IACS Rec. 172 6.8",
    )  # fmt: skip
    barred_to_rpm: float | None = number(
        "Barred speed range to", "rpm", 5, 10_000, "Its upper end.",
        when=_fitted, found_in="Torsional vibration calculation", clause="IACS Rec. 172 6.8",
    )  # fmt: skip
    margin_pct: float | None = number(
        "Margin to keep", "%", 0, 20, "How far under the required EEXI the advised limit stays. None if blank.",
        found_in="Your own or the owner's choice", clause="MARPOL Annex VI reg. 25.1",
    )  # fmt: skip
    step_kw: float | None = number(
        "Round down to steps of", "kW", 1, 1000, "For each engine's advised limit. 10 kW if blank.",
        found_in="The limitation maker's manual", clause="MARPOL Annex VI reg. 25.1",
    )  # fmt: skip

    @property
    def fitted(self) -> bool:
        return self.kind is not LimitKind.NONE


class Control(Option):
    MECHANICAL = "mechanical", "Mechanically controlled"
    ELECTRONIC = "electronic", "Electronically controlled"


class Component(Section):
    FOUND_IN = "The system maker's parts list"
    CLAUSE = "MEPC.335(76) 4.3.1.2"

    name: str = text("Component", "For example torque sensor.", needed=True)
    maker: str = text("Manufacturer", "Who made it.", needed=True)
    model: str = text("Model or type", "The maker's designation.", needed=True)
    serial: str = text("Serial number", "On its name plate.", needed=True)


class ServiceRecord(Section):
    FOUND_IN = "Service reports"
    CLAUSE = "MEPC.335(76) 4.3.1.6"

    done_on: date | None = day("Date", "When the work was done.", needed=True)
    work: str = text("Service, maintenance or calibration", "What was done.", needed=True)
    done_by: str = text("Done by", "Role or firm.", needed=True)


class ReserveUse(Section):
    FOUND_IN = "Bridge and engine-room logbooks"
    CLAUSE = "MEPC.335(76) 3.2"

    released_on: date | None = day("Date released", "When the limit was overridden.", needed=True)
    released_at: str = text("Time released (UTC)", "As logged.", needed=True)
    released_position: str = text("Position when released", "Latitude and longitude.", needed=True)
    reason: str = prose("Reason", "The danger to the ship or to life.", needed=True)
    beaufort: int | None = integer("Beaufort number", 0, 12, "In adverse weather.")
    wave_height_m: float | None = number("Wave height", "m", 0, 35, "In adverse weather.")
    ice: str = text("Ice condition", "In ice.")
    evidence: str = text("Supporting evidence", "For avoiding action, such as the forecast.")
    system_records: str = text("System records", "For an electronically controlled engine.")
    restored_on: date | None = day("Date restored", "When the limit was reactivated.", needed=True)
    restored_at: str = text("Time restored (UTC)", "As logged.", needed=True)
    restored_position: str = text("Position when restored", "Latitude and longitude.", needed=True)
    destination: str = text("Port of destination", "Its authority is notified.", needed=True, clause="MEPC.335(76) 3.4")
    notified_on: date | None = day("Notice sent", "To the Administration and the port.", clause="MEPC.335(76) 3.4")


class Seal(Section):
    FOUND_IN = "The seal itself; the installation report"
    CLAUSE = "MEPC.335(76) 2.2.3, 3.5"

    number: str = text("Seal no.", "As stamped on it.", needed=True)
    place: str = text("Fitted to", "Which engine and part.")
    fitted_on: date | None = day("Date fitted", "When it was closed.", needed=True)
    fitted_by: str = text("Fitted by", "Role or firm.")
    removed_on: date | None = day("Date removed", "Blank for a seal that is in place.")
    reason: str = text("Why removed", "For example a release, or an overhaul.")


class Order(Section):
    FOUND_IN = "Pilot card"
    CLAUSE = "IACS Rec. 172 6.5"

    order: str = text("Engine order", "For example half ahead.", needed=True)
    rpm: float | None = number("Revolutions", "rpm", 1, 10_000, "With the limit in force.")
    laden_kn: float | None = number("Speed, laden", "kn", 0, 50, "With the limit in force.")
    ballast_kn: float | None = number("Speed in ballast", "kn", 0, 50, "With the limit in force.")


def _shapoli(project: Any, _: Section) -> bool:
    return project.limitation.kind is LimitKind.SHAPOLI


def _epl(project: Any, manual: Section) -> bool:
    return not _shapoli(project, manual)


def _independent(project: Any, manual: "Manual") -> bool:
    return _shapoli(project, manual) and manual.independent_control


def is_sealed(project: Any) -> bool:
    """Whether a wire seal secures the limit, and not a code."""
    return _epl(project, project.manual) and project.manual.control is Control.MECHANICAL


def _locked(project: Any, manual: "Manual") -> bool:
    return _shapoli(project, manual) or manual.control is Control.ELECTRONIC


def _section(label: str, help: str, **details: Unpack[Details]) -> Any:
    """The user's own words for a section. While it is blank, the standard text stands in."""
    return prose(label, help, **details)


class Manual(Section):
    FOUND_IN = "The limitation maker's manual; the Safety Management System"
    CLAUSE = "MEPC.335(76) 4.3"

    control: Control | None = choice("Engine control", Control, "It decides how the limit is secured.", needed=True)
    independent_control: bool = flag(
        "Control unit is independent of engine automation", "It then needs a bridge alarm and automatic recording.",
        when=_shapoli, clause="IACS Rec. 172 6.6",
    )  # fmt: skip
    bridge_control: bool = flag("Can be released from the bridge", "Without attending the engine room.")
    system: str = text("Maker and type of the system", "As on the installation report.")
    setting: str = text(
        "Setting at the limit", "The fuel index, valve lift or motor load, as it reads: 62, or 71.5 %.", when=_epl,
        found_in="Power limitation report",
    )  # fmt: skip
    seals: tuple[Seal, ...] = rows(
        "Seals", Seal, "One row for each seal, past or present.", when=lambda project, _: is_sealed(project)
    )
    code_holder: str = text("Who holds the code", "A role. Never enter the code itself.", when=_locked)
    code_place: str = text(
        "Where the spare code is kept", "It completes “in a sealed envelope …”, for example: at the chart table.",
        when=lambda project, manual: _locked(project, manual) and not _independent(project, manual),
        clause="MEPC.335(76) 2.2.1",
    )  # fmt: skip
    administrator: str = text("Administrator of the system", "A role. If blank, the Chief Engineer.")
    flag_contact: str = text("Flag Administration's address for notices", "E-mail and telephone.")
    organization: str = text(
        "Recognized organization", "The one that issues the IEE Certificate, if the flag does not."
    )
    organization_contact: str = text(
        "Its address for notices", "E-mail and telephone.", when=lambda _, manual: manual.organization.strip()
    )
    company_contact: str = text("Company's address for notices", "E-mail and a 24-hour telephone.")
    description: str = _section("Technical description", "The main system and its auxiliaries.")
    components: tuple[Component, ...] = rows(
        "Key components", Component, "Sensors, recorder and control unit.", needed=True, when=_shapoli
    )
    verification: str = _section(
        "Verification procedure", "How to show that the system matches its description.", when=_shapoli
    )
    design_power_kw: float | None = number(
        "Greatest shaft power the unit is designed for", "kW", 20, 200_000, "From its data sheet.",
        needed=True, when=_shapoli,
    )  # fmt: skip
    calibrated_on: date | None = day("Sensors last calibrated", "From the certificate.", when=_shapoli)
    calibration_months: int | None = integer(
        "Months between calibrations", 1, 240, "As the sensors' maker requires.", when=_shapoli
    )
    zero_check_months: int | None = integer(
        "Months between checks of the zero", 1, 60, "As the sensors' maker requires.", when=_shapoli
    )
    calibration: str = _section(
        "Service, maintenance and calibration", "The sensor maker's requirements and how intervals are monitored.",
        when=_shapoli,
    )  # fmt: skip
    controller: str = _section("How the controller limits power", "What it acts on.", when=_shapoli)
    alarm: str = _section(
        "Bridge alarm and automatic recording", "What the watch sees and confirms when the limit is exceeded.",
        when=_independent, clause="IACS Rec. 172 6.6",
    )  # fmt: skip
    securing: str = _section(
        "Sealing, or locking and monitoring", "The seal of a mechanical engine, or the lock of an electronic one."
    )
    tampering: str = _section("Protection against tampering", "What keeps it from being bypassed.")
    operation: str = _section("Normal operation", "The routine checks.")
    release: str = _section("Releasing and restoring the limit", "The steps, and what the display shows.")
    release_minutes: float | None = number("Time to release", "min", 0, 600, "From order to full power.", needed=True)
    manning: str = _section(
        "Engine control room manning", "When it is manned, given that the bridge cannot release the limit.",
        when=lambda project, manual: not (manual.bridge_control or _independent(project, manual)),
        clause="IACS Rec. 172 6.6",
    )  # fmt: skip
    exceedance: str = _section("Accidental exceedance", "What is done if the limit is passed with no release.")
    malfunction: str = _section("Malfunction", "What is done if the system fails.", clause="MEPC.335(76) 3.6")
    responsibilities: str = _section("Administrator and responsibilities", "Who looks after the system.")
    notification: str = _section("Reporting procedure", "Who is told of a release or a defect, and how.")
    survey: str = _section("Survey procedure", "How the Administration or its RO surveys the system.")
    orders: tuple[Order, ...] = rows("Engine orders of the pilot card", Order, "With the limit in force.")
    service_records: tuple[ServiceRecord, ...] = rows("Record book", ServiceRecord, "Work done.", when=_locked)
    reserve_uses: tuple[ReserveUse, ...] = rows(
        "Uses of the power reserve", ReserveUse, "Each gets a record and notice."
    )
    # By section: the standard text as it read when it was confirmed as true of this ship.
    confirmed: dict[str, str] = Field(default_factory=dict)
    left_out: tuple[str, ...] = ()

    @property
    def seals_in_place(self) -> list[Seal]:
        return [seal for seal in self.seals if seal.number.strip() and not seal.removed_on]
