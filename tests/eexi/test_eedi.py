"""Where the EEDI differs from the EEXI, and when it may stand in for it."""

from datetime import date

import pytest

from seemp_studio.eexi.applicability import applicability
from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.limit import Outcome
from seemp_studio.review.assessment import Assessment
from tests.eexi.test_plant_rules import standing_in
from tests.eexi.test_speed import at_p_me, cubic, point
from tests.eexi.test_worked_cases import eedi
from tests.ships import codes, eexi, flagged, ship
from tests.trial.test_calibration import EEDI


@pytest.mark.parametrize(("kind", "p_me"), [("epl", 11_250), ("derating", 9000)])
def test_only_a_permanent_limit_counts_in_the_eedi(kind, p_me):
    assert eedi(vref=17, engine={"mcr_lim_kw": 12_000}, limitation={"kind": kind}).plant.p_me.value == p_me


@pytest.mark.parametrize(
    ("sections", "errors", "warnings"),
    [
        ({}, set(), set()),
        # Level 1 asks for 0.049 × 150,000 + 7,329 = 14,679 kW.
        ({"mcr": 14_679}, set(), set()),
        ({"mcr": 14_678}, set(), {"eedi.prepare"}),
        ({"engine": {"sfc_source": "approximate"}}, {"main_engines.0.sfc_source"}, set()),
        ({"auxiliary_engines": [{"sfc_source": "approximate"}]}, {"auxiliary_engines.0.sfc_source"}, set()),
        ({"auxiliary": {"method": "monitored", "p_ae_kw": 500}}, {"auxiliary.method"}, set()),
        ({"ship_type": "combination_carrier", "mcr": 16_000, "weather": True}, {"factors.overrides"}, set()),
        ({"ship_type": "combination_carrier", "mcr": 16_000}, set(), set()),
        # 2.6133 against the required 2.6132: both print as 2.61.
        ({"vref": 3.206 * (11_250 * 165 + 625 * 220) / 150_000 / 2.6133}, {"eedi.prepare"}, {"eedi.prepare"}),
    ],
)
def test_what_an_eedi_may_not_rest_on(sections, errors, warnings):
    findings = eedi(**{"vref": 19} | sections).findings
    assert (flagged(findings, "error"), flagged(findings, "warning")) == (errors, warnings)


@pytest.mark.parametrize("kind", ["cruise_passenger", "passenger"])
def test_a_passenger_ship_with_conventional_propulsion_has_an_attained_eedi_only(kind):
    result = eedi(kind, vref=20, particulars={"gt": 100_000, "ice_class": "IC"})
    assert result.attained.value == pytest.approx(3.206 * (11_250 * 165 + 625 * 220) / (100_000 * 20))
    assert (result.required.number, result.requirement.exempt, result.meets_minimum_power) == (None, True, None)
    assert flagged(result.findings) == {"auxiliary.method"}


CONVERTED = {"done": True, "contract_date": date(2020, 1, 1)}


@pytest.mark.parametrize(
    ("verified_on", "sections", "severity"),
    [
        (None, {}, None),
        (date(2019, 12, 31), {"conversion": CONVERTED}, "error"),
        (date(2020, 1, 1), {"conversion": CONVERTED}, None),
        (date(2019, 12, 31), {"conversion": CONVERTED | {"done": False}}, None),
        (date(2019, 12, 31), {"conversion": {"done": True}}, "warning"),
        (None, {"limitation": {"kind": "derating"}, "engine": {"mcr_lim_kw": 14_900}}, "warning"),
        (None, {"limitation": {"kind": "epl"}, "engine": {"mcr_lim_kw": 14_900}}, None),
    ],
)
def test_a_change_since_the_eedi_was_verified(verified_on, sections, severity):
    result = standing_in(verified_on, **sections)
    doubts = [one.severity for one in result.findings if one.field == "eedi.stands_in" and one.severity != "note"]
    assert doubts == ([severity] if severity else [])
    assert (result.limit.outcome is result.advice.outcome is Outcome.NOT_NEEDED) is (severity != "error")


def test_an_older_lng_carriers_eedi_as_a_gas_carrier_may_stand_in():
    assert eexi("lng_carrier", 90_000, eedi={"verified": 7, "stands_in": True}).attained.value == 7


@pytest.mark.parametrize(
    ("dwt", "verified", "verdict", "margin_pct"),
    [(150_000, 0.9 * 0.8 * 961.79 * 150_000**-0.477, "Complies", 10), (9999, 7, "No required EEXI", None)],
)
def test_the_verdict_and_the_margin(dwt, verified, verdict, margin_pct):
    result = eexi(
        dwt=dwt, particulars={"delivery_date": date(2016, 1, 1)}, eedi={"verified": verified, "stands_in": True}
    )
    assert (result.verdict, result.margin.number) == (verdict, pytest.approx(margin_pct))


def test_an_index_exactly_on_the_required_value_complies():
    verified = {"verified": eexi().required.value, "stands_in": True}
    assert eexi(particulars={"delivery_date": date(2016, 1, 1)}, eedi=verified).compliant is True


@pytest.mark.parametrize(("contract", "refused"), [(date(2016, 12, 31), False), (date(2017, 1, 1), True)])
def test_a_waiver_is_refused_from_2017(contract, refused):
    conversion = {"done": True, "as_new_ship": True, "contract_date": contract}
    project = ship(
        particulars={"contract_date": contract}, conversion=conversion, eedi={"prepare": True, "waived": True}
    )
    assert ("eedi.waived" in flagged(Eedi(project, applicability(project)).findings, "error")) is refused


def test_an_eedi_on_oil_has_no_note_on_dual_fuel_and_no_approximate_auxiliary_power():
    found = eedi("vehicle_carrier", 20_000, vref=19, auxiliary={"method": "approximate"}).findings
    assert "auxiliary-method-not-for-eedi" in codes(found) and "dual-fuel-amendments-not-applied" not in codes(found)


def designed(**speed):
    return Assessment(ship(speed=speed, **EEDI)).eedi.index.vref


@pytest.mark.parametrize(
    ("speed", "at_10_000", "unused"),
    [
        ({"curves": [cubic(14)]}, 14, False),
        ({"curves": [cubic(14)], "trial_eexi": point(13.8)}, 13.8, False),
        ({"curves": [cubic(14, source="approved")], "trial_eexi": point(13.8)}, 14, False),
        (
            {
                "curves": [cubic(14, source="approved")],
                "trial_eexi": point(13.8, new_trial=True),
                "trial_ballast": point(15),
            },
            13.8,
            False,
        ),
        ({"trial_eexi": point(13.8, new_trial=True)}, 13.8, False),
        ({"curves": [cubic(14)], "trial_ballast": point(15)}, 14, True),
    ],
)
def test_the_eedis_speed_is_from_the_best_evidence_and_an_unused_trial_is_named(speed, at_10_000, unused):
    found = designed(**speed)
    assert (found.value, "trial-unused-in-eedi" in codes(found.findings)) == (pytest.approx(at_p_me(at_10_000)), unused)


@pytest.mark.parametrize(
    ("speed", "code"),
    [
        ({"trial_eexi": point(14, runs="single")}, "trial-without-double-runs"),
        ({"trial_ballast": point(15)}, "no-vref-for-eedi"),
        ({}, "no-vref-for-eedi"),
    ],
)
def test_why_an_eedi_has_no_speed(speed, code):
    assert codes(designed(**speed).findings) == {code}


def test_a_phase_that_cannot_be_read_gives_no_required_eedi():
    project = ship(particulars=EEDI["particulars"], eedi={"prepare": True, "unread": {"phase": "two"}})
    assert flagged(Assessment(project).eedi.required.findings) == {"eedi.phase"}


def test_the_required_eedi_is_printed_under_its_own_name():
    requirement = eedi(vref=19).requirement
    assert (requirement.value.name.label, requirement.reduction.name.symbol) == ("Required EEDI", "X")
