"""The licence notices of everything that the application carries."""

import re
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_QT = (
    "Qt and PySide6 are used under the GNU Lesser General Public License, version 3, which follows. They are "
    "unmodified, and stand as separate libraries in this application's folder, where you may replace them. Their "
    "source, with the notices of the code that Qt itself includes, is at https://code.qt.io."
)
# Bundled on Linux, with the pattern of the Debian package that holds each one's notice.
PYTHON_LIBRARIES = {
    "libssl": "libssl[0-9]*",
    "libcrypto": "libssl[0-9]*",
    "libffi": "libffi[0-9]*",
    "libbz2": "libbz2-1*",
    "liblzma": "liblzma[0-9]*",
}


def _with_dependencies(lines: Iterable[str], found: dict[str, Distribution]) -> dict[str, Distribution]:
    for requirement in map(Requirement, lines):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            package = distribution(requirement.name)
            if package.name not in found:
                found[package.name] = package
                _with_dependencies(package.requires or (), found)
    return found


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _notice(package: Distribution) -> Iterator[str]:
    yield f"{package.name} {package.version}"
    yield from package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or ()
    for file in package.files or ():
        if _LICENCE_FILE.search(str(file)) and file.suffix.lower() not in (".py", ".pyc", ".pyi"):
            yield _read(Path(str(file.locate())))


def third_party_notices(requirements: Iterable[str], font_licence: Path) -> str:
    packages = _with_dependencies(requirements, {"pyinstaller": distribution("pyinstaller")})
    python = (Path(sysconfig.get_path("stdlib")) / "LICENSE.txt", Path(sys.base_prefix) / "LICENSE.txt")
    sections = [
        _QT,
        *map(_read, sorted(Path(__file__).with_name("licences").iterdir(), reverse=True)),
        *(
            f"{path.parent.name}\n\n{_read(path)}"
            for package in sorted(set(PYTHON_LIBRARIES.values()))
            for path in Path("/usr/share/doc").glob(f"{package}/copyright")
        ),
        "\n\n".join(["Python", *(_read(path) for path in python if path.exists())]),
        f"Liberation Sans\n\n{_read(font_licence)}",
        *("\n\n".join(_notice(packages[name])) for name in sorted(packages, key=str.lower)),
    ]
    return f"\n\n{'=' * 78}\n\n".join(sections)
