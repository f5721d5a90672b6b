"""A power law through scattered points, by least squares on the logarithms."""

from collections.abc import Sequence

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.working import Check, thresholds
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, exp, ln, total

_RUNS_AT_ONE_SPEED = Check("runs-at-one-speed", Severity.ERROR, "A curve needs runs at two or more speeds.")
_RUNS_GIVE_NO_CURVE = Check(
    "runs-give-no-curve", Severity.ERROR, "These runs do not give a curve in which power rises steeply with speed."
)
FITTED_CURVE_EXTRAPOLATED = Check(
    "fitted-curve-extrapolated",
    Severity.WARNING,
    "The measured curve is extrapolated; it runs from {low:0} to {high:0} kW.",
    "IACS Rec. 172 4.2",
)


class FittedCurve:
    """P = a V^b, held as the point that it passes through and its exponent."""

    def __init__(self, points: Sequence[tuple[Quantity, Quantity]], field: str, clause: str) -> None:
        if len({speed.value for speed, _ in points}) < 2:
            raise RouteClosedError(_RUNS_AT_ONE_SPEED.at(field, clause=clause))
        self.points, self.field = points, field
        mean_speed, mean_power = (exp(total(map(ln, column)) / len(points)) for column in zip(*points, strict=True))
        self.speed = mean_speed.named("V_m", "Geometric mean speed", "kn", clause, 3)
        self.power = mean_power.named("P_m", "Geometric mean power", "kW", clause, 1)
        offsets = [(ln(speed / self.speed), ln(power / self.power)) for speed, power in points]
        covariance = total(across * up for across, up in offsets)
        covariance = covariance.named("S_VP", "Sum of products of the logarithms", "", clause, 6)
        variance = total(across**2 for across, _ in offsets)
        variance = variance.named("S_VV", "Sum of squares of the logarithms", "", clause, 6)
        self.exponent = (covariance / variance).named("b", "Exponent of the fitted curve", "", clause)
        flattest, steepest = thresholds("speed_routes")["fitted_exponent"]
        if not flattest < self.exponent.value < steepest:
            raise RouteClosedError(_RUNS_GIVE_NO_CURVE.at(field, clause=clause))

    def power_at(self, speed: Quantity) -> Quantity:
        return self.power * (speed / self.speed) ** self.exponent

    def speed_at(self, power: Quantity) -> Quantity:
        speed = self.speed * (power / self.power) ** (1 / self.exponent)
        low, high = (extreme(measured.value for _, measured in self.points) for extreme in (min, max))
        if power.known and not low <= power.value <= high:
            return speed.noting(FITTED_CURVE_EXTRAPOLATED.at(self.field, low=low, high=high))
        return speed
