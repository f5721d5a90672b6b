"""Questions and messages. Each waits for the user."""

from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from seemp_studio.files import settings_folder

CANCEL = "Cancel"
INFORMATION = QMessageBox.Icon.Information


def settings() -> QSettings:
    return QSettings(str(settings_folder() / "window.ini"), QSettings.Format.IniFormat)


def choose(parent: QWidget | None, text: str, *answers: str, icon: QMessageBox.Icon = QMessageBox.Icon.Question) -> str:
    """The first answer is the default, and the last is what Escape gives."""
    box = QMessageBox(icon, "SEEMP Studio", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    answer = next(
        (answer for answer, made in zip(answers, buttons, strict=True) if made is box.clickedButton()), answers[-1]
    )
    box.deleteLater()
    return answer


def complain(parent: QWidget | None, text: str) -> None:
    choose(parent, text, "OK", icon=QMessageBox.Icon.Warning)


def inform(parent: QWidget | None, text: str) -> None:
    choose(parent, text, "OK", icon=INFORMATION)


def _last_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = Path(str(settings().value("folder", documents)))
    return folder if folder.is_dir() else Path.home()


def _remembered(chosen: str, is_folder: bool = False) -> Path | None:
    if not chosen:
        return None
    settings().setValue("folder", chosen if is_folder else str(Path(chosen).parent))
    return Path(chosen)


def file_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    return _remembered(QFileDialog.getOpenFileName(parent, title, str(_last_folder()), f"{kinds};;All files (*)")[0])


def files_to_open(parent: QWidget, title: str, kinds: str) -> list[Path]:
    chosen = QFileDialog.getOpenFileNames(parent, title, str(_last_folder()), f"{kinds};;All files (*)")[0]
    return [path for name in chosen if (path := _remembered(name))]


def file_to_save(parent: QWidget, title: str, name: str, *kinds: tuple[str, str]) -> Path | None:
    """`kinds` are pairs of a description and a suffix."""
    filters = {f"{description} (*{suffix})": suffix for description, suffix in kinds}
    chosen, used = QFileDialog.getSaveFileName(parent, title, str(_last_folder() / name), ";;".join(filters))
    path = _remembered(chosen)
    if path is None or path.suffix.lower() in filters.values():
        return path
    # The dialog asked about overwriting the name without its suffix.
    path = path.with_name(path.name + filters.get(used, kinds[0][1]))
    return (
        path
        if not path.exists() or choose(parent, f"{path.name} exists. Replace it?", "Replace", CANCEL) != CANCEL
        else None
    )


def folder(parent: QWidget, title: str) -> Path | None:
    return _remembered(QFileDialog.getExistingDirectory(parent, title, str(_last_folder())), is_folder=True)
