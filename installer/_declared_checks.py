"""Every check that the program declares, found in its source."""

import ast
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import seemp_studio
from seemp_studio.working import Check

_SOURCE = Path(seemp_studio.__file__).parent


class Declared(NamedTuple):
    """`module` is its path inside the package, and `name` the constant that holds it."""

    module: str
    name: str
    check: Check


def _names_made_by_check(source: str) -> Iterator[str]:
    for statement in ast.parse(source).body:
        match statement:
            case ast.Assign([ast.Name(name)], ast.Call(ast.Name("Check"))):
                yield name


def declared_checks() -> list[Declared]:
    found = []
    for path in sorted(_SOURCE.rglob("*.py")):
        module = ".".join(path.relative_to(_SOURCE).with_suffix("").parts)
        source = path.read_text(encoding="utf-8")
        for name in _names_made_by_check(source) if "= Check(" in source else ():
            found.append(Declared(module, name, getattr(import_module(f"seemp_studio.{module}"), name)))
    return found
