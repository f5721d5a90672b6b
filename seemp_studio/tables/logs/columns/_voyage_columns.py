"""Deciding which columns hold the time, the distance, the hours and the words of each report."""

import re
from collections import defaultdict

from seemp_studio.model.log import FLAGS, Quantity, Remark
from seemp_studio.model.values import NO, YES, squash
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import EMPTY_COLUMN, RUNNING_TOTAL, looks_like_date, month_of
from seemp_studio.tables.logs.columns._claims import BY_LOG, SUMMED, VAGUE, Claim
from seemp_studio.tables.logs.columns._roles import Doubt, Role
from seemp_studio.tables.logs.columns._sample import Sample
from seemp_studio.tables.logs.columns._terms import said_by
from seemp_studio.tables.logs.columns._values import middle

# 33 knots all day.
_MOST_NM_A_DAY = 800
_WHEN = (Role.DATE, Role.START, Role.TIME, Role.START_TIME)


def decide_dates(sample: Sample, calendar: str) -> None:
    for column in sample.claiming(*_WHEN, Role.DAY, Role.MONTH):
        _bear_out_date(sample, column, calendar)
    if not sample.claiming(Role.DATE, Role.START, Role.DAY):
        _date_from_values(sample)
    _choose_dates(sample)
    if sample.claiming(Role.DATE, Role.START):
        for column in sample.claiming(Role.YEAR, Role.MONTH, Role.DAY):
            sample.give(column, None)
    elif not sample.claiming(Role.MONTH) and not calendar[:1].isalpha():
        for column in sample.claiming(Role.DAY):
            sample.give(column, None, "a count of days")
    for role in (Role.TIME, Role.START_TIME):
        columns = sample.claiming(role)
        usable = [column for column in columns if 2 * sample.values(column).filled >= len(sample.rows)]
        is_edge = {column: sample.said[column].has("end") for column in usable}
        if not sample.claiming(Role.START) and not all(is_edge.values()):
            usable = [column for column in usable if not is_edge[column]]
        _keep_first(sample, columns, sample.keep_best(usable, "another column gives the time"))


def _keep_first(sample: Sample, columns: list[int], best: list[int]) -> None:
    for column in set(columns) - set(best[:1]):
        sample.give(column, None, sample.claims[column].reason)


def _bear_out_date(sample: Sample, column: int, calendar: str) -> None:
    values, said, meaning = sample.values(column), sample.said[column], sample.claims[column].meaning
    starts = meaning in (Role.START, Role.START_TIME)
    if meaning == Role.MONTH:
        return
    if values.are_dates or (calendar and values.share(lambda cell: looks_like_date(f"{cell} {calendar[-4:]}")) > 0.5):
        sample.give(column, Role.START if starts else Role.DATE)
    elif meaning in (Role.DATE, Role.DAY) and values.are_months:
        sample.give(column, Role.MONTH)
    elif meaning in (Role.DATE, Role.DAY) and values.share(lambda cell: re.fullmatch(r"[0-3]?\d", cell.strip())) > 0.5:
        is_day = meaning == Role.DAY or (said.has("date") and (calendar[:1].isalpha() or sample.claiming(Role.MONTH)))
        sample.give(column, Role.DAY if is_day else None)
    elif values.are_clocks and meaning != Role.DAY:
        sample.give(column, Role.START_TIME if starts else Role.TIME)
    elif meaning == Role.TIME and values.are_numbers and said.only("time", "hours"):
        sample.give(column, Quantity.HOURS)
        sample.claims[column] = sample.claims[column]._replace(rank=VAGUE)
    elif said.has("date") or (values.is_empty and said.has("end")):
        # Kept where there is no other, so that the cell that is no date gets named.
        sample.claims[column] = sample.claims[column]._replace(rank=-9)
    elif not (meaning == Role.TIME and said.has("time") and not values.are_numbers and values.share(_has_digit) > 0.5):
        sample.give(column, None)


def _has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def _date_from_values(sample: Sample) -> None:
    unclaimed = [
        column
        for column in sample.columns
        if sample.claims[column].meaning is None and not sample.said[column].has("not_the_report", "planned")
    ]
    dated = [column for column in unclaimed if sample.values(column).are_written_dates]
    if len(dated) == 1:
        sample.give(dated[0], Role.DATE)
    elif not dated and not sample.claiming(Role.MONTH):
        for column in unclaimed[:1]:
            if sample.values(column).share(month_of) > 0.8 and not sample.said[column].has("voyage"):
                sample.give(column, Role.MONTH)


def _choose_dates(sample: Sample) -> None:
    """A report has a date of its own, or a start and an end. A voyage's dates, repeated on each day, are neither."""
    starts, dates = sample.claiming(Role.START), sample.claiming(Role.DATE)
    ends = [column for column in dates if sample.said[column].has("end")]
    plain = [column for column in dates if column not in ends]
    most = max((len(sample.values(column).distinct) for column in plain), default=0)
    for column in starts + ends + plain:
        values = sample.values(column)
        is_sparse = most and (len(set(values.days)) < 0.8 * max(len(set(sample.values(own).days)) for own in plain))
        if (is_sparse and not sample.said[column].has("utc")) or (most and values.is_empty):
            sample.give(column, None, "not the report's own date")
    starts, dates = sample.claiming(Role.START), sample.claiming(Role.DATE)
    if starts and any(column in dates for column in ends):
        for column in plain:
            sample.give(column, None, "the start and the end are given")
    elif any(column in dates for column in plain):
        for column in ends + [column for column in starts if len(sample.rows) < 3 or sample.claims[column].rank < 0]:
            sample.give(column, None, "not the report's own date")
    _keep_first(
        sample, starts := sample.claiming(Role.START), sample.keep_best(starts, "another column gives the date")
    )
    best = sample.keep_best(sample.claiming(Role.DATE), "another column gives the date")
    # A table of something else may stand to the right, with dates of its own.
    gaps = [column for column in sample.columns if not sample.headings[column].text and sample.values(column).is_empty]
    apart = [column for column in best if any(best[0] < gap < column for gap in gaps)]
    if apart and max(sample.claiming(Quantity.DISTANCE), default=0) < apart[0]:
        _keep_first(sample, best, best)
    elif all(column in ends for column in best):
        _keep_first(sample, best, best[-1:])
    elif all(sample.values(column).days == sample.values(best[0]).days for column in best):
        _keep_first(
            sample, best, sorted(best, key=lambda column: -len(sample.values(column).cells[0])) if sample.rows else best
        )


def decide_distance(sample: Sample) -> None:
    columns = sample.claiming(Quantity.DISTANCE)
    for column in columns:
        values = sample.values(column)
        others = [sample.values(other) for other in columns if other != column]
        if others and not values.amounts and any(other.amounts for other in others):
            sample.give(column, None, EMPTY_COLUMN)
        elif others and not values.are_numbers:
            sample.give(column, None)
        elif any(values.move_by(-1, other.numbers) for other in others):
            sample.give(column, None, "the distance to go")
        elif any(values.move_by(1, other.numbers) for other in others) or _runs_on(sample, column):
            sample.give(column, Role.RUN)
        elif values.keep(-1) or (values.fall and _is_too_far(sample, min(values.amounts))):
            _doubt(sample, column, "its values fall from row to row, like a distance to go")
    _choose_distance(sample)
    runs = sample.claiming(Role.RUN)
    if sample.claiming(Quantity.DISTANCE) and not sample.settled.intersection(runs):
        for column in runs:
            sample.give(column, None, RUNNING_TOTAL)
    else:
        _keep_first(sample, runs, best := sample.keep_best(runs, RUNNING_TOTAL))
        for column in best[:1]:
            _doubt(sample, column, "it seems to be a running total, not each report's own distance")


def _is_too_far(sample: Sample, miles: float) -> bool:
    return miles > _MOST_NM_A_DAY * sample.days_a_row


def _runs_on(sample: Sample, column: int) -> bool:
    values = sample.values(column)
    if not values.rise or sample.said[column].unit not in ("", "nm", "miles"):
        return values.keep(1)
    is_called_so = sample.said[column].has("total", "voyage") and sample.days_a_row == 1
    grows = values.grow_from_nothing and (is_called_so or _is_too_far(sample, max(values.amounts)))
    return values.keep(1) or grows or _is_too_far(sample, min(values.amounts))


def _doubt(sample: Sample, column: int, reason: str) -> None:
    if column not in sample.settled:
        sample.claims[column] = sample.claims[column]._replace(doubt=Doubt("values", reason))


def _choose_distance(sample: Sample) -> None:
    columns = sample.claiming(Quantity.DISTANCE)
    if any(not sample.claims[column].doubt for column in columns):
        for column in columns:
            if sample.claims[column].doubt:
                sample.give(column, None, "the distance to go")
    by_phase: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for column in sample.claiming(Quantity.DISTANCE):
        by_phase[tuple(sample.said[column].of("phase"))].append(column)
    whole = by_phase.pop((), [])
    # “Steaming distance” is the report's whole distance unless other phases stand beside it.
    if set(by_phase) == {("sea",)}:
        whole += by_phase.pop(("sea",))
    parts = [column for same in by_phase.values() for column in same]
    is_whole = any(sample.claims[column].rank > BY_LOG for column in whole) or not parts
    if is_whole:
        for column in parts:
            is_laden = sample.said[column].of("phase") == ["laden"]
            is_apart = not {"manoeuvring", "port"}.isdisjoint(sample.said[column].of("phase"))
            if is_apart and sample.values(column).amounts and column not in sample.settled:
                doubt = Doubt("part", "are these miles also in the report's distance?")
                sample.claims[column] = sample.claims[column]._replace(doubt=doubt)
            else:
                sample.give(column, Quantity.LADEN if is_laden else None, "a part of the distance")
    else:
        for column in whole:
            sample.give(column, None, "not over the ground")
    for same in [whole] if is_whole else by_phase.values():
        _one_distance(sample, same)
    phases = {phase for key in by_phase for phase in key}
    if not is_whole and not any(full <= phases for full in ({"sea"}, {"laden", "ballast"}, {"eca", "outside"})):
        for column in sample.claiming(Quantity.DISTANCE):
            _doubt(sample, column, "it seems to be only a part of the distance")
    elif not is_whole and "sea" in phases:
        for column in parts:
            if {"laden", "ballast", "eca", "outside"} >= set(sample.said[column].of("phase")):
                sample.give(column, Quantity.LADEN if "laden" in sample.said[column].of("phase") else None)


def _one_distance(sample: Sample, columns: list[int]) -> None:
    fullest = max((len(sample.values(column).amounts) for column in columns), default=0)
    for column in columns:
        if len(sample.values(column).amounts) < 0.7 * fullest and sample.claims[column].rank > SUMMED:
            _doubt(sample, column, "it is blank in rows where another column has a distance")
    best = sample.keep_best(columns, "another column is the distance sailed")
    if all(sample.values(column).numbers == sample.values(best[0]).numbers for column in best):
        _keep_first(sample, best, best)
    for column in best:
        if sample.claims[column].rank <= BY_LOG:
            _doubt(sample, column, "the CII needs the distance over the ground, not that by the log or the engine")
        elif len(set(best).intersection(sample.claiming(Quantity.DISTANCE))) > 1:
            names = " and ".join(f"“{sample.headings[other].text}”" for other in best if other != column)
            _doubt(sample, column, f"it means the same as {names}, and their values differ")
        elif sample.claims[column].rank == VAGUE and _may_be_another(sample, column):
            _doubt(sample, column, "its heading does not say that it is the distance sailed")


def _may_be_another(sample: Sample, column: int) -> bool:
    """A word that is not understood matters where it may be a unit."""
    said = sample.said[column]
    in_brackets = squash("".join(re.findall(r"[(\[](.*?)[)\]]", sample.headings[column].text)))
    return said.has("other", "substance") or any(word in in_brackets and not said.unit for word in said.unknown)


def decide_hours(sample: Sample) -> None:
    distance = [sample.values(column).numbers for column in sample.claiming(Quantity.DISTANCE)]
    for column in sample.claiming(Quantity.HOURS, Role.DURATION, Role.ICE_HOURS, Role.MINUTES):
        values = sample.values(column)
        if not values.is_empty and not values.are_numbers:
            sample.give(column, None)
        elif middle(values.amounts) > 26 * sample.days_a_row and values.rise and not sample.claiming(Role.MINUTES):
            sample.give(column, None, RUNNING_TOTAL)
        elif sample.claims[column] == Claim(Quantity.HOURS, VAGUE) and distance:
            # Hours that go on in port are the length of the report.
            rows = zip(values.numbers, *distance, strict=True)
            in_port = [hours for hours, *miles in rows if hours and sum(filter(None, miles)) < hours]
            is_length = any(in_port) or len(sample.claiming(Quantity.HOURS)) > 1
            sample.give(column, Role.DURATION if is_length else Quantity.HOURS)
    for column in sample.claiming(Role.MINUTES):
        if column - 1 not in sample.claiming(Quantity.HOURS, Role.DURATION):
            in_minutes = sample.said[column].of("phase") and sample.said[column].unit
            sample.give(column, Quantity.HOURS if in_minutes else None)


def event_in(text: str) -> str | None:
    """What an event or a status says: a meaning of the vocabulary's “event”."""
    if found := lookup("event", text):
        return found
    found_in_parts = {lookup("event", part) for part in re.split(r"[-–(),/:;]|\breport\b|\bnoon\b", text.lower())}
    telling = found_in_parts - {None, "neutral"}
    return next(iter(telling)) if len(telling) == 1 else None


def decide_words(sample: Sample) -> None:
    for column in sample.claiming(*FLAGS):
        values = sample.values(column)
        if not values.is_empty and values.share_of_rows(lambda cell: squash(cell) in YES | NO) < 0.5:
            sample.give(column, None)
    for column in sample.columns:
        claim, said = sample.claims[column], sample.said[column]
        may_be = claim.meaning in (Role.STATUS, None) and not said.has("not_the_report", "planned", "start", "end")
        if may_be and (said.terms or claim.is_open):
            is_event = not sample.values(column).are_numbers and sample.values(column).share_of_rows(event_in) >= 0.6
            if is_event:
                sample.give(column, Role.STATUS)
            elif claim.meaning:
                sample.give(column, None)
        elif claim.meaning == Remark.EVENT and sample.values(column).are_numbers:
            sample.give(column, None)
    states = sample.claiming(Role.STATUS)
    if not sample.claiming(Remark.EVENT):
        for column in sorted(states, key=lambda own: sample.values(own).share_of_rows(_is_state))[:1]:
            sample.give(column, Remark.EVENT)
    for column in sample.claiming(Role.SHIP):
        if sample.values(column).share(lambda cell: re.fullmatch(r"(?i)(?:imo\W*)?\d{7}(?:\.0)?", cell.strip())) > 0.5:
            sample.give(column, Role.IMO)
    if not sample.claiming(Role.SHIP, Role.IMO):
        _ships_from_values(sample)


def _is_state(cell: str) -> bool:
    return event_in(cell) in ("sea", "still")


def _ships_from_values(sample: Sample) -> None:
    """Names under a heading that is not understood, each with its own distance for the same days, are ships."""
    when = sample.claiming(*_WHEN, Role.DAY, Role.MONTH)
    distance = [sample.values(column).numbers for column in sample.claiming(Quantity.DISTANCE)]
    stamps = [tuple(row[column] for column in when) for row in sample.rows]
    if not when or not distance or len(set(stamps)) > 0.75 * len(stamps):
        return
    for column in sample.claiming(None):
        said, values = sample.said[column], sample.values(column)
        if not (sample.claims[column].is_open or said.only("name", "number", "other")) or said.of("phase"):
            continue
        if values.are_numbers or values.share(lambda cell: said_by(cell).unknown) < 0.5 or len(values.distinct) < 2:
            continue
        sailed = {(stamp, miles) for stamp, miles in zip(stamps, distance[0], strict=True) if miles}
        is_key = len(set(zip(stamps, values.cells, strict=True))) == len(stamps)
        is_long_way = sum(miles for _, miles in sailed) > 400 * len({stamp for stamp, _ in sailed})
        if is_key and is_long_way and (2 * len(values.distinct) <= len(stamps) or len(set(stamps)) == 1):
            sample.give(column, Role.SHIP)
            return


def decide_single(sample: Sample) -> None:
    """Of several columns for something that does not enter the CII's fuel or distance, the likeliest is read."""
    roles = (Role.SPEED, Role.STATUS, Role.SHIP, Role.IMO, Role.DURATION, Role.YEAR, Role.MONTH, Role.DAY)
    carried = (Quantity.CARGO, Quantity.TEU, Quantity.PASSENGERS, Quantity.LADEN)
    for meaning in (*roles, Role.EVENT_ID, Role.VOYAGE_TYPE, Role.ICE_HOURS, *Remark, Quantity.HOURS, *carried):
        columns = sample.claiming(meaning)
        if meaning in (Role.SPEED, *carried):
            for column in columns:
                if not sample.values(column).are_numbers:
                    sample.give(column, None)
            columns = sample.claiming(meaning)
        used = [column for column in columns if column in sample.settled or not sample.values(column).is_empty]
        _keep_first(sample, columns, sample.keep_best(used or columns, "another column gives the same"))
