import errno
import json
import os
import random
import subprocess
import sys
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given, strategies as st
from PIL import Image

from seemp_studio import files
from seemp_studio.errors import InputError
from seemp_studio.model import pictures, storage
from seemp_studio.model.fields import Section, specs
from seemp_studio.model.project import Project
from tests.ships import DATA, EXAMPLES, edited, example
from tests.strategies import scrambled


@pytest.mark.parametrize("seed", range(30))
def test_any_project_survives_saving_and_loading(seed, tmp_path):
    project = scrambled(example(EXAMPLES[seed % len(EXAMPLES)]), random.Random(seed), 40)
    storage.save(project, tmp_path / "ship.seemp")
    assert storage.load(tmp_path / "ship.seemp") == project


@pytest.mark.parametrize("version", range(1, storage.VERSION + 1))
def test_a_sample_of_each_format_version_opens_whole(version):
    project = storage.load(DATA / f"format-{version}.seemp")
    assert (project.ship.dwt, project.operation.log.size, len(project.measures)) == (115_000, 669, 5)
    assert project.main_engines[0].sfc_points[2].sfc == 171


def shape(section):
    """Every stored key with its default and choices. A file leaves defaults out, so they are part of the format."""
    found = {}
    for name, field in section.model_fields.items():
        if section is Project or name not in Section.model_fields:
            inner = next(sections_in(field.annotation), None)
            options = specs(section)[name].options if name in specs(section) else ()
            found[name] = shape(inner) if inner else [str(field.get_default()), *map(str, options)]
    return found


def sections_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Section):
        yield annotation
    for inner in get_args(annotation):
        yield from sections_in(inner)


def test_the_model_is_that_of_its_format_version():
    recorded = json.loads((DATA / f"format-{storage.VERSION}-fields.json").read_text(encoding="utf-8"))
    assert shape(Project) == recorded, "Raise storage.VERSION, add a migration and keep a sample of the new version."


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "damaged"),
        (b"PK\x03\x04", "damaged"),
        (b"[1]", "not a SEEMP Studio project"),
        (b"[" * 100_000, "damaged"),
        (b'{"format": "seemp-studio", "version": 99, "project": {}}', "newer"),
        (b'{"format": "seemp-studio", "project": {}}', "version"),
        (b'{"format": "seemp-studio", "version": 1, "project": {"ship": 5}}', "at 'ship'"),
        (b'{"format": "seemp-studio", "version": 1, "project": {"ship": {"dwt": 100, "dwt": 200}}}', "damaged"),
        (b'{"format": "seemp-studio", "version": 1, "project": {"ship": {"colour": 1}}}', "ship.colour"),
        (b'{"format": "seemp-studio", "version": 1, "project": {"ship": {"name": "\\ud800"}}}', "damaged"),
        (b'{"format": "seemp-studio", "version": 1, "project": {"operation": {"log": {"end": [1]}}}}', "columns"),
    ],
    ids=range(11),
)
def test_a_bad_file_gets_a_message_and_is_left_alone(content, said, tmp_path):
    path = tmp_path / "bad.seemp"
    path.write_bytes(content)
    with pytest.raises(InputError, match=said):
        storage.load(path)
    assert path.read_bytes() == content


@given(st.data())
def test_damage_is_answered_only_with_the_loaders_own_error(data):
    content = bytearray(storage.to_bytes(example()))
    at = data.draw(st.integers(0, len(content) - 1))
    content[at : at + data.draw(st.integers(0, 30))] = data.draw(
        st.sampled_from([b"", b"null", b"-1", b"{}", b'"', b"1e999", b"\xff"])
    )
    try:
        assert isinstance(storage.from_bytes(bytes(content)), Project)
    except InputError as error:
        assert "not been changed" in str(error)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_an_editor_opens(encoding):
    assert storage.from_bytes(storage.to_bytes(example()).decode().replace("\n", "\r\n").encode(encoding)) == example()


def failing(code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.mark.parametrize(
    ("owner", "name", "code", "advice"),
    [
        (os, "fsync", errno.ENOSPC, "disk is full"),
        (Path, "open", errno.EROFS, "read-only"),
        (Path, "replace", errno.EACCES, "open in another program"),
    ],
)
def test_a_failed_write_leaves_the_old_file_whole(owner, name, code, advice, tmp_path, monkeypatch):
    path = tmp_path / "ship.seemp"
    storage.save(example(), path)
    with monkeypatch.context() as patch, pytest.raises(InputError, match=advice):
        patch.setattr(owner, name, failing(code))
        storage.save(edited(example(), ship__name="Changed"), path)
    assert storage.load(path) == example()
    assert list(tmp_path.iterdir()) == [path]


def test_a_process_killed_while_saving_leaves_the_old_file_whole(tmp_path):
    path = tmp_path / "ship.seemp"
    storage.save(example(), path)
    script = (
        "import os, sys, pathlib\n"
        "from seemp_studio.files import write_file\n"
        "os.fsync = lambda _: (print('writing', flush=True), sys.stdin.read())\n"
        "write_file(pathlib.Path(sys.argv[1]), b'half a project')"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=DATA.parent.parent
    ) as saver:
        assert saver.stdout.readline().strip() == b"writing"
        saver.kill()
    assert storage.load(path) == example()


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    (tmp_path / "big").write_bytes(b" " * (files.MEGABYTE + 1))
    with pytest.raises(InputError, match="larger than 1 MB"):
        files.read_file(tmp_path / "big", 1)


def test_pictures_are_checked(tmp_path):
    Image.new("1", (10_000, 9_000)).save(tmp_path / "huge.png")
    (tmp_path / "text.png").write_text("not a picture")
    for name, said in (("huge.png", "million pixels"), ("text.png", "not a picture")):
        with pytest.raises(InputError, match=said):
            pictures.read_picture(tmp_path / name)
