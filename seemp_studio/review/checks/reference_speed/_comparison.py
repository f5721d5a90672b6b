"""Speeds, curves and trials against each other, against the engines and against similar ships."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import median

from seemp_studio.eexi.speed.loading import depth_ratio, same_loading
from seemp_studio.eexi.speed.shape import exponent, speed_on
from seemp_studio.model.design import Comparison, CurveSource, Draught
from seemp_studio.model.numbers import figure
from seemp_studio.model.ship import Propulsion, ShipType
from seemp_studio.review.checks.reference_speed._entries import check_entries
from seemp_studio.review.checks.reference_speed._evidence import Evidence, all_evidence
from seemp_studio.review.figures import Figures
from seemp_studio.rules import rule
from seemp_studio.working.findings import Finding, warning

_CALIBRATION = "IACS Rec. 172 4.4"
_HP_KW = 0.7355
_OVERLOAD = 1.1
# A model test runs a little beyond MCR, and a curve that stops far below it is of something else.
_CURVE_TOP = (0.45, 1.9)
_BEYOND_THE_ENGINES = 1.2
_COPIED = 0.002
# Around the Admiralty formula's power ratio between two loaded draughts, and ballast over loaded power.
_DRAUGHT_SPREAD, _LEAST_IN_BALLAST = 1.18, 0.45


def check_speed(figures: Figures) -> Iterator[Finding]:
    if not (figures.eexi or figures.eedi):
        return
    used, evidence = _in_use(figures), all_evidence(figures)
    yield from check_entries(figures, used)
    for one in evidence:
        yield from _against_engines(figures, one) or _against_fleet(figures, one)
        yield from _steepness(one)
    for one, other in combinations(evidence, 2):
        # A finding reaches a technical file through the entries that its Vref rests on.
        field = other.field if other.path in used and one.path not in used else one.field
        if _comparable(one, other) and (message := _disagreement(one, other)):
            yield warning(_sentence(message), field, _CALIBRATION)
    yield from _scatter(evidence)


def _in_use(figures: Figures) -> set[str]:
    chosen = figures.eexi.chosen if figures.eexi else None
    return {*(chosen.law.sources if chosen else ()), *(("eedi", *figures.eedi.law.sources) if figures.eedi else ())}


def _sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def _percent(ratio: float) -> str:
    return f"{figure(100 * abs(ratio - 1), 1)} % {'more' if ratio > 1 else 'less'}"


def _installed_kw(figures: Figures) -> float | None:
    result = figures.eexi or figures.eedi
    assert result is not None
    installed = result.plant.movers.installed.number
    motors = sum((motor.count or 1) * (motor.consumption_kw or 0) for motor in figures.project.shaft_motors)
    return installed + motors if installed else None


def _against_engines(figures: Figures, one: Evidence) -> list[Finding]:
    installed, top = _installed_kw(figures), max(spot.power for spot in one.points)
    if installed is None:
        return []
    start = f"{_sentence(one.name)} reaches {figure(top, 0)} kW, and the ship has {figure(installed, 0)} kW."
    if top > installed * (_CURVE_TOP[1] if one.curve else _OVERLOAD):
        cause = "It may be in horsepower" if top * _HP_KW <= installed * _OVERLOAD else "Look for an extra digit"
        return [warning(f"{start} {cause}, or the engines' count or rating may be too low.", one.field)]
    if one.curve and top < installed * _CURVE_TOP[0] and not figures.project.limitation.fitted:
        return [warning(f"{start} Look for the power of one shaft of two, or for effective power.", one.field)]
    return []


def _against_fleet(figures: Figures, one: Evidence) -> list[Finding]:
    ship, table, limits = figures.project.ship, rule("speed_statistics"), rule("speed_plausibility")
    size = ship.gt if ship.ship_type is ShipType.CRUISE_PASSENGER else ship.dwt
    if ship.ship_type is None or ship.ship_type not in table or size is None or ship.high_speed:
        return []
    row = table[ship.ship_type]
    mean_speed = row["a"] * min(size, row.get("speed_cap", size)) ** row["c"]
    mean_power = rule("main_power")["share"] * row["d"] * min(size, row.get("power_cap", size)) ** row["f"]
    near = rule("main_power")["share"] * (_installed_kw(figures) or mean_power)
    spot = min(one.points, key=lambda spot: abs(spot.power - near))
    usual = mean_speed * math.cbrt(spot.power / mean_power)
    is_full = ship.ship_type in limits["full_hulls"] and size >= limits["small_ship_dwt"]
    low, high = limits["full_hull_speed" if is_full and ship.propulsion is Propulsion.DIESEL else "other_speed"]
    if one.loading.draught is Draught.BALLAST:
        high *= limits["ballast_gain"]
    elif one.loading.dwt and ship.dwt and ship.ship_type is not ShipType.CONTAINERSHIP:
        high *= min(max(ship.dwt / one.loading.dwt, 1) ** (2 / 9), limits["ballast_gain"])
    installed = _installed_kw(figures)
    if installed and one.points[-1].power > _BEYOND_THE_ENGINES * installed:
        low = limits["slow_in_horsepower"]
    if low <= spot.speed / usual <= high:
        return []
    cause = (
        "Look for a ballast condition, the power of one engine or shaft alone, or a slip in the speed."
        if spot.speed > usual
        else "Look for horsepower in place of kW, a sea margin left in, or a slip in the speed."
    )
    message = (
        f"{_sentence(one.name)} gives {figure(spot.speed, 2)} kn at {figure(spot.power, 0)} kW. Ships of this type and "
        f"size make about {figure(usual, 1)} kn on that power. {cause}"
    )
    return [warning(message, one.field, table.clause)]


def _steepness(one: Evidence) -> Iterator[Finding]:
    slowest, fastest = one.points[0], one.points[-1]
    if fastest.speed < 1.03 * slowest.speed or fastest.power <= slowest.power:
        return
    slope, (low, high) = exponent(slowest, fastest), rule("speed_plausibility")["exponent"]
    if not low <= slope <= high:
        message = (
            f"In {one.name} the power rises with speed to the exponent {figure(slope, 1)}; a ship's lies near 3 to 4. "
            "Look for resistance or shaft speed in place of power, or for columns out of step."
        )
        yield warning(message, one.field, "IACS Rec. 172 4.2")


def _comparable(one: Evidence, other: Evidence) -> bool:
    """A pair of comparative tests belongs together; either alone may be of another model or scale."""
    if Comparison.NONE not in (one.comparison, other.comparison):
        return one.comparison is other.comparison or same_loading(one.loading, other.loading)
    return Comparison.WITH not in (one.comparison, other.comparison)


def _disagreement(one: Evidence, other: Evidence) -> str:
    ratio = one.ratio(other)
    if ratio is None:
        return ""
    if not same_loading(one.loading, other.loading):
        return _out_of_order(one, other, ratio)
    if Comparison.WITH in (one.comparison, other.comparison) and one.comparison is not other.comparison:
        return _device(one, other, ratio) if one.comparison is Comparison.WITH else _device(other, one, 1 / ratio)
    limits = rule("speed_plausibility")
    if one.curve is None and one.measured is None and other.is_curve:
        return _stated_against_curve(one, other)
    low, high = limits["ratio"]
    if low <= ratio <= high or (ratio > high and one.path == "speed.in_service" and ratio < high**2):
        return ""
    cause = (
        "Look for a lighter draught, a current left in, delivered power entered as brake power, or a slip."
        if ratio < 1
        else "Look for a sea margin or weather left in, a deeper draught, horsepower, or a slip."
    )
    return (
        f"{one.name} needs {_percent(ratio)} power than {other.name} at the same draught and speed "
        f"(ratio {figure(ratio, 3)}; {low} to {high} is usual). {cause}"
    )


def _stated_against_curve(one: Evidence, curve: Evidence) -> str:
    """A trial may have moved the approved speed off a model curve, but not off an approved or measured one."""
    assert curve.curve is not None
    spot, limits = one.points[0], rule("speed_plausibility")
    read = speed_on(curve.points, spot.power)
    is_final = curve.curve.source in (CurveSource.APPROVED, CurveSource.SEA_TRIAL)
    if abs(spot.speed / read - 1) <= limits["stated_speed_share"] / (2 if is_final else 1):
        return ""
    return (
        f"{one.name} is {figure(spot.speed, 2)} kn at {figure(spot.power, 0)} kW, but {curve.name} gives "
        f"{figure(read, 2)} kn there. Look for the speed of another power or draught, or for a slip."
    )


def _device(fitted: Evidence, plain: Evidence, ratio: float) -> str:
    most = rule("speed_plausibility")["most_saving_pct"]
    if ratio >= 1:
        return f"{fitted.name}, with the device, needs no less power than {plain.name} without it. They may be swapped."
    if 100 * (1 - ratio) > most:
        return f"with the device, {fitted.name} needs {_percent(ratio)} power. Few devices save over {most} %."
    return ""


def _out_of_order(one: Evidence, other: Evidence, ratio: float) -> str:
    """The deeper ship needs the more power, by about the Admiralty formula."""
    depth, ballast = depth_ratio(one.loading, other.loading), Draught.BALLAST
    in_ballast = (one.loading.draught is ballast) != (other.loading.draught is ballast)
    if not in_ballast and depth is None:
        return ""
    is_lighter = one.loading.draught is ballast if in_ballast else (depth or 1) < 1
    light, deep, share = (one, other, ratio) if is_lighter else (other, one, 1 / ratio)
    both_curves = bool(one.curve and other.curve)
    names = f"{light.name} ({light.loading.words})", f"{deep.name} ({deep.loading.words})"
    if both_curves and abs(share - 1) < _COPIED:
        return f"{names[0]} and {names[1]} are the same curve. One was probably copied and not changed."
    # Curves of one test series are exact against each other; a trial carries its own scatter.
    if share > (1.01 if both_curves else 1.05):
        return (
            f"{names[0]} needs {_percent(share)} power than {names[1]} at the same speed, though it is the lighter. "
            "Their draughts may be swapped."
        )
    expected = min(depth or 1, 1 / (depth or 1)) ** (2 / 3)
    if share < (_LEAST_IN_BALLAST if in_ballast else expected / _DRAUGHT_SPREAD):
        return (
            f"{names[0]} needs {_percent(share)} power than {names[1]} at the same speed, which is more than the "
            "draught explains. Look for a wrong condition or unit."
        )
    return ""


def _scatter(evidence: Sequence[Evidence]) -> Iterator[Finding]:
    """One setting of a trial against the others, each measured by the curve at its draught."""
    for trial in evidence:
        prediction = trial.measured.prediction if trial.measured else None
        curve = next((one for one in evidence if prediction and one.path == prediction.path and one.is_curve), None)
        ratios = trial.ratios(curve) if curve else {}
        if curve is None or len(ratios) < 3:
            continue
        usual = median(ratios.values())
        for spot, ratio in ratios.items():
            if abs(ratio / usual - 1) > rule("speed_plausibility")["ratio_scatter"]:
                message = (
                    f"At {figure(spot.speed, 2)} kn {trial.name} has a ratio of {figure(ratio, 3)} to {curve.name}, "
                    f"against {figure(usual, 3)} at the other settings. Check this speed and its power."
                )
                yield warning(message, trial.cells[spot.row], _CALIBRATION)
