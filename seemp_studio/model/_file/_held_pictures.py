"""Pictures in a project's JSON. In the file each is named by its digest and held once, as a paper is."""

import binascii
import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

from seemp_studio.model.fields import Kind, Section, Spec, specs
from seemp_studio.model.project import Project
from seemp_studio.model.stored import DIGEST, PICTURE_NAME, Shelf, StoredFile, contents

# A formatted text carries its pictures at its end: see authoring/text.py.
_IN_A_TEXT = re.compile(r"(\n<!--picture \w+ )([^->]+)(?=-->)")
_MARKS = (b'"picture": "', b"<!--picture ")


def may_be_in(entries: bytes) -> bool:
    return any(mark in entries for mark in _MARKS)


@cache
def _fields(section: type[Section]) -> dict[str, Spec]:
    """Those that can hold a picture, or lead to one that can."""
    return {
        name: spec
        for name, spec in specs(section).items()
        if spec.kind in (Kind.IMAGE, Kind.PROSE) or (spec.section and _fields(spec.section))
    }


def _places(data: Any, section: type[Section]) -> Iterator[tuple[dict[str, Any], str, Kind]]:
    for holder in data if isinstance(data, list) else [data]:
        for name, spec in _fields(section).items() if isinstance(holder, dict) else ():
            value = holder.get(name)
            if value and spec.section:
                yield from _places(value, spec.section)
            elif value and isinstance(value, str):
                yield holder, name, spec.kind


def _change_each(data: dict[str, Any], change: Callable[[str], str]) -> None:
    for holder, name, kind in _places(data, Project):
        if kind is Kind.IMAGE:
            holder[name] = change(holder[name])
        else:
            holder[name] = _IN_A_TEXT.sub(lambda found: found[1] + change(found[2]), holder[name])


def _named(shelf: Shelf, picture: str) -> str:
    try:
        file = StoredFile.of(binascii.a2b_base64(picture))
    except ValueError:
        return picture
    # One that would not come back letter for letter stays where it is.
    if file.encoded() != picture.encode():
        return picture
    shelf.put_picture(file)
    return PICTURE_NAME + file.digest


def take_out(data: dict[str, Any], shelf: Shelf) -> None:
    _change_each(data, partial(_named, shelf))


def put_back(data: dict[str, Any], shelf: Shelf) -> None:
    """One that is not on the shelf keeps its name, and is reported where it is printed."""
    wanted: dict[str, StoredFile] = {}

    def noted(name: str) -> str:
        if name.startswith(PICTURE_NAME) and DIGEST.fullmatch(digest := name.removeprefix(PICTURE_NAME)):
            wanted[digest] = shelf.take(digest)
        return name

    _change_each(data, noted)
    if found := contents(wanted.values()):
        pictures = {PICTURE_NAME + digest: encoded.decode("ascii", "replace") for digest, encoded in found.items()}
        _change_each(data, lambda name: pictures.get(name, name))
