"""How the inputs of a working are named, ordered and attributed in a document."""

import re
from collections.abc import Iterable

from seemp_studio.working.quantity import Quantity

UNCITED = "Declared by the submitter"
_LOGGED = ", from the log"


def input_title(quantity: Quantity) -> str:
    """An input's name as a phrase: “Main engine, test point 2: SFC”."""
    *whose, what = (quantity.name.label if quantity.name else "").removesuffix(_LOGGED).split(": ")
    what = what.replace(", each", " of each set")
    if not whose:
        return what[:1].upper() + what[1:]
    is_word = what[1:2].islower()
    return f"{', '.join(whose)}: {what[:1].lower() + what[1:] if is_word else what}"


def _is_logged(quantity: Quantity) -> bool:
    return quantity.name is not None and quantity.name.label.endswith(_LOGGED)


def input_source(quantity: Quantity) -> str:
    """Of an input that is cited to no paper."""
    if _is_logged(quantity):
        return "The ship's log"
    return quantity.name.clause if quantity.name and quantity.name.clause else UNCITED


def by_subject(inputs: Iterable[Quantity]) -> list[Quantity]:
    """The ship's particulars first, then each section's entries together, then the constants of the rules."""
    sections = ["ship"]

    def place(quantity: Quantity) -> tuple[bool, int, list[int]]:
        path = "operation" if _is_logged(quantity) else quantity.name.field if quantity.name else ""
        section = re.split(r"\.\d", path)[0] if re.search(r"\.\d", path) else path.rpartition(".")[0] or path
        if section not in sections:
            sections.append(section)
        return not path, sections.index(section), [int(row) for row in re.findall(r"\.(\d+)", path)]

    return sorted(inputs, key=place)
