"""What every piece of a page can do, and the line that shows a field's findings."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from seemp_studio.gui.session import tone_of
from seemp_studio.gui.widgets import (
    LAID_OUT_MS,
    SIGNS,
    plain_symbols,
    scroll_area_of,
    set_tone,
    show_if,
    theme,
    tooltip,
)
from seemp_studio.model.fields import Spec
from seemp_studio.model.paths import within
from seemp_studio.working.findings import Finding


class Part(QWidget):
    # Whether it takes the spare height.
    grows = False
    # The paths of the fields in it, for a part that has no better way to tell.
    paths: tuple[str, ...] = ()

    def __init__(self) -> None:
        super().__init__()
        self.box = QVBoxLayout(self)
        self.box.setContentsMargins(0, 0, 0, 0)
        self.box.setSpacing(theme.LINE_GAP)

    def refresh(self) -> None:
        """Show the present state."""

    def reveal(self, path: str) -> bool:
        """Bring the field at the path into view, if it is in this part."""
        return False

    def claims(self, path: str) -> bool:
        """Whether the field at the path is in this part. A folded section counts its findings by this."""
        return any(within(path, own) for own in self.paths)

    def current_path(self) -> str:
        """That of the field in use, while the focus is in this part."""
        return self.paths[0] if self.paths else ""


def path_in_use(widget: QWidget | None) -> str:
    """That of the field which a widget belongs to."""
    while widget is not None:
        if isinstance(widget, Part) and (path := widget.current_path()):
            return path
        widget = widget.parentWidget()
    return ""


def bring_into_view(widget: QWidget) -> bool:
    widget.setFocus(Qt.FocusReason.ShortcutFocusReason)
    keep_in_view(widget)
    return True


def keep_in_view(widget: QWidget) -> None:
    area = scroll_area_of(widget)
    if area is not None:
        # What has just been shown has no place until the layout has run.
        QTimer.singleShot(LAID_OUT_MS, widget, lambda: area.ensureWidgetVisible(widget, 0, 120))


def field_tip(spec: Spec) -> str:
    source = f"Where to find it: {spec.found_in}." if spec.found_in else ""
    return tooltip(plain_symbols(f"{spec.title}. {spec.help}"), source, spec.clause)


class Messages(QLabel):
    """Hidden while there is nothing to say."""

    def __init__(self, most: int = 3) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self._most = most
        self.hide()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.set_findings(findings)
        show_if(self, findings)

    def set_findings(self, findings: Sequence[Finding]) -> None:
        lines = [f"{SIGNS[tone_of(finding)]} {plain_symbols(finding.message)}" for finding in findings[: self._most]]
        more = len(findings) - self._most
        self.setText("\n".join([*lines, *([f"{more} more; see Findings."] if more > 0 else [])]))
        if findings:
            set_tone(self, tone_of(findings[0]))


class Pane(Part):
    """It is refreshed at each edit, but only while it is on show."""

    def present(self, subject: object) -> None:
        """Show what `Session.pane_wanted` came with."""
