"""Power tables with a number of units, and curves as reports print them."""

import pytest

from seemp_studio.model.design._machinery import SfcPoint
from seemp_studio.model.design._speed import CurvePoint
from seemp_studio.tables.files._sheets import sheet_from_text
from seemp_studio.tables.lists._records import find_layout, is_headed, power_kind_of, read_records, upright
from tests.ships import run, run_json


@pytest.fixture
def ept(capsys, tmp_path):
    def read(headings, *rows, runner=run_json):
        lines = [f"Group,Consumer,{headings},Load factor,Duty factor,Time factor", *(f"C,Pump,{row}" for row in rows)]
        (tmp_path / "loads.csv").write_text("\n".join(lines), encoding="utf-8")
        return runner(capsys, "ept", tmp_path / "loads.csv", "--generator-efficiency", "0.95")

    return read


def warnings(result):
    return " ".join(finding["message"] for finding in result["findings"] if finding["severity"] == "warning")


@pytest.mark.parametrize(
    "headings",
    [
        "No. of sets running,Rated power (kW) per set",
        "Units in use,Unit power [kW]",
        "Nos. working,Input power each (kW)",
        "Qty running,Pr (kW)",
    ],
)
def test_each_running_unit_counts(ept, headings):
    result = ept(headings, "2,50,0.8,1,1", "4,15,0.9,1,1", "0,70,0.9,1,1")
    assert (result["total_load_kw"], warnings(result)) == (pytest.approx(2 * 50 * 0.8 + 4 * 15 * 0.9), "")


def test_installed_units_count_with_their_duty_factor(ept):
    result = ept("Qty,Rated power (kW)", "3,50,0.9,2/3,1")
    assert (result["total_load_kw"], warnings(result)) == (pytest.approx(90), "")


@pytest.mark.parametrize(
    ("row", "said"),
    [("2,1,50,1,0.5,1", "taken off twice"), ("2,,50,1,1,1", "all 2 units count"), ("1,2,50,1,1,1", "only 1 are")],
)
def test_standby_units_are_allowed_for_once(ept, row, said):
    assert said in warnings(ept("Installed,Running,Rated power (kW)", row))


@pytest.mark.parametrize(
    ("headings", "said"),
    [
        ("Stk,Rated power (kW)", "(Stk): it may be a number of units"),
        ("No.,Rated power (kW)", "(No.): it may be a number of units"),
        ("Qty,Total rated power (kW)", "it is the power of all units"),
    ],
)
def test_a_column_that_may_count_units_stops_the_sum(ept, headings, said):
    code, _, error = ept(headings, "2,50,1,1,1", "2,15,1,1,1", "1,9,1,1,1", runner=run)
    assert (code, said in error) == (2, True)


@pytest.mark.parametrize("heading", ["Deck", "No.", "Line"])
def test_row_numbers_and_decks_count_nothing(ept, heading):
    assert ept(f"{heading},Pr (kW)", "1,50,1,1,1", "2,15,1,1,1")["total_load_kw"] == 65


def test_a_load_that_is_not_applicable_is_left_out_and_named(ept):
    result = ept("Pr (kW)", "100,n/a,1,1", "10,1,1,1")
    assert (result["total_load_kw"], "leaves its load out: row 2" in str(result["findings"])) == (10, True)


def test_factors_in_per_cent_without_the_sign(ept):
    assert ept("Pr (kW)", "100,90,50,100", "10,80,100,100")["total_load_kw"] == pytest.approx(53)


def read(text, section=CurvePoint):
    sheet = upright(sheet_from_text(text), section)
    return read_records(sheet, find_layout(sheet, section), section)


def test_a_curve_across_the_page():
    points = read("Model test, laden\nSpeed (kn)\t12\t13\t14\nPB (kW)\t4100\t5300\t6900\nrpm\t80\t87\t95").rows
    assert [(point.speed_kn, point.power_kw) for point in points] == [(12, 4100), (13, 5300), (14, 6900)]


def test_sfc_across_the_page_with_a_column_of_units():
    points = read("Load\t%\t25\t50\t75\nSFOC\tg/kWh\t180.2\t172.5\t169.4", SfcPoint).rows
    assert [(point.load_pct, point.sfc) for point in points] == [(25, 180.2), (50, 172.5), (75, 169.4)]


TANK_TEST = "Vs\tPE\tPD\tN\n[kn]\t[kW]\t[kW]\t[1/min]\n12\t2900\t4000\t80\n13\t3750\t5200\t87"


def test_a_tank_tests_powers_are_never_taken_for_brake_power():
    sheet = sheet_from_text(TANK_TEST)
    layout = find_layout(sheet, CurvePoint)
    assert (layout.meanings, power_kind_of(layout)) == (("speed_kn", None, "power_kw", None), "delivered")
    effective = layout.meaning(2, None).meaning(1, "power_kw")
    assert "effective power" in str(read_records(sheet, effective, CurvePoint).unusable[0])


@pytest.mark.parametrize(
    ("text", "headed"),
    [(TANK_TEST, True), ("Fart\tEffekt\n12\t4000\n13\t5200", True), ("12\t4000\n13\t5200\n14\t6900", False)],
)
def test_which_pasted_blocks_bring_headings(text, headed):
    assert is_headed(sheet_from_text(text), CurvePoint) is headed


@pytest.mark.parametrize(
    ("heading", "cells"), [("Number", ("2", "3")), ("Inst/Run", ("3/2", "1/1")), ("Stück", ("2.0", "1.0"))]
)
def test_counts_in_other_forms_are_not_passed_over(ept, heading, cells):
    assert "number of units" in ept(f"{heading},Pr (kW)", *(f"{cell},50,1,1,1" for cell in cells), runner=run)[2]
