"""Serving a released import path from the place where its code now stands."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from seemp_studio.compat._moved import MODULES, NAMES

_WITH_OLD_NAMES = {*NAMES, *(old.rpartition(".")[0] for old in MODULES)}
_PREFIX = "seemp_studio."


def _old_name(module: ModuleType, name: str) -> object:
    own = module.__name__.removeprefix(_PREFIX)
    names = NAMES.get(own, {})
    if name in names:
        home, _, present_name = names[name].partition(":")
        return getattr(import_module(_PREFIX + home), present_name or name)
    if f"{own}.{name}" in MODULES:
        return import_module(f"{module.__name__}.{name}")
    if name == "__all__" and names:
        return [public for public in (*vars(module), *names) if not public.startswith("_")]
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}", name=name, obj=module)


class _MovedModule:
    """Python hands out whatever a loader leaves in sys.modules, so both paths give the same module object."""

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_PREFIX + MODULES[module.__name__.removeprefix(_PREFIX)])


class _WithOldNames:
    """A module's own loader, after which the module also answers to the names that have left it."""

    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        vars(module)["__getattr__"] = partial(_old_name, module)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if not name.startswith(_PREFIX):
            return None
        own = name.removeprefix(_PREFIX)
        loader: Any
        if own in MODULES:
            loader = _MovedModule()
            return ModuleSpec(name, loader)
        if own in _WITH_OLD_NAMES:
            for finder in sys.meta_path:
                if not isinstance(finder, _Finder) and (spec := finder.find_spec(name, path, target)):
                    loader = _WithOldNames(spec.loader)
                    spec.loader = loader
                    return spec
        return None


def serve_released_names() -> None:
    sys.meta_path.insert(0, _Finder())
