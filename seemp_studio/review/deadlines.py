"""What is due next for a ship, and what is overdue."""

import calendar
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from seemp_studio.model import clock
from seemp_studio.model.numbers import counted
from seemp_studio.model.paperwork import MetDeadline, Work
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.rules import deadline_after, rule

_ANNEX = "MARPOL Annex VI reg."
_OVERDUE = " (overdue)"
# A date that comes round again, or belongs to one event, stays in view this long after it has passed.
_LINGERS = timedelta(days=90)
# A duty that is only foreseen is not listed earlier than this.
_FORESIGHT = timedelta(days=365)


@dataclass(frozen=True, order=True)
class Deadline:
    """`what` itself says when it is overdue, so that no list can leave that out. `field` is where the work is done."""

    due: date
    what: str
    clause: str
    field: str = ""
    overdue: bool = False
    # The kind of duty. With the date, it is what the user marks as met.
    code: str = ""

    @property
    def task(self) -> str:
        return self.what.removesuffix(_OVERDUE)

    def span(self, today: date) -> str:
        """How far off it is, either way: “11 days”, “4 months” or “today”."""
        days = abs((self.due - today).days)
        if days == 0:
            return "today"
        return counted(days, "day") if days < 100 else counted(round(days / 30.44), "month")

    def when(self, today: date) -> str:
        """Such as “in 11 days”, or “3 days overdue”."""
        span = self.span(today)
        if self.due == today:
            return span
        return f"{span} overdue" if self.due < today else f"in {span}"


def _month_after(day: date) -> date:
    year, month = divmod(day.year * 12 + day.month, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def _reporting(figures: Figures, today: date) -> Iterator[Deadline]:
    project = figures.project
    delivered = project.ship.delivery_date or date.min
    # Only a job that names the annual report keeps watch over the date just passed.
    since = today - _LINGERS if Work.ANNUAL in project.job.wanted else today
    for duty, what in (("report", "Report the data of {}"), ("statement", "Statement of Compliance for {} on board")):
        is_past = today > deadline_after(today.year - 1, duty)
        coming = max(today.year if is_past else today.year - 1, delivered.year)
        for year in (coming - 1, coming):
            if year >= delivered.year and (due := deadline_after(year, duty)) >= since:
                yield Deadline(
                    due, what.format(year), rule("deadlines").at(year, duty).clause, "operation.log", code=duty
                )
    for number, transfer in enumerate(project.operation.transfers):
        if transfer.on and transfer.on > today - _LINGERS:
            field = f"operation.transfers.{number}.on"
            yield Deadline(
                transfer.on, "Report the data up to the transfer", f"{_ANNEX} 27.4, 27.5", field, code="transfer-report"
            )
            if transfer.kind != "flag":
                what = "Hand the verified data to the new company, which needs its own Part III"
                yield Deadline(_month_after(transfer.on), what, "MEPC.346(78) 10.3", field, code="hand-over")


def _planning(figures: Figures, today: date) -> Iterator[Deadline]:
    project, applies = figures.project, figures.applies
    if applies.part3.possible and (first := project.part3.first_year):
        for start in (first, first + 3) if today.year < first else (first + 3,):
            what = f"Part III for {start} to {start + 2} verified"
            yield Deadline(date(start - 1, 12, 31), what, "MEPC.347(78) 5.5", "part3.first_year", code="part-three")
    if applies.part1.possible and project.part1.next_evaluation:
        yield Deadline(
            project.part1.next_evaluation,
            "Evaluate Part I",
            "MEPC.346(78) 4.4.3",
            "part1.next_evaluation",
            code="evaluation",
        )


def _corrective(figures: Figures, today: date) -> Iterator[Deadline]:
    def clause(year: int) -> str:
        return rule("deadlines").at(year, "corrective_plan").clause

    if duty := figures.cii.corrective:
        what = f"Submit the plan of corrective actions ({duty.reason})"
        yield Deadline(duty.deadline, what, clause(duty.year), "part3.corrective", code="corrective-plan")
    if (coming := figures.cii.looming) and today <= coming.deadline <= today + _FORESIGHT:
        what = f"Submit a plan of corrective actions if {coming.reason}"
        yield Deadline(
            coming.deadline, what, clause(coming.year), "part3.corrective.early", code="coming-corrective-plan"
        )


def deadlines(assessment: Figures, today: date) -> list[Deadline]:
    """Earliest first, without those that the user has marked as met."""
    project = assessment.project
    found = list(_corrective(assessment, today))
    if assessment.applies.dcs.possible and project.job.wants(Work.SEEMP, Work.ANNUAL):
        found += _reporting(assessment, today)
    if project.job.wants(Work.SEEMP):
        found += _planning(assessment, today)
    met = {(done.code or done.task, done.due) for done in project.deadlines_met}
    return sorted(
        replace(item, what=item.what + _OVERDUE, overdue=True) if item.due < today else item
        for item in found
        if met.isdisjoint([(item.code, item.due), (item.task, item.due)])
    )


def marked_met(project: Project, deadline: Deadline) -> Project:
    done = MetDeadline(task=deadline.task, due=deadline.due, on=clock.today(), code=deadline.code)
    return project.but(deadlines_met=(*project.deadlines_met, done))
