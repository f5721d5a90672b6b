"""The tables that a choice of files and folders stands for."""

from collections.abc import Iterable
from pathlib import Path

from seemp_studio.errors import InputError
from seemp_studio.tables.files._sheets import FILE_PATTERNS


def _is_table(path: Path) -> bool:
    # Excel keeps a file named “~$…” beside each that is open.
    return (
        f"*{path.suffix.lower()}" in FILE_PATTERNS.split() and not path.name.startswith(("~$", ".")) and path.is_file()
    )


def tables_in(sources: Iterable[Path]) -> list[Path]:
    paths = []
    for source in sources:
        try:
            found = sorted(filter(_is_table, source.iterdir())) if source.is_dir() else [source]
        except OSError as problem:
            raise InputError(f"{source} cannot be read: {problem.strerror}.") from problem
        if not found:
            raise InputError(f"{source} is a folder with no tables in it. Choose a file.")
        paths += found
    return list(dict.fromkeys(paths))
