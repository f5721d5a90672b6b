"""Plain pages on the ship and its EEXI and EEDI. They are released names; the window's own are in `catalogue`."""

from collections.abc import Callable
from operator import attrgetter

from seemp_studio.compat._eexi_panels import Options
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.index._figures import Figures
from seemp_studio.gui.pages.index._scenarios import Comparison
from seemp_studio.gui.panels._chart_view import Charts
from seemp_studio.gui.panels._page import Page, group
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets._look import SIGNS, heading, label
from seemp_studio.model.design._auxiliary import AuxiliaryMethod
from seemp_studio.model.design._factors import Factor
from seemp_studio.model.design._speed import Route
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.quantity import Quantity

Getter = Callable[[Assessment], Quantity | None]


def _of(index: str, attribute: str) -> Getter:
    return lambda assessment: attrgetter(attribute)(result) if (result := getattr(assessment, index)) else None


def _factor(factor: Factor) -> Getter:
    return lambda assessment: result.index.factors[factor] if (result := assessment.eexi or assessment.eedi) else None


def ship(session: Session) -> Page:
    parts = [
        group(
            session,
            "Identity",
            "ship",
            "name imo ship_type propulsion high_speed ice_class flag_state port_of_registry call_sign",
        ),
        group(
            session,
            "Size",
            "ship",
            "dwt gt nt loa_m lpp_m breadth_m depth_m draught_m lightweight_t displacement_m3 cargo_volume_m3",
        ),
        group(session, "Building", "ship", "builder hull_no contract_date keel_date delivery_date"),
        group(session, "Owner and class", "ship", "owner company class_society class_notation"),
        group(
            session,
            "Several types, and exemptions",
            "ship",
            "other_types type_basis polar_category_a domestic_only platform",
            folded=True,
        ),
        group(session, "Major conversion", "conversion", folded=True),
        group(session, "Approved EEXI", "approved", folded=True),
        group(session, "The job", "job", folded=True),
    ]
    return Page(session, [*parts], {"reference": "Reference line"}, [Applies(session)])


def engines(session: Session) -> Page:
    parts = [
        group(session, "", "", "main_engines motors auxiliary_engines tanks lng generators propeller"),
        group(
            session, "Shaft generators and motors", "", "shaft_generators shaft_motors propulsion_limit_kw", folded=True
        ),
    ]
    return Page(session, [*parts], {"sfc": "SFC", "plant": "Plant"})


def speed(session: Session) -> Page:
    parts = [
        Options(session),
        group(session, "", "speed", "curves estimation"),
        group(session, "Speed stated in an approved document", "speed.stated", folded=True),
        group(session, "Sea trial at the EEXI draught", "speed.trial_eexi", folded=True),
        group(session, "Sea trial at the design draught", "speed.trial_design", folded=True),
        group(
            session,
            "Sea trial in ballast",
            "speed.trial_ballast",
            folded=True,
            about="It can only calibrate a model curve.",
        ),
        group(session, "Energy-saving retrofit", "speed.retrofit", folded=True),
        group(
            session, "Displacement and history", "speed", "eexi_displacement_t draught_changed sister_ship", folded=True
        ),
    ]
    return Page(session, parts, {"power": "Power curves", "limit": "EEXI against the limit"})


def in_service(session: Session) -> Page:
    path = "speed.in_service"
    conditions = (
        "held_on displacement_t displacement_accepted eedi_settings draught_fore_m draught_aft_m "
        "water_depth_m beaufort "
        "air_c air_hpa sea_c sea_density fuel_density fuel_lcv_kj_kg anemometer_m"
    )

    def measured(assessment: Assessment) -> Quantity | None:
        return assessment.eexi.option(Route.IN_SERVICE).index.vref if assessment.eexi else None

    parts = [
        Figures(session, "Speed measured in service (MEPC.1/Circ.901)", [("Vref from these runs", measured, 2)]),
        group(session, "", path, "runs"),
        group(session, "Conditions", path, conditions),
        group(session, "", "speed", "eexi_displacement_t"),
        group(session, "For the report", f"{path}.report", folded=True),
    ]
    return Page(session, parts)


def limit(session: Session) -> Page:
    about = (
        "Enter each engine's limited power under Engines, or apply the highest limit that complies from the "
        "table below."
    )
    parts = [group(session, "Power limitation", "limitation", about=about), Options(session)]
    return Page(session, parts, {"limit": "EEXI against the limit", "load_diagram": "Load diagram"})


def auxiliary(session: Session) -> Page:
    def load(assessment: Assessment) -> Quantity | None:
        return assessment.table_load if assessment.project.auxiliary.method is AuxiliaryMethod.TABLE else None

    def p_ae(assessment: Assessment) -> Quantity | None:
        result = assessment.eexi or assessment.eedi
        return assessment.table_p_ae if load(assessment) else result.plant.p_ae if result else None

    chart = Charts({"load_groups": "Load groups"}, lambda: session.assessment)
    chart.view.setFixedHeight(300)
    parts = [
        group(session, "Auxiliary power", "auxiliary", "method p_ae_kw record"),
        Figures(session, "Result", [("Electric load at sea", load, 1), ("P_AE", p_ae, 1)]),
        group(session, "", "auxiliary", "loads"),
        chart,
        group(session, "", "auxiliary", "form"),
    ]
    chart.wanted = lambda: session.project.auxiliary.method is AuxiliaryMethod.TABLE
    return Page(session, parts)


def factors(session: Session) -> Page:
    shown = [(factor.label, _factor(factor), 4) for factor in Factor if factor is not Factor.FW]
    about = "Ice class and dimensions come from the Ship page."
    parts = [group(session, "Correction factors", "factors", about=about), group(session, "", "", "equipment")]
    return Page(session, [*parts], beside=[Figures(session, "Factors in the formula", shown)])


def eexi(session: Session) -> Page:
    figures = [
        ("Attained EEXI", _of("eexi", "attained"), 2),
        ("Required EEXI", _of("eexi", "required"), 2),
        ("Margin", _of("eexi", "margin"), 1),
        ("Vref", _of("eexi", "index.vref"), 2),
        ("P_ME", _of("eexi", "plant.p_me"), 0),
        ("P_PTI", _of("eexi", "plant.p_pti"), 0),
        ("P_AE", _of("eexi", "plant.p_ae"), 0),
        ("fDFgas", _of("eexi", "plant.gas_share"), 4),
        ("Capacity", _of("eexi", "index.capacity"), 0),
    ]
    results = Figures(
        session,
        "EEXI: click a figure for its working",
        figures,
        lambda assessment: assessment.eexi.verdict if assessment.eexi else "",
    )
    return Page(
        session,
        [results, Options(session)],
        {"reference": "Reference line", "limit": "Against the limit", "power": "Power curves"},
    )


def _eedi_verdict(assessment: Assessment) -> str:
    result = assessment.eedi
    if result is None or result.compliant is None:
        return ""
    power = {True: " It meets the level 1 minimum power.", False: " It is under the level 1 minimum power.", None: ""}
    return (
        f"{'Complies with' if result.compliant else 'Does not meet'} phase "
        f"{result.requirement.phase}.{power[result.meets_minimum_power]}"
    )


def eedi(session: Session) -> Page:
    figures = [
        ("Attained EEDI", _of("eedi", "attained"), 2),
        ("Required EEDI", _of("eedi", "required"), 2),
        ("EEDI_weather", _of("eedi", "weather"), 2),
        ("Vref", _of("eedi", "index.vref"), 2),
        ("Minimum power, level 1", _of("eedi", "minimum_power"), 0),
    ]
    return Page(
        session,
        [group(session, "EEDI", "eedi"), Figures(session, "Result", figures, _eedi_verdict)],
        {"eedi_power": "Power curves"},
    )


def scenarios(session: Session) -> Page:
    return Page(session, [Comparison(session), group(session, "", "", "scenarios")])


def manual(session: Session) -> Page:
    return Page(session, [group(session, "Onboard Management Manual", "manual")], {"load_diagram": "Load diagram"})


def drawings(session: Session) -> Page:
    return Page(session, [group(session, "", "", "drawings")])


class Applies(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._lines = session, [label() for _ in session.assessment.applies.listed]
        self.box.setContentsMargins(0, 8, 0, 0)
        for widget in (heading("What applies to this ship"), *self._lines):
            self.box.addWidget(widget)

    def refresh(self) -> None:
        for line, (name, verdict) in zip(self._lines, self._session.assessment.applies.listed, strict=True):
            sign = {True: SIGNS["good"], False: "–", None: "?"}[verdict.applies]
            line.setText(f"{sign} {name}: {verdict.answer.lower()}. {verdict.reason}")
            line.setToolTip(verdict.clause)
