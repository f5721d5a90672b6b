"""What the Onboard Management Manual needs."""

from seemp_studio.model.design import LimitKind
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import Scope, requirement, ship_fields
from seemp_studio.review.requirements.technical import has_required_eexi, missed_eexi
from seemp_studio.working.entries import entries

_OMM = "MEPC.335(76) 4.3"


def omm_scope(figures: Figures) -> Scope:
    found = figures.eexi.plant.movers.available.findings if figures.eexi else ()
    motors = tuple(
        row.field("rpm")
        for row in entries(figures.project.motors, "motors")
        if figures.project.ship.propulsion == "diesel_electric"
    )
    return Scope(
        (*ship_fields("flag_state", "company"), "main_engines", "motors", "limitation", "manual", "roles"),
        also=(*motors, *_addresses(figures)),
        calculated=found,
    )


def _addresses(figures: Figures) -> tuple[str, ...]:
    """The standard procedure sends its notices to them. A procedure of the user's own may say it otherwise."""
    wording = figures.manual_wordings.get("manual.notification")
    if wording is None or wording.text != wording.standard:
        return ()
    return ("manual.flag_contact", *["manual.organization_contact"] * bool(figures.project.manual.organization.strip()))


def _shapoli(figures: Figures) -> bool:
    return figures.project.limitation.kind is LimitKind.SHAPOLI


def _epl(figures: Figures) -> bool:
    return not _shapoli(figures)


# fmt: off
MANUAL = (
    requirement("MEPC.335(76) 4.3", "The limit meets the required EEXI", "limitation.kind",
                has_required_eexi, missed_eexi),
    requirement(f"{_OMM}.1.1, .2.3", "Technical description",
                "manual.description manual.control manual.setting"),
    requirement(f"{_OMM}.1.2", "Key components", "manual.components", _shapoli),
    requirement(f"{_OMM}.1.3", "Verification procedure", "manual.verification", _shapoli),
    requirement(f"{_OMM}.1.4", "Design shaft power", "manual.design_power_kw", _shapoli),
    requirement(f"{_OMM}.1.5, .1.6", "Calibration and record book",
                "manual.calibrat* manual.zero_check_months manual.service_records", _shapoli),
    requirement(f"{_OMM}.1.8", "How the controller limits power", "manual.controller manual.alarm", _shapoli),
    requirement(f"{_OMM}.2.1, .2.2", "Rated and limited power and speed",
                "main_engines.*.mcr_* main_engines.*.rpm* motors", _epl),
    requirement(f"{_OMM}.2.4, .2.5", "Sealing, or locking and monitoring",
                "manual.securing manual.seals manual.code_*"),
    requirement("MEPC.335(76) 2.2.4; IACS Rec. 172 6.6", "Protection against tampering", "manual.tampering"),
    requirement("MEPC.335(76) 2.2.2, 3.6", "Routine checks, accidental exceedance and malfunction",
                "manual.malfunction manual.exceedance manual.operation"),
    requirement("IACS Rec. 172 6.5", "Figures for the pilot card", "manual.orders",
                lambda a: a.project.manual.orders),
    requirement(f"{_OMM}.1.7, .2.6", "Releasing the limit",
                "manual.release manual.manning manual.bridge_control"),
    requirement(f"{_OMM}.1.11, .2.7", "Time to release", "manual.release_minutes"),
    requirement(f"{_OMM}.1.9, .2.10", "Administrator and responsibilities", "manual.responsibilities"),
    requirement(f"{_OMM}.1.10, .2.9", "Reporting a release or a defect",
                "manual.notification manual.*_contact"),
    requirement(f"{_OMM}.1.12, .2.8", "Survey procedure", "manual.survey"),
    requirement("MEPC.335(76) 3.2", "Records of the power reserve", "manual.reserve_uses",
                lambda a: a.project.manual.reserve_uses),
)
# fmt: on
