"""Trials and curves are compared only at one draught, of one standing, and in one kind of power."""

import json
from datetime import date

import pytest

from seemp_studio.model import storage
from seemp_studio.model.design._trial import Runs, Trial
from seemp_studio.review.assessment import Assessment
from tests.eexi.test_speed import DESIGN, P_ME, PAIRS, at_p_me, cubic, measured, point, runs, vref
from tests.ships import eexi, messages, ship

EEDI = {
    "particulars": {"contract_date": date(2021, 1, 1), "delivery_date": date(2023, 1, 1)},
    "eedi": {"prepare": True},
}


def points(speed_at_10000, factors=(1, 1, 1), **about):
    rows = [
        {"speed_kn": speed, "power_kw": factor * 10_000 * (speed / speed_at_10000) ** 3}
        for speed, factor in zip((12, 14, 15), factors, strict=True)
    ]
    return {"holds": "points", "points": rows, "runs": "several", **about}


def test_a_trial_is_compared_with_the_curve_of_its_own_draught():
    curves = [cubic(14), cubic(14.1, draught="design", dwt=146_000), cubic(14.6, draught="design", dwt=115_000)]
    assert vref("calibrated", curves=curves, trial_design=point(14.6, dwt=115_000)) == pytest.approx(at_p_me(14))
    assert "115,000 t deadweight, and no model curve" in vref(
        "calibrated", curves=curves[:2], trial_design=point(14.6, dwt=115_000)
    )


def test_ballast_draughts_are_told_apart():
    curves = [cubic(14), cubic(15, draught="ballast", draught_m=8.5), cubic(15.6, draught="ballast", draught_m=6.5)]
    light = point(15.6, draught_fore_m=5, draught_aft_m=8)
    assert vref("calibrated", curves=curves, trial_ballast=light) == pytest.approx(at_p_me(14))
    assert "Several model curves" in vref("calibrated", curves=curves, trial_ballast=point(15.6))
    assert "no model curve" in vref("calibrated", curves=curves[:2], trial_ballast=light)


def test_a_loaded_trial_that_states_no_loading_is_questioned():
    speed = {"route": "calibrated", "curves": [cubic(14), cubic(14.5, **DESIGN)], "trial_design": point(14.5)}
    assert "nothing shows it" in messages(eexi(speed=speed).findings, "warning")


def test_a_trial_off_the_eexi_draught_is_not_taken_for_one_at_it():
    found = vref("trial_eexi", eexi_displacement_t=170_000, trial_eexi=point(14, displacement_t=150_000))
    assert "Enter it as a trial at another draught" in found


def test_comparative_curves_are_paired_by_draught():
    lighter = cubic(15.5, comparison="without", draught="design", dwt=100_000)
    fitted = {"retrofit": {"device": "propulsion"}, "trial_design": point(14.2, dwt=135_000)}
    assert "same draught" in vref("retrofit", curves=[lighter, PAIRS["design"][1]], **fitted)
    assert vref("retrofit", curves=[lighter, *PAIRS["eexi"]], **fitted) == vref(
        "retrofit", curves=PAIRS["eexi"], **fitted
    )


def test_a_device_is_not_credited_on_a_trial_that_had_it():
    device = {"device": "propulsion", "saving_pct": 5, "fitted_on": date(2020, 1, 1)}
    assert "credited again" in vref("retrofit", retrofit=device, trial_eexi=point(14, held_on=date(2021, 1, 1)))
    before = vref("retrofit", retrofit=device, trial_eexi=points(14, held_on=date(2010, 1, 1)))
    assert before == pytest.approx(at_p_me(14, 0.95))


def test_an_approved_curve_is_not_calibrated_again():
    approved, ballast = cubic(14.3, source="approved"), cubic(15, draught="ballast")
    assert "not calibrated again" in vref("calibrated", curves=[approved, ballast], trial_ballast=point(15.3))
    assert vref("calibrated", curves=[approved, cubic(14), ballast], trial_ballast=point(15.3)) == pytest.approx(
        at_p_me(14 * 1.02)
    )
    speed = {"curves": [approved, ballast], "trial_ballast": point(15.3)}
    assert Assessment(ship(speed=speed, **EEDI)).eedi.index.vref.value == pytest.approx(at_p_me(14.3))


def test_the_admiralty_margin_holds_for_a_gain_too():
    speed = {"eexi_displacement_t": 19_000, "trial_design": point(18, displacement_t=29_000)}
    assert "gains 1.84 kn against a margin of 0.94 kn" in vref("trial_design", "refrigerated_cargo", **speed)


def test_all_settings_count_in_a_calibration():
    found = vref(
        "calibrated", curves=[cubic(14), cubic(15, draught="ballast")], trial_ballast=points(15, (1.01, 1.02, 1.06))
    )
    assert found == pytest.approx(at_p_me(14, 1.03))


def test_the_formulas_say_which_point_they_use():
    several, one = (eexi(speed={"route": "trial_eexi", "trial_eexi": trial}) for trial in (points(14), point(14)))
    assert several.index.vref.value == one.index.vref.value == pytest.approx(at_p_me(14))
    assert "trial's own curve" in messages(several.findings, "note")
    assert "starts from 14 kn at 10,000 kW" in messages(one.findings, "note")


def test_delivered_power_is_brought_to_the_engine():
    delivered = {"power_kind": "delivered", "efficiency": 0.97}
    assert vref("curve", curves=[cubic(14, **delivered)]) == pytest.approx(at_p_me(14, 1 / 0.97))
    assert vref("trial_eexi", trial_eexi=point(14, **delivered)) == pytest.approx(at_p_me(14, 1 / 0.97))
    assert "Efficiency" in vref("curve", curves=[cubic(14, power_kind="shaft")])


def test_double_runs_are_never_assumed_but_a_released_trial_keeps_them():
    assert Trial().runs is None
    assert "Say how many" in vref("calibrated", sister_ship=True, curves=[cubic(14)], trial_eexi=point(14))
    project = ship(speed={"route": "trial_eexi", "trial_eexi": point(14)})
    assert "speed.trial_eexi.runs" in {finding.field for finding in Assessment(project).document_findings("eexi")}
    released = json.dumps(json.loads(storage.to_bytes(project)) | {"version": 1}).encode()
    speed = storage.from_bytes(released).speed
    assert (speed.trial_eexi.runs, speed.trial_ballast.is_blank()) == (Runs.SEVERAL, True)


@pytest.mark.parametrize("kind", ["propeller", "fuel_index"])
def test_a_permanently_limited_ship_is_asked_only_for_what_it_can_reach(kind):
    limited = {"engine": {"mcr_lim_kw": 9000}, "limitation": {"kind": kind}}
    assert vref("in_service", options=limited, **measured(runs((18, 36, 45, 54)))) > 10
    assert "90 % of the limited power" in vref("in_service", options=limited, **measured(runs((18, 36, 45))))


@pytest.mark.parametrize(("factor", "severity", "words"), [(1.04, "warning", "raises Vref"), (0.97, "note", "lowered")])
def test_runs_at_a_reference_condition_calibrate_those_at_the_eexi_draught(factor, severity, words):
    speed = measured(runs(), reference=points(15, (factor,) * 3)) | {"curves": [cubic(15, draught="ballast")]}
    result = eexi(speed={"route": "in_service", **speed})
    assert result.index.vref.value == pytest.approx(14 * (factor * P_ME / 10_000) ** (1 / 3.5))
    assert words in messages(result.findings, severity)
