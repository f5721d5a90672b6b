"""Plain pages on fuel, the CII and the documents. They are released names; the window's own are in `catalogue`."""

from functools import partial

from PySide6.QtWidgets import QMenu

from seemp_studio.compat._cii_panels import PlanResults, outlook_figure
from seemp_studio.compat._seemp_panels import Measures, PassageEditor
from seemp_studio.gui.forms.form import Form, Group
from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.forms.log_model import LogModel
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.fuel._years import Ratings, YearPicker
from seemp_studio.gui.pages.index._figures import Figures
from seemp_studio.gui.pages.submit._document_panels import Documents
from seemp_studio.gui.pages.submit._review_panels import Checklist, Deadlines
from seemp_studio.gui.pages.submit._revision_panel import Revisions
from seemp_studio.gui.panels._page import Page, group
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets._look import button, show_if
from seemp_studio.model.fields import Kind, Spec
from seemp_studio.model.log import FLAGS, FuelColumn, Quantity
from seemp_studio.model.operation import Indicator
from seemp_studio.model.paperwork._seemp import Corrective, Passage
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import last_set_year
from seemp_studio.tables.logs.books._merge import context_of
from seemp_studio.tables.logs.columns import cell_text as log_cells
from seemp_studio.working import quantity

_LOG = Spec(
    Kind.ROWS,
    "Log",
    "Import noon reports, an IMO data summary or an OVD log abstract, or drop the file on the window.",
    found_in="The ship's reporting system",
    clause="MEPC.348(78) appendix 2",
)


def fuel_data(session: Session) -> Page:
    parts = [
        group(session, "", "operation", "years"),
        Ratings(session),
        group(session, "", "operation", "cargo_burnt"),
        group(session, "Bunker notes", "operation", "bunkers from_bunkers", folded=True),
        group(session, "Biofuels and other fuels", "operation", "fuels", folded=True),
        group(session, "Transfers", "operation", "transfers", folded=True),
        group(session, "Change of capacity", "operation.capacity_change", folded=True),
    ]
    return Page(session, parts)


class LogGrid(Grid):
    def __init__(self, session: Session) -> None:
        self._log = LogModel(Place(session, "operation.log"))
        super().__init__(self._log, _LOG, most_rows=15)
        self._session = session
        add = button("Add column", lambda: None)
        add.setMenu(QMenu(add))
        add.menu().aboutToShow.connect(lambda: self._fill(add.menu()))
        forget = button(
            "Forget the import mapping",
            lambda: session.replace(
                session.project.but(operation=session.project.operation.but(remembered={})), "Forget the mapping"
            ),
        )
        self._forget = forget
        for made in (add, forget):
            self.buttons.insertWidget(self.buttons.count() - 1, made)

    def _fill(self, menu: QMenu) -> None:
        menu.clear()
        by_fuel: dict[str, QMenu] = {}
        for key in (
            *log_cells.fuel_keys(context_of(self._session.project).own_fuels),
            *(key for key in Quantity if key not in FLAGS),
        ):
            column, title = FuelColumn.parse(key), log_cells.title(key).replace("&", "&&")
            if column and column.fuel not in by_fuel:
                by_fuel[column.fuel] = menu.addMenu(title.removesuffix(" (t)"))
            (by_fuel[column.fuel] if column else menu).addAction(title, partial(self._log.add_column, str(key)))

    def refresh(self) -> None:
        super().refresh()
        show_if(self._forget, self._session.project.operation.remembered)

    def reveal(self, path: str) -> bool:
        return path.startswith("operation.log") and super().reveal(path)


def log(session: Session) -> Page:
    return Page(session, [LogGrid(session), Ratings(session)])


def corrections(session: Session) -> Page:
    about = "Marks and columns in the log count by themselves. The CII page shows what each correction is worth."
    parts = [
        group(
            session,
            "Corrections to the CII (MEPC.355(78))",
            "operation",
            "shuttle_tanker self_unloading corrections factors",
            about=about,
        ),
        group(session, "Electricity and reefers", "operation", "electric_fuel electric_sfoc reefer_calls", folded=True),
        Ratings(session),
    ]
    return Page(session, parts)


def _indicator(indicator: Indicator, assessment: Assessment) -> quantity.Quantity | None:
    return assessment.report_year.indicators.get(indicator) if assessment.report_year else None


def _allowance(assessment: Assessment) -> str:
    allowed = outlook_figure(assessment, "allowed")
    return "That rating can no longer be reached this year." if allowed and allowed.value <= 0 else ""


def cii(session: Session) -> Page:
    ahead = [
        (title, partial(outlook_figure, name=name), decimals)
        for title, name, decimals in (
            ("Distance at the year's end", "distance", 0),
            ("Fuel at the year's end", "fuel", 0),
            ("Fuel per mile so far", "fuel_per_mile", 4),
            ("Fuel per mile allowed from now on", "allowed", 4),
        )
    ]
    parts = [
        Ratings(session),
        YearPicker(session, "Year for the charts and figures"),
        Figures(session, "The year in progress, at the rate so far", ahead, _allowance),
        group(session, "", "operation", "aim"),
        Figures(
            session,
            "Trial indicators",
            [(indicator.label, partial(_indicator, indicator), 3) for indicator in Indicator],
        ),
        group(session, "Voluntary indicators", "operation", "indicators lower_berths lane_metres", folded=True),
        group(session, f"After {last_set_year()}", "operation", "assumptions", folded=True),
    ]
    return Page(session, parts, {"bands": "Rating bands", "months": "By month", "waterfall": "Corrections"})


def _seemp_group(session: Session, title: str, path: str, names: str = "") -> Group:
    def passages(place: Place, spec: Spec) -> Part | None:
        return PassageEditor(session, place.path, spec) if spec.section is Passage else None

    return group(session, title, path, names, special=passages)


def measures(session: Session) -> Page:
    return Page(session, [Measures(session)], {"plan": "The plan on the rating bands"}, [PlanResults(session)])


def part_one(session: Session) -> Page:
    return Page(session, [_seemp_group(session, "Part I: the plan to improve energy efficiency", "part1")])


def part_two(session: Session) -> Page:
    return Page(session, [_seemp_group(session, "Part II: collecting the fuel data", "part2")])


class _WhenDue(Group):
    """The plan of corrective actions is asked for only when a rating calls for it."""

    def __init__(self, session: Session) -> None:
        about = "The ship's rating calls for it. Mark the added and revised measures on the Measures page."
        super().__init__(
            "Plan of corrective actions", Form(Place(session, "part3.corrective"), Corrective), about=about
        )
        self._session = session

    def refresh(self) -> None:
        if self._session.assessment.cii.corrective:
            super().refresh()
        else:
            self.hide()


def part_three(session: Session) -> Page:
    parts = [
        _seemp_group(session, "Part III: the carbon intensity plan", "part3", "first_year responsible"),
        _WhenDue(session),
        _seemp_group(session, "Baseline", "part3", "baseline_year baseline_cii main_pct auxiliary_pct boiler_pct"),
        _seemp_group(session, "", "part3", "reviews methodology plan evaluation"),
    ]
    return Page(session, [*parts], {"plan": "The plan on the rating bands"}, [PlanResults(session)])


def review(session: Session) -> Page:
    return Page(session, [Checklist(session), Deadlines(session)])


def documents(session: Session) -> Page:
    listed = Documents(session)
    parts = [listed, YearPicker(session, "Year of the annual report"), group(session, "Cover", "control")]
    return Page(session, parts, beside=[Revisions(session, listed.choice)])
