"""The page Rating."""

from functools import partial

from seemp_studio.cii.rating import outlook
from seemp_studio.gui.pages.fuel import _correction_questions as correction_questions
from seemp_studio.gui.pages.fuel._rating_cards import CorrectiveNotice, Outlook, YearCard, YearsCard
from seemp_studio.gui.pages.index import Figures
from seemp_studio.gui.panels import Card, Charts, Fold, Page, Stack, Tab, When, group, tabbed
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import EmptyState, primary_button
from seemp_studio.model.operation import Indicator
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import last_set_year
from seemp_studio.working.quantity import Quantity

_RATED = "aim indicators lower_berths lane_metres assumptions"
_CORRECTED = "shuttle_tanker self_unloading corrections factors electric_fuel electric_sfoc reefer_calls"


def _indicator(indicator: Indicator, assessment: Assessment) -> Quantity | None:
    return assessment.report_year.indicators.get(indicator) if assessment.report_year else None


def _rating(session: Session) -> Page:
    def in_progress() -> bool:
        latest = session.assessment.cii.latest
        return latest is not None and outlook(latest) is not None

    def has_years() -> bool:
        return bool(session.assessment.cii.years)

    def drawn(title: str, charts: dict[str, str]) -> Card:
        return Card(title, Charts(charts, lambda: session.assessment))

    to_fuel = primary_button("Go to Fuel data", lambda: session.page_wanted.emit("Fuel data"))
    empty = EmptyState("rating", "The rating is not known", "It takes a year's fuel and distance, or a log.", to_fuel)
    indicators = Figures(session, "", [(one.label, partial(_indicator, one), 3) for one in Indicator])
    further = Card(
        "",
        Fold(
            session,
            "Voluntary indicators",
            group(session, "", "operation", "indicators lower_berths lane_metres"),
            indicators,
        ),
        Fold(session, f"After {last_set_year()}", group(session, "", "operation", "assumptions")),
    )
    parts = [
        When(lambda: not has_years(), Card("", empty)),
        When(has_years, YearCard(session)),
        CorrectiveNotice(session),
        When(in_progress, Card("The year in progress", Outlook(session), group(session, "", "operation", "aim"))),
        YearsCard(session),
        further,
    ]
    bands = drawn("The ship on its rating bands", {"bands": ""})
    months = Stack(
        When(in_progress, drawn("The year in progress, month by month", {"in_progress": ""})),
        When(lambda: not in_progress() and session.project.operation.log.size, drawn("Month by month", {"months": ""})),
    )
    return Page(session, [*parts], beside=[bands, months], share=0.5)


def page(session: Session) -> Page:
    rated, corrected = (" ".join(f"operation.{name}" for name in names.split()) for names in (_RATED, _CORRECTED))
    return tabbed(
        session,
        Tab("Rating", partial(_rating, session), rated),
        Tab("Corrections", partial(correction_questions.page, session), corrected),
    )
