"""What import-linter cannot see, since a package's face is a stub that it does not read."""

import ast
from importlib import import_module

import pytest

from tests.source import LIVE, SOURCE, dotted

FACES = sorted(dotted(stub.parent) for stub in SOURCE.rglob("__init__.pyi"))


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield from ((node.module, alias.name) for alias in node.names)


def test_a_package_is_used_through_its_face_from_outside_and_never_from_inside():
    wrong = []
    for module, tree in LIVE.items():
        for source, name in imported(tree):
            package, _, last = source.rpartition(".")
            if source in FACES:
                inside = module.rpartition(".")[0] == source
                is_module = (SOURCE.parent / f"{source}.{name}".replace(".", "/")).with_suffix(".py").exists()
                is_wrong = not is_module if inside else name.startswith("_")
            else:
                is_wrong = package in FACES and last.startswith("_") and not module.startswith(package)
            if is_wrong:
                wrong.append(f"{module} imports {name} from {source}")
    assert wrong == []


@pytest.mark.parametrize("face", FACES)
def test_every_name_in_a_face_is_there(face):
    package = import_module(face)
    assert package.__all__ and [name for name in package.__all__ if not hasattr(package, name)] == []


def test_no_folder_is_a_heap():
    sizes = {folder: len(list(folder.glob("*.py"))) - 1 for folder in {path.parent for path in SOURCE.rglob("*.py")}}
    assert {dotted(folder): size for folder, size in sizes.items() if size > 20} == {}
