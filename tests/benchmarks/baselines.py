"""The least that the same libraries need. Run as a script, so that nothing of the program is imported."""

import sys


def _show(application, window):
    from PySide6.QtCore import QEvent, QObject, QTimer

    class Painted(QObject):
        def eventFilter(self, watched, event):
            if event.type() is QEvent.Type.Paint:
                QTimer.singleShot(0, application.quit)
            return False

    window.installEventFilter(Painted(window))
    window.resize(1366, 738)
    window.show()
    application.exec()


def empty_window():
    from PySide6.QtWidgets import QApplication, QMainWindow

    application = QApplication([])
    _show(application, QMainWindow())


def _chart(**options):
    from matplotlib.figure import Figure

    figure = Figure(**options)
    axes = figure.add_subplot(xlabel="Speed (kn)", ylabel="Power (kW)")
    axes.plot(range(10, 17), [4 * speed**3 for speed in range(10, 17)], label="Curve")
    axes.legend()
    return figure


def chart_window():
    from PySide6.QtWidgets import QApplication

    application = QApplication([])
    from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg

    _show(application, FigureCanvasQTAgg(_chart()))


def documents(folder, *sizes):
    """Each size is “pages,charts” of one document, which is written as DOCX and as PDF."""
    from io import BytesIO

    import docx
    from reportlab.lib.styles import getSampleStyleSheet
    from reportlab.platypus import Image, PageBreak, Paragraph, SimpleDocTemplate

    style, text = getSampleStyleSheet()["BodyText"], "The ship keeps a record of the fuel that it burns each day. " * 4
    for number, size in enumerate(sizes):
        pages, charts = map(int, size.split(","))
        word, story = docx.Document(), []
        for page in range(pages):
            if page < charts:
                picture = BytesIO()
                _chart(figsize=(6.3, 3.3), dpi=200).savefig(picture, format="png")
                word.add_picture(BytesIO(picture.getvalue()), docx.shared.Inches(6))
                story.append(Image(BytesIO(picture.getvalue()), 432, 226))
            for _ in range(9 if page < charts else 15):
                word.add_paragraph(text)
                story.append(Paragraph(text, style))
            word.add_page_break()
            story.append(PageBreak())
        word.save(f"{folder}/{number}.docx")
        SimpleDocTemplate(f"{folder}/{number}.pdf").build(story)


def read_csv(path):
    import csv
    import time

    start = time.perf_counter()
    with open(path, newline="") as stream:  # noqa: PTH123
        rows = csv.reader(stream)
        next(rows)
        table = [[row[0], *map(float, row[1:])] for row in rows]
    print(time.perf_counter() - start, len(table))


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
