"""The command that adds logs to a project, or shares them out over a fleet."""

import os
import socket
import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from seemp_studio.cli.log_options import answers_of, column_summary, files_of, obstacles, print_columns, refuse_all
from seemp_studio.cli.options import table_hints, with_options
from seemp_studio.cli.printing import print_json, tell
from seemp_studio.company import company_for
from seemp_studio.errors import InputError
from seemp_studio.fleet.folder import stamp_of
from seemp_studio.fleet.members import read_folder, ship_files
from seemp_studio.model.numbers import counted, figure
from seemp_studio.model.operation import OtherFuel
from seemp_studio.model.project import Project
from seemp_studio.model.storage import load, save
from seemp_studio.model.values import squash
from seemp_studio.tables.logs.books import Arrival, Keeping, arrivals_of, context_of, read_book, share_out, totals_of
from seemp_studio.tables.logs.columns import span_words
from seemp_studio.tables.logs.rows import Named, imo_in

_SHOWN_LOSSES = 5
_PARTICULARS = ("ship_type", "dwt", "gt", "ice_class")


def _is_open(path: Path) -> bool:
    """Whether a window holds the ship. Its lock names the process, then the program, then the computer."""
    target = path.resolve()
    try:
        process, _, computer = (
            target.with_name(f".{target.name[:200]}.lock").read_text(errors="replace").split("\n")[:3]
        )
        if sys.platform != "win32" and computer == socket.gethostname():
            os.kill(int(process), 0)
    except (FileNotFoundError, ProcessLookupError, ValueError, OverflowError):
        return False
    except OSError:
        pass
    return True


def _prepared(project: Project, options: Namespace, fuels: Sequence[OtherFuel]) -> Project:
    """With the fuels and generator figures of the options, where the project has none of its own."""
    operation = project.operation
    known = {squash(fuel.name) for fuel in operation.fuels}
    operation = operation.but(
        fuels=(*operation.fuels, *(fuel for fuel in fuels if squash(fuel.name) not in known)),
        electric_fuel=operation.electric_fuel or options.generator_fuel or "",
    )
    if operation.electric_sfoc is None:
        operation = with_options(operation, electric_sfoc=("--sfoc", options.sfoc))
    return project.but(operation=operation)


def _with_particulars(project: Project, options: Namespace) -> Project:
    blank = [name for name in _PARTICULARS if not project.ship.has(name)]
    ship = with_options(
        project.ship, **{name: (f"--{name.replace('_', '-')}", getattr(options, name)) for name in blank}
    )
    ship = ship.but(high_speed=ship.high_speed or options.high_speed)
    shuttle = project.operation.shuttle_tanker or options.shuttle_tanker
    return project.but(ship=ship, operation=project.operation.but(shuttle_tanker=shuttle))


def _for_one_ship(options: Namespace) -> dict[Path, Arrival]:
    answers, fuels = answers_of(options)
    project = _with_particulars(_prepared(load(options.into), options, fuels), options)
    if _is_open(options.into):
        raise InputError(f"{options.into.name} is open in SEEMP Studio. Close it, or drop the log on that window.")
    context = context_of(project, answers)
    if options.imo and imo_in(context.imo) not in ("", imo_in(options.imo)):
        raise InputError(f"--imo {options.imo}: the ship of {options.into.name} has the number {context.imo}.")
    sheets = [sheet for file in files_of(options) for sheet in file]
    mappings = company_for(options.into).log_mappings
    book = read_book(sheets, replace(context, imo=options.imo or context.imo), table_hints(options), mappings)
    return {options.into: Arrival(project, book)}


def _for_a_fleet(options: Namespace, unmatched: list[str], skipped: list[str]) -> dict[Path, Arrival]:
    answers, fuels = answers_of(options)
    if any(key.startswith("ship:") for key in answers):
        raise InputError("--ship names the ship of one project. In a fleet, each is found by its own number or name.")
    members = read_folder(options.into)
    skipped += [member.faults[0].message for member in members if not member.usable]
    paths = [member.path for member in members if member.usable and member.path]
    projects = [_prepared(member.project, options, fuels) for member in members if member.usable and member.path]
    if not projects:
        raise InputError(f"{options.into} holds no projects.")
    mappings = company_for(options.into).log_mappings
    shares = share_out(files_of(options), [Named(one.ship.imo, one.ship.name) for one in projects], mappings)
    unmatched += map(str, shares.unmatched)
    for place in list(shares.sheets):
        if _is_open(paths[place]):
            skipped.append(f"{paths[place].name} is open in SEEMP Studio, and was not changed.")
        if _is_open(paths[place]) or (options.imo and imo_in(options.imo) != imo_in(projects[place].ship.imo)):
            del shares.sheets[place]
    if not shares.sheets:
        raise InputError("\n".join(["Nothing was imported.", *unmatched, *skipped]))
    arrivals = arrivals_of(projects, shares, answers, table_hints(options), mappings)
    return {paths[place]: arrival for place, arrival in arrivals.items()}


def _in_the_way(path: Path, arrival: Arrival, keeping: Keeping | None) -> list[str]:
    if found := obstacles(arrival.book):
        return found
    if keeping or not arrival.clashes.corrected:
        return []
    differing = counted(len(arrival.clashes.corrected), "report")
    lines = [f"{path.name} has {differing} for the same times with other figures:", *arrival.losses(_SHOWN_LOSSES)]
    return ["\n  ".join(lines) + "\nUse --replace to take the new figures, or --keep-both."]


def _summary(path: Path, arrival: Arrival, keeping: Keeping | None) -> dict[str, Any]:
    log, clashes, book = arrival.log, arrival.clashes, arrival.book
    replaced = len(clashes.replaced(keeping)) - len(clashes.same)
    fuels: dict[str, float] = {}
    for column, values in log.fuel_columns():
        if column.role == "burnt":
            fuels[column.fuel] = round(fuels.get(column.fuel, 0) + sum(filter(None, values)), 6)
    return {
        "file": path.name,
        "name": arrival.project.ship.name,
        "imo": arrival.project.ship.imo or None,
        "reports": log.size,
        "already_there": len(clashes.same),
        "replaced": replaced,
        "distance_nm": totals_of([log])[0],
        "fuel_t": fuels,
        "bunker_entries": len(book.deliveries) + len(book.stock),
        "columns": list(map(column_summary, book.columns)),
        "checks": [check._asdict() for check in book.checks],
        "notes": book.notes,
    }


def _print(ship: dict[str, Any], arrival: Arrival, in_full: bool) -> None:
    fuels = "".join(f", {figure(tonnes, 1)} t {fuel.upper()}" for fuel, tonnes in ship["fuel_t"].items())
    counts = (("already there", ship["already_there"]), ("replaced", ship["replaced"]))
    known = "".join(f"; {count:,} {what}" for what, count in counts if count)
    bunkers = f"; {ship['bunker_entries']:,} for the bunker balance" if ship["bunker_entries"] else ""
    print(f"{ship['file']}: {span_words(arrival.log)}, {figure(ship['distance_nm'], 0)} nm{fuels}{known}{bunkers}")
    if in_full:
        print_columns(arrival.book)
        tell(ship["notes"])
    for check in () if in_full else arrival.book.checks:
        if not check.agrees:
            print(f"  differs: {check.text}")


def import_logs(options: Namespace) -> int:
    """No file is written unless every ship's share can be read."""
    unmatched: list[str] = []
    skipped: list[str] = []
    keeping = Keeping.BOTH if options.keep_both else Keeping.NEW if options.replace else None
    stamps = {path: stamp_of(path) for path in (ship_files(options.into) if options.into.is_dir() else [options.into])}
    arrivals = _for_a_fleet(options, unmatched, skipped) if options.into.is_dir() else _for_one_ship(options)
    refuse_all(list(dict.fromkeys(line for path, one in arrivals.items() for line in _in_the_way(path, one, keeping))))
    ships = {}
    for path, arrival in arrivals.items():
        try:
            project = arrival.applied(keeping)
            if stamp_of(path) != stamps.get(path) or _is_open(path):
                raise InputError(
                    f"{path.name} was changed or opened while the logs were read, so it was left as it is."
                )
            save(project, path)
        except InputError as error:
            if len(arrivals) == 1:
                raise
            skipped.append(str(error))
        else:
            ships[path] = _summary(path, arrival, keeping)
    if options.json:
        print_json({"ships": list(ships.values()), "unmatched": unmatched, "skipped": skipped})
        return 0
    for path, ship in ships.items():
        _print(ship, arrivals[path], in_full=len(ships) == 1)
    for title, lines in (("Matched no ship", unmatched), ("Skipped", skipped)):
        for line in lines:
            print(f"{title}: {line}")
    return 0
