"""A power law through scattered points, by least squares on the logarithms."""

from collections.abc import Sequence

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.model.numbers import figure
from seemp_studio.working.findings import warning
from seemp_studio.working.quantity import Quantity, exp, ln, total


class FittedCurve:
    """P = a V^b, held as the point that it passes through and its exponent."""

    def __init__(self, points: Sequence[tuple[Quantity, Quantity]], field: str, clause: str) -> None:
        if len({speed.value for speed, _ in points}) < 2:
            raise RouteClosedError("A curve needs runs at two or more speeds.", field, clause)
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
        if not 1 < self.exponent.value < 10:
            message = "These runs do not give a curve in which power rises steeply with speed."
            raise RouteClosedError(message, field, clause)

    def power_at(self, speed: Quantity) -> Quantity:
        return self.power * (speed / self.speed) ** self.exponent

    def speed_at(self, power: Quantity) -> Quantity:
        speed = self.speed * (power / self.power) ** (1 / self.exponent)
        low, high = (extreme(measured.value for _, measured in self.points) for extreme in (min, max))
        if power.known and not low <= power.value <= high:
            message = f"The measured curve is extrapolated; it runs from {figure(low, 0)} to {figure(high, 0)} kW."
            return speed.noting(warning(message, self.field, "IACS Rec. 172 4.2"))
        return speed
