"""From speed over the ground to speed through the water."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import StatisticsError, linear_regression

from seemp_studio.rules import rule
from seemp_studio.working import phrase

_SETTLED_MS = 1e-7
_MOST_ROUNDS = 300


class UnsettledError(Exception):
    """The iteration has no answer for these runs. It carries the reason."""


def mean_of_means(values: Sequence[float]) -> float:
    weights = [math.comb(len(values) - 1, position) for position in range(len(values))]
    return sum(weight * value for weight, value in zip(weights, values, strict=True)) / sum(weights)


def _terms(seconds: float) -> tuple[float, float, float, float]:
    phase = seconds / rule("trial_tide")["period_s"]
    return math.cos(2 * math.pi * phase), math.sin(2 * math.pi * phase), phase, 1


@dataclass(frozen=True)
class Tide:
    """The current along the first heading. `seen` is what each run shows of it against the fitted power curve."""

    constants: tuple[float, ...]
    rounds: int
    seen: tuple[float, ...]

    def at(self, seconds: float) -> float:
        return sum(constant * term for constant, term in zip(self.constants, _terms(seconds), strict=True))


def _in_pairs(values: Sequence[float]) -> list[float]:
    return [(values[run] + values[run ^ 1]) / 2 for run in range(len(values))]


def _speeds_for(powers: Sequence[float], speeds: Sequence[float], fitted_to: Sequence[float]) -> list[float]:
    """The speed at each power on the curve P = a + b V³."""
    try:
        slope, intercept = linear_regression([speed**3 for speed in speeds], fitted_to)
    except StatisticsError:
        slope = intercept = 0
    if slope <= 0 or min(powers) <= intercept:
        raise UnsettledError(phrase("the power does not rise with the speed"))
    return [math.cbrt((power - intercept) / slope) for power in powers]


def iterate(
    seconds: Sequence[float],
    signs: Sequence[int],
    ground: Sequence[float],
    ideal_powers: Callable[[Sequence[float]], list[float]],
) -> tuple[Tide, list[float]]:
    """The tide and each run's speed through the water. Runs come in pairs; `signs` are +1 on the first heading."""
    import numpy as np

    terms = np.array([_terms(time) for time in seconds])
    if np.linalg.matrix_rank(terms, tol=1e-6) < terms.shape[1]:
        raise UnsettledError(phrase("the runs' times are too close together to show the tide"))
    solver, speeds = np.linalg.pinv(terms), _in_pairs(ground)
    for rounds in range(1, _MOST_ROUNDS + 1):
        powers = ideal_powers(speeds)
        on_curve = _speeds_for(powers, speeds, _in_pairs(powers) if rounds == 1 else powers)
        seen = tuple(sign * (over - through) for sign, over, through in zip(signs, ground, on_curve, strict=True))
        tide = Tide(tuple(map(float, solver @ seen)), rounds, seen)
        before = speeds
        speeds = [over - sign * tide.at(time) for over, sign, time in zip(ground, signs, seconds, strict=True)]
        if min(speeds) <= 0:
            break
        if all(abs(new - old) < _SETTLED_MS for new, old in zip(speeds, before, strict=True)):
            return tide, speeds
    raise UnsettledError(phrase("the speeds were still moving after {rounds:d} rounds", rounds=rounds))
