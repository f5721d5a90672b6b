"""The commands that read a fleet list or a power table."""

from argparse import Namespace
from collections.abc import Iterable

from seemp_studio.cli.options import table_hints, with_options
from seemp_studio.cli.printing import print_findings, print_json, print_ship, tell
from seemp_studio.errors import InputError
from seemp_studio.fleet.members import Member, create_projects, read_folder
from seemp_studio.model.design import Auxiliary, AuxiliaryMethod, Generator, Load
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.summary import finding_summary
from seemp_studio.tables.lists import open_table, refuse
from seemp_studio.working import Check
from seemp_studio.working.findings import Severity, errors_in

_READ_AS = Check("table-read-as", Severity.NOTE, "{remark}")


def ept(options: Namespace) -> int:
    from seemp_studio.eexi.machinery import power_table
    from seemp_studio.tables.lists import find_layout, read_records

    generator = with_options(Generator(), efficiency=("--generator-efficiency", options.generator_efficiency))
    sheet, layout = open_table(options.source, lambda sheet: find_layout(sheet, Load), table_hints(options))
    records = read_records(sheet, layout, Load, ("kl", "kd", "kt"))
    refuse(sheet, records.problems)
    project = Project(
        generators=(generator,), auxiliary=Auxiliary(method=AuxiliaryMethod.TABLE, loads=tuple(records.rows))
    )
    table, p_ae = power_table(project.auxiliary.loads), Assessment(project).table_p_ae
    if errors := errors_in(p_ae.findings):
        raise InputError(f"{sheet.name}: {errors[0].message}")
    read_as = (_READ_AS.at(remark=remark) for remark in records.notes)
    findings = [finding_summary(finding) for finding in (*table.findings, *read_as)]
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
    from seemp_studio.fleet.table import read_fleet_file

    if options.anonymise and not options.table:
        raise InputError("--anonymise is for the file that --table writes.")
    notes: list[str] = []
    ships: Iterable[Member]
    if options.source.is_dir():
        if options.create:
            raise InputError("--create needs a fleet table, not a folder.")
        ships = read_folder(options.source)
    else:
        ships = read_fleet_file(options.source, table_hints(options), notes)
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
    from seemp_studio.company import company_for
    from seemp_studio.fleet.overview import write_table
    from seemp_studio.fleet.profile import new_ship_with
    from seemp_studio.fleet.table import one_for_each_ship

    if options.report:
        from seemp_studio.documents.export import export_fleet_report

        tell(export_fleet_report(members, options.report, company_for(options.source).style))
    if options.table:
        write_table(members, options.table, options.anonymise)
    if options.create:
        profile = company_for(options.create).shared if options.create.is_dir() else None
        ships = [Member(new_ship_with(member.project, profile)) for member in one_for_each_ship(members)]
        tell(f"Created {path}" for path in create_projects(ships, options.create))
