"""Files held inside a project. The entries name each by its digest, and the project's file holds it once."""

import binascii
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

from pydantic_core import core_schema

from seemp_studio.errors import InputError

DIGEST = re.compile("[0-9a-f]{64}")
# Before its digest, in the place of a picture that is held with the files.
PICTURE_NAME = "stored:"
# Converting a file in pieces lets the window's thread run between them.
_PIECE = 3 * 4 * 64 * 1024

# Gives a file's base64 from its digest, or None if it is not there.
Fetch = Callable[[str], bytes | None]


class Source(ABC):
    """A `Fetch` from the file at `path`, which can also give many at once."""

    path: Path

    @abstractmethod
    def read(self, digests: Collection[str]) -> dict[str, bytes]:
        """The base64 of each. One that was never there is left out, and one that has gone raises InputError."""

    @abstractmethod
    def size(self, digest: str) -> int: ...

    def __call__(self, digest: str) -> bytes | None:
        return self.read([digest]).get(digest)


def size_of(encoded: bytes) -> int:
    return len(encoded) // 4 * 3 - encoded[-2:].count(b"=")


def _pieces(content: bytes) -> Iterator[memoryview]:
    view = memoryview(content)
    return (view[start : start + _PIECE] for start in range(0, len(view), _PIECE))


class StoredFile:
    """It is hashed and encoded once, on the way in. An edit, a comparison or a snapshot touches the digest alone."""

    __slots__ = ("_encoded", "_fetch", "digest")

    def __init__(self, digest: str, encoded: bytes | None = None, fetch: Fetch | None = None) -> None:
        self.digest, self._encoded, self._fetch = digest, encoded, fetch

    @classmethod
    def of(cls, content: bytes) -> Self:
        encoded = b"".join([binascii.b2a_base64(piece, newline=False) for piece in _pieces(content)])
        return cls(sha256(content).hexdigest(), encoded)

    @property
    def is_missing(self) -> bool:
        return self._encoded is None and self._fetch is None

    def encoded(self) -> bytes | None:
        """Its base64. A file that was left on disk is read now, and not kept."""
        return self._fetch(self.digest) if self._fetch else self._encoded

    @property
    def source(self) -> Source | None:
        """Where it was left on disk, if it was."""
        return self._fetch if isinstance(self._fetch, Source) else None

    def hold(self, encoded: bytes | None) -> None:
        """Keep its base64 from now on, so that it depends on no file. The content is the same, so all may share it."""
        self._encoded, self._fetch = encoded, None

    def size(self) -> int:
        source = self.source
        return source.size(self.digest) if source else size_of(self.encoded() or b"")

    def read(self, name: str = "The file") -> bytes:
        encoded = self.encoded()
        if encoded is None:
            raise InputError(f"{name} is missing from the project. Attach it again.")
        try:
            content = b"".join([binascii.a2b_base64(piece) for piece in _pieces(encoded)])
        except binascii.Error:
            content = None
        if content is None or sha256(content).hexdigest() != self.digest:
            raise InputError(f"{name} is damaged inside the project. Attach it again.")
        return content

    def __eq__(self, other: object) -> bool:
        return isinstance(other, StoredFile) and other.digest == self.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"StoredFile({self.digest[:12]})"

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        writer = core_schema.plain_serializer_function_ser_schema(_named, info_arg=True, when_used="json")
        return core_schema.with_info_plain_validator_function(_found, serialization=writer)


def contents(files: Iterable[StoredFile]) -> dict[str, bytes]:
    """The base64 of each that is not missing. Those that were left in one file are read from it together."""
    found: dict[str, bytes] = {}
    left: dict[Source, set[str]] = {}
    for file in files:
        if source := file.source:
            left.setdefault(source, set()).add(file.digest)
        elif (encoded := file.encoded()) is not None:
            found[file.digest] = encoded
    for source, digests in left.items():
        if wanted := digests - found.keys():
            found |= source.read(wanted)
    return found


class Shelf:
    """The files at hand while a project is read, or those that its entries named while it was written."""

    def __init__(self, files: Mapping[str, StoredFile] | None = None, fetch: Fetch | None = None) -> None:
        self.files, self._fetch = dict(files or {}), fetch
        # All that were put, where several may have one digest; and the digests of those that are pictures.
        self.named: list[StoredFile] = []
        self.pictures: set[str] = set()

    def take(self, digest: str) -> StoredFile:
        return self.files.setdefault(digest, StoredFile(digest, fetch=self._fetch))

    def put(self, file: StoredFile) -> None:
        self.named.append(file)
        if file.digest not in self.files or self.files[file.digest].is_missing:
            self.files[file.digest] = file

    def put_picture(self, file: StoredFile) -> None:
        self.put(file)
        self.pictures.add(file.digest)


class Snapshot(str):
    """A project's entries, packed. They name its pictures, which go with the text so that it can be read alone."""

    pictures: tuple[StoredFile, ...] = ()

    @classmethod
    def of(cls, packed: str, pictures: Iterable[StoredFile] = ()) -> Self:
        snapshot = cls(packed)
        snapshot.pictures = tuple(pictures)
        return snapshot

    def __eq__(self, other: object) -> bool:
        # What is worked out from a snapshot is cached, and must not outlive the removal of its pictures, or the undo.
        return isinstance(other, str) and str.__eq__(self, other) and self.pictures == pictures_in(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        writer = core_schema.plain_serializer_function_ser_schema(_snapshot_written, info_arg=True, when_used="json")
        return core_schema.with_info_plain_validator_function(_snapshot_read, serialization=writer)


def pictures_in(snapshot: str) -> tuple[StoredFile, ...]:
    return snapshot.pictures if isinstance(snapshot, Snapshot) else ()


def _snapshot_read(value: object, info: core_schema.ValidationInfo) -> Snapshot:
    match value:
        case str():
            return Snapshot.of(value, pictures_in(value))
        case {"snapshot": str(packed), "pictures": list(digests), **others} if not others:
            return Snapshot.of(packed, (_found(digest, info) for digest in digests))
        case {"snapshot": str(packed), "pictures": dict(held), **others} if not others:
            return Snapshot.of(packed, (StoredFile(digest, str(text).encode()) for digest, text in held.items()))
    raise ValueError("a snapshot is text, alone or with its pictures")


def _snapshot_written(snapshot: str, info: core_schema.SerializationInfo) -> str | dict[str, Any]:
    pictures = pictures_in(snapshot)
    if not pictures:
        return str(snapshot)
    if not isinstance(info.context, Shelf):
        # A script's own JSON has no other place for them.
        held = {digest: encoded.decode() for digest, encoded in contents(pictures).items()}
        return {"snapshot": str(snapshot), "pictures": held}
    for file in pictures:
        info.context.put_picture(file)
    return {"snapshot": str(snapshot), "pictures": [file.digest for file in pictures]}


def _found(value: object, info: core_schema.ValidationInfo) -> StoredFile:
    if isinstance(value, StoredFile):
        return value
    if not (isinstance(value, str) and DIGEST.fullmatch(value)):
        raise ValueError("a stored file is named by its SHA-256 digest")
    return info.context.take(value) if isinstance(info.context, Shelf) else StoredFile(value)


def _named(file: StoredFile, info: core_schema.SerializationInfo) -> str:
    if isinstance(info.context, Shelf):
        info.context.put(file)
    return file.digest
