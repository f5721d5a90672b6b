"""Single formulas, against the values of other programs that follow the same standards."""

import math

import numpy as np
import pytest

from seemp_studio.eexi.trial import power, spectra, water, wind
from seemp_studio.eexi.trial.hull import GRAVITY, KNOT, Hull
from seemp_studio.eexi.trial.waves import Seakeeping, Waves, out_of_range, stawave_1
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


def snnm_by_hand(block, fore, aft, speed, degrees, wavelength):
    """For 0° to 90° and for 180°, term by term, with ends of 35 and 50 m and in units of ρ g."""
    length, breadth, deepest, alpha = 180, 32, max(fore, aft), math.radians(degrees)
    omega, froude = math.sqrt(2 * math.pi * GRAVITY / wavelength), speed / math.sqrt(GRAVITY * length)
    cos, flat, trim = math.cos(alpha), math.log(breadth / deepest), math.atan(abs(aft - fore) / length)
    w = 2.142 * 0.25 ** (1 / 3) * math.sqrt(length / wavelength) * (block / 0.65) ** 0.17
    w *= 1 - 0.111 / block * (flat - math.log(2.75))
    w *= (1.157 * froude - 1.377 * froude**2) * abs(cos) + 0.618 * (13 + math.cos(2 * alpha)) / 14
    b, d = (11, 566 * (length * block / breadth) ** -2.66) if w < 1 else (-8.5, -566 * 5.625**-2.66 * (4 - 125 * trim))

    def f(x):
        return 0.0072 + 0.1676 * x if x < 0.12 else x**1.5 * math.exp(-3.5 * x)

    if degrees <= 90:
        a = (0.87 / block) ** ((1 + froude) * cos) * (1 + 2 * cos) / (3 * flat) * f(froude)
    else:
        group = GRAVITY / (2 * omega)
        ahead = (speed - group) / math.sqrt(GRAVITY * length)
        a = (0.87 / block) ** (1 + ahead * (ahead >= 0.12)) / flat
        a *= 0.0072 * (2 * speed / group - 1) if speed <= group else f(ahead)
    motion = (
        3859.2 * breadth**2 / length * block**1.34 / 16 * a * (1 + 28.7 * trim) * w**b * math.exp(b / d * (1 - w**d))
    )

    def q(end, wave):
        return math.sin(end + wave) ** 2 + 2 * omega * speed / GRAVITY * (cos - math.cos(end) * math.cos(end + wave))

    def reach(depth):
        return 1 - math.exp(-4 * math.pi * depth * (1 / wavelength - 1 / (2.5 * length)))

    e1, e2, root = math.atan(0.495 * 32 / 35), math.atan(0.495 * 32 / 50), math.sqrt(abs(cos))
    bow = q(e1, alpha) * (degrees < 180) + q(e1, -alpha) * (alpha <= e1)
    bow *= (0.87 / block) ** ((1 + 4 * math.sqrt(froude)) * cos) if alpha <= e1 else 1
    stern = q(e2, -alpha) * (alpha >= e2) + q(e2, alpha) * (degrees == 180)
    at_stern = deepest * ((4 + root) / 5 if block <= 0.75 else (2 + root) / 3)
    return motion + 2.25 / 4 * breadth * (reach(deepest) * bow - reach(at_stern) * stern)


@pytest.mark.parametrize(
    ("block", "fore", "aft", "speed", "degrees", "wavelength"),
    [
        (0.75, 8, 8, 7, 60, 90),
        (0.6, 9, 8, 7, 20, 150),
        (0.8, 11, 11, 5.2, 0, 180),
        (0.8, 11, 11, 4.9, 0, 180),
        # Overtaking the waves, at Froude numbers of 0.125 and 0.115 through them.
        (0.6, 8, 8, 12.1, 180, 120),
        (0.6, 8, 8, 11.7, 180, 120),
    ],
)
def test_snnm_for_a_fine_hull_a_trim_by_the_bow_a_low_speed_and_overtaken_waves(
    block, fore, aft, speed, degrees, wavelength
):
    hull = Hull(180, 32, fore, aft, block * 180 * 32 * (fore + aft) / 2)
    omega = np.array([math.sqrt(2 * math.pi * GRAVITY / wavelength)])
    found = spectra.snnm(hull, 0.25, (35, 50), 1 / GRAVITY, speed, degrees, omega)[0]
    assert found == pytest.approx(snnm_by_hand(block, fore, aft, speed, degrees, wavelength), rel=1e-9)


@pytest.mark.parametrize(("angle", "newtons"), [(45, 1025 * GRAVITY * 32 / 16), (45.01, 0)])
def test_stawave_1_holds_up_to_45_degrees(angle, newtons):
    ship = Seakeeping(WaveMethod.STAWAVE_1, HULL, 1025, bow_length=32)
    assert ship.resistance(Waves(1, angle), SPEED) == pytest.approx(newtons)


def hull_of(length=180, breadth=32, draught=11, block=0.8):
    return Hull(length, breadth, draught, draught, block * length * breadth * draught)


@pytest.mark.parametrize(
    ("method", "hull", "speed", "words"),
    [
        (WaveMethod.STAWAVE_2, hull_of(75, 18.75, 8, 0.9), 7, ""),
        (WaveMethod.STAWAVE_2, hull_of(74, 12, 4), 7, "Lpp from 75 to 350; here it is 74"),
        (WaveMethod.STAWAVE_2, hull_of(draught=5), 7, "B/T from 2.2 to 5.5; here it is 6.4"),
        (WaveMethod.STAWAVE_2, hull_of(block=0.9012), 7, "here it is 0.901"),
        (WaveMethod.STAWAVE_2, hull_of(), 4, "Froude number from 0.1 to 0.3; here it is 0.095"),
        (WaveMethod.SNNM, hull_of(breadth=40), 7, "Lpp/B from 5 to 8"),
    ],
)
def test_the_range_of_a_wave_method(method, hull, speed, words):
    found = out_of_range(method, hull, [7, speed])
    assert words in found and bool(found) is bool(words)


def raven(depth, speed, power_w, hull=HULL):
    return water.raven(hull, (7000, 5068.8), water.Water(1025.9, 1.1883e-6), depth, speed, power_w, 0.7)


def test_ravens_sinkage_is_never_negative_and_counts_for_at_most_5_per_cent():
    assert (raven(100, SPEED, 9e6).sinkage, raven(13, 9, 9e7).factor) == (0, pytest.approx(1.05 ** (2 / 3)))


def test_ravens_viscous_resistance_is_at_most_the_whole_resistance_in_deep_water():
    found = raven(20, SPEED, 1e6)
    assert found.viscous == pytest.approx(found.deep_power * 0.7 / SPEED)


def test_the_allowance_for_roughness_is_never_negative():
    here, ideal = water.Water(1023, 0.9e-6), water.Water(1026, 1.2e-6)
    rough, smooth = (water.water_resistance(50, 500, 0.5, 1000, here, ideal, roughness) for roughness in (True, False))
    assert rough == smooth


def test_there_is_no_ideal_speed_of_rotation_where_its_divisor_vanishes():
    assert [power.ideal_rpm(100, 5000, 10_000, xi_n) for xi_n in (1, 2)] == [200, None]
