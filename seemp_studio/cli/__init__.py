"""The command line. Heavy modules are imported by the command that needs them."""

import argparse
import atexit
import gc
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NoReturn

from seemp_studio import __version__
from seemp_studio.cli.terminal import drop_output, expanded, flush_output, is_closed_pipe, keep_every_letter
from seemp_studio.errors import InputError

_YOUNG_OBJECTS = 500_000
COMMANDS = ("examples", "calc", "check", "export", "cii", "import", "ept", "fleet")
_MANY_SOURCES = ("export", "cii", "import")


class _DocumentNames:
    """The choices of --doc. They are looked up when one is given, since the declarations import the calculation."""

    def __iter__(self) -> Iterator[str]:
        from seemp_studio.review.documents import DOCUMENTS

        return iter(DOCUMENTS)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See “{self.prog} --help”.")


def _window_parser() -> _Parser:
    parser = _Parser(
        prog="seemp-studio",
        description="EEXI, CII and SEEMP paperwork. With no command, the window opens.",
        epilog=f"Commands: {', '.join(COMMANDS)}. Each has its own --help.",
    )
    parser.add_argument("file", nargs="?", type=Path, help="a .seemp project to open")
    parser.add_argument("--smoke-test", action="store_true", help="exit once the first page has painted")
    parser.add_argument("--version", action="version", version=f"SEEMP Studio {__version__}")
    return parser


def _log_options(own: argparse.ArgumentParser, needs_ship: bool) -> None:
    def repeatable(flag: str, form: str, about: str) -> None:
        own.add_argument(flag, action="append", default=[], metavar=form, help=about)

    own.add_argument("--ship-type", required=needs_ship, metavar="TYPE")
    own.add_argument("--dwt", metavar="N")
    own.add_argument("--gt", metavar="N")
    repeatable("--fuel", "NAME=FUEL", "such as VLSFO=hfo; FUEL may be a CF, or ignore")
    repeatable("--density", "FUEL=T/M3", "for a log kept in volumes, such as MGO=0.86")
    repeatable("--column", "HEADING=MEANING", "what a column is, such as burnt, stock, distance, kg or ignore")
    repeatable("--read-sheet", "TITLE", "a sheet to read, where that is asked")
    repeatable("--skip-sheet", "TITLE", "a sheet to leave out")
    repeatable("--ship", "NAME", "the ship's name in the log")
    own.add_argument("--imo", help="the ship to read, in a log of several")
    own.add_argument("--ice-class", metavar="CLASS", help="IC, IB, IA, IA Super or other")
    own.add_argument("--shuttle-tanker", action="store_true")
    own.add_argument("--high-speed", action="store_true", help="a high-speed ro-ro passenger craft")
    own.add_argument("--sfoc", metavar="G/KWH", help="of the generators, for kWh columns")
    own.add_argument("--generator-fuel", metavar="FUEL", help="for kWh columns")
    own.add_argument("--date-order", choices=("dmy", "mdy"), help="where the log leaves it open")


def _command_parser() -> _Parser:
    parser = _Parser(prog="seemp-studio")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(
        name: str, about: str, source: str, as_json: bool = True, table: bool = False
    ) -> argparse.ArgumentParser:
        own = commands.add_parser(name, help=about, description=about)
        own.add_argument("source", type=Path, metavar=source, nargs="+" if name in _MANY_SOURCES else None)
        if as_json:
            own.add_argument("--json", action="store_true", help="print JSON")
        if table:
            own.add_argument("--decimal-mark", choices=("point", "comma"), help="where the table leaves it open")
            own.add_argument("--encoding", help="of a text file that is not Unicode, such as cp1251")
            own.add_argument("--sheet", type=int, metavar="N", help="the workbook's sheet, counted from 1")
        return own

    command("examples", "Write the example ships.", "DIR", as_json=False)
    command("calc", "Print a project's results.", "FILE")
    command("check", "Print what a verifier would send back; exit 1 if a document is a draft.", "FILE")
    export = command("export", "Write projects' documents.", "FILE", as_json=False)
    export.add_argument("--out", type=Path, required=True, metavar="DIR")
    export.add_argument(
        "--doc",
        action="append",
        default=[],
        choices=_DocumentNames(),
        metavar="NAME",
        help="one of %(choices)s; default: all that apply",
    )
    export.add_argument("--format", action="append", default=[], choices=("pdf", "docx", "xlsx"))
    export.add_argument("--year", type=int, help="of the annual report; default: the latest whole one")
    about = "a .docx or .dotx, and the same as .pdf, in place of the house style's"
    export.add_argument("--letterhead", action="append", default=[], type=Path, metavar="FILE", help=about)
    export.add_argument("--revision", help="an issued revision, in place of the present state")
    _log_options(command("cii", "Rate a log, in one file or several.", "LOG", table=True), needs_ship=True)
    adding = command("import", "Add a log to a project, or to each ship of a fleet that it names.", "TABLE", table=True)
    adding.add_argument("--into", type=Path, required=True, metavar="FILE|DIR", help="a project, or a fleet's folder")
    differing = adding.add_mutually_exclusive_group()
    differing.add_argument("--replace", action="store_true", help="reports that the log has with other figures")
    differing.add_argument("--keep-both", action="store_true", help="keep those, and add the new ones beside them")
    _log_options(adding, needs_ship=False)
    ept = command("ept", "Sum an electric power table.", "TABLE", table=True)
    ept.add_argument("--generator-efficiency", required=True, metavar="E", help="such as 0.95 or 95")
    fleet = command("fleet", "Calculate a table of ships, or a folder of projects.", "TABLE|DIR", table=True)
    fleet.add_argument("--create", type=Path, metavar="DIR", help="write one project for each row")
    fleet.add_argument("--report", type=Path, metavar="FILE", help="write the client report (.pdf or .docx)")
    fleet.add_argument("--table", type=Path, metavar="FILE", help="write the fleet table (.xlsx or .csv)")
    fleet.add_argument("--anonymise", action="store_true", help="the table, as in MEPC.349(78) 3")
    return parser


def _run_command(options: argparse.Namespace) -> int:
    # By default the collector would walk a long table's rows again and again, and none of them is garbage.
    usual = gc.get_threshold()
    gc.set_threshold(_YOUNG_OBJECTS)
    # Nor is its last walk of any use, when the process is about to give back all its memory.
    atexit.register(gc.freeze)
    try:
        if options.command == "cii":
            from seemp_studio.cli.logs import cii

            return cii(options)
        if options.command == "import":
            from seemp_studio.cli.importing import import_logs

            return import_logs(options)
        if options.command in ("ept", "fleet"):
            from seemp_studio.cli import fleets

            return int(getattr(fleets, options.command)(options))
        from seemp_studio.cli import commands

        return int(getattr(commands, options.command)(options))
    finally:
        # This makes all objects old, or the usual threshold would set off a walk at once.
        gc.freeze()
        gc.unfreeze()
        gc.set_threshold(*usual)


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    keep_every_letter()
    try:
        if words and words[0] in COMMANDS:
            options = _command_parser().parse_args(words)
            options.source = expanded(options.source)
            from seemp_studio._activity import running

            with running(f"command {options.command}"):
                code = _run_command(options)
            flush_output()
            return code
        options = _window_parser().parse_args(words)
        from seemp_studio._activity import running
        from seemp_studio.gui.application import run

        with running("window"):
            return run(options.file, options.smoke_test)
    except InputError as error:
        print(f"seemp-studio: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        drop_output()
        return 0
