"""Adding, ordering and hiding a document's sections, whichever template wrote them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

from markupsafe import Markup

from seemp_studio.documents.content import filters
from seemp_studio.documents.layout import elements_of
from seemp_studio.model.paperwork import Writing

_PARTS = {"I": "seemp1", "II": "seemp2", "III": "seemp3"}
_PART_TITLE = re.compile(r"\bPart (I{1,3})\b")
# What another instrument calls a section is followed by "of", or comes after its own name and a comma.
_REFERENCE = re.compile(r"(?<![\d)], )\b([Ss]ection|[Aa]nnex) (\d+|[A-Z])\b(?![.\d]* (?:of|to) (?!this))")
_ALWAYS_LAST = ("Open points of this draft", "Explanations by the submitter")


@dataclass
class Unit:
    """A main section or an annex, with all that stands under its heading."""

    document: str
    key: str
    title: str
    is_annex: bool
    elements: list[Any]
    is_own: bool = False
    hidden: bool = False
    # It can change places only with a unit of the same run.
    run: int = 0


@dataclass
class _Run:
    """Sections that are numbered together, after what leads up to them."""

    document: str
    lead: list[Any] = field(default_factory=list)
    units: list[Unit] = field(default_factory=list)
    is_annexes: bool = False


def _title(element: Any) -> str:
    return " ".join("".join(element.itertext()).split())


def _runs(root: Any, document: str) -> list[_Run]:
    runs = [_Run(document)]
    seen: Counter[tuple[str, str]] = Counter()
    for element in root:
        run, title = runs[-1], _title(element) if element.tag in ("part", "annex", "h1") else ""
        part = _PART_TITLE.search(title) if document == "seemp" else None
        owner = element.get("of") or (_PARTS[part[1]] if part else document)
        if element.tag == "part" or (element.tag == "annex" and title in _ALWAYS_LAST):
            runs.append(_Run(owner if element.tag == "part" else "", [element]))
        elif element.tag == "annex" or (element.tag == "h1" and not run.is_annexes and run.document):
            is_annex = element.tag == "annex"
            if is_annex and not run.is_annexes:
                runs.append(run := _Run(document, is_annexes=True))
            owner = owner if is_annex else run.document
            seen[owner, title] += 1
            key = title + f" ({seen[owner, title]})" * (seen[owner, title] > 1)
            run.units.append(Unit(owner, key, title, is_annex, [element]))
        else:
            (run.units[-1].elements if run.units else run.lead).append(element)
    return runs


def _ordered(units: list[Unit], order: tuple[str, ...]) -> list[Unit]:
    """A section that the order does not name stays behind the one that it followed."""
    placed = sorted((unit for unit in units if unit.key in order), key=lambda unit: order.index(unit.key))
    for position, unit in enumerate(units):
        if unit.key not in order:
            after = len(placed) if unit.is_own else placed.index(units[position - 1]) + 1 if position else 0
            placed.insert(after, unit)
    return placed


def _in_part_order(units: list[Unit], writing: Writing) -> list[Unit]:
    """In a bound SEEMP each part orders its own annexes, among the places that they have."""
    queues = {
        document: iter(
            _ordered([unit for unit in units if unit.document == document], writing.arrangement(document).order)
        )
        for document in {unit.document for unit in units}
    }
    return [next(queues[unit.document]) for unit in units]


def _labels(units: list[Unit], is_annexes: bool) -> dict[int, str]:
    return {id(unit): chr(ord("A") + place % 26) if is_annexes else str(place + 1) for place, unit in enumerate(units)}


def _renumber(elements: list[Any], renamed: dict[str, str]) -> None:
    """Keep the template's references to its own sections and annexes true."""

    def changed(match: re.Match[str]) -> str:
        if match[1].lower() != ("section" if match[2].isdigit() else "annex") or match[2] not in renamed:
            return match[0]
        return f"{match[1]} {renamed[match[2]]}" if renamed[match[2]] else f"{match[0]} (left out of this copy)"

    for node in (node for element in elements for node in element.iter()):
        node.text, node.tail = (text and _REFERENCE.sub(changed, text) for text in (node.text, node.tail))


class Arranger:
    """`typeset` gives the markup of a section's text."""

    def __init__(self, writing: Writing, document: str, typeset: Callable[[str], Markup]) -> None:
        self._writing, self._document, self._typeset = writing, document, typeset

    def __call__(self, root: Any) -> None:
        if self._writing.sections or self._writing.arrangements:
            runs = self._arranged(root)
            root[:] = [
                element
                for run in runs
                for element in (*run.lead, *(one for unit in run.units if not unit.hidden for one in unit.elements))
            ]

    def outline(self, root: Any) -> list[Unit]:
        """In the order of printing, with the hidden ones in their places."""
        return [unit for run in self._arranged(root) for unit in run.units]

    def _own(self, document: str) -> Iterator[Unit]:
        hidden = self._writing.arrangement(document).hidden
        for number, section in enumerate(self._writing.sections):
            if section.document == document:
                title = " ".join(section.title.split()) or "Untitled section"
                text = "" if section.key in hidden else self._typeset(f"writing.sections.{number}.text")
                elements = list(elements_of(Markup("<h1>{}</h1>{}").format(filters.text(title), text)))
                yield Unit(document, section.key, title, False, elements, is_own=True)

    def _arranged(self, root: Any) -> list[_Run]:
        runs = _runs(root, self._document)
        bodies = list(takewhile(lambda run: run.document and not run.is_annexes, runs))
        last_of = {run.document: run for run in bodies}
        renamed: list[dict[str, str]] = []
        for number, run in enumerate(runs):
            before = _labels(run.units, run.is_annexes)
            if last_of.get(run.document) is run:
                run.units += self._own(run.document)
            if run.is_annexes:
                run.units = _in_part_order(run.units, self._writing)
            else:
                run.units = _ordered(run.units, self._writing.arrangement(run.document).order)
            for unit in run.units:
                unit.run = number
                unit.hidden = unit.key in self._writing.arrangement(unit.document).hidden
            after = _labels([unit for unit in run.units if not unit.hidden], run.is_annexes)
            renamed.append({label: after.get(unit, "") for unit, label in before.items()})
        everywhere = {old: new for names in renamed for old, new in names.items() if len(bodies) == 1 or old.isalpha()}
        for run, names in zip(runs, renamed, strict=True):
            printed = [element for unit in run.units if not unit.is_own for element in unit.elements]
            _renumber([*run.lead, *printed], everywhere | names)
        return runs
