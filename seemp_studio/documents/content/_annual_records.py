"""The records behind a year's figures: bunker notes, daily reports, transfers, gaps and voyage adjustments."""

import calendar
from datetime import date

from seemp_studio.cii.rating import STS, Deductions, Year
from seemp_studio.cii.records import ONE_DAY, Ledger, review_log
from seemp_studio.documents.content._grid import NOT_RECORDED, Cell, Figure, Grid, cell_of, clock, when
from seemp_studio.documents.content.filters import form_date
from seemp_studio.model import log as logs
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import FLAGS, Consumer, Deduction, minute_of, moment
from seemp_studio.model.operation import Movement
from seemp_studio.model.values import printed


def bunkers_grid(ledger: Ledger) -> Grid:
    """MEPC.348(78) appendix 1."""
    balances = list(ledger.bunkers.values())
    rows: list[list[Cell]] = []
    totals: list[int] = []

    def section(movements: tuple[Movement, ...], title: str, signs: tuple[int, ...]) -> None:
        entries = sorted(
            ((row, balance) for balance in balances for row in balance.rows if row.data.movement in movements),
            key=lambda pair: pair[0].data.on or date.min,
        )
        for row, own in entries:
            masses = [Figure(row.data.mass_t, 2) if balance is own else "" for balance in balances]
            kind = "Delivery" if row.data.movement is Movement.DELIVERY else row.data.movement.label
            rows.append([form_date(row.data.on), *masses, ", ".join(filter(None, (kind, row.data.note)))])
        sums = [
            sum(sign * (balance.amounts[movement].number or 0) for movement, sign in zip(movements, signs, strict=True))
            for balance in balances
        ]
        totals.append(len(rows))
        rows.append([title, *(Figure(mass, 2) for mass in sums), ""])

    if balances:
        section((Movement.DELIVERY,), "(1) Annual supply amount", (1,))
        section((Movement.OPENING, Movement.CLOSING), "(2) Correction for the tank oil remaining", (1, -1))
        section((Movement.OFFLOADED, Movement.CORRECTION), "(3) Annual other corrections", (-1, 1))
        rows.append(
            [
                "Annual fuel consumption (1)+(2)+(3)",
                *(cell_of(balance.consumed, 2, "Incomplete") for balance in balances),
                "",
            ]
        )
    return Grid(
        rows,
        ("Date of operations", *(f"{ledger.book.label(balance.fuel)} (t)" for balance in balances), "Descriptions"),
        totals=(*totals, len(rows) - 1),
    )


def _short(ledger: Ledger, key: str) -> str:
    return "DO/GO" if key == Fuel.MGO else ledger.book.tag(key)


def summary_grid(year: Year, most_rows: int | None) -> Grid:
    """MEPC.348(78) appendix 2."""
    ledger, log = year.reported, year.reported.log
    groups = {
        "": ("burnt", tuple(Consumer)),
        "FC electrical": ("deduct", tuple(Deduction)[:4]),
        "FC boiler": ("deduct", (Deduction.BOILER,)),
        "FC others": ("deduct", (Deduction.OTHERS,)),
    }
    columns: dict[str, list[str]] = {}
    for title, (role, uses) in groups.items():
        for column, _ in log.log.fuel_columns():
            if column.role == role and column.use in uses and ledger.sums.all.get(column.key):
                columns.setdefault(f"{title} {_short(ledger, ledger.book.key(column.fuel))} (t)".strip(), []).append(
                    column.key
                )

    def figures(values: dict[str, float]) -> tuple[list[Cell], list[Cell]]:
        distance = [Figure(values.get(logs.Quantity.DISTANCE), 1), clock(values.get(logs.Quantity.HOURS))]
        return distance, [
            Figure(mass, 2) if (mass := sum(values.get(key, 0) for key in keys)) else "" for keys in columns.values()
        ]  # type: ignore[return-value]

    rows: list[list[Cell]] = []
    begin, end = minute_of(ledger.begin), minute_of(ledger.end + ONE_DAY)
    monthly = most_rows is not None and ledger.sums.rows > most_rows
    if monthly:
        for month in range(1, 13):
            first, last = date(year.year, month, 1), date(year.year, month, calendar.monthrange(year.year, month)[1])
            sums = log.sums(minute_of(first), minute_of(last + ONE_DAY), True)
            if sums.rows:
                way, fuel = figures(sums.all)
                rows.append(
                    [
                        form_date(first),
                        form_date(last),
                        *way,
                        *("Y" if sums.part(name) else "N" for name in ("safety", "ice", "sts")),
                        *fuel,
                    ]
                )
    for row in () if monthly else range(log.log.size):
        start, stop = log.log.start[row], log.log.end[row]
        if log.last[row] >= begin and start < end:
            share = (min(stop, end) - max(start, begin)) / log.minutes[row] if log.minutes[row] > 0 else 1
            way, fuel = figures({key: column[row] * share for key, column in log.columns.items()})
            marks = ["Y" if flag in log.flags and log.flags[flag][row] else "N" for flag in FLAGS]
            rows.append([when(max(start, begin)), when(min(stop, end)), *way, *marks, *fuel])
    if rows:
        way, fuel = figures(ledger.sums.all)
        rows.append(["Annual total", "", *way, "", "", "", *fuel])
    header = ("From (UTC)", "To (UTC)", "Distance (nm)", "Under way (hh:mm)", "Reg. 3.1", "Ice", "STS", *columns)
    remark = "The log is summed by month here; this report's workbook holds every row. " if monthly else ""
    remark += "These are the daily records; the fuel reported is that of the bunker notes. " * ledger.by_bunkers
    remark += "The year's other periods are reported as totals, and are not listed here. " * bool(ledger.totals)
    remark += "Hours are as the ship recorded them. A report across New Year is split by time."
    return Grid(rows, header, remark, totals=(len(rows) - 1,))


def transfers_grid(year: Year) -> Grid:
    """MEPC.348(78) appendix 3 and its addendum."""
    transfers = sorted(
        (row for row in year.project.operation.transfers if row.on and row.on.year == year.year),
        key=lambda row: row.on or date.min,
    )
    fuels, begin, rows = list(year.reported.fuel), date(year.year, 1, 1), []
    for transfer in transfers:
        if transfer.on is None or transfer.on <= begin:
            continue
        ledger = year.period(begin, transfer.on - ONE_DAY)
        claims = Deductions(ledger, undated=False)
        cells: list[Cell] = [form_date(transfer.on), printed(transfer, "kind"), form_date(begin), form_date(ledger.end)]
        cells += [
            cell_of(ledger.distance, 1),
            cell_of(claims.distance, 1, "0"),
            clock(ledger.hours.number) if ledger.hours else NOT_RECORDED,
        ]
        for key in fuels:
            deducted = sum(
                masses[key].number or 0 for group, masses in claims.fuel.items() if key in masses and group != STS
            )
            cells += [
                cell_of(ledger.fuel[key], 2) if key in ledger.fuel else Figure(0, 2),
                Figure(deducted, 2),
                cell_of(claims.fuel.get(STS, {}).get(key), 2, "0"),
            ]
        rows.append([*cells, cell_of(ledger.laden_distance, 1), cell_of(ledger.transport_work, 0)])
        begin = transfer.on
    header = [
        "Date of transfer",
        "Type of transfer",
        "Date from",
        "Date to",
        "Distance travelled (nm)",
        "Distance to be deducted (nm)",
        "Hours under way (hh:mm)",
    ]
    header += [
        f"{year.reported.book.label(key)}: {what} (t)"
        for key in fuels
        for what in ("total mass", "to be deducted", "in STS operations")
    ]
    remark = (
        "From the log and dated totals. Corrections that name only the year are not shared out between the periods."
    )
    return Grid(rows, (*header, "Laden distance (nm)", "Transport work (t·nm)"), remark)


def _within(year: Year, begin: int, end: int) -> bool:
    return moment(begin).year <= year.year <= moment(max(end - 1, begin)).year


def gaps_grid(year: Year) -> Grid:
    gaps = [gap for gap in review_log(year.project.operation.log).gaps if _within(year, gap.begin, gap.end)]
    rows: list[list[Cell]] = [
        [when(gap.begin), when(gap.end), gap.filled or "Not stated"] for gap in sorted(gaps, key=lambda gap: gap.begin)
    ]
    return Grid(rows, ("From (UTC)", "To (UTC)", "How the gap was filled"))


def adjustments_grid(year: Year) -> Grid:
    rows: list[list[Cell]] = [
        [
            run.kind.label,
            f"{when(run.begin)}, {run.position_from or 'position not stated'}",
            f"{when(run.end)}, {run.position_to or 'position not stated'}",
            Figure(run.distance_nm, 1),
            Figure(run.fuel_t, 2),
        ]
        for run in review_log(year.project.operation.log).adjustments
        if _within(year, run.begin, run.end)
        and (run.kind is logs.Quantity.EXCEPTIONAL or "ice" in year.deductions.claimed)
    ]
    rows += [
        [
            data.claim.label,
            data.began or "Not stated",
            data.ended or "Not stated",
            Figure(data.distance_nm, 1),
            Figure(data.mass_t, 2),
        ]
        for data in (row.data for row in year.deductions.rows)
        if data.claim and data.claim in ("safety", "ice")
    ]
    return Grid(
        rows, ("Adjustment", "Began: time and position", "Ended: time and position", "Distance (nm)", "Fuel (t)")
    )
