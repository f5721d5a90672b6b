"""Makes the manual's pictures of the window anew: python -m tests.pictures [FOLDER]."""

import os
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from seemp_studio.gui.panels._chart_view import ChartView
from seemp_studio.gui.shell._window import MainWindow
from tests.ships import example

# The picture's name, its ship and page, and the field whose place the preview shows.
PICTURES = (
    ("overview", "tanker-with-log", "Overview", ""),
    ("speed", "tanker-with-log", "Speed", ""),
    ("limit", "supramax-from-papers", "Result and limit", ""),
    ("fuel-data", "tanker-with-log", "Fuel data", ""),
    ("plan", "tanker-with-log", "Measures and plan", ""),
    ("writing", "tanker-with-log", "Parts I to III", "part1.policy"),
    ("review", "tanker-with-log", "Review and issue", ""),
)


def settle(window, pane):
    for _ in range(1500):
        time.sleep(0.2)
        QApplication.processEvents()
        charts = [chart for chart in window.findChildren(ChartView) if chart.isVisible()]
        if all(chart.is_current for chart in charts) and (pane is None or pane.is_current):
            return
    sys.exit("The window did not come to rest.")


def take(path, ship, page, field):
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    window.show_project(example(ship))
    window.workspace.open_page(page)
    pane = window.workspace.side.open_pane("Preview") if field else None
    if field:
        window.workspace.go_to(field)
    for _ in range(3):
        settle(window, pane)
    window.grab().save(str(path), quality=0)
    window.close_ship()
    window.deleteLater()


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent / "docs" / "images"
    with tempfile.TemporaryDirectory() as settings:
        os.environ |= {
            "SEEMP_STUDIO_HOME": settings,
            "SEEMP_STUDIO_TODAY": "2026-12-20",
            "QT_QPA_PLATFORM": "offscreen",
        }
        application = QApplication([])
        for name, *subject in PICTURES:
            take(folder / f"{name}.png", *subject)
