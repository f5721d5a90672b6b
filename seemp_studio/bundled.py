"""Where the files that ship with the program are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the folders inside the package; a checkout keeps them beside it.
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
TEMPLATES = _ROOT / "templates"
MANUAL = _ROOT / "docs"


def example_files() -> list[Path]:
    """The example ships, with IMO's sample first."""
    return sorted((RESOURCES / "examples").glob("*.seemp"), key=lambda path: (path.stem != "imo-sample", path.stem))
