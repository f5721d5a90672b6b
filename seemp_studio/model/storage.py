"""The .seemp file: one JSON document with a format version."""

import base64
import json
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from pydantic import ValidationError

from seemp_studio import __version__
from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import MEGABYTE, clear_leftovers, make_folder, opened, read_file, write_file, write_pieces
from seemp_studio.model._file import _container, _held_pictures
from seemp_studio.model._file._limits import check_bulk, check_entries
from seemp_studio.model._file._marking import as_set, place_and_fault, validated
from seemp_studio.model._file._migrations import to_version_2, to_version_3
from seemp_studio.model._file._on_disk import OnDisk
from seemp_studio.model.project import Project, Revision
from seemp_studio.model.stored import DIGEST, Shelf, Snapshot, StoredFile, contents, pictures_in

FORMAT = "seemp-studio"
# Raise this with any change to the model, and add the migration from the version before.
VERSION = 3
MIGRATIONS: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {1: to_version_2, 2: to_version_3}
SUFFIX = ".seemp"
# The entries with their pictures, and beside them the papers and issued files, which base64 makes a third larger.
LIMIT_MB = 200
STORED_LIMIT_MB = 400
_WHOLE_LIMIT_MB = LIMIT_MB + STORED_LIMIT_MB * 4 // 3 + 1
# Pictures pack badly, so a snapshot that unpacks to more than this many times its size is not swollen by them.
_MOST_UNPACKED = 50
_PICTURES_HELD_ONCE_FROM = 3
_REVISION = "The issued revision"


def as_saved(project: Project) -> Project:
    """As it will open again: a value that its field cannot hold is kept as text and marked."""
    try:
        return validated(Project, as_set(project))
    except ValidationError as error:
        raise InputError(f"The project cannot be saved, for what it holds at {place_and_fault(error)}.") from error


def _json(document: dict[str, Any]) -> bytes:
    return (json.dumps(document, ensure_ascii=False, indent=1) + "\n").encode()


def _entries(project: Project, shelf: Shelf, with_pictures: bool = False) -> bytes:
    """What could not be opened again is not written. The files that the entries name are put on the shelf."""
    sound = as_saved(project)
    try:
        data = sound.model_dump(mode="json", exclude_defaults=True, context=shelf)
        if not with_pictures:
            _held_pictures.take_out(data, shelf)
        content = _json({"format": FORMAT, "version": VERSION, "written_by": __version__, "project": data})
    except ValueError as error:
        raise InputError("The project cannot be saved: one of its texts holds a code that is no letter.") from error
    pictures = sum(shelf.files[digest].size() for digest in shelf.pictures)
    if len(content) + pictures * 4 // 3 > LIMIT_MB * MEGABYTE:
        raise InputError(
            f"The project's entries and pictures take more than {LIMIT_MB} MB. "
            "Remove some pictures, or the files of an earlier revision."
        )
    check_bulk(content, "The project")
    check_entries(data, Project, len(content), "The project")
    return content


def _named_files(project: Project) -> list[StoredFile]:
    papers = [paper.file for paper in project.papers if paper.file]
    issued = [file.content for revision in project.revisions for file in revision.files]
    return [*papers, *issued, *(file for revision in project.revisions for file in revision.paper_files)]


def _revisions_pictures(project: Project) -> list[StoredFile]:
    return [file for revision in project.revisions for file in pictures_in(revision.snapshot)]


def stored_files(project: Project) -> tuple[StoredFile, ...]:
    """Each paper and issued file that the project and its revisions hold, once."""
    shelf = Shelf()
    for file in _named_files(project):
        shelf.put(file)
    return tuple(shelf.files.values())


def _hold(files: Iterable[StoredFile], found: Mapping[str, bytes]) -> None:
    for file in files:
        file.hold(found.get(file.digest))


def self_contained(project: Project) -> Project:
    """The project, once it has read all that it had left on disk. It then depends on no file."""
    left = [file for file in (*_named_files(project), *_revisions_pictures(project)) if file.source]
    _hold(left, contents(left))
    return project


def check_room(files: Iterable[StoredFile]) -> None:
    if sum(file.size() for file in set(files)) > STORED_LIMIT_MB * MEGABYTE:
        raise InputError(
            f"A project holds at most {STORED_LIMIT_MB} MB of papers and issued files. "
            "Remove a paper or the files of an earlier revision, or attach only the pages that are needed."
        )


def check_savable(project: Project) -> None:
    """Raises InputError with the cause if a save would be refused."""
    _entries(project, Shelf())
    check_room(stored_files(project))


def _pieces(project: Project, target: Path | None = None) -> Iterator[bytes]:
    shelf = Shelf()
    entries = _entries(project, shelf)
    found = contents(shelf.named)
    if target:
        found |= _still_in(target, shelf.files.keys() - found.keys())
        # Saved under another name, it must not go on reading from the first.
        _hold((file for file in shelf.named if file.source and file.source.path != target.resolve()), found)
    check_room(StoredFile(digest, encoded) for digest, encoded in found.items() if digest not in shelf.pictures)
    # Pictures come first, since they are read whenever the entries are.
    order = sorted(shelf.files, key=lambda digest: digest not in shelf.pictures)
    return _container.pieces(entries, {digest: found[digest] for digest in order if digest in found})


def _still_in(target: Path, missing: set[str]) -> dict[str, bytes]:
    """Files that the project has lost, as a recovery copy may have, and that the save would otherwise wipe out."""
    if missing:
        with suppress(InputError), opened(target, _WHOLE_LIMIT_MB) as stream:
            return {digest: encoded for digest, encoded in _files(stream, target.name).items() if digest in missing}
    return {}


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
    entries, files_follow = _container.read_entries(stream, LIMIT_MB * MEGABYTE)
    if len(entries) > LIMIT_MB * MEGABYTE:
        raise InputError(f"{name} is larger than {LIMIT_MB} MB, the limit for this kind of file.")
    return entries, files_follow


def _document_and_files(stream: BinaryIO, name: str) -> tuple[dict[str, Any], dict[str, bytes]]:
    entries, files_follow = _read_entries(stream, name)
    if files_follow:
        if (files := _container.read_files(stream)) is not None:
            return _parsed(entries, name), files
        stream.seek(0)
        entries = stream.read()
    document = _parsed(entries, name)
    try:
        return document, _container.checked_files(document.pop("files", {}))
    except ValueError as error:
        raise _damaged(name) from error


def _files(stream: BinaryIO, name: str) -> dict[str, bytes]:
    return _document_and_files(stream, name)[1]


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
    _held_pictures.put_back(data, shelf)
    for step in range(version, VERSION):
        data = MIGRATIONS[step](data)
    try:
        project = validated(Project, data, shelf)
        json.dumps(data, ensure_ascii=False).encode()
    except ValidationError as error:
        raise InputError(f"{name} is damaged at {place_and_fault(error)}. It has not been changed.") from error
    except RecursionError as error:
        raise _damaged(name) from error
    except UnicodeError as error:
        raise InputError(f"{name} is damaged: it holds text that is not valid. It has not been changed.") from error
    if version < _PICTURES_HELD_ONCE_FROM and project.revisions:
        pictures: dict[str, StoredFile] = {}
        return project.but(revisions=tuple(_without_copies(revision, pictures) for revision in project.revisions))
    return project


def _without_copies(revision: Revision, pictures: dict[str, StoredFile]) -> Revision:
    """With its snapshot's pictures named, not copied. All else in it stays as it was, and a damaged one untouched."""
    with suppress(InputError, UnicodeError):
        content = _unpacked(revision.snapshot, _MOST_UNPACKED * len(revision.snapshot))
        if _held_pictures.may_be_in(content):
            document, shelf = _parsed(content, _REVISION), Shelf()
            _held_pictures.take_out(document.get("project", {}), shelf)
            if shelf.pictures:
                return revision.but(snapshot=_packed(_json(document), shelf, pictures))
    return revision


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last of two equal keys and drop the other without a word."""
    found = dict(pairs)
    if len(found) < len(pairs):
        raise ValueError("a key is repeated")
    return found


@logged("open a ship")
def load(path: Path) -> Project:
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        return _read(stream, path.name)


def load_entries(path: Path) -> Project:
    """The project with its papers left on disk until one is shown, exported or saved. For listing many ships."""
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        entries, files_follow = _read_entries(stream, path.name)
        left = OnDisk(path, stream, files_follow, _WHOLE_LIMIT_MB, _files)
    if not entries.startswith(b'{\n "format"') or "files" in (document := _parsed(entries, path.name)):
        # Another program has laid it out anew, and the entries need not come first.
        return load(path)
    return _project(document, path.name, Shelf(fetch=left))


def save_apart(project: Project, path: Path, folder: Path) -> None:
    """The entries alone, with each stored file in the folder unless it is there already. For frequent copies."""
    shelf = Shelf()
    entries = _entries(project, shelf)
    for digest, encoded in contents(file for file in shelf.named if not (folder / file.digest).exists()).items():
        make_folder(folder)
        write_file(folder / digest, encoded)
    write_file(path, entries)


@logged("recover a ship")
def load_apart(path: Path, folder: Path) -> Project:
    kept = [file for file in folder.glob("*") if DIGEST.fullmatch(file.name)]
    files = {file.name: StoredFile(file.name, read_file(file, _WHOLE_LIMIT_MB)) for file in kept}
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        return _read(stream, path.name, files)


def fingerprint(path: Path) -> bytes:
    """It changes whenever the project on disk does. The entries name each file by digest, so the files go unread."""
    with opened(path, _WHOLE_LIMIT_MB) as stream:
        return sha256(_container.read_entries(stream, LIMIT_MB * MEGABYTE)[0]).digest()


@logged("save a ship")
def save(project: Project, path: Path) -> None:
    clear_leftovers(path)
    write_pieces(path, _pieces(project, path))


def _packed(entries: bytes, shelf: Shelf, held: dict[str, StoredFile]) -> Snapshot:
    """`held` are the pictures of the other revisions, which this one shares and adds to."""
    pictures = [held.setdefault(digest, shelf.files[digest]) for digest in sorted(shelf.pictures)]
    return Snapshot.of(base64.b64encode(zlib.compress(entries)).decode(), pictures)


def _unpacked(snapshot: str, limit: int = LIMIT_MB * MEGABYTE) -> bytes:
    try:
        return zlib.decompressobj().decompress(base64.b64decode(snapshot), min(limit, LIMIT_MB * MEGABYTE))
    except (ValueError, zlib.error) as error:
        raise InputError(f"{_REVISION} is damaged.") from error


def freeze(project: Project) -> str:
    """A snapshot with its pictures inside it, which a script can keep as plain text."""
    return str(_packed(_entries(project.but(revisions=()), Shelf(), with_pictures=True), Shelf(), {}))


def snapshot_of(project: Project) -> Snapshot:
    """The entries as a whole packed file, so that a snapshot migrates like any other. It copies no paper or picture."""
    shelf = Shelf()
    entries = _entries(project.but(revisions=()), shelf)
    in_memory = {file.digest: file for file in _revisions_pictures(project) if not (file.is_missing or file.source)}
    return _packed(entries, shelf, in_memory)


def thaw(snapshot: str, files: Iterable[StoredFile] = ()) -> Project:
    """`files` are those of the revision's papers. Without them, the papers are listed but cannot be read."""
    shelf = Shelf({file.digest: file for file in (*files, *pictures_in(snapshot))})
    return _project(_parsed(_unpacked(snapshot), _REVISION), _REVISION, shelf)
