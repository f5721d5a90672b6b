"""The corrections to the CII, asked as the questions that concern this ship."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QCheckBox

from seemp_studio.cii.rating import sts_voyage
from seemp_studio.cii.records import open_claims, open_factors
from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.forms.rows_model import RowsModel
from seemp_studio.gui.forms.table_model import Column
from seemp_studio.gui.pages.fuel._rating_cards import YearsCard
from seemp_studio.gui.panels import Card, Charts, Page, Stack, When, group
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import Chip, ask, hint, row, show_if
from seemp_studio.model import clock
from seemp_studio.model.fields import Spec, specs
from seemp_studio.model.operation import ChangeKind, CiiFactor, Claim, Correction, FactorClaim, Operation
from seemp_studio.model.paperwork import Work

_ELECTRICAL = (Claim.REEFER, Claim.REEFER_DAYS, Claim.COOLING, Claim.PUMPS)
_PERIOD = "fuel mass_t distance_nm began ended"
# The question, what it earns, and the columns that it needs.
_CLAIMS = {
    Claim.BOILER: (
        "Does it heat cargo, or discharge with steam pumps?",
        "Part of that boiler fuel comes off.",
        "fuel mass_t",
    ),
    Claim.PUMPS: ("Does it discharge with electric pumps?", "Part of their fuel comes off.", "fuel mass_t kwh"),
    Claim.OTHERS: ("Does it discharge with engine-driven pumps?", "Part of their fuel comes off.", "fuel mass_t"),
    Claim.STS: (
        "Does it make ship-to-ship voyages?",
        f"Of at most {sts_voyage(clock.today().year)} each. That year, heating and pumps do not count.",
        "fuel mass_t",
    ),
    Claim.COOLING: (
        "Does it cool or reliquefy its cargo?",
        "Part of that electricity's fuel comes off.",
        "fuel mass_t kwh",
    ),
    Claim.REEFER: ("Does it carry reefers, with a meter on them?", "Part of their fuel comes off.", "fuel mass_t kwh"),
    Claim.REEFER_DAYS: (
        "Does it carry reefers without a meter?",
        "Their fuel is worked out from reefer-days, and part of it comes off.",
        "fuel reefer_days",
    ),
    Claim.ICE: ("Has it sailed within the ice edge?", "Fuel and distance of those periods come off.", _PERIOD),
    Claim.SAFETY: (
        "Has it sailed to save life, or to secure its own safety?",
        "Fuel and distance of those periods come off.",
        _PERIOD,
    ),
}
_FACTORS = {
    CiiFactor.FI: "Does its technical file hold fi for the ice class?",
    CiiFactor.FM: "Does its technical file hold fm, 1.05?",
    CiiFactor.FC: "Does its technical file hold fc for a chemical tanker?",
    CiiFactor.VSE: "Does its technical file hold fiVSE?",
}
_REMOVE = "Remove them"


class _Question(Part):
    def __init__(self, question: str, about: str, answered: Callable[[bool], None]) -> None:
        super().__init__()
        self.tick, self.source = QCheckBox(question), Chip()
        self.tick.setAccessibleName(question)
        self.tick.clicked.connect(lambda: answered(self.tick.isChecked()))
        explained = hint(about)
        explained.setContentsMargins(24, 0, 0, 0)
        self.box.setSpacing(0)
        self.box.addLayout(row(self.tick, None, self.source))
        self.box.addWidget(explained)


class Questions(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.claims_asked = {
            claim: _Question(*words[:2], partial(self._claim, claim)) for claim, words in _CLAIMS.items()
        }
        self.factors_asked = {
            factor: _Question(question, "It enlarges the capacity in every year.", partial(self._factor, factor))
            for factor, question in _FACTORS.items()
        }
        for question in (*self.claims_asked.values(), *self.factors_asked.values()):
            self.box.addWidget(question)

    def _claim(self, claim: Claim, wanted: bool) -> None:
        session = self._session
        rows, year = session.project.operation.corrections, session.assessment.report_year
        if wanted:
            fuels = year.ledger.fuel if year and claim not in _ELECTRICAL else {}
            most = max(fuels, key=lambda key: fuels[key].number or 0, default="")
            new = Correction(
                year=year.year if year else None, claim=claim, fuel=session.assessment.cii.book.label(most)
            )
            session.put("operation.corrections", (*rows, new), claim.label)
            figure = "reefer_days" if claim is Claim.REEFER_DAYS else "kwh" if claim in _ELECTRICAL else "mass_t"
            session.field_wanted.emit(f"operation.corrections.{len(rows)}.{figure}")
            return
        holds_figures = any(one.claim is claim and (one.mass_t or one.kwh or one.reefer_days) for one in rows)
        question = f"The rows for “{claim.label}” hold figures."
        if not holds_figures or ask.choose(self, question, _REMOVE, ask.CANCEL) == _REMOVE:
            session.put("operation.corrections", tuple(one for one in rows if one.claim is not claim), claim.label)
        self.refresh()

    def _factor(self, factor: CiiFactor, wanted: bool) -> None:
        rows = self._session.project.operation.factors
        own = next((one for one in rows if one.factor is factor), FactorClaim(factor=factor))
        kept = (own.but(confirmed=wanted),) if wanted or own.value else ()
        self._session.put(
            "operation.factors", (*(one for one in rows if one.factor is not factor), *kept), factor.label
        )

    def refresh(self) -> None:
        project, cii = self._session.project, self._session.assessment.cii
        logged = {claim for year in cii.years.values() for claim in year.deductions.logged}
        allowed, entered = open_claims(project), {one.claim for one in project.operation.corrections}
        for claim, question in self.claims_asked.items():
            question.tick.setChecked(claim in entered or claim in logged)
            question.tick.setEnabled(claim in entered or claim not in logged)
            question.source.show_state("In the log" if claim in logged else "", "note")
            show_if(question, claim in allowed)
        confirmed = {one.factor for one in project.operation.factors if one.confirmed}
        for factor, question in self.factors_asked.items():
            question.tick.setChecked(factor in confirmed)
            question.source.show_state(cii.factors[factor].text if factor in cii.factors else "", "note")
            show_if(question, factor in open_factors(project))


class _ClaimsModel(RowsModel):
    """Only the columns that the claims need, and any that hold something."""

    def read_state(self) -> tuple[list[Column], int]:
        columns, size = super().read_state()
        operation = self.place.editing.root.operation
        claims = [one.claim for one in operation.corrections if one.claim] or open_claims(self.place.editing.root)
        needed = {"year", "claim", *(name for claim in claims for name in _CLAIMS[claim][2].split())}
        if operation.transfers or operation.capacity_change.kind is not ChangeKind.NONE:
            needed.add("on")
        shown = [one for one in columns if one.key in needed or any(row.has(one.key) for row in operation.corrections)]
        return shown, size


def _claims_grid(place: Place, spec: Spec) -> Part:
    return Grid(_ClaimsModel(place, spec), specs(Operation)["corrections"])


class _WhenAsked(When):
    """A table stays away until a question calls for it, or the user is sent to it."""

    def __init__(self, condition: Callable[[], object], part: Part) -> None:
        super().__init__(lambda: self._sent or condition(), Card("", part))
        self._sent = False

    def reveal(self, path: str) -> bool:
        if self.claims(path):
            self._sent = True
            self.refresh()
        return self._sent and super().reveal(path)


def page(session: Session) -> Page:
    def claims(*kinds: Claim) -> bool:
        return any(one.claim in kinds for one in session.project.operation.corrections)

    def needs_the_generators() -> object:
        operation = session.project.operation
        entered = operation.has("electric_fuel") or operation.has("electric_sfoc") or operation.reefer_calls
        return entered or claims(*_ELECTRICAL) or any(key.endswith("_kwh") for key in operation.log.numbers)

    def lacks_the_factors_page() -> bool:
        return not session.project.job.wants(Work.EEXI)

    about = "Each “yes” can lower the CII. What the log already marks counts by itself."
    asked = Card(
        "About this ship",
        group(session, "", "operation", "shuttle_tanker self_unloading"),
        When(lacks_the_factors_page, group(session, "", "factors", "chemical_tanker carries_lng")),
        Questions(session),
        about=about,
    )
    tables = [
        (
            lambda: session.project.operation.corrections,
            group(session, "", "operation", "corrections", special=_claims_grid),
        ),
        (needs_the_generators, group(session, "The generators", "operation", "electric_fuel electric_sfoc")),
        (
            lambda: claims(Claim.REEFER_DAYS) or session.project.operation.reefer_calls,
            group(session, "", "operation", "reefer_calls"),
        ),
        (lambda: session.project.operation.factors, group(session, "", "operation", "factors")),
    ]
    chart = Card("What the corrections are worth", Charts({"waterfall": ""}, lambda: session.assessment))
    parts: list[Part] = [asked, *(_WhenAsked(condition, table) for condition, table in tables)]
    return Page(session, parts, beside=[Stack(chart, YearsCard(session))], share=0.56)
