"""The index as a verifier finds it who recomputes it from the technical file's summary."""

from collections.abc import Iterator

from seemp_studio.eexi.index import Index
from seemp_studio.model.numbers import rounded
from seemp_studio.working import Check, thresholds
from seemp_studio.working.digits import named_operands, recomputed
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity

# The decimals that a figure may be quoted with, by its unit: those of IMO's sample file, then those printed here.
_QUOTED = {"kn": (2, 3), "kW": (0, 1), "g/kWh": (1, 2), "t": (0, 1), "GT": (0,), "": (4,)}
_INDEX_DECIMALS = (2, 3, 4)
_REACH = thresholds("index")["rounding_reach_share"]

_COMPLIES_ONLY_UNROUNDED = Check(
    "complies-only-unrounded",
    Severity.WARNING,
    "The ship complies unrounded ({attained:5} against {required:5}), but a verifier who recomputes from rounded "
    "figures can find {recomputed:5}. A slightly lower limit settles it.",
    "MARPOL Annex VI reg. 25.1",
)


def _parameters(step: Quantity) -> Iterator[Quantity]:
    """The figures of the summary: those that the formula and its terms in g/h are written in."""
    for operand in named_operands(step):
        if operand.name and operand.name.unit == "g/h":
            yield from _parameters(operand)
        else:
            yield operand


def worst_reading(index: Index) -> float:
    """The highest index that the rounded figures can give."""
    exact = {node: node.value for node in _parameters(index.value)}
    worst = dict(exact)
    for node in exact:
        if node.name and node.name.decimals is not None:
            quotes = [float(rounded(node.value, places)) for places in _QUOTED.get(node.name.unit, ())]
            worst[node] = max([node.value, *quotes], key=lambda quote: recomputed(index.value, exact | {node: quote}))
    return recomputed(index.value, worst)


def complies_as_printed(index: Index, required: Quantity) -> bool:
    """Whichever printed form of each figure is taken, the required value's too."""
    lowest = min(required.value, *(float(rounded(required.value, places)) for places in _INDEX_DECIMALS))
    return index.value.known and worst_reading(index) <= lowest


def too_close(index: Index, required: Quantity) -> list[Finding]:
    """For a ship that complies unrounded, but not from its rounded figures."""
    if not (1 - _REACH) * required.value < index.value.value <= required.value:
        return []
    worst = worst_reading(index)
    if worst <= required.value:
        return []
    return [
        _COMPLIES_ONLY_UNROUNDED.at(
            "limitation.kind", attained=index.value.value, required=required.value, recomputed=worst
        )
    ]
