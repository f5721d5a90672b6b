"""The documents there are, and the ships that have each."""

from collections.abc import Callable
from dataclasses import dataclass

from seemp_studio.eexi.speed.measured import with_runs
from seemp_studio.model.design import AuxiliaryMethod
from seemp_studio.model.paperwork import Work
from seemp_studio.review.evidence import package_findings
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import Scope
from seemp_studio.review.requirements import manual, operation, seemp, technical, trial


@dataclass(frozen=True)
class DocumentKind:
    """`absent` gives the reason why a ship has no such document, or an empty string."""

    key: str
    title: str
    absent: Callable[[Figures], str]
    scope: Callable[[Figures], Scope]
    formats: tuple[str, ...] = ("pdf", "docx")
    parts: tuple[str, ...] = ()
    # The jobs that it belongs to.
    works: tuple[Work, ...] = tuple(Work)
    # Whether it is among the ship's documents without being asked for by name.
    usual: Callable[[Figures], object] = lambda _: True


def _results(figures: Figures) -> Scope:
    return Scope(("control", "ship.name"), calculated=figures.calculated, every_doubt=True)


def _unless(name: str, then: Callable[[Figures], str] = lambda _: "") -> Callable[[Figures], str]:
    def absent(assessment: Figures) -> str:
        verdict = getattr(assessment.applies, name)
        return then(assessment) if verdict.possible else verdict.reason

    return absent


def _needs(condition: Callable[[Figures], object], reason: str) -> Callable[[Figures], str]:
    return lambda assessment: "" if condition(assessment) else reason


def _no_scope(_: Figures) -> Scope:
    return Scope(())


_EEXI, _SEEMP, _INDICES = (Work.EEXI,), (Work.SEEMP,), (Work.EEXI, Work.EEDI)
_HAS_FILE = _needs(lambda a: not (a.eexi and a.eexi.stands_in), "The verified EEDI stands in for the EEXI.")
_HAS_EEDI_FILE = _needs(lambda a: a.eedi, "It is not asked for on the EEDI page.")
_HAS_ANY_FILE = _needs(
    lambda a: a.eedi or (a.eexi and not a.eexi.stands_in), "There is no EEXI or EEDI Technical File to bind."
)
_HAS_OMM = _needs(lambda a: a.project.limitation.kind.overridable, "No overridable limit is fitted.")
_HAS_TABLE = _needs(
    lambda a: a.project.auxiliary.method is AuxiliaryMethod.TABLE, "P_AE does not come from a power table."
)
_HAS_RUNS = _needs(lambda a: with_runs(a.project), "No runs of a trial or an in-service measurement are entered.")
_HAS_YEAR = _needs(lambda a: a.cii.years, "No fuel data is entered.")
_HAS_RESULTS = _needs(lambda a: a.eexi or a.cii.years, "The ship has neither an EEXI nor fuel data.")

DOCUMENTS = {
    kind.key: kind
    for kind in (
        DocumentKind("eexi", "EEXI Technical File", _unless("eexi", _HAS_FILE), technical.eexi_scope, works=_EEXI),
        DocumentKind("seemp1", "SEEMP Part I", _unless("part1"), seemp.seemp1_scope, works=_SEEMP),
        DocumentKind("seemp2", "SEEMP Part II", _unless("part2"), seemp.seemp2_scope, works=_SEEMP),
        DocumentKind("seemp3", "SEEMP Part III", _unless("part3"), operation.seemp3_scope, works=_SEEMP),
        DocumentKind(
            "seemp",
            "Ship Energy Efficiency Management Plan",
            _unless("part1"),
            _no_scope,
            parts=("seemp1", "seemp2", "seemp3"),
            works=_SEEMP,
        ),
        DocumentKind(
            "eedi", "EEDI Technical File", _unless("eedi", _HAS_EEDI_FILE), technical.eedi_scope, works=(Work.EEDI,)
        ),
        DocumentKind("omm", "Onboard Management Manual", _unless("eexi", _HAS_OMM), manual.omm_scope, works=_EEXI),
        DocumentKind("ept", "Electric Power Table", _HAS_TABLE, technical.ept_scope, works=_INDICES),
        DocumentKind("trial", "Speed Trial Report", _unless("eexi", _HAS_RUNS), trial.trial_scope, works=_INDICES),
        DocumentKind(
            "annual",
            "Annual Fuel and CII Report",
            _unless("dcs", _HAS_YEAR),
            operation.annual_scope,
            ("pdf", "docx", "xlsx"),
            works=(Work.ANNUAL,),
        ),
        DocumentKind("client", "Client Report", lambda _: "", _results),
        DocumentKind("workbook", "Calculation Workbook", _HAS_RESULTS, _results, ("xlsx",)),
        DocumentKind(
            "package",
            "Verification Package",
            _HAS_ANY_FILE,
            lambda a: Scope(("papers",), calculated=package_findings(a)),
            ("pdf",),
            parts=("eexi", "eedi", "omm", "ept", "trial"),
            works=_INDICES,
            usual=lambda a: any(paper.is_enclosed for paper in a.project.papers),
        ),
    )
}
