"""A speed-power curve: a power law between neighbouring points (IACS Rec. 172 4.2)."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.law import insist
from seemp_studio.model.design import Curve, InService, PowerKind, Trial
from seemp_studio.model.numbers import figure
from seemp_studio.working import Check, cached_property, phrase
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Severity
from seemp_studio.working.memo import same_objects
from seemp_studio.working.quantity import Quantity, ln, select

CLAUSE = "IACS Rec. 172 4.2"

_CURVE_OF_ONE_POINT = Check("curve-of-one-point", Severity.ERROR, "{curve} needs at least two points.", CLAUSE)
_CURVE_NOT_RISING = Check(
    "curve-not-rising", Severity.ERROR, "power must rise with speed, but does not between {slow} and {fast} kn.", CLAUSE
)
CURVE_EXTRAPOLATED = Check(
    "curve-extrapolated",
    Severity.WARNING,
    "{curve} is extrapolated to {wanted} {unit}; its points run from {low} to {high} {unit}.",
    CLAUSE,
)


class SpeedCurve:
    """Points of speed and power. `tag` tells this curve's symbols from those of another."""

    def __init__(self, points: Sequence[tuple[Quantity, Quantity]], title: str, tag: str, field: str) -> None:
        insist(*(value for point in points for value in point))
        distinct = {(speed.value, power.value): (speed, power) for speed, power in points}
        self.points = [distinct[key] for key in sorted(distinct)]
        self.title, self.tag, self.field = title, tag, field
        if len(self.points) < 2:
            raise RouteClosedError(_CURVE_OF_ONE_POINT.at(field, curve=phrase(title)))
        for (slow, low), (fast, high) in pairwise(self.points):
            if fast.value <= slow.value or high.value <= low.value:
                raise RouteClosedError(_CURVE_NOT_RISING.at(field, subject=title, slow=slow.text, fast=fast.text))
        self._exponents = [
            (ln(high / low) / ln(fast / slow)).named(
                f"b_{tag}{number}", f"{title}: exponent from {slow.text} to {fast.text} kn", "", CLAUSE
            )
            for number, ((slow, low), (fast, high)) in enumerate(pairwise(self.points), 1)
        ]

    @cached_property
    def _roots(self) -> list[Quantity]:
        return [1 / exponent for exponent in self._exponents]

    def speed_at(self, power: Quantity) -> Quantity:
        segments = [v * (power / p) ** root for (v, p), root in zip(self.points, self._roots, strict=False)]
        return self._read(power, [p for _, p in self.points], segments, "kW", 0)

    def power_at(self, speed: Quantity) -> Quantity:
        segments = [p * (speed / v) ** b for (v, p), b in zip(self.points, self._exponents, strict=False)]
        return self._read(speed, [v for v, _ in self.points], segments, "kn", 2)

    def _read(
        self, at: Quantity, points: list[Quantity], segments: list[Quantity], unit: str, decimals: int
    ) -> Quantity:
        value, places = select(at, points[1:-1], segments), [point.value for point in points]
        if at.known and not places[0] * (1 - 1e-9) <= at.value <= places[-1] * (1 + 1e-9):
            low, high, wanted = (figure(number, decimals) for number in (places[0], places[-1], at.value))
            # A calibrated curve has the field of the one that it is made from. A row's tag is only its number.
            derivation = self.tag if self.tag.isalpha() else ""
            doubt = CURVE_EXTRAPOLATED.at(
                self.field,
                curve=phrase(self.title),
                wanted=wanted,
                unit=unit,
                low=low,
                high=high,
                derivation=derivation,
            )
            return value.noting(doubt)
        return value

    def scaled(self, factor: Callable[[Quantity], Quantity], title: str, tag: str, clause: str) -> "SpeedCurve":
        """The curve with each power multiplied by a factor that depends on the speed."""
        points = [
            (
                speed,
                (power * factor(speed)).named(
                    f"P_{tag}{number}", f"{title}: power at {speed.text} kn", "kW", clause, 1
                ),
            )
            for number, (speed, power) in enumerate(self.points, 1)
        ]
        return SpeedCurve(points, title, tag, self.field)


def efficiency_of(entry: Entry[Curve | Trial | InService]) -> Quantity | None:
    """The stated kind of power over brake power. None where they are the same."""
    if isinstance(entry.data, InService):
        return entry.optional("efficiency", "η_G")
    return None if entry.data.power_kind is PowerKind.BRAKE else entry.number("efficiency", "η_B")


@same_objects
def _already_read(_: Curve) -> dict[tuple[str, str, str], SpeedCurve]:
    """Several routes read the same curve, and most edits leave it alone."""
    return {}


def read_curve(curve: Entry[Curve]) -> SpeedCurve:
    known, naming = _already_read(curve.data), (curve.path, curve.title, curve.index)
    if naming not in known:
        known[naming] = _read(curve)
    return known[naming]


def _read(curve: Entry[Curve]) -> SpeedCurve:
    field, tag = curve.field("points"), f"{curve.index}." if curve.index else ""
    points, efficiency = [], efficiency_of(curve)
    for row in entries(curve.data.points, field, f"{curve.title}, point"):
        row.index = tag + row.index
        power = row.number("power_kw", "P", curve.data.power_kind.label.lower() if efficiency else "power")
        if efficiency:
            power = row.step(power / efficiency, "P_B", "brake power", "kW", "MEPC.350(78) 2.2.1", 1)
        points.append((row.number("speed_kn", "V", "speed"), power))
    return SpeedCurve(points, curve.title, tag, field)
