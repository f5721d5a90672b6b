"""The pages, fields and documents of an open ship, for Ctrl+K."""

from collections.abc import Iterator
from functools import partial

from seemp_studio.gui.pages.catalogue import OTHER_TITLES, PAGES, page_of
from seemp_studio.gui.preview.clues import previewable
from seemp_studio.gui.session import Session
from seemp_studio.gui.shell._search import Hit
from seemp_studio.gui.widgets import plain_symbols
from seemp_studio.model.fields import Kind, Section, Spec, specs
from seemp_studio.model.paths import join
from seemp_studio.model.values import shown
from seemp_studio.review.documents import DOCUMENTS

# Rows that have a name, such as measures, are found by it. Of other tables, the first row stands for all.
_NAMED_ROWS = 20
_UNSHOWN = (Kind.PART, Kind.ROWS, Kind.IMAGE)


def _hit(session: Session, path: str, spec: Spec, trail: tuple[str, ...], value: str, weight: float) -> Iterator[Hit]:
    if (page := page_of(path)) is not None:
        kind = PAGES[page]
        where = " › ".join(dict.fromkeys((kind.title, *(step for step in trail if step != "Ship"))))
        spellings = " ".join((path.rpartition(".")[2], *spec.headers))
        also = f"{spellings}\n{spec.help} {value} {' '.join(option.label for option in spec.options)}"
        go = partial(session.field_wanted.emit, path)
        weight -= 3 * (not kind.applies(session.assessment))
        yield Hit(plain_symbols(spec.label), plain_symbols(where), go, value, plain_symbols(also), kind.icon, weight)


def _has_a_name(row: type[Section]) -> bool:
    return next(iter(specs(row).values())).kind is Kind.TEXT


def _fields(session: Session, section: Section, path: str, trail: tuple[str, ...]) -> Iterator[Hit]:
    for name, spec in specs(type(section)).items():
        if not spec.applies(session.project, section):
            continue
        own, value = join(path, name), getattr(section, name)
        text = "" if spec.kind in _UNSHOWN else " ".join(shown(section, name)[:80].split())
        weight = 0.3 * bool(text or spec.needed) - 0.15 * len(trail)
        yield from _hit(session, own, spec, trail, f"{text} {spec.unit}" if text else "", weight)
        if spec.kind is Kind.PART and isinstance(value, Section):
            yield from _fields(session, value, own, (*trail, spec.label))
        elif spec.kind is Kind.ROWS:
            rows = value[: _NAMED_ROWS if _has_a_name(spec.row_type) else 1]
            for number, one in enumerate(rows):
                step = f"{spec.label} {number + 1}" if len(rows) > 1 else spec.label
                yield from _fields(session, one, join(own, number), (*trail, step))
            for column in () if value else specs(spec.row_type).values():
                yield from _hit(session, own, column, (*trail, spec.label), "", -1)


def ship_hits(session: Session) -> Iterator[Hit]:
    for kind in PAGES:
        others = " ".join(other for other, (title, _) in OTHER_TITLES.items() if title == kind.title)
        go, weight = partial(session.page_wanted.emit, kind.title), 1 if kind.applies(session.assessment) else -2
        yield Hit(kind.title, "Page", go, also=f"{kind.group} {others}", icon=kind.icon, weight=weight)
    for key in previewable(session.assessment):
        go = partial(session.pane_wanted.emit, "Preview", key)
        yield Hit(DOCUMENTS[key].title, "Preview", go, also=key, icon="eye")
    yield from _fields(session, session.project, "", ())
