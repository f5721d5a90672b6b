"""What a company's profile gives its ships, and how a change reaches them.

The profile is a project of which only the shared entries count. A ship follows it in each entry that is blank or still
as the profile gave it; any other entry is the ship's own.
"""

import hashlib
from collections.abc import Iterator
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from seemp_studio.fleet.batch import Detail, Outcome
from seemp_studio.fleet.changes import changed, details_of, suits
from seemp_studio.fleet.table import JOB_OF_AN_APPROVED_SHIP
from seemp_studio.model._row_keys import without_keys
from seemp_studio.model.fields import Kind, Section, specs
from seemp_studio.model.numbers import counted
from seemp_studio.model.paperwork import Measure, Passage, ProfileLink
from seemp_studio.model.paths import get, put, split
from seemp_studio.model.project import Project
from seemp_studio.model.values import squash
from seemp_studio.review.live_fields import generalised

NAMES = ("ship.company", "ship.company_address", "ship.owner", "control.client", "manual.company_contact")
RESPONSIBLE = ("part1.developed_by", "part1.implemented_by", "part3.responsible", "part3.corrective.responsible")
METHODS = tuple(
    f"part2.{name}" for name in ("methods", "main_method", "auxiliary_method", "boiler_method", "other_method")
)
# A ship takes these once. From then on, rolling its plan moves them.
STARTING = (
    "part3.first_year", "part1.developed_on", "part1.period_from", "part1.period_until", "part1.next_evaluation",
)  # fmt: skip
# The manual's other sections describe one ship's system.
_PROCEDURES = tuple(f"manual.{name}" for name in ("responsibilities", "notification", "exceedance", "malfunction"))
_OTHERS = ("job.wanted", "writing.sections", "writing.arrangements")
_ECONOMICS = ("economics.currency", "economics.prices", "economics.day_cost", "economics.candidates")
_BLANK = Project()


@cache
def passages() -> tuple[str, ...]:
    return tuple(
        f"{part}.{name}"
        for part in ("part1", "part2", "part3")
        for name, value in getattr(_BLANK, part)
        if isinstance(value, Passage)
    )


@cache
def shared_paths() -> tuple[str, ...]:
    roles = [f"roles.{name}" for name in specs(type(_BLANK.roles))]
    texts = [f"{path}.{name}" for path in passages() for name in ("own", "left_out")]
    return (*NAMES, *roles, *RESPONSIBLE, *METHODS, *texts, *_PROCEDURES, *_OTHERS, *_ECONOMICS)


def _digest(value: object) -> str:
    """Defaults are left out, so that a field added by a later version changes no digest."""
    rows = without_keys(value if isinstance(value, tuple) else (value,))
    plain = [row.model_dump(mode="json", exclude_defaults=True) if isinstance(row, Section) else row for row in rows]
    return hashlib.sha256(to_json(plain)).hexdigest()[:12]


def digest_of(profile: Project) -> str:
    return _digest(profile)


def follows_profile(project: Project, path: str) -> bool:
    """Whether the entry is still as the profile gave it."""
    return path in project.profile.taken and project.profile.taken[path] == _digest(get(project, path))


def only_shared(project: Project) -> Project:
    profile = _BLANK.but(measures=tuple(measure for measure in project.measures if measure.name.strip()))
    for path in (*shared_paths(), *STARTING):
        profile = put(profile, path, get(project, path))
    return without_keys(profile)


def taken_from(project: Project) -> Project:
    """A profile from a finished ship. Its name in a text becomes that of whichever ship the text is printed for."""

    def general(section: Any) -> Any:
        texts = [name for name, spec in specs(type(section)).items() if spec.kind is Kind.PROSE]
        return section.but(**{name: generalised(getattr(section, name), project) for name in texts})

    measures = tuple(general(measure) for measure in project.measures if not measure.corrective)
    profile = only_shared(project).but(measures=measures)
    for path in (*(f"{passage}.own" for passage in passages()), *_PROCEDURES):
        profile = put(profile, path, generalised(get(profile, path), project))
    profile = put(profile, "part1.trade", Passage())
    return put(profile, "writing.sections", tuple(map(general, profile.writing.sections)))


def first_profile(company: str, today: date) -> Project:
    """A plan drawn up in the second half of a year is for the next."""
    first = today.year + (today.month > 6)
    dates = (first, today, date(first, 1, 1), date(first + 2, 12, 31), date(first, 12, 31))
    profile = put(_BLANK, "ship.company", company)
    for path, value in zip(STARTING, dates, strict=True):
        profile = put(profile, path, value)
    return profile


class _Merge:
    def __init__(self, earlier: dict[str, str], overwrite: bool) -> None:
        self.earlier, self._overwrite = earlier, overwrite
        self.taken: dict[str, str] = {}

    def value(self, key: str, own: object, given: object, blank: object) -> object:
        follows = self.earlier[key] == _digest(own) if key in self.earlier else own == blank
        if given != blank:
            self.taken[key] = (
                _digest(given) if follows or own == given or self._overwrite else self.earlier.get(key, "")
            )
        return given if follows or (self._overwrite and given != blank) else own

    def measures(self, own: tuple[Measure, ...], given: tuple[Measure, ...]) -> Iterator[Measure]:
        """Field by field, so that a ship with a date of its own still gets a new procedure."""
        by_name, blank = {squash(measure.name): measure for measure in given}, Measure()
        for measure in own:
            key = f"measure {squash(measure.name)}"
            if (shared := by_name.pop(squash(measure.name), None)) is not None:
                fields = {
                    name: self.value(
                        f"{key}.{name}", getattr(measure, name), getattr(shared, name), getattr(blank, name)
                    )
                    for name in specs(Measure)
                }
                self.taken[key] = _digest(shared)
                yield measure.but(**{name: value for name, value in fields.items() if value != getattr(measure, name)})
            elif self.earlier.get(key) != _digest(measure):
                yield measure
        for name, shared in by_name.items():
            key = f"measure {name}"
            # One that the ship took and no longer has was removed on purpose.
            if key not in self.earlier or self._overwrite:
                for field in specs(Measure):
                    if getattr(shared, field) != getattr(blank, field):
                        self.taken[f"{key}.{field}"] = _digest(getattr(shared, field))
                yield shared
            self.taken[key] = _digest(shared)


def with_profile(project: Project, profile: Project, overwrite: bool = False) -> Project:
    """With `overwrite`, the ship gives up its own entries where the profile has one. Revisions are never touched."""
    if profile.job.wanted and project.job == JOB_OF_AN_APPROVED_SHIP and "job.wanted" not in project.profile.taken:
        # A fleet list only implied that job.
        project = project.but(job=_BLANK.job)
    merge = _Merge(project.profile.taken, overwrite)
    for path in shared_paths():
        own = get(project, path)
        value = merge.value(path, own, get(profile, path), get(_BLANK, path))
        project = project if value == own else put(project, path, value)
    for path in STARTING:
        if not get(project, split(path)[0]).has(split(path)[1]):
            project = put(project, path, get(profile, path))
    suited = tuple(measure for measure in profile.measures if suits(measure, project))
    measures = tuple(merge.measures(project.measures, suited))
    return project.but(measures=measures, profile=ProfileLink(digest=digest_of(profile), taken=merge.taken))


def new_ship_with(project: Project, profile: Project | None) -> Project:
    return with_profile(project, profile) if profile else project


def follow_profile(profile: Project, overwrite: bool, project: Project, _: Path) -> Outcome:
    after = with_profile(project, profile, overwrite)
    differing = details_of(after, with_profile(after, profile, overwrite=True))
    kept = [
        Detail(detail.what, detail.before, f"Kept as the ship's own. The profile has: {detail.after}")
        for detail in differing
    ]
    outcome = changed(project, after, kept)
    own = f"; keeps {counted(len(kept), 'entry', 'entries')} of its own" if kept else ""
    if outcome.project is not None:
        issued = "; its issued revision stays as it is" if project.revisions else ""
        return Outcome(after, outcome.summary + own + issued, outcome.details)
    if after.profile != project.profile:
        return Outcome(after, f"No entry changes{own}", outcome.details)
    return Outcome(None, f"It follows the profile already{own}.", outcome.details)
