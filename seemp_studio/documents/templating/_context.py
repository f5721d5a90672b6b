"""What a template can use. docs/templates.md describes each name."""

import re
from collections.abc import Sequence
from datetime import date
from functools import cache, partial
from typing import Any

from markupsafe import Markup

from seemp_studio import __version__
from seemp_studio.authoring.text import Figure, is_formatted
from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.reuse import kept_or_drawn
from seemp_studio.cii.planning import Ahead
from seemp_studio.cii.rating import outlook
from seemp_studio.company import HouseStyle
from seemp_studio.documents.content import (
    AnnualText,
    CarbonPlan,
    ClientReport,
    FleetReport,
    RulesCited,
    SpeedPapers,
    TechnicalData,
    actions,
    annual_data,
    conclusions,
    document_number,
    filters,
    fleet_summary,
    manual_data,
    seemp_data,
)
from seemp_studio.documents.content.trial_tables import formula, subscripts
from seemp_studio.documents.templating._written_text import Typesetter
from seemp_studio.eexi.cost import limit_cost
from seemp_studio.eexi.limit import limited_rpm
from seemp_studio.eexi.machinery import power_table
from seemp_studio.eexi.speed.in_service import analysed_settings
from seemp_studio.fleet.members import Member
from seemp_studio.model.design import Route
from seemp_studio.model.fields import Kind
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.paths import describe, get, spec_at, split
from seemp_studio.model.pictures import picture_bytes
from seemp_studio.model.values import printed
from seemp_studio.papers.overlay import overlay, tracing_statement
from seemp_studio.papers.sources import source_words
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.deadlines import deadlines
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.live_fields import live_label, live_value
from seemp_studio.review.requirements.seemp import listed_fuels
from seemp_studio.review.requirements.trial import MANDATORY_ENCLOSURES
from seemp_studio.scenarios import compare
from seemp_studio.working import notation
from seemp_studio.working.findings import Finding, errors_in
from seemp_studio.working.quantity import Quantity, working

_CHART_WIDTH_IN, _CHART_DPI = 6.3, 200


class Helpers:
    """The functions of one rendering. It collects the pictures and equations that the markup refers to."""

    def __init__(
        self, assessment: Assessment, findings: Sequence[Finding], style: HouseStyle, members: Sequence[Member]
    ) -> None:
        self._assessment, self._project, self._style, self._members = assessment, assessment.project, style, members
        self._missing = {finding.field for finding in findings if finding.blank}
        self._typesetter = Typesetter(self.live, self._written_picture)
        self.pictures: list[bytes] = []
        self.equations: list[list[notation.Math]] = []
        self.has_placeholder = False
        # What follows the revision and its date, where this is not the copy that was issued.
        self.issue_mark = ""

    def placeholder(self, what: str) -> Markup:
        self.has_placeholder = True
        return Markup("<mark>[{}]</mark>").format(filters.printable(what))

    def value(self, path: str) -> Any:
        # Declared fields only: any other name would be a way round the sandbox.
        describe(self._project, path)
        return get(self._project, path)

    def label(self, path: str) -> Markup:
        return filters.symbols(spec_at(self._project, path).label)

    def has(self, path: str) -> bool:
        """Whether there is anything to print: a value, or a placeholder for one."""
        value = self.value(path)
        return path in self._missing or bool(value.strip() if isinstance(value, str) else value not in (None, ()))

    def field(self, path: str, unit: bool = True) -> Markup:
        holder, name = split(path)
        spec, text = spec_at(self._project, path), printed(get(self._project, holder), name)
        if not text:
            return self.placeholder(f"{spec.label} missing") if path in self._missing else Markup("–")
        if spec.kind is Kind.PROSE and is_formatted(text):
            return self._typesetter.lines(text)
        if path in ("control.revision", "control.issued_on"):
            text += self.issue_mark
        return filters.text(f"{text}\u00a0{spec.unit}" if unit and spec.unit else text)

    def rows(self, path: str) -> list[str]:
        """The paths of a table's rows that hold something."""
        applies = spec_at(self._project, path).applies(self._project, get(self._project, split(path)[0]))
        return [f"{path}.{number}" for number, row in enumerate(self.value(path)) if applies and not row.is_blank()]

    def prose(self, path: str) -> Markup:
        """Plain paragraphs, unless the entry is a formatted text or has a standard one."""
        text, wording = self.value(path), self._assessment.texts.get(path)
        if wording and not wording.is_own:
            return self.passage(path)
        if is_formatted(text):
            return self._typesetter.blocks(text)
        if not text.strip():
            return Markup("<p>{}</p>").format(self.field(path))
        return Markup("").join(Markup("<p>{}</p>").format(filters.text(part)) for part in re.split(r"\n\s*\n", text))

    def passage(self, path: str, numbered: bool = True) -> Markup:
        """A written text with its formatting: a section that has a standard text, or any entry of prose."""
        wording = self._assessment.texts.get(path)
        if wording is None:
            return self._typesetter.blocks(self.value(path), numbered) or self.prose(path)
        if wording.left_out:
            return Markup("")
        text = self._typesetter.blocks(wording.text, numbered)
        if not wording.unconfirmed:
            return text
        mark = self.placeholder("Standard text, not yet confirmed for this ship")
        return Markup('<p class="lead">{}</p>{}').format(mark, text)

    def included(self, path: str) -> bool:
        """Whether this ship's document has the section."""
        return path in self._assessment.texts and not self._assessment.texts[path].left_out

    def live(self, key: str) -> Markup:
        value = live_value(self._assessment, key)
        return filters.text(value) if value else self.placeholder(f"{live_label(key)} missing")

    def _written_picture(self, figure: Figure) -> int:
        return self._keep(picture_bytes(figure.content, f"The picture “{figure.caption}”".replace(" “”", " in a text")))

    def result(self, quantity: Quantity | None, decimals: int | None = None) -> Markup | str:
        """A calculated figure: a placeholder if an entry is missing for it, a dash if it does not apply."""
        if quantity is not None and not quantity.known and errors_in(quantity.findings):
            return self.placeholder("not calculated")
        return filters.fig(quantity, decimals)

    def where(self, finding: Finding) -> str:
        return (
            "Log"
            if finding.field.startswith("operation.log")
            else describe(self._project, finding.field)
            if finding.field
            else ""
        )

    def equation(self, step: Quantity) -> int:
        return self.typeset(notation.equation(step))

    def typeset(self, lines: list[notation.Math]) -> int:
        self.equations.append(lines)
        return len(self.equations) - 1

    def _keep(self, picture: bytes) -> int:
        self.pictures.append(picture)
        return len(self.pictures) - 1

    def chart(self, name: str, height_in: float = 3.3, subject: Assessment | None = None) -> int | None:
        """None while there is nothing to draw."""
        from seemp_studio.charts import catalogue, schematic, style

        if name not in catalogue.CHARTS:
            raise ValueError(f"there is no chart named {name!r}")
        height_in = schematic.plant_height_in(subject or self._assessment) if name == "plant" else height_in
        about = self._members if name.startswith("fleet") else subject or self._assessment
        size = _CHART_WIDTH_IN, min(max(height_in, 1.5), 7), _CHART_DPI
        try:
            picture = kept_or_drawn((name, size), lambda: style.png(catalogue.draw(name, about, *size, style.LIGHT)))
        except NothingToDrawError:
            return None
        return self._keep(picture)

    def picture(self, path: str) -> int | None:
        if spec_at(self._project, path).kind is not Kind.IMAGE or not self.value(path):
            return None
        return self._keep(picture_bytes(self.value(path), describe(self._project, path)))

    def source_of(self, path: str) -> str:
        """The paper and page that an entry is cited to. Empty if it is not cited."""
        return source_words(self._project, path)

    def tracing(self, curve: str) -> dict[str, Any] | None:
        """For a curve that was traced: the `statement` of that, and its `picture` if the page can be shown."""
        statement, picture = tracing_statement(self._project, curve), overlay(self._project, curve)
        return {"statement": statement, "picture": self._keep(picture) if picture else None} if statement else None

    def logo(self) -> int | None:
        return self._keep(picture_bytes(self._style.logo, "The logo")) if self._style.logo else None


def _working(*quantities: Quantity | None, after: Sequence[Quantity | None] = ()) -> dict[str, list[Quantity]]:
    """Inputs and steps, without those already printed for the quantities in `after`."""
    printed_before = {(node.name, repr(node.value)) for node in working(*filter(None, after))}
    nodes = [node for node in working(*filter(None, quantities)) if (node.name, repr(node.value)) not in printed_before]
    return {"inputs": [node for node in nodes if not node.args], "steps": [node for node in nodes if node.args]}


def build_context(
    assessment: Assessment, document: str, style: HouseStyle, today: date, members: Sequence[Member] = ()
) -> tuple[dict[str, Any], Helpers]:
    project, control = assessment.project, assessment.project.control
    findings = () if members else assessment.document_findings(document)
    helpers = Helpers(assessment, findings, style, members)
    names = (
        "placeholder",
        "value",
        "label",
        "has",
        "field",
        "rows",
        "prose",
        "passage",
        "included",
        "live",
        "result",
        "where",
        "equation",
        "chart",
        "picture",
        "logo",
        "source_of",
        "tracing",
    )
    context = {name: getattr(helpers, name) for name in names} | {
        "assessment": assessment,
        "project": project,
        "ship": project.ship,
        "applies": assessment.applies,
        "eexi": assessment.eexi,
        "eedi": assessment.eedi,
        "cii": assessment.cii,
        "plan": assessment.plan,
        "year": assessment.report_year,
        "members": members,
        "fleet": FleetReport(members),
        "document": {
            "key": document,
            "title": DOCUMENTS[document].title,
            "number": document_number(assessment, style, document),
            "prepared_by": control.prepared_by.strip() or style.prepared_by,
            "checked_by": control.checked_by.strip() or style.checked_by,
            "company": style.company,
            "errors": errors_in(findings),
            "remarks": [finding for finding in findings if finding.severity != "error"],
            "answered": [finding for finding in findings if finding.answer],
            "version": __version__,
            "today": today,
        },
        "working": _working,
        "manual_data": lambda: manual_data(assessment),
        "seemp_data": lambda: seemp_data(assessment),
        "technical_data": cache(lambda: TechnicalData(assessment, document, helpers.typeset)),
        "limit_cost": limit_cost,
        "limited_rpm": limited_rpm,
        "power_table": lambda: power_table(project.auxiliary.loads),
        "speed_papers": cache(partial(SpeedPapers, assessment)),
        "formula": formula,
        "subscripts": subscripts,
        "power_settings": lambda: analysed_settings(project),
        "listed_fuels": lambda: listed_fuels(project),
        "outlook": outlook,
        "years_ahead": lambda subject: Ahead(subject.cii).years,
        "corrective_ahead": lambda subject: Ahead(subject.cii).next_duty,
        "rules": RulesCited(assessment),
        "scenarios": compare,
        "deadlines": lambda subject: deadlines(subject, today),
        "route": lambda key: Route(key),
        "actions": lambda: actions(members),
        "fleet_findings": lambda severities: conclusions.ships_by_finding(members, severities),
        "advice": conclusions.advice,
        "fleet_summary": lambda: fleet_summary(members),
        "annual_text": lambda: AnnualText(assessment),
        "carbon": CarbonPlan(assessment),
        "client_report": ClientReport,
        "annual_tables": lambda: annual_data.tables(assessment, annual_data.PRINTED_ROWS),
        "options_of": lambda path: spec_at(project, path).options,
        "mandatory_enclosures": MANDATORY_ENCLOSURES,
        "fuels": tuple(Fuel),
    }
    return context, helpers
