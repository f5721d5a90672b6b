"""Measurements that are taken inside the program, each in a process of its own."""

import io
import statistics
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path


def _memory_mb(name):
    lines = Path("/proc/self/status").read_text().splitlines() if sys.platform == "linux" else []
    return next((int(line.split()[1]) / 1024 for line in lines if line.startswith(name)), 0)


def rate_log(path, warm_up):
    from seemp_studio.cli import main

    for log in (warm_up, path):
        start = time.perf_counter()
        with redirect_stdout(io.StringIO()):
            assert main(["cii", log, "--ship-type", "bulk_carrier", "--dwt", "82000", "--json"]) == 0
    print(time.perf_counter() - start, _memory_mb("VmHWM"))


def _window():
    from PySide6.QtWidgets import QApplication

    from seemp_studio.gui.shell._window import MainWindow

    application = QApplication([])
    window = MainWindow()
    window.show()
    return application, window


def _wait_for_chart(application, window):
    from seemp_studio.gui.panels._chart_view import ChartView

    application.processEvents()
    charts = window.workspace.page.findChildren(ChartView)
    while any(chart.isVisible() and not chart.is_current for chart in charts):
        time.sleep(0.001)
        application.processEvents()


def _editor(window, field):
    """A field's value and the way to change it. A bare column name is that of a cell in the page's table.

    With a plus sign, each value starts a new row.
    """
    from seemp_studio.gui.forms.grid import Grid

    session = window.workspace.session
    if "." in field:
        return session.get(field), lambda text: session.type_in(field, text, window)
    grid = next(grid for grid in window.workspace.page.findChildren(Grid) if grid.isVisible())
    adds = field.startswith("+")
    model, column = grid.model, [column.key for column in grid.model.columns].index(field.lstrip("+"))

    grid.view.setCurrentIndex(model.index(model.size if adds else 3, column))

    def enter(text):
        row = model.size if adds else 3
        model.setData(model.index(row, column), text)
        # As the Enter key does.
        grid.view.setCurrentIndex(model.index(row + 1, column))

    return float(model.text(3, column)), enter


def edit(path, page, field):
    """The 95th percentiles, in ms, from an edit to its painted figures, and from those to the painted chart."""
    from PySide6.QtCore import QEvent
    from PySide6.QtTest import QTest

    application, window = _window()
    window.open_file(Path(path))
    window.workspace.open_page(page)
    _wait_for_chart(application, window)
    session, figures, charts = window.workspace.session, [], []
    first, enter = _editor(window, field)
    QTest.qWait(2000)
    for step in range(1, 101):
        start = time.perf_counter()
        enter(f"{first * (1 + step / 2000):.4f}")
        application.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        application.sendPostedEvents(None, QEvent.Type.UpdateRequest)
        shown = time.perf_counter()
        _wait_for_chart(application, window)
        figures.append(shown - start)
        charts.append(time.perf_counter() - shown)
        while not session.is_reviewed:
            application.processEvents()
        # Or the painting of these findings would be counted with the next edit.
        application.processEvents()
    print(*(1000 * statistics.quantiles(times, n=20)[-1] for times in (figures, charts)))
    window.keeper.close()


def preview(path, field):
    """The median seconds from an edit to the preview's page, and the longest ms for which the window was busy."""
    from seemp_studio.model.storage import load

    application, window = _window()
    window.show_project(load(Path(path)))
    session, waits, busy = window.workspace.session, [], []
    window.workspace.go_to(field)
    pane, first = window.workspace.side.open_pane("Preview"), session.get(field)
    for step in range(8):
        start = time.perf_counter()
        session.type_in(field, f"{first} {step}" if isinstance(first, str) else str(first + step + 1), window)
        while not pane.has_current_text:
            time.sleep(0.002)
            before = time.perf_counter()
            application.processEvents()
            busy += [time.perf_counter() - before] * (step > 0)
        assert pane.sheets.pictures, pane.sheets.message
        waits.append(time.perf_counter() - start)
    # The first starts the preview's process.
    print(statistics.median(waits[1:]), 1000 * max(busy))


def memory():
    """Resident MB with one ship open, and after 20 and 120 ships."""
    from PySide6.QtCore import QEvent

    from seemp_studio.bundled import example_files
    from seemp_studio.gui import collector

    application, window = _window()
    files, readings = example_files(), []
    for number in range(1, 121):
        window.open_example(files[number % len(files)])
        for page in ("Ship", "Speed", "CII"):
            window.workspace.open_page(page)
            _wait_for_chart(application, window)
        if number in (1, 20, 120):
            readings.append(_memory_mb("VmRSS"))
        window.close_ship()
        application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        collector.sweep()
    print(*readings)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
