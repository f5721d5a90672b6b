"""The .seemp file: one JSON document with a format version."""

import base64
import json
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from pydantic import ValidationError

from seemp_studio import __version__
from seemp_studio.errors import InputError
from seemp_studio.files import MEGABYTE, clear_leftovers, make_folder, opened, read_file, write_file, write_pieces
from seemp_studio.model import container
from seemp_studio.model.limits import check_bulk, check_entries
from seemp_studio.model.migrations import to_version_2, to_version_3
from seemp_studio.model.project import Project
from seemp_studio.model.stored import DIGEST, Shelf, StoredFile

FORMAT = "seemp-studio"
# Raise this with any change to the model, and add the migration from the version before.
VERSION = 3
MIGRATIONS: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {1: to_version_2, 2: to_version_3}
SUFFIX = ".seemp"
# The entries, and beside them the papers and issued files, which base64 makes a third larger.
LIMIT_MB = 200
STORED_LIMIT_MB = 400
_WHOLE_LIMIT_MB = LIMIT_MB + STORED_LIMIT_MB * 4 // 3 + 1


def _entries(project: Project, shelf: Shelf | None = None) -> bytes:
    data = project.model_dump(mode="json", exclude_defaults=True, context=shelf)
    document = {"format": FORMAT, "version": VERSION, "written_by": __version__, "project": data}
    content = (json.dumps(document, ensure_ascii=False, indent=1) + "\n").encode()
    if len(content) > LIMIT_MB * MEGABYTE:
        raise InputError(f"The project is larger than {LIMIT_MB} MB. Remove some pictures or issued revisions.")
    # What could not be opened again is not written.
    check_bulk(content, "The project")
    check_entries(data, Project, len(content), "The project")
    return content


def stored_files(project: Project) -> tuple[StoredFile, ...]:
    """Each file that the project's papers and revisions hold, once."""
    shelf = Shelf()
    project.model_dump(mode="json", include={"papers", "revisions"}, context=shelf)
    return tuple(shelf.files.values())


def check_room(files: Iterable[StoredFile]) -> None:
    if sum(file.size() for file in set(files)) > STORED_LIMIT_MB * MEGABYTE:
        raise InputError(
            f"A project holds at most {STORED_LIMIT_MB} MB of papers and issued files. "
            "Remove a paper, or attach only the pages of it that are needed."
        )


def _pieces(project: Project) -> Iterator[bytes]:
    shelf = Shelf()
    entries = _entries(project, shelf)
    files = {digest: encoded for digest, file in shelf.files.items() if (encoded := file.encoded()) is not None}
    check_room(StoredFile(digest, encoded) for digest, encoded in files.items())
    return container.pieces(entries, files)


def to_bytes(project: Project) -> bytes:
    return b"".join(_pieces(project))


def from_bytes(content: bytes, name: str = "The file") -> Project:
    return _read(BytesIO(content), name)


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is damaged, or is not a SEEMP Studio project. It has not been changed.")


def _parsed(content: bytes, name: str) -> dict[str, Any]:
    check_bulk(content, name)
    try:
        document = json.loads(content, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise _damaged(name) from error
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"{name} is not a SEEMP Studio project. It has not been changed.")
    try:
        if isinstance(data := document.get("project"), dict):
            check_entries(data, Project, len(content), name)
    except RecursionError as error:
        raise _damaged(name) from error
    return document


def _read_entries(stream: BinaryIO, name: str) -> tuple[bytes, bool]:
    entries, files_follow = container.read_entries(stream, LIMIT_MB * MEGABYTE)
    if len(entries) > LIMIT_MB * MEGABYTE:
        raise InputError(f"{name} is larger than {LIMIT_MB} MB, the limit for this kind of file.")
    return entries, files_follow


def _document_and_files(stream: BinaryIO, name: str, only: str = "") -> tuple[dict[str, Any], dict[str, bytes]]:
    entries, files_follow = _read_entries(stream, name)
    if files_follow:
        if (files := container.read_files(stream, only)) is not None:
            return _parsed(entries, name), files
        stream.seek(0)
        entries = stream.read()
    document = _parsed(entries, name)
    try:
        return document, container.checked_files(document.pop("files", {}))
    except ValueError as error:
        raise _damaged(name) from error


def _read(stream: BinaryIO, name: str, at_hand: Mapping[str, StoredFile] | None = None) -> Project:
    document, files = _document_and_files(stream, name)
    own = {digest: StoredFile(digest, encoded) for digest, encoded in files.items()}
    return _project(document, name, Shelf({**(at_hand or {}), **own}))


def _project(document: dict[str, Any], name: str, shelf: Shelf) -> Project:
    version, data = document.get("version"), document.get("project")
    if type(version) is int and version > VERSION:
        raise InputError(
            f"{name} was saved by a newer SEEMP Studio (file format {version}; this one reads up to {VERSION}). "
            "Install the newer version to open it. It has not been changed."
        )
    if type(version) is not int or version < 1 or not isinstance(data, dict):
        raise InputError(f"{name} is damaged: its format version or its ship is missing. It has not been changed.")
    for step in range(version, VERSION):
        data = MIGRATIONS[step](data)
    try:
        project = Project.model_validate(data, context=shelf)
        json.dumps(data, ensure_ascii=False).encode()
    except ValidationError as error:
        first = error.errors()[0]
        where = ".".join(map(str, first["loc"]))[:200]
        raise InputError(f"{name} is damaged at {where!a}: {first['msg']}. It has not been changed.") from error
    except UnicodeError as error:
        raise InputError(f"{name} is damaged: it holds text that is not valid. It has not been changed.") from error
    return project


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last of two equal keys and drop the other without a word."""
    found = dict(pairs)
    if len(found) < len(pairs):
        raise ValueError("a key is repeated")
    return found


def load(path: Path) -> Project:
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        return _read(stream, path.name)


def load_entries(path: Path) -> Project:
    """The project with its papers left on disk until one is shown, exported or saved. For listing many ships."""
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        entries, _ = _read_entries(stream, path.name)
    if not entries.startswith(b'{\n "format"'):
        # Another program has laid it out anew, and the entries need not come first.
        return load(path)
    return _project(_parsed(entries, path.name), path.name, Shelf(fetch=partial(_fetch, path.resolve())))


def _fetch(path: Path, digest: str) -> bytes | None:
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        return _document_and_files(stream, path.name, digest)[1].get(digest)


def save_apart(project: Project, path: Path, folder: Path) -> None:
    """The entries alone, with each stored file in the folder unless it is there already. For frequent copies."""
    shelf = Shelf()
    entries = _entries(project, shelf)
    for digest, file in shelf.files.items():
        if not (folder / digest).exists() and (encoded := file.encoded()) is not None:
            make_folder(folder)
            write_file(folder / digest, encoded)
    write_file(path, entries)


def load_apart(path: Path, folder: Path) -> Project:
    kept = [file for file in folder.glob("*") if DIGEST.fullmatch(file.name)]
    files = {file.name: StoredFile(file.name, read_file(file, _WHOLE_LIMIT_MB)) for file in kept}
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        return _read(stream, path.name, files)


def fingerprint(path: Path) -> bytes:
    """It changes whenever the project on disk does. The entries name each file by digest, so the files go unread."""
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        return sha256(container.read_entries(stream, LIMIT_MB * MEGABYTE)[0]).digest()


def save(project: Project, path: Path) -> None:
    clear_leftovers(path)
    write_pieces(path, _pieces(project))


def freeze(project: Project) -> str:
    """The entries as a whole packed file, so that a snapshot migrates like any other. It holds no paper's bytes."""
    return base64.b64encode(zlib.compress(_entries(project.but(revisions=())))).decode()


def thaw(snapshot: str, files: Iterable[StoredFile] = ()) -> Project:
    """`files` are those of the revision's papers. Without them, the papers are listed but cannot be read."""
    name = "The issued revision"
    try:
        content = zlib.decompressobj().decompress(base64.b64decode(snapshot), LIMIT_MB * MEGABYTE)
    except (ValueError, zlib.error) as error:
        raise InputError(f"{name} is damaged.") from error
    return _project(_parsed(content, name), name, Shelf({file.digest: file for file in files}))
