"""The heading of a section that folds away, and the count of the findings inside."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QToolButton, QWidget

from seemp_studio.gui.session import tone_of
from seemp_studio.gui.widgets import SIGNS, Chip, is_enter, plain_symbols, row, sized, theme
from seemp_studio.working.findings import Finding

_WORDS = {"error": "wrong", "warning": "to check", "blank": "to fill in"}


def open_count(findings: Iterable[Finding]) -> tuple[int, str]:
    """How many of them call for something, and the tone of the worst."""
    tones = [tone for tone in map(tone_of, findings) if tone in _WORDS]
    return len(tones), next((tone for tone in _WORDS if tone in tones), "")


def open_words(findings: Iterable[Finding]) -> tuple[str, str]:
    """The same, as a chip's text and tone."""
    findings = list(findings)
    count, worst = open_count(findings)
    alike = sum(tone_of(finding) == worst for finding in findings) == count
    return (f"{SIGNS[worst]} {count} {_WORDS[worst] if alike else 'open'}" if count else ""), worst


class _Toggle(QToolButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event):
            self.click()
        else:
            super().keyPressEvent(event)


class FoldHeading(QWidget):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.toggle, self.chip = sized(_Toggle(), theme.TITLE, bold=True), Chip()
        self.toggle.setProperty("kind", "fold")
        self.toggle.setText(plain_symbols(title).replace("&", "&&"))
        self.toggle.setCheckable(True)
        self.toggle.setCursor(Qt.CursorShape.PointingHandCursor)
        self.toggle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggle.toggled.connect(self._show_arrow)
        self._show_arrow()
        line = row(self.toggle, None, self.chip)
        line.setContentsMargins(0, 0, 0, 0)
        self.setLayout(line)
        self.setMinimumHeight(self.chip.sizeHint().height())

    def _show_arrow(self) -> None:
        self.toggle.setIcon(theme.icon("down" if self.toggle.isChecked() else "right", "disabled"))

    def show_findings(self, findings: Iterable[Finding]) -> None:
        """An open section shows them at their fields."""
        self.chip.show_state(*open_words(() if self.toggle.isChecked() else findings))
