"""The writing page: an outline, and the chosen section beside it."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtWidgets import QBoxLayout, QMenu

from seemp_studio.authoring.own_sections import with_own_section
from seemp_studio.gui.forms.folding import open_count
from seemp_studio.gui.forms.part import Part, bring_into_view
from seemp_studio.gui.pages.catalogue import page_of
from seemp_studio.gui.pages.texts._outline import Entry, Outline
from seemp_studio.gui.pages.texts._topic_card import TopicCard
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import as_card, button, link, row, show_if, theme
from seemp_studio.gui.writing.toolbar import Tool, add_command
from seemp_studio.gui.writing.topics import GROUPS, Topic, own_topics
from seemp_studio.model.fields import specs
from seemp_studio.model.numbers import counted
from seemp_studio.model.paths import get, join, within
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import HOLDERS
from seemp_studio.working.findings import Finding

_OUTLINE_LETTERS = 25


class Desk(Part):
    grows = True

    def __init__(self, session: Session, topics: tuple[Topic, ...]) -> None:
        super().__init__()
        self.setObjectName("bare")
        self._session, self._fixed = session, list(completed(topics, session.assessment))
        self._documents = list(dict.fromkeys(topic.document for topic in topics))
        # A topic that does not apply is shown while a finding or a search has led to it.
        self._forced = ""
        self.outline, self.card = Outline(), TopicCard(session, self._fixed[0], self.go_on)
        self.outline.chosen.connect(self.turn_to)
        self.confirm_all = button("", self._confirm_all, "Read them in one piece, and confirm those that are true.")
        self.add = link("+ Own section", self._add_section, "Add a section of your own to this document.")
        self.more = Tool("More ▾", "More for this document")
        self.more.offer(self._offer)
        side = Part()
        as_card(side)
        side.box.setContentsMargins(6, 8, 6, 8)
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * _OUTLINE_LETTERS + 12)
        side.box.addWidget(self.outline, 1)
        side.box.addWidget(self.confirm_all)
        side.box.addLayout(row(self.add, None, self.more, spacing=2))
        self.box.setDirection(QBoxLayout.Direction.LeftToRight)
        self.box.setSpacing(theme.GAP)
        self.box.addWidget(side)
        self.box.addWidget(self.card, 1)

    def _all(self) -> Iterator[Topic]:
        for document in self._documents:
            yield from (topic for topic in self._fixed if topic.document == document)
            yield from own_topics(self._session.assessment, document)

    def _shown(self) -> list[Topic]:
        assessment = self._session.assessment
        shown = [topic for topic in self._all() if topic.key == self._forced or topic.is_shown(assessment)]
        return shown or self._fixed[:1]

    def _findings(self, topic: Topic) -> list[Finding]:
        return [finding for finding in self._session.findings if topic.claims(finding.field)]

    def turn_to(self, key: str) -> None:
        topic = next(topic for topic in self._all() if topic.key == key)
        if key != self.card.topic.key:
            self.card.turn_to(topic)
        self._forced = key if key == self._forced else ""
        self.refresh()
        self._session.heading_wanted.emit(topic.heading or topic.title)

    def go_on(self) -> None:
        """To the next section that has something open, or else simply the next."""
        topics = self._shown()
        at = [topic.key for topic in topics].index(self.card.topic.key)
        others = [*topics[at + 1 :], *topics[:at]] or topics
        self.turn_to(next((topic for topic in others if open_count(self._findings(topic))[0]), others[0]).key)

    def _unconfirmed(self) -> list[Topic]:
        texts = self._session.assessment.texts
        return [topic for topic in self._shown() if topic.text in texts and texts[topic.text].unconfirmed]

    def _confirm_all(self) -> None:
        from seemp_studio.gui.writing.confirming import confirm_texts

        confirm_texts(self, self._session, self._unconfirmed())

    def _add_section(self) -> None:
        session = self._session
        session.replace(with_own_section(session.project, self.card.topic.document), "Add a section")
        self.reveal(f"writing.sections.{len(session.project.writing.sections) - 1}.title")

    def _offer(self, menu: QMenu) -> None:
        add_command(menu, "Order and hide sections…", self._arrange)
        if "seemp1" in self._documents:
            add_command(menu, "Take over from an existing SEEMP in Word…", self._take_over)

    def _arrange(self) -> None:
        from seemp_studio.gui.writing.sections_dialog import arrange_sections

        arrange_sections(self, self._session, self.card.topic.document)

    def _take_over(self) -> None:
        from seemp_studio.gui.writing.takeover_dialog import take_over

        take_over(self, self._session)

    def _entries(self, topics: list[Topic]) -> Iterator[Entry]:
        assessment = self._session.assessment
        for document in dict.fromkeys(topic.document for topic in topics):
            own = [(topic, self._findings(topic)) for topic in topics if topic.document == document]
            hidden = assessment.project.writing.arrangement(document).hidden
            yield Entry(GROUPS[document], "", *open_count(finding for _, found in own for finding in found))
            for topic, found in own:
                wording = assessment.texts.get(topic.text)
                left_out = wording.left_out if wording else topic.own_key in hidden
                yield Entry(topic.title, topic.key, *open_count(found), left_out)

    def refresh(self) -> None:
        topics = self._shown()
        current = next((topic for topic in topics if topic.key == self.card.topic.key), None)
        if current is None:
            self.card.turn_to(next((one for one in topics if one.document == self.card.topic.document), topics[0]))
        else:
            self.card.topic = current
        self.card.refresh()
        if self._session.is_reviewed:
            self.outline.show_entries(list(self._entries(topics)), self.card.topic.key)
        waiting = len(self._unconfirmed())
        self.confirm_all.setText(f"Confirm {counted(waiting, 'text')}…")
        show_if(self.confirm_all, waiting > 1)

    def claims(self, path: str) -> bool:
        return any(topic.claims(path) for topic in self._all())

    def reveal(self, path: str) -> bool:
        topics = list(self._all())
        # A path that names a whole part leads to its first topic.
        topic = next((one for one in topics if one.claims(path)), None) or next(
            (one for one in topics if any(within(field, path) for field in one.fields)), None
        )
        if topic is None:
            return within(path, "writing") and bring_into_view(self.add)
        self._forced = topic.key
        self.turn_to(topic.key)
        return self.card.reveal(path) or self.card.reveal(topic.text) or bring_into_view(self.outline)


def completed(topics: tuple[Topic, ...], assessment: Assessment) -> Iterator[Topic]:
    """With the fields that no topic names, unless another page holds them."""
    seen: set[str] = set()
    for topic in topics:
        holder = HOLDERS[topic.document]
        paths = [] if holder in seen else [join(holder, name) for name in specs(type(get(assessment.project, holder)))]
        seen.add(holder)
        rest = (
            path for path in paths if page_of(path) == page_of(holder) and not any(one.claims(path) for one in topics)
        )
        yield replace(topic, fields=(*topic.fields, *rest))
