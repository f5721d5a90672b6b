"""The flow chart of how Vref was reached, which the technical file prints."""

import pytest

from seemp_studio.eexi.flow import vref_stages
from seemp_studio.review.assessment import Assessment
from tests.eexi.test_speed import DESIGN, PAIRS, cubic, measured, point, runs
from tests.ships import eexi, example
from tests.trial.test_calibration import points

POWER = "Propulsion power 11,250.0 kW, 75 % of the rating of 15,000 kW"
READ, BROUGHT = "Speed read from the curve at that power", "Speed brought to that power"
AT_EEXI, IN_BALLAST = "Tank test curve at the EEXI draught: Report", "Tank test curve at the ballast draught: Report"
DEVICE = {"device": "propulsion"}


def stages(result):
    return vref_stages(result.project, result.index, result.chosen.law, "EEXI")


@pytest.mark.parametrize(
    ("route", "speed", "expected"),
    [
        (
            "stated", {"stated": {"speed_kn": 14, "power_kw": 11_250, "document": "File  7"}},
            [("Speed of 14 kn taken as stated for this power", "Approved document: File 7", POWER)],
        ),
        ("curve", {"curves": [cubic(14)]}, [(READ, AT_EEXI, POWER)]),
        ("trial_eexi", {"trial_eexi": points(14)}, [(READ, "Sea trial at the EEXI draught", POWER)]),
        (
            # 14 kn x 1.125^(1/3), and 0.97^(1/3) x 0.9^(2/9).
            "trial_design", {"trial_design": point(14, dwt=135_000)},
            [
                (f"{BROUGHT}: 14.561 kn", "Sea trial at the design draught", POWER),
                ("Moved to the EEXI draught by the factor 0.96699", "Deadweights at the two draughts"),
            ],
        ),
        (
            # (15 / 14.7)^3.
            "calibrated", {"curves": [cubic(14), cubic(15, draught="ballast")], "trial_ballast": point(14.7)},
            [
                (
                    "Measured power over predicted power at the same draught: 1.06248",
                    "Sea trial at the ballast draught", IN_BALLAST,
                ),
                ("Predicted curve scaled by that ratio", AT_EEXI),
                (READ, POWER),
            ],
        ),
        (
            "calibrated", {"curves": [cubic(14), cubic(13.9, source="sea_trial")]},
            [
                (
                    "Predicted curve scaled by the ratio of measured to predicted power at each speed",
                    "Sea trial curve at the EEXI draught: Report", AT_EEXI,
                ),
                (READ, POWER),
            ],
        ),
        (
            "retrofit", {"curves": [cubic(14)], "retrofit": DEVICE | {"saving_pct": 5}},
            [("The device's power saving of 5 % applied", AT_EEXI), (READ, POWER)],
        ),
        (
            "retrofit", {"curves": PAIRS["eexi"], "retrofit": DEVICE},
            [(READ, "Tank test curve at the EEXI draught, with the device: Report", POWER)],
        ),
        (
            "in_service", measured(runs()) | {"curves": [cubic(14.5, **DESIGN)]},
            [
                ("Runs corrected for the conditions met, and the current removed", "Runs measured in service"),
                (READ, POWER),
                ("Moved to the EEXI draught by the factor 1.00000", "Displacements at the two draughts"),
            ],
        ),
    ],
)  # fmt: skip
def test_each_stage_with_the_evidence_that_enters_there(route, speed, expected):
    result = eexi(speed={"route": route, **speed})
    *steps, last = stages(result)
    assert [(step.action, *step.inputs) for step in steps] == expected
    assert last.action == f"Vref = {result.index.vref.value:.3f} kn"


def test_the_approximation_shows_its_means_and_its_margin():
    speed, power = 10.6585 * 150_000**0.02706, 23.751 * 150_000**0.54087
    means, margin, law, _ = stages(eexi())
    assert f"{speed:.3f} kn and mean power {power:,.1f} kW" in means.action
    assert (f"{0.05 * speed:.3f} kn" in margin.action, law.inputs) == (True, (POWER,))


def test_raw_runs_are_corrected_and_brought_to_the_displacement_before_the_calibration():
    corrected, displaced, ratio, *_ = stages(Assessment(example("trial-analysis")).eexi)
    assert [name[:9] for name in corrected.inputs] == ["Sea trial"]
    assert (displaced.action[-7:], ratio.action.partition(": ")[2][:6]) == ("1.00570", "1.0299")


def test_there_is_no_chart_without_a_speed():
    assert stages(eexi(speed={"route": "curve"})) == stages(eexi(mcr=None)) == []
