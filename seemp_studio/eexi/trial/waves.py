"""The resistance that waves add, and the range in which each method holds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from seemp_studio.eexi.trial.hull import GRAVITY, Hull
from seemp_studio.model.design import WaveMethod
from seemp_studio.rules import rule
from seemp_studio.working import phrase

RANGE_SENTENCE = "{method} holds for {parameter} from {low} to {high}; here it is {value}."


class Waves(NamedTuple):
    """A wind sea or a swell. `angle` is off the bow; `period` is not read by STAWAVE-1."""

    height: float
    angle: float
    period: float = 0
    swell: bool = False

    @property
    def ahead(self) -> bool:
        return bool(round(self.angle, 6) <= rule("stawave_1")["sector_deg"])


def stawave_1(breadth: float, bow_length: float, density: float, height: float) -> float:
    return density * GRAVITY * height**2 * breadth * math.sqrt(breadth / bow_length) / 16


@dataclass(frozen=True)
class Seakeeping:
    """A method with what it needs to know of the ship. `ends` are the lengths of entrance and run."""

    method: WaveMethod
    hull: Hull
    density: float
    bow_length: float = 0
    gyradius: float = 0
    ends: tuple[float, float] = (0, 0)

    def resistance(self, waves: Waves, speed: float) -> float:
        if self.method is not WaveMethod.SNNM and not waves.ahead:
            return 0
        if self.method is WaveMethod.STAWAVE_1:
            return stawave_1(self.hull.breadth, self.bow_length, self.density, waves.height)
        from seemp_studio.eexi.trial import spectra

        omega, shares = spectra.spectrum(waves.period, waves.swell)
        with spectra.quietly():
            if self.method is WaveMethod.SNNM:
                each = spectra.snnm(self.hull, self.gyradius, self.ends, self.density, speed, waves.angle, omega)
            else:
                each = spectra.stawave_2(self.hull, self.gyradius, self.density, speed, omega)
            return waves.height**2 * float(each @ shares)


def out_of_range(method: WaveMethod, hull: Hull, speeds: Sequence[float]) -> str:
    """Why the method does not hold for this hull at these speeds, or an empty string."""
    figures = range_exceeded(method, hull, speeds)
    return phrase(RANGE_SENTENCE, **figures) if figures else ""


def range_exceeded(method: WaveMethod, hull: Hull, speeds: Sequence[float]) -> dict[str, Any]:
    """The figures of `RANGE_SENTENCE` for the first limit that is passed, if one is."""
    if method not in (WaveMethod.STAWAVE_2, WaveMethod.SNNM):
        return {}
    for key, name, value in (
        ("length", "Lpp", hull.length),
        ("slenderness", "Lpp/B", hull.length / hull.breadth),
        ("flatness", "B/T", hull.breadth / hull.draught),
        ("block", "a block coefficient", hull.block),
        *(("froude", "a Froude number", hull.froude(speed)) for speed in speeds),
    ):
        low, high = rule(method.value)[key]
        if not low <= round(value, 3) <= high:
            return {"method": method, "parameter": phrase(name), "low": low, "high": high, "value": round(value, 3)}
    return {}
