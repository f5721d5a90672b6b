"""Trials made from a known ship, weather and tide. The generator has its own wind, power and current arithmetic."""

import cmath
import math
import random

import pytest

from seemp_studio.eexi.trial import water
from seemp_studio.eexi.trial.hull import Hull
from seemp_studio.eexi.trial.waves import Seakeeping, Waves
from seemp_studio.model.design._speed import Route
from seemp_studio.model.design._trial import WaveMethod
from tests.ships import edited, example
from tests.trial.trials import TRIAL, changed, vref

KN, ETA_D, ETA_S, XI = 1852 / 3600, 0.7, 0.99, -0.1
HULL = Hull(180, 32, 11, 11, 52_400 / 1.025)
ANGLES = range(0, 181, 10)


def coefficient(degrees):
    low = min(int(degrees // 10) * 10, 170)
    ends = [0.85 * math.cos(math.radians(angle)) for angle in (low, low + 10)]
    return ends[0] + (ends[1] - ends[0]) * (degrees - low) / 10


def off_bow(radians):
    return abs(math.degrees(cmath.phase(cmath.rect(1, radians))))


class Day:
    def __init__(self, chance):
        self.factor, self.track = chance.uniform(0.95, 1.07), chance.randrange(180)
        self.wind = cmath.rect(chance.uniform(0, 9), chance.uniform(0, math.tau))
        self.tide = (chance.uniform(0, 1), chance.uniform(0, math.tau), chance.uniform(-0.3, 0.3))
        self.method = chance.choice(["stawave_1", "stawave_2", "snnm"])
        self.waves = {
            "wave_m": chance.uniform(0.2, 1.5),
            "wave_s": chance.uniform(4, 7),
            "wave_from": chance.randrange(360),
        }
        self.sea_c, self.depth = chance.uniform(5, 28), chance.uniform(40, 120)

    def needs(self, speed, heading, ground):
        """The shaft power, by the load variation formula solved for the measured power."""
        sea = water.sea_water(self.sea_c, 1025)
        deep = self.factor * 2300 * (speed / KN) ** 3
        shallow = water.raven(HULL, (8600, 5070), sea, self.depth, speed, 2 * deep, ETA_D)
        ideal = (deep + shallow.added * speed / ETA_D) * shallow.factor
        relative = self.wind * cmath.rect(1, -heading) + ground
        air = coefficient(off_bow(cmath.phase(relative))) * abs(relative) ** 2 - 0.85 * ground**2
        waves = Waves(
            self.waves["wave_m"], off_bow(math.radians(self.waves["wave_from"]) - heading), self.waves["wave_s"]
        )
        added = (
            0.5 * 1015 / (2.8705 * 295.15) * 620 * air
            + Seakeeping(WaveMethod(self.method), HULL, 1025, 25, 0.25, (35, 50)).resistance(waves, speed)
            + water.water_resistance(
                180, 8600, speed, deep / self.factor * ETA_D / speed, sea, water.ideal_water(), True
            )
        )
        spent = added * speed / ETA_D
        return ideal * (ideal + spent) / (ideal + spent * XI) / ETA_S / 1000

    def run(self, place, setting, hours, knots):
        sign = -1 if place % 2 else 1
        degrees = self.track + 180 * (place % 2)
        size, phase, steady = self.tide
        ground = (knots + sign * (size * math.cos(math.tau * hours / 12.42 + phase) + steady)) * KN
        aloft = self.wind * 3.5 ** (1 / 9) * cmath.rect(1, -math.radians(degrees)) + ground
        minutes = round(60 * hours) + 360
        return self.waves | {
            "setting": setting,
            "start": f"{minutes // 60:02}:{minutes % 60:02}",
            "minutes": 10,
            "heading": degrees,
            "power_kw": round(self.needs(knots * KN, math.radians(degrees), ground)),
            "gps_kn": round(ground / KN, 2),
            "wind_ms": round(abs(aloft), 1),
            "wind_from": round(math.degrees(cmath.phase(aloft))) % 360,
        }


@pytest.mark.parametrize("seed", range(24))
def test_the_ships_speed_is_recovered(seed):
    chance = random.Random(seed)
    day, by_means = Day(chance), seed % 3 == 0
    each, gap = (4, 0.6) if by_means else (2, chance.choice([0.75, 1, 1.25]))
    speeds = [speed for speed in (11, 12.8, 13.9, 14.8) for _ in range(each)]
    runs = [
        day.run(place, place // each + 1, place * gap, speed + 0.2 * (place % 2)) for place, speed in enumerate(speeds)
    ]
    project = changed(
        example("trial-analysis"),
        f"{TRIAL}.analysis",
        current="means" if by_means else "iterative",
        wind="table",
        coefficients=[{"angle": angle, "coefficient": coefficient(angle)} for angle in ANGLES],
        waves=day.method,
        gyradius=0.25,
        entrance_m=35,
        run_m=50,
    )
    project = changed(
        project,
        TRIAL,
        raw_runs=runs,
        sea_c=day.sea_c,
        sea_density=1.025,
        displacement_t=52_400,
        water_depth_m=day.depth,
    )
    true = (ETA_S * 6750 / (2.3 * day.factor)) ** (1 / 3)
    for route in (Route.CALIBRATED, Route.TRIAL_EEXI):
        assert vref(edited(project, speed__route=route)).value == pytest.approx(true, abs=0.02)
