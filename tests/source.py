"""The program's source, parsed, for the tests that hold its design."""

import ast
from pathlib import Path

SOURCE = Path(__file__).parent.parent / "seemp_studio"


def dotted(path):
    return ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts)


LIVE = {
    dotted(path): ast.parse(path.read_text(encoding="utf-8"))
    for path in sorted(SOURCE.rglob("*.py"))
    if "compat" not in path.relative_to(SOURCE).parts
}
