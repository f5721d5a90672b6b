"""What each kind of limit entails (IACS Rec. 172 6.4 to 6.8). Level 1 asks this ship for 14,679 kW."""

from datetime import date

import pytest

from tests.ships import coded, codes, eexi

OVERRIDABLE = {"management-manual-needed", "bridge-must-show-limit"}
PERMANENT = {"manoeuvring-data-must-be-renewed"}
NEW_PAPERS = {"nox-file-affected-by-limit", "eiapp-must-be-reissued"}
LEVEL_2, SEAL, VIBRATION = "minimum-power-needs-level-2", "limit-needs-seal", "torsional-vibration-needs-approval"
NOX = {"nox_settings_changed": True}


def entailed(kind, limit_kw=9000, delivered=2010, engines=(), **limitation):
    main = [{"mcr_kw": 15_000, "rpm": 80, "mcr_lim_kw": limit_kw}, *engines]
    particulars = {"delivery_date": date(delivered, 1, 1)}
    return eexi(particulars=particulars, main_engines=main, limitation={"kind": kind, **limitation}).consequences


@pytest.mark.parametrize(
    ("kind", "about", "expected"),
    [
        ("epl", {"delivered": 2018}, OVERRIDABLE),
        ("epl", NOX, {*OVERRIDABLE, "nox-settings-changed"}),
        ("epl", NOX | {"delivered": 2018, "limit_kw": 14_679}, {*OVERRIDABLE, "nox-settings-changed"}),
        ("epl", NOX | {"delivered": 2018}, {*OVERRIDABLE, "nox-settings-changed", "recertified-under-minimum-power"}),
        ("propeller", NOX, {*PERMANENT, LEVEL_2}),
        ("fuel_index", {}, {*PERMANENT, LEVEL_2, SEAL}),
        ("turbo_plate", {}, {*PERMANENT, *NEW_PAPERS, SEAL, VIBRATION, "limit-under-minimum-power"}),
        ("derating", {"limit_kw": 14_678}, {*PERMANENT, *NEW_PAPERS, "limit-under-minimum-power"}),
        ("derating", {"limit_kw": 14_679}, {*PERMANENT, *NEW_PAPERS, "limit-meets-minimum-power"}),
        ("derating", {"limit_kw": None}, {*PERMANENT, *NEW_PAPERS}),
    ],
)
def test_papers_and_minimum_power(kind, about, expected):
    assert codes(entailed(kind, **about)) == {*expected, "barred-range-not-declared"}


@pytest.mark.parametrize(
    ("low", "high", "code"),
    [
        (40, None, "barred-range-incomplete"),
        (None, 40, "barred-range-incomplete"),
        (41, 40, "barred-range-incomplete"),
        # An eighth of the power is half the speed: 40 rpm. The other engine is not limited, and turns at 55.
        (40, 40, "limit-near-barred-range"),
        (49.9, 60, "limit-near-barred-range"),
        (50.1, 60, None),
    ],
)
def test_the_barred_range(low, high, code):
    found = entailed("epl", 1875, engines=[{"mcr_kw": 900, "rpm": 55}], barred_from_rpm=low, barred_to_rpm=high)
    assert codes(found) - OVERRIDABLE == ({code} if code else set())
    assert all(one.figures["margin"] == 25 for one in coded(found, "limit-near-barred-range"))
