"""The technical files' facts and sentences, ready for their templates to lay out."""

import re
from collections.abc import Callable
from datetime import date
from functools import cached_property
from typing import NamedTuple

from seemp_studio.documents.content._index_formula import full_formula
from seemp_studio.documents.content._inputs import UNCITED
from seemp_studio.documents.content._plant_words import drive_sentence, supply_sentence
from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.factor_words import FACTOR_WORDS, grounds
from seemp_studio.eexi.lacking import machine_name
from seemp_studio.eexi.limit import full_power_kw, speed_at
from seemp_studio.eexi.result import Eexi
from seemp_studio.eexi.speed.curve import read_curve
from seemp_studio.eexi.speed.law import SpeedLaw
from seemp_studio.eexi.speed.measured import measurements
from seemp_studio.model.dates import long_date
from seemp_studio.model.design import Curve, CurveSource, Draught, Engine, IsoCorrection, LimitKind, SfcSource, Tested
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Paper
from seemp_studio.model.paths import get, split, within
from seemp_studio.model.ship import ShipType
from seemp_studio.papers.citing import citations
from seemp_studio.papers.sources import enclosures, referenced, source_words
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import rule
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.notation import Math
from seemp_studio.working.quantity import Quantity, constant, working

_SFC_SOURCES = {
    SfcSource.TEST_REPORT: "Test report in the NOx Technical File",
    SfcSource.STATED: "Certified value, as stated by the submitter",
    SfcSource.MAKER: "Value given by the manufacturer, or confirmed by the verifier",
    SfcSource.APPROXIMATE: "Approximation of MEPC.350(78) 2.2.4, for want of a test report",
}
_TESTED = {Tested.PARENT: "the parent engine", Tested.MEMBER: "this engine", Tested.SISTER: "a sister ship's engine"}
_ISO = {
    IsoCorrection.IN_REPORT: "Corrected to ISO reference conditions in the test report",
    IsoCorrection.BY_MAKER: "Corrected to ISO reference conditions by the engine's manufacturer or designer",
    IsoCorrection.LCV_ONLY: "Corrected to the standard calorific value only (IACS Rec. 172 5, options 3 and 4)",
    IsoCorrection.NONE: "Not corrected: the test conditions are not recorded",
    None: "Not stated by the submitter; the value is used without correction",
}
_LIMITS = {
    LimitKind.EPL: "an overridable engine power limitation (EPL)",
    LimitKind.SHAPOLI: "an overridable shaft power limitation (SHaPoLi)",
    LimitKind.TURBO_VALVE: "a turbocharger cut-out by butterfly valve, which is overridable",
    LimitKind.PROPELLER: "a retrofitted propeller whose power is restricted permanently",
    LimitKind.TURBO_DISMANTLED: "the dismantling of a turbocharger, which is permanent",
    LimitKind.TURBO_PLATE: "a turbocharger cut-out by blinding plate, which is permanent",
    LimitKind.FUEL_INDEX: "a permanent adjustment of the fuel index",
    LimitKind.DERATING: "a permanent derating of the engine",
}
_TOPICS = {
    "ship": "Particulars",
    "limitation": "Power limitation",
    "speed": "Reference speed",
    "factors": "Correction factors",
    "auxiliary": "Auxiliary power",
    "lng": "LNG plant",
    "tanks": "Fuel tanks",
    "eedi": "EEDI",
    "propeller": "Propeller",
    "conversion": "Major conversion",
    "papers": "Enclosures",
    "control": "Document control",
}
# The entries that name a report, by the start of the path of what was read from it.
_REPORTS = {"speed.curves": "name", "speed.trial_": "report", "speed.stated": "document", "auxiliary.p_ae": "record"}
_SHARES_OF_MCR = (0.5, 0.65, 0.85, 1)


class Remark(NamedTuple):
    topic: str
    message: str
    clause: str


class FactorLine(NamedTuple):
    symbol: str
    purpose: str
    value: Quantity
    basis: str


class CorrectedPoint(NamedTuple):
    power_kw: float
    predicted_kn: float | None
    corrected_kn: float | None
    is_reference: bool


class Tank(NamedTuple):
    path: str
    density: str
    filling: str


def _names(title: str, paper: Paper) -> bool:
    """Whether a report's title as typed in an entry is this paper's."""
    number, words = paper.number.strip().casefold(), title.casefold()
    if not number:
        return words == paper.name.casefold()
    return re.search(rf"(?<![\w-]){re.escape(number)}(?![\w-])", words) is not None


class TechnicalData:
    """`typeset` gives the `src` of an equation."""

    def __init__(self, assessment: Assessment, document: str, typeset: Callable[[list[Math]], int]) -> None:
        self._assessment, self._project, self._document = assessment, assessment.project, document
        self._typeset = typeset
        self.name = "EEDI" if document == "eedi" else "EEXI"

    @property
    def _result(self) -> Eexi | Eedi:
        result = self._assessment.eedi if self.name == "EEDI" else self._assessment.eexi
        assert result is not None
        return result

    @property
    def _law(self) -> SpeedLaw | None:
        result = self._result
        return result.law if isinstance(result, Eedi) else result.chosen.law if result.chosen else None

    # Sources

    @cached_property
    def _cited_paths(self) -> list[str]:
        return [found.path for found in citations(self._project)]

    @property
    def has_citations(self) -> bool:
        return bool(self._cited_paths)

    def cited(self, path: str) -> str:
        return source_words(self._project, path)

    def source(self, quantity: Quantity) -> str:
        """The place that an input is cited to; else the report that its section names; else that none is."""
        name = quantity.name
        if name and name.symbol.startswith("L_") and not name.field:
            return "Electric power table (annex B)"
        if name is None or not name.field:
            return name.clause if name else ""
        return self.cited(name.field) or self._named_report(name.field) or UNCITED

    def _named_report(self, path: str) -> str:
        steps = path.split(".")
        if steps[0].endswith("_engines") and len(steps) > 2 and "sfc" in steps[2]:
            engine = get(self._project, ".".join(steps[:2]))
            from_file = engine.sfc_source is SfcSource.TEST_REPORT and engine.nox_file.strip()
            return f"NOx Technical File {engine.nox_file.strip()}" if from_file else ""
        for start, name in _REPORTS.items():
            if path.startswith(start):
                holder = ".".join(steps[: {"speed.curves": 3, "auxiliary.p_ae": 1}.get(start, 2)])
                return " ".join(getattr(get(self._project, holder), name).split())
        return ""

    @cached_property
    def enclosures(self) -> list[tuple[int, str, str, str, str]]:
        """Number, title, issuer, date and extent."""
        return [
            (one.number, one.paper.name, one.paper.issuer, self._date(one.paper.issued_on), one.extent)
            for one in enclosures(self._project)
        ]

    @cached_property
    def referenced(self) -> list[tuple[str, str, str]]:
        """Title, issuer and date of what is relied on but not enclosed, the reports that entries name among them."""
        listed = [(paper.name, paper.issuer, self._date(paper.issued_on)) for paper in referenced(self._project)]
        inputs = [node.name.field for node in working(self._result.attained) if node.name and node.name.field]
        shown = [row.field("points") for row in entries(self._project.speed.curves, "speed.curves")]
        shown += [f"{trial}.report" for trial in self.trials]
        named = [self._named_report(path) for path in (*inputs, *shown) if not self._has_paper(path)]
        return [*listed, *((title, "", "") for title in dict.fromkeys(named) if title)]

    def _has_paper(self, path: str) -> bool:
        """Whether the report behind an entry is among the papers already: by a citation of its section, or by name."""
        section = next((one for one in self._speed_sections if within(path, one)), path)
        cited = self.cited(path) or any(within(found, section) for found in self._cited_paths)
        return bool(cited) or any(_names(self._named_report(path), paper) for paper in self._project.papers)

    @property
    def _speed_sections(self) -> list[str]:
        curves = [row.path for row in entries(self._project.speed.curves, "speed.curves")]
        return [*curves, *self.trials, "speed.stated"]

    @staticmethod
    def _date(day: date | None) -> str:
        return long_date(day) if day else ""

    # The plant

    @property
    def drive(self) -> str:
        return drive_sentence(self._project)

    @property
    def supply(self) -> str:
        return supply_sentence(self._project)

    def sfc_source(self, engine: Engine) -> str:
        whose = _TESTED.get(engine.tested) if engine.tested and engine.sfc_source is not SfcSource.APPROXIMATE else ""
        return _SFC_SOURCES[engine.sfc_source] + (f", for {whose}" if whose else "")

    def iso_correction(self, engine: Engine) -> str:
        if engine.sfc_source is SfcSource.APPROXIMATE:
            return "Not applicable"
        if not engine.as_measured:
            return _ISO[engine.iso_correction]
        return (
            f"Measured on fuel of {figure(engine.test_lcv_kj_kg)} kJ/kg, and corrected in annex A to the standard "
            f"calorific value and by the manufacturer's ambient factor of {figure(engine.ambient_factor)}"
        )

    @property
    def ship_type(self) -> ShipType | None:
        """The type that this index goes by."""
        return self._result.particulars.type

    @property
    def is_lng_carrier(self) -> bool:
        return self.ship_type is ShipType.LNG_CARRIER

    def equipment(self, *kinds: str) -> list[str]:
        return [row.path for row in entries(self._project.equipment, "equipment") if row.data.kind in kinds]

    @property
    def has_annexed_drawings(self) -> bool:
        places = ("annex",) if self._project.conversion.done else ("annex", "conversion")
        return any(drawing.picture and drawing.place in places for drawing in self._project.drawings)

    @property
    def limitation(self) -> str:
        return _LIMITS.get(self._project.limitation.kind, "")

    @property
    def limit_pct(self) -> float | None:
        movers = self._result.plant.movers
        return (100 * movers.available / movers.installed).number

    @property
    def top_speed_kn(self) -> float | None:
        """At the whole limited power. A stated speed says nothing of it."""
        law, plant = self._law, self._result.plant
        is_measured = law and law.sources and not law.estimate
        return speed_at(plant, law, full_power_kw(plant)).number if law and is_measured else None

    @property
    def tanks(self) -> list[Tank]:
        def stated(path: str) -> str:
            holder, name = split(path)
            tank = get(self._project, holder)
            standard = rule("dual_fuel").values.get(tank.fuel, {}).get(name)
            return figure(getattr(tank, name)) if tank.has(name) or not standard else f"{figure(standard)} (standard)"

        rows = entries(self._project.tanks, "tanks") if self._project.has_dual_fuel else []
        return [Tank(row.path, stated(row.field("density_kg_m3")), stated(row.field("filling_rate"))) for row in rows]

    # The index

    @property
    def margin(self) -> str:
        """The end of the sentence that gives the result. Nothing where the margin rounds to zero."""
        result = self._result
        pct = abs(100 * (result.required.value - result.attained.value) / result.required.value)
        words = ", with a margin of {} %" if result.compliant else ": it is exceeded by {} %"
        return words.format(figure(pct, 1)) if pct >= 0.05 else ""

    def formula(self) -> int:
        return self._typeset(full_formula(self.name))

    @property
    def factors(self) -> list[FactorLine]:
        return [
            FactorLine(f"f_{factor.value[1]}", FACTOR_WORDS[factor], value, grounds(self._project, factor, value))
            for factor, value in self._result.index.factors.items()
        ]

    @property
    def terms(self) -> list[Quantity]:
        """The formula's terms in g/h, then the index."""
        value = self._result.index.value
        return [*(node for node in working(value) if node.name and node.name.unit == "g/h"), value]

    @property
    def flow_height(self) -> float:
        from seemp_studio.charts.flow import flow_height_in, stages_of

        return flow_height_in(stages_of(self._assessment, self.name))

    # The final verification

    @property
    def trials(self) -> list[str]:
        return [trial.path for trial in measurements(self._project) if trial.path.startswith("speed.trial")]

    @property
    def has_trial(self) -> bool:
        return bool(self.trials) or any(curve.source is CurveSource.SEA_TRIAL for curve in self._project.speed.curves)

    @property
    def curve_is_approved(self) -> bool:
        return any(curve.source is CurveSource.APPROVED for curve in self._used_curves)

    @property
    def _used_curves(self) -> list[Curve]:
        sources = self._law.sources if self._law else ()
        return [get(self._project, path) for path in sources if path.startswith("speed.curves")]

    @property
    def trial_corrects_curve(self) -> bool:
        sources = self._law.sources if self._law else ()
        from_trial = any(curve.source is CurveSource.SEA_TRIAL for curve in self._used_curves)
        return from_trial or any(path in sources for path in self.trials)

    @property
    def corrected_curve(self) -> list[CorrectedPoint]:
        """The curve that Vref is read from, beside the prediction at the design stage if that is another."""
        law, plant = self._law, self._result.plant
        if not (law and law.sources and self._result.index.vref.known):
            return []
        shaft = plant.point.shaft.value
        powers = sorted({shaft, *(share * plant.movers.available.value for share in _SHARES_OF_MCR)})
        return [
            CorrectedPoint(power, self._predicted_kn(power), speed_at(plant, law, power).number, power == shaft)
            for power in powers
        ]

    def _predicted_kn(self, power_kw: float) -> float | None:
        for curve in entries(self._project.speed.curves, "speed.curves", "Curve"):
            predicted = curve.data.source in (CurveSource.MODEL_TEST, CurveSource.NUMERICAL)
            if predicted and curve.data.draught is Draught.EEXI:
                try:
                    return read_curve(curve).speed_at(constant(power_kw)).number
                except RouteClosedError:
                    continue
        return None

    # Remarks

    def _remarks(self, severity: Severity) -> list[Remark]:
        findings = self._assessment.document_findings(self._document)
        return [self._remark(found) for found in findings if found.severity is severity and not found.answer]

    def _remark(self, finding: Finding) -> Remark:
        topic = machine_name(self._project, finding.field) or _TOPICS.get(finding.field.partition(".")[0], "General")
        said = finding.without_subject if topic.startswith(finding.subject) else finding.message
        return Remark(topic, said, finding.clause)

    @property
    def remarks(self) -> list[Remark]:
        return self._remarks(Severity.NOTE)

    @property
    def unsettled(self) -> list[Remark]:
        return self._remarks(Severity.WARNING)
