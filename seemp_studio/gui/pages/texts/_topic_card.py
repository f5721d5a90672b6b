"""One section being written: its facts, its text, and what can be done with that text."""

from collections.abc import Callable
from functools import partial
from itertools import groupby

from PySide6.QtWidgets import QMenu

from seemp_studio.authoring.own_sections import without_own_section
from seemp_studio.authoring.passages import with_passage
from seemp_studio.authoring.standard_text import Wording
from seemp_studio.company import Company, company_for
from seemp_studio.errors import InputError
from seemp_studio.fleet.profile import follows_profile
from seemp_studio.gui.forms.form import Form
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.keeping import company_or_none, saved_company
from seemp_studio.gui.panels import Charts, Scrolled, Stack
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import (
    Chip,
    ShortenedLabel,
    as_card,
    button,
    hint,
    link,
    primary_button,
    row,
    rule,
    show_if,
    sized,
    theme,
)
from seemp_studio.gui.writing.field import TextField
from seemp_studio.gui.writing.toolbar import Tool, add_command
from seemp_studio.gui.writing.topics import Topic
from seemp_studio.model.paperwork import Passage
from seemp_studio.model.paths import get, split
from seemp_studio.review.live_fields import generalised
from seemp_studio.review.usual import with_usual_entries

_Command = tuple[str, Callable[[], object]]


class _Body(Part):
    """Each topic's form is built when it is first shown. The one editor serves them all."""

    def __init__(self, session: Session, text: TextField) -> None:
        super().__init__()
        self._session, self._text, self._forms = session, text, dict[tuple[str, ...], Stack]()
        self.topic: Topic | None = None
        self.has_text = False
        self._about = hint()
        self._charts: dict[str, Charts] = {}
        self.box.setContentsMargins(0, 0, 2, 0)
        self.box.addWidget(self._about)
        self.box.addWidget(text)
        self.box.addStretch(1)

    def _form(self, paths: tuple[str, ...]) -> Stack:
        if paths not in self._forms:
            project = self._session.project
            forms = [
                Form(Place(self._session, holder), type(get(project, holder)), [split(path)[1] for path in own])
                for holder, own in groupby(paths, key=lambda path: split(path)[0])
            ]
            self._forms[paths] = Stack(*forms, spacing=theme.LINE_GAP)
            self.box.insertWidget(1, self._forms[paths])
        return self._forms[paths]

    def _show_chart(self, name: str) -> None:
        if name and name not in self._charts:
            self._charts[name] = Charts({name: ""}, lambda: self._session.assessment)
            self.box.insertWidget(self.box.count() - 1, self._charts[name], 100)
        for other, chart in self._charts.items():
            show_if(chart, other == name)
        if name:
            self._charts[name].refresh()

    def refresh(self) -> None:
        assert self.topic is not None
        current = self._form(self.topic.fields)
        for form in self._forms.values():
            show_if(form, form is current and form.parts)
        if current.parts:
            current.refresh()
        self._show_chart(self.topic.chart)
        self._about.setText(self.topic.about)
        show_if(self._about, self.topic.about)
        show_if(self._text, self.has_text)
        if self.has_text:
            self._text.refresh()

    def reveal(self, path: str) -> bool:
        assert self.topic is not None
        return (self.has_text and self._text.reveal(path)) or self._form(self.topic.fields).reveal(path)


class TopicCard(Part):
    grows = True

    def __init__(self, session: Session, topic: Topic, go_on: Callable[[], None]) -> None:
        super().__init__()
        as_card(self)
        self._session, self.topic, self._go_on = session, topic, go_on
        self._company: Company | None = None
        self._read_for = session.file
        self._unlocked = False
        self._title, self.source = sized(ShortenedLabel(), theme.TITLE, bold=True), Chip()
        self.text = TextField(session, lambda: self.topic.text)
        self._body = _Body(session, self.text)
        self._scrolled = Scrolled(self._body)
        self.confirm = primary_button("True of this ship; next", self._confirm)
        self.next = button("Next", go_on, "To the next section that has something open.")
        self.suggestion = button("", lambda: self._suggested()[0][1]())
        self.usual = link("Fill in the usual dates and roles", self._fill_in, "Only blank entries are filled in.")
        self.more = Tool("More ▾", "More for this section")
        self.more.offer(self._offer)
        self.box.setContentsMargins(theme.MARGIN, theme.GAP - 2, theme.MARGIN - 2, theme.GAP - 2)
        title_line = row(self._title, self.source)
        title_line.setStretch(0, 1)
        self.box.addLayout(title_line)
        # The buttons stay in view while a long text scrolls.
        self.box.addWidget(self.text.toolbar)
        self.box.addWidget(self._scrolled, 1)
        self.box.addWidget(rule())
        self.box.addLayout(row(self.confirm, self.next, self.suggestion, self.usual, None, self.more))
        self.turn_to(topic)

    def turn_to(self, topic: Topic) -> None:
        self.topic, self._unlocked = topic, False
        self._scrolled.area.verticalScrollBar().setValue(0)
        try:
            self._company, self._read_for = company_for(self._session.file), self._session.file
        except InputError:
            # It is reported when the user asks for something of the company's.
            self._company = None

    @property
    def _company_texts(self) -> dict[str, str]:
        return self._company.texts if self._company else {}

    @property
    def _wording(self) -> Wording | None:
        return self._session.assessment.texts.get(self.topic.text)

    @property
    def _is_linked(self) -> bool:
        project, path = self._session.project, self.topic.text
        return follows_profile(project, path) or follows_profile(project, f"{path}.own")

    def _unlock(self) -> None:
        self._unlocked = True
        self.refresh()
        self.text.editor.setFocus()

    def _put(self, passage: Passage, name: str) -> None:
        session, path = self._session, self.topic.text
        session.replace(with_passage(session.project, path, passage), f"{name}: {self.topic.title}", path)

    def _confirm(self) -> None:
        if wording := self._wording:
            self._put(Passage(confirmed=wording.standard), "Confirm")
        self._go_on()

    def _fill_in(self) -> None:
        session = self._session
        session.replace(with_usual_entries(session.assessment), "Fill in the usual dates and roles")

    def _keep(self, text: str) -> None:
        session, shared = self._session, generalised(text, self._session.project)
        # A ship that has since been saved elsewhere may have another company.
        seen = self._company if self._read_for == session.file else None
        company = seen or company_or_none(self, session.file)
        edited = company and company.but(texts={**company.texts, self.topic.text: shared})
        if saved := edited and saved_company(self, edited, session.file):
            self._company, self._read_for = saved, session.file
            self._put(Passage(own=shared), "Keep as company text")

    def _remove(self) -> None:
        self._session.replace(without_own_section(self._session.project, self.topic.own_key), "Remove the section")

    def _suggested(self) -> list[_Command]:
        """What is offered without being asked for."""
        wording, kept = self._wording, self._company_texts.get(self.topic.text)
        if wording is None:
            return []
        if wording.left_out:
            return [("Include this section", partial(self._put, wording.passage.but(left_out=False), "Include"))]
        if self._is_linked and not self._unlocked:
            return [("Change for this ship only", self._unlock)]
        if wording.fuller and not wording.is_own:
            return [("Use the fuller standard text", partial(self._put, Passage(), "Use the fuller text"))]
        if kept and not wording.is_own:
            return [("Use company text", partial(self._put, Passage(own=kept), "Use company text"))]
        return []

    def _commands(self) -> list[_Command]:
        wording, kept = self._wording, self._company_texts.get(self.topic.text)
        if wording is None:
            return [("Remove this section", self._remove)] if self.topic.own_key else []
        offered: list[tuple[object, str, Callable[[], object]]] = [
            (wording.is_own, "Restore the standard text", partial(self._put, Passage(), "Restore")),
            (kept and kept != wording.text, "Use company text", partial(self._put, Passage(own=kept or ""), "Use")),
            (wording.is_own and kept != wording.text, "Keep as company text", partial(self._keep, wording.text)),
            (wording.passage.confirmed and not (wording.unconfirmed or wording.is_own or wording.fuller),
             "Withdraw the confirmation", partial(self._put, Passage(), "Withdraw")),
            (wording.optional and not wording.left_out, "Leave this section out",
             partial(self._put, wording.passage.but(left_out=True), "Leave out")),
        ]  # fmt: skip
        return [(title, action) for applies, title, action in offered if applies]

    def _offer(self, menu: QMenu) -> None:
        for title, action in self._commands():
            add_command(menu, title, action)

    def _state(self, wording: Wording | None) -> tuple[str, str]:
        if wording is None:
            return ("Your own section" if self.topic.own_key else ""), ""
        if wording.left_out:
            return "Left out", ""
        if self._is_linked:
            return "Company text, linked", "accent"
        if wording.is_own:
            shared = wording.text == self._company_texts.get(self.topic.text)
            return ("Company text" if shared else "Written for this ship"), "accent"
        if wording.unconfirmed:
            return ("Changed; confirm again" if wording.passage.confirmed else "Standard text, to confirm"), "warning"
        return ("Standard text, confirmed", "good") if wording.asserts else ("Standard text", "")

    def refresh(self) -> None:
        wording, suggested = self._wording, self._suggested()
        self._title.setText(self.topic.title)
        self.source.show_state(*self._state(wording))
        self._body.topic, self._body.has_text = self.topic, bool(wording or self.topic.own_key)
        self._body.refresh()
        show_if(self.text.toolbar, self._body.has_text)
        # A slip of the finger must not cut a text off from the company's.
        locked = self._is_linked and not self._unlocked
        if locked != self.text.editor.isReadOnly():
            self.text.editor.setReadOnly(locked)
            self.text.toolbar.setEnabled(not locked)
        unconfirmed = bool(wording and wording.unconfirmed)
        had_focus = self.confirm.hasFocus() or self.next.hasFocus()
        show_if(self.confirm, unconfirmed)
        show_if(self.next, not unconfirmed)
        if had_focus:
            (self.confirm if unconfirmed else self.next).setFocus()
        self.suggestion.setText(suggested[0][0] if suggested else "")
        show_if(self.suggestion, suggested)
        has_dates = self.topic.claims("part1.developed_on") or self.topic.claims("part3.responsible")
        show_if(self.usual, has_dates and with_usual_entries(self._session.assessment) is not self._session.project)
        show_if(self.more, self._commands())

    def reveal(self, path: str) -> bool:
        return self._body.reveal(path)
