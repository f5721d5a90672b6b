"""One function a command. Each returns the exit code."""

from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from seemp_studio.bundled import example_files
from seemp_studio.cii.required import by_tonnage
from seemp_studio.cli.printing import print_findings, print_json, print_ship, print_year, tell
from seemp_studio.company import load_company
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, write_file
from seemp_studio.fleet.members import Member, create_projects, read_folder
from seemp_studio.model.auxiliary import Auxiliary, AuxiliaryMethod, Load
from seemp_studio.model.fields import Section
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.machinery import Generator
from seemp_studio.model.numbers import figure, readings
from seemp_studio.model.operation import Operation, OtherFuel
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Ship
from seemp_studio.model.storage import load
from seemp_studio.model.values import complaint, enter, find_option, squash
from seemp_studio.review.assessment import Assessment, finding_summary, year_summary
from seemp_studio.tables.opening import Hints, open_table, refuse
from seemp_studio.working.findings import errors_in, note

S = TypeVar("S", bound=Section)


def _hints(options: Namespace) -> Hints:
    mark = {"point": ".", "comma": ",", None: None}[options.decimal_mark]
    return Hints(options.encoding, mark, getattr(options, "date_order", None), options.sheet)


def _with_options(section: S, **fields: tuple[str, str | None]) -> S:
    """Fields set from options, each given as its flag and its text."""
    for name, (flag, text) in fields.items():
        if text is not None:
            section = enter(section, name, text)
            if name in section.unread:
                raise InputError(f"{flag}: {complaint(section, name)}")
    return section


def examples(options: Namespace) -> int:
    make_folder(options.source)
    targets = {options.source / path.name: path.read_bytes() for path in example_files()}
    for target, content in targets.items():
        if target.exists() and (not target.is_file() or target.read_bytes() != content):
            raise InputError(f"{target} exists and is not the example as it ships. Choose another folder.")
    for target, content in targets.items():
        write_file(target, content)
        print(target)
    return 0


def calc(options: Namespace) -> int:
    ship = Assessment(load(options.source)).summary()
    (print_json if options.json else print_ship)(ship)
    return 0


def check(options: Namespace) -> int:
    from seemp_studio.review.checklist import checklist
    from seemp_studio.review.scope import DOCUMENTS

    assessment = Assessment(load(options.source))
    findings = [finding_summary(finding) for finding in assessment.findings]
    if options.json:
        print_json(findings)
    else:
        for document in assessment.documents:
            if items := checklist(assessment, document):
                print(DOCUMENTS[document].title)
                for item in items:
                    print(f"  {item.status:<15}{item.requirement.title} ({item.requirement.clause})")
        print_findings(findings)
    return 1 if errors_in(assessment.findings) else 0


def _issued(project: Project, label: str | None, path: Path) -> Project:
    from seemp_studio.review.revisions import as_issued

    if label is None:
        return project
    for revision in project.revisions:
        if revision.label == label:
            return as_issued(revision)
    raise InputError(f"{path.name} has no issued revision “{label}”.")


def export(options: Namespace) -> int:
    from seemp_studio.documents import export as documents

    stems = [path.stem.casefold() for path in dict.fromkeys(options.source)]
    if twice := next((stem for stem in stems if stems.count(stem) > 1), None):
        raise InputError(f"Two of the files are named {twice}, so their documents would overwrite each other.")
    jobs = []
    for path in dict.fromkeys(options.source):
        assessment = Assessment(_issued(load(path), options.revision, path), options.year)
        own = documents.jobs_for(assessment, path.stem, options.doc, options.format, strict=len(stems) == 1)
        tell(
            f"{path.name} has no {name} document in that format."
            for name in options.doc
            if all(job.document != name for job in own)
        )
        jobs += own
    if not jobs:
        raise InputError("None of those documents applies, in those formats, to any of the ships.")
    result = documents.export(jobs, options.out, load_company().style)
    for path in result.paths:
        print(path)
    tell([*result.warnings, *(f"{path.name} is marked DRAFT; “check” says what is missing." for path in result.drafts)])
    return 0


def _fuel_answers(mappings: list[str]) -> tuple[dict[str, str], tuple[OtherFuel, ...]]:
    answers, own = {}, []
    for mapping in mappings:
        name, _, target = (part.strip() for part in mapping.rpartition("="))
        known = "ignore" if target == "ignore" else find_option(target, Fuel)
        if not name or not (known or readings(target)):
            raise InputError(
                f"--fuel {mapping}: expected NAME=FUEL, where FUEL is a CF, ignore, or one of {', '.join(Fuel)}."
            )
        if known is None:
            own.append(_with_options(OtherFuel(name=name), cf=("--fuel", target)))
        answers[f"fuel:{squash(name)}"] = str(known or name)
    return answers, tuple(own)


def cii(options: Namespace) -> int:
    from seemp_studio.tables.log_headings import find_log_layout
    from seemp_studio.tables.log_merge import context_of, with_log
    from seemp_studio.tables.log_reader import read_log

    fields = {
        name: (f"--{name.replace('_', '-')}", getattr(options, name))
        for name in ("ship_type", "dwt", "gt", "ice_class", "imo")
    }
    ship = _with_options(Ship(high_speed=options.high_speed), **fields)
    needed = "gt" if by_tonnage(ship) else "dwt"
    if ship.ship_type is None or getattr(ship, needed) is None:
        raise InputError(f"The CII of this ship type needs --{needed}.")
    if options.shuttle_tanker and ship.ship_type != "tanker":
        raise InputError("--shuttle-tanker is only for tankers.")
    answers, own_fuels = _fuel_answers(options.fuel)
    operation = Operation(
        fuels=own_fuels, shuttle_tanker=options.shuttle_tanker, electric_fuel=options.generator_fuel or ""
    )
    project = Project(ship=ship, operation=_with_options(operation, electric_sfoc=("--sfoc", options.sfoc)))
    context = context_of(project, answers)
    sheet, layout = open_table(
        options.source, lambda sheet: find_log_layout(sheet, context.own_fuels, answers), _hints(options)
    )
    read = read_log(sheet, layout, context)
    refuse(sheet, read.problems)
    if read.log is None:
        names = ", ".join(f"“{name}”" for name in read.questions)
        raise InputError(
            f'{sheet.name}: which fuel is {names}? Say so with, for example, --fuel "{read.questions[0]}=hfo".'
        )
    rated = Assessment(with_log(project, read.log, answers)).cii
    findings = rated.findings
    # A year that cannot be rated, such as a few days in port, does not stop the others. A faulty row does.
    faults = [finding for finding in errors_in(findings) if finding.field.startswith("operation.log.")]
    if errors := faults or (
        errors_in(findings) if not any(year.attained.known for year in rated.years.values()) else []
    ):
        hint = " Use --sfoc and --generator-fuel." if errors[0].field.startswith("operation.electric") else ""
        raise InputError(f"{sheet.name}: {errors[0].message}{hint}")
    years = [
        {**year_summary(year), "findings": [finding_summary(finding) for finding in year.findings]}
        for year in rated.years.values()
    ]
    tell([*read.notes, *([] if rated.applies.possible else [f"The CII does not apply. {rated.applies.reason}"])])
    if options.json:
        print_json(years)
    else:
        for year in years:
            print_year(year)
            print_findings(year["findings"])
    return 0


def ept(options: Namespace) -> int:
    from seemp_studio.eexi.power_table import power_table
    from seemp_studio.tables.records import find_layout, read_records

    generator = _with_options(Generator(), efficiency=("--generator-efficiency", options.generator_efficiency))
    sheet, layout = open_table(options.source, lambda sheet: find_layout(sheet, Load), _hints(options))
    records = read_records(sheet, layout, Load, ("kl", "kd", "kt"))
    refuse(sheet, records.problems)
    project = Project(
        generators=(generator,), auxiliary=Auxiliary(method=AuxiliaryMethod.TABLE, loads=tuple(records.rows))
    )
    table, p_ae = power_table(project.auxiliary.loads), Assessment(project).table_p_ae
    if errors := errors_in(p_ae.findings):
        raise InputError(f"{sheet.name}: {errors[0].message}")
    findings = [finding_summary(finding) for finding in (*table.findings, *map(note, records.notes))]
    if options.json:
        groups = {group.value if group else "": load for group, load in table.groups.items()}
        print_json({"total_load_kw": table.total.value, "p_ae": p_ae.value, "groups": groups, "findings": findings})
    else:
        for group, kw in table.groups.items():
            print(f"{group.label if group else 'No group':<42}{figure(kw, 1):>10} kW")
        print(f"Total load {table.total.text} kW, P_AE {p_ae.text} kW")
        print_findings(findings)
    return 0


def fleet(options: Namespace) -> int:
    from seemp_studio.fleet.summaries import summaries
    from seemp_studio.fleet.table import FleetRow, read_fleet
    from seemp_studio.tables.records import find_layout

    if options.anonymise and not options.table:
        raise InputError("--anonymise is for the file that --table writes.")
    notes: list[str] = []
    ships: Iterable[Member]
    if options.source.is_dir():
        if options.create:
            raise InputError("--create needs a fleet table, not a folder.")
        ships = read_folder(options.source)
    else:
        ships = read_fleet(
            *open_table(options.source, lambda sheet: find_layout(sheet, FleetRow), _hints(options)), notes
        )
    if options.report or options.table or options.create:
        ships = list(ships)
        _write_fleet(ships, options)
    figures = summaries(ships)
    tell(notes)
    if options.json:
        print_json(figures)
    else:
        for summary in figures:
            print_ship(summary)
            print()
    return 0


def _write_fleet(members: list[Member], options: Namespace) -> None:
    from seemp_studio.fleet.overview import write_table

    if options.report:
        from seemp_studio.documents.export import export_fleet_report

        tell(export_fleet_report(members, options.report, load_company().style))
    if options.table:
        write_table(members, options.table, options.anonymise)
    if options.create:
        tell(f"Created {path}" for path in create_projects(members, options.create))
