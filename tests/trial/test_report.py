import zipfile
from datetime import date
from io import BytesIO

import pytest

from seemp_studio.charts import catalogue, style
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.layout import tree
from seemp_studio.documents.workbook import calculation_workbook
from seemp_studio.model.design._speed import Route
from seemp_studio.review.assessment import Assessment
from tests.ships import edited, example, messages
from tests.trial.trials import changed, worked


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    monkeypatch.setattr("seemp_studio.documents.templating._context.Helpers.chart", lambda *_: None)


def report(project, name="trial"):
    document, lines = document_tree(Assessment(project), name, HouseStyle()), []
    for block in document.blocks:
        rows = [[cell.runs for cell in row] for row in block.rows] if isinstance(block, tree.Table) else []
        lines += [" | ".join(map(tree.text_of, row)) for row in rows or [[getattr(block, "runs", [])]]]
    return "\n".join(lines), document.draft


def test_the_report_shows_each_step_of_each_run():
    text, draft = report(worked())
    assert not draft
    for line in (
        "after the methods of ISO 15016",
        "3 | 5, 6 | 6,750 | 75.0 |",
        "1 | 10 ≥ 10 | 7.8 ≤ 13.8 | 1.20 ≤ 2.01 | 45 ≥ 28 | Within limits",
        "| 12.77 | 15.1 | 0.8680 | 44.12",
        "8 | 15.017 | −18.71 | 0.00 | −4.36 | −23.08 | 8,019.0 | 8,298.3",
        "5 | 3 | 4.00 | 13.43 | 0.107 | 13.323",
        "Viscosity of sea water | One source",
        "The mean ratio is 1.0299.",
        "14.13 knots",
    ):
        assert line in text


def test_other_methods_and_a_run_left_out_are_reported():
    table = [{"angle": 0, "coefficient": 0.8}, {"angle": 180, "coefficient": -0.7}]
    methods = {"edition": "iso_2015", "midship_m2": 350, "wind": "table", "coefficients": table, "current": "means"}
    text, _ = report(worked(runs={1: {"left_out": "<b>Helm</b>"}}, waves="stawave_2", gyradius=0.25, **methods))
    for words in ("Run 1 is left out of the analysis: <b>Helm</b>.", "Lackenby", "STAWAVE-2 gives", "exponent 1/7"):
        assert words in text


def test_runs_that_cannot_be_analysed_make_a_draft_that_says_why():
    text, draft = report(worked(eta_d=None))
    assert draft
    assert "The direct power method needs “Propulsive efficiency”." in text


def test_a_report_with_required_data_blank_is_a_draft():
    feeder = example("feeder-in-service")
    for number in (2, 3):
        feeder = changed(feeder, f"speed.in_service.runs.{number}", wind_kn=None)
    assert "“Relative wind” for runs 3, 4" in messages(Assessment(feeder).document_findings("trial"), "error")
    assert "Witnessed by" in messages(Assessment(worked({"witness": ""})).document_findings("trial"), "error")


def test_in_service_runs_are_analysed_like_a_sea_trials():
    trial = worked().speed.trial_eexi.model_dump(exclude_defaults=True)
    runs = [
        {key: value for key, value in run.items() if key not in ("wind_ms", "wave_from")}
        | {"wind_kn": run["wind_ms"] * 3600 / 1852, "wave_to": run["wave_from"] + 180}
        for run in trial["raw_runs"]
    ]
    shared = {key: value for key, value in trial.items() if key.endswith(("_m", "_c", "_t", "_hpa", "_density"))}
    methods = trial["analysis"] | {"corrections": "calculated", "current": "iterative"}
    project = changed(worked(), "speed.in_service", runs=runs, analysis=methods, **shared)
    assert Assessment(project).eexi.option(Route.IN_SERVICE).index.vref.value == pytest.approx(14.129, abs=0.003)
    assert "In-service performance monitoring reporting form" in report(project)[0]


@pytest.mark.parametrize("route", [Route.CALIBRATED, Route.APPROXIMATE])
def test_a_bad_point_stays_on_the_chart_and_is_ringed(route):
    project = edited(worked(), speed__route=route, speed__curves__0__points__3__power_kw=990.0)
    lines = catalogue.draw("power", Assessment(project), 6, 4, 50, style.LIGHT).axes[0].lines
    drawn = {line.get_label(): line.get_xydata().tolist() for line in lines}
    assert drawn["Doubtful point"] == [[12, 1000]]
    assert pytest.approx([12, 1000]) in drawn["EEXI 11.08 m"]


def test_the_corrections_of_a_run_add_up_to_its_corrected_power():
    lines = catalogue.draw("trial_corrections", Assessment(worked()), 6, 4, 50, style.LIGHT).axes[0].lines
    assert lines[0].get_ydata()[0] == pytest.approx(100 * (2015.4 / (0.99 * 2700) - 1), abs=0.01)


def test_a_slip_in_a_curve_that_is_only_shown_reaches_the_technical_file():
    project = edited(worked(), speed__route=Route.APPROXIMATE, speed__curves__0__points__3__power_kw=3474.4)
    assert "off the line" in messages(Assessment(project).document_findings("eexi"), "warning")


def test_a_final_eedi_file_carries_its_trial_and_the_corrected_curve():
    built = {"ship__contract_date": date(2024, 2, 1), "ship__keel_date": None, "ship__delivery_date": date(2026, 10, 1)}
    project = changed(changed(edited(worked(), **built), "eedi", prepare=True, stage="final"), "job", wanted=["eedi"])
    text, _ = report(project, "eedi")
    assert "Sea trial at the EEDI draught" in text
    assert "the mean ratio, 1.0299" in text
    assert "Brake power (kW) | 1,744.3" in text
    assert "14.13 knots" in report(project)[0]


def test_the_workbook_says_that_it_takes_the_corrected_points_as_inputs():
    with zipfile.ZipFile(BytesIO(calculation_workbook(Assessment(worked()), HouseStyle(), "000000"))) as book:
        assert any(
            b"Result of the speed trial analysis, taken as an input" in book.read(name) for name in book.namelist()
        )
