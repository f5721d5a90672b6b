"""The papers that a ship's technical file rests on, and the inputs that are not yet cited to one."""

from collections.abc import Iterator
from dataclasses import dataclass

from seemp_studio.model import paths
from seemp_studio.model.design import AuxiliaryMethod, CurveSource, Draught, SfcSource, TechnologyKind
from seemp_studio.model.fields import specs
from seemp_studio.model.paperwork import Paper, PaperKind
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.papers.citing import Cited, citation_at, citations, entry_name
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import walk

_FILE = "MEPC.351(78) 4.2"
_CURVE_PAPERS = {
    CurveSource.APPROVED: ("Approved EEDI Technical File", (PaperKind.EEDI_FILE,), f"{_FILE}.2.6"),
    CurveSource.MODEL_TEST: ("Model test report", (PaperKind.MODEL_TEST, PaperKind.SEA_TRIAL), f"{_FILE}.9"),
    CurveSource.NUMERICAL: ("Numerical calculation report", (PaperKind.NUMERICAL,), f"{_FILE}.9"),
    CurveSource.SEA_TRIAL: ("Sea trial report", (PaperKind.SEA_TRIAL,), f"{_FILE}.2.9"),
}
_DRAUGHTS = {Draught.EEXI: "EEXI", Draught.DESIGN: "design", Draught.BALLAST: "ballast"}
_MOST_NAMED = 4

_NOTHING_CITED = Check(
    "nothing-cited", Severity.NOTE, "No input is cited to a paper. The verifier will ask for: {papers}.", _FILE
)
_UNCITED = Check("inputs-uncited", Severity.NOTE, "Not cited to a paper: {inputs}{more}.", f"{_FILE}.6")
_FILE_GONE = Check(
    "paper-file-missing", Severity.ERROR, "The file of {paper} is missing from the project. Attach it again."
)
_NOT_ATTACHED = Check(
    "paper-not-attached",
    Severity.WARNING,
    "The package lacks a paper: {title} ({purpose}). [[Attach it, or answer how it is sent.]]",
)
_NOT_ENCLOSED = Check(
    "paper-not-enclosed", Severity.WARNING, "The package lacks a paper: {title} ({purpose}). {paper} is not enclosed."
)


@dataclass(frozen=True)
class Wanted:
    """The first of `kinds` is the usual one. Another counts only where the entry at `path` is cited to it."""

    title: str
    kinds: tuple[PaperKind, ...]
    clause: str
    purpose: str
    path: str


@dataclass(frozen=True)
class Need:
    wanted: Wanted
    paper: Paper | None

    @property
    def is_met(self) -> bool:
        return self.paper is not None and self.paper.is_enclosed

    @property
    def complaint(self) -> str:
        return self.finding.message

    @property
    def finding(self) -> Finding:
        """That it is not met."""
        wanted = self.wanted
        check = _NOT_ENCLOSED if self.paper else _NOT_ATTACHED
        paper = self.paper.name if self.paper else ""
        return check.at(
            "papers",
            clause=wanted.clause,
            title=phrase(wanted.title),
            kind=wanted.kinds[0],
            purpose=wanted.purpose,
            paper=paper,
        )


def _for_engines(project: Project) -> Iterator[Wanted]:
    if project.ship.propulsion is Propulsion.STEAM:
        yield Wanted(
            "Steam heat balance", (PaperKind.MAKER, *PaperKind), "IACS Rec. 172 7.2", "SFC", "lng.heat_balance"
        )
    tables = {"main_engines": "main engine", "auxiliary_engines": "auxiliary engine"}
    for table, called in list(tables.items())[
        project.ship.propulsion in (Propulsion.STEAM, Propulsion.DIESEL_ELECTRIC) :
    ]:
        for engine in entries(getattr(project, table), table):
            purpose = f"SFC of the {called} {engine.index}".strip()
            if engine.data.sfc_source is SfcSource.MAKER:
                kinds = (PaperKind.SHOP_TEST, PaperKind.MAKER, PaperKind.NOX_FILE, PaperKind.SEA_TRIAL)
                yield Wanted("Shop test report or maker's data", kinds, f"{_FILE}.5", purpose, engine.path)
            elif engine.data.sfc_source is not SfcSource.APPROXIMATE:
                yield Wanted("NOx Technical File", (PaperKind.NOX_FILE,), f"{_FILE}.3", purpose, engine.path)


def _for_speed(project: Project, sources: tuple[str, ...]) -> Iterator[Wanted]:
    for path in sources:
        if path.startswith("speed.curves."):
            curve = paths.get(project, path)
            title, kinds, clause = _CURVE_PAPERS[curve.source]
            yield Wanted(title, kinds, clause, f"Curve at the {_DRAUGHTS[curve.draught]} draught", path)
        elif path == "speed.stated":
            approved = (PaperKind.EEDI_FILE, *PaperKind)
            yield Wanted("Approved document that states Vref", approved, f"{_FILE}.2.4", "Reference speed", path)
        elif path == "speed.in_service":
            # The package holds the program's own report of the measurement.
            continue
        elif path.startswith(("speed.trial", "speed.analysis")):
            yield Wanted("Sea trial report", (PaperKind.SEA_TRIAL,), f"{_FILE}.2.9", "Trial speed and power", path)


def _speed_sources(figures: Figures) -> tuple[str, ...]:
    eexi, eedi = figures.eexi, figures.eedi
    sources = (*(eexi.chosen.law.sources if eexi and eexi.chosen else ()), *(eedi.law.sources if eedi else ()))
    return tuple(dict.fromkeys(sources))


def _wanted(figures: Figures) -> Iterator[Wanted]:
    project = figures.project
    if figures.eexi and figures.eexi.stands_in and not figures.eedi:
        yield Wanted("Approved EEDI Technical File", (PaperKind.EEDI_FILE,), "IACS Rec. 172 3", "Attained EEDI", "eedi")
        return
    if project.ship.ship_type == "cruise_passenger":
        kinds = (PaperKind.TONNAGE, PaperKind.CERTIFICATE)
        yield Wanted("International Tonnage Certificate", kinds, f"{_FILE}.2.1", "Gross tonnage", "ship.gt")
    else:
        yield Wanted("Approved stability booklet", (PaperKind.STABILITY,), "IACS Rec. 172 1", "Deadweight", "ship.dwt")
    yield from _for_engines(project)
    yield from _for_speed(project, _speed_sources(figures))
    if project.limitation.fitted:
        kinds = (PaperKind.LIMITATION, PaperKind.MAKER)
        yield Wanted("Power limitation report", kinds, f"{_FILE}.10", "Limited power", "limitation")
    if project.auxiliary.method in (AuxiliaryMethod.TABLE, AuxiliaryMethod.MONITORED, AuxiliaryMethod.STATED):
        title = "Electric load analysis or record"
        yield Wanted(title, (PaperKind.LOAD_ANALYSIS, *PaperKind), f"{_FILE}.2.14, .15", "Auxiliary power", "auxiliary")
    for item in entries(project.equipment, "equipment"):
        if item.data.kind is not TechnologyKind.OTHER:
            purpose = item.data.name.strip() or "Energy-saving equipment"
            yield Wanted("Maker's verified data", (PaperKind.MAKER, *PaperKind), f"{_FILE}.2.18", purpose, item.path)


def _paper_for(project: Project, wanted: Wanted, cited: list[Cited], claimed: list[Paper]) -> Paper | None:
    """One that the entry is cited to. Or else one of the usual kind, unless it is another engine's."""
    own = [
        found.paper
        for found in cited
        if found.paper.kind in wanted.kinds
        and (paths.within(found.path, wanted.path) or paths.within(wanted.path, found.path))
    ]
    listed = [paper for paper in project.papers if paper.kind is wanted.kinds[0]]
    if "_engines." in wanted.path:
        taken = [*claimed, *(found.paper for found in cited if "_engines." in found.path)]
        listed = [paper for paper in listed if all(paper is not other for other in taken)]
    return max(own or listed, key=lambda paper: paper.is_enclosed, default=None)


def needs(figures: Figures) -> list[Need]:
    """Each paper that the verifier will ask for, given this ship's routes, with the one in the project if any."""
    if not (figures.eexi or figures.eedi):
        return []
    project, found = figures.project, list[Need]()
    cited = citations(project)
    for wanted in _wanted(figures):
        found.append(Need(wanted, _paper_for(project, wanted, cited, [need.paper for need in found if need.paper])))
    return found


def citable(project: Project, path: str) -> str:
    """A table of figures is cited as a whole, not cell by cell."""
    row, _ = paths.split(path)
    table, number = paths.split(row)
    if number.isdigit() and all(spec.unit for spec in specs(paths.spec_at(project, table).row_type).values()):
        return table
    return path


def inputs(figures: Figures) -> list[str]:
    """The paths of the entries and tables that the attained and required indices are calculated from."""
    project = figures.project
    roots = [root for index in (figures.eexi, figures.eedi) if index for root in (index.attained, index.required)]
    leaves = (node.name.field for node in walk(roots) if node.name and node.name.field and node.known and not node.args)
    found = [citable(project, path) for path in leaves]
    if roots and project.auxiliary.method is AuxiliaryMethod.TABLE:
        found.append("auxiliary.loads")
    for source in _speed_sources(figures):
        if source.startswith("speed.curves."):
            found.append(f"{source}.points")
        elif source == "speed.in_service":
            found.append(f"{source}.runs")
    order = list(specs(Project))
    return sorted(dict.fromkeys(found), key=lambda path: order.index(path.partition(".")[0]))


def is_cited(project: Project, path: str) -> bool:
    """A table is cited too if each of its rows has a citation."""
    if citation_at(project, path):
        return True
    rows = paths.get(project, path)
    return isinstance(rows, tuple) and bool(rows) and all(row.is_blank() or row.cited for row in rows)


def uncited(figures: Figures) -> list[str]:
    return [path for path in inputs(figures) if not is_cited(figures.project, path)]


def evidence_notes(figures: Figures) -> Iterator[Finding]:
    """They hold no document back, since the papers may go to the verifier in another way."""
    project = figures.project
    if not project.papers:
        if titles := dict.fromkeys(need.wanted.title for need in needs(figures)):
            yield _NOTHING_CITED.at("papers", papers=phrase("; ".join(titles)))
    elif missing := uncited(figures):
        named = "; ".join(entry_name(project, path) for path in missing[:_MOST_NAMED])
        more = f"; and {len(missing) - _MOST_NAMED} more" if len(missing) > _MOST_NAMED else ""
        yield _UNCITED.at("papers", inputs=phrase(named), more=phrase(more))


def package_findings(figures: Figures) -> tuple[Finding, ...]:
    """What the package lacks."""
    found = [
        _FILE_GONE.at(f"papers.{number}.title", paper=paper.name)
        for number, paper in enumerate(figures.project.papers)
        if paper.is_enclosed and paper.file and paper.file.is_missing
    ]
    return (
        *found,
        *(need.finding for need in needs(figures) if not need.is_met),
    )
