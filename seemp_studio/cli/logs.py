"""The command that rates a log."""

from argparse import Namespace
from typing import Any

from seemp_studio.cii.rating import Cii, Year, by_tonnage
from seemp_studio.cli.options import table_hints, with_options
from seemp_studio.cli.printing import print_findings, print_json, print_year, tell
from seemp_studio.company import company_for
from seemp_studio.eexi.applicability import applicability
from seemp_studio.errors import InputError
from seemp_studio.model.project import Project
from seemp_studio.review.summary import finding_summary, year_summary
from seemp_studio.working import Check
from seemp_studio.working.findings import Severity, errors_in

_DIFFERS = Check("log-differs-from-its-totals", Severity.WARNING, "{comparison}")


def _project(options: Namespace) -> Project:
    fields = {
        name: (f"--{name.replace('_', '-')}", getattr(options, name))
        for name in ("ship_type", "dwt", "gt", "ice_class", "imo")
    }
    # Calling the classes would build their validators, which takes as long as reading 30,000 rows.
    blank = Project.model_construct()
    ship = with_options(blank.ship.but(high_speed=options.high_speed), **fields)
    needed = "gt" if by_tonnage(ship) else "dwt"
    if ship.ship_type is None or getattr(ship, needed) is None:
        raise InputError(f"The CII of this ship type needs --{needed}.")
    if options.shuttle_tanker and ship.ship_type != "tanker":
        raise InputError("--shuttle-tanker is only for tankers.")
    operation = blank.operation.but(shuttle_tanker=options.shuttle_tanker, electric_fuel=options.generator_fuel or "")
    return blank.but(ship=ship, operation=with_options(operation, electric_sfoc=("--sfoc", options.sfoc)))


def _refuse_faults(rated: Cii, name: str) -> None:
    """A year that cannot be rated, such as a few days in port, does not stop the others. A faulty row does."""
    errors = errors_in(rated.findings)
    faults = [finding for finding in errors if finding.field.startswith("operation.log.")]
    if not faults and not any(year.attained.known for year in rated.years.values()):
        faults = list(errors)
    if faults:
        hint = " Use --sfoc and --generator-fuel." if faults[0].field.startswith("operation.electric") else ""
        raise InputError(f"{name}: {faults[0].message}{hint}")


def cii(options: Namespace) -> int:
    from seemp_studio.cli.log_options import answers_of, column_summary, files_of, obstacles, print_columns, refuse_all
    from seemp_studio.tables.logs.books import context_of, read_book, with_log

    project = _project(options)
    answers, own_fuels = answers_of(options)
    project = project.but(operation=project.operation.but(fuels=own_fuels))
    sheets = [sheet for file in files_of(options) for sheet in file]
    book = read_book(sheets, context_of(project, answers), table_hints(options), company_for(None).log_mappings)
    refuse_all(obstacles(book))
    if not book.log or not book.log.size:
        raise InputError(f"{sheets[0].name} holds bunker deliveries and no reports. Give the log with it.")
    project = project.but(operation=project.operation.but(fuels=(*own_fuels, *book.fuels)))
    project = with_log(project, book.log, {})
    rated = Cii(project, applicability(project).cii)
    _refuse_faults(rated, sheets[0].file_name)
    differences = [_DIFFERS.at("operation.log", comparison=check.text) for check in book.checks if not check.agrees]

    def summary(year: Year) -> dict[str, Any]:
        findings = [finding_summary(finding) for finding in (*year.findings, *(differences if options.json else ()))]
        columns = [column_summary(column, year.year if len(rated.years) > 1 else None) for column in book.columns]
        return {**year_summary(year), "findings": findings, "columns": columns}

    years = list(map(summary, rated.years.values()))
    tell([*book.notes, *([] if rated.applies.possible else [f"The CII does not apply. {rated.applies.reason}"])])
    if options.json:
        print_json(years)
        return 0
    for year in years:
        print_year(year)
        print_findings(year["findings"])
    print_columns(book)
    return 0
