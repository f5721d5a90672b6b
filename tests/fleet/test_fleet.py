import csv
import gc
import pickle
from unittest.mock import Mock

import pytest
from python_calamine import CalamineWorkbook

from seemp_studio.charts import catalogue, style
from seemp_studio.compat._outlook import corrective_ahead
from seemp_studio.fleet.members import Member, sister_of
from seemp_studio.fleet.overview import two_digits
from seemp_studio.fleet.summaries import summaries
from seemp_studio.fleet.table import read_fleet_file
from seemp_studio.model.storage import load, save
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.states import state_of
from seemp_studio.tables.lists._opening import Hints
from tests.documents.reading import text_of
from tests.ships import DATA, edited, example, run, run_json, ship
from tests.strategies import HOSTILE

FLEET = DATA / "fleet.csv"


def table(tmp_path, text):
    (tmp_path / "fleet.csv").write_text(text, encoding="utf-8")
    return tmp_path / "fleet.csv"


def test_a_bad_row_gets_an_error_and_the_others_are_calculated(capsys, tmp_path):
    rows = (
        "name,ship_type,dwt,mcr_kw,year,distance_nm,hfo_t,vlsfo_t\nTotal "
        "Spirit,Bulker,80000,9000,,,,\nB,submarine,1,2,,,,\nC,tanker,x,9000,,,,\nD,,,,,,,\nE,tanker,50000,9000,2025,9,1,5"
    )
    good, *bad = run_json(capsys, "fleet", table(tmp_path, rows))
    assert good["eexi"]["p_me"] == 6750
    assert [ship["eexi"]["attained"] for ship in bad] == [None] * 4
    for summary, said in zip(
        bad, ("Row 3, column B", "Row 4, column C", "Ship type", "“vlsfo_t” is not a known fuel"), strict=True
    ):
        assert any(finding["severity"] == "error" and said in finding["message"] for finding in summary["findings"])


def test_optional_columns(capsys, tmp_path):
    rows = (
        "name,ship_type,dwt,gt,mcr_kw,propulsion,high_speed,ice_class,motor_efficiency,generator_efficiency,sfc_me,p_ae_kw,trial_speed_kn,trial_power_kw,year,distance_nm,mgo_t\n"
        "Cruise,cruise ship,12000,160000,40000,diesel-electric,,,0.945,0.974,185,16200,22.5,30000,,,\n"
        "Fast,Ro-pax,900,8000,30000,,yes,,,,,,,,2023,50000,9000\n"
        "Ice,containership,20000,18000,12000,,,1A,,,,,,,,,\n"
        "Plain,containership,20000,18000,12000,,,,,,,,,,,,"
    )
    cruise, fast, ice, plain = run_json(capsys, "fleet", table(tmp_path, rows))
    assert cruise["eexi"]["attained"] == pytest.approx(8.039, abs=1e-3)
    assert fast["cii"][0]["required"] == pytest.approx(0.95 * 4196 * 8000**-0.46)
    assert plain["eexi"]["attained"] / ice["eexi"]["attained"] == pytest.approx(1.05 * (1.0099 + 95.1 / 20_000))


def test_created_projects_give_the_tables_figures_and_overwrite_nothing(capsys, tmp_path):
    (tmp_path / "aframax.seemp").write_text("someone's work")
    from_table = {ship["name"]: ship["eexi"] for ship in run_json(capsys, "fleet", FLEET, "--create", tmp_path)}
    assert (tmp_path / "aframax.seemp").read_text() == "someone's work"
    from_folder = {ship["name"]: ship for ship in run_json(capsys, "fleet", tmp_path)}
    assert "damaged" in from_folder.pop("aframax.seemp")["findings"][0]["message"]
    assert {name: ship["eexi"] for name, ship in from_folder.items()} == from_table


def test_a_name_stays_text_and_cannot_steer_a_file(capsys, tmp_path):
    names = [*HOSTILE, "CON"]
    source = table(tmp_path, "name,ship_type,dwt,mcr_kw\n" + "".join(f"{name},tanker,50000,9000\n" for name in names))
    out = tmp_path / "out"
    for options in (
        ("--create", out, "--table", tmp_path / "t.csv"),
        ("--table", tmp_path / "t.xlsx", "--report", tmp_path / "r.pdf"),
    ):
        assert run(capsys, "fleet", source, *options)[0] == 0
    assert sorted(load(path).ship.name for path in out.iterdir()) == sorted(names)
    assert {path.name for path in tmp_path.iterdir()} == {"fleet.csv", "out", "t.csv", "t.xlsx", "r.pdf"}
    assert (out / "ship-con.seemp").exists()
    assert [row[0] for row in csv.reader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines())][1:] == [
        "'=1+1",
        *names[1:],
    ]
    assert [row[0] for row in CalamineWorkbook.from_path(tmp_path / "t.xlsx").get_sheet_by_index(0).to_python()][
        1:
    ] == names
    assert all(name in text_of((tmp_path / "r.pdf").read_bytes()) for name in names)


def test_a_name_stays_text_in_a_chart():
    figure = catalogue.draw(
        "fleet_reference", [Member(edited(example(), ship__name=r"$x_1\bad$"))], 5, 4, 40, style.LIGHT
    )
    style.rgba(figure)
    assert [text.get_text() for text in figure.axes[0].texts] == [r"$x_1\bad$"]


def test_anonymised_table(capsys, tmp_path):
    assert two_digits(167_430) == 170_000
    save(example("tanker-with-log"), tmp_path / "ship.seemp")
    assert run(capsys, "fleet", tmp_path, "--table", tmp_path / "t.csv", "--anonymise")[0] == 0
    text = (tmp_path / "t.csv").read_text("utf-8-sig")
    (row,) = csv.DictReader(text.splitlines())
    assert [row[key] for key in ("DWT", "Installed power (kW)", "Attained EEXI", "Attained CII 2025", "Ice class")] == [
        "120000.0",
        "14000.0",
        "3.29",
        "5.1",
        "No",
    ]
    assert "Example" not in text and "1000021" not in text


def test_the_fleet_report(capsys, tmp_path):
    assert run(capsys, "fleet", FLEET, "--report", tmp_path / "r.docx")[0] == 0
    text = text_of((tmp_path / "r.docx").read_bytes())
    assert "met by 2 and missed by 6" in text
    assert "Post-panamax Limit the power to 27,550 kW (estimate) Corrective actions by 30 April 2026, overdue" in text


def test_when_corrective_actions_fall_due_if_nothing_changes():
    # 2.763 is above 1.06 times the required CII from 2025 on, so 2027 is the third D.
    project = edited(example(), operation__years=(example().operation.years[2].but(hfo_t=7400.0),))
    assert corrective_ahead(Assessment(project)).year == 2027
    assert corrective_ahead(Assessment(example("lng-steam"))) is None


def test_a_sister_keeps_the_design_and_nothing_of_the_one_hull():
    project = example("tanker-with-log")
    sister = sister_of(project)
    assert (sister.main_engines, sister.speed.curves, sister.measures) == (
        project.main_engines,
        project.speed.curves,
        project.measures,
    )
    assert (
        sister.ship.imo,
        sister.operation.log.size,
        sister.speed.trial_design.entered,
        sister.manual.reserve_uses,
    ) == ("", 0, False, ())
    assert Assessment(sister).wordings["part1.company"].unconfirmed


@pytest.mark.parametrize("processes_allowed", [True, False])
def test_a_fleet_shared_between_processes_keeps_its_order_and_figures(processes_allowed, monkeypatch):
    monkeypatch.setattr("seemp_studio.fleet.summaries._WORTH_SHARING", 2)
    monkeypatch.setattr("seemp_studio.fleet.summaries._BATCH", 2)
    if not processes_allowed:
        monkeypatch.setattr("seemp_studio.fleet.summaries.ProcessPoolExecutor", Mock(side_effect=PermissionError))
    sizes = [150_000, 30_000, 90_000, 60_000, 120_000]
    required = [one["eexi"]["required"] for one in summaries([Member(ship(dwt=dwt)) for dwt in sizes])]
    assert required == pytest.approx([0.8 * 961.79 * dwt**-0.477 for dwt in sizes])


def test_a_sound_row_has_no_error(capsys):
    ships = run_json(capsys, "fleet", FLEET)
    assert [finding for ship in ships for finding in ship["findings"] if finding["severity"] == "error"] == []


def test_a_rows_states_are_those_that_its_findings_give():
    for member in read_fleet_file(FLEET, Hints(), []):
        whole = Assessment(member.project)
        assert member.assessment.states == {key: state_of(whole.document_findings(key)) for key in whole.documents}


def test_a_ship_sent_to_another_process_still_shares_the_blank_parts():
    project = ship()
    sent = pickle.loads(pickle.dumps(project))
    assert sent == project and sent.part2 is project.part2 and sent.ship is not project.ship


def test_a_ships_working_is_freed_without_the_garbage_collector():
    # The command line holds the collector back, so a circle would keep every ship's working.
    members = [Member(ship(speed={"route": "approximate"}, mcr=30_000))]
    assert summaries(members)[0]["eexi"]["max_mcr_lim"]
    gc.collect()
    summaries(members)
    assert gc.collect() == 0


def test_ships_worked_out_in_step_have_the_figures_that_each_has_alone():
    members = list(read_fleet_file(FLEET, Hints(), []))
    assert summaries(members) == [member.summary() for member in members]
