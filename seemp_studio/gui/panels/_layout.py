"""Arranging a page: cards, columns, folds and tabs. Each passes `refresh` and `reveal` on to what it holds."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QTabBar, QWidget

from seemp_studio.gui.forms.folding import FoldHeading, open_count
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import SIGNS, PlainScrollArea, as_card, heading, hint, row, show_if, theme
from seemp_studio.model.paths import within
from seemp_studio.review.assessment import Assessment

# So much more than the spacer's share that the spacer gets room only while nothing that grows is shown.
_GROWTH = 1000


def growing(part: Part) -> Part:
    """It takes the spare height of its card, and its card that of the page."""
    part.grows = True
    return part


class Stack(Part):
    """Parts one under another. It hides while all of them do."""

    def __init__(self, *parts: QWidget, spacing: int = theme.GAP) -> None:
        super().__init__()
        self.parts: list[QWidget] = []
        self.box.setSpacing(spacing)
        self.box.addStretch(1)
        for part in parts:
            self.add(part)

    def add(self, part: QWidget) -> None:
        grows = isinstance(part, Part) and part.grows
        self.grows = self.grows or grows
        self.parts.append(part)
        self.box.insertWidget(self.box.count() - 1, part, _GROWTH * grows)

    def refresh(self) -> None:
        for part in self.parts:
            if isinstance(part, Part):
                part.refresh()
        show_if(self, not self.parts or not all(map(is_put_away, self.parts)))

    def claims(self, path: str) -> bool:
        return super().claims(path) or any(isinstance(part, Part) and part.claims(path) for part in self.parts)

    def reveal(self, path: str) -> bool:
        parts = [part for part in self.parts if isinstance(part, Part)]
        claiming = [part for part in parts if part.claims(path)]
        if claiming:
            show_if(self, True)
        return any(part.reveal(path) for part in (*claiming, *(part for part in parts if part not in claiming)))


def is_put_away(widget: QWidget) -> bool:
    """A widget that has only just been laid out counts as hidden to Qt, though nobody hid it."""
    return widget.isHidden() and widget.testAttribute(Qt.WidgetAttribute.WA_WState_ExplicitShowHide)


class Card(Stack):
    """`corner` stands at the right of the title: a chip, a link or a button."""

    def __init__(self, title: str, *parts: QWidget, corner: tuple[QWidget, ...] = (), about: str = "") -> None:
        super().__init__(spacing=theme.LINE_GAP + 2)
        as_card(self)
        self.box.setContentsMargins(theme.MARGIN, theme.GAP - 2, theme.MARGIN, theme.GAP - 2)
        self.title, self._corner = heading(title), corner
        if title or corner:
            self.title.setWordWrap(False)
            self.title.setMinimumSize(1, 24)
            self.box.insertLayout(0, row(self.title, None, *corner))
        if about:
            self.box.insertWidget(self.box.count() - 1, hint(about))
        for part in parts:
            self.add(part)

    def refresh(self) -> None:
        for widget in self._corner:
            if isinstance(widget, Part):
                widget.refresh()
        super().refresh()


class Columns(Stack):
    """Parts side by side, in the given shares of the width; one under another where each would get under `least`."""

    def __init__(self, *parts: QWidget, shares: tuple[int, ...] = (), least: int = 380) -> None:
        Part.__init__(self)
        self.parts, self._shares, self._least = list(parts), shares or (1,) * len(parts), least
        self.grows = any(isinstance(part, Part) and part.grows for part in parts)
        self.box.setSpacing(theme.GAP)
        for part in parts:
            self.box.addWidget(part)
        # Or the columns' own widths would keep it from ever getting narrow enough to stack them.
        self.setMinimumWidth(least // 2)
        self._arrange(side_by_side=True)

    def _arrange(self, side_by_side: bool) -> None:
        self._side_by_side = side_by_side
        self.box.setDirection(QBoxLayout.Direction.LeftToRight if side_by_side else QBoxLayout.Direction.TopToBottom)
        for number, (part, share) in enumerate(zip(self.parts, self._shares, strict=True)):
            self.box.setStretch(number, share if side_by_side else isinstance(part, Part) and part.grows)

    def _fit(self) -> None:
        widths = [max(self._least, part.minimumSizeHint().width()) for part in self.parts if not is_put_away(part)]
        fits = self.width() >= sum(widths) + theme.GAP * (len(widths) - 1)
        if fits != self._side_by_side:
            self._arrange(fits)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._fit()


class When(Stack):
    """Parts that are shown, and follow the edits, only while a condition holds."""

    def __init__(self, condition: Callable[[], object], *parts: QWidget) -> None:
        super().__init__(*parts)
        self._condition = condition

    def refresh(self) -> None:
        if self._condition():
            super().refresh()
        else:
            show_if(self, False)


class Fold(Part):
    """Parts under a heading that folds them away, and then counts their findings."""

    def __init__(self, session: Session, title: str, *parts: QWidget, holds: str = "", opened: bool = False) -> None:
        super().__init__()
        self._session, self.paths = session, tuple(holds.split())
        self.heading, self.body = FoldHeading(title), Stack(*parts, spacing=theme.LINE_GAP + 2)
        self.heading.toggle.setChecked(opened)
        self.heading.toggle.clicked.connect(self.refresh)
        self.box.addWidget(self.heading)
        self.box.addWidget(self.body)

    def set_open(self, opened: bool) -> None:
        self.heading.toggle.setChecked(opened)
        self.refresh()

    def claims(self, path: str) -> bool:
        return super().claims(path) or self.body.claims(path)

    def refresh(self) -> None:
        if self.heading.toggle.isChecked():
            self.body.refresh()
        else:
            show_if(self.body, False)
        if self._session.is_reviewed:
            self.heading.show_findings(found for found in self._session.findings if self.claims(found.field))

    def reveal(self, path: str) -> bool:
        if not self.claims(path):
            return False
        self.set_open(True)
        return self.body.reveal(path)


class Scrolled(Part):
    """A part that scrolls by itself, so that what stands beside it stays in view."""

    def __init__(self, part: Part) -> None:
        super().__init__()
        self.part, self.grows = part, True
        self.area = PlainScrollArea(part)
        self.box.addWidget(self.area)

    def minimumSizeHint(self) -> QSize:
        return QSize(self.part.minimumSizeHint().width(), 120)

    def claims(self, path: str) -> bool:
        return self.part.claims(path)

    def refresh(self) -> None:
        self.part.refresh()

    def reveal(self, path: str) -> bool:
        return self.part.reveal(path)


@dataclass(frozen=True)
class Tab:
    """`holds` are the paths of its fields; the most exact claim wins. It is built when it is first opened."""

    title: str
    build: Callable[[], Part]
    holds: str = ""
    applies: Callable[[Assessment], object] = lambda _: True


class Tabs(Part):
    """Only the open tab follows the edits. Each title counts its open findings."""

    def __init__(self, session: Session, *tabs: Tab) -> None:
        super().__init__()
        self._session, self.tabs, self.grows = session, tabs, True
        self.bar, self._built = QTabBar(expanding=False), dict[int, Part]()
        self.bar.setAccessibleName("Sections")
        self.bar.setFont(theme.font(bold=True))
        for tab in tabs:
            self.bar.addTab(tab.title)
        self.bar.currentChanged.connect(lambda _: self.refresh())
        self.box.setSpacing(theme.GAP - 4)
        self.box.addWidget(self.bar)
        self.box.addStretch(1)

    @property
    def current(self) -> Part:
        return self._part(max(self.bar.currentIndex(), 0))

    def _part(self, number: int) -> Part:
        if number not in self._built:
            self._built[number] = self.tabs[number].build()
            self.box.insertWidget(1, self._built[number], _GROWTH * self._built[number].grows)
        return self._built[number]

    def open_tab(self, title: str) -> Part:
        number = [tab.title for tab in self.tabs].index(title)
        # A tab that does not apply stays on show only once it is built.
        self._part(number)
        self.bar.setTabVisible(number, True)
        self.bar.setCurrentIndex(number)
        return self.current

    def tab_of(self, path: str) -> int | None:
        claims = [
            (len(prefix), number)
            for number, tab in enumerate(self.tabs)
            for prefix in tab.holds.split()
            if within(path, prefix)
        ]
        return max(claims)[1] if claims else None

    def claims(self, path: str) -> bool:
        return self.tab_of(path) is not None

    def refresh(self) -> None:
        if self._session.is_reviewed:
            self._mark_tabs()
        current = self.current
        if current.isHidden():
            # The open tab comes first among the children, for whatever searches the page.
            current.lower()
        for part in self._built.values():
            show_if(part, part is current)
        current.refresh()

    def _mark_tabs(self) -> None:
        found = [(self.tab_of(finding.field), finding) for finding in self._session.findings]
        shown = 0
        self.bar.blockSignals(True)
        for number, tab in enumerate(self.tabs):
            count, worst = open_count(finding for at, finding in found if at == number)
            title = f"{tab.title}  {SIGNS[worst]} {count}" if count else tab.title
            if title != self.bar.tabText(number):
                self.bar.setTabText(number, title)
            in_use = number in self._built and number == self.bar.currentIndex()
            visible = bool(count or in_use or tab.applies(self._session.assessment))
            if visible != self.bar.isTabVisible(number):
                self.bar.setTabVisible(number, visible)
            shown += visible
        self.bar.blockSignals(False)
        show_if(self.bar, shown > 1)

    def reveal(self, path: str) -> bool:
        number = self.tab_of(path)
        if number is not None:
            self.open_tab(self.tabs[number].title)
        return self.current.reveal(path)
