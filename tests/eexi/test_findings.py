"""What the calculation's findings carry besides their sentence."""

from datetime import date

import pytest

from seemp_studio.eexi.lacking import lacking
from seemp_studio.eexi.machinery._power_table import power_table
from seemp_studio.eexi.speed.curve import read_curve
from seemp_studio.working.entries import entries
from seemp_studio.working.quantity import constant
from tests.ships import coded, curve, eexi, ship


def load_findings(*loads):
    return power_table(ship(auxiliary={"loads": loads}).auxiliary.loads).findings


def test_a_loads_warning_has_its_row_as_subject_and_keeps_its_figures_in_another_place():
    sound = {"pr_kw": 10, "kl": 1, "kd": 1, "kt": 1}
    wrong = sound | {"kl": 0.5, "ku": 0.8}
    (first,), (second,) = load_findings(wrong), load_findings(sound, wrong)
    assert (first.code, first.subject, second.subject) == ("load-ku-against-factors", "Load 1", "Load 2")
    assert first.basis == second.basis == (("product", "0.5000"), ("stated", "0.8"))


def test_a_loads_blank_keeps_the_code_of_any_blank():
    (blank,) = load_findings({"ref": "B12", "pr_kw": 10, "kl": 1, "kd": 1})
    assert (blank.code, blank.subject, blank.blank) == ("entry-missing", "Load B12", True)
    assert blank.message.startswith("Load B12: Enter")


def beyond_its_points(speed_curve):
    (finding,) = speed_curve.speed_at(constant(100)).findings
    return finding


def test_an_extrapolation_is_the_same_in_any_row_but_another_on_the_calibrated_curve():
    rows = entries(ship(speed={"curves": [curve(), curve()]}).speed.curves, "speed.curves", "Curve")
    first, second = map(read_curve, rows)
    calibrated = first.scaled(lambda _: constant(1), "Calibrated curve", "cal", "")
    assert beyond_its_points(first).basis == beyond_its_points(second).basis != beyond_its_points(calibrated).basis


@pytest.mark.parametrize(("lowest_kw", "extended"), [(4000, False), (11_000, True)])
def test_advice_says_when_its_limit_lies_beyond_the_curve(lowest_kw, extended):
    points = [(13.5 * (power / 11_250) ** (1 / 3), power) for power in (lowest_kw, 15_000)]
    advice = eexi(speed={"route": "curve", "curves": [curve(points)]}).advice
    assert 4000 < 0.83 * advice.total_kw < 11_000
    assert ("a speed-power curve extended beyond its points" in advice.rests_on) is extended


def test_each_change_since_the_eedi_is_a_warning_of_its_own():
    result = eexi(
        particulars={"contract_date": date(2021, 1, 1), "delivery_date": date(2023, 1, 1)},
        eedi={"stands_in": True, "verified": 2.0},
        speed={"draught_changed": True},
        propeller={"cropped": True},
    )
    assert coded(result.findings, "draught-changed-since-eedi")
    assert coded(result.findings, "propeller-cropped-since-eedi")
    assert not coded(result.findings, "power-limited-since-eedi")


def test_a_machines_blank_is_asked_for_by_its_label():
    result = eexi(mcr=None)
    words = {lack.field: lack.words for lack in lacking(result.project, result.attained)}
    assert words["main_engines.0.mcr_kw"] == "Main engine: enter “MCR”."
