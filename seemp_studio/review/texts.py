"""What a document's written texts lack: a fact that they quote, a title, or a section that was hidden."""

import re
from collections.abc import Iterator
from functools import lru_cache

from seemp_studio.authoring.text import fields_in, source_of
from seemp_studio.model.paths import describe, get, split
from seemp_studio.review.checks.paperwork import filler_in, letters_in
from seemp_studio.review.documents import DOCUMENTS, HOLDERS
from seemp_studio.review.figures import Figures
from seemp_studio.review.live_fields import FIELDS, live_label, live_value
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding, Severity

# MT alone is also the metric tonne.
_SHIP = re.compile(r"\bIMO(?: [Nn]o\.?| number)?:? ?(\d{7})\b|\b(?:[Mm]/[VTvt]|M\.[VT]\.|MV) [\"“]?([A-Z]\w+)")

_UNKNOWN_FACT = Check(
    "text-quotes-unknown-fact", Severity.ERROR, "“{section}” quotes “{fact}”, which is not known for this ship."
)
_OTHER_SHIP = Check(
    "text-names-another-ship",
    Severity.WARNING,
    "“{section}” names “{ship}”, which is not this ship. It may have been copied from another.",
)
_HIDDEN = Check("section-hidden", Severity.WARNING, "The section “{title}” is left out, and the rules may ask for it.")


def _printed_texts(figures: Figures, document: str) -> Iterator[tuple[str, str]]:
    project = figures.project
    if document in HOLDERS:
        for path, wording in figures.texts.items():
            if split(path)[0] == HOLDERS[document] and not wording.left_out:
                yield path, wording.text
    if document == "seemp1":
        yield from ((f"measures.{number}.procedure", one.procedure) for number, one in enumerate(project.measures))
    yield from ((f"{path}.text", get(project, path).text) for path in _own_sections(figures, document))


def _quoted_facts(figures: Figures, document: str) -> dict[str, str]:
    """What each live field in the document's texts prints."""
    keys = (key for _, text in _printed_texts(figures, document) for key in fields_in(text))
    return {key: live_value(figures, key) for key in dict.fromkeys(keys)}


def _own_sections(figures: Figures, document: str) -> list[str]:
    writing = figures.project.writing
    hidden = writing.arrangement(document).hidden
    return [
        f"writing.sections.{number}"
        for number, section in enumerate(writing.sections)
        if section.document == document and section.key not in hidden
    ]


def _unknown(figures: Figures, key: str, text_path: str) -> Finding:
    path = FIELDS[key].path if key in FIELDS else ""
    if path:
        holder, name = split(path)
        return missing(get(figures.project, holder), name, path)
    where = describe(figures.project, text_path)
    return _UNKNOWN_FACT.at(text_path, section=phrase(where), fact=phrase(live_label(key)))


@lru_cache(maxsize=256)
def _ships_named(text: str) -> list[re.Match[str]]:
    return list(_SHIP.finditer(source_of(text)))


def _other_ships(figures: Figures, path: str, text: str) -> Iterator[Finding]:
    ship = figures.project.ship
    own = f"{ship.name} {ship.imo}".casefold()
    other = next((match for match in _ships_named(text) if (match[1] or match[2]).casefold() not in own), None)
    if other and ship.name.strip():
        where = describe(figures.project, path).rpartition(", ")[2]
        yield _OTHER_SHIP.at(path, section=phrase(where), ship=other[0])


def text_findings(figures: Figures, document: str) -> Iterator[Finding]:
    project = figures.project
    first_quoted = {
        key: path for path, text in reversed(list(_printed_texts(figures, document))) for key in fields_in(text)
    }
    yield from (_unknown(figures, key, path) for key, path in first_quoted.items() if not live_value(figures, key))
    for path, text in _printed_texts(figures, document):
        yield from _other_ships(figures, path, text)
    for path in _own_sections(figures, document):
        section = get(project, path)
        for name in ("title", "text"):
            if not getattr(section, name).strip():
                yield missing(section, name, f"{path}.{name}")
        yield from filler_in(project, section, path)
        yield from letters_in(project, section, path)
    own = {section.key for section in project.writing.sections}
    for title in project.writing.arrangement(document).hidden if not DOCUMENTS[document].is_for_the_owner else ():
        if title not in own:
            yield _HIDDEN.at(title=title)
