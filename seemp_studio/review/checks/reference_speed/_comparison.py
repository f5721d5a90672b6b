"""Speeds, curves and trials against each other, against the engines and against similar ships."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import median

from seemp_studio.eexi.speed.loading import depth_ratio, same_loading
from seemp_studio.eexi.speed.shape import exponent, speed_on
from seemp_studio.model.design import Comparison, CurveSource, Draught
from seemp_studio.model.ship import Propulsion, ShipType
from seemp_studio.review.checks.reference_speed._entries import check_entries
from seemp_studio.review.checks.reference_speed._evidence import Evidence, all_evidence
from seemp_studio.review.checks.usual import HORSEPOWER_KW
from seemp_studio.review.figures import Figures
from seemp_studio.rules import rule
from seemp_studio.working import Check, Phrase, advice, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("reference_speed")
_CALIBRATION = "IACS Rec. 172 4.4"

_SPEED_DATA_ABOVE_ENGINES = Check(
    "speed-data-above-engines",
    Severity.WARNING,
    "{source} reaches {power:0} kW, and the ship has {installed:0} kW. "
    "[[{cause}, or the engines' count or rating may be too low.]]",
)
_CURVE_FAR_BELOW_ENGINES = Check(
    "curve-far-below-engines",
    Severity.WARNING,
    "{source} reaches {power:0} kW, and the ship has {installed:0} kW. "
    "[[Look for the power of one shaft of two, or for effective power.]]",
)
_SPEED_UNUSUAL = Check(
    "speed-unusual",
    Severity.WARNING,
    "{source} gives {speed:2} kn at {power:0} kW. Ships of this type and size make about {usual:1} kn on that power. "
    "{cause}",
)
_CURVE_EXPONENT_UNUSUAL = Check(
    "curve-exponent-unusual",
    Severity.WARNING,
    "In {source} the power rises with speed to the exponent {exponent:1}; a ship's lies near 3 to 4. "
    "[[Look for resistance or shaft speed in place of power, or for columns out of step.]]",
    "IACS Rec. 172 4.2",
)
_SPEED_DATA_DISAGREE = Check(
    "speed-data-disagree",
    Severity.WARNING,
    "{source} needs {more_or_less} power than {other} at the same draught and speed (ratio {ratio:3}; {low} to {high} "
    "is usual). {cause}",
    _CALIBRATION,
)
_STATED_SPEED_OFF_CURVE = Check(
    "stated-speed-off-curve",
    Severity.WARNING,
    "{source} is {speed:2} kn at {power:0} kW, but {curve} gives {curve_speed:2} kn there. "
    "[[Look for the speed of another power or draught, or for a slip.]]",
    _CALIBRATION,
)
_DEVICE_SAVES_NOTHING = Check(
    "device-saves-nothing",
    Severity.WARNING,
    "{fitted}, with the device, needs no less power than {plain} without it. They may be swapped.",
    _CALIBRATION,
)
_DEVICE_TEST_SAVING_TOO_HIGH = Check(
    "device-test-saving-too-high",
    Severity.WARNING,
    "With the device, {fitted} needs {saving:1} % less power. Few devices save over {most} %.",
    _CALIBRATION,
)
_CURVE_COPIED = Check(
    "curve-copied",
    Severity.WARNING,
    "{lighter} and {deeper} are the same curve. One was probably copied and not changed.",
    _CALIBRATION,
)
_LIGHTER_DRAUGHT_NEEDS_MORE_POWER = Check(
    "lighter-draught-needs-more-power",
    Severity.WARNING,
    "{lighter} needs {more} power than {deeper} at the same speed, though it is the lighter. Their draughts may be "
    "swapped.",
    _CALIBRATION,
)
_DRAUGHT_EFFECT_TOO_LARGE = Check(
    "draught-effect-too-large",
    Severity.WARNING,
    "{lighter} needs {less} power than {deeper} at the same speed, which is more than the draught explains. "
    "[[Look for a wrong condition or unit.]]",
    _CALIBRATION,
)
_TRIAL_SETTING_SCATTERS = Check(
    "trial-setting-scatters",
    Severity.WARNING,
    "At {speed:2} kn {trial} has a ratio of {ratio:3} to {curve}, against {usual:3} at the other settings. "
    "[[Check this speed and its power.]]",
    _CALIBRATION,
)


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
        if _comparable(one, other):
            yield from _disagreement(one, other, field)
    yield from _scatter(evidence)


def _in_use(figures: Figures) -> set[str]:
    chosen = figures.eexi.chosen if figures.eexi else None
    return {*(chosen.law.sources if chosen else ()), *(("eedi", *figures.eedi.law.sources) if figures.eedi else ())}


def _percent(ratio: float) -> Phrase:
    return phrase("{percent:1} % more" if ratio > 1 else "{percent:1} % less", percent=100 * abs(ratio - 1))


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
    if top > installed * (
        _LIMITS["curve_end_share_of_installed"][1] if one.curve else _LIMITS["most_trial_share_of_installed"]
    ):
        cause = (
            "It may be in horsepower"
            if top * HORSEPOWER_KW <= installed * _LIMITS["most_trial_share_of_installed"]
            else "Look for an extra digit"
        )
        return [
            _SPEED_DATA_ABOVE_ENGINES.at(
                one.field, source=one.opening, power=top, installed=installed, cause=phrase(cause)
            )
        ]
    stops_short = top < installed * _LIMITS["curve_end_share_of_installed"][0]
    if one.curve and stops_short and not figures.project.limitation.fitted:
        return [_CURVE_FAR_BELOW_ENGINES.at(one.field, source=one.opening, power=top, installed=installed)]
    return []


def _against_fleet(figures: Figures, one: Evidence) -> list[Finding]:
    ship, table = figures.project.ship, rule("speed_statistics")
    size = ship.gt if ship.ship_type is ShipType.CRUISE_PASSENGER else ship.dwt
    if ship.ship_type is None or ship.ship_type not in table or size is None or ship.high_speed:
        return []
    row = table[ship.ship_type]
    mean_speed = row["a"] * min(size, row.get("speed_cap", size)) ** row["c"]
    mean_power = rule("main_power")["share"] * row["d"] * min(size, row.get("power_cap", size)) ** row["f"]
    near = rule("main_power")["share"] * (_installed_kw(figures) or mean_power)
    spot = min(one.points, key=lambda spot: abs(spot.power - near))
    usual = mean_speed * math.cbrt(spot.power / mean_power)
    is_full = ship.ship_type in _LIMITS["full_hull_types"] and size >= _LIMITS["small_ship_dwt"]
    is_typical = is_full and ship.propulsion is Propulsion.DIESEL
    low, high = _LIMITS["full_hull_speed_over_mean" if is_typical else "other_speed_over_mean"]
    if one.loading.draught is Draught.BALLAST:
        high *= _LIMITS["ballast_speed_gain_ratio"]
    elif one.loading.dwt and ship.dwt and ship.ship_type is not ShipType.CONTAINERSHIP:
        high *= min(max(ship.dwt / one.loading.dwt, 1) ** (2 / 9), _LIMITS["ballast_speed_gain_ratio"])
    installed = _installed_kw(figures)
    if installed and one.points[-1].power > _LIMITS["power_well_above_installed_ratio"] * installed:
        low = _LIMITS["least_speed_over_mean_if_power_high"]
    if low <= spot.speed / usual <= high:
        return []
    cause = (
        advice("Look for a ballast condition, the power of one engine or shaft alone, or a slip in the speed.")
        if spot.speed > usual
        else advice("Look for horsepower in place of kW, a sea margin left in, or a slip in the speed.")
    )
    return [
        _SPEED_UNUSUAL.at(
            one.field,
            clause=table.clause,
            source=one.opening,
            speed=spot.speed,
            power=spot.power,
            usual=usual,
            cause=phrase(cause),
        )
    ]


def _steepness(one: Evidence) -> Iterator[Finding]:
    slowest, fastest = one.points[0], one.points[-1]
    if fastest.speed < _LIMITS["least_speed_span_ratio"] * slowest.speed or fastest.power <= slowest.power:
        return
    slope, (low, high) = exponent(slowest, fastest), _LIMITS["curve_exponent"]
    if not low <= slope <= high:
        yield _CURVE_EXPONENT_UNUSUAL.at(one.field, source=one.called, exponent=slope)


def _comparable(one: Evidence, other: Evidence) -> bool:
    """A pair of comparative tests belongs together; either alone may be of another model or scale."""
    if Comparison.NONE not in (one.comparison, other.comparison):
        return one.comparison is other.comparison or same_loading(one.loading, other.loading)
    return Comparison.WITH not in (one.comparison, other.comparison)


def _disagreement(one: Evidence, other: Evidence, field: str) -> Iterator[Finding]:
    ratio = one.ratio(other)
    if ratio is None:
        return
    if not same_loading(one.loading, other.loading):
        yield from _out_of_order(one, other, ratio, field)
    elif one.comparison is Comparison.WITH and other.comparison is not Comparison.WITH:
        yield from _device(one, other, ratio, field)
    elif other.comparison is Comparison.WITH and one.comparison is not Comparison.WITH:
        yield from _device(other, one, 1 / ratio, field)
    elif one.curve is None and one.measured is None and other.is_curve:
        yield from _stated_against_curve(one, other, field)
    else:
        yield from _at_same_draught(one, other, ratio, field)


def _at_same_draught(one: Evidence, other: Evidence, ratio: float, field: str) -> Iterator[Finding]:
    low, high = _LIMITS["power_ratio_at_same_draught"]
    may_be_fouling = one.path == "speed.in_service" and high < ratio < high**2
    if low <= ratio <= high or may_be_fouling:
        return
    cause = (
        advice("Look for a lighter draught, a current left in, delivered power entered as brake power, or a slip.")
        if ratio < 1
        else advice("Look for a sea margin or weather left in, a deeper draught, horsepower, or a slip.")
    )
    yield _SPEED_DATA_DISAGREE.at(
        field,
        source=one.opening,
        more_or_less=_percent(ratio),
        other=other.called,
        ratio=ratio,
        low=low,
        high=high,
        cause=phrase(cause),
        compared=(one.marks, other.marks),
    )


def _stated_against_curve(one: Evidence, curve: Evidence, field: str) -> Iterator[Finding]:
    """A trial may have moved the approved speed off a model curve, but not off an approved or measured one."""
    assert curve.curve is not None
    spot = one.points[0]
    read = speed_on(curve.points, spot.power)
    is_final = curve.curve.source in (CurveSource.APPROVED, CurveSource.SEA_TRIAL)
    if abs(spot.speed / read - 1) > _LIMITS["stated_speed_tolerance_share"] / (2 if is_final else 1):
        yield _STATED_SPEED_OFF_CURVE.at(
            field,
            source=one.opening,
            speed=spot.speed,
            power=spot.power,
            curve=curve.called,
            curve_speed=read,
            compared=(one.marks, curve.marks),
        )


def _device(fitted: Evidence, plain: Evidence, ratio: float, field: str) -> Iterator[Finding]:
    most, compared = _LIMITS["most_device_saving_pct"], (fitted.marks, plain.marks)
    if ratio >= 1:
        yield _DEVICE_SAVES_NOTHING.at(field, fitted=fitted.opening, plain=plain.called, compared=compared)
    elif (saving := 100 * (1 - ratio)) > most:
        yield _DEVICE_TEST_SAVING_TOO_HIGH.at(field, fitted=fitted.called, saving=saving, most=most, compared=compared)


def _out_of_order(one: Evidence, other: Evidence, ratio: float, field: str) -> Iterator[Finding]:
    """The deeper ship needs the more power, by about the Admiralty formula."""
    depth, ballast = depth_ratio(one.loading, other.loading), Draught.BALLAST
    in_ballast = (one.loading.draught is ballast) != (other.loading.draught is ballast)
    if not in_ballast and depth is None:
        return
    is_lighter = one.loading.draught is ballast if in_ballast else (depth or 1) < 1
    light, deep, share = (one, other, ratio) if is_lighter else (other, one, 1 / ratio)
    both_curves = bool(one.curve and other.curve)
    expected = min(depth or 1, 1 / (depth or 1)) ** (2 / 3)
    if both_curves and abs(share - 1) < _LIMITS["copied_curve_tolerance_share"]:
        yield _CURVE_COPIED.at(field, lighter=_at_loading(light.opening, light), deeper=_at_loading(deep.called, deep))
    elif share > _LIMITS["most_lighter_over_deeper_power"]["curves" if both_curves else "trial"]:
        yield _LIGHTER_DRAUGHT_NEEDS_MORE_POWER.at(
            field,
            lighter=_at_loading(light.opening, light),
            more=_percent(share),
            deeper=_at_loading(deep.called, deep),
        )
    elif share < (
        _LIMITS["least_ballast_share_of_loaded_power"]
        if in_ballast
        else expected / _LIMITS["admiralty_power_spread_ratio"]
    ):
        yield _DRAUGHT_EFFECT_TOO_LARGE.at(
            field,
            lighter=_at_loading(light.opening, light),
            less=_percent(share),
            deeper=_at_loading(deep.called, deep),
        )


def _at_loading(name: Phrase, one: Evidence) -> Phrase:
    return phrase("{name} ({loading})", name=name, loading=phrase(one.loading.words), marks=one.marks)


def _scatter(evidence: Sequence[Evidence]) -> Iterator[Finding]:
    """One setting of a trial against the others, each measured by the curve at its draught."""
    for trial in evidence:
        prediction = trial.measured.prediction if trial.measured else None
        curve = next((one for one in evidence if prediction and one.path == prediction.path and one.is_curve), None)
        ratios = trial.ratios(curve) if curve else {}
        if curve is None or len(ratios) < _LIMITS["least_settings_to_compare"]:
            continue
        usual = median(ratios.values())
        for spot, ratio in ratios.items():
            if abs(ratio / usual - 1) > _LIMITS["trial_setting_scatter_share"]:
                yield _TRIAL_SETTING_SCATTERS.at(
                    trial.cells[spot.row],
                    speed=spot.speed,
                    trial=trial.called,
                    ratio=ratio,
                    curve=curve.called,
                    usual=usual,
                )
