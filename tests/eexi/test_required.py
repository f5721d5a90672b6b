from datetime import date

import pytest

from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.required import eedi_phase, required_eedi, required_eexi
from seemp_studio.review.assessment import Assessment
from tests.ships import eexi, messages, ship, trial

# Regulation 25, table 3: each threshold with the factor just under it and on it. None is no required value.
EEXI_EDGES = {
    "bulk_carrier": [(10_000, None, 0), (15_000, 10, 10), (20_000, 20, 20), (200_000, 20, 15)],
    "gas_carrier": [(2000, None, 0), (6000, 10, 10), (10_000, 20, 20), (15_000, 20, 30)],
    "tanker": [(4000, None, 0), (12_000, 10, 10), (20_000, 20, 20), (200_000, 20, 15)],
    "containership": [
        (10_000, None, 0),
        (15_000, 20, 20),
        (40_000, 20, 30),
        (80_000, 30, 35),
        (120_000, 35, 45),
        (200_000, 45, 50),
    ],
    "general_cargo": [(3000, None, 0), (9000, 15, 15), (15_000, 30, 30)],
    "refrigerated_cargo": [(3000, None, 0), (5000, 15, 15)],
    "combination_carrier": [(4000, None, 0), (20_000, 20, 20)],
    "lng_carrier": [(10_000, None, 30)],
    "vehicle_carrier": [(10_000, None, 15)],
    "roro_cargo": [(1000, None, 0), (2000, 5, 5)],
    "roro_passenger": [(250, None, 0), (1000, 5, 5)],
    "cruise_passenger": [(25_000, None, 0), (85_000, 30, 30)],
}
NONE = (None,) * 4
# Regulation 24, table 1, for phases 0 to 3.
EEDI_EDGES = {
    "bulk_carrier": [(10_000, NONE, (None, 0, 0, 0)), (20_000, (None, 10, 20, 30), (0, 10, 20, 30))],
    "gas_carrier": [
        (2000, NONE, (None, 0, 0, 0)),
        (10_000, (None, 10, 20, 30), (0, 10, 20, 30)),
        (15_000, (0, 10, 20, 30), (0, 10, 20, 30)),
    ],
    "tanker": [(4000, NONE, (None, 0, 0, 0)), (20_000, (None, 10, 20, 30), (0, 10, 20, 30))],
    "containership": [
        (10_000, NONE, (None, 0, 0, 15)),
        (15_000, (None, 10, 20, 30), (0, 10, 20, 30)),
        (40_000, (0, 10, 20, 30), (0, 10, 20, 35)),
        (80_000, (0, 10, 20, 35), (0, 10, 20, 40)),
        (120_000, (0, 10, 20, 40), (0, 10, 20, 45)),
        (200_000, (0, 10, 20, 45), (0, 10, 20, 50)),
    ],
    "general_cargo": [(3000, NONE, (None, 0, 0, 0)), (15_000, (None, 10, 15, 30), (0, 10, 15, 30))],
    "refrigerated_cargo": [(3000, NONE, (None, 0, 0, 0)), (5000, (None, 10, 15, 30), (0, 10, 15, 30))],
    "combination_carrier": [(4000, NONE, (None, 0, 0, 0)), (20_000, (None, 10, 20, 30), (0, 10, 20, 30))],
    "lng_carrier": [(10_000, NONE, (None, 10, 20, 30))],
    "vehicle_carrier": [(10_000, NONE, (None, 5, 15, 30))],
    "roro_cargo": [(1000, NONE, (None, 0, 0, 0)), (2000, (None, 5, 20, 30), (None, 5, 20, 30))],
    "roro_passenger": [(250, NONE, (None, 0, 0, 0)), (1000, (None, 5, 20, 30), (None, 5, 20, 30))],
    "cruise_passenger": [(25_000, NONE, (None, 0, 0, 0)), (85_000, (None, 5, 20, 30), (None, 5, 20, 30))],
}


def sized(kind, size, **sections):
    return ship(
        kind,
        size,
        particulars={"gt": size, "propulsion": "diesel_electric"} if kind == "cruise_passenger" else {},
        **sections,
    )


def near(value):
    return None if value is None else pytest.approx(value, abs=1e-3)


@pytest.mark.parametrize(
    ("kind", "edge", "under", "on"), [(kind, *edge) for kind, edges in EEXI_EDGES.items() for edge in edges]
)
def test_eexi_thresholds(kind, edge, under, on):
    found = [required_eexi(Particulars(sized(kind, size))) for size in (edge - 0.01, edge)]
    assert [one.reduction.number for one in found] == [near(under), near(on)]
    assert found[0].exempt == (under is None)


@pytest.mark.parametrize(
    ("kind", "edge", "under", "on"), [(kind, *edge) for kind, edges in EEDI_EDGES.items() for edge in edges]
)
def test_eedi_thresholds(kind, edge, under, on):
    for size, expected in ((edge - 0.01, under), (edge, on)):
        projects = [sized(kind, size, eedi={"phase": phase}) for phase in range(4)]
        assert [required_eedi(project, Particulars(project)).reduction.number for project in projects] == list(
            map(near, expected)
        )


@pytest.mark.parametrize(
    ("kind", "size", "line"),
    [
        ("bulk_carrier", 279_000, 961.79 * 279_000**-0.477),
        ("bulk_carrier", 279_001, 961.79 * 279_000**-0.477),
        ("gas_carrier", 50_000, 1120 * 50_000**-0.456),
        ("tanker", 50_000, 1218.8 * 50_000**-0.488),
        ("containership", 50_000, 174.22 * 50_000**-0.201),
        ("general_cargo", 50_000, 107.48 * 50_000**-0.216),
        ("refrigerated_cargo", 9000, 227.01 * 9000**-0.244),
        ("combination_carrier", 50_000, 1219 * 50_000**-0.488),
        ("lng_carrier", 50_000, 2253.7 * 50_000**-0.474),
        ("roro_cargo", 17_001, 1686.17 * 17_000**-0.498),
        ("roro_passenger", 10_001, 902.59 * 10_000**-0.381),
        ("vehicle_carrier", 15_000, 1812.63 * 15_000**-0.471),
        ("vehicle_carrier", 14_999, 780.36 * (14_999 / 50_000) ** -0.7 * 14_999**-0.471),
        ("cruise_passenger", 90_000, 170.84 * 90_000**-0.214),
    ],
)
def test_reference_lines(kind, size, line):
    assert required_eexi(Particulars(sized(kind, size))).reference.value == pytest.approx(line, rel=1e-12)


def test_ro_ro_ships_had_another_line_before_phase_2():
    project = sized("roro_cargo", 20_000, eedi={"phase": 1})
    assert required_eedi(project, Particulars(project)).reference.value == pytest.approx(1405.15 * 20_000**-0.498)


def test_a_ship_of_several_types_gets_the_lowest_value():
    result = eexi("tanker", 50_000, particulars={"other_types": ["bulk_carrier", "combination_carrier"]})
    assert result.required.value == pytest.approx(0.8 * 961.79 * 50_000**-0.477)
    assert "Bulk carrier" in messages(result.findings, "warning")


@pytest.mark.parametrize(
    ("kind", "contract", "keel", "delivery", "phase"),
    [
        ("tanker", "2014-12-31", None, "2018-12-31", 0),
        ("tanker", "2014-12-31", None, "2019-01-01", 1),
        ("tanker", "2015-01-01", None, "2017-01-01", 1),
        ("tanker", None, "2015-06-30", "2017-01-01", 0),
        ("tanker", None, "2015-07-01", "2017-01-01", 1),
        ("tanker", "2019-12-31", "2021-01-01", "2023-12-31", 1),
        ("tanker", "2024-12-31", None, "2028-12-31", 2),
        ("tanker", "2025-01-01", None, "2027-01-01", 3),
        ("roro_cargo", "2015-08-31", None, "2019-08-31", 0),
        ("roro_cargo", "2015-09-01", None, "2018-01-01", 1),
        ("containership", "2022-03-31", None, "2026-03-31", 2),
        ("containership", "2022-04-01", None, "2024-01-01", 3),
        ("containership", "2021-01-01", None, "2026-04-01", 3),
    ],
)
def test_phase_from_the_dates(kind, contract, keel, delivery, phase):
    project = ship(kind, particulars={"contract_date": contract, "keel_date": keel, "delivery_date": delivery})
    assert eedi_phase(project, kind, 150_000)[0] == phase


def test_gas_carriers_enter_phase_3_early_from_15000_dwt():
    project = ship("gas_carrier", particulars={"contract_date": "2023-01-01", "delivery_date": "2025-01-01"})
    assert [eedi_phase(project, "gas_carrier", size)[0] for size in (14_999, 15_000)] == [2, 3]


@pytest.mark.parametrize(
    ("kind", "particulars", "applying"),
    [
        ("tanker", {"gt": 399}, ""),
        ("tanker", {"gt": 400}, "eexi part1"),
        ("tanker", {"gt": 4999}, "eexi part1"),
        ("tanker", {"gt": 5000}, "eexi dcs cii part1 part2 part3"),
        (
            "tanker",
            {"contract_date": "2013-01-01", "delivery_date": "2014-06-01"},
            "eedi eexi dcs cii part1 part2 part3",
        ),
        ("tanker", {"contract_date": "2012-12-31", "delivery_date": "2015-06-30"}, "eexi dcs cii part1 part2 part3"),
        ("tanker", {"domestic_only": True}, ""),
        ("tanker", {"platform": True}, ""),
        ("tanker", {"polar_category_a": True}, "dcs part1 part2"),
        ("tanker", {"propulsion": "diesel_electric"}, "dcs cii part1 part2 part3"),
        ("cruise_passenger", {}, "dcs cii part1 part2 part3"),
        ("cruise_passenger", {"propulsion": "diesel_electric"}, "eexi dcs cii part1 part2 part3"),
        (
            "lng_carrier",
            {"propulsion": "steam", "contract_date": "2014-01-01", "delivery_date": "2019-08-31"},
            "eexi dcs cii part1 part2 part3",
        ),
        ("passenger", {"delivery_date": "2016-01-01"}, "eedi dcs part1 part2"),
        ("other", {}, "dcs part1 part2"),
    ],
)
def test_applicability(kind, particulars, applying):
    applies = Assessment(ship(kind, particulars=particulars)).applies
    assert [name for name, verdict in vars(applies).items() if verdict.applies] == applying.split()
    assert all(verdict.applies is not None and verdict.reason for verdict in vars(applies).values())


@pytest.mark.parametrize(
    ("verified", "delivered", "attained"), [(2.5, 2016, 2.5), (2.7, 2016, None), (2.5, 2010, None)]
)
def test_the_eedi_stands_in_only_if_it_applies_and_is_low_enough(verified, delivered, attained):
    assessment = Assessment(
        ship(particulars={"delivery_date": date(delivered, 1, 1)}, eedi={"verified": verified, "stands_in": True})
    )
    assert assessment.eexi.attained.number == attained
    assert ("eexi" in assessment.documents) == (attained is None)


def test_the_verdict_is_unrounded_and_says_when_rounding_would_change_it():
    speed = (11_250 * 165 + 625 * 220) * 3.206 / 150_000 / 2.6140
    result = eexi(speed=trial(speed, 11_250))
    assert result.compliant is False
    assert "judged unrounded" in messages(result.findings, "warning")


@pytest.mark.parametrize(
    ("kind", "dwt", "others", "required"),
    [
        ("bulk_carrier", 150_000, ["tanker"], 0.8 * 961.79 * 150_000**-0.477),
        # A bulk carrier of this size has no required value.
        ("bulk_carrier", 9000, ["tanker"], (1 - 0.2 * 5 / 16) * 1218.8 * 9000**-0.488),
    ],
)
def test_of_several_types_the_ships_own_counts_and_an_exempt_one_does_not(kind, dwt, others, required):
    assert eexi(kind, dwt, particulars={"other_types": others}).required.value == pytest.approx(required)


def test_of_several_types_one_that_cannot_be_worked_out_leaves_no_required_value():
    assert eexi("tanker", 20_000, particulars={"other_types": ["vehicle_carrier"], "gt": None}).required.number is None


@pytest.mark.parametrize(("dwt", "text"), [(9000, "6.250"), (20_000, "20")])
def test_an_interpolated_reduction_factor_is_printed_with_its_decimals(dwt, text):
    requirement = eexi("tanker", dwt).requirement
    assert (requirement.reduction.text, requirement.reduction.name.symbol, requirement.value.name.label) == (
        text,
        "Y",
        "Required EEXI",
    )
