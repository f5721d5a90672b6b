"""An index as bars: what it is made of, and what each scenario makes of it."""

from matplotlib.figure import Figure

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.labels import Labels
from seemp_studio.charts.style import Theme, finish, new_axes, shortened
from seemp_studio.eexi.index import Index
from seemp_studio.model.design import Factor
from seemp_studio.model.numbers import figure as written
from seemp_studio.review.assessment import Assessment
from seemp_studio.scenarios import compare
from seemp_studio.working.digits import named_operands

_TERMS = {"E_ME": "Main\nengines", "E_PTI": "Motors", "E_AE": "Auxiliary\npower"}
_SAVINGS = ("E_AEeff", "E_eff")


def contributions(index: Index) -> list[tuple[str, float]]:
    """Parts that add up to the index."""
    work = index.capacity.value * index.vref.value
    terms = {node.name.symbol: node.value / work for node in named_operands(index.value) if node.name}
    if "E_PTI" in terms:
        terms["E_PTI"] /= index.factors[Factor.FJ].value
    parts = [(title, terms[symbol]) for symbol, title in _TERMS.items() if symbol in terms]
    if saved := sum(terms.get(symbol, 0) for symbol in _SAVINGS):
        parts.append(("Equipment", -saved))
    by_factors = index.value.value - sum(part for _, part in parts)
    return [*parts, ("Correction\nfactors", by_factors)] if abs(by_factors) > 1e-9 else parts


def index_makeup(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    result = assessment.eexi or assessment.eedi
    if result is None or not result.index.value.known or result.index.value.name is None:
        raise NothingToDrawError("The index's parts are drawn here once it can be calculated.")
    name, attained = result.index.value.name, result.index.value.value
    axes = new_axes(figure, theme, "", f"{name.symbol} ({name.unit})")
    parts, level = contributions(result.index), 0.0
    passes = attained <= result.required.value
    verdict = theme.ink if not result.required.known else theme.good if passes else theme.alert
    bars = []
    for title, part in parts:
        bars.append((title, level, part, theme.accent if part > 0 else theme.others[1], f"{'+' * (part > 0 < level)}"))
        level += part
    bars.append(("Attained", 0, attained, verdict, ""))
    for place, (title, bottom, height, colour, _) in enumerate(bars):
        axes.bar(place, height, 0.6, bottom, color=colour, label="_" + " ".join(title.split()))
        # Its outline, unseen, keeps the labels off it.
        top = max(bottom, bottom + height)
        axes.plot([place - 0.3, place + 0.3], [top, top], color="none")
    required = None
    if result.required.known:
        words = f"_Required {written(result.required.value, 2)}"
        ends = [len(bars) - 1.4, len(bars) - 0.6]
        [required] = axes.plot(ends, [result.required.value] * 2, color=theme.ink, linewidth=1.6, label=words)
    axes.set_xticks(range(len(bars)), [bar[0] for bar in bars])
    axes.grid(visible=False, axis="x")
    axes.set_xlim(-0.5, len(bars) - 0.5 + (len(bars) * 1.15 / max(figure.get_figwidth() - 2, 1) if required else 0))
    highest = max(*(max(bar[1], bar[1] + bar[2]) for bar in bars), result.required.number or 0)
    axes.set_ylim(0, 1.15 * highest)
    finish(axes, theme)
    labels = Labels(axes, theme)
    for place, (_, bottom, height, _, sign) in enumerate(bars):
        top = max(bottom, bottom + height)
        if required and place == len(bars) - 1 and 0 < result.required.value - top < 0.08 * highest:
            top = result.required.value
        labels.point(place, top, sign + written(height, 2), bold=True)
    if required:
        labels.end(required)


def scenario_indices(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    results = [(one.name, one.eexi) for one in compare(assessment) if one.eexi and one.eexi.attained.known]
    if len(results) < 2:
        raise NothingToDrawError("Add a scenario to compare its EEXI with the ship's.")
    first = results[0][1]
    axes = new_axes(figure, theme, f"EEXI ({first.particulars.index_unit})", "")
    looks = {True: ("o", theme.good), False: ("X", theme.alert), None: ("s", theme.ink)}
    for place, (name, eexi) in enumerate(results):
        marker, colour = looks[eexi.compliant]
        axes.plot(eexi.attained.value, -place, marker, color=colour, markersize=9, label=f"_{name}")
    lines = []
    if first.required.known:
        words = f"_Required {written(first.required.value, 2)}"
        lines.append(axes.axvline(first.required.value, color=theme.ink, linestyle="--", linewidth=1, label=words))
    axes.set_yticks([-place for place in range(len(results))], [shortened(name, 22) for name, _ in results])
    axes.set_ylim(0.4 - len(results), 0.9)
    axes.margins(x=0.25)
    axes.locator_params(axis="x", nbins=5)
    finish(axes, theme, left_in=1.55)
    labels = Labels(axes, theme)
    for place, (_, eexi) in enumerate(results):
        labels.point(eexi.attained.value, -place, written(eexi.attained.value, 2), looks[eexi.compliant][1], bold=True)
    for line in lines:
        labels.line(line, along=(0.95, 0.05, 0.5))
