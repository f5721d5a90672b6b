"""The figures in the sentences that a SEEMP prints about its measures and its years."""

import pytest

from seemp_studio.cii.planning._ahead import Ahead, why_it_differs
from seemp_studio.cii.planning._baseline import ASSUMPTIONS
from seemp_studio.cii.planning._measure_sizes import size_sentence
from tests.cii.test_corrections import B30, cii, claim, totals
from tests.cii.test_fuel_change import change
from tests.cii.test_plan import AT_TWELVE, at, plan, saving, slower
from tests.cii.test_targets import by_per_cent

SPEED = "The mean speed under way "


@pytest.mark.parametrize(
    ("measure", "operation", "sentence"),
    [
        (saving(7, None), None, "It is estimated to save 7 % of all fuel."),
        (
            saving(7, end="2027-06-30", consumers=["main", "other"], share_pct=9), None,
            "It is estimated to save 7 % of main engine and other fuel from 1 January 2027 until 30 June 2027.",
        ),
        (change(30, None, saving_pct=9), None, "LNG replaces 30 % of the HFO, by energy."),
        (change(30, None, "MGO", "B30"), None, "B30 replaces 30 % of the gas oil, by energy."),
        (slower(11, None), AT_TWELVE, SPEED + "falls from 12.0 to 11.0 kn."),
        (slower(13, None), AT_TWELVE, SPEED + "is held at 13.0 kn."),
        (slower(11, None), None, SPEED + "is held at 11.0 kn."),
        (slower(11, "2025-01-01"), AT_TWELVE, SPEED + "is held at 11.0 kn from 1 January 2025."),
        (by_per_cent(10, None), None, SPEED + "is lowered by 10 %."),
        (by_per_cent(50, None), AT_TWELVE, SPEED + "falls by 50 %, from 12.0 to 6.0 kn."),
        # The baseline's 12 kn already hold all of the first, and 184 days of the second.
        (by_per_cent(40, "2025-01-01"), AT_TWELVE, SPEED + "falls by 40 %, from 20.0 to 12.0 kn, from 1 January 2025."),
        (by_per_cent(20, "2026-07-01"), AT_TWELVE, SPEED + "falls by 20 %, from 13.3 to 10.6 kn, from 1 July 2026."),
        *[
            (unsized, AT_TWELVE, "")
            for unsized in (saving(None), change(None), change(30, old=""), change(30, new=""), by_per_cent(None))
        ],
        (change(30, effect="none", speed_pct=9), AT_TWELVE, ""),
    ],
)  # fmt: skip
def test_a_measures_size(measure, operation, sentence):
    found = plan(measure, operation=operation)
    assert size_sentence(found, found.measures[0].data).replace("\u00a0", " ") == sentence


@pytest.mark.parametrize(("measures", "effects"), [([], ["saving"]), ([slower(11)], ["saving", "speed"])])
def test_a_plan_states_the_assumptions_that_it_uses(measures, effects):
    steady, *others = plan(*measures, operation=AT_TWELVE, main_pct=85).assumptions
    assert "keeps the trade" in steady and others == [ASSUMPTIONS[effect] for effect in effects]


def test_the_speed_that_closes_a_shortfall_starts_from_the_planned_one_and_is_rounded_down():
    found = plan(slower(11.5), operation=AT_TWELVE, main_pct=85)
    required = 0.81125 * 4745 * 81_200**-0.622
    less = next(tenths / 10 for tenths in range(500) if at(11.5 * (1 - tenths / 1000)) <= required)
    assert found.shortfall(found.years[2]).endswith(f"or {less} % less speed ({int(115 * (1 - less / 100)) / 10} kn).")


@pytest.mark.parametrize(
    ("main_pct", "words"), [(85, "% less speed."), (40, "cannot reach it."), (None, "can be found too.")]
)
def test_what_a_shortfall_says_without_a_speed(main_pct, words):
    found = plan(main_pct=main_pct)
    assert found.shortfall(found.years[2]).endswith(words)


@pytest.mark.parametrize(("left", "slower_pct"), [(0.9995, 0.1), (0.2505, 50), (0.2495, None)])
def test_slowing_down_is_tried_from_a_tenth_of_a_per_cent_to_half_the_speed(left, slower_pct):
    found = plan(operation={}, baseline_cii=0.86375 * 4745 * 81_200**-0.622 / left, main_pct=100)
    assert found.slower_pct(found.years[0]) == slower_pct


def test_the_further_saving_is_rounded_up_to_a_tenth():
    assert plan(operation={}, baseline_cii=0.86375 * 4745 * 81_200**-0.622 / 0.1001).years[0].more_saving_pct == 90


def growing(before):
    return {"capacity_change": {"kind": "improvement", "on": "2027-01-01", "before": before}}


@pytest.mark.parametrize(
    ("operation", "cause"),
    [
        ({}, ""),
        (
            {"corrections": [claim("boiler", mass_t=900)]},
            "the share of cargo-related fuel that may be deducted falls each year.",
        ),
        (
            {"years": totals(other_fuel="B30", other_t=6000), "fuels": [B30]},
            "a biofuel blend is weighted by mass from 2027.",
        ),
        (growing(48_000), "the ship's capacity changes."),
        (growing(52_000), "the ship's capacity changes."),
    ],
)
def test_why_the_same_fuel_and_distance_give_another_cii(operation, cause):
    ahead = Ahead(cii(**{"years": totals()} | operation))
    assert why_it_differs(ahead.base, ahead.years[0]).partition("because ")[2] == cause
