"""The log says what the program did, and nothing of any ship."""

import re
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from functools import partial
from multiprocessing import get_context

import pytest

from seemp_studio import _activity, api
from seemp_studio._activity import log_error, log_path, report_details, running
from seemp_studio.files import settings_folder
from seemp_studio.fleet.batch import Done, carry_out, planned
from seemp_studio.fleet.changes import Issuing, issue_revision
from seemp_studio.fleet.folder import list_folder
from seemp_studio.fleet.journal import Journal
from seemp_studio.model.paths import get
from tests.ships import edited, example, run


@pytest.fixture
def file(tmp_path):
    (tmp_path / "secret-client").mkdir()
    project = edited(example("coaster-shaft-motor"), ship__name="Secret Star", ship__imo="9074729", ship__dwt=7351.0)
    api.save(project, tmp_path / "secret-client" / "secret-star.seemp")
    return tmp_path / "secret-client" / "secret-star.seemp"


def test_it_tells_what_was_done_and_holds_nothing_of_the_ship(file, capsys, tmp_path, monkeypatch):
    assert not log_path().exists()
    (tmp_path / "secret.csv").write_text("Date,Distance,HFO\n2026-03-01,287.5,7.351\n2026-03-02,280.5,7.25\n")
    (tmp_path / "secret.seemp").write_text("Secret")
    run(capsys, "import", tmp_path / "secret.csv", "--into", file, "--decimal-mark", "point")
    run(capsys, "export", file, "--doc", "seemp1", "--format", "docx", "--out", file.parent)
    assert "secret.seemp" in run(capsys, "calc", tmp_path / "secret.seemp")[2]
    with running("window"):
        steps = planned(list_folder(file.parent), partial(issue_revision, Issuing(("seemp1",), date(2026, 1, 1))))
        carry_out(steps, Done(Journal("Secret")))
    monkeypatch.setattr("seemp_studio.cli.commands.Assessment", lambda project: {}[project.ship.name])
    with pytest.raises(KeyError, match="Secret Star"):
        run(capsys, "calc", file)
    details = report_details()
    for done in (
        "open a ship",
        "read a table",
        "save a ship",
        "export documents",
        "(issue_revision)",
        "command import",
    ):
        assert re.search(rf"{re.escape(done)}: done after \d+\.\d\d s", details)
    assert "open a ship: refused in seemp_studio.model.storage" in details
    assert re.search(r"unexpected KeyError\n(    .*\n)*    seemp_studio.cli.commands.calc, line \d+", details)
    # Process numbers could be any figure.
    logged = re.sub(r"\[\d+\]", "", log_path().read_text())
    assert not re.search(r"secret|9074729|7,?351|287\.5|[/\\]", logged, re.IGNORECASE)


def test_an_error_in_a_helper_process_gives_its_stack_and_no_message():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        error = pool.submit(get, None, "secret").exception()
    logged = log_error(error).read_text()
    assert "seemp_studio.model.paths.get, line" in logged
    assert not re.search(r"secret|[/\\]", logged)


def test_it_is_rotated(monkeypatch):
    monkeypatch.setattr(_activity, "_LIMIT_BYTES", 1000)
    for number in range(100):
        with running(f"command {number}"):
            pass
    assert [path.stat().st_size < 1200 for path in settings_folder().iterdir()] == [True, True]
    assert "command 99: done" in report_details().splitlines()[-1]


def test_a_folder_that_cannot_be_written_stops_nothing(file, capsys, monkeypatch):
    monkeypatch.setenv("SEEMP_STUDIO_HOME", str(file / "settings"))
    code, _, said = run(capsys, "calc", file)
    assert (code, said) == (0, "")
    assert "No log could be kept." in report_details()
