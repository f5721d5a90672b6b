"""From text that is selected in a paper to an entry."""

import re
from collections.abc import Sequence

from seemp_studio.errors import InputError
from seemp_studio.model import paths
from seemp_studio.model.fields import Kind, Spec
from seemp_studio.model.numbers import narrow, readings
from seemp_studio.model.project import Project
from seemp_studio.model.values import NUMERIC, Notation, enter, parse
from seemp_studio.papers.reader import Word
from seemp_studio.tables.files import decimal_marks
from seemp_studio.tables.lists import family_of, read_heading

# A number that is no part of a name such as 6S50MC, with whatever follows it up to the next space.
_NUMBER = re.compile(
    r"(?<![\w.,])([-−]?(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)|\d+)(?:[.,]\d+)*)(?!\d|[A-Za-z]\d\d)\s?([^\s\d,;]\S*)?"
)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]{1,12})[)\]]")
# No paper gives these to three decimals, so 5,700 and 5.700 are both thousands.
_IN_WHOLE_UNITS = ("kW", "kVA", "kJ/kg", "rpm")
_TIMES = re.compile(r"(?<=[\dW])[x×@](?=\d)")


def _unit(text: str) -> str:
    return read_heading(f"figure ({text.strip('()[].,;:')})").unit


def unit_beside(words: Sequence[Word], chosen: Sequence[Word]) -> str:
    """The unit printed right after the chosen words, or else in brackets before them on their line."""
    last = chosen[-1].box
    line = [word for word in words if word.box.top <= (last.top + last.bottom) / 2 <= word.box.bottom]
    after = min((word for word in line if word.box.left > last.left), key=lambda word: word.box.left, default=None)
    if after and after.box.left - last.right < 0.1 and _unit(after.text):
        return after.text
    before = " ".join(word.text for word in line if word.box.left < last.left)
    return next((inside for inside in reversed(_BRACKETED.findall(before)) if _unit(inside)), "")


def decimal_mark_of(words: Sequence[Word]) -> str | None:
    """The one that a page's figures prove. A heading's number, such as 2.1, proves nothing."""
    marks = decimal_marks(word.text for word in words if not re.fullmatch(r"\d\.\d{1,2}", word.text))
    return marks.pop() if len(marks) == 1 else None


def _scale(unit: str, spec: Spec) -> float | None:
    """None if the unit is that of another kind of figure."""
    known = _unit(unit)
    if not known or known == _unit(spec.unit):
        return 1.0
    if spec.kind is Kind.FRACTION:
        return 0.01 if known == "%" else None
    if family_of(known) == spec.unit:
        return read_heading(f"figure ({known})").scale_to(spec.unit)
    return None if _unit(spec.unit) else 1.0


def _number(text: str, spec: Spec, beside: str, mark: str | None) -> tuple[str, Notation, str]:
    found = _NUMBER.findall(_TIMES.sub(" x ", narrow(text)))
    if not found:
        raise InputError(f"“{text[:40]}” is not a number.")
    if len(found) > 1:
        # “9,480 kW x 127 rpm” holds one figure for each of two fields.
        found = [(number, unit) for number, unit in found if _unit(unit) and _scale(unit, spec)]
        if len(found) != 1:
            raise InputError("Several numbers are selected. Select one.")
    number, unit = found[0]
    unit = unit if _unit(unit) else beside
    scale = _scale(unit, spec)
    if scale is None:
        wanted = f"“{spec.label}” is in {spec.unit}" if spec.unit else f"“{spec.label}” has no unit"
        raise InputError(f"{number} is in {unit.strip('().,')}, but {wanted}. Convert it, type it, and cite the place.")
    if scale < 10 and spec.unit in _IN_WHOLE_UNITS and len(set((ways := readings(number)).values())) > 1:
        mark = max(ways, key=ways.__getitem__)
    return number, Notation(mark, scale=scale), "" if scale == 1 else f"converted from {number} {unit.strip('().,')}"


def filled(project: Project, path: str, text: str, beside: str = "", mark: str | None = None) -> tuple[Project, str]:
    """The project with the text entered, and how it was converted, if it was. What does not fit is refused."""
    spec, notation, converted = paths.spec_at(project, path), Notation(), ""
    text = " ".join(text.split())
    if spec.kind in NUMERIC:
        text, notation, converted = _number(text, spec, beside, mark)
    elif spec.kind is not Kind.PROSE:
        text = text.strip(" ,;:")
    parse(spec, text, notation)
    holder, name = paths.split(path)
    changed = enter(paths.get(project, holder), name, text, notation)
    return (paths.put(project, holder, changed) if holder else changed), converted
