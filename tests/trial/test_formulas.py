"""Single formulas, against the values of other programs that follow the same standards."""

import math

import numpy as np
import pytest

from seemp_studio.eexi.trial import power, spectra, water, wind
from seemp_studio.eexi.trial.hull import GRAVITY, KNOT, Hull
from seemp_studio.eexi.trial.waves import Seakeeping, Waves, stawave_1
from seemp_studio.model.design._trial import WaveMethod
from tests.ships import printed

HULL = Hull(180, 32, 11, 11, 0.8 * 180 * 32 * 11)
TRIMMED = Hull(180, 32, 5, 7.5, 0.76 * 180 * 32 * 6.25)
WINDAGE = wind.Windage(200, 32, 600, 1200, 800, 10, 15, 25)
SPEED = 14 * KNOT


def test_fujiwara():
    on_run, ahead = WINDAGE.coefficient(20), WINDAGE.coefficient(0)
    resistance = wind.wind_resistance(wind.air_density(15, 1013.25), 600, (on_run, 30 * KNOT), (ahead, SPEED))
    assert (on_run, ahead, resistance / 1000) == (printed("0.943"), printed("0.769"), printed("67.9"))


def test_fujiwara_is_the_same_on_both_sides_and_bridged_abeam():
    assert WINDAGE.coefficient(340) == pytest.approx(WINDAGE.coefficient(20))
    assert WINDAGE.coefficient(90) == pytest.approx((WINDAGE.coefficient(80) + WINDAGE.coefficient(100)) / 2)


def test_own_coefficients_are_read_on_the_folded_angle():
    table = [(0, 0.9), (60, 0.6), (180, -0.6)]
    assert [wind.interpolated(table, angle) for angle in (0, 330, 120, 180)] == pytest.approx([0.9, 0.75, 0, -0.6])


def test_stawave_1():
    assert stawave_1(32, 40, 1025.9, 2) / 1000 == printed("71.99")


def test_water_temperature_and_density():
    here, ideal = water.Water(1023.2, 0.9425e-6), water.Water(1026, 1.1883e-6)
    assert water.water_resistance(180, 5500, 6.5, 8e6 * 0.7 / 6.5, here, ideal, True) == printed("-3,578.9")
    assert water.ideal_water().viscosity * 1e6 == printed("1.1904")


def test_raven():
    found = water.raven(HULL, (7000, 5068.8), water.Water(1025.9, 1.1883e-6), 30, 12 * KNOT, 5e6, 0.7)
    assert (found.sinkage, found.factor) == (printed("0.146"), printed("1.0097"))
    assert [value / 1000 for value in found[2:]] == [printed("306"), printed("29.0"), printed("4,696")]


def test_lackenby():
    # A_M/h² = 350/900, and g h / V² = 5.6716.
    assert water.lackenby(350, 30, SPEED) / SPEED == pytest.approx(1 + 0.04209 + 0.0000119, abs=1e-6)
    assert water.lackenby(350, 84, SPEED) == SPEED


def test_direct_power_method():
    assert power.ideal_power(30_000, 100, 8, 0.75, -0.1) == printed("28,822")
    assert power.ideal_power(30_000, 100, 8, 0.8, 0) == pytest.approx(29_000)
    assert power.ideal_power(1000, 100, 8, 0.8, 0) is None
    assert power.ideal_power(1500, 100, 8, 0.8, -0.1) is None
    assert power.ideal_rpm(102, 11_000, 10_000, 0.2) == pytest.approx(100)


@pytest.mark.parametrize(
    ("wavelength", "expected"),
    [
        (0.3, "0.6660 0.7810 0.8909 1.0946 0.7886 0.0772 0.7965"),
        (0.6, "1.0063 0.6004 0.7535 1.1808 0.8665 0.0503 0.7686"),
        (1.0, "1.8594 1.5357 1.8616 0.8982 0.2490 0.1634 2.0258"),
        (2.0, "0.1536 0.2820 0.1692 0.0716 0.0341 0.0053 0.1395"),
    ],
)
def test_resistance_in_regular_waves(wavelength, expected):
    omega = np.array([math.sqrt(2 * math.pi * GRAVITY / (180 * wavelength))])
    found = [
        spectra.stawave_2(HULL, 0.25, 1025, SPEED, omega),
        *(spectra.snnm(HULL, 0.25, (35, 50), 1025, SPEED, angle, omega) for angle in (0, 30, 60, 90, 180)),
        spectra.snnm(TRIMMED, 0.25, (35, 50), 1025, SPEED, 0, omega),
    ]
    scale = 4 * 1025 * GRAVITY * 32**2 / 180
    assert [float(value[0]) / scale for value in found] == [printed(text) for text in expected.split()]


def test_snnm_on_the_quarter_lies_between_its_ends():
    found = spectra.snnm(HULL, 0.25, (35, 50), 1025, SPEED, 135, np.array([math.sqrt(2 * math.pi * GRAVITY / 180)]))
    assert float(found[0]) / (4 * 1025 * GRAVITY * 32**2 / 180) == printed("0.028")


@pytest.mark.parametrize(
    ("method", "waves", "expected"),
    [
        (WaveMethod.STAWAVE_2, Waves(1.5, 0, 5), "45.36"),
        (WaveMethod.STAWAVE_2, Waves(1.5, 46, 5), "0.00"),
        (WaveMethod.SNNM, Waves(1.5, 0, 5), "57.41"),
        (WaveMethod.SNNM, Waves(1.5, 90, 5), "63.52"),
        (WaveMethod.SNNM, Waves(1.5, 180, 5), "7.96"),
        (WaveMethod.STAWAVE_2, Waves(1, 0, 9, swell=True), "36.54"),
        (WaveMethod.SNNM, Waves(1, 0, 9, swell=True), "35.96"),
    ],
)
def test_resistance_in_a_spectrum(method, waves, expected):
    ship = Seakeeping(method, HULL, 1025, gyradius=0.25, ends=(35, 50))
    assert ship.resistance(waves, SPEED) / 1000 == printed(expected)
