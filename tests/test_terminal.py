import errno
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest
from jinja2 import FileSystemBytecodeCache

from seemp_studio import cli, system_check
from seemp_studio.documents.templating import sandbox
from seemp_studio.model.storage import save
from tests.ships import DATA, edited, example, run

COASTER = example("coaster-shaft-motor")
ONE_DOCX = ("--doc", "seemp1", "--format", "docx")


def test_a_wildcard_is_expanded_where_the_shell_has_not(capsys, tmp_path):
    folder = tmp_path / "ships [2026]"
    folder.mkdir()
    for name in ("one", "two"):
        save(COASTER, folder / f"{name}.seemp")
    assert run(capsys, "export", folder / "*.seemp", "--out", tmp_path / "out", *ONE_DOCX)[0] == 0
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["one-seemp1.docx", "two-seemp1.docx"]
    assert run(capsys, "calc", folder / "o*.seemp")[0] == 0
    assert "matches 2 files" in run(capsys, "calc", folder / "*.seemp")[2]
    assert "No file matches" in run(capsys, "calc", folder / "*.txt")[2]


def test_redirected_output_keeps_every_script(tmp_path):
    save(edited(COASTER, ship__name="Море 海"), tmp_path / "ship.seemp")
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "seemp_studio", "calc", tmp_path / "ship.seemp"]
    output = subprocess.check_output(command, cwd=DATA.parent.parent, env=os.environ | plain, timeout=120)
    assert output.decode().splitlines()[0] == "Море 海"


@pytest.mark.parametrize(("platform", "number"), [("linux", errno.EPIPE), ("win32", errno.EINVAL)])
def test_a_closed_pipe_is_no_error(monkeypatch, platform, number):
    def closed(_):
        monkeypatch.setattr(sys, "platform", platform)
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(cli, "_run_command", closed)
    monkeypatch.setattr(cli, "drop_output", lambda: None)
    assert cli.main(["calc", "ship.seemp"]) == 0


def test_a_file_that_cannot_be_written_stops_no_other(capsys, tmp_path):
    save(COASTER, tmp_path / "ship.seemp")
    (tmp_path / "ship-seemp1.docx").mkdir()
    code, _, said = run(capsys, "export", tmp_path / "ship.seemp", "--out", tmp_path, "--doc", "seemp", *ONE_DOCX)
    assert (code, (tmp_path / "ship-seemp.docx").is_file()) == (2, True)
    assert "ship-seemp1.docx was not written" in said and "The other files are new: ship-seemp.docx." in said


def test_a_full_disk_under_the_settings_stops_no_export(capsys, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(FileSystemBytecodeCache, "dump_bytecode", full)
    sandbox._environment.cache_clear()
    save(COASTER, tmp_path / "ship.seemp")
    assert run(capsys, "export", tmp_path / "ship.seemp", "--out", tmp_path, *ONE_DOCX)[0] == 0


@pytest.mark.parametrize(("answer", "installed"), [("", True), ("n", False)])
def test_a_missing_library_is_installed_only_if_the_user_agrees(monkeypatch, answer, installed):
    commands = []
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr("builtins.input", lambda _: answer)
    monkeypatch.setattr("shutil.which", lambda name: name == "apt-get")
    monkeypatch.setattr(subprocess, "call", commands.append)
    monkeypatch.setattr(system_check, "_loads", lambda library: "cursor" not in library)
    system_check.offer_libraries(on_x11=True)
    assert [command[-3:] for command in commands[1:]] == [["install", "-y", "libxcb-cursor0"]] * installed
