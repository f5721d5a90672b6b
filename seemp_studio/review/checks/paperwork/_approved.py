"""An approved EEXI and its limit against the ship's other figures."""

from collections.abc import Iterator
from decimal import Decimal

from seemp_studio.eexi.result import Eexi
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import figure, plain, rounded
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.rules import rule
from seemp_studio.working.findings import Finding, warning

_CLAUSE = "MARPOL Annex VI reg. 23.1"
_IN_FORCE = rule("eexi_in_force")["on"]
# Even the best new ships reach about 40 % of the EEXI that is required of them.
_LEAST_SHARE_OF_REQUIRED = 0.3
_LEAST_SHARE_OF_MCR = 0.2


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
        yield warning(
            f"The approved EEXI is {stated}, but the entries here give {figure(calculated, decimals)}. Either an entry "
            "differs from the approved technical file, or the ship has changed and needs a new survey.",
            "approved.attained",
            _CLAUSE,
        )
    if figures.applies.eexi.applies is False:
        message = f"An approved EEXI is entered, but the EEXI does not apply. {figures.applies.eexi.reason}"
        yield warning(message, "approved.attained", _CLAUSE)
    elif required is not None and rounded(approved, decimals) > rounded(required, decimals):
        yield warning(
            f"The approved EEXI, {stated}, is above the required {figure(required, decimals)}, so it cannot have been "
            "certified for this ship. It may be the value before the power limit, or the ship's type or size is wrong.",
            "approved.attained",
            "MARPOL Annex VI reg. 25.1",
        )
    elif required is not None and approved < _LEAST_SHARE_OF_REQUIRED * required:
        yield warning(
            f"The approved EEXI, {stated}, is only {figure(100 * approved / required, 0)} % of the required "
            f"{figure(required, decimals)}. Look for a slipped decimal point, here or in the deadweight.",
            "approved.attained",
            _CLAUSE,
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
    stated = f"The approved limit, {figure(limit)} kW,"
    if installed and limit >= installed:
        cause = f"is not below the installed {figure(installed)} kW. Leave it blank for a ship with no limit."
    elif installed and limit < _LEAST_SHARE_OF_MCR * installed:
        share = figure(100 * limit / installed, 0)
        cause = f"is only {share} % of the installed {figure(installed)} kW. It is the total over all main engines."
    elif fitted < installed and abs(fitted - limit) >= 1:
        cause = f"is not the {figure(fitted)} kW that the engines are limited to. A new limit needs a new survey."
    else:
        return
    yield warning(f"{stated} {cause}", "approved.limit_kw", "MEPC.335(76) 5")


def check_approved(figures: Figures) -> Iterator[Finding]:
    approved = figures.project.approved
    if approved.attained is None:
        return
    yield from _value(figures, approved.attained)
    if approved.limit_kw:
        yield from _limit(figures.project, approved.limit_kw)
    if approved.issued_on and approved.issued_on < _IN_FORCE:
        yield warning(
            f"The certificate is dated {long_date(approved.issued_on)}, but the EEXI came into force on "
            f"{long_date(_IN_FORCE)}. This may be the earlier certificate, and the value its EEDI.",
            "approved.issued_on",
            rule("eexi_in_force").clause,
        )
