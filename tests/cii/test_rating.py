import pytest

from seemp_studio.cii.rating._required import Bands, bands
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.quantity import constant
from tests.ships import messages, printed, ship

BULK, GAS, VEHICLES, CARGO = (
    (0.86, 0.94, 1.06, 1.18),
    (0.85, 0.95, 1.06, 1.25),
    (0.86, 0.94, 1.06, 1.16),
    (0.83, 0.94, 1.06, 1.19),
)
LNG = (0.78, 0.92, 1.10, 1.37)
# MEPC.353(78) table 1 and MEPC.354(78) table 1, on each side of every edge.
TABLES = [
    ("bulk_carrier", 278_999, 4745 * 278_999**-0.622, BULK),
    ("bulk_carrier", 279_000, 4745 * 279_000**-0.622, BULK),
    ("bulk_carrier", 400_000, 4745 * 279_000**-0.622, BULK),
    ("gas_carrier", 64_999, 8104 * 64_999**-0.639, GAS),
    ("gas_carrier", 65_000, 14405e7 * 65_000**-2.071, (0.81, 0.91, 1.12, 1.44)),
    ("tanker", 50_000, 5247 * 50_000**-0.61, (0.82, 0.93, 1.08, 1.28)),
    ("containership", 50_000, 1984 * 50_000**-0.489, (0.83, 0.94, 1.07, 1.19)),
    ("general_cargo", 19_999, 588 * 19_999**-0.3885, CARGO),
    ("general_cargo", 20_000, 31948 * 20_000**-0.792, CARGO),
    ("refrigerated_cargo", 9000, 4600 * 9000**-0.557, (0.78, 0.91, 1.07, 1.20)),
    ("combination_carrier", 50_000, 5119 * 50_000**-0.622, (0.87, 0.96, 1.06, 1.14)),
    ("lng_carrier", 64_999, 14779e10 * 65_000**-2.673, LNG),
    ("lng_carrier", 65_000, 14479e10 * 65_000**-2.673, LNG),
    ("lng_carrier", 99_999, 14479e10 * 99_999**-2.673, LNG),
    ("lng_carrier", 100_000, 9.827, (0.89, 0.98, 1.06, 1.13)),
    ("vehicle_carrier", 29_999, 330 * 29_999**-0.329, VEHICLES),
    ("vehicle_carrier", 30_000, 3627 * 30_000**-0.59, VEHICLES),
    ("vehicle_carrier", 57_699, 3627 * 57_699**-0.59, VEHICLES),
    ("vehicle_carrier", 57_700, 3627 * 57_700**-0.59, VEHICLES),
    ("vehicle_carrier", 70_000, 3627 * 57_700**-0.59, VEHICLES),
    ("roro_cargo", 20_000, 1967 * 20_000**-0.485, (0.76, 0.89, 1.08, 1.27)),
    ("roro_passenger", 20_000, 2023 * 20_000**-0.46, (0.76, 0.92, 1.14, 1.30)),
    ("cruise_passenger", 90_000, 930 * 90_000**-0.383, (0.87, 0.95, 1.06, 1.16)),
]
BY_TONNAGE = ("vehicle_carrier", "roro_cargo", "roro_passenger", "cruise_passenger")


@pytest.mark.parametrize(("kind", "size", "reference", "vectors"), TABLES)
def test_every_band_on_its_edges(kind, size, reference, vectors):
    totals = {"years": [{"year": 2023, "distance_nm": 1000, "hfo_t": 100}]}
    project = (
        ship(kind, 7777, particulars={"gt": size}, operation=totals)
        if kind in BY_TONNAGE
        else ship(kind, size, operation=totals)
    )
    year = Assessment(project).cii.latest
    assert year.attained.value == pytest.approx(311.4e6 / (size * 1000))
    assert year.required.value == pytest.approx(0.95 * reference, rel=1e-12)
    for vector, better, worse in zip(vectors, "ABCD", "BCDE", strict=True):
        boundary = round(vector * 0.95 * reference, 3)
        assert [year.bands.rate(boundary + more) for more in (0, 0.0004, 0.0006)] == [better, better, worse]


def test_example_of_mepc_354():
    ratios = [
        boundary.value / found.required.value
        for found in [bands(ship(), 2023, constant(80_000))]
        for boundary in found.boundaries
    ]
    assert [10 * ratio for ratio in ratios] == pytest.approx([8.6, 9.4, 10.6, 11.8])
    assert Bands(2023, constant(10), tuple(constant(10 * ratio) for ratio in ratios)).rate(9) == "B"


@pytest.mark.parametrize(("year", "z"), list(enumerate((5, 7, 9, 11, 13.625, 16.25, 18.875, 21.5), 2023)))
def test_reduction_factors(year, z):
    assert bands(ship("tanker"), year, constant(50_000)).required.value == pytest.approx(
        (1 - z / 100) * 5247 * 50_000**-0.61
    )


def test_a_year_after_2030_needs_a_stated_assumption():
    assert "Enter an assumption" in messages(bands(ship(), 2031, constant(81_200)).required.findings, "error")
    required = bands(
        ship(operation={"assumptions": [{"year": 2031, "reduction_pct": 25}]}), 2031, constant(81_200)
    ).required
    assert required.value == printed("3.144")
    assert "is an assumption" in messages(required.findings)


def test_high_speed_craft_have_their_own_line_and_the_ro_pax_boundaries():
    found = bands(ship("roro_passenger", particulars={"high_speed": True}), 2023, constant(8000))
    assert found.boundaries[2].value == pytest.approx(1.14 * 0.95 * 4196 * 8000**-0.46)


def test_a_ship_outside_the_cii_gets_no_rating():
    year = Assessment(
        ship(particulars={"gt": 4999}, operation={"years": [{"year": 2025, "distance_nm": 9, "hfo_t": 1}]})
    ).cii.latest
    assert (year.required.number, year.rating) == (None, None)


@pytest.mark.parametrize(
    ("ratings", "due"),
    [("E", 2023), ("DDD", 2025), ("DD", None), ("DCD", None), ("EC", None), ("DED", None), ("CDDD", 2026)],
)
def test_corrective_actions_are_due_after_one_e_or_three_ds(ratings, due):
    def totals(year, rating):
        required = (1 - {2023: 5, 2024: 7, 2025: 9, 2026: 11}[year] / 100) * 4745 * 150_000**-0.622
        return {
            "year": year,
            "distance_nm": 50_000,
            "hfo_t": {"C": 1, "D": 1.1, "E": 1.3}[rating] * required * 7500 / 3.114,
        }

    duty = Assessment(ship(operation={"years": [totals(*pair) for pair in enumerate(ratings, 2023)]})).cii.corrective
    assert (duty and (duty.year, str(duty.deadline), duty.target_year)) == (due and (due, f"{due + 1}-04-30", due + 2))


@pytest.mark.parametrize(
    ("kind", "dwt", "notes"),
    [
        ("bulk_carrier", 278_999, set()),
        ("bulk_carrier", 279_000, {"cii-reference-fixed-capacity"}),
        ("lng_carrier", 64_999, {"cii-reference-fixed-capacity", "cii-reference-constant-disputed"}),
    ],
)
def test_a_reference_line_that_can_be_read_otherwise_is_noted_in_the_year(kind, dwt, notes):
    year = Assessment(ship(kind, dwt, operation={"years": [{"year": 2025, "distance_nm": 9, "hfo_t": 1}]})).cii.latest
    assert {finding.code for finding in year.findings} == notes


def test_only_a_ro_pax_has_a_line_for_high_speed():
    found = bands(ship("roro_cargo", particulars={"high_speed": True}), 2023, constant(8000))
    assert found.required.value == pytest.approx(0.95 * 1967 * 8000**-0.485)


@pytest.mark.parametrize("kind", [None, "other"])
def test_a_ship_of_no_rated_type_has_no_bands(kind):
    assert bands(ship(kind), 2025, constant(8000)).rate(5) is None


def test_a_gas_carrier_rated_as_an_lng_carrier_is_told_so():
    required = bands(ship("gas_carrier", factors={"carries_lng": True}), 2025, constant(100_000)).required
    assert (required.value, [one.code for one in required.findings]) == (
        pytest.approx(0.91 * 9.827),
        ["rated-as-lng-carrier"],
    )
