"""What a script can rely on in the program that is imported, found at run time.

Run in a release's folder, it prints that release's names as JSON. `lost` tries each of them in today's program.
"""

import ast
import dataclasses
import enum
import importlib
import inspect
import json
import re
import sys
from functools import cache
from pathlib import Path

_SET_ON_SELF = re.compile(r"\bself\.([a-z]\w*)\b(?=(?:, *[\w.]+)*(?::[^=\n]+)? = )")


def _statements(body):
    """Those of a module's top level, also where they stand under a condition."""
    for node in body:
        yield node
        if isinstance(node, ast.If | ast.Try):
            yield from _statements([*node.body, *node.orelse])


def _offered(path):
    """A module's own public names, and those that it passes on on purpose."""
    names = set()
    for node in _statements(ast.parse(path.read_text(encoding="utf-8")).body):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.ImportFrom):
            names |= {alias.name for alias in node.names if alias.asname == alias.name}
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = getattr(node, "targets", None) or [node.target]
            names |= {one.id for target in targets for one in ast.walk(target) if isinstance(one, ast.Name)}
            if "__all__" in names and isinstance(node.value, ast.List):
                names |= set(ast.literal_eval(node.value))
                names.remove("__all__")
    return sorted(name for name in names if not name.startswith("_"))


def _parameters(function):
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[one.name, one.kind.name, one.default is one.empty] for one in found]


@cache
def _classes_in(module):
    source = inspect.getsource(sys.modules[module])
    lines = source.splitlines()
    classes = (node for node in ast.parse(source).body if isinstance(node, ast.ClassDef))
    return {node.name: "\n".join(lines[node.lineno : node.end_lineno]) for node in classes}


def _members(kind):
    """Each public member with its parameters, if it has any."""
    members = {}
    for base in reversed([base for base in kind.__mro__ if base.__module__.startswith("seemp_studio")]):
        source = _classes_in(base.__module__).get(base.__name__, "")
        members |= dict.fromkeys([*_SET_ON_SELF.findall(source), *vars(base).get("__annotations__", ())])
        for name, member in list(vars(base).items()):
            function = getattr(member, "__func__", member)
            members[name] = _parameters(function) if inspect.isfunction(function) else None
    return {name: found for name, found in members.items() if not name.startswith(("_", "model_"))}


def described(thing):
    if inspect.isclass(thing) and thing.__module__.startswith("seemp_studio"):
        return {
            "members": _members(thing),
            "parameters": _parameters(thing.__init__) if inspect.isfunction(thing.__init__) else None,
            "bases": [base.__name__ for base in thing.__mro__ if not base.__module__.startswith("seemp_studio")],
            # Scripts unpack a named tuple, replace fields of a dataclass and store a choice's value.
            "unpacks": list(getattr(thing, "_fields", ())),
            "replaces": [one.name for one in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else [],
            "choices": [str(one.value) for one in thing] if issubclass(thing, enum.StrEnum) else [],
        }
    return {"parameters": _parameters(thing) if inspect.isroutine(inspect.unwrap(thing)) else None}


def _lost_parameters(then, now):
    if then is None:
        return
    if now is None:
        yield "it can no longer be called so"
        return
    kinds = {name: kind for name, kind, _ in now}
    for place, (name, kind, needed) in enumerate(then):
        if kind.startswith("VAR_"):
            kept = kind in kinds.values()
        elif kind == "KEYWORD_ONLY":
            kept = name in kinds or "VAR_KEYWORD" in kinds.values()
        else:
            kept = place < len(now) and now[place][1].startswith("POSITIONAL")
            kept = kept and (kind == "POSITIONAL_ONLY" or now[place][:2] == [name, kind])
        if not kept or (not needed and [name, kinds.get(name), True] in now):
            yield f"its argument {name} has changed"
    earlier = {name for name, _, _ in then}
    for name, kind, needed in now:
        if needed and name not in earlier and kind in ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY"):
            yield f"it needs the new argument {name}"


def _lost_of(then, now):
    yield from _lost_parameters(then["parameters"], now["parameters"])
    for name, parameters in then.get("members", {}).items():
        if name in now.get("members", ()):
            yield from (f"{name}: {loss}" for loss in _lost_parameters(parameters, now["members"][name]))
        else:
            yield f"{name} is gone"
    for aspect in ("bases", "replaces", "choices"):
        yield from (
            f"{one} is not among its {aspect}" for one in then.get(aspect, ()) if one not in now.get(aspect, ())
        )
    if then.get("unpacks") and then["unpacks"] != now.get("unpacks"):
        yield "it unpacks otherwise"


def lost(released):
    for module_name, names in released.items():
        try:
            module = importlib.import_module(module_name)
        except ImportError:
            yield f"{module_name} is gone"
            continue
        for name, then in names.items():
            if hasattr(module, name):
                yield from (
                    f"{module_name}.{name}: {loss}" for loss in _lost_of(then, described(getattr(module, name)))
                )
            else:
                yield f"{module_name}.{name} is gone"


if __name__ == "__main__":
    sys.path.insert(0, ".")
    everything = {}
    for path in sorted(Path("seemp_studio").rglob("*.py")):
        steps = [step for step in path.with_suffix("").parts if step != "__init__"]
        if not any(step.startswith("_") for step in steps):
            module = importlib.import_module(".".join(steps))
            # A name that only a type checker saw is described as None, so it merely has to exist.
            everything[module.__name__] = {name: described(getattr(module, name, None)) for name in _offered(path)}
    print(json.dumps(everything))
