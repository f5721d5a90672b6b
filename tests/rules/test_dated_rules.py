"""A new resolution is a change of data alone. The resolutions here are invented."""

import shutil
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from seemp_studio.bundled import RESOURCES
from seemp_studio.charts import catalogue, style
from seemp_studio.cii.planning._ahead import Ahead, why_it_differs
from seemp_studio.cii.rating._rule_words import rule_words
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.content._fleet_report import FleetReport
from seemp_studio.errors import InputError
from seemp_studio.fleet.folder import list_folder
from seemp_studio.fleet.members import Member
from seemp_studio.model.storage import from_bytes, to_bytes
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.deadlines import deadlines
from seemp_studio.rules import Rule, _tables, all_rules, rule
from tests.documents.reading import exported, text_of
from tests.ships import messages, ship

LINE = 4745 * 81_200**-0.622
ATTAINED = 4500 * 3.114e6 / (81_200 * 60_000)
NEW = 'clause = "MEPC.900(99) table 2"\nstatus = "one source"\n'


def forget_the_rules():
    _tables._files.cache_clear()
    all_rules.cache_clear()


@pytest.fixture
def amend(tmp_path, monkeypatch):
    """Edits a copy of the rules: a new table at the end of cii.toml, or a line under another."""
    folder = shutil.copytree(RESOURCES / "rules", tmp_path / "resources" / "rules")
    monkeypatch.setattr(_tables, "RESOURCES", folder.parent)

    def edit(text, under=None, file="cii.toml"):
        before = (folder / file).read_text(encoding="utf-8")
        assert under is None or before.count(under) == 1
        after = before.replace(under, f"{under}\n{text}") if under else f"{before}\n{text}\n"
        (folder / file).write_text(after, encoding="utf-8")
        forget_the_rules()
        return folder

    yield edit
    forget_the_rules()


@pytest.fixture
def no_charts(monkeypatch):
    monkeypatch.setattr("seemp_studio.documents.templating._context.Helpers.chart", lambda *_, **__: None)


def amendment(amends, text, since=2030):
    return f'[new_{amends}]\n{NEW}amends = "{amends}"\nfrom = {since}\n{text}'


def vessel(kind="bulk_carrier", year=2025, first_year=2029, **operation):
    totals = {"year": year, "distance_nm": 60_000, "hours": 5000, "hfo_t": 4500}
    return ship(
        kind,
        81_200,
        particulars={"gt": 44_000},
        operation={"years": [totals], **operation},
        part3={"first_year": first_year, "main_pct": 80},
    )


def words(project, document):
    return " ".join(text_of(exported(project, document, "docx")).split())


def test_a_value_comes_with_its_own_clause_and_status():
    factors = rule("cii_reduction")
    assert factors.on(2026) == (11, "MEPC.338(76) table 1", "from the text")
    assert factors.on(2027) == factors.on(date(2027, 12, 31)) == (13.625, "MEPC.400(83)", "two sources")
    assert factors.on(2022) is factors.on(2031) is None


def test_the_released_ways_of_reading_a_rule_still_work():
    from seemp_studio.cii.required import FIRST_YEAR, LAST_SET_YEAR  # released path

    assert (FIRST_YEAR, LAST_SET_YEAR) == (2023, 2030)
    assert rule("cii_reduction").values == {"2023": 5, "2024": 7, "2025": 9, "2026": 11}
    assert all_rules()["cii_later_reduction"].values == {"2027": 13.625, "2028": 16.25, "2029": 18.875, "2030": 21.5}
    assert Rule("A clause", "unconfirmed", {"share": 1})["share"] == 1


@pytest.mark.parametrize(
    ("text", "under", "clause", "cited"),
    [
        ("2031 = 24", "2030 = 21.5", "MEPC.400(83)", "MEPC.338(76) and MEPC.400(83)"),
        (
            f'[cii_reduction_2031]\n{NEW}amends = "cii_reduction"\n2031 = 24',
            None,
            "MEPC.900(99) table 2",
            "MEPC.338(76), MEPC.400(83) and MEPC.900(99)",
        ),
    ],
    ids=["a line", "a table"],
)
def test_a_further_reduction_factor_reaches_everything(amend, no_charts, text, under, clause, cited):
    project = vessel()
    assert "IMO has set no reduction factor for 2031" in messages(Assessment(project).plan.findings)
    amend(text, under)
    assert rule("cii_reduction").on(2031).clause == clause

    # 2.876 is 0.903 of the required value: under the 0.94 of a B.
    rated = Assessment(vessel(year=2031)).cii.years[2031]
    assert (rated.required.value, rated.rating) == (pytest.approx(0.76 * LINE), "B")
    assessment = Assessment(project)
    assert (assessment.plan.years[-1].bands.required.value, assessment.plan.meets) == (pytest.approx(0.76 * LINE), True)
    assert [year.year for year in Ahead(assessment.cii).years] == list(range(2026, 2032))

    member = Member(project)
    assert (member.outline.unchanged[2031], member.outline.corrective_words) == ("B", "None to 2031")
    assert FleetReport([member]).years == list(range(2025, 2032))
    assert "CII outlook to 2031" in repr(document_tree(assessment, "client", HouseStyle(), members=[member]).blocks)

    for chart in ("bands", "outlook"):
        (axes,) = catalogue.draw(chart, assessment, 6, 3, 50, style.LIGHT).axes
        assert axes.get_xticks()[-1] == 2031

    part3, report = words(project, "seemp3"), words(project, "client")
    assert f"2031 {0.76 * LINE:.3f}" in part3 and f"2031 {0.76 * LINE:.3f} {ATTAINED:.3f} B" in report
    assert "CII outlook to 2031" in report and "no corrective actions fall due up to 2031" in report
    for printed in (part3, report):
        assert cited in printed and "has set no" not in printed and "to 2030" not in printed


def test_the_forms_and_the_released_constant_follow_the_last_year(amend):
    resources = amend("2031 = 24", "2030 = 21.5").parent
    script = (
        "import pathlib, sys, seemp_studio.bundled as bundled; bundled.RESOURCES = pathlib.Path(sys.argv[1])\n"
        "from seemp_studio.model.fields import specs; from seemp_studio.model.operation import Operation\n"
        "from seemp_studio.cii.required import LAST_SET_YEAR\n"
        "print(specs(Operation)['assumptions'].label, LAST_SET_YEAR)"
    )
    ran = subprocess.run(
        [sys.executable, "-c", script, resources], cwd=Path(__file__).parents[2], capture_output=True, text=True
    )
    assert ran.stdout.strip() == "Reduction factors after 2031 2031", ran.stderr


def test_a_saved_assumption_gives_way_to_the_factor_that_is_set_later(amend, no_charts):
    saved = to_bytes(vessel(assumptions=[{"year": 2031, "reduction_pct": 30}]))
    assert "The company assumes 30 %" in words(from_bytes(saved), "seemp3")
    amend("2031 = 24", "2030 = 21.5")
    assessment = Assessment(from_bytes(saved))
    assert assessment.plan.years[-1].bands.required.value == pytest.approx(0.76 * LINE)
    assert "IMO has set 24 % for 2031, which is used in place" in messages(assessment.findings, "warning")
    assert "The company assumes" not in words(assessment.project, "seemp3")


def test_a_later_resolution_revises_a_factor_and_may_leave_a_year_out(amend):
    amend(f'[revised]\n{NEW}amends = "cii_reduction"\n2030 = 23\n2032 = 28')
    assert [found and found.value for found in map(rule("cii_reduction").on, range(2029, 2033))] == [
        18.875,
        23,
        None,
        28,
    ]
    assert [year.year for year in Ahead(Assessment(vessel()).cii).years][-2:] == [2030, 2032]


def test_a_new_reference_line_and_new_boundaries_hold_from_their_year_for_their_type(amend, no_charts):
    amend(amendment("cii_reference", "bulk_carrier = [{ from = 0, a = 4000, c = 0.6 }]"))
    amend(amendment("cii_boundaries", "bulk_carrier = [{ from = 0, d = [0.8, 0.9, 1.1, 1.2] }]"))
    before, after, _ = (year.bands for year in Assessment(vessel()).plan.years)
    assert [one.value for one in before.boundaries] == pytest.approx(
        [d * 0.81125 * LINE for d in (0.86, 0.94, 1.06, 1.18)]
    )
    required = 0.785 * 4000 * 81_200**-0.6
    assert [one.value for one in after.boundaries] == pytest.approx([d * required for d in (0.8, 0.9, 1.1, 1.2)])
    assert "does not exceed (MEPC.354(78) and MEPC.900(99))" in words(vessel(), "seemp3")

    tanker = Assessment(vessel("tanker")).plan.years[1].bands
    assert tanker.required.value == pytest.approx(0.785 * 5247 * 81_200**-0.61)
    assert tanker.boundaries[0].name.clause == "MEPC.354(78) 4.6, table 1"


def test_a_changed_share_of_cargo_fuel_reaches_the_plan_and_its_text(amend, no_charts):
    amend(amendment("cii_corrections", "first_year = 2030\nshare = 0.4\nshare_step = 0.05"))
    project = vessel("tanker", corrections=[{"year": 2025, "claim": "boiler", "fuel": "hfo", "mass_t": 500}])
    expected = [ATTAINED * (1 - share * 500 / 4500) for share in (0.75 - 6 * 0.03, 0.4, 0.35)]
    assert [year.unchanged.value for year in Assessment(project).plan.years] == pytest.approx(expected)
    assert "each later year (from 2030, 40 % is deducted for 2030, and 5 points less" in words(project, "seemp3")
    later = project.but(part3=project.part3.but(first_year=2030))
    assert "because the corrections change with MEPC.900(99) table 2." in words(later, "seemp3")


def test_a_changed_reefer_power_acts_on_the_baseline_in_its_years(amend):
    amend(amendment("cii_corrections", "reefer_kw = 2"))
    claim = {"year": 2025, "claim": "reefer_days", "fuel": "hfo", "reefer_days": 10_000}
    before, after, _ = Assessment(vessel("containership", corrections=[claim], electric_sfoc=200)).plan.years
    for year, kw, share in ((before, 2.75, 0.57), (after, 2, 0.54)):
        assert year.unchanged.value == pytest.approx(ATTAINED * (1 - share * kw * 24 * 10_000 * 200e-6 / 4500))


def test_a_stricter_limit_for_biofuels_holds_from_its_year(amend):
    amend(amendment("biofuel", "highest_intensity = 15"))
    fame = {"name": "FAME", "basis": "biofuel", "certified": True, "share_pct": 100, "fossil": "mgo"}
    book = Assessment(vessel(fuels=[{**fame, "intensity": 20, "lcv_mj_kg": 37}])).cii.book
    assert [book.cf("FAME", year).value for year in (2029, 2030)] == pytest.approx([0.74, 3.206])


def test_a_moved_deadline_holds_from_the_data_of_its_year(amend, no_charts):
    amend(amendment("deadlines", "report = { month = 2, day = 15 }"))
    for today, due in ((date(2030, 1, 1), date(2030, 3, 31)), (date(2030, 7, 1), date(2031, 2, 15))):
        listed = deadlines(Assessment(vessel()), today)
        assert [one.due for one in listed if one.what.startswith("Report the data")] == [due]
    assert "by 31 March (from 2030, 15 February) of the following year" in words(vessel(), "seemp3")


def test_an_amendment_from_a_day_holds_from_that_day_and_for_the_years_that_begin_after(amend):
    amend(amendment("cii_corrections", "sts_voyage_nm = 500", since="2030-07-01"))
    read = [
        rule("cii_corrections").at(when, "sts_voyage_nm").value
        for when in (date(2030, 6, 30), date(2030, 7, 1), 2030, 2031)
    ]
    assert read == [600, 500, 600, 500]


def test_a_further_eedi_phase_is_found_from_the_ship_s_dates(amend):
    phase_3 = "phase_3 = { contract = 2025-01-01, keel = 2025-07-01, delivery = 2029-01-01 }"
    folder = amend(
        "phase_4 = { contract = 2030-01-01, keel = 2030-07-01, delivery = 2034-01-01 }", phase_3, "required.toml"
    )
    path = folder / "required.toml"
    path.write_text(
        path.read_text(encoding="utf-8")
        .replace("[0, 10, 20, 30]", "[0, 10, 20, 30, 40]")
        .replace("[0, 30]]", "[0, 30], [0, 40]]"),
        encoding="utf-8",
    )
    for ordered, percent in (("2029-12-31", 30), ("2030-01-01", 40)):
        eedi = Assessment(ship(particulars={"contract_date": ordered}, eedi={"prepare": True})).eedi
        assert eedi.required.value == pytest.approx((1 - percent / 100) * 961.79 * 150_000**-0.477)


def test_a_fleet_s_kept_figures_are_dropped_when_a_rule_changes(amend, tmp_path):
    (tmp_path / "ship.seemp").write_bytes(to_bytes(vessel()))
    assert list_folder(tmp_path)[0].outline.corrective_words == "None to 2030"
    amend("2031 = 24", "2030 = 21.5")
    assert list_folder(tmp_path)[0].outline.corrective_words == "None to 2031"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"[new]\n{NEW}2031 = 24", "must name the rule that it “amends”"),
        (f'[new]\n{NEW}amends = "cii_reduction"\n2031 = "24 %"', "needs a number for 2031"),
        ('[new]\namends = "cii_reduction"\n2031 = 24', "needs a clause"),
        (f'[new]\n{NEW}amends = "biofuel"\nhighest_intensity = 15', "“from” which it applies"),
        (amendment("biofuel", "highest_intensity = 15", since='"soon"'), "a year or a date"),
        (amendment("cii_reference", "bulker = []"), "sets “bulker”"),
        (amendment("fuels", "hfo = { cf = 3 }"), "the rules that are read by date are"),
        (amendment("deadlines", "report = { month = 2, day = 29 }"), "a day that every year has in “report”"),
        (amendment("cii_boundaries", "tanker = [{ from = 0, d = [0.8, 0.9, 1.1] }]"), "a list of 4 numbers"),
        (amendment("cii_reference", "tanker = [{ from = 0, a = 5100 }]"), "the entries from, a, c"),
        (amendment("cii_reference", "tanker = [{ from = 0, a = 1, c = 1, capacty = 5 }]"), "the entries from, a, c"),
        (amendment("cii_reference", "tanker = [{ from = 9000, a = 5100, c = 0.6 }]"), "beginning at 0"),
        (amendment("cii_reference", "tanker = { from = 0, a = 5100, c = 0.6 }"), "a list of rows"),
        (amendment("cii_corrections", 'share = "75 %"'), "a number in “share”"),
        (f"[fuels]\n{NEW}", "stands in two files"),
        ("2031 = 24 %", "cii.toml cannot be read"),
    ],
)
def test_an_entry_that_nothing_would_read_is_refused(amend, text, said):
    amend(text)
    with pytest.raises(InputError, match=said):
        all_rules()


def test_a_company_s_template_that_calls_the_outlook_by_its_released_name_still_prints(tmp_path, no_charts):
    (tmp_path / "client").mkdir()
    (tmp_path / "client" / "document.html").write_text(
        '{% extends "shared/base.html" %}{% import "client/carbon.html" as questions with context %}'
        "{% block body %}{{ questions.outlook_to_2030(client_report(assessment)) }}{% endblock %}"
    )
    printed = document_tree(Assessment(vessel()), "client", HouseStyle(template_folder=str(tmp_path)))
    assert "CII outlook to 2030" in repr(printed.blocks)


def test_the_standard_texts_give_a_rule_that_changes_within_the_plan(amend):
    amend(amendment("cii_corrections", "reefer_kw = 2\nshare_step = 0"))
    found = rule_words(range(2029, 2032))
    assert found["reefer_power"] == "2.75 kW (from 2030, 2 kW)"
    assert found["deducted_share"].endswith("3 points less for each later year (from 2030, 75 % is deducted)")


@pytest.mark.parametrize(("year", "amended"), [(2025, True), (2027, False)])
def test_a_cii_that_differs_names_the_resolution_that_came_between(amend, year, amended):
    amend(amendment("cii_corrections", "share = 0.5", since=2027))
    claim = {"year": year, "claim": "boiler", "fuel": "hfo", "mass_t": 900}
    ahead = Ahead(Assessment(vessel("tanker", year, corrections=[claim])).cii)
    assert ("MEPC.900(99)" in why_it_differs(ahead.base, ahead.years[-1])) is amended
