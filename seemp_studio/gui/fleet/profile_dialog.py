"""Editing a fleet's company profile, and passing a change on to its ships."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import groupby
from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QCheckBox, QDialog, QListWidget, QVBoxLayout, QWidget

from seemp_studio.company import PROFILE_NAME, Company, HouseStyle, company_for, house_colour, save_company, up_to_date
from seemp_studio.errors import InputError
from seemp_studio.fleet import profile as profiles
from seemp_studio.fleet.journal import Journal
from seemp_studio.fleet.members import Member
from seemp_studio.gui.dialogs import LetterheadChooser
from seemp_studio.gui.fleet.preview import PreviewDialog
from seemp_studio.gui.fleet.runner import Runner
from seemp_studio.gui.fleet.shared_measures import SharedMeasures
from seemp_studio.gui.forms.form import Form
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.keeping import settling_clashes
from seemp_studio.gui.panels import Card, Columns, Scrolled, Stack, Tab, Tabs, group
from seemp_studio.gui.session import Editing, Place, Session
from seemp_studio.gui.widgets import (
    ComboBox,
    ask,
    button,
    heading,
    hint,
    link,
    move_focus,
    primary_button,
    row,
    run_task,
    show_if,
    size_for_screen,
    theme,
)
from seemp_studio.gui.writing.field import TextField
from seemp_studio.model import clock
from seemp_studio.model.paperwork import ConsumerKind, OtherConsumer, Passage
from seemp_studio.model.paths import describe, get, put, split
from seemp_studio.model.project import Project
from seemp_studio.review.blanks import blanks
from seemp_studio.working.findings import Finding

_SHARED_MEASURES = "Each goes to the ships that it suits. A ship may change its date or size, or drop it."
_EVERY_CONSUMER = (OtherConsumer(kind=ConsumerKind.BOILER), OtherConsumer(kind=ConsumerKind.OTHER))


class NoShip(Session):
    """Entries meant for many ships. Only text that is no value is a finding, since no ship stands behind them."""

    def __init__(self, project: Project, folder: Path, parent: QWidget) -> None:
        super().__init__(project, parent)
        self.file = folder
        for action, keys in (
            (self.history.createUndoAction(parent), QKeySequence.StandardKey.Undo),
            (self.history.createRedoAction(parent), QKeySequence.StandardKey.Redo),
        ):
            action.setShortcuts(keys)
            parent.addAction(action)

    @property
    def findings(self) -> Sequence[Finding]:
        unreadable, absent = blanks(self.root)
        return [*unreadable, *(finding for finding in absent if finding.field.startswith("measures."))]

    def follow(self, part: Part) -> None:
        self.changed.connect(part.refresh)
        self.reviewed.connect(part.refresh)
        part.refresh()


def _fields(session: Session, paths: Sequence[str]) -> list[Part]:
    holders = groupby(map(split, paths), lambda pair: pair[0])
    return [group(session, "", holder, " ".join(name for _, name in own)) for holder, own in holders]


class _Texts(Part):
    """The SEEMP's sections in a list, and the picked one's text."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.grows = session, True
        self.list, self.text = QListWidget(), TextField(session, lambda: self._picked)
        self.standard = link("Back to the standard text", lambda: session.put(self._picked, Passage()))
        self.list.setAccessibleName("Sections")
        self.list.setFixedWidth(330)
        self.list.addItems([""] * len(profiles.passages()))
        self.list.setCurrentRow(0)
        self.list.currentRowChanged.connect(lambda _: self.refresh())
        line = row(self.list, spacing=theme.GAP)
        line.addWidget(Scrolled(Stack(self.text, self.standard)), 1)
        self.box.addLayout(line)

    @property
    def _picked(self) -> str:
        return profiles.passages()[max(self.list.currentRow(), 0)]

    def refresh(self) -> None:
        project = self._session.project
        for number, path in enumerate(profiles.passages()):
            title = describe(project, path).removeprefix("SEEMP ")
            self.list.item(number).setText(title + " (own)" * bool(get(project, path).own.strip()))
        show_if(self.standard, get(project, self._picked).own.strip())
        self.text.refresh()


class ProfileDialog(QDialog):
    def __init__(self, parent: QWidget, company: Company, members: Sequence[Member], folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle("Company profile")
        size_for_screen(self, 1240, 720)
        self._company, self._members = company, [member for member in members if member.usable]
        names = Counter(member.outline.company for member in members if member.outline.company)
        profile = company.shared or profiles.first_profile(max(names, key=names.__getitem__, default=""), clock.today())
        self.session = session = NoShip(put(profile, "part2.consumers", _EVERY_CONSUMER), folder, self)
        self.house_style = Editing(company.style, self)
        self.tabs = Tabs(
            session,
            Tab("Company", self._company_tab),
            Tab("Plan and measuring", self._plan_tab),
            Tab(
                "Procedures",
                lambda: Card(
                    "",
                    _Texts(session),
                    about="Left alone, a section is fitted to each ship. Once edited, it is the same for all.",
                ),
            ),
            Tab("Measures", lambda: Scrolled(SharedMeasures(session, _SHARED_MEASURES))),
            Tab(
                "Prices",
                lambda: Scrolled(Card("", group(session, "", "economics", "currency day_cost prices candidates"))),
            ),
            Tab("House style", self._style_tab),
        )
        self.source = ComboBox()
        self.source.setAccessibleName("Take the entries of a ship")
        self.source.setMinimumContentsLength(26)
        self.source.addItems(["Take the entries of a ship…", *(member.name for member in self._members)])
        self.source.activated.connect(self._take)
        self.review = primary_button("Show the ships that it touches…", self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(heading("Company profile", theme.LARGE))
        layout.addWidget(
            hint("Kept in the fleet's folder. Each ship takes a copy, and keeps any entry in which it differs.")
        )
        layout.addWidget(self.tabs, 1)
        layout.addLayout(row(self.source, None, self.review, button(ask.CANCEL, self.reject)))
        session.follow(self.tabs)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def _company_tab(self) -> Part:
        session = self.session
        names = Card("Names and address", *_fields(session, profiles.NAMES))
        job = Card("The job", group(session, "", "job", "wanted"))
        responsible = Card("Who answers for the plan", *_fields(session, profiles.RESPONSIBLE))
        return Scrolled(Columns(Stack(names, job), Stack(responsible, Card("Job titles", group(session, "", "roles")))))

    def _plan_tab(self) -> Part:
        about = "For a ship that has none yet. Rolling a ship's plan moves them on."
        dates = Card("Dates of a new plan", *_fields(self.session, profiles.STARTING), about=about)
        return Scrolled(Columns(Stack(Card("Measuring fuel", *_fields(self.session, profiles.METHODS))), Stack(dates)))

    def _style_tab(self) -> Part:
        form = Form(Place(self.house_style, ""), HouseStyle)
        self.house_style.changed.connect(form.refresh)
        return Scrolled(
            Card(
                "",
                form,
                LetterheadChooser(self.house_style),
                about="For every document of a ship in this folder. Issued files stay as they are.",
            )
        )

    def _take(self, number: int) -> None:
        self.source.setCurrentIndex(0)
        if number and (
            taken := run_task(
                self, "Reading the ship", lambda _: profiles.taken_from(self._members[number - 1].project)
            )
        ):
            self.session.replace(put(taken, "part2.consumers", _EVERY_CONSUMER), "Take the entries of a ship")

    @property
    def company(self) -> Company:
        return self._company.but(shared=profiles.only_shared(self.session.project), style=self.house_style.root)

    def accept(self) -> None:
        try:
            house_colour(self.house_style.root)
            if wrong := blanks(self.session.project)[0]:
                raise InputError(f"{describe(self.session.project, wrong[0].field)}: {wrong[0].message}")
        except InputError as error:
            ask.complain(self, str(error))
        else:
            super().accept()

    def reject(self) -> None:
        edited = not (self.session.history.isClean() and self.house_style.history.isClean())
        if (
            not edited
            or ask.choose(self, "Discard the changes to the profile?", "Discard", "Keep editing") == "Discard"
        ):
            super().reject()


def edit_profile(view: QWidget, runner: Runner, members: Sequence[Member], folder: Path) -> None:
    """Nothing is written before the preview is accepted. Going back from it returns to the profile."""
    company = run_task(view, "Reading the profile", lambda _: company_for(folder))
    if company is None or not runner.make_way():
        return
    dialog = ProfileDialog(view, company, members, folder)
    while dialog.exec() == QDialog.DialogCode.Accepted:
        if pass_on(view, runner, members, folder, dialog.company):
            break
    dialog.deleteLater()


def pass_on(view: QWidget, runner: Runner, members: Sequence[Member], folder: Path, company: Company) -> bool:
    """Save the edits that `company` has, if any. The ships are given the profile as it then stands in its file."""
    joined = settling_clashes(view, partial(up_to_date, beside=folder), company)
    if joined is None:
        return False
    profile, overwrite = joined.shared, QCheckBox("Also replace the entries in which a ship differs")
    if profile is None:
        ask.inform(view, "The fleet's profile has been removed, so there is nothing to pass on.")
        return False
    preview = PreviewDialog(
        view,
        "Company profile",
        "The ticked ships take the profile now. The others can take it later. An issued revision is never changed.",
        "Save, and update {}",
        lambda: runner.plan(members, partial(profiles.follow_profile, profile, overwrite.isChecked())),
        overwrite,
        may_be_none=True,
    )
    overwrite.clicked.connect(preview.replan)
    steps, journal = preview.asked(), Journal("Company profile")
    if steps is None:
        return False

    def save(edited: Company) -> Company:
        with journal.writing(folder / PROFILE_NAME):
            return save_company(edited, folder, as_profile=True)

    saved = settling_clashes(view, save, joined)
    if saved is None:
        return False
    if saved.shared != profile:
        runner.record(journal, "The profile is saved.")
        ask.inform(view, "The profile was changed elsewhere during the preview. No ship has taken it yet.")
    else:
        runner.run("Company profile", steps, journal=journal)
    return True


class MeasuresDialog(QDialog):
    """The measures to give to the selected ships."""

    def __init__(self, parent: QWidget, folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle("Add measures")
        size_for_screen(self, 1100, 700)
        self.session = NoShip(profiles.first_profile("", clock.today()), folder, self)
        self.editor = SharedMeasures(self.session, "A lower speed is in per cent, so that it fits each ship's own.")
        body = Scrolled(self.editor)
        self.review = primary_button("Show what each ship gets…", self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(heading("Add measures", theme.LARGE))
        layout.addWidget(body, 1)
        layout.addLayout(row(None, self.review, button(ask.CANCEL, self.reject)))
        self.session.changed.connect(self._allow)
        self.session.follow(body)
        self._allow()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def _allow(self) -> None:
        measures = self.session.project.measures
        self.review.setEnabled(bool(measures) and all(one.name.strip() and not one.unread for one in measures))
