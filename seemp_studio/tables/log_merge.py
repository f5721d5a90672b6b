"""Adding imported records to a project, so that importing a file twice counts nothing twice."""

from collections import Counter
from collections.abc import Mapping, Sequence
from operator import le

from seemp_studio.model.fuels import fuel_label
from seemp_studio.model.log import Log, Remark
from seemp_studio.model.operation import BunkerEntry
from seemp_studio.model.project import Project
from seemp_studio.model.values import squash
from seemp_studio.tables.log_headings import IGNORE, fuel_named
from seemp_studio.tables.log_table import Context

_WRITTEN_BY_USER = (Remark.GAP, Remark.FROM, Remark.TO)


def context_of(project: Project, answers: Mapping[str, str] | None = None) -> Context:
    operation = project.operation
    own = [fuel.name.strip() for fuel in operation.fuels if fuel.name.strip()]
    known = {**operation.remembered, **(answers or {})}
    notes = {
        squash(entry.note): key
        for entry in operation.bunkers
        if squash(entry.note) and (key := fuel_named(entry.fuel, own, known))
    }
    return Context(own, known, project.ship.imo, notes)


def merged(existing: Log, incoming: Log) -> tuple[Log, int]:
    """Incoming rows replace those that end at the same time. Returns the log in time order, and how many did."""
    arriving = set(incoming.end) if existing.size else set()
    kept = [row for row, end in enumerate(existing.end) if end not in arriving]
    texts = dict(incoming.texts)
    for remark in _WRITTEN_BY_USER:
        written = {end: text for end, text in zip(existing.end, existing.texts.get(remark, ()), strict=False) if text}
        if written:
            texts[remark.value] = tuple(
                incoming.text(remark, row) or written.get(end, "") for row, end in enumerate(incoming.end)
            )
    log = incoming.but(texts=texts)
    if kept:
        log = existing.picked(kept).followed_by(log)
    if not all(map(le, log.end, log.end[1:])):
        log = log.picked(sorted(range(log.size), key=log.end.__getitem__))
    return log, existing.size - len(kept)


def with_log(project: Project, incoming: Log, answers: Mapping[str, str]) -> Project:
    operation = project.operation
    log, _ = merged(operation.log, incoming)
    return project.but(operation=operation.but(log=log, remembered={**operation.remembered, **answers}))


def with_bunkers(project: Project, incoming: Sequence[BunkerEntry]) -> Project:
    context = context_of(project)

    def identity(entry: BunkerEntry) -> tuple[object, ...]:
        return (
            entry.on,
            entry.movement,
            fuel_named(entry.fuel, context.own_fuels, context.answers) or entry.fuel,
            entry.mass_t,
        )

    present = Counter(map(identity, project.operation.bunkers))
    added = []
    for entry in incoming:
        key = fuel_named(entry.fuel, context.own_fuels, context.answers)
        if present[identity(entry)]:
            present[identity(entry)] -= 1
        else:
            added.append(entry if key in (None, IGNORE) else entry.but(fuel=fuel_label(key)))
    return project.but(operation=project.operation.but(bunkers=(*project.operation.bunkers, *added)))
