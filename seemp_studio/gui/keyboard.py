"""Working without a mouse: the order of the Tab key, and the tip of what has the focus."""

from collections.abc import Iterator
from typing import cast

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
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

from seemp_studio.gui.look import tooltip

_Item = QWidget | QLayout | None


def _inside(item: QWidget | QLayout) -> list[_Item]:
    if isinstance(item, QLayout):
        order = list(range(item.count()))
        if isinstance(item, QGridLayout):
            order.sort(key=lambda number: cast("tuple[int, ...]", item.getItemPosition(number)))
        return [one.widget() or one.layout() for one in map(item.itemAt, order) if one]
    if isinstance(item, QScrollArea):
        return [item.widget()]
    if isinstance(item, QSplitter):
        return list(map(item.widget, range(item.count())))
    if isinstance(item, QTableWidget):
        return [item.cellWidget(0, column) for column in range(item.columnCount())]
    return [item.layout()]


def _takes_focus(widget: QWidget) -> bool:
    # Qt offers only the ticked radio button, but each of ours heads a row of figures.
    return isinstance(widget, QRadioButton) or bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)


def tab_stops(item: _Item, kept: QWidget | None = None) -> Iterator[QWidget]:
    """In reading order. `kept` has its place even if it has just been hidden or disabled."""
    if item is None:
        return
    if isinstance(item, QWidget):
        if item.isHidden() and not (kept and item.isAncestorOf(kept)):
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


def give_focus(widget: QWidget, reason: Qt.FocusReason = Qt.FocusReason.TabFocusReason) -> None:
    widget.setFocus(reason)
    area = scroll_area_of(widget)
    if area and (content := area.widget()):
        # Its top comes last, so that it wins where the widget is taller than the view.
        for corner in (widget.rect().bottomRight(), widget.rect().topLeft()):
            point = widget.mapTo(content, corner)
            area.ensureVisible(point.x(), point.y(), 20, 50)


def move_focus(root: QWidget, forward: bool) -> bool:
    """Qt's own order is that of creation, and a field is made only when it first applies."""
    focus: QWidget | None = root.window().focusWidget()
    stops = list(tab_stops(root, focus))[:: 1 if forward else -1]
    while focus is not None and focus not in stops:
        focus = focus.parentWidget()
    at = -1 if focus is None else stops.index(focus)
    ahead = [stop for stop in stops[at + 1 :] + stops[: max(at, 0)] if stop.isVisible()]
    if ahead:
        give_focus(ahead[0], Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)
    return bool(ahead)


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
