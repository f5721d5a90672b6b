"""Start SEEMP Studio from a checkout.

    python run.py            the window; further arguments go to the seemp-studio command
    python run.py test       the tests; further arguments go to pytest
    python run.py lint       ruff, mypy and import-linter
    python run.py lists      the manual's lists of checks and thresholds, made anew from their declarations
    python run.py benchmark  the speed figures of docs/performance.md
    python run.py build      the installer for this system
    python run.py wine       the tests, program and installer for Windows, tried under Wine
    python run.py oldest     the main job on the lowest versions that pyproject.toml allows; arguments go to pytest
    python run.py fuzz       one of the readers under a fuzzer, on Linux or macOS
    python run.py mutate     the wrong changes to the calculation that no test notices, on Linux or macOS

The first run makes a virtual environment in .venv and installs what is needed. Later runs need no network.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# The tests' tools come with the first installation, so that the tests too can run offline.
EXTRAS = {"lint": "lint", "build": "build", "wine": "uv", "oldest": "uv", "fuzz": "fuzz"}


def requirements(extras: "list[str]") -> "list[str]":
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [*project["dependencies"], *(line for extra in extras for line in project["optional-dependencies"][extra])]


def prepare(extras: "list[str]") -> None:
    record = ENVIRONMENT / "installed.txt"
    installed = record.read_text(encoding="utf-8").splitlines() if record.exists() and PYTHON.exists() else []
    wanted = requirements(extras)
    if set(wanted) <= set(installed):
        return
    if not installed:
        print("Making a virtual environment in .venv. This happens once and takes a few minutes.", flush=True)
        try:
            venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError, SystemExit):
            sys.exit("It could not be made. On Debian or Ubuntu, first run: sudo apt install python3-venv")
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *wanted]):
        sys.exit("The packages could not be installed. This step needs the network; check it and run this again.")
    record.write_text("\n".join(sorted({*installed, *wanted})), encoding="utf-8")


def python(*arguments: str, in_checkout: bool = True) -> int:
    search_path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    return subprocess.call(
        [PYTHON, *arguments], cwd=ROOT if in_checkout else None, env={**os.environ, "PYTHONPATH": search_path}
    )


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script is what an older Python meets first)
        sys.exit("SEEMP Studio needs Python 3.11 or later.")
    command, rest = "".join(sys.argv[1:2]), sys.argv[2:]
    prepare(["test", EXTRAS.get(command, "test")])
    if command == "test":
        from seemp_studio.errors import InputError
        from seemp_studio.system_check import offer_libraries, require_libraries

        offer_libraries(on_x11=False)
        try:
            require_libraries(on_x11=False)
        except InputError as error:
            sys.exit(str(error))
        return python("-m", "pytest", *(rest or ["-q", "-n", "auto"]))
    if command == "lint":
        layers = "from importlinter.cli import lint_imports_command; lint_imports_command()"
        checks = (("-m", "ruff", "check"), ("-m", "ruff", "format", "--check"), ("-m", "mypy"), ("-c", layers))
        return max(python(*check) for check in checks)
    if command == "lists":
        return python("-m", "installer._manual_lists")
    if command == "benchmark":
        return python("-m", "tests.benchmarks", *rest)
    if command == "fuzz":
        return python("-m", "tests.fuzz", *rest)
    if command == "mutate":
        return python("-m", "tests.mutation", *rest)
    if command == "build":
        return python("-m", "installer.build")
    if command == "wine":
        return python("-m", "installer.wine", *rest)
    if command == "oldest":
        return python("-m", "installer.oldest", *rest)
    from seemp_studio.cli import COMMANDS
    from seemp_studio.system_check import offer_libraries, uses_x11

    if command not in (*COMMANDS, "--help", "-h", "--version"):
        offer_libraries(uses_x11())
    return python("-m", "seemp_studio", *sys.argv[1:], in_checkout=False)


if __name__ == "__main__":
    sys.exit(main())
