"""The project's file as bytes: its entries first, then one line for each file that it holds.

The whole is JSON. Laid out so, the entries can be read without the files, and the files pass through no parser.
"""

import re
from collections.abc import Iterator, Mapping
from typing import BinaryIO, NamedTuple

from seemp_studio.model.stored import DIGEST

# No JSON string holds a line break, and only the top level is indented by one space.
_OPENING = b',\n "files": {\n'
_CLOSING = b" }\n}\n"
_LINE_START = re.compile(rb'  "([0-9a-f]{64})": "')
_LINE_START_LENGTH = 71
_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/="
_BLOCK = 256 * 1024


def pieces(entries: bytes, files: Mapping[str, bytes]) -> Iterator[bytes]:
    """`entries` is a JSON object whose closing brace stands on a line of its own."""
    if not files:
        yield entries
        return
    yield entries.removesuffix(b"\n}\n") + _OPENING
    for number, (digest, encoded) in enumerate(files.items(), 1):
        yield f'  "{digest}": "'.encode()
        yield encoded
        yield b'",\n' if number < len(files) else b'"\n'
    yield _CLOSING


def read_entries(stream: BinaryIO, limit: int) -> tuple[bytes, bool]:
    """The JSON before the files, and whether files follow; the stream is left at them. It stops just past the limit."""
    content = bytearray()
    while len(content) <= limit and (block := stream.read(_BLOCK)):
        content += block
        found = content.find(_OPENING, max(0, len(content) - len(block) - len(_OPENING)))
        if found >= 0:
            stream.seek(found + len(_OPENING))
            return bytes(content[:found]) + b"\n}\n", True
    return bytes(content), False


class _Line(NamedTuple):
    digest: str
    encoded: bytes
    start: int
    more_follow: bool


def read_line(stream: BinaryIO) -> _Line | None:
    """The next file, with the place at which its base64 starts. None if it is not laid out as this program would."""
    named = _LINE_START.fullmatch(stream.read(_LINE_START_LENGTH))
    start, line = stream.tell(), stream.readline()
    more = line.endswith(b'",\n')
    end = len(line) - (3 if more else 2)
    if not named or line.find(b'"') != end or b"\\" in line:
        return None
    if not more and stream.read(len(_CLOSING) + 1) != _CLOSING:
        return None
    return _Line(named[1].decode(), line[:end], start, more)


def read_files(stream: BinaryIO, only: str = "") -> dict[str, bytes] | None:
    """The base64 of each file, or of one. None if they are not laid out as this program writes them."""
    files: dict[str, bytes] = {}
    while line := read_line(stream):
        if only in ("", line.digest):
            files[line.digest] = line.encoded
        if not line.more_follow:
            return files
    return None


def checked_files(parsed: object) -> dict[str, bytes]:
    """The files of a project that another program has laid out anew. Raises ValueError if they are not files."""
    if not isinstance(parsed, dict):
        raise ValueError("the files are not listed by digest")
    files = {}
    while parsed:
        digest, text = parsed.popitem()
        if not (DIGEST.fullmatch(digest) and isinstance(text, str)):
            raise ValueError("a file is not named by its digest")
        files[digest] = text.encode("ascii")
        if files[digest].translate(None, _BASE64):
            raise ValueError("a file is not in base64")
    return files
