"""Running templates safely, and placing a mistake by file and line."""

import re
import traceback
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import FileSystemBytecodeCache, FileSystemLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.bccache import Bucket
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from jinja2.sandbox import ImmutableSandboxedEnvironment
from pydantic import BaseModel

from seemp_studio import __version__
from seemp_studio.bundled import TEMPLATES
from seemp_studio.documents.content.filters import FILTERS, printable
from seemp_studio.errors import InputError
from seemp_studio.files import settings_folder

_OPEN_MODULES = (
    "seemp_studio.",
    "builtins",
    "datetime",
    "decimal",
    "jinja2.runtime",
    "jinja2.environment",
    "markupsafe",
    "collections",
)
_PLACE = re.compile("\ue000([^\ue001]*)\ue001")


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        # Paths, and pydantic's own methods, can reach the disk.
        if not type(obj).__module__.startswith(_OPEN_MODULES) or (
            isinstance(obj, BaseModel) and hasattr(BaseModel, attr)
        ):
            return False
        return not isinstance(obj, type) and super().is_safe_attribute(obj, attr, value)


class _Places(Extension):
    """Marks each line of literal text with where it was written."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        for token in stream:
            if token.type == "data":
                lines = enumerate(token.value.splitlines(keepends=True), token.lineno)
                token = Token(
                    token.lineno,
                    "data",
                    "".join(f"\ue000{stream.filename}, line {number}\ue001{line}" for number, line in lines),
                )
            yield token


class _BytecodeCache(FileSystemBytecodeCache):
    """It only saves time, so a full disk under it must not stop an export to another."""

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _bytecode_cache() -> FileSystemBytecodeCache | None:
    """Compiling the templates takes longer than filling them in."""
    with suppress(OSError):
        folder = settings_folder() / "compiled-templates"
        folder.mkdir(parents=True, exist_ok=True)
        return _BytecodeCache(str(folder), f"{__version__}-%s.cache")
    return None


@lru_cache(maxsize=4)
def _environment(folder: str, placed: bool) -> _Sandbox:
    environment = _Sandbox(
        loader=FileSystemLoader([*([folder] if folder else []), TEMPLATES], encoding="utf-8-sig"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=printable,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=[_Places] if placed else [],
        bytecode_cache=None if placed or folder else _bytecode_cache(),
    )
    environment.filters.update(FILTERS)
    return environment


def render(name: str, context: dict[str, Any], folder: str, placed: bool = False) -> str:
    if folder and not Path(folder).is_dir():
        raise InputError(f"The template folder {folder} does not exist. Change it under House style.")
    try:
        return _environment(folder, placed).get_template(name).render(context)
    except TemplateSyntaxError as error:
        raise InputError(f"Mistake in the template {error.filename}, line {error.lineno}: {error.message}") from error
    except InputError:
        raise
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".html")]
        # A fault in the program's own templates is the program's, and is reported as one.
        if not folder:
            raise
        own = [frame for frame in frames if not Path(frame.filename).is_relative_to(TEMPLATES)] or frames
        where = f"{own[-1].filename}, line {own[-1].lineno}" if own else name
        what = f"there is no template {error.name}" if isinstance(error, TemplateNotFound) else str(error)
        raise InputError(f"Mistake in the template {where}: {what}") from error


def place_of(line: int, name: str, context: dict[str, Any], folder: str) -> str:
    """The template file and line that wrote a line of the rendered text."""
    lines = render(name, context, folder, placed=True).split("\n")
    on_the_line = _PLACE.findall(lines[min(line, len(lines)) - 1])
    own = [place for place in on_the_line if not place.startswith(str(TEMPLATES))]
    return str((own or on_the_line or _PLACE.findall("".join(lines[:line]))[-1:] or [name])[0])
