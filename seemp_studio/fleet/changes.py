"""What can be done to many ships at once. Each function gives what it would do to one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from seemp_studio.authoring.library import standard_measures
from seemp_studio.authoring.passages import confirmed_all
from seemp_studio.authoring.reading import plain_words
from seemp_studio.authoring.text import FIELD
from seemp_studio.cii.planning import by_speed, roll_forward
from seemp_studio.fleet.batch import Detail, Outcome, Step
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.table import updated_by
from seemp_studio.model import clock
from seemp_studio.model._row_keys import without_keys
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import counted, figure
from seemp_studio.model.operation import Rating
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.model.paths import describe
from seemp_studio.model.project import Project
from seemp_studio.model.values import squash
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import Issued, differences, drafted_entries, issue, next_label, standing
from seemp_studio.review.live_fields import live_value
from seemp_studio.review.progress import progress_of
from seemp_studio.review.states import State

_NAMED = 3
# Few charters allow more, so such a ship is left for the user to tick.
_HEAVY_CUT_PCT = 20


def details_of(before: Project, after: Project) -> tuple[Detail, ...]:
    changes = [
        *differences(before.but(measures=()), after.but(measures=())),
        *differences(before.control, after.control),
    ]
    entries = (Detail(_called(change.what), *map(plain_words, (change.before, change.after))) for change in changes)
    return (*entries, *_measure_details(without_keys(before.measures), without_keys(after.measures)))


def _called(words: Sequence[str]) -> str:
    return ", ".join(word for word in words if word not in ("Ship", "row 1")).removeprefix("SEEMP ")


def _measure_details(before: Sequence[Measure], after: Sequence[Measure]) -> Iterator[Detail]:
    """By name, since a measure that is removed and one that is added are not one that changed."""
    earlier = [measure for measure in before if measure not in after]
    for measure in (measure for measure in after if measure not in before):
        old = next((one for one in earlier if one.name == measure.name), None)
        if old is None:
            yield Detail(f"Measure: {measure.name}", "", _size_and_start(measure))
        else:
            earlier.remove(old)
            for change in differences(old, measure):
                yield Detail(f"{measure.name}, {change.what[-1]}", *map(plain_words, (change.before, change.after)))
    yield from (Detail(f"Measure: {gone.name}", "In the plan", "Removed") for gone in earlier)


def _size_and_start(measure: Measure) -> str:
    sizes = {"kn": measure.speed_kn, "%": measure.saving_pct or measure.speed_pct or measure.share_pct}
    size = next((f": {figure(value)} {unit}" for unit, value in sizes.items() if value), "")
    return f"Added{size}" + (f", from {long_date(measure.start)}" if measure.start else "")


def changed(before: Project, after: Project, also: Sequence[Detail] = ()) -> Outcome:
    """An outcome that lists every entry that differs."""
    details = details_of(before, after)
    if not details:
        return Outcome(None, "Nothing changes.", tuple(also))
    replaced = sum(bool(detail.before) for detail in details)
    counts = [f"{counted(len(details) - replaced, 'entry', 'entries')} filled in"] * (replaced < len(details))
    counts += [f"{counted(replaced, 'entry', 'entries')} changed"] * bool(replaced)
    return Outcome(after, ", ".join(counts), (*details, *also))


def _plan_words(project: Project) -> str:
    assessment = Assessment(project)
    years = assessment.plan.years if "seemp3" in assessment.documents and project.part3.first_year else ()
    return ", ".join(
        f"{year.rating or 'not known'} in {year.year}" + " (short)" * (year.meets is False) for year in years
    )


def suits(measure: Measure, project: Project) -> bool:
    entry = standard_measures().get(measure.library_key)
    return entry is None or entry.suits(project.ship.ship_type)


def add_measures(measures: Sequence[Measure], project: Project, _: Path) -> Outcome:
    had = {squash(measure.name) for measure in project.measures}
    new = [measure for measure in measures if squash(measure.name) not in had and suits(measure, project)]
    details = [
        Detail(
            measure.name,
            *(("In the plan", "Kept as it is") if squash(measure.name) in had else ("", "Not for this type")),
        )
        for measure in measures
        if measure not in new
    ]
    if not new:
        return Outcome(None, "It has them already, or they do not suit its type.", tuple(details))
    after = project.but(measures=(*project.measures, *new))
    details = [*(Detail(measure.name, "", _size_and_start(measure)) for measure in new), *details]
    if plan := _plan_words(after):
        details.append(Detail("Rating with the plan", _plan_words(project), plan))
    return Outcome(after, f"{counted(len(new), 'measure')} added" + f"; {plan}" * bool(plan), tuple(details))


def reach_required(project: Project, _: Path) -> Outcome:
    """The highest speed at which each year of the plan reaches the required CII."""
    assessment = Assessment(project)
    plan = assessment.plan
    if "seemp3" not in assessment.documents:
        return Outcome(None, "It has no three-year plan.")
    if plan.meets:
        return Outcome(None, "Its plan reaches the required CII already.")
    slower = next(entry.measure for entry in standard_measures().values() if entry.measure.effect is Effect.SPEED)
    found = by_speed(plan, Rating.C, slower)
    measure, today = found.project.measures[found.row], plan.baseline.speed.number
    cut_pct = 100 * (1 - measure.speed_kn / today) if measure.speed_kn and today else measure.speed_pct or 0
    summary = f"{figure(cut_pct, 0)} % slower" + f": {figure(today, 1)} to {figure(measure.speed_kn, 1)} kn" * bool(
        today
    )
    details = (
        *details_of(project, found.project),
        Detail("Rating with the plan", _plan_words(project), _plan_words(found.project)),
    )
    return Outcome(found.project, summary, details, doubt=cut_pct > _HEAVY_CUT_PCT)


def _as_printed(assessment: Assessment, text: str) -> str:
    return FIELD.sub(lambda field: live_value(assessment, field[1]) or field[0], plain_words(text))


def confirm_texts(project: Project, _: Path) -> Outcome:
    """Those that the ship's documents wait for."""
    assessment = Assessment(project)
    wanted = {finding.field for finding in assessment.findings}
    waiting = {path: text for path, text in assessment.wordings.items() if text.unconfirmed and path in wanted}
    if not waiting:
        return Outcome(None, "No text waits to be confirmed.")
    details = tuple(
        Detail(describe(project, path), "", _as_printed(assessment, text.text)) for path, text in waiting.items()
    )
    return Outcome(confirmed_all(project, waiting), f"{counted(len(waiting), 'text')} confirmed", details)


def roll_plan(project: Project, _: Path) -> Outcome:
    first = project.part3.first_year
    if first is None or "seemp3" not in Assessment(project).documents:
        return Outcome(None, "It has no three-year plan to roll.")
    after = roll_forward(project)
    new = after.part3.first_year or first
    details = (*details_of(project, after), Detail("Rating with the plan", _plan_words(project), _plan_words(after)))
    if first > clock.today().year:
        return Outcome(after, f"Its plan for {first} to {first + 2} has not begun yet.", details, doubt=True)
    return Outcome(after, f"{first} to {first + 2} becomes {new} to {new + 2}", details)


@dataclass(frozen=True)
class Issuing:
    """A blank role is taken from the ship's Part I."""

    documents: tuple[str, ...]
    on: date
    developed_by: str = ""
    implemented_by: str = ""


def issue_revision(order: Issuing, project: Project, _: Path) -> Outcome:
    assessment = Assessment(project)
    documents = [document for document in order.documents if document in assessment.documents]
    if not documents:
        return Outcome(None, "None of these documents is part of its job.")
    standings = [standing(assessment, document) for document in documents]
    if all(one.kind in (Issued.AS_IT_IS, Issued.REPRINTED) and not one.corrected for one in standings):
        return Outcome(None, f"Nothing has changed. {standings[0].words}.")
    if not (label := next_label(project)):
        return Outcome(None, "Its revisions follow no order. Issue this one from the ship, and give it a label.")
    entries = drafted_entries(project) if any(document.startswith("seemp") for document in documents) else {}
    roles = order.developed_by or project.part1.developed_by, order.implemented_by or project.part1.implemented_by
    after = issue(project, label, order.on, entries, *roles)
    issued = Assessment(after)
    states = [progress_of(issued, document) for document in documents]
    details = [Detail(state.title, "", state.words) for state in states]
    details += [Detail(describe(project, f"{part}.reviews"), "", entry) for part, entry in entries.items() if entry]
    open_points = dict.fromkeys(found.message for state in states for found in (*state.errors, *state.warnings))
    details += [Detail("Open point", "", message) for message in open_points]
    if drafts := [state for state in states if state.state is State.DRAFT]:
        summary = f"Revision {label} would be a DRAFT. {drafts[0].next_step}."
        return Outcome(after, summary, tuple(details), doubt=True)
    doubts = f", with {counted(len(open_points), 'warning')} unanswered" if open_points else ""
    return Outcome(after, f"Revision {label}{doubts}", tuple(details))


def _imo(text: str) -> str:
    return re.sub(r"\D", "", text)


def same_ship(imo: str, name: str, members: Sequence[Member]) -> list[Member]:
    """By IMO number. A name counts only where no number contradicts it."""
    by_number = [member for member in members if _imo(imo) and _imo(member.outline.imo) == _imo(imo)]
    return by_number or [
        member
        for member in members
        if name and squash(member.name) == squash(name) and not (_imo(imo) and _imo(member.outline.imo))
    ]


def matched(rows: Sequence[Member], members: Sequence[Member], folder: Path) -> tuple[dict[Path, Member], list[Step]]:
    """The row for each ship's file, and a step for each row that is no ship of the fleet."""
    found: dict[Path, Member] = {}
    others = []
    for row in rows:
        ship = row.project.ship
        same, refusal = same_ship(ship.imo, ship.name, members), ""
        if len(same) > 1:
            refusal = f"It fits {len(same)} files: {', '.join(one.path.name for one in same[:_NAMED] if one.path)}."
        elif same and same[0].path in found:
            refusal = "An earlier row is for the same ship."
        elif same and same[0].path:
            found[same[0].path] = row
            continue
        elif not (ship.name and ship.ship_type):
            refusal = "No ship of the fleet fits it, and a new one needs a name and a type."
        name = ship.name or f"IMO {ship.imo}"
        if refusal:
            others.append(Step(name, folder, Outcome(None, refusal), refused=True))
        else:
            details = (*_faults(row), *details_of(Project(), row.project))
            others.append(Step(name, folder, Outcome(row.project, "A new ship", details, doubt=not row.usable)))
    return found, others


def _faults(row: Member) -> Iterator[Detail]:
    return (Detail("In the list", "", fault.message) for fault in row.faults)


def update_from(rows: dict[Path, Member], project: Project, path: Path) -> Outcome:
    row, left = rows[path], list[str]()
    if not row.usable:
        return Outcome(None, next(fault.message for fault in row.faults if fault.severity == "error"))
    after = updated_by(project, row, left)
    return changed(
        project, after, [*(Detail("Not taken", "", reason) for reason in dict.fromkeys(left)), *_faults(row)]
    )
