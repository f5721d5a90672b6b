"""The Result and limit page: the verdict, the limit, scenarios and the EEDI."""

from functools import partial

from seemp_studio.gui.pages.index._limit_panels import AdvisedLimit, Cost, EngineLimits
from seemp_studio.gui.pages.index._scenarios import Comparison
from seemp_studio.gui.pages.index._verdict import Term, filling, verdict_card
from seemp_studio.gui.panels import Card, Charts, Columns, Page, Tab, When, group, tabbed
from seemp_studio.gui.session import Session
from seemp_studio.model.design import Limitation
from seemp_studio.model.fields import specs
from seemp_studio.model.paperwork import Work
from seemp_studio.model.ship import ShipType
from seemp_studio.review.assessment import Assessment

_TERMS: list[Term] = [
    ("Vref", lambda result: result.index.vref, 2),
    ("P_ME", lambda result: result.plant.p_me, 0),
    ("P_PTI", lambda result: result.plant.p_pti, 0),
    ("P_AE", lambda result: result.plant.p_ae, 0),
    ("Capacity", lambda result: result.index.capacity, 0),
    ("fDFgas", lambda result: result.plant.gas_share, 4),
]
_EEDI_TERMS: list[Term] = [
    *_TERMS,
    ("EEDI_weather", lambda eedi: eedi.weather, 2),
    ("Minimum power", lambda eedi: eedi.minimum_power, 0),
]
_ADVICE = ("margin_pct", "step_kw")


def _limit(session: Session) -> Page:
    further = " ".join(name for name in specs(Limitation) if name not in ("kind", *_ADVICE))
    limit = Card(
        "Power limit",
        group(session, "", "limitation", "kind"),
        EngineLimits(session),
        AdvisedLimit(session),
        When(lambda: session.assessment.eexi, group(session, "", "limitation", " ".join(_ADVICE))),
    )
    titles = {"limit": "Against the limit", "reference": "Reference line", "load_diagram": "Load diagram"}
    chart = filling(Charts(titles, lambda: session.assessment))
    return Page(
        session,
        [verdict_card(session, "EEXI", _TERMS), limit, group(session, "What goes with it", "limitation", further)],
        beside=[chart, Card("What the limit costs", Cost(session))],
        share=0.52,
    )


def _eedi(session: Session) -> Page:
    chart = Charts({"eedi_reference": "Phases", "eedi_power": "Power curves"}, lambda: session.assessment)
    chart.wanted = lambda: session.assessment.eedi is not None
    parts = [
        verdict_card(session, "EEDI", _EEDI_TERMS),
        group(session, "EEDI Technical File", "eedi", "prepare stage vref_kn weather bunkering"),
        group(session, "Verified EEDI", "eedi", "verified verified_on stands_in"),
        group(session, "Waiver and phase", "eedi", "waived phase phase_reason", folded=True),
    ]
    return Page(session, [*parts], beside=[chart], share=0.52)


def _scenarios(session: Session) -> Page:
    chart = filling(Charts({"scenarios": ""}, lambda: session.assessment))
    chart.view.setAccessibleName("Chart: the EEXI of each scenario")
    chart.view.setMaximumHeight(280)
    below = Columns(Card("", group(session, "", "", "scenarios")), Card("EEXI of each", chart), least=420)
    return Page(session, [Comparison(session), below])


def _has_eedi(assessment: Assessment) -> bool:
    project = assessment.project
    # An older LNG carrier may hold an EEDI as a gas carrier.
    may_hold_one = assessment.applies.eedi.possible or project.ship.ship_type is ShipType.LNG_CARRIER
    return may_hold_one or Work.EEDI in project.job.wanted or not project.eedi.is_blank()


def page(session: Session) -> Page:
    def has_eexi(assessment: Assessment) -> bool:
        return assessment.eexi is not None

    return tabbed(
        session,
        Tab("EEXI and limit", partial(_limit, session), "limitation main_engines motors", has_eexi),
        Tab("EEDI", partial(_eedi, session), "eedi", _has_eedi),
        Tab("Scenarios", partial(_scenarios, session), "scenarios", has_eexi),
    )
