"""SEEMP Studio for scripts. Nothing here starts Qt, and bad input raises `InputError` with a sentence that says why."""

import os
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

from seemp_studio.errors import InputError
from seemp_studio.files import read_file
from seemp_studio.model import pictures, storage
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment

__all__ = ["Assessment", "InputError", "Project", "assess", "export", "load", "save", "trace_curve"]

_AnyPath = str | os.PathLike[str]
_Pixel = Sequence[float]
_Mark = tuple[_Pixel, float]
# Close enough for straight lines between the points to stay on the curve.
_MOST_POINTS = 30
_FASTEST_KN = 60


def load(path: _AnyPath) -> Project:
    """A project file of this or any earlier release."""
    return storage.load(Path(path))


def save(project: Project, path: _AnyPath) -> None:
    """A file that is there already stays whole unless the new one is written whole."""
    storage.save(project, Path(path))


def assess(project: Project) -> Assessment:
    """The figures, findings and documents' states. Each is worked out when it is first asked for."""
    return Assessment(project)


def _names(given: str | Iterable[str], known: Iterable[str], what: str) -> list[str]:
    names = [given] if isinstance(given, str) else list(given)
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"There is no {what} “{unknown[0]}”. There are: {', '.join(known)}.")
    return names


def export(
    project: Project, folder: _AnyPath, documents: str | Iterable[str] = (), formats: str | Iterable[str] = ()
) -> list[Path]:
    """Write documents in the house style, named after the ship. By default, all that apply, in all their formats."""
    from seemp_studio.company import load_company
    from seemp_studio.documents import export as exporting
    from seemp_studio.fleet.members import safe_stem
    from seemp_studio.review.documents import DOCUMENTS

    wanted = _names(documents, DOCUMENTS, "document"), _names(formats, exporting.FORMATS, "format")
    jobs = exporting.jobs_for(assess(project), safe_stem(project.ship.name), *wanted)
    result = exporting.export(jobs, Path(folder), load_company().style)
    for remark in result.warnings:
        warnings.warn(remark, stacklevel=2)
    return result.paths


def trace_curve(
    picture_path: _AnyPath, x_marks: Sequence[_Mark], y_marks: Sequence[_Mark], on_curve: Sequence[_Pixel]
) -> list[tuple[float, float]]:
    """(speed, power) along the whole of the clicked curve, in rising order and in the units of the marks.

    An axis has two marks on its line, each ((x pixel, y pixel), value). `on_curve` is two or more pixels near the
    curve. A line that cannot be followed raises InputError.
    """
    from seemp_studio.papers.tracing.axes import Axes
    from seemp_studio.papers.tracing.curve import trace

    try:
        axes = [[((float(x), float(y)), float(value)) for (x, y), value in marks] for marks in (x_marks, y_marks)]
        (x_first, x_second), (y_first, y_second) = axes
        clicks = [(float(x), float(y)) for x, y in on_curve]
    except (TypeError, ValueError) as error:
        raise InputError("Each axis needs two marks, each ((x, y), value), and each click is (x, y).") from error
    speed, power = (x_first, x_second), (y_first, y_second)
    # Some yards plot speed upwards against power.
    if max(x_first[1], x_second[1]) > _FASTEST_KN >= max(y_first[1], y_second[1]):
        speed, power = power, speed
    path = Path(picture_path)
    with pictures.opened_picture(read_file(path, pictures.LIMIT_MB), path.name) as source:
        picture = pictures.on_white(source, path.name)
    traced = trace(picture, Axes(speed, power), clicks, _MOST_POINTS)
    if traced.remark:
        warnings.warn(traced.remark, stacklevel=2)
    return traced.points
