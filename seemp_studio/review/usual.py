"""The dates and roles that a first SEEMP usually has, proposed for the entries that are still blank."""

from datetime import date

from seemp_studio.cii.planning import suggested_first_year
from seemp_studio.model.paperwork import Review
from seemp_studio.model.paths import get, put, split
from seemp_studio.model.project import Project
from seemp_studio.review.blanks import is_filled
from seemp_studio.review.figures import Figures
from seemp_studio.review.live_fields import live_value


def with_usual_entries(figures: Figures) -> Project:
    """The same project if none is blank."""
    project, one, today = figures.project, figures.project.part1, figures.today
    first = project.part3.first_year or suggested_first_year(project, today)
    start = one.period_from or date(first, 1, 1)
    developed = one.developed_on or today
    ashore = one.developed_by.strip() or live_value(figures, "role.technical")
    aboard = one.implemented_by.strip() or "Master"
    log = (Review(on=developed, parts="First issue", developed_by=ashore, implemented_by=aboard),)
    usual: dict[str, object] = {
        "part1.developed_on": developed,
        "part1.developed_by": ashore,
        "part1.implemented_by": aboard,
        "part1.period_from": start,
        "part1.period_until": date(max(start.year, first) + 2, 12, 31),
        # In time for changes to take effect from January.
        "part1.next_evaluation": date(max(start.year, today.year + (today.month >= 11)), 11, 15),
        "part1.reviews": log,
    }
    if figures.applies.part2.possible:
        usual["part2.reviews"] = log
    if figures.applies.part3.possible:
        responsible = f"{ashore} and {live_value(figures, 'role.reporting')}"
        usual |= {"part3.first_year": first, "part3.responsible": responsible, "part3.reviews": log}
    for path, value in usual.items():
        holder, name = split(path)
        if not is_filled(get(project, holder), name) and name not in get(project, holder).unread:
            project = put(project, path, value)
    return project
