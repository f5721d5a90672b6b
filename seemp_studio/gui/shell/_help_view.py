"""The manual, offline."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QKeySequence, QResizeEvent, QShortcut, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QGridLayout, QLineEdit, QListWidget, QTextBrowser, QWidget

from seemp_studio.bundled import MANUAL
from seemp_studio.gui.widgets import size_for_screen

# The page's margins and the indent of a list.
_MARGINS_PX = 80
TOPICS = {
    "technical-file.md": "A first technical file",
    "speed.md": "Speed and trials",
    "papers.md": "Papers and the package",
    "seemp.md": "A first SEEMP",
    "cii.md": "The CII and the plan",
    "writing.md": "Writing",
    "onboard-manual.md": "The Onboard Management Manual",
    "importing.md": "Importing data",
    "logs.md": "Fuel logs",
    "fleet.md": "Fleets and clients",
    "window.md": "The window and its keys",
    "rules.md": "The rules covered",
    "checks.md": "The checks",
    "thresholds.md": "The thresholds",
    "word-and-pdf.md": "Word and PDF",
    "templates.md": "Templates",
    "files.md": "Files and limits",
    "command-line.md": "The command line",
    "python.md": "Scripting in Python",
}


class _Page(QTextBrowser):
    """Pictures are shrunk to its width, so that no page scrolls sideways."""

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        picture, ratio = QImage(str(MANUAL / "images" / QUrl(name).fileName())), self.devicePixelRatioF()
        room = self.width() - self.verticalScrollBar().sizeHint().width() - _MARGINS_PX
        picture = picture.scaledToWidth(
            int(min(room, picture.width()) * ratio), Qt.TransformationMode.SmoothTransformation
        )
        picture.setDevicePixelRatio(ratio)
        return picture

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        document = self.document()
        for text_format in document.allFormats():
            if text_format.isImageFormat():
                kind, name = QTextDocument.ResourceType.ImageResource.value, QUrl(text_format.toImageFormat().name())
                document.addResource(kind, document.baseUrl().resolved(name), self.loadResource(kind, name))
        document.markContentsDirty(0, document.characterCount())


class HelpDialog(QDialog):
    def __init__(self, parent: QWidget, topic: str) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("SEEMP Studio help")
        size_for_screen(self, 1040, 640)
        topics, self.text = QListWidget(), _Page(openExternalLinks=True)
        topics.setSpacing(2)
        topics.setAccessibleName("Topics")
        topics.addItems(list(TOPICS.values()))
        topics.setFixedWidth(topics.sizeHintForColumn(0) + 24)
        topics.currentRowChanged.connect(
            lambda row: self.text.setSource(QUrl.fromLocalFile(str(MANUAL / list(TOPICS)[row])))
        )
        self.text.setAccessibleName("Help text")
        self.text.document().setDocumentMargin(14)
        self.sought = QLineEdit(placeholderText="Find on this page", clearButtonEnabled=True)
        self.sought.setAccessibleName("Find on this page")
        self.sought.textEdited.connect(self._find_first)
        self.sought.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self, self.sought.setFocus)
        layout = QGridLayout(self)
        layout.addWidget(topics, 0, 0, 2, 1)
        layout.addWidget(self.sought, 0, 1)
        layout.addWidget(self.text, 1, 1)
        topics.setCurrentRow(list(TOPICS).index(topic))

    def _find_first(self) -> None:
        self.text.moveCursor(QTextCursor.MoveOperation.Start)
        self.text.find(self.sought.text())

    def _find_next(self) -> None:
        if not self.text.find(self.sought.text()):
            self._find_first()
