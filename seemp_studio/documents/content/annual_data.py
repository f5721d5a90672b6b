"""The tables of the annual report. The printed report and its workbook both take them from here."""

from dataclasses import replace

from seemp_studio.cii.rating import Year, rated_ship
from seemp_studio.cii.records import PASSENGER_MILES, TEU_MILES, Ledger
from seemp_studio.documents.content._annual_records import (
    adjustments_grid,
    bunkers_grid,
    gaps_grid,
    summary_grid,
    transfers_grid,
)
from seemp_studio.documents.content._annual_text import AnnualText
from seemp_studio.documents.content._grid import NOT_RECORDED, Cell, Figure, Grid, cell_of
from seemp_studio.documents.content.filters import form_date, tick
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.fuels import fuel_in_sentence
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import Indicator, Rating
from seemp_studio.model.ship import IceClass
from seemp_studio.model.values import printed
from seemp_studio.review.assessment import Assessment

# A log longer than this is printed by month. The workbook holds every row.
PRINTED_ROWS = 800
_ENGINES_OVER_KW = 130


def _indexes(assessment: Assessment) -> list[list[Cell]]:
    eedi, eexi = assessment.attained_eedi, assessment.attained_eexi
    unit = Particulars(assessment.project).index_unit
    return [
        [
            f"Attained EEDI, if applicable ({unit})",
            Figure(eedi, 2) if eedi else NOT_RECORDED if assessment.applies.eedi.applies else "N/A",
        ],
        [
            f"Attained EEXI, if applicable ({unit})",
            Figure(eexi, 2) if eexi else NOT_RECORDED if assessment.applies.eexi.possible else "N/A",
        ],
    ]


def _form(assessment: Assessment, year: Year) -> Grid:
    """MEPC.346(78) appendix 3."""
    ship, cii, rated = rated_ship(assessment.project), assessment.cii, assessment.applies.cii.possible
    rows: list[list[Cell]] = [
        ["Name of the ship", ship.name],
        ["IMO number", ship.imo],
        ["Company", ship.company],
        ["Year of delivery", str(ship.delivery_date.year) if ship.delivery_date else ""],
        ["Flag", ship.flag_state],
        ["Ship type", printed(ship, "ship_type")],
        ["Gross tonnage", Figure(ship.gt)],
        ["DWT (t)", Figure(ship.dwt)],
        ["Applicable CII", "   ".join(f"{tick(rated and name == cii.metric)} {name}" for name in ("AER", "cgDIST"))],
        [
            "Operational carbon intensity rating",
            "   ".join(f"{tick(letter is year.rating)} {letter}" for letter in Rating)
            + f"   ({year.mark})" * bool(year.mark),
        ],
        ["CII for trial purpose", "   ".join(f"{tick(trial in year.indicators)} {trial.label}" for trial in Indicator)],
    ]
    if rated:
        rows += [
            [f"Attained annual operational CII before any correction ({cii.unit})", cell_of(year.uncorrected, 3)],
            [f"Attained annual operational CII ({cii.unit})", cell_of(year.attained, 3)],
            ["Start date for annual CII", form_date(year.ledger.covered[0])],
            ["End date for annual CII", form_date(year.ledger.covered[1])],
        ]
    rows += _indexes(assessment)
    rows += [
        [f"{trial.label} ({value.name.unit})", cell_of(value, 3)]
        for trial, value in year.indicators.items()
        if value.name
    ]
    return Grid(rows)


def _dcs(assessment: Assessment, year: Year) -> Grid:
    """MARPOL Annex VI appendix IX."""
    project, ledger = assessment.project, year.reported
    ship = rated_ship(project)

    def power(engines: tuple[object, ...]) -> Cell:
        ratings = [(getattr(engine, "count", 1) or 1, getattr(engine, "mcr_kw", 0) or 0) for engine in engines]
        return Figure(sum(count * kw for count, kw in ratings if kw > _ENGINES_OVER_KW))

    rows: list[list[Cell]] = [
        ["IMO number", ship.imo],
        ["Start date for DCS", form_date(ledger.covered[0])],
        ["End date for DCS", form_date(ledger.covered[1])],
        ["Ship type", printed(ship, "ship_type")],
        ["Gross tonnage", Figure(ship.gt)],
        ["Net tonnage", Figure(ship.nt)],
        ["Deadweight tonnage (t)", Figure(ship.dwt)],
        [
            "Power output of main engines (kW)",
            power(project.main_engines) if ship.propulsion in ("diesel", "other") else "N/A",
        ],
        ["Power output of auxiliary engines (kW)", power(project.auxiliary_engines)],
        *_indexes(assessment),
        ["Ice class", "N/A" if ship.ice_class is IceClass.NONE else ship.ice_class.label],
    ]
    for key, mass in ledger.fuel.items():
        cf = ledger.book.cf(key, year.year)
        fuel = fuel_in_sentence(ledger.book.label(key))
        rows.append([f"Fuel oil consumption: {fuel}, CF {figure(cf.number, 3)} (t)", cell_of(mass, 2)])
    rows += [
        ["Methods used to measure fuel oil consumption", printed(project.part2, "methods")],
        ["Distance travelled (nm)", cell_of(ledger.distance, 1)],
        ["Hours under way (h)", cell_of(ledger.hours, 1)],
    ]
    basis = (
        "run from full ahead on passage to end of sea passage"
        if ledger.by_passage_events
        else "are those that the ship recorded as such"
    )
    return Grid(
        rows,
        remark=(
            f"Fuel is taken from the {'bunker notes' if ledger.by_bunkers else 'ship’s records'}. Hours under "
            f"way {basis}."
        ),
    )


def _finer(assessment: Assessment, ledger: Ledger) -> Grid:
    sums = ledger.sums.all
    categories = {"mechanical": "B", "electrical": "C", "other": "A or none"}
    technology = "; ".join(
        f"{item.name} ({categories[item.kind]})" for item in assessment.project.equipment if item.name
    )
    rows: list[list[Cell]] = [
        ["Onshore power supplied (kWh)", cell_of(ledger.shore_power, 0)],
        ["Transport work (tonne-miles)", cell_of(ledger.transport_work, 0)],
        *(
            [label, Figure(sums[key], 0)]
            for key, label in (
                (TEU_MILES, "Transport work (TEU-miles)"),
                (PASSENGER_MILES, "Transport work (passenger-miles)"),
            )
            if key in sums
        ),  # type: ignore[list-item]
        ["Laden distance travelled, voluntary (nm)", cell_of(ledger.laden_distance, 1)],
        ["Innovative technology (category)", technology or "None"],
    ]
    return Grid(rows)


def _by_consumer(ledger: Ledger) -> Grid:
    resting = ledger.sums.part("off_passage" if ledger.by_passage_events else "idle")
    rows: list[list[Cell]] = [
        [
            ledger.book.label(key),
            "All consumers together" if consumer is Consumer.ALL else consumer.label,
            Figure(mass, 2),
            Figure(ledger.logged(resting, use=consumer).get(key, 0), 2),
        ]
        for consumer in Consumer
        for key, mass in ledger.logged(ledger.sums.all, use=consumer).items()
    ]
    basis = "outside a sea passage" if ledger.by_passage_events else "that have no time under way at all"
    checked = ", so the sums may differ from the bunker notes' figures above" * ledger.by_bunkers
    header = ("Fuel oil type", "Consumer", "Consumption (t)", "Not under way (t)")
    return Grid(
        sorted(rows, key=lambda row: str(row[0])),
        header,
        f"The figures are from the log{checked}. The fuel not under way is that of the reports {basis}.",
    )


def _trial(assessment: Assessment, year: Year) -> Grid:
    """MEPC.346(78) appendix 4."""
    operation, ledger, found = assessment.project.operation, year.ledger, year.indicators
    parameters: dict[Indicator, list[list[Cell]]] = {
        Indicator.EEOI: [
            ["Metric of cargo mass carried or work done", "Tonnes"],
            ["Transport work (t·nm)", cell_of(ledger.transport_work, 0)],
        ],
        Indicator.EEPI: [["Laden distance travelled (nm)", cell_of(ledger.laden_distance, 1)]],
        Indicator.CL_DIST: [["Length of lanes (m)", Figure(operation.lane_metres)]],
        Indicator.CB_DIST: [["Available lower berths", Figure(operation.lower_berths)]],
    }
    rows: list[list[Cell]] = []
    for trial, own in parameters.items():
        if (value := found.get(trial)) and value.name:
            rows += [[f"Attained annual {trial.label} ({value.name.unit})", cell_of(value, 3)], *own]
    if rows:
        rows.append(["IMO number", assessment.project.ship.imo])
        for name, period in (("trial CII", ledger.covered), ("DCS", year.reported.covered)):
            rows += [[f"Start date for {name}", form_date(period[0])], [f"End date for {name}", form_date(period[1])]]
    return Grid(rows)


def tables(assessment: Assessment, most_rows: int | None = None) -> dict[str, Grid]:
    year = assessment.report_year
    assert year is not None
    return {
        "form": _form(assessment, year),
        "dcs": _dcs(assessment, year),
        "finer": _finer(assessment, year.reported),
        "consumers": _by_consumer(year.reported),
        "trial": _trial(assessment, year),
        "bunkers": replace(bunkers_grid(year.reported), remark=AnnualText(assessment).reconciliation),
        "summary": summary_grid(year, most_rows),
        "transfers": transfers_grid(year),
        "gaps": gaps_grid(year),
        "adjustments": adjustments_grid(year),
    }
