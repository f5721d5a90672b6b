"""What an action will do to each ship, shown before it is done."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QHeaderView,
    QSplitter,
    QTableWidget,
    QTableWidgetItem,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from seemp_studio.fleet.batch import Step
from seemp_studio.gui.widgets import (
    SIGNS,
    ask,
    button,
    heading,
    hint,
    link,
    main_button,
    move_focus,
    plain_symbols,
    row,
    size_for_screen,
    theme,
    tone_colour,
    tooltip,
)
from seemp_studio.model.numbers import counted

_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class PreviewDialog(QDialog):
    """`plan` gives the steps, or None if it was cancelled. Call `replan` when one of the `options` changes.

    `verb` is the button's text, with {} for the number of ships. With `may_be_none` it works with none ticked.
    """

    def __init__(
        self,
        parent: QWidget,
        title: str,
        about: str,
        verb: str,
        plan: Callable[[], Sequence[Step] | None],
        options: QWidget | None = None,
        may_be_none: bool = False,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        size_for_screen(self, 1180, 660)
        self._plan, self._verb, self._may_be_none = plan, verb, may_be_none
        self.steps: Sequence[Step] = ()
        self.options, self.ships, self.details = options, QTreeWidget(), QTableWidget(0, 3)
        self.go, self._left_alone = main_button(verb, self.accept), hint()
        self._left_alone.setWordWrap(False)
        self._set_up_lists()
        sides = QSplitter(childrenCollapsible=False, handleWidth=theme.GAP)
        sides.addWidget(self.ships)
        sides.addWidget(self.details)
        sides.setSizes([480, 660])
        ticks = link("Tick all", lambda: self._tick(_TICKED)), link("Tick none", lambda: self._tick(_UNTICKED))
        layout = QVBoxLayout(self)
        layout.setSpacing(theme.LINE_GAP + 2)
        for widget in (heading(title, theme.LARGE), hint(about), options):
            if widget:
                layout.addWidget(widget)
        layout.addWidget(sides, 1)
        layout.addLayout(row(*ticks, self._left_alone, None, self.go, button(ask.CANCEL, self.reject), spacing=12))

    def _set_up_lists(self) -> None:
        ships, details = self.ships, self.details
        ships.setAccessibleName("Ships")
        ships.setHeaderLabels(["Ship", "What will happen"])
        ships.setRootIsDecorated(False)
        ships.setUniformRowHeights(True)
        ships.currentItemChanged.connect(self._show_details)
        ships.itemChanged.connect(self._count)
        details.setAccessibleName("Changes to the ship")
        details.setHorizontalHeaderLabels(["Entry", "Now", "After"])
        details.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        details.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        details.setTabKeyNavigation(False)
        details.verticalHeader().hide()
        details.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        details.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        details.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        details.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        details.horizontalHeader().sectionResized.connect(lambda *_: details.resizeRowsToContents())
        details.setColumnWidth(0, 250)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def replan(self) -> bool:
        """What needs attention comes first, and ships that are left alone last."""
        steps = self._plan()
        self.steps = sorted(
            steps or (), key=lambda step: (not (step.refused or step.outcome.doubt), step.outcome.project is None)
        )
        self.ships.clear()
        self.ships.addTopLevelItems(list(map(_item, self.steps)))
        self.ships.resizeColumnToContents(0)
        self.ships.setColumnWidth(0, min(self.ships.columnWidth(0) + 16, 240))
        if first := self.ships.topLevelItem(0):
            self.ships.setCurrentItem(first)
        self._count()
        return steps is not None

    def _items(self) -> list[QTreeWidgetItem]:
        return [item for number in range(len(self.steps)) if (item := self.ships.topLevelItem(number))]

    @property
    def ticked(self) -> list[Step]:
        return [step for step, item in zip(self.steps, self._items(), strict=False) if item.checkState(0) is _TICKED]

    def _tick(self, state: Qt.CheckState) -> None:
        self.ships.blockSignals(True)
        for step, item in zip(self.steps, self._items(), strict=True):
            if step.outcome.project is not None:
                item.setCheckState(0, state)
        self.ships.blockSignals(False)
        self._count()

    def _count(self) -> None:
        ticked = len(self.ticked)
        self.go.setText(self._verb.format(counted(ticked, "ship")))
        self.go.setEnabled(ticked > 0 or self._may_be_none)
        others = len(self.steps) - ticked
        self._left_alone.setText(f"Left alone: {counted(others, 'ship')}" if others else "")

    def _show_details(self) -> None:
        number = self.ships.currentIndex().row()
        outcome = self.steps[number].outcome if 0 <= number < len(self.steps) else None
        lines = (outcome.details or [("Why", "", outcome.summary)]) if outcome else ()
        self.details.setRowCount(len(lines))
        self.details.setColumnHidden(1, not any(before for _, before, _ in lines))
        for line, texts in enumerate(lines):
            for column, text in enumerate(texts):
                cell = QTableWidgetItem(plain_symbols(text))
                cell.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
                cell.setForeground(tone_colour("" if column == 2 else "note"))
                self.details.setItem(line, column, cell)
        self.details.scrollToTop()

    def asked(self) -> list[Step] | None:
        """The ticked steps, or None if the user went back."""
        self.go.setFocus()
        accepted = self.replan() and self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return self.ticked if accepted else None


def _item(step: Step) -> QTreeWidgetItem:
    outcome = step.outcome
    tone = "error" if step.refused else "warning" if outcome.doubt else "note" if outcome.project is None else ""
    sign = SIGNS[tone] if tone != "note" else ""
    item = QTreeWidgetItem([step.name, f"{sign} {plain_symbols(outcome.summary)}".strip()])
    item.setForeground(1, tone_colour(tone))
    item.setToolTip(1, tooltip(outcome.summary))
    if outcome.project is None:
        item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
    else:
        item.setCheckState(0, _UNTICKED if outcome.doubt else _TICKED)
    return item
