import json
import os
import subprocess
import sys
from datetime import date

import pytest

from seemp_studio import system_check
from seemp_studio.bundled import MANUAL
from seemp_studio.errors import InputError
from seemp_studio.model.project import new_project
from seemp_studio.model.storage import save
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing._revisions import issue
from seemp_studio.rules import STATUSES, all_rules
from tests.documents.reading import text_of
from tests.ships import DATA, EXAMPLES, edited, example, example_path, printed, run, run_json

SAMPLE = example_path("imo-sample")
ROOT = DATA.parent.parent


def test_examples_then_calc(capsys, tmp_path):
    assert run(capsys, "examples", tmp_path / "new")[0] == 0
    assert sorted(path.stem for path in (tmp_path / "new").iterdir()) == sorted(EXAMPLES)
    result = run_json(capsys, "calc", tmp_path / "new" / "imo-sample.seemp")
    assert result["eexi"] == {
        "attained": printed("2.447"),
        "required": printed("2.613"),
        "compliant": True,
        "vref": 13.2,
        "p_me": printed("8250"),
        "p_ae": 625,
        "max_mcr_lim": 11_133,
    }
    assert {"year", "attained", "attained_uncorrected", "required", "rating", "distance_nm", "co2_t"} <= set(
        result["cii"][0]
    )
    assert set(result["findings"][0]) == {"code", "severity", "message", "field", "clause"}
    assert "EEXI: attained 2.45, required 2.61, complies" in run(capsys, "calc", SAMPLE)[1]


def test_examples_leaves_an_edited_one_alone(capsys, tmp_path):
    (tmp_path / "imo-sample.seemp").write_text("edited")
    assert run(capsys, "examples", tmp_path)[0] == 2
    assert (tmp_path / "imo-sample.seemp").read_text() == "edited"


def test_check_fails_only_on_an_error(capsys, tmp_path):
    save(new_project(), tmp_path / "empty.seemp")
    assert run(capsys, "check", SAMPLE)[0] == 0
    code, out, _ = run(capsys, "check", tmp_path / "empty.seemp", "--json")
    assert (code, "ship.dwt" in [finding["field"] for finding in json.loads(out)]) == (1, True)
    assert set(run_json(capsys, "calc", tmp_path / "empty.seemp")["eexi"].values()) == {None}


def test_export_writes_every_document_that_applies(capsys, tmp_path):
    assert run(capsys, "export", example_path("coaster-shaft-motor"), "--out", tmp_path)[0] == 0
    names = {path.name.removeprefix("coaster-shaft-motor-") for path in tmp_path.iterdir()}
    assert names == {
        f"{name}.{suffix}" for name in ("eexi", "seemp1", "seemp", "client") for suffix in ("pdf", "docx")
    } | {"workbook.xlsx"}


def test_export_takes_a_year_and_an_issued_revision(capsys, tmp_path):
    project = issue(example(), "A", date(2026, 1, 1), {}, "", "")
    save(edited(project, operation__years__0__hfo_t=1.0), tmp_path / "ship.seemp")
    options = ("--doc", "annual", "--format", "pdf", "--year", 2023, "--revision", "A")
    assert run(capsys, "export", tmp_path / "ship.seemp", "--out", tmp_path, *options)[0] == 0
    assert "Attained CII 2.655" in text_of((tmp_path / "ship-annual.pdf").read_bytes())


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["calc", "nowhere.seemp"], "does not exist"),
        (["calc", DATA], "is a folder"),
        (["calc", DATA / "fleet.csv"], "not a SEEMP Studio project"),
        (["calc"], "required"),
        (["export", SAMPLE, "--out", "x", "--doc", "eedi"], "has no EEDI Technical File"),
        (["export", SAMPLE, "--out", "x", "--doc", "eexi", "--format", "xlsx"], "comes as pdf or docx"),
        (["export", SAMPLE, "--out", "x", "--year", "2001"], "no fuel data for that year"),
        (["export", SAMPLE, "--out", SAMPLE], "cannot be created"),
        (["cii", DATA / "noon-reports.csv", "--ship-type", "raft", "--dwt", "900"], "--ship-type"),
        (["cii", DATA / "noon-reports.csv", "--ship-type", "ro-pax", "--dwt", "900"], "needs --gt"),
        (["cii", DATA / "noon-reports.csv", "--ship-type", "tanker", "--dwt", "nan"], "--dwt"),
        (["cii", DATA / "fleet.csv", "--ship-type", "tanker", "--dwt", "900"], "a date"),
        (["ept", DATA / "fleet.csv", "--generator-efficiency", "9.5"], "--generator-efficiency"),
        (["fleet", DATA / "noon-reports.csv"], "No column is headed “Name”"),
        (["fleet", DATA / "fleet.csv", "--report", "x.txt"], ".pdf or .docx"),
    ],
)
def test_unusable_input_gives_one_message_and_exit_2(capsys, arguments, said, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code, out, err = run(capsys, *arguments)
    assert (code, out, list(tmp_path.iterdir())) == (2, "", [])
    assert said in err and err.count("\n") == 1


def python(*arguments):
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=ROOT,
        capture_output=True,
        text=True,
        timeout=120,
        env=os.environ | {"QT_QPA_PLATFORM": "offscreen"},
    )


@pytest.mark.parametrize(("file", "code"), [([], 0), ([SAMPLE], 0), ([DATA / "fleet.csv"], 2)])
def test_smoke_test(file, code):
    result = python("-m", "seemp_studio", "--smoke-test", *file)
    assert (result.returncode, "Traceback" in result.stderr) == (code, False)


def test_commands_do_not_start_qt(tmp_path):
    script = "import sys; from seemp_studio.cli import main; main(sys.argv[1:]); sys.exit('PySide6' in sys.modules)"
    assert python("-c", script, "export", SAMPLE, "--out", tmp_path, "--doc", "client").returncode == 0
    assert len(list(tmp_path.iterdir())) == 2


def test_a_missing_system_library_is_named(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(system_check, "_loads", lambda library: "cursor" not in library)
    with pytest.raises(InputError, match="sudo apt install libxcb-cursor0\n"):
        system_check.require_libraries(on_x11=True)


def test_the_command_lists_every_document(capsys):
    code, _, said = run(capsys, "export", "ship.seemp", "--doc", "logbook")
    assert code == 2 and all(key in said for key in DOCUMENTS)


def test_every_rule_has_its_clause_and_the_manual_lists_the_weakly_sourced_ones():
    manual = (MANUAL / "rules.md").read_text(encoding="utf-8")
    for name, rule in all_rules().items():
        assert rule.clause and rule.status in STATUSES
        assert rule.status in STATUSES[:2] or f"`{name}`" in manual, name
