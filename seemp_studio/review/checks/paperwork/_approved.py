"""An approved EEXI and its limit against the ship's other figures."""

from collections.abc import Iterator
from decimal import Decimal

from seemp_studio.eexi.result import Eexi
from seemp_studio.model.numbers import figure, plain, rounded
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("paperwork")
_CLAUSE = "MARPOL Annex VI reg. 23.1"
_LIMIT_CLAUSE = "MEPC.335(76) 5"
_IN_FORCE = rule("eexi_in_force")["on"]

_APPROVED_EEXI_DIFFERS = Check(
    "approved-eexi-differs",
    Severity.WARNING,
    "The approved EEXI is {approved}, but the entries here give {calculated}. Either an entry differs from the "
    "approved technical file, or the ship has changed and needs a new survey.",
    _CLAUSE,
)
_APPROVED_EEXI_NOT_APPLICABLE = Check(
    "approved-eexi-not-applicable",
    Severity.WARNING,
    "An approved EEXI is entered, but the EEXI does not apply. {reason}",
    _CLAUSE,
)
_APPROVED_EEXI_ABOVE_REQUIRED = Check(
    "approved-eexi-above-required",
    Severity.WARNING,
    "The approved EEXI, {approved}, is above the required {required}, so it cannot have been certified for this ship. "
    "It may be the value before the power limit, or the ship's type or size is wrong.",
    "MARPOL Annex VI reg. 25.1",
)
_APPROVED_EEXI_TOO_LOW = Check(
    "approved-eexi-too-low",
    Severity.WARNING,
    "The approved EEXI, {approved}, is only {share:0} % of the required {required}. "
    "[[Look for a slipped decimal point, here or in the deadweight.]]",
    _CLAUSE,
)
_APPROVED_LIMIT_NOT_BELOW_MCR = Check(
    "approved-limit-not-below-mcr",
    Severity.WARNING,
    "The approved limit, {limit} kW, is not below the installed {installed} kW. "
    "[[Leave it blank for a ship with no limit.]]",
    _LIMIT_CLAUSE,
)
_APPROVED_LIMIT_TOO_DEEP = Check(
    "approved-limit-too-deep",
    Severity.WARNING,
    "The approved limit, {limit} kW, is only {share:0} % of the installed {installed} kW. It is the total over all "
    "main engines.",
    _LIMIT_CLAUSE,
)
_APPROVED_LIMIT_DIFFERS = Check(
    "approved-limit-differs",
    Severity.WARNING,
    "The approved limit, {limit} kW, is not the {fitted} kW that the engines are limited to. A new limit needs a new "
    "survey.",
    _LIMIT_CLAUSE,
)
_CERTIFICATE_BEFORE_EEXI = Check(
    "certificate-before-eexi",
    Severity.WARNING,
    "The certificate is dated {issued}, but the EEXI came into force on {in_force}. This may be the earlier "
    "certificate, and the value its EEDI.",
)


def _calculated(figures: Figures) -> float | None:
    """Also where the job has no technical file, so long as the ship holds the entries for one."""
    project = figures.project
    if figures.eexi is None and not (project.speed.route and figures.applies.eexi.possible):
        return None
    return (figures.eexi or Eexi(project, figures.applies)).attained.number


def _value(figures: Figures, approved: float) -> Iterator[Finding]:
    # A certificate gives three significant figures at least.
    decimals = max(-int(Decimal(plain(approved)).as_tuple().exponent), 2 if approved < 10 else 1)
    stated, calculated, required = figure(approved, decimals), _calculated(figures), figures.required_eexi
    if calculated is not None and rounded(calculated, decimals) != rounded(approved, decimals):
        yield _APPROVED_EEXI_DIFFERS.at("approved.attained", approved=stated, calculated=figure(calculated, decimals))
    if figures.applies.eexi.applies is False:
        ship = figures.project.ship
        yield _APPROVED_EEXI_NOT_APPLICABLE.at(
            "approved.attained", reason=phrase(figures.applies.eexi.reason), ship=(ship.ship_type, ship.gt)
        )
    elif required is not None and rounded(approved, decimals) > rounded(required, decimals):
        yield _APPROVED_EEXI_ABOVE_REQUIRED.at(
            "approved.attained", approved=stated, required=figure(required, decimals)
        )
    elif required is not None and approved < _LIMITS["least_approved_share_of_required_eexi"] * required:
        yield _APPROVED_EEXI_TOO_LOW.at(
            "approved.attained", approved=stated, share=100 * approved / required, required=figure(required, decimals)
        )


def _limit(project: Project, limit: float) -> Iterator[Finding]:
    electric = project.ship.propulsion == "diesel_electric"
    machines = (
        [(motor.count, motor.mpp_kw, motor.mpp_lim_kw) for motor in project.motors]
        if electric
        else [(engine.count, engine.mcr_kw, engine.mcr_lim_kw) for engine in project.main_engines]
    )
    rated = [(count or 1, full, limited) for count, full, limited in machines if full]
    installed = sum(count * full for count, full, _ in rated)
    fitted = (
        sum(count * (limited or full) for count, full, limited in rated) if project.limitation.fitted else installed
    )
    field = "approved.limit_kw"
    if installed and limit >= installed:
        yield _APPROVED_LIMIT_NOT_BELOW_MCR.at(field, limit=limit, installed=installed)
    elif installed and limit < _LIMITS["least_approved_limit_share_of_mcr"] * installed:
        yield _APPROVED_LIMIT_TOO_DEEP.at(field, limit=limit, share=100 * limit / installed, installed=installed)
    elif fitted < installed and abs(fitted - limit) >= _LIMITS["approved_limit_tolerance_kw"]:
        yield _APPROVED_LIMIT_DIFFERS.at(field, limit=limit, fitted=fitted)


def check_approved(figures: Figures) -> Iterator[Finding]:
    approved = figures.project.approved
    if approved.attained is None:
        return
    yield from _value(figures, approved.attained)
    if approved.limit_kw:
        yield from _limit(figures.project, approved.limit_kw)
    if approved.issued_on and approved.issued_on < _IN_FORCE:
        yield _CERTIFICATE_BEFORE_EEXI.at(
            "approved.issued_on", clause=rule("eexi_in_force").clause, issued=approved.issued_on, in_force=_IN_FORCE
        )
