"""Citing an entry to a paper, and finding what an entry is cited to."""

import weakref
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import compress, count
from operator import attrgetter
from typing import Any

from seemp_studio.model import paths
from seemp_studio.model.citation import Box, Citation, Trace
from seemp_studio.model.fields import Section, specs
from seemp_studio.model.log import Log
from seemp_studio.model.paperwork import Paper, PaperKind, new_key
from seemp_studio.model.project import Project
from seemp_studio.model.values import printed
from seemp_studio.working.memo import row_by_row, same_objects

# A value that starts so is a digest, not the entry's own text.
_DIGEST_MARK = "sha256:"
_LONGEST_KEPT, _LONGEST_LISTED = 200, 80
# From this length on, what is worked out for a table's rows is kept until they change.
_LONG = 100
_DIGESTS_KEPT = 40


@dataclass(frozen=True)
class Cited:
    """`path` is that of the entry, row, table or section which carries the citation."""

    path: str
    citation: Citation
    paper: Paper
    edited: bool

    @property
    def earlier_value(self) -> str:
        """The entry's text when it was cited. Empty for a table or a section."""
        return "" if self.citation.value.startswith(_DIGEST_MARK) else self.citation.value


def _entries(value: Any) -> object:
    """What the user has entered, by name, so that a field added in a later version changes no digest."""
    if isinstance(value, Log):
        return _log_digest(value)
    if isinstance(value, tuple):
        rows = _each_row(value) if len(value) >= _LONG else [repr(_entries(row)) for row in value]
        return [row for row in rows if row != "[]"]
    fields = type(value).model_fields
    filled = []
    for name, spec in sorted(specs(type(value)).items()):
        entry = getattr(value, name)
        if spec.section and (nested := _entries(entry)):
            filled.append((name, nested))
        elif not spec.section and (entry != fields[name].default or name in value.unread):
            filled.append((name, value.unread.get(name) or _stored_text(entry)))
    return filled


def _stored_text(entry: object) -> str:
    if isinstance(entry, tuple):
        return ";".join(map(str, entry))
    return str(entry).removesuffix(".0") if isinstance(entry, float) else str(entry)


@row_by_row
def _each_row(_: int, row: Section) -> str:
    return repr(_entries(row))


@same_objects
def _log_digest(log: Log) -> str:
    return _digest(log.model_dump_json(exclude={"cited"}, exclude_defaults=True))


def _digest(text: str) -> str:
    return _DIGEST_MARK + sha256(text.encode(errors="replace")).hexdigest()[:16]


_digests: dict[int, tuple[object, str]] = {}


def _digest_of(value: object) -> str:
    """Kept by identity: an edit shares every table that it leaves alone."""
    known = _digests.get(id(value))
    if known is None:
        if len(_digests) >= _DIGESTS_KEPT:
            _digests.clear()
        known = _digests[id(value)] = value, _digest(repr(_entries(value)))
    return known[1]


def _value(holder: Section, name: str) -> str:
    if not name:
        return _digest_of(holder)
    if specs(type(holder))[name].section:
        digest = _digest_of(getattr(holder, name))
        return "" if digest == _digest("[]") else digest
    text = holder.unread.get(name) or _stored_text(getattr(holder, name)) if holder.has(name) else ""
    return text if len(text) <= _LONGEST_KEPT else _digest(text)


def earlier_text(project: Project, cited: Cited) -> str:
    """The value when cited, as the field would show it."""
    options = paths.spec_at(project, cited.path).options if cited.earlier_value else ()
    labels = {option.value: option.label for option in options} | {"True": "Yes", "False": "No"}
    return labels.get(cited.earlier_value, cited.earlier_value)


def _holder_and_name(path: str) -> tuple[str, str]:
    """A row is cited on itself, since the table that holds it is no section."""
    holder, name = paths.split(path)
    return (path, "") if name.isdigit() else (holder, name)


def _with_citations(project: Project, holder_path: str, cited: Sequence[Citation]) -> Project:
    holder = paths.get(project, holder_path).but(cited=tuple(cited))
    return paths.put(project, holder_path, holder) if holder_path else holder


def keyed(project: Project, number: int) -> tuple[Project, str]:
    """The key of the paper at that place in the list. One that has none, or shares it, is given its own."""
    paper = project.papers[number]
    if paper.key and all(earlier.key != paper.key for earlier in project.papers[:number]):
        return project, paper.key
    key = new_key()
    return paths.put(project, f"papers.{number}", paper.but(key=key)), key


def cite(
    project: Project,
    path: str,
    paper: str,
    page: int | None = None,
    box: Box | None = None,
    where: str = "",
    trace: Trace | None = None,
) -> Project:
    """Cite an entry, row, table or section, as it now stands, to the paper with that key."""
    holder_path, name = _holder_and_name(path)
    holder = paths.get(project, holder_path)
    citation = Citation(
        paper=paper, field=name, page=page, box=box, where=where.strip(), value=_value(holder, name), trace=trace
    )
    return _with_citations(project, holder_path, [*(old for old in holder.cited if old.field != name), citation])


def uncite(project: Project, path: str) -> Project:
    holder_path, name = _holder_and_name(path)
    kept = [old for old in paths.get(project, holder_path).cited if old.field != name]
    return _with_citations(project, holder_path, kept)


def recited(project: Project, cited: Cited, **changes: object) -> Project:
    """With some parts of a citation changed. An entry that counts as edited still does."""
    holder_path, _ = _holder_and_name(cited.path)
    new = cited.citation.model_copy(update=changes)
    kept = [new if old.field == new.field else old for old in paths.get(project, holder_path).cited]
    return _with_citations(project, holder_path, kept)


def confirm(project: Project, cited: Cited) -> Project:
    """The user has checked the edited entry against the paper. A traced curve is still a traced curve."""
    holder_path, name = _holder_and_name(cited.path)
    return recited(project, cited, value=_value(paths.get(project, holder_path), name))


def paper_of(project: Project, key: str) -> Paper | None:
    return next((paper for paper in project.papers if key and paper.key == key), None)


def _resolved(project: Project, holder: Section, holder_path: str, citation: Citation) -> Cited | None:
    """A citation of a paper that has been removed, or that came with a row from another ship, counts for nothing."""
    paper = paper_of(project, citation.paper)
    if paper is None or (citation.field and citation.field not in specs(type(holder))):
        return None
    edited = citation.value not in ("", _value(holder, citation.field))
    return Cited(paths.join(holder_path, citation.field), citation, paper, edited)


def own_citation(project: Project, path: str) -> Cited | None:
    """That of this very path. A path that leads nowhere has none."""
    if not project.papers:
        return None
    holder_path, name = _holder_and_name(path)
    try:
        holder = paths.get(project, holder_path)
        citation = next((given for given in holder.cited if given.field == name), None)
    except (AttributeError, IndexError, TypeError):
        return None
    return _resolved(project, holder, holder_path, citation) if citation else None


def citation_at(project: Project, path: str) -> Cited | None:
    """The path's own citation, or else that of the nearest row, table or section around it."""
    while path and project.papers:
        if found := own_citation(project, path):
            return found
        path = paths.split(path)[0]
    return None


def _holders(section: Section, path: str) -> Iterator[tuple[str, Section]]:
    if section.cited:
        yield path, section
    for name, spec in specs(type(section)).items():
        if spec.section is None:
            continue
        here, value = paths.join(path, name), getattr(section, name)
        if not isinstance(value, tuple):
            yield from _holders(value, here)
        elif any(column.section for column in specs(spec.section).values()):
            for number, row in enumerate(value):
                yield from _holders(row, paths.join(here, number))
        else:
            for number in compress(count(), map(attrgetter("cited"), value)):
                yield paths.join(here, number), value[number]


# The last project that was looked through. It is not kept alive here, since its papers may be large.
_latest: list[tuple[weakref.ref[Project], list[Cited]]] = []


def citations(project: Project) -> list[Cited]:
    """All of them, in the order of the project."""
    for earlier, known in tuple(_latest):
        if earlier() is project:
            return list(known)
    known = _citations(project) if project.papers else []
    _latest[:] = [(weakref.ref(project, lambda _: _latest.clear()), known)]
    return list(known)


def _citations(project: Project) -> list[Cited]:
    found = (
        _resolved(project, holder, path, citation)
        for path, holder in _holders(project, "")
        for citation in holder.cited
    )
    return [cited for cited in found if cited]


def awaiting(project: Project) -> list[Cited]:
    """Those that were cited while blank, as on a scan, and have been typed since. They are yet to be confirmed."""
    blank_then = [(cited, *_holder_and_name(cited.path)) for cited in citations(project) if not cited.citation.value]
    return [cited for cited, holder, name in blank_then if _value(paths.get(project, holder), name)]


def without_paper(project: Project, number: int) -> Project:
    """The project without that paper and its citations."""
    for cited in citations(project):
        if cited.paper is project.papers[number]:
            project = uncite(project, cited.path)
    return project.but(papers=(*project.papers[:number], *project.papers[number + 1 :]))


def entry_name(project: Project, path: str) -> str:
    """“Main engines, MCR, each”. A row's number is given only where there are several."""
    words, here = list[str](), ""
    for name in path.split("."):
        if not name.isdigit():
            words.append(paths.spec_at(project, paths.join(here, name)).label)
        elif len(paths.get(project, here)) > 1:
            words[-1] += f" {int(name) + 1}"
        here = paths.join(here, name)
    return ", ".join(words[words[0] in ("Ship", "Speed") and len(words) > 1 :])


def entry_text(project: Project, path: str) -> str:
    """An entry with its unit, or a table's size, for a list of citations."""
    holder_path, name = _holder_and_name(path)
    holder = paths.get(project, holder_path)
    if not name:
        return ""
    spec, value = specs(type(holder))[name], getattr(holder, name)
    if spec.section:
        rows = sum(not row.is_blank() for row in value) if isinstance(value, tuple) else None
        return "" if rows is None else f"{rows:,} row{'' if rows == 1 else 's'}"
    text = " ".join(printed(holder, name).split())
    return f"{text[:_LONGEST_LISTED]}{'…' * (len(text) > _LONGEST_LISTED)} {spec.unit}".strip() if text else ""


def is_in_use(project: Project, path: str) -> bool:
    """Whether the entry holds something and applies to the ship, as all that is around it does."""
    holder_path, name = _holder_and_name(path)
    if name and not paths.get(project, holder_path).has(name):
        return False
    while path:
        holder_path, name = paths.split(path)
        if not name.isdigit() and not paths.spec_at(project, path).applies(project, paths.get(project, holder_path)):
            return False
        path = holder_path
    return True


def for_a_sister(project: Project) -> Project:
    """With only the papers of the design. The others are one hull's own."""
    design = (PaperKind.MODEL_TEST, PaperKind.NUMERICAL, PaperKind.MAKER, PaperKind.LOAD_ANALYSIS)
    for number in reversed(range(len(project.papers))):
        if project.papers[number].kind not in design:
            project = without_paper(project, number)
    return project
