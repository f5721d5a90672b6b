"""Slips that no example comes near, each with its code and its figures in the sentence."""

import pytest

from seemp_studio.review.assessment import Assessment
from tests.cii.test_checks import kamsarmax, log
from tests.ships import edited, example, ship

CRANE = {"count": None, "swl_t": 400, "reach_m": 30}
SHIPS = {
    "breadth-against-draught": (
        lambda: ship(particulars={"gt": 80_000, "breadth_m": 45, "draught_m": 4.5}),
        "A breadth of 45 m is 10.00 times the draught of 4.5 m; ships of this type and size have 1.9 to 4.6.",
    ),
    "draught-against-depth": (
        lambda: ship(particulars={"gt": 80_000, "depth_m": 20, "draught_m": 19}),
        "A draught of 19 m is 95 % of the depth of 20 m; ships of this type and size have 46 to 90 %.",
    ),
    "displacement-exceeds-hull": (
        lambda: ship(dwt=None, particulars={"displacement_m3": 12_000, "lpp_m": 100, "breadth_m": 20, "draught_m": 5}),
        "gives a hull of 100 × 20 × 5 m a block coefficient of 1.20, which is impossible",
    ),
    "ship-too-short-for-csr": (
        lambda: ship(dwt=3000, particulars={"lpp_m": 85}, factors={"csr": True}),
        "at a length of 85 m, but those rules begin at 90 m.",
    ),
    "containership-curve-at-full-draught": (
        lambda: ship(
            "containership", particulars={"draught_m": 15}, speed={"curves": [{"draught": "eexi", "draught_m": 15}]}
        ),
        "This curve is at 15.00 m, but a containership's EEXI draught is at 70 % deadweight.",
    ),
    "cranes-too-large": (
        lambda: ship("general_cargo", dwt=3000, mcr=1500, factors={"cranes": [CRANE]}),
        "Crane: 1 of 400 t at 30 m are very large for a deadweight of 3,000 t.",
    ),
    "engines-against-propellers": (
        lambda: edited(
            example("tanker-with-log"), main_engines__0__count=2, propeller__count=None, ship__high_speed=True
        ),
        "the engines number 2 and the propellers 1.",
    ),
    "plan-before-delivery": (
        lambda: kamsarmax(years=[], part3={"first_year": 2026}, delivered="2027-02-01"),
        "The plan covers 2026 to 2028, but the ship is delivered only on 1 February 2027.",
    ),
    "main-fuel-above-full-power": (
        lambda: kamsarmax(log=log(burnt__main__hfo=52)),
        "2026: the main engines' 10,400 t of fuel is more than 9,900 kW in 4,800 hours can burn",
    ),
}


@pytest.mark.parametrize("code", SHIPS)
def test_a_rare_slip_is_told_with_its_figures(code):
    project, words = SHIPS[code]
    told = [finding.message for finding in Assessment(project()).findings if finding.code == code]
    assert len(told) == 1
    assert words in told[0]
