"""What was released keeps working: its names, commands, JSON keys, templates and files."""

import io
import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import griffe
import pytest

from seemp_studio.cli import _command_parser
from seemp_studio.company import HouseStyle, load_company
from seemp_studio.documents.export import build
from seemp_studio.files import settings_folder
from seemp_studio.model.pictures import picture_bytes
from seemp_studio.model.storage import from_bytes, load, to_bytes
from seemp_studio.papers.sources import source_words
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing._revisions import as_issued
from tests.documents.reading import exported, text_of
from tests.ships import DATA, run

RELEASED = "cb41894"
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


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    try:
        archive = subprocess.run(["git", "archive", RELEASED], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("The released commit is not in this copy's history.")
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def in_release(released, *arguments):
    done = subprocess.run([sys.executable, *map(str, arguments)], cwd=released, capture_output=True, timeout=120)
    return json.loads(done.stdout)


def test_every_released_name_and_argument_is_still_there(released):
    old, new = (griffe.load("seemp_studio", search_paths=[root], resolve_aliases=True) for root in (released, ROOT))
    # A constant or a default may get another value.
    breaks = [one for one in griffe.find_breaking_changes(old, new) if one.kind.name != "ATTRIBUTE_CHANGED_VALUE"]
    assert [f"{one.obj.path}: {one.kind.value}" for one in breaks] == []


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
    assert len(printed) == 11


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
