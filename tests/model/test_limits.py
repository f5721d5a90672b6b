import json
import os

import pytest

from seemp_studio import files
from seemp_studio.errors import InputError
from seemp_studio.model import storage
from tests.ships import edited, ship


def file_of(project):
    return json.dumps({"format": "seemp-studio", "version": 2, "project": project}).encode()


@pytest.mark.parametrize(
    ("project", "said"),
    [
        ({"measures": [{}] * 250_001}, "more than 250,000 rows"),
        ({"auxiliary": {"loads": [{}] * 100_001}}, "100,001 rows under"),
        ({"speed": {"curves": [{"points": [0] * 90_000}] * 3}}, "more than 250,000 rows"),
        ({"ship": {"name": "a" * 1_000_001}}, "1,000,001 letters in “Name of ship”"),
        ({"operation": {"log": {"numbers": {"distance": ["far"] * 50_000}}}}, "damaged at 'operation.log"),
    ],
    ids=range(5),
)
def test_too_much_is_refused_before_it_is_built(project, said):
    with pytest.raises(InputError, match=said):
        storage.from_bytes(file_of(project))


def test_what_could_not_be_opened_is_not_saved():
    with pytest.raises(InputError, match="letters in"):
        storage.to_bytes(edited(ship(), ship__type_basis="a" * 1_000_001))


def test_a_save_clears_away_what_killed_saves_left(tmp_path, monkeypatch):
    path = tmp_path / "ship.seemp"
    with monkeypatch.context() as killed:
        for name in ("replace", "unlink"):
            killed.setattr(type(path), name, lambda *_: None)
        files.write_file(path, b"half")
        files.write_file(tmp_path / "colleague.seemp", b"still being written")
    for name in (".0123456789ab.part", "notes.part"):
        (tmp_path / name).write_bytes(b"old " + name[-8:].encode())
        os.utime(tmp_path / name, (0, 0))
    storage.save(ship(), path)
    assert {file.read_bytes() for file in tmp_path.glob("*.part")} == {b"still being written", b"old tes.part"}
