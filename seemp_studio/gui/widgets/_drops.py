"""Files dropped on a window, wherever in it they land."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QObject, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QWidget

# A widget with this property takes dropped pictures itself.
TAKES_PICTURES = "takesPictures"
_PICTURES = (".png", ".jpg", ".jpeg")
_DRAGS = (QEvent.Type.DragEnter, QEvent.Type.DragMove, QEvent.Type.Drop)


def files_in(dragged: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dragged.urls() if url.isLocalFile()]


def are_pictures(paths: list[Path]) -> bool:
    return bool(paths) and all(path.suffix.lower() in _PICTURES for path in paths)


class FileDrops(QObject):
    """It watches the native window, ahead of the widgets: a box of text would take a file's address as typing."""

    def __init__(self, window: QWidget, take: Callable[[QDropEvent], None]) -> None:
        super().__init__(window)
        self._window, self._take = window, take

    def watch(self) -> None:
        self._window.windowHandle().installEventFilter(self)

    def _is_for_a_text(self, event: QDropEvent) -> bool:
        under = self._window.childAt(event.position().toPoint())
        holder = under.parentWidget() if under else None
        return bool(holder and holder.property(TAKES_PICTURES)) and are_pictures(files_in(event.mimeData()))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in _DRAGS or not isinstance(event, QDropEvent):
            return False
        if not files_in(event.mimeData()) or self._is_for_a_text(event):
            return False
        # Never a move, which would have the file manager delete the file.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        if event.type() is QEvent.Type.Drop:
            self._take(event)
        return True
