import csv
from datetime import date

import pytest

from seemp_studio.model.log import stamp
from seemp_studio.model.values import TYPED
from seemp_studio.tables.files._sheets import sheet_from_text
from seemp_studio.tables.logs.books._merge import context_of, with_log
from seemp_studio.tables.logs.books._reader import read_log
from seemp_studio.tables.logs.columns._meanings import find_log_layout
from seemp_studio.tables.logs.columns.cell_text import with_cells
from seemp_studio.tables.logs.rows._result import Context
from tests.ships import DATA, printed, run, run_json, ship
from tests.tables.writers import WRITERS

BULK = ("--ship-type", "bulk_carrier", "--dwt", 81_200)
HEADER, *ROWS = csv.reader((DATA / "noon-reports.csv").read_text(encoding="utf-8").splitlines())


def read(text, context=None):
    sheet, context = sheet_from_text(text), context or Context()
    return read_log(sheet, find_log_layout(sheet, context.own_fuels, context.answers), context)


def sums(text, context=None):
    result = read(text, context)
    assert result.log, (result.problems, result.questions)
    return {key: round(sum(filter(None, column)), 6) for key, column in result.log.numbers.items()}


@pytest.mark.parametrize(
    "spelling",
    [
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%y",
        "%d-%b-%Y",
        "%B %d %Y",
        "%Y%m%d",
        "%Y-%m-%dT12:00:00Z",
        "%a %d %b %Y 12:00",
        "%m/%d/%Y 12:00 PM",
    ],
)
def test_any_ordinary_date_spelling(spelling, capsys, tmp_path):
    rows = [[date.fromisoformat(row[0]).strftime(spelling), *row[1:]] for row in ROWS]
    (tmp_path / "log.txt").write_text(
        "\n".join("\t".join(row) for row in [["Noon reports"], [], [cell.upper() for cell in HEADER], *rows]),
        encoding="utf-16",
    )
    (year,) = run_json(capsys, "cii", tmp_path / "log.txt", *BULK)
    assert (year["attained"], year["distance_nm"], year["findings"]) == (printed("3.669"), 71_623, [])


@pytest.mark.parametrize("suffix", WRITERS)
def test_workbooks(suffix, capsys, tmp_path):
    rows = [[date.fromisoformat(row[0]), *(float(cell or 0) for cell in row[1:5]), row[5]] for row in ROWS]
    WRITERS[suffix](tmp_path / f"log.{suffix}", [["Title"], HEADER, *rows, ["Total", 71_623]])
    assert run_json(capsys, "cii", tmp_path / f"log.{suffix}", *BULK)[0]["co2_t"] == pytest.approx(
        6466.48 * 3.114 + 375.47 * 3.206
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Date,Distance,HFO\n01/02/2025,1,1\n02/03/2025,1,1", "Row 2, column A (Date): “01/02/2025” could be"),
        ("Date,Distance,HFO\n13/02/2025,1,1\n02/14/2025,1,1", "day first and others the month"),
        ("Date,Distance,HFO\n2025-01-01,1,1\n2025-02-30,1,1", "Row 3, column A"),
        ("Date,Distance,HFO\n2025-01-01,1,1\n,2,2", "date is missing"),
        ("Date,Distance,HFO\n2025-01-01,1,nan", "Row 2, column C (HFO): “nan” is not a number"),
        ("Date;Distance;HFO\n2025-01-01;1;1,250", "could be 1.25 or 1250"),
        ("Date,Distance,HFO\n2025-01-01,1,2,5", "more cells than the header"),
        ("Date,Distance,HFO (m3)\n2025-01-01,1,2", "cannot be converted to t"),
        ("Date,Distance,HFO,HFO\n2025-01-01,1,2,3", "means the same as"),
        ("Date,Distance,HFO ROB\n2025-01-01,1,2", "No column is headed as fuel consumption"),
        ("Date,Distance,HFO,Total fuel (t)\n2025-01-01,1,2,9", "not the sum"),
        ("IMO,Date,Distance,HFO\n1,2025-01-01,1,2\n2,2025-01-01,1,2", "rows are for IMO 1, 2"),
    ],
)
def test_nothing_is_imported_while_a_cell_is_in_doubt(text, said):
    result = read(text)
    assert result.log is None
    assert said in str(result.problems[0])


def test_stock_bunkering_and_lubricants_are_never_consumption():
    header = (
        "Date,Dist,Distance to go,HFO cons,HFO ROB,MGO remaining (t),Bunkered HFO (t),Lube oil cons (t),Fresh "
        "water (t),Cargo (t),CO2 (t)"
    )
    assert sums(f"{header}\n2025-01-01,300,900,25,800,90,500,1,12,40000,78") == {
        "distance": 300,
        "cargo": 40_000,
        "burnt:all:hfo": 25,
    }


def test_consumers_totals_and_group_headings():
    assert sums("Date,Dist,M/E HFO,AE1 HFO,AE2 HFO,Aux boiler MGO (kg),Total HFO\n2025-01-01,300,20,1,2,500,24") == {
        "distance": 300, "burnt:main:hfo": 20, "burnt:auxiliary:hfo": 3, "burnt:boiler:mgo": 0.5, "burnt:all:hfo": 1,
    }  # fmt: skip
    assert sums(",,Consumption,,ROB,\nDate,Dist,HFO,MGO,HFO,MGO\n2025-01-01,300,20,1,800,90") == {
        "distance": 300,
        "burnt:all:hfo": 20,
        "burnt:all:mgo": 1,
    }


@pytest.mark.parametrize(
    "heading", ["VLSFO", "ME VLSFO cons. [MT]", "B30 (t)", "Bio diesel (t)", "Mystery (t)", "Fuel consumption", "LPG"]
)
def test_an_unknown_fuel_is_put_to_the_user(heading):
    result = read(f"Date,Distance,HFO,{heading}\n2025-01-01,300,1,20")
    assert (result.log, result.problems, len(result.questions)) == (None, [], 1)


def test_the_command_line_asks_about_a_fuel_and_takes_the_answer(capsys, tmp_path):
    (tmp_path / "log.csv").write_text("Date,Distance,VLSFO (t)\n2025-01-01,300,20")
    code, out, err = run(capsys, "cii", tmp_path / "log.csv", *BULK)
    assert (code, out, '--fuel "VLSFO=hfo"' in err) == (2, "", True)
    for answer, cf in (("lfo", 3.151), ("3.2", 3.2)):
        assert run_json(capsys, "cii", tmp_path / "log.csv", *BULK, "--fuel", f"vlsfo={answer}")[0][
            "co2_t"
        ] == pytest.approx(20 * cf)


OVD = "imo,date_utc,time_utc,time_since_previous_report,distance,"


def test_log_abstract_rules():
    text = (
        f"{OVD}ME_Consumption_M,AE_Consumption_O,AE_Consumption_O_type,DP_Consumption_MGO,DPP_Cargo_Pump_Consumption_MGO,"
        "Reefer_Work,Reefer_SFOC,Reefer_Fuel_Type,Voyage_Type,Time_Elapsed_Ice\n"
        "1,2026-01-01,12:00,24,999,9,,,,,,,,,\n"
        "1,2026-01-01,12:00,24,300,50,2,MGO,3,1,1000,200,MGO,STS,23\n"
        "1,2026-01-02,12:00,24,100,10,,,,,,,,,24\n"
        "2,2026-01-02,12:00,24,777,77,,,,,,,,,"
    )
    assert sums(text, Context(imo="1")) == {
        "distance": 400,
        "sts": 1,
        "ice": 1,
        "burnt:main:methanol": 60,
        "burnt:auxiliary:mgo": 2,
        "deduct:others:mgo": 1,
        "deduct:reefer:mgo": 0.2,
    }
    assert stamp(read(text, Context(imo="1")).log.start[0]) == "2025-12-31 12:00"


def test_consumption_by_delivery_note_needs_the_notes_fuel():
    text = f"{OVD}ME_Consumption,ME_Fuel_BDN\n1,2026-01-02,12:00,24,300,20,A-17"
    assert read(text).questions == ["A-17"]
    project = ship(operation={"bunkers": [{"fuel": "LFO", "note": "A-17"}]})
    assert sums(text, context_of(project))["burnt:main:lfo"] == 20


@pytest.mark.parametrize(
    ("columns", "cells", "period"),
    [
        ("Date", "2025-12-31 24:00", ("2025-12-31 23:59",) * 2),
        ("Date", "2025-01-01T01:00+02:00", ("2024-12-31 23:00",) * 2),
        ("Date", "45658", ("2025-01-01 00:00", "2025-01-02 00:00")),
        ("From,To", "2025-01-01,2025-01-31", ("2025-01-01 00:00", "2025-02-01 00:00")),
        ("From,To", "2025-01-01 00:00,", ("2025-01-01 00:00", "2025-01-02 00:00")),
        ("Date,Time", "2025-01-01,0800", ("2025-01-01 08:00",) * 2),
    ],
)
def test_the_period_of_a_row(columns, cells, period):
    log = read(f"{columns},Distance,HFO\n{cells},1,1").log
    assert (stamp(log.start[0]), stamp(log.end[0])) == period


def test_importing_twice_counts_once_and_keeps_the_users_notes_and_answers():
    text, answers = "Date,Distance,VLSFO\n2025-01-01,300,20\n2025-01-03,300,20", {"fuel:vlsfo": "lfo"}
    project = with_log(ship(), read(text, Context(answers=answers)).log, answers)
    project = project.but(
        operation=project.operation.but(log=with_cells(project.operation.log, [(1, "gap", "Logbook")], TYPED))
    )
    assert with_log(project, read(text, context_of(project)).log, {}) == project
    later = with_log(project, read("Date,Distance,HFO\n2025-01-02,1,2\n2025-01-03,5,6").log, {}).operation.log
    assert (later.numbers["distance"], later.numbers["burnt:all:lfo"], later.texts["gap"]) == (
        (300, 1, 5),
        (20, None, None),
        ("", "", "Logbook"),
    )
