"""Finding the point that spoils a curve, and the cell in it to suspect."""

import math

import pytest

from seemp_studio.eexi.speed.shape import Spot, power_on, rises, speed_on, strays

SOUND = [Spot(speed, 4 * speed**3, row) for row, speed in enumerate(range(10, 17))]
# The square to 20 kn, and then the fourth power.
BENT = [Spot(10, 1000, 0), Spot(20, 4000, 1), Spot(40, 64_000, 2), Spot(80, 512_000, 3)]


def spoilt(row, **changes):
    return sorted(spot._replace(**changes) if spot.row == row else spot for spot in SOUND)


@pytest.mark.parametrize(("speed", "power"), [(5, 250), (15, 2250), (30, 20_250), (60, 216_000), (160, 4_096_000)])
def test_a_curve_is_read_on_the_segment_that_holds_the_point(speed, power):
    assert (power_on(BENT, speed), speed_on(BENT, power)) == pytest.approx((power, speed))


@pytest.mark.parametrize(
    ("curve", "readable"), [(BENT[:2], True), (BENT[:1], False), ([*BENT, Spot(90, 512_000, 4)], False)]
)
def test_a_curve_is_readable_if_every_segment_rises(curve, readable):
    assert rises(curve) is readable


@pytest.mark.parametrize("row", range(7))
@pytest.mark.parametrize("times", [0.1, 10])
def test_a_slipped_power_is_found_in_any_row(row, times):
    (stray,), left = strays(spoilt(row, power=times * SOUND[row].power))
    assert (stray.spot.row, stray.column, stray.expected) == (row, "power_kw", pytest.approx(SOUND[row].power))
    assert len(left) == 6


@pytest.mark.parametrize(("row", "speed"), [(0, 1), (0, 11), (3, 31), (3, 13.6), (6, 61), (6, 15)])
def test_a_speed_off_the_tables_even_steps_is_the_likelier_slip(row, speed):
    (stray,), _ = strays(spoilt(row, speed=speed))
    assert (stray.spot.row, stray.column, stray.expected) == (row, "speed_kn", pytest.approx(10 + row))


@pytest.mark.parametrize(("times", "rows"), [(1.02, []), (1.07, [3]), (0.93, [3])])
def test_a_point_a_little_off_the_curve(times, rows):
    assert [stray.spot.row for stray in strays(spoilt(3, power=times * SOUND[3].power))[0]] == rows


def test_no_value_is_suggested_where_the_rest_is_no_curve_either():
    found, left = strays([spot._replace(power=9000 - 1000 * spot.row) for spot in SOUND])
    assert (len(found), len(left)) == (3, 4) and all(math.isnan(stray.expected) for stray in found)
