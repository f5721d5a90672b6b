"""The documents there are. Each is declared here once, and the window, the commands and the exports follow."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from seemp_studio.eexi.speed.measured import with_runs
from seemp_studio.model.design import AuxiliaryMethod
from seemp_studio.model.paperwork import Work
from seemp_studio.review.evidence import package_findings
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import Requirement, Scope
from seemp_studio.review.requirements import manual, operation, seemp, technical, trial


@dataclass(frozen=True)
class DocumentKind:
    """Its template is templates/<key>/document.html. Its state follows from the findings in its `scope`, those of its
    `requirements`, and those of its `parts`."""

    key: str
    title: str
    # The reason why a ship has no such document, or an empty string.
    absent: Callable[[Figures], str]
    scope: Callable[[Figures], Scope]
    formats: tuple[str, ...] = ("pdf", "docx")
    parts: tuple[str, ...] = ()
    # The jobs that it belongs to.
    works: tuple[Work, ...] = tuple(Work)
    # Whether it is among the ship's documents without being asked for by name.
    usual: Callable[[Figures], object] = lambda _: True
    requirements: tuple[Requirement, ...] = ()
    # The parts of a project whose edits leave its issue standing. Any other counts, so a new part errs safely.
    never_prints: tuple[str, ...] = ()
    # The section of the project that holds its standard texts.
    texts_in: str = ""
    # What stands for it in a document number, where that is not its key in capitals.
    code: str = ""
    # It reports on the one year that is picked.
    is_yearly: bool = False
    # It goes to no verifier, so it has no prescribed contents and need not be issued.
    is_for_the_owner: bool = False
    # It binds its parts' finished files with the papers, and so is made anew rather than kept, previewed or arranged.
    binds_files: bool = False

    def __post_init__(self) -> None:
        own = tuple(replace(requirement, document=self.key) for requirement in self.requirements)
        object.__setattr__(self, "requirements", own)

    @property
    def is_issued(self) -> bool:
        """Whether it goes to a verifier as a revision."""
        return not (self.is_for_the_owner or self.binds_files)

    @property
    def is_reviewed_alone(self) -> bool:
        """Whether it has a line of its own in a list of what is open. The SEEMP is listed by its parts."""
        return self.is_issued and not self.parts

    @property
    def has_pages(self) -> bool:
        """Whether its template alone gives the whole of it."""
        return "pdf" in self.formats and not self.binds_files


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

_OWNERS_ENTRIES = ("scenarios", "deadlines_met")
_SEEMP_ENTRIES = ("part1", "part2", "part3", "measures")
_NOT_TECHNICAL = (*_OWNERS_ENTRIES, *_SEEMP_ENTRIES, "operation", "roles")
_NOT_OPERATIONAL = (*_OWNERS_ENTRIES, "manual", "drawings", "papers")

DOCUMENTS = {
    kind.key: kind
    for kind in (
        DocumentKind(
            "eexi",
            "EEXI Technical File",
            _unless("eexi", _HAS_FILE),
            technical.eexi_scope,
            works=_EEXI,
            requirements=technical.EEXI_FILE,
            never_prints=_NOT_TECHNICAL,
        ),
        DocumentKind(
            "seemp1",
            "SEEMP Part I",
            _unless("part1"),
            seemp.seemp1_scope,
            works=_SEEMP,
            requirements=seemp.PART_ONE,
            never_prints=_NOT_OPERATIONAL,
            texts_in="part1",
            code="SEEMP-I",
        ),
        DocumentKind(
            "seemp2",
            "SEEMP Part II",
            _unless("part2"),
            seemp.seemp2_scope,
            works=_SEEMP,
            requirements=seemp.PART_TWO,
            never_prints=(*_NOT_OPERATIONAL, "part1", "part3", "measures"),
            texts_in="part2",
            code="SEEMP-II",
        ),
        DocumentKind(
            "seemp3",
            "SEEMP Part III",
            _unless("part3"),
            operation.seemp3_scope,
            works=_SEEMP,
            requirements=operation.PART_THREE,
            never_prints=_NOT_OPERATIONAL,
            texts_in="part3",
            code="SEEMP-III",
        ),
        DocumentKind(
            "seemp",
            "Ship Energy Efficiency Management Plan",
            _unless("part1"),
            _no_scope,
            parts=("seemp1", "seemp2", "seemp3"),
            works=_SEEMP,
            never_prints=_NOT_OPERATIONAL,
        ),
        DocumentKind(
            "eedi",
            "EEDI Technical File",
            _unless("eedi", _HAS_EEDI_FILE),
            technical.eedi_scope,
            works=(Work.EEDI,),
            requirements=technical.EEDI_FILE,
            never_prints=(*_NOT_TECHNICAL, "manual"),
        ),
        DocumentKind(
            "omm",
            "Onboard Management Manual",
            _unless("eexi", _HAS_OMM),
            manual.omm_scope,
            works=_EEXI,
            requirements=manual.MANUAL,
            never_prints=(*_OWNERS_ENTRIES, *_SEEMP_ENTRIES, "operation"),
            texts_in="manual",
        ),
        DocumentKind(
            "ept",
            "Electric Power Table",
            _HAS_TABLE,
            technical.ept_scope,
            works=_INDICES,
            requirements=technical.POWER_TABLE,
            never_prints=(*_NOT_TECHNICAL, "manual"),
        ),
        DocumentKind(
            "trial",
            "Speed Trial Report",
            _unless("eexi", _HAS_RUNS),
            trial.trial_scope,
            works=_INDICES,
            requirements=trial.TRIAL_REPORT,
            never_prints=(*_NOT_TECHNICAL, "manual"),
        ),
        DocumentKind(
            "annual",
            "Annual Fuel and CII Report",
            _unless("dcs", _HAS_YEAR),
            operation.annual_scope,
            ("pdf", "docx", "xlsx"),
            works=(Work.ANNUAL,),
            requirements=operation.ANNUAL_REPORT,
            never_prints=(*_NOT_OPERATIONAL, "part1"),
            is_yearly=True,
        ),
        DocumentKind("client", "Client Report", lambda _: "", _results, is_for_the_owner=True),
        DocumentKind("workbook", "Calculation Workbook", _HAS_RESULTS, _results, ("xlsx",), is_for_the_owner=True),
        DocumentKind(
            "package",
            "Verification Package",
            _HAS_ANY_FILE,
            lambda a: Scope(("papers",), calculated=package_findings(a)),
            ("pdf",),
            parts=("eexi", "eedi", "omm", "ept", "trial"),
            works=_INDICES,
            usual=lambda a: any(paper.is_enclosed for paper in a.project.papers),
            never_prints=_NOT_TECHNICAL,
            binds_files=True,
        ),
    )
}

HOLDERS = {key: kind.texts_in for key, kind in DOCUMENTS.items() if kind.texts_in}
_ISSUED = [kind for kind in DOCUMENTS.values() if kind.is_issued]
# What is submitted whole, and not as a part of another. The technical documents come first.
FOR_THE_VERIFIER = tuple(
    kind.key
    for kind in sorted(_ISSUED, key=lambda kind: set(kind.works).isdisjoint(_INDICES))
    if not any(kind.key in whole.parts for whole in _ISSUED)
)
