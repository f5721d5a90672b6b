"""Working without a mouse: the order of the Tab key, and keeping what has the focus marked and in view."""

from collections.abc import Callable, Iterable, Iterator
from typing import cast

from PySide6.QtCore import QObject, QRect, Qt, QTimer, Slot
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractScrollArea,
    QApplication,
    QFrame,
    QGridLayout,
    QLayout,
    QRadioButton,
    QScrollArea,
    QSplitter,
    QTableWidget,
    QToolTip,
    QTreeView,
    QWidget,
)
from shiboken6 import createdByPython, isValid

from seemp_studio.gui.widgets._look import tooltip

LAID_OUT_MS = 30


def _laid_out(layout: QLayout, widgets: list[QWidget]) -> Iterator[QWidget]:
    """Asked with indexOf. The wrappers that itemAt makes outlive their items, and crash the program later."""
    nested = [child for child in layout.children() if isinstance(child, QLayout)]
    members: dict[int, QWidget | QLayout] = {layout.indexOf(widget): widget for widget in widgets}
    members |= {layout.indexOf(child): child for child in nested}
    order = sorted(members.keys() - {-1})
    if isinstance(layout, QGridLayout):
        order.sort(key=lambda number: cast("tuple[int, ...]", layout.getItemPosition(number)))
    for member in map(members.__getitem__, order):
        yield from _laid_out(member, widgets) if isinstance(member, QLayout) else [member]


def _inside(item: QWidget) -> Iterable[QWidget | None]:
    if isinstance(item, QScrollArea):
        return [item.widget()]
    if isinstance(item, QSplitter):
        return list(map(item.widget, range(item.count())))
    if isinstance(item, QTableWidget):
        return [item.cellWidget(0, column) for column in range(item.columnCount())]
    layout = item.layout()
    return _laid_out(layout, [child for child in item.children() if isinstance(child, QWidget)]) if layout else ()


def _takes_focus(widget: QWidget) -> bool:
    # Qt offers only the ticked radio button, but each of ours heads a row of figures.
    return isinstance(widget, QRadioButton) or bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)


def tab_stops(item: QWidget | None, kept: QWidget | None = None) -> Iterator[QWidget]:
    """In reading order. `kept` has its place even if it has just been hidden or disabled."""
    if item is None or (item.isHidden() and not (kept and item.isAncestorOf(kept))):
        return
    if item is kept or (item.isVisible() and item.isEnabled() and _takes_focus(item)):
        yield item
    for child in _inside(item):
        yield from tab_stops(child, kept)


def scroll_area_of(widget: QWidget) -> QScrollArea | None:
    area = widget.parentWidget()
    while area is not None and not isinstance(area, QScrollArea):
        area = area.parentWidget()
    return area


def _scroll_to(widget: QWidget, part: QRect) -> None:
    area = scroll_area_of(widget)
    if area and (content := area.widget()):
        # Its top comes last, so that it wins where it is taller than the view.
        for corner in (part.bottomRight(), part.topLeft()):
            point = widget.mapTo(content, corner)
            area.ensureVisible(point.x(), point.y(), 20, 50)


def give_focus(widget: QWidget, reason: Qt.FocusReason = Qt.FocusReason.ShortcutFocusReason) -> None:
    widget.setFocus(reason)
    _scroll_to(widget, widget.rect())


def _holds_focus(widget: QWidget) -> bool:
    focus = QApplication.focusWidget()
    return focus is not None and widget.isAncestorOf(focus)


def follow_cursor(view: QAbstractScrollArea, cursor: Callable[[], QRect]) -> None:
    """Scroll the page along with a row or a line of text. It must not move under a mouse button that is down."""

    def scroll() -> None:
        if _holds_focus(view):
            _scroll_to(view.viewport(), cursor())

    if _holds_focus(view) and not QApplication.mouseButtons():
        # A table or a text that has just grown gets its room only once the layouts have run.
        QTimer.singleShot(LAID_OUT_MS, view, scroll)


def follow_current_row(view: QAbstractItemView) -> None:
    def current_row() -> QRect:
        cell = view.visualRect(view.currentIndex())
        return QRect(0, cell.top(), 1, cell.height())

    view.selectionModel().currentRowChanged.connect(lambda *_: follow_cursor(view, current_row))


def move_focus(root: QWidget, forward: bool) -> bool:
    """Qt's own order is that of creation, and a field is made only when it first applies."""
    focus: QWidget | None = QApplication.focusWidget()
    stops = list(tab_stops(root, focus))[:: 1 if forward else -1]
    while focus is not None and focus not in stops:
        focus = focus.parentWidget()
    at = -1 if focus is None else stops.index(focus)
    ahead = [stop for stop in stops[at + 1 :] + stops[: max(at, 0)] if stop.isVisible()]
    if ahead:
        give_focus(ahead[0], Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)
    return bool(ahead)


class FocusOutline(QObject):
    """Outlines the list, table or box of text that has the focus, which the style leaves unmarked."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._outlined: QFrame | None = None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)

    @Slot()
    def _follow(self) -> None:
        before, focus = self._outlined, QApplication.focusWidget()
        if before is not None and isValid(before):
            if _holds_focus(before):
                return
            before.setFrameStyle(QFrame.Shape.StyledPanel | QFrame.Shadow.Sunken)
        self._outlined = None
        # Qt's own dialogs are left alone: Python cannot tell when their widgets go.
        if not (isinstance(focus, QAbstractScrollArea) and createdByPython(focus)):
            return
        by_keyboard = focus.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
        if by_keyboard and focus.frameShape() is QFrame.Shape.StyledPanel:
            self._outlined = focus
            focus.setFrameStyle(QFrame.Shape.Box | QFrame.Shadow.Plain)


def _tip_of(widget: QWidget | None) -> str:
    return tooltip("Press F1 for the manual.") if widget is None else widget.toolTip() or _tip_of(widget.parentWidget())


def explain_focus() -> None:
    """Show the tip that the mouse would bring up."""
    focus = QApplication.focusWidget()
    if focus is None:
        return
    corner, tips = focus.rect().bottomLeft(), []
    if isinstance(focus, QAbstractItemView) and (index := focus.currentIndex()).isValid():
        corner = focus.viewport().mapTo(focus, focus.visualRect(index).bottomLeft())
        model, role = focus.model(), Qt.ItemDataRole.ToolTipRole
        tips.append(model.headerData(index.column(), Qt.Orientation.Horizontal, role))
        columns = range(focus.header().count()) if isinstance(focus, QTreeView) else [index.column()]
        tips += [index.siblingAtColumn(column).data(role) for column in columns]
    tip = "".join(filter(None, tips)) or _tip_of(focus)
    QToolTip.showText(focus.mapToGlobal(corner), tip, focus)
