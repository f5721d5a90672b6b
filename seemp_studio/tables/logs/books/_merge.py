"""Adding imported records to a project, so that importing a file twice counts nothing twice."""

from collections import Counter
from collections.abc import Mapping, Sequence
from operator import le
from typing import TYPE_CHECKING

from seemp_studio.model.fuels import fuel_label
from seemp_studio.model.log import Log, Remark
from seemp_studio.model.operation import BunkerEntry, Movement
from seemp_studio.model.project import Project
from seemp_studio.model.values import squash
from seemp_studio.tables.logs.books._clashes import Keeping, clashes_of
from seemp_studio.tables.logs.columns import IGNORE, fuel_named
from seemp_studio.tables.logs.fuel import FROM_LOG
from seemp_studio.tables.logs.rows import Context

if TYPE_CHECKING:
    from seemp_studio.tables.logs.books._book import Book

_FOR_ONE_FILE = ("sheet:", "skip:")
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
    return Context(own, known, project.ship.imo, notes, project.ship.name)


def merged(existing: Log, incoming: Log, keeping: Keeping | None = None) -> tuple[Log, int]:
    """Returns the log in time order, and how many of its rows the incoming ones replaced."""
    clashes = clashes_of(existing, incoming)
    replaced = clashes.replaced(keeping)
    texts = dict(incoming.texts)
    for remark in _WRITTEN_BY_USER:
        if any(existing.text(remark, old) for old in replaced):
            written = {new: existing.text(remark, old) for old, new in replaced.items()}
            texts[remark.value] = tuple(
                incoming.text(remark, row) or written.get(row, "") for row in range(incoming.size)
            )
    log = incoming.model_copy(update={"texts": texts})
    if len(replaced) < existing.size:
        log = existing.picked(row for row in range(existing.size) if row not in replaced).followed_by(log)
    if not all(map(le, log.end, log.end[1:])):
        log = log.picked(sorted(range(log.size), key=log.end.__getitem__))
    return log, len(replaced)


def with_log(project: Project, incoming: Log, answers: Mapping[str, str], keeping: Keeping | None = None) -> Project:
    operation = project.operation
    log, _ = merged(operation.log, incoming, keeping)
    # What was said of a sheet or a row holds for that file alone.
    lasting = {key: answer for key, answer in answers.items() if not key.startswith(_FOR_ONE_FILE)}
    return project.but(operation=operation.but(log=log, remembered={**operation.remembered, **lasting}))


def with_book(project: Project, book: "Book", keeping: Keeping | None = None) -> Project:
    """With a workbook's reports, its own fuels, its delivery notes and its stock."""
    known = {squash(fuel.name) for fuel in project.operation.fuels}
    new = [fuel for fuel in book.fuels if squash(fuel.name) not in known]
    project = project.but(operation=project.operation.but(fuels=(*project.operation.fuels, *new)))
    project = with_log(project, book.log or Log(), book.lasting_answers, keeping)
    return _with_stock(with_bunkers(project, book.deliveries), book.stock)


def _is_same_delivery(noted: BunkerEntry, logged: BunkerEntry, context: Context) -> bool:
    """A noon report gives a delivery a day or two after its note, and by the ship's own figure."""
    if not (noted.on and logged.on and noted.mass_t and logged.mass_t) or noted.movement is not logged.movement:
        return False
    is_near = abs((noted.on - logged.on).days) <= 3 and abs(noted.mass_t - logged.mass_t) <= 0.03 * abs(noted.mass_t)
    return is_near and _fuel_of(noted, context) == _fuel_of(logged, context)


def _fuel_of(entry: BunkerEntry, context: Context) -> str:
    return fuel_named(entry.fuel, context.own_fuels, context.answers) or entry.fuel


def _with_stock(project: Project, incoming: Sequence[BunkerEntry]) -> Project:
    """What the user entered stands. Of the log's stocks, a year keeps the first opening and the last closing."""
    context, entries = context_of(project), list(project.operation.bunkers)
    moved = {(entry.on, entry.movement, _fuel_of(entry, context)) for entry in incoming}
    entries = [
        entry
        for entry in entries
        if entry.note != FROM_LOG
        or entry in incoming
        or (entry.on, entry.movement, _fuel_of(entry, context)) not in moved
    ]
    present = list(entries)
    for entry in incoming:
        if entry in present:
            present.remove(entry)
        elif entry.movement in (Movement.OPENING, Movement.CLOSING):
            entries = _with_edge(entries, entry, context)
        elif not any(old.note != FROM_LOG and _is_same_delivery(old, entry, context) for old in entries):
            entries.append(entry)
    return project.but(operation=project.operation.but(bunkers=tuple(entries)))


def _with_edge(entries: list[BunkerEntry], new: BunkerEntry, context: Context) -> list[BunkerEntry]:
    assert new.on
    rivals = {
        place: old.on
        for place, old in enumerate(entries)
        if old.on and old.on.year == new.on.year and old.movement is new.movement
        if _fuel_of(old, context) == _fuel_of(new, context)
    }
    outermost = min if new.movement is Movement.OPENING else max
    if any(entries[place].note != FROM_LOG for place in rivals) or outermost([new.on, *rivals.values()]) != new.on:
        return entries
    return [*(old for place, old in enumerate(entries) if place not in rivals), new]


def with_bunkers(project: Project, incoming: Sequence[BunkerEntry]) -> Project:
    context = context_of(project)

    def identity(entry: BunkerEntry) -> tuple[object, ...]:
        return entry.on, entry.movement, _fuel_of(entry, context), entry.mass_t

    # A delivery note takes the place of the log's figure for it.
    kept = [
        old
        for old in project.operation.bunkers
        if old.note != FROM_LOG or not any(_is_same_delivery(entry, old, context) for entry in incoming)
    ]
    present = Counter(map(identity, kept))
    added = []
    for entry in incoming:
        key = fuel_named(entry.fuel, context.own_fuels, context.answers)
        if present[identity(entry)]:
            present[identity(entry)] -= 1
        else:
            added.append(entry if key in (None, IGNORE) else entry.but(fuel=fuel_label(key)))
    return project.but(operation=project.operation.but(bunkers=(*kept, *added)))
