import csv
import io
import zipfile

import pytest
from hypothesis import given, strategies as st

from seemp_studio.errors import InputError
from seemp_studio.model.design._machinery import SfcPoint
from seemp_studio.model.design._speed import CurvePoint
from seemp_studio.model.operation import BunkerEntry
from seemp_studio.tables.files import _sheets as sheets
from seemp_studio.tables.files._sheets import read_sheets, sheet_from_text
from seemp_studio.tables.lists._opening import Hints, open_table
from seemp_studio.tables.lists._records import find_layout, read_records
from seemp_studio.tables.logs.books._bunker_forms import one_entry_a_row
from seemp_studio.tables.logs.books._merge import with_bunkers
from seemp_studio.tables.logs.books._reader import read_log
from seemp_studio.tables.logs.columns._meanings import find_log_layout
from seemp_studio.tables.logs.rows._result import Context
from tests.ships import DATA, run, run_json, ship
from tests.tables.writers import WRITERS

POINTS = [CurvePoint(speed_kn=11.5, power_kw=4650), CurvePoint(speed_kn=14, power_kw=10_250.5)]


def read(text, section=CurvePoint):
    sheet = sheet_from_text(text)
    return read_records(sheet, find_layout(sheet, section), section)


def read_path(path, section=CurvePoint):
    return read_records(*open_table(path, lambda sheet: find_layout(sheet, section), Hints()), section)


@pytest.mark.parametrize(
    "text",
    [
        "speed_kn,power_kw\n11.5,4650\n14,10250.5",
        "SPEED [kn];POWER [kW]\r\n11,5;4.650\r\n14;10.250,5\r\n",
        'Curve, loaded\n\nPower (kW),Remark,Speed (knots)\n"4,650",a,11.5\n\n"10,250.5",,14\nTotal,,25.5\nTank test',
        "V\tPB\nkn\tMW\n11.5\t4.65\n14\t10.2505",
        "sep=|\nSpeed|Power\n 11.5 | 4 650 \n14|10'250.5*",
        "Speed    Power\n11.5  4650\n14  10250.5",
        "Speed in kn,Power in kW\n11.5,4650\nSpeed in kn,Power in kW\n14,10250.5",
    ],
)
def test_ordinary_variants_give_the_clean_result(text):
    records = read(text)
    assert (records.rows, records.problems) == (POINTS, [])


@pytest.mark.parametrize("suffix", WRITERS)
def test_workbooks(suffix, tmp_path):
    path = tmp_path / f"curve.{suffix}"
    WRITERS[suffix](path, [["Model test"], [], ["Speed (kn)", "Power (kW)"], [11.5, 4650], ["14", "10250,5"]])
    assert read_path(path).rows == POINTS


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8-sig", "Şişli"),
        ("utf-16", "Ёж"),
        ("utf-16-le", "Ωμέγα"),
        ("cp1252", "Société Générale"),
        ("cp1251", "Академик Королёв, теплоход"),
    ],
)
def test_encodings(encoding, name, tmp_path):
    (tmp_path / "t.csv").write_bytes(f"name;note\n{name};x\n".encode(encoding))
    assert read_sheets(tmp_path / "t.csv")[0].rows[1][0] == name


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Speed;Power\n14;120,000", "Row 2, column B (Power): “120,000” could be 120 or 120000"),
        ("Speed,Power\n14,lots", "Row 2, column B (Power): “lots” is not a number"),
        ("Speed,Power (bhp)\n14,9000", "cannot be converted to kW"),
        ("Speed,Power,Power\n14,9000,9100", "means the same as"),
        ("Speed,Power\n14,5,9000", "more cells than the header"),
        ("Colour,Shape\nred,round", "No column is headed"),
    ],
)
def test_what_is_ambiguous_is_named_and_not_guessed(text, said):
    assert said in " ".join(map(str, read(text).problems))


def test_a_bad_cell_is_kept_as_typed():
    assert read("Speed,Power\n14,lots").rows[0].unread == {"power_kw": "lots"}


def test_a_workbooks_per_cent_format():
    assert [point.load_pct for point in read("Load,SFOC\n0.25,178\n1,170", SfcPoint).rows] == [25, 100]


POWER_TABLE = """LOAD BALANCE\t\tHULL "7"
id\tLoad group\tLoad description\tLoad mechanical rated power "Pm" [kW]\tLoad electric motor efficiency "a" [%]\t\
Load Rated electric power "Pr" [kW]\tservice factor of load "kl" [%]\tservice factor of duty "kd" [%]\t\
service factor of time "kt" [%]\tservice total factor of use "ku" [%]\tLoad necessary power "Pload" [kW]\tNote\t
1\tA\tTotal flooding panel\tn.a.\tn.a.\t10*\t1\t1\t1*\t1\t10\t*always\t
2\tA\tBallast pump\t46\t0.92\t50\t0.9\t0.5\t1\t0*\t0\t\t
3\tB\tMotor fan\t19\t0.95\t20\t0.9\t1\tn.a.\tn.a.\tn.a.*\t\t
4\tF\tChiller\t285\t0.95\t\t1\t2/3*\t1\t0.667\t200\t\t
5\tH\tLift\tn.a.\tn.a.\t40\t0.5\t1\t0.25\t0.125\t0.9\t\t
\t\t\t\t\t\t\t\t\tΣPload=\t210.9\t\t
"""


def test_a_power_table_with_the_quirks_of_imos_example(capsys, tmp_path):
    (tmp_path / "loads.tsv").write_text(POWER_TABLE, encoding="utf-8")
    result = run_json(capsys, "ept", tmp_path / "loads.tsv", "--generator-efficiency", "0.86")
    assert (result["total_load_kw"], result["p_ae"]) == pytest.approx((10 + 200 + 5, 250))
    assert [finding["message"][:7] for finding in result["findings"] if finding["severity"] == "warning"] == [
        "Load 2:",
        "Load 5:",
    ]


def test_factors_in_real_per_cent(capsys, tmp_path):
    (tmp_path / "loads.csv").write_text(
        "Description,Pr (kW),kl (%),kd (%),kt (%)\nPump,100,90,50,100\nDoor,100,100,100,1"
    )
    assert run_json(capsys, "ept", tmp_path / "loads.csv", "--generator-efficiency", "1")[
        "total_load_kw"
    ] == pytest.approx(46)


def test_a_load_without_a_factor_stops_the_sum(capsys, tmp_path):
    (tmp_path / "loads.csv").write_text("Description,Pr,kl,kd,kt\nPump,100,0.9,,1")
    code, _, err = run(capsys, "ept", tmp_path / "loads.csv", "--generator-efficiency", "0.9")
    assert (code, "Load 1: Enter “kd”" in err) == (2, True)


IMO_BUNKER_FORM = """Date of Operations (dd/mm/yyyy),Fuel Oil Type/Mass(MT),,,Descriptions
,DO/GO,LFO,HFO,
1 BDN,,,,
02/05/2023,,,150,
10/12/2023,20,,300,Last call
Annual Supply Amount,20,0,450,
2 Correction for the tank oil remainings,,,,
01/01/2023,,,400,
31/12/2023,,,200,
"""


def test_imos_bunker_summary_is_read_and_counts_once():
    sheet = one_entry_a_row(sheet_from_text(IMO_BUNKER_FORM))
    rows = read_records(sheet, find_layout(sheet, BunkerEntry), BunkerEntry).rows
    assert [(str(row.on), row.movement, row.fuel, row.mass_t) for row in rows] == [
        ("2023-05-02", "delivery", "hfo", 150),
        ("2023-12-10", "delivery", "mgo", 20),
        ("2023-12-10", "delivery", "hfo", 300),
        ("2023-01-01", "opening", "hfo", 400),
        ("2023-12-31", "closing", "hfo", 200),
    ]
    assert len(with_bunkers(with_bunkers(ship(), rows), rows).operation.bunkers) == 5


def test_limits_are_refused_quickly(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "LIMIT_UNPACKED_MB", 1)
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 2_000_000)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        read_sheets(tmp_path / "packed.xlsx")
    with pytest.raises(InputError, match="too large"):
        sheet_from_text("a," * 3000 + "\n1,2")


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("damaged")
    texts = [
        (DATA / name).read_bytes()[:900]
        for name in ("noon-reports.csv", "imo-data-summary.csv", "ovd-log-abstract.csv")
    ]
    for suffix in ("xlsx", "xls", "ods"):
        WRITERS[suffix](folder / f"t.{suffix}", list(csv.reader(io.StringIO(texts[0].decode()))))
    return folder / "damaged", [*texts, POWER_TABLE.encode(), *(path.read_bytes() for path in sorted(folder.iterdir()))]


@given(st.data())
def test_damage_is_answered_only_with_the_readers_own_error(samples, data):
    path, contents = samples
    content = bytearray(data.draw(st.sampled_from(contents)))
    for _ in range(3):
        at = data.draw(st.integers(0, len(content)))
        content[at : at + data.draw(st.integers(0, 12))] = data.draw(
            st.sampled_from([b"", b",", b"\n", b'"', b"\xff", b"\x00", b"-", b"1e999", b":", b";"])
        )
    path.write_bytes(content)
    try:
        found = read_sheets(path)
    except InputError as error:
        assert "damaged" in str(error) or path.name in str(error)
        return
    for sheet in found:
        log, records = (
            read_log(sheet, find_log_layout(sheet), Context()),
            read_records(sheet, find_layout(sheet, BunkerEntry), BunkerEntry),
        )
        assert log.log or log.problems or log.questions
        assert records.rows or records.problems


@pytest.mark.parametrize("last", ["2570.5,,,,Total", "2570.5,Sum of all=,,,"])
def test_a_total_is_skipped_wherever_its_label_stands_and_the_bdn_wins_over_remarks(last):
    sheet = sheet_from_text(f"Mass (t),Remarks,BDN,Fuel,Date\n2570.5,late,A1,HFO,2025-01-14\n{last}")
    records = read_records(sheet, find_layout(sheet, BunkerEntry), BunkerEntry)
    assert ([(row.mass_t, row.note) for row in records.rows], records.problems) == ([(2570.5, "A1")], [])


@pytest.mark.parametrize("written", ["45671", "45671.6", "2025-01-14 14:30", "14/01/2025 2:30 PM"])
def test_a_bunker_date_may_be_a_day_count_or_have_a_time(written):
    records = read(f"Date,Fuel,Mass (t)\n{written},HFO,800", BunkerEntry)
    assert ([str(row.on) for row in records.rows], records.problems) == (["2025-01-14"], [])
