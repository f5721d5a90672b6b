"""No half-entered, zero or extreme value may raise, or print NaN."""

import json
import random
import re
from contextlib import suppress

import pytest

from seemp_studio.charts import catalogue, style
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree, written
from seemp_studio.documents.workbook import annual_workbook, calculation_workbook
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.overview import overview
from seemp_studio.model.fields import Kind
from seemp_studio.model.paths import type_in
from seemp_studio.model.project import new_project
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checklist import checklist
from seemp_studio.scenarios import compare
from tests.documents.reading import text_of
from tests.ships import EXAMPLES, example
from tests.strategies import fields, scrambled

NOT_A_NUMBER = re.compile(r"\b(nan|NaN|inf|Infinity)\b")


def project_for(seed):
    chance = random.Random(seed)
    start = new_project() if seed % 10 == 9 else example(EXAMPLES[seed % len(EXAMPLES)])
    return scrambled(start, chance, chance.choice([3, 10, 30, 80]))


@pytest.mark.parametrize("seed", range(120))
def test_calculation(seed):
    assessment = Assessment(project_for(seed))
    limits = [option.limit.summary for option in assessment.eexi.options] if assessment.eexi else []
    items = [item.field for document in assessment.documents for item in checklist(assessment, document)]
    obstacles = [outcome.obstacle for outcome in compare(assessment)]
    everything = [assessment.summary(), limits, items, obstacles, overview([Member(assessment.project)])[1]]
    assert not NOT_A_NUMBER.search(json.dumps(everything, allow_nan=False, ensure_ascii=False))


@pytest.mark.parametrize("seed", range(40))
def test_the_eexi_does_not_rest_on_fuel_data(seed):
    """The window's summary bar relies on this."""
    project = project_for(seed)
    without = project.but(operation=new_project().operation)
    assert Assessment(project).summary(())["eexi"] == Assessment(without).summary(())["eexi"]


@pytest.mark.parametrize("seed", range(12))
def test_charts(seed):
    assessment = Assessment(project_for(seed))
    for name in catalogue.CHARTS:
        try:
            figure = catalogue.draw(
                name, [Member(assessment.project)] if name.startswith("fleet") else assessment, 5, 4, 30, style.DARK
            )
        except style.NothingToDrawError as nothing:
            assert str(nothing).endswith(".")
        else:
            assert style.rgba(figure)[1:] == (150, 120)


@pytest.mark.parametrize("seed", range(200, 220))
def test_export(seed, monkeypatch):
    monkeypatch.setattr("seemp_studio.documents.templating._context.Helpers.chart", lambda *_: None)
    assessment = Assessment(project_for(seed))
    for name in set(assessment.documents) - {"workbook", "package", "seemp1", "seemp2", "seemp3"}:
        content = written(document_tree(assessment, name, HouseStyle()), ("pdf", "docx")[seed % 2], print)
        assert not NOT_A_NUMBER.search(text_of(content)), name
    assert calculation_workbook(assessment, HouseStyle(), "000000").startswith(b"PK")
    assert not assessment.report_year or annual_workbook(assessment, HouseStyle(), "000000").startswith(b"PK")


@pytest.mark.parametrize("name", catalogue.CHARTS)
def test_a_chart_keeps_nothing_of_the_one_before(name):
    size = (5, 4, 30, style.LIGHT)
    for ship in ("ropax-shaft-generators", "imo-sample", "tanker-with-log", "tanker-with-log"):
        subject = [Member(example(ship))] if name.startswith("fleet") else Assessment(example(ship))
        with suppress(style.NothingToDrawError):
            same = catalogue.redraw(name, subject, *size) == style.rgba(catalogue.draw(name, subject, *size), True)
            assert same, ship


@pytest.mark.parametrize("tiny", [5e-324, 1e-306])
@pytest.mark.parametrize("name", ["imo-sample", "feeder-in-service"])
def test_a_number_next_to_zero_overflows_nothing(name, tiny):
    ship = example(name)
    for path, spec, value in fields(ship):
        if spec.kind is Kind.NUMBER and value and spec.low <= tiny:
            summary = Assessment(type_in(ship, path, str(tiny))).summary()
            assert not NOT_A_NUMBER.search(json.dumps(summary, ensure_ascii=False)), path
