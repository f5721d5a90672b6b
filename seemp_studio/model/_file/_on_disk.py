"""The papers, pictures and issued files of a project that was read without them."""

import os
from collections.abc import Callable, Collection
from pathlib import Path
from typing import BinaryIO, NamedTuple

from seemp_studio.errors import InputError
from seemp_studio.files import opened
from seemp_studio.model._file import _container
from seemp_studio.model.stored import Source, size_of

_Stamp = tuple[int, int, int]


def _stamp(stream: BinaryIO) -> _Stamp:
    status = os.fstat(stream.fileno())
    return status.st_mtime_ns, status.st_size, status.st_ino


class _Place(NamedTuple):
    start: int
    length: int
    size: int


class _Index(NamedTuple):
    """Where the files are that have been passed so far. `rest` is where the next begins, if there is one."""

    stamp: _Stamp
    places: dict[str, _Place]
    rest: int | None


class OnDisk(Source):
    """The project's file is gone through once, and no further than is needed, however many files are asked for."""

    def __init__(
        self,
        path: Path,
        stream: BinaryIO,
        files_follow: bool,
        limit_mb: int,
        parse: Callable[[BinaryIO, str], dict[str, bytes]],
    ) -> None:
        """`stream` stands after the entries. `parse` reads all the files, however they are laid out."""
        self.path, self._limit_mb, self._parse = path.resolve(), limit_mb, parse
        self._as_read = _stamp(stream)
        self._index = _Index(self._as_read, {}, stream.tell() if files_follow else None)
        # Only of a file that another program has laid out anew, in which no place can be sought.
        self._parsed: dict[str, bytes] | None = None

    def _found(self, digests: set[str]) -> tuple[dict[str, bytes], bool]:
        """At least those of them that are there, and whether the file is still the one that the entries came from."""
        try:
            with opened(self.path, self._limit_mb) as stream:
                is_as_read = _stamp(stream) == self._as_read
                found = self._by_place(stream, digests) if self._parsed is None else self._parsed
                if found is None:
                    stream.seek(0)
                    found = self._parsed = self._parse(stream, self.path.name)
        except InputError as error:
            raise InputError(f"The ship's papers and issued files cannot be read from its file. {error}") from error
        return found, is_as_read

    def read(self, digests: Collection[str]) -> dict[str, bytes]:
        found, is_as_read = self._found(set(digests))
        if not is_as_read and not found.keys() >= set(digests):
            raise InputError(
                f"{self.path.name} has been changed since this ship was read from it, and no longer holds one of its "
                "papers, pictures or issued files. Open the ship again."
            )
        return {digest: found[digest] for digest in digests if digest in found}

    def size(self, digest: str) -> int:
        if digest not in self._index.places:
            # Whoever asks for one size goes on to ask for all, and no file has an empty digest.
            self._found({""})
        place = self._index.places.get(digest)
        return place.size if place else size_of(self.read([digest]).get(digest, b""))

    def _by_place(self, stream: BinaryIO, wanted: set[str]) -> dict[str, bytes] | None:
        """None if the files are not laid out as this program writes them."""
        stamp, known, rest = self._index
        if stamp != _stamp(stream):
            stamp, known = _stamp(stream), {}
            if not _container.read_entries(stream, stamp[1])[1]:
                return None
            rest = stream.tell()
        places, found = dict(known), {}
        for digest in wanted & places.keys():
            stream.seek(places[digest].start)
            found[digest] = stream.read(places[digest].length)
        while rest is not None and len(found) < len(wanted):
            stream.seek(rest)
            if (line := _container.read_line(stream)) is None:
                return None
            places[line.digest] = _Place(line.start, len(line.encoded), size_of(line.encoded))
            rest = stream.tell() if line.more_follow else None
            if line.digest in wanted:
                found[line.digest] = line.encoded
        # Replaced whole, so that another thread never sees it half made.
        self._index = _Index(stamp, places, rest)
        return found
