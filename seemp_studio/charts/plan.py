"""Charts of the plan: what each measure is worth, whether it works, and the ship's fuel against its speed."""

from matplotlib.figure import Figure

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.operational import label_at, month_axis, paint_bands
from seemp_studio.charts.style import Theme, finish, new_axes, shortened
from seemp_studio.cii.advice import Standing, speed_curve, worths
from seemp_studio.cii.planning import tracked
from seemp_studio.model.numbers import figure as written
from seemp_studio.review.assessment import Assessment

_CURVE_POINTS = 24


def measures_worth(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    plan = assessment.plan
    counted = [worth for worth in worths(plan) if worth.standing is Standing.COUNTED]
    bars = sorted(((worth.pct, worth.measure.title) for worth in counted if worth.pct is not None), reverse=True)
    if not bars or not plan.years or plan.years[-1].meets is None:
        raise NothingToDrawError("Give a measure its size and date to see what it is worth.")
    last = plan.years[-1]
    together, needed = (100 * (1 - cii.value / last.unchanged.value) for cii in (last.target, last.bands.required))
    bars.append((together, f"All together, in {last.year}"))
    axes = new_axes(figure, theme, "Fall in the CII (%)", "")
    values, places = [value for value, _ in bars], range(len(bars), 0, -1)
    drawn = axes.barh(places, values, 0.58, color=[*[theme.accent] * (len(bars) - 1), theme.ink], label="_Worth")
    axes.bar_label(drawn, [f"{written(value, 1)} %" for value in values], padding=4, color=theme.ink)
    names = [shortened(name, 38) for _, name in bars]
    axes.set_yticks(places, names)
    if needed > 0:
        axes.barh([0], [needed], 0.58, color=theme.others[0], label="_Needed")
        label_at(axes, theme, f"{written(needed, 1)} %", (needed, 0), (4, 0), "left")
        axes.set_yticks([*places, 0], [*names, f"Needed for the required CII of {last.year}"])
    axes.set_xlim(1.25 * min(0, *values), 1.14 * max(*values, needed, 0.1))
    axes.grid(visible=False, axis="y")
    finish(axes, theme, left_in=0.3 + 0.058 * max(map(len, [*names, " " * 36 * (needed > 0)])))


def target_and_result(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    result = next((result for result in reversed(tracked(assessment.plan)) if result.months), None)
    if result is None or not result.year.required.known:
        raise NothingToDrawError("A log for a year that has a target shows the two month by month.")
    months, year = result.months, result.year
    axes = new_axes(figure, theme, "", f"CII of {year.year} ({assessment.cii.unit})")
    places = [month.end.month for month in months]
    actual, target = [month.actual for month in months], [month.target for month in months]
    # A month in port has a CII far off the scale, and would flatten the rest.
    alone = [
        (at, one.alone) for at, one in zip(places, months, strict=True) if one.alone and one.alone < 1.5 * max(actual)
    ]
    taken = [*zip(places, actual, strict=True), *zip(places, target, strict=True), *alone]
    paint_bands(axes, theme, [(0.5, 12.5, year.bands)], taken, with_required=False)
    if alone:
        axes.plot(*zip(*alone, strict=True), "o", color=theme.others[0], markersize=3.5, label="Each month alone")
    axes.plot(places, target, "--", color=theme.accent, linewidth=1.8, label="Target")
    axes.plot(places, actual, "o-", color=theme.ink, markersize=4.5, linewidth=1.6, label="From 1 January")
    month_axis(axes)
    finish(axes, theme, right_in=0.3, below_in=0.34)


def fuel_against_speed(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    curve = speed_curve(assessment.cii)
    if not curve.reports:
        raise NothingToDrawError("A log with distance, hours under way and fuel shows the ship's own curve.")
    fuel = "Main engines' fuel" if curve.of_main else "Fuel"
    axes = new_axes(figure, theme, "Speed over the ground (kn)", f"{fuel} (t a day)")
    both = len({report.in_ballast for report in curve.reports}) > 1
    for in_ballast, name, marker, colour in (
        (False, "Laden", "o", theme.accent),
        (True, "In ballast", "^", theme.others[2]),
    ):
        points = [(one.speed_kn, one.tonnes_a_day) for one in curve.reports if one.in_ballast == in_ballast]
        if not points:
            continue
        label = name if both else "_Report"
        axes.plot(*zip(*points, strict=True), marker, color=colour, markersize=3.6, alpha=0.45, mew=0, label=label)
        if curve.exponent:
            low, high = min(points)[0], max(points)[0]
            speeds = [low + (high - low) * step / _CURVE_POINTS for step in range(_CURVE_POINTS + 1)]
            level = curve.tonnes_a_day(1, in_ballast)
            fitted = [level * speed**curve.exponent for speed in speeds]
            axes.plot(speeds, fitted, color=colour, linewidth=1.8, label="_Fitted")
    finish(axes, theme)
