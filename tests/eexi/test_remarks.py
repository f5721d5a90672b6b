"""What is said beside the index: its factors' grounds, what it lacks, and the notes on its route and its type."""

from datetime import date

import pytest

from seemp_studio.eexi.factor_words import grounds
from seemp_studio.eexi.lacking import lacking, machine_name
from seemp_studio.model.design import Factor
from seemp_studio.review.assessment import Assessment
from tests.eexi.test_speed import cubic, point
from tests.ships import coded, codes, eexi, ship, trial

HULL = {"lpp_m": 175, "breadth_m": 32, "draught_m": 12.5, "displacement_m3": 54_600, "cargo_volume_m3": 62_500}


@pytest.mark.parametrize(
    ("kind", "ice_class", "claims", "expected"),
    [
        (
            "tanker", "IA", {"chemical_tanker": True},
            {
                "fj": "Ice class", "fi": "Ice strengthening; ice-going hull form",
                "fc": "Chemical tanker's tank volume", "fm": "Ice class IA",
            },
        ),
        ("vehicle_carrier", "none", {}, {"fc": "Volume for its deadweight"}),
        (
            "tanker", "none",
            {"overrides": [{"factor": one, "value": 0.9, "reason": "Agreed"} for one in ("fj", "fw")]},
            {"fj": "Stated, not calculated: Agreed"},
        ),
    ],
)  # fmt: skip
def test_the_grounds_of_each_factor(kind, ice_class, claims, expected):
    result = eexi(kind, 50_000, particulars=HULL | {"ice_class": ice_class}, factors=claims)
    found = {factor: grounds(result.project, Factor(factor), value) for factor, value in result.index.factors.items()}
    assert {factor: words for factor, words in found.items() if words} == expected


@pytest.mark.parametrize(
    ("propulsion", "path", "name"),
    [
        ("diesel", "main_engines.1.sfc", "Main engine 2 (7L46)"),
        ("steam", "main_engines.0.sfc", "Turbine 1"),
        ("steam", "auxiliary_engines.0.sfc", "Auxiliary engine"),
        ("diesel", "main_engines", ""),
        ("diesel", "measures.0.name", ""),
    ],
)
def test_a_machine_is_named_by_its_kind_its_place_and_its_model(propulsion, path, name):
    project = ship(particulars={"propulsion": propulsion}, main_engines=[{"mcr_kw": 900}, {"model": "7L46"}])
    assert machine_name(project, path) == name


def test_what_is_not_a_plain_blank_is_told_in_its_own_words():
    result = eexi(
        dwt=None,
        engine={"sfc": None, "unread": {"sfc": "16o"}, "mcr_lim_kw": 16_000},
        limitation={"kind": "epl"},
        speed=trial(14, 9000),
    )
    words = {lack.field: lack.words for lack in lacking(result.project, result.attained)}
    assert words["ship.dwt"].startswith("Enter “")
    assert "16o" in words["main_engines.0.sfc"] and "cannot be above" in words["main_engines.0.mcr_lim_kw"]


def test_a_new_ships_empty_forms_are_asked_for_field_by_field():
    result = eexi(main_engines=[{}], auxiliary_engines=[{}])
    assert {finding.field for finding in result.attained.findings} >= {
        "main_engines.0.mcr_kw",
        "auxiliary_engines.0.sfc",
    }


UNDATED = {"particulars": {"delivery_date": None}}
STANDING_IN = {"particulars": {"delivery_date": date(2018, 1, 1)}, "eedi": {"stands_in": True, "verified": 2}}
APPROXIMATED = {"speed": {"route": "approximate", "curves": [cubic(14)]}}


@pytest.mark.parametrize(
    ("code", "sections", "found"),
    [
        ("eexi-not-met", {}, True),
        ("index-fails-only-unrounded", {}, False),
        ("eedi-ship-not-known", UNDATED, True),
        ("eedi-ship-not-known", {}, False),
        ("eedi-ship-not-known", UNDATED | {"speed": {}}, False),
        ("eedi-ship-not-known", UNDATED | {"speed": {"route": "stated"}}, False),
        ("approximate-vref-despite-evidence", APPROXIMATED, True),
        ("approximate-vref-despite-evidence", {}, False),
        (
            "approximate-vref-despite-evidence",
            STANDING_IN | {"speed": {"route": "approximate", "trial_eexi": point(14, new_trial=True)}},
            False,
        ),
        ("gas-carrier-counts-as-lng-carrier", {"ship_type": "gas_carrier", "factors": {"carries_lng": True}}, True),
        ("gas-carrier-counts-as-lng-carrier", {"ship_type": "gas_carrier"}, False),
        ("plant-without-formula", {"particulars": {"propulsion": "steam"}, "ship_type": None}, True),
        (
            "lowest-required-of-other-type",
            {"ship_type": "tanker", "particulars": {"other_types": ["bulk_carrier"]}},
            True,
        ),
        ("lowest-required-of-other-type", {"particulars": {"other_types": ["tanker"]}}, False),
    ],
)
def test_when_a_remark_is_made(code, sections, found):
    assert (code in codes(eexi(**sections).findings)) is found


@pytest.mark.parametrize(
    ("speed", "ending"),
    [
        (trial(14, 11_250), "one. The highest overridable limit that complies is"),
        (APPROXIMATED["speed"], "”, the highest overridable limit that complies is"),
        (trial(5, 11_250), "No power limit brings it down far enough."),
    ],
)
def test_a_ship_that_fails_is_told_its_remedy(speed, ending):
    assert ending in eexi(speed=speed).shortfall.message


def test_a_ship_too_small_for_a_required_value_is_told_the_size():
    (note,) = coded(eexi(dwt=9999).findings, "no-required-value-for-size")
    assert "under 10,000 DWT" in note.message


def test_the_requirements_are_listed_with_their_clauses():
    listed = Assessment(ship()).applies.listed
    assert [name.split()[-1] for name, _ in listed] == ["EEDI", "EEXI", "(DCS)", "CII", "I", "II", "III"]
    assert listed[0][1].clause == "MARPOL Annex VI reg. 22.1"
    assert Assessment(ship("lng_carrier")).applies.eedi.clause == "MARPOL Annex VI reg. 19.3"
