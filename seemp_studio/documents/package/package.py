"""One PDF of the technical file, the manual and the enclosures, in which each source is a link to its page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from itertools import zip_longest

import pikepdf
from pikepdf import OutlineItem

from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import Progress, document_tree, written
from seemp_studio.documents.content import document_number
from seemp_studio.documents.content.filters import printable
from seemp_studio.documents.package.binder import Binder
from seemp_studio.model.citation import Box
from seemp_studio.model.dates import long_date
from seemp_studio.model.paperwork import Paper
from seemp_studio.papers.citing import Cited, citations, entry_name, entry_text, is_in_use
from seemp_studio.papers.reader import Reader
from seemp_studio.papers.sources import Enclosure, enclosures, reference_words, referenced
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.evidence import needs

_Row = dict[str, object]
# Below this share of a sheet's height, “Page 2” is the sheet's own number.
_FOOTER = 0.94


@dataclass(frozen=True)
class Printed:
    key: str
    content: bytes
    draft: bool

    @cached_property
    def sheets(self) -> int:
        with pikepdf.open(BytesIO(self.content)) as pdf:
            return len(pdf.pages)


def paper_row(paper: Paper) -> _Row:
    return {
        "name": paper.name,
        "title": paper.heading,
        "kind": paper.kind.label,
        "reference": paper.number.strip(),
        "issuer": paper.issuer.strip(),
        "date": long_date(paper.issued_on) if paper.issued_on else "",
    }


class Package:
    """Each of its pieces is made when it is first needed."""

    def __init__(
        self,
        assessment: Assessment,
        style: HouseStyle,
        warn: Callable[[str], None],
        progress: Progress = lambda *_: None,
    ) -> None:
        self.assessment, self.style, self._warn, self._progress = assessment, style, warn, progress
        self._project = project = assessment.project
        self.enclosures = enclosures(project)
        self._keys = [key for key in DOCUMENTS["package"].parts if not assessment.why_not(key)]
        self._cited = [cited for cited in citations(project) if is_in_use(project, cited.path)]

    def printed(self, key: str, template: str = "", /, **values: object) -> Printed:
        document = document_tree(self.assessment, key, self.style, template=template, values=values)
        return Printed(key, written(document, "pdf", self._warn), document.draft)

    @cached_property
    def documents(self) -> list[Printed]:
        found = []
        for number, key in enumerate(self._keys):
            self._progress(0.5 * number / len(self._keys), DOCUMENTS[key].title)
            found.append(self.printed(key))
        return found

    @property
    def draft(self) -> bool:
        return self.assessment.is_draft("package") or any(document.draft for document in self.documents)

    def _cited_in(self, enclosure: Enclosure) -> list[Cited]:
        own = [cited for cited in self._cited if cited.paper is enclosure.paper]
        return sorted(own, key=lambda cited: cited.citation.page or 0)

    def places_in(self, enclosure: Enclosure) -> list[tuple[int, Box]]:
        found = (cited.citation for cited in self._cited_in(enclosure))
        return [(citation.page, citation.box) for citation in found if citation.page and citation.box]

    def _entry_row(self, cited: Cited) -> _Row:
        citation = cited.citation
        remarks = [citation.where, "traced" if citation.trace else "", "amended since" if cited.edited else ""]
        return {
            "place": f"Page {citation.page}" if citation.page else "–",
            "entry": entry_name(self._project, cited.path),
            "value": entry_text(self._project, cited.path),
            "remark": "; ".join(filter(None, remarks)),
        }

    def enclosure_row(self, enclosure: Enclosure) -> _Row:
        purposes = (need.wanted.purpose for need in needs(self.assessment) if need.paper is enclosure.paper)
        about = {"number": enclosure.number, "extent": enclosure.extent, "supports": "; ".join(dict.fromkeys(purposes))}
        return paper_row(enclosure.paper) | about

    @cached_property
    def _dividers(self) -> list[Printed]:
        return [
            self.printed(
                "package",
                "package/divider.html",
                enclosure=self.enclosure_row(enclosure),
                entries=[self._entry_row(cited) for cited in self._cited_in(enclosure)],
            )
            for enclosure in self.enclosures
        ]

    def contents(self, spans: Sequence[tuple[int, int]] = ()) -> dict[str, object]:
        """For the first sheet. `spans` are the start and length of each piece, which are known once it is printed."""
        assessment = self.assessment
        rows: list[_Row] = [
            {
                "title": DOCUMENTS[key].title,
                "reference": document_number(assessment, self.style, key),
                "draft": assessment.is_draft(key),
            }
            for key in self._keys
        ]
        rows += map(self.enclosure_row, self.enclosures)
        for row, span in zip_longest(rows, spans):
            row |= {"sheet": span[0] + 1, "sheets": span[1]} if span else {"sheet": "–", "sheets": "–"}
        return {"documents": rows[: len(self._keys)], "enclosures": rows[len(self._keys) :], **self.not_enclosed()}

    def not_enclosed(self) -> dict[str, object]:
        findings = self.assessment.document_findings("package")
        lacking = [
            {"title": need.wanted.title, "purpose": need.wanted.purpose, "clause": need.wanted.clause}
            | {"answer": next((one.answer for one in findings if one.is_same(need.finding)), "")}
            for need in needs(self.assessment)
            if not need.is_met
        ]
        return {"referenced": [paper_row(paper) for paper in referenced(self._project)], "lacking": lacking}

    def _front(self, sheets: int) -> tuple[Printed, list[int]]:
        """The cover and contents if they take so many sheets, and the sheet at which each further piece starts."""
        lengths = [document.sheets for document in self.documents]
        lengths += [
            divider.sheets + len(own.pages) for divider, own in zip(self._dividers, self.enclosures, strict=True)
        ]
        starts = [sheets + sum(lengths[:number]) for number in range(len(lengths))]
        front = self.printed("package", **self.contents(list(zip(starts, lengths, strict=True))))
        return (front, starts) if front.sheets <= sheets else self._front(front.sheets)

    def _bookmark(self, enclosure: Enclosure, divider: int, sheets: dict[int, int]) -> OutlineItem:
        item = OutlineItem(printable(f"Enclosure {enclosure.number}: {enclosure.paper.name}"), divider)
        item.is_closed = True
        for page, sheet in sheets.items():
            names = [
                entry_name(self._project, own.path) for own in self._cited_in(enclosure) if own.citation.page == page
            ]
            if names:
                more = f" and {len(names) - 2} more" if len(names) > 2 else ""
                item.children.append(OutlineItem(f"Page {page}: {'; '.join(names[:2])}{more}", sheet))
        return item

    @cached_property
    def content(self) -> bytes:
        front, starts = self._front(1)
        count = len(self.documents)
        with Binder(printable(f"{DOCUMENTS['package'].title}: {self._project.title}")) as binder:
            binder.add_document(front.content)
            binder.bookmarks.append(OutlineItem("Contents of the package", 0))
            contents, sources, on_dividers = dict[str, int](), dict[str, int](), []
            for document in self.documents:
                title, start = DOCUMENTS[document.key].title, binder.sheets
                binder.bookmarks.append(OutlineItem(title, start))
                binder.bookmarks[-1].children = binder.add_document(document.content)
                contents[document_number(self.assessment, self.style, document.key)] = start
            for enclosure, divider, start in zip(self.enclosures, self._dividers, starts[count:], strict=True):
                self._progress(0.5 + 0.4 * enclosure.number / len(self.enclosures), enclosure.paper.name)
                binder.add_document(divider.content)
                sheets = {page: binder.sheets + place for place, page in enumerate(enclosure.pages)}
                binder.add_enclosure(enclosure, self.places_in(enclosure))
                binder.bookmarks.append(self._bookmark(enclosure, start, sheets))
                contents[f"Enclosure {enclosure.number}"] = sources[f"(enclosure {enclosure.number})"] = start
                for cited in self._cited_in(enclosure):
                    sources[reference_words(self._project, cited)] = sheets.get(cited.citation.page or 0, start)
                cited_pages = {cited.citation.page for cited in self._cited_in(enclosure)}
                on_dividers.append({f"Page {page}": sheet for page, sheet in sheets.items() if page in cited_pages})
            _link(binder, front, 0, contents)
            for document, start in zip(self.documents, starts, strict=False):
                _link(binder, document, start, sources)
            for divider, start, own in zip(self._dividers, starts[count:], on_dividers, strict=True):
                _link(binder, divider, start, own)
            return binder.written()


def _link(binder: Binder, printed: Printed, first: int, targets: dict[str, int]) -> None:
    """Make the words a link wherever they are printed, so that a company's own template needs no markup for it.

    The longest words come first and keep their place, since a source in full ends with its enclosure's number.
    """
    reader = Reader(printed.content, DOCUMENTS[printed.key].title)
    for page in range(1, printed.sheets + 1):
        taken: list[Box] = []
        for words in sorted(targets, key=len, reverse=True):
            for box in (line for place in reader.find(page, words, exact=True) for line in place):
                if box.bottom < _FOOTER and not any(_overlap(box, other) for other in taken):
                    binder.link(first + page - 1, box, targets[words], printable(words))
                    taken.append(box)
    reader.close()


def _overlap(box: Box, other: Box) -> bool:
    return box.left < other.right and other.left < box.right and other.top < (box.top + box.bottom) / 2 < other.bottom
