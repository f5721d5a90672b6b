"""Planted mistakes in a ship's speed evidence, and sound ships that draw no word."""

import random
from datetime import date

import pytest

from seemp_studio.eexi.speed.shape import Spot, strays
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checks.reference_speed._comparison import check_speed
from tests.ships import EXAMPLES, curve, example, ship

LADEN = [(11, 3880), (12, 5210), (13, 6840), (14, 8800), (15, 11130), (16, 13860)]
AFRAMAX = {"lpp_m": 239, "breadth_m": 44, "draught_m": 15, "lightweight_t": 18_900}
DESIGN = {"draught": "design", "dwt": 103_000}


def scaled(factor, **about):
    return curve([(speed, round(factor * power)) for speed, power in LADEN], **about)


def with_point(place, speed, power):
    return [curve([*LADEN[:place], (speed, power), *LADEN[place + 1 :]])]


def trial(speed=15.3, power=11_000, **about):
    return {"speed_kn": speed, "power_kw": power, "runs": "several", "dwt": 103_000, **about}


def found(project):
    return {finding.field.removeprefix("speed."): finding.message for finding in check_speed(Assessment(project))}


def tanker(eedi=None, **speed):
    sound = {"route": "calibrated", "curves": [scaled(1), scaled(0.914, **DESIGN)], "trial_design": trial()}
    return ship("tanker", 115_000, 14_280, AFRAMAX, speed=sound | speed, eedi=eedi or {})


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "imo-sample"])
def test_the_examples_draw_no_word(name):
    assert found(example(name)) == {}


def test_a_sound_ship_with_every_kind_of_evidence_draws_no_word():
    project = tanker(
        curves=[
            scaled(1, draught_m=15),
            scaled(0.914, draught_m=13.7, displacement_t=121_900, **DESIGN),
            scaled(0.72, draught="ballast", draught_m=7.5, displacement_t=62_000),
            scaled(1.01, comparison="without"),
            scaled(0.96, comparison="with"),
        ],
        stated={"speed_kn": 14.8, "power_kw": 10_710},
        trial_ballast={
            "speed_kn": 16.6,
            "power_kw": 11_500,
            "draught_fore_m": 6.3,
            "draught_aft_m": 8.7,
            "beaufort": 5,
        },
        eexi_displacement_t=133_900,
    )
    assert found(project) == {}


SETTINGS = [{"speed_kn": speed, "power_kw": 0.93 * power} for speed, power in LADEN[2:]]
ALONE = {"route": "approximate", "trial_design": {}}
MISTAKES = [
    ({"curves": with_point(2, 13, 6480), **ALONE}, "curves.0.points.2.power_kw", "about 6,840 kW"),
    ({"curves": with_point(2, 13, 68_400), **ALONE}, "curves.0.points.2.power_kw", "off the line"),
    ({"curves": with_point(2, 31, 6840), **ALONE}, "curves.0.points.2.speed_kn", "about 13.0 kn"),
    ({"curves": with_point(3, 14.4, 8800), **ALONE}, "curves.0.points.3.speed_kn", "about 14.0 kn"),
    ({"curves": with_point(3, 13, 8800), **ALONE}, "curves.0.points.3.speed_kn", "about 14.0 kn"),
    ({"curves": with_point(5, 16, 18_360), **ALONE}, "curves.0.points.5.power_kw", "off the line"),
    ({"curves": with_point(0, 11, 4880), **ALONE}, "curves.0.points.0.power_kw", "off the line"),
    ({"curves": with_point(1, 12, None), **ALONE}, "curves.0.points.1.power_kw", "Enter"),
    ({"curves": [curve([(v, 700 * v) for v in range(11, 17)])], **ALONE}, "curves.0.points", "exponent 1.0"),
    ({"curves": [scaled(0.4)], **ALONE}, "curves.0.points", "one shaft of two"),
    ({"curves": [scaled(1.36)], **ALONE}, "curves.0.points", "horsepower"),
    ({"curves": [scaled(0.6)], **ALONE}, "curves.0.points", "make about"),
    ({"curves": [scaled(0.914), scaled(1, **DESIGN)], **ALONE}, "curves.0.points", "swapped"),
    ({"curves": [scaled(1), scaled(1, **DESIGN)], **ALONE}, "curves.0.points", "copied"),
    ({"curves": [scaled(1), scaled(1.1, draught="ballast")], **ALONE}, "curves.0.points", "the lighter"),
    ({"curves": [scaled(1.2), scaled(0.88, **DESIGN)], **ALONE}, "curves.0.points", "more than the draught"),
    ({"curves": [scaled(1, draught_m=13.6)], **ALONE}, "curves.0.draught_m", "EEXI draught is 15.00 m"),
    (
        {"curves": [scaled(0.95, comparison="without"), scaled(1, comparison="with")], **ALONE},
        "curves.0.points",
        "swapped",
    ),
    ({"curves": [scaled(1, comparison="without"), scaled(0.85, comparison="with")], **ALONE}, "curves.0.points", "Few"),
    ({"trial_design": trial(15.8)}, "trial_design.speed_kn", "less power than curve 2"),
    ({"trial_design": trial(15.3, 12_650)}, "trial_design.speed_kn", ""),
    ({"trial_design": trial(15.9, 16_500), "curves": []}, "trial_design.speed_kn", "horsepower"),
    ({"trial_design": trial(18.3), "curves": []}, "trial_design.speed_kn", "make about"),
    ({"trial_design": trial(dwt=40_000)}, "trial_design.dwt", "ballast condition"),
    ({"trial_design": trial(displacement_t=103_500)}, "trial_design.displacement_t", "make 121,900 t"),
    ({"trial_design": trial(draught_fore_m=12.7, draught_aft_m=14.7)}, "trial_design.draught_aft_m", "trimmed by 2.00"),
    ({"trial_design": trial(beaufort=8)}, "trial_design.beaufort", "Beaufort 8"),
    ({"trial_design": trial(wave_m=3)}, "trial_design.wave_m", "2.3 m"),
    ({"trial_design": trial(new_trial=True, standard="iso_2002")}, "trial_design.standard", "2015 or later"),
    ({"trial_design": trial(holds="points", points=SETTINGS, runs="one")}, "trial_design.runs", "one point"),
    (
        {"trial_design": trial(holds="points", points=[*SETTINGS[:3], {"speed_kn": 16, "power_kw": 13_800}])},
        "trial_design.points.3.speed_kn",
        "at the other settings",
    ),
    ({"route": "stated", "stated": {"speed_kn": 15.3, "power_kw": 10_710}}, "stated.speed_kn", ""),
    (
        {"route": "curve", "stated": {"speed_kn": 14.3, "power_kw": 10_710}, "trial_design": {}},
        "curves.0.points",
        "gives 14.83 kn",
    ),
    ({"eexi_displacement_t": 115_000}, "eexi_displacement_t", "make 133,900 t"),
    ({"retrofit": {"device": "propulsion", "saving_pct": 25}}, "retrofit.saving_pct", "25 %"),
]


@pytest.mark.parametrize(
    ("speed", "field", "words"), MISTAKES, ids=[f"{n}-{case[1]}" for n, case in enumerate(MISTAKES)]
)
def test_a_mistake_is_named_at_its_field(speed, field, words):
    assert words in found(tanker(**speed))[field]


def test_an_eedi_trial_of_today_follows_the_latest_edition():
    late = trial(held_on=date(2026, 6, 1), standard="iso_2015")
    assert "2025" in found(tanker({"prepare": True}, trial_design=late))["trial_design.standard"]
    assert found(tanker({"prepare": True}, trial_design=late | {"standard": "iso_2025"})) == {}


@pytest.mark.parametrize("seed", range(5))
def test_curves_that_steepen_have_a_hump_or_were_read_from_a_plot_are_smooth(seed):
    chance = random.Random(seed)
    for _ in range(40):
        step, start, steepening, hump = (
            chance.choice([0.5, 1, 2]),
            chance.uniform(2.6, 3.4),
            chance.uniform(0, 3),
            chance.uniform(0, 0.5),
        )
        points, power = [Spot(11, 3000, 0)], 3000
        for row in range(1, chance.randint(4, 9)):
            speed = 11 + row * step
            power *= (speed / (speed - step)) ** (start + steepening * (row / 8) ** 2 + hump * (row == 3))
            points.append(Spot(speed, round(power * chance.uniform(0.993, 1.007), -1), row))
        assert strays(points)[0] == []
