"""What was released keeps working: its names, commands, JSON keys, templates and files."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest

from seemp_studio.cli import _command_parser
from seemp_studio.company import HouseStyle, load_company
from seemp_studio.compat._moved import MODULES
from seemp_studio.documents.export import build
from seemp_studio.files import settings_folder
from seemp_studio.fleet.folder import list_folder
from seemp_studio.model.pictures import picture_bytes
from seemp_studio.model.storage import from_bytes, load, save, to_bytes
from seemp_studio.papers.sources import source_words
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing._revisions import as_issued
from tests import released_names
from tests.documents.reading import exported, text_of
from tests.ships import DATA, edited, example, run

ROOT = DATA.parent.parent
FLAGS = """
def flags(parser):
    commands = parser._subparsers._group_actions[0].choices
    return {
        f"{name} {flag} {choice}"
        for name, command in commands.items()
        for action in command._actions
        for flag in action.option_strings
        for choice in action.choices or [""]
    }
"""


def in_release(released, *arguments):
    done = subprocess.run([sys.executable, *map(str, arguments)], cwd=released, capture_output=True, timeout=120)
    assert done.stdout, done.stderr.decode()
    return json.loads(done.stdout)


def test_every_released_name_and_argument_works_at_run_time(released):
    names = in_release(released, released_names.__file__)
    assert sum(map(len, names.values())) > 900
    assert list(released_names.lost(names)) == []


def test_the_test_of_the_names_notices_what_is_lost():
    def run_as_released(path, documents=(), formats=()): ...

    then = {"seemp_studio.api": {"Test": {}, "load": released_names.described(run_as_released)}, "seemp_studio.old": {}}
    assert list(released_names.lost(then)) == [
        "seemp_studio.api.Test is gone",
        "seemp_studio.api.load: its argument documents has changed",
        "seemp_studio.api.load: its argument formats has changed",
        "seemp_studio.old is gone",
    ]


def test_a_moved_module_is_one_object_under_both_paths():
    for old, new in MODULES.items():
        assert import_module(f"seemp_studio.{old}") is import_module(f"seemp_studio.{new}")


def test_an_old_name_is_served_to_every_form_of_import():
    script = (
        "import seemp_studio.cii.result, seemp_studio.review.checklist as module\n"
        "from seemp_studio.review.checklist import *\nfrom seemp_studio.tables import log_book\n"
        "print(seemp_studio.cii.year.Year.__name__, Check is module.Check, log_book.Book.__name__)"
    )
    ran = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    assert ran.stdout.split() == ["Year", "True", "Book"]


def test_a_member_of_a_folder_can_be_copied_with_changes(tmp_path):
    save(example(), tmp_path / "one.seemp")
    (member,) = list_folder(tmp_path)
    renamed = replace(member, project=edited(member.project, ship__name="Renamed"))
    assert (renamed.name, renamed.path, renamed.assessment.eexi.compliant) == ("Renamed", member.path, True)


def test_every_released_command_and_flag_is_still_there(released):
    script = f"{FLAGS}\nimport json, seemp_studio.cli as cli; print(json.dumps(list(flags(cli._command_parser()))))"
    exec(FLAGS, scope := {})
    assert set(in_release(released, "-c", script)) - scope["flags"](_command_parser()) == set()


def keys(value, path=""):
    if isinstance(value, dict):
        return {found for key, inner in value.items() for found in (f"{path}.{key}", *keys(inner, f"{path}.{key}"))}
    return {found for inner in value for found in keys(inner, path)} if isinstance(value, list) else set()


@pytest.mark.parametrize(
    "command",
    [
        "calc resources/examples/imo-sample.seemp",
        "check resources/examples/imo-sample.seemp",
        "fleet tests/data/fleet.csv",
        "cii tests/data/noon-reports.csv --ship-type bulk_carrier --dwt 80000 --fuel VLSFO=hfo",
        "ept loads.csv --generator-efficiency 0.95",
    ],
)
def test_every_released_json_key_is_still_there(released, command, capsys, monkeypatch):
    (released / "loads.csv").write_text("Group,Description,Pr,kl,kd,kt\nA,Steering gear,30,0.9,1,0.3\n")
    monkeypatch.chdir(released)
    then = keys(in_release(released, "-m", "seemp_studio", *command.split(), "--json"))
    assert then and then - keys(json.loads(run(capsys, *command.split(), "--json")[1])) == set()


def test_the_released_templates_print_every_released_example(released, monkeypatch):
    monkeypatch.setattr("seemp_studio.documents.templating._context.Helpers.chart", lambda *_, **__: None)
    style, printed = HouseStyle(template_folder=str(released / "templates")), set()
    for path in sorted((released / "resources" / "examples").glob("*.seemp")):
        assessment = Assessment(load(path))
        for document in assessment.documents:
            if "pdf" in DOCUMENTS[document].formats and (released / "templates" / document).exists():
                assert len(build(assessment, document, style).blocks) > 5
                printed.add(document)
    assert len(printed) >= 11


@pytest.mark.parametrize("released", ["944a93d"], indirect=True)
@pytest.mark.parametrize("own_templates", [True, False])
def test_an_answered_warning_is_printed_without_its_advice(released, own_templates):
    style = HouseStyle(template_folder=str(released / "templates") if own_templates else "")
    assessment = Assessment(load(DATA / "format-2-answered.seemp"))
    (message,) = [finding.message for finding in assessment.findings if finding.answer]
    stated, _, advice = message.partition(" Check its")
    printed = repr(build(assessment, "seemp3", style).blocks)
    assert advice and stated in printed and advice not in printed


def test_a_project_of_format_1_opens_with_its_picture_texts_and_revision():
    project = load(DATA / "format-1-issued.seemp")
    assert from_bytes(to_bytes(project)) == project
    for state in (project, as_issued(project.revisions[0])):
        assert picture_bytes(state.drawings[0].picture, "The plan").startswith(b"\x89PNG")
        assert "Hours are taken from the deck log. Pilot off Pilot on" in text_of(exported(state, "seemp2", "docx"))
    assert project.part2.reviews[0].parts == "Revision 0: First issue"


def test_a_project_of_format_2_opens_with_its_paper_citation_text_and_issued_file():
    project = load(DATA / "format-2.seemp")
    assert project.revisions[0].files[0].content.read().startswith(b"PK")
    for state in (project, as_issued(project.revisions[0])):
        assert state.papers[0].file.read().startswith(b"%PDF")
        assert source_words(state, "main_engines.0.mcr_kw").startswith("NOx Technical File 6S50-1142, page 1")
    printed = text_of(exported(project, "seemp2", "docx"))
    assert "The Master of Example Aframax (invented) keeps the hours." in printed


def test_a_project_of_format_3_opens_with_its_answer_deadline_picture_and_revisions():
    project = load(DATA / "format-3.seemp")
    moved = Assessment(project.but(measures=project.measures[::-1]))
    assert [(one.code, one.field) for one in moved.findings if one.answer == "Measured on two sisters."] == [
        ("saving-too-high", "measures.4.saving_pct")
    ]
    assert [met.code for met in project.deadlines_met] == ["report"]
    assert picture_bytes(as_issued(project.revisions[-1]).drawings[-1].picture, "The plan").startswith(b"\x89PNG")


def test_a_released_company_file_opens():
    (settings_folder() / "company.json").write_bytes((DATA / "company-1.json").read_bytes())
    company = load_company()
    assert (company.style.numbering, company.style.paper) == ("TD-{imo}-{doc}", "letter")
    assert (company.measures[0].name, company.texts) == ("Our coating", {"part2.hours": "By the deck log."})


def test_a_script_with_no_main_guard_is_not_run_again_by_a_helper_process(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import os\nfrom seemp_studio.parallel import helper_pool\nprint('begun', flush=True)\n"
        "with helper_pool(1, os.getpid) as pool:\n    print(pool.submit(os.getpid).result() != os.getpid())\n"
    )
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parent.parent)}
    ran = subprocess.run([sys.executable, script], capture_output=True, text=True, env=environment, check=True)
    assert ran.stdout.split() == ["begun", "True"]
