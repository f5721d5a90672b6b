"""A number that remembers how it was calculated.

Formulas are written once over this type. The value, the typeset working, the spreadsheet formula and the limit
solver's bounds are all read from the expression it records. A missing input is a quantity with no value and a
finding, so one pass names everything that is missing.
"""

from __future__ import annotations

import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from seemp_studio.model.numbers import figure
from seemp_studio.working._checks import Check
from seemp_studio.working.findings import Finding, Severity

UNKNOWN = math.nan
# Far beyond any real figure, and small enough to print and plot.
_LARGEST = 1e18


class Name(NamedTuple):
    """How a quantity is presented. In a symbol, what follows `_` is a subscript."""

    symbol: str
    label: str
    unit: str = ""
    clause: str = ""
    decimals: int | None = None
    field: str = ""


# Every ship has the same steps, and finding a name is quicker than making it.
_name = lru_cache(maxsize=4096)(Name)


class Quantity:
    __slots__ = ("args", "edges", "limits", "name", "op", "own_findings", "value")

    def __init__(
        self,
        value: float,
        op: str = "constant",
        args: tuple[Quantity, ...] = (),
        name: Name | None = None,
        own_findings: tuple[Finding, ...] = (),
        limits: tuple[Quantity, ...] = (),
    ) -> None:
        self.value = value
        self.op = op
        self.args = args
        self.name = name
        self.own_findings = own_findings
        self.limits = limits
        self.edges: tuple[float, ...] = tuple([limit.value for limit in limits]) if limits else ()

    @property
    def known(self) -> bool:
        return self.value == self.value

    @property
    def number(self) -> float | None:
        return self.value if self.value == self.value else None

    @property
    def text(self) -> str:
        return figure(self.number, self.name.decimals if self.name else None)

    @property
    def operands(self) -> tuple[Quantity, ...]:
        """The arguments that the value rests on: of a selection, the selector and the option taken."""
        if self.op != "select":
            return self.args
        selector = self.args[0]
        return (selector, self.args[1 + bisect_right(self.edges, selector.value)]) if selector.known else (selector,)

    @property
    def findings(self) -> tuple[Finding, ...]:
        found: list[Finding] = []
        _gather(self, found, set())
        return tuple(dict.fromkeys(found))

    def named(self, symbol: str, label: str, unit: str = "", clause: str = "", decimals: int = 4) -> Quantity:
        """Make this a step of the working."""
        return Quantity(self.value, "step", (self,), _name(symbol, label, unit, clause, decimals))

    def noting(self, *findings: Finding) -> Quantity:
        return Quantity(self.value, "same", (self,), own_findings=findings) if findings else self

    def __add__(self, other: Operand) -> Quantity:
        return _apply("+", self, other)

    def __radd__(self, other: float) -> Quantity:
        return _apply("+", other, self)

    def __sub__(self, other: Operand) -> Quantity:
        return _apply("-", self, other)

    def __rsub__(self, other: float) -> Quantity:
        return _apply("-", other, self)

    def __mul__(self, other: Operand) -> Quantity:
        return _apply("*", self, other)

    def __rmul__(self, other: float) -> Quantity:
        return _apply("*", other, self)

    def __truediv__(self, other: Operand) -> Quantity:
        return _apply("/", self, other)

    def __rtruediv__(self, other: float) -> Quantity:
        return _apply("/", other, self)

    def __pow__(self, other: Operand) -> Quantity:
        return _apply("^", self, other)

    def __repr__(self) -> str:
        return f"<{self.name.symbol if self.name else self.op} {self.value}>"


Operand = Quantity | float

_BINARY: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "min": min,
    "max": max,
}
_NO_RESULT = Check(
    "no-result",
    Severity.ERROR,
    "These figures give no result: a step divides by zero or overflows. Look for a wrong unit.",
)
_IMPOSSIBLE = (_NO_RESULT.at(),)


def constant(value: Operand) -> Quantity:
    return value if isinstance(value, Quantity) else Quantity(value)


def _apply(op: str, left: Operand, right: Operand) -> Quantity:
    first = left if isinstance(left, Quantity) else Quantity(left)
    second = right if isinstance(right, Quantity) else Quantity(right)
    a, b = first.value, second.value
    if a != a or b != b:
        return Quantity(UNKNOWN, op, (first, second))
    try:
        value = _BINARY[op](a, b)
    except (ArithmeticError, ValueError):
        value = UNKNOWN
    if -_LARGEST < value < _LARGEST:
        return Quantity(value, op, (first, second))
    return Quantity(UNKNOWN, op, (first, second), own_findings=_IMPOSSIBLE)


def applied(op: str, left: Operand, right: Operand) -> Quantity:
    """One of the binary operations, by the name that a quantity records."""
    return _apply(op, left, right)


def given(
    value: float, symbol: str, label: str, unit: str = "", clause: str = "", decimals: int | None = None
) -> Quantity:
    """A figure from the rules, or one summed outside the working."""
    return Quantity(value, "input", (), _name(symbol, label, unit, clause, decimals))


def unknown(*findings: Finding) -> Quantity:
    return Quantity(UNKNOWN, own_findings=findings)


def ratio(numerator: int, denominator: int) -> Quantity:
    """An exact fraction such as the exponent 1/3."""
    return _apply("/", numerator, denominator)


THIRD = ratio(1, 3)


def least(first: Operand, second: Operand) -> Quantity:
    return _apply("min", first, second)


def greatest(first: Operand, second: Operand) -> Quantity:
    return _apply("max", first, second)


def ln(argument: Quantity) -> Quantity:
    if argument.value > 0:
        return Quantity(math.log(argument.value), "ln", (argument,))
    return Quantity(UNKNOWN, "ln", (argument,), own_findings=_IMPOSSIBLE if argument.known else ())


def exp(argument: Quantity) -> Quantity:
    if argument.value < math.log(_LARGEST):
        return Quantity(math.exp(argument.value), "exp", (argument,))
    return Quantity(UNKNOWN, "exp", (argument,), own_findings=_IMPOSSIBLE if argument.known else ())


def total(terms: Iterable[Operand]) -> Quantity:
    return _fold("+", list(terms), 0)


def product(terms: Iterable[Operand]) -> Quantity:
    return _fold("*", list(terms), 1)


def _fold(op: str, terms: list[Operand], empty: float) -> Quantity:
    if len(terms) > 32:
        # Halving keeps a long sum shallow enough for the recursive readers.
        middle = len(terms) // 2
        return _apply(op, _fold(op, terms[:middle], empty), _fold(op, terms[middle:], empty))
    result = constant(terms[0] if terms else empty)
    for term in terms[1:]:
        result = _apply(op, result, term)
    return result


def weighted_mean(values: Sequence[Quantity], weights: Sequence[Quantity]) -> Quantity:
    if len(values) == 1:
        return values[0]
    return total(weight * value for weight, value in zip(weights, values, strict=True)) / total(weights)


def select(selector: Quantity, edges: Sequence[Operand], options: Sequence[Operand]) -> Quantity:
    """The option for the band that the selector lies in. Each edge belongs to the band above it."""
    selection = Quantity(UNKNOWN, "select", (selector, *map(constant, options)), limits=tuple(map(constant, edges)))
    if selector.known:
        selection.value = selection.operands[1].value
    return selection


def up_to(selector: Quantity, edge: float, within: Operand, beyond: Operand) -> Quantity:
    """A choice between two bands in which the edge belongs to the lower one."""
    return select(edge - selector, [0], [beyond, within])


def positive(quantity: Quantity, otherwise: Finding | Callable[[], Finding]) -> Quantity:
    """The quantity where it is above zero; elsewhere there is no result. A function puts off making the finding."""
    if quantity.value <= 0:
        finding = otherwise() if callable(otherwise) else otherwise
        return Quantity(UNKNOWN, "positive", (quantity,), own_findings=(finding,))
    return Quantity(quantity.value, "positive", (quantity,))


def _gather(node: Quantity, found: list[Finding], seen: set[Quantity]) -> None:
    for operand in node.operands if node.limits else node.args:
        if (operand.args or operand.own_findings) and operand not in seen:
            seen.add(operand)
            _gather(operand, found, seen)
    found += node.own_findings


def walk(roots: Iterable[Quantity]) -> Iterator[Quantity]:
    """Everything that the roots rest on, each once, operands before results."""
    seen: set[Quantity] = set()
    stack = [(root, False) for root in reversed(list(roots))]
    while stack:
        node, expanded = stack.pop()
        if expanded:
            yield node
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            if node.args:
                stack.extend([(operand, False) for operand in reversed(node.operands)])


def working(*roots: Quantity) -> list[Quantity]:
    """The named inputs and steps behind the roots, in the order of calculation."""
    unique = {(node.name, repr(node.value)): node for node in walk(roots) if node.name}
    return list(unique.values())
