"""A document is one declaration and its template. This adds one to a copy of the program, as architecture.md says."""

import json
import re
import shutil
import subprocess
import sys
import textwrap

import pytest

from seemp_studio.model.storage import save
from tests.documents.reading import text_of
from tests.ships import DATA, edited, example

ROOT = DATA.parent.parent
IN_THE_WINDOW = """
from PySide6.QtWidgets import QAbstractButton, QApplication
from seemp_studio.gui.pages.catalogue import PAGES
from seemp_studio.gui.session import Session
from seemp_studio.api import load
application, session = QApplication([]), Session(load("ship.seemp"))
page = PAGES[-1].build(session)
page.refresh()
print([button.text() for button in page.findChildren(QAbstractButton)])
"""


def example_in_the_manual(language):
    section = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8").partition("## Adding a document")[2]
    return textwrap.dedent(re.search(rf"```{language}\n(.*?)```", section, re.DOTALL)[1])


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    folder = tmp_path_factory.mktemp("program")
    for name in ("seemp_studio", "resources", "templates"):
        shutil.copytree(ROOT / name, folder / name)
    declarations = folder / "seemp_studio" / "review" / "documents.py"
    source = declarations.read_text(encoding="utf-8").replace("Requirement, Scope", "Requirement, Scope, requirement")
    source = source.replace("for kind in (\n", f"for kind in (\n{example_in_the_manual('python')},", 1)
    declarations.write_text(source, encoding="utf-8")
    (folder / "templates" / "hull").mkdir()
    (folder / "templates" / "hull" / "document.html").write_text(example_in_the_manual("jinja"), encoding="utf-8")
    return folder


def python(program, *arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=program, capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode == 0, done.stderr[-500:]
    return done.stdout


@pytest.mark.parametrize(("builder", "state"), [("Yard 7", "ready"), ("", "draft")])
def test_it_has_its_state_and_is_exported_with_it(program, builder, state):
    save(edited(example("tanker-with-log"), ship__builder=builder), program / "ship.seemp")
    assert (
        json.loads(python(program, "-m", "seemp_studio", "calc", "ship.seemp", "--json"))["documents"]["hull"] == state
    )
    python(program, "-m", "seemp_studio", "export", "ship.seemp", "--doc", "hull", "--format", "pdf", "--out", state)
    printed = text_of((program / state / "ship-hull.pdf").read_bytes())
    assert "Hull Particulars" in printed and builder in printed
    assert ("DRAFT" in printed) == (state == "draft")


def test_the_window_offers_it(program):
    save(example("tanker-with-log"), program / "ship.seemp")
    assert "Hull Particulars" in python(program, "-c", IN_THE_WINDOW)
