"""What is due next for a ship."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta

from seemp_studio.review.assessment import Assessment

_ANNEX = "MARPOL Annex VI reg."
# A date that has passed stays in view this long, because the program cannot tell whether it was met.
_LINGERS = timedelta(days=90)


@dataclass(frozen=True, order=True)
class Deadline:
    due: date
    what: str
    clause: str


def _month_after(day: date) -> date:
    year, month = divmod(day.year * 12 + day.month, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def deadlines(assessment: Assessment, today: date) -> list[Deadline]:
    project, applies = assessment.project, assessment.applies
    found = []
    if applies.dcs.possible:
        for month, what, paragraph in (
            (3, "Report the data of {}", "27.3, 28.2"),
            (5, "Statement of Compliance for {} on board", "6.6.4"),
        ):
            due = date(today.year + (today > date(today.year, month, 31)), month, 31)
            found.append(Deadline(due, what.format(due.year - 1), f"{_ANNEX} {paragraph}"))
        for transfer in project.operation.transfers:
            if transfer.on and transfer.on > today - _LINGERS:
                found.append(Deadline(transfer.on, "Report the data up to the transfer", f"{_ANNEX} 27.4, 27.5"))
                if transfer.kind != "flag":
                    what = "Hand the verified data to the new company, which needs its own Part III"
                    found.append(Deadline(_month_after(transfer.on), what, "MEPC.346(78) 10.3"))
    if applies.part3.possible and (first := project.part3.first_year):
        if today.year < first:
            found.append(
                Deadline(date(first - 1, 12, 31), f"Part III for {first} to {first + 2} verified", "MEPC.347(78) 5.5")
            )
        found.append(
            Deadline(date(first + 2, 12, 31), f"Part III for {first + 3} to {first + 5} verified", "MEPC.347(78) 5.5")
        )
    if duty := assessment.cii.corrective:
        found.append(
            Deadline(duty.deadline, f"Submit the plan of corrective actions ({duty.reason})", f"{_ANNEX} 28.8")
        )
    if applies.part1.possible and project.part1.next_evaluation:
        found.append(Deadline(project.part1.next_evaluation, "Evaluate Part I", "MEPC.346(78) 4.4.3"))
    return sorted(found)
