"""The ship's speed in ballast. The EEXI does not use it; the owner and the pilot card do."""

from collections.abc import Callable

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.curve import read_curve
from seemp_studio.eexi.speed.evidence import curves, trial_entry, trial_point
from seemp_studio.eexi.speed.law import Basis
from seemp_studio.model.design import Comparison, CurveSource, Draught
from seemp_studio.working.quantity import THIRD, Quantity


def ballast_speed(basis: Basis) -> Callable[[Quantity], Quantity] | None:
    """Speed by power: the ballast curve, drawn through the ballast trial if there is one; else that trial's cubic."""
    speed: Quantity | None
    power: Quantity | None
    try:
        speed, power = trial_point(basis, trial_entry(basis, Draught.BALLAST))
    except RouteClosedError:
        speed = power = None
    for entry in curves(basis, Draught.BALLAST) or curves(basis, Draught.BALLAST, Comparison.WITH):
        try:
            curve = read_curve(entry)
        except RouteClosedError:
            continue
        if speed and power and entry.data.source is not CurveSource.SEA_TRIAL:
            model_over_trial = curve.power_at(speed) / power
            return lambda at: curve.speed_at(at * model_over_trial)
        return curve.speed_at
    return (lambda at: speed * (at / power) ** THIRD) if speed and power else None
