"""The formula of MEPC.355(78) 4, against arithmetic done here."""

from datetime import date

import pytest

from seemp_studio.cii.records._eligibility import open_claims
from seemp_studio.review.assessment import Assessment
from tests.cii.test_corrections import B30, HFO, cii, claim, totals
from tests.ships import daily_log, flagged, ship


@pytest.mark.parametrize(
    ("dwt", "operation", "counted_t"),
    [
        # The STS factor reaches 1 at 1,636 DWT, and the shuttle tanker's at 4,235.
        (1600, {"corrections": [claim("sts", mass_t=2500)]}, 6000),
        (1700, {"corrections": [claim("sts", mass_t=2500)]}, 3500 + 2500 * 6.1742 * 1700**-0.246),
        (4200, {"shuttle_tanker": True}, 6000),
        (4300, {"shuttle_tanker": True}, 6000 * 5.6805 * 4300**-0.208),
    ],
)
def test_the_tanker_factor_never_adds_fuel(dwt, operation, counted_t):
    year = cii(dwt=dwt, years=totals(), **operation).latest
    assert year.attained.value == pytest.approx(counted_t * 3.114e6 / (dwt * 30_000), rel=1e-9)


@pytest.mark.parametrize("data_year", [2025, 2027])
@pytest.mark.parametrize(("rule_year", "share"), [(2026, 0.3 * 37.2 / (0.3 * 37.2 + 0.7 * 40.2)), (2027, 0.3)])
def test_a_blend_is_weighted_as_the_rules_year_says_whenever_it_was_burnt(data_year, rule_year, share):
    year = cii(fuels=[B30], years=totals(hfo=None, year=data_year, other_fuel="B30", other_t=6000)).latest
    cf = share * 14.9 * 37.2 / 1000 + (1 - share) * 3.114
    assert year.under_rules_of(rule_year).value.value == pytest.approx(6000 * cf * 1e6 / (50_000 * 30_000), rel=1e-9)


PERIOD = {"began": "1 February, 60N 20E", "ended": "9 February, 65N 24E"}


def test_every_term_at_once_and_each_step_towards_it():
    corrections = [
        claim("ice", mass_t=300, distance_nm=1000, **PERIOD),
        claim("safety", mass_t=40, distance_nm=200, fuel="MGO", **PERIOD),
        claim("pumps", kwh=500_000, fuel="MGO"),
        claim("boiler", mass_t=400),
        claim("others", mass_t=50),
        claim("boiler", 2025, mass_t=999),
    ]
    result = cii(
        dwt=45_000,
        particulars={"ice_class": "IA"},
        years=totals(mgo_t=500),
        electric_sfoc=200,
        corrections=corrections,
    ).latest
    tonnes = [(5700, 460), (5700, 460 - 66), (5700 - 264, 394), (5436 - 33, 394)]
    steps = [(3.114 * hfo + 3.206 * mgo) * 1e6 / (45_000 * 28_800) for hfo, mgo in tonnes]
    assert [value for _, value in result.calculation.waterfall] == pytest.approx(steps)
    assert (result.attained.value, flagged(result.findings)) == (pytest.approx(steps[-1]), set())


def test_the_capacity_factors_and_the_shuttle_factor_come_in_their_turn():
    operation = {
        "years": totals(),
        "shuttle_tanker": True,
        "corrections": [claim("safety", mass_t=300, distance_nm=1000, **PERIOD), claim("boiler", mass_t=400)],
    }
    result = with_factors([{"factor": "fm", "confirmed": True}], **ICED, **operation)
    shuttle = 6000 * 5.6805 * 50_000**-0.208 - 300
    steps = [tonnes * 3.114e6 / (50_000 * 29_000) for tonnes in (5700, shuttle, shuttle / 1.05)]
    assert [value for _, value in result.latest.calculation.waterfall] == pytest.approx(steps)
    assert result.claimed == {"safety", "shuttle", "fm"}


@pytest.mark.parametrize(("year", "share"), [(2022, 0.75), (2023, 0.75), (2030, 0.54), (2047, 0.03), (2050, 0)])
def test_the_deductible_share_stays_between_nothing_and_three_quarters(year, share):
    result = cii(years=totals(year=year), corrections=[claim("boiler", year, mass_t=1000)]).latest
    assert result.attained.value == pytest.approx((6000 - 1000 * share) * 3.114e6 / 1.5e9)


ROW, CALLS = "operation.corrections.0.", "operation.reefer_calls"
CALL = {"year": 2026, "days": 10, "arriving": 100, "leaving": 300}
METERED = {"electric_fuel": "HFO", "electric_sfoc": 200}
STS_OFF = 1 - 6.1742 * 50_000**-0.246


def rows(*corrections, **operation):
    return {"corrections": corrections, **METERED, **operation}


@pytest.mark.parametrize(
    ("kind", "operation", "off_t", "doubts"),
    [
        ("tanker", rows(claim("boiler", mass_t=100, on="2026-01-01")), 66, {}),
        ("tanker", rows(claim("boiler", mass_t=100, on="2026-12-31")), 66, {}),
        ("tanker", rows(claim("boiler", mass_t=6000)), 3960, {}),
        ("tanker", rows(claim("boiler", mass_t=100, kwh=1e6)), 66, {}),
        ("tanker", rows(claim("pumps", mass_t=100)), 66, {}),
        ("tanker", rows(claim("pumps", mass_t=0)), 0, {}),
        ("tanker", rows(claim("pumps", mass_t=0, kwh=1e6)), 132, {}),
        ("tanker", rows(claim("pumps", mass_t=100, kwh=1e6)), 66, {ROW + "mass_t": "note"}),
        ("tanker", rows(*[claim("boiler", mass_t=100)] * 2), 132, {"operation.corrections.1.claim": "warning"}),
        ("tanker", rows(claim("sts", mass_t=100)), 100 * STS_OFF, {}),
        (
            "tanker", rows(claim("safety", mass_t=100, distance_nm=0)), 100,
            {ROW + "began": "warning", ROW + "ended": "warning"},
        ),
        ("containership", rows(reefer_calls=[CALL, CALL | {"year": 2025}]), 0.66 * 2.75 * 24 * 2000 * 200e-6, {}),
        (
            "containership", rows(claim("reefer_days", reefer_days=2000, mass_t=100)), 0.66 * 26.4,
            {ROW + "mass_t": "note"},
        ),
        # Not open to the ship.
        ("bulk_carrier", rows(claim("boiler", mass_t=100), shuttle_tanker=True), 0, {ROW + "claim": "warning"}),
        ("gas_carrier", rows(claim("reefer", mass_t=100)), 0, {ROW + "claim": "warning"}),
        ("tanker", rows(claim("cooling", mass_t=100)), 0, {ROW + "claim": "warning"}),
        ("tanker", rows(reefer_calls=[CALL]), 0, {CALLS: "warning"}),
        # No rating until it is mended.
        ("tanker", rows(claim("boiler", mass_t=100, on="2025-12-31")), None, {ROW + "on": "error"}),
        ("tanker", rows(claim("boiler", None, mass_t=100)), None, {ROW + "year": "error"}),
        ("tanker", rows(claim("boiler", None, mass_t=100, on="2026-05-01")), None, {ROW + "year": "error"}),
        ("tanker", rows(claim(None, mass_t=100)), None, {ROW + "claim": "error"}),
        ("tanker", rows(claim("boiler", kwh=1e6)), None, {ROW + "mass_t": "error"}),
        ("tanker", rows(claim("boiler", mass_t=100, fuel="")), None, {ROW + "fuel": "error"}),
        ("tanker", rows(claim("boiler", mass_t=100, fuel="LNG")), None, {"operation.corrections": "error"}),
        (
            "tanker", rows(claim("pumps", kwh=1e6, fuel=""), electric_fuel=""), None,
            {"operation.electric_fuel": "error"},
        ),
        (
            "tanker", rows(claim("safety", mass_t=5000, distance_nm=0, **PERIOD), shuttle_tanker=True), None,
            {"operation.corrections": "error"},
        ),
        ("containership", rows(reefer_calls=[CALL | {"year": None}]), None, {CALLS + ".0.year": "error"}),
    ],
)  # fmt: skip
def test_what_a_row_of_corrections_takes_off(kind, operation, off_t, doubts):
    year = cii(kind, years=totals(), **operation).latest
    assert year.attained.number == (None if off_t is None else pytest.approx((6000 - off_t) * 3.114e6 / 1.5e9))
    assert {finding.field: finding.severity for finding in year.findings} == doubts


@pytest.mark.parametrize(
    ("kind", "day", "row", "off_t", "off_nm", "doubts"),
    [
        ("tanker", {"exceptional": 1}, None, 20, 200, set()),
        ("tanker", {"exceptional": 1, "distance": 0}, None, 20, 0, set()),
        ("tanker", {"sts": 1}, None, 20 * STS_OFF, 0, set()),
        ("tanker", {"sts": 1, "ice": 1}, None, 20 * STS_OFF, 0, {"ship.ice_class"}),
        ("tanker", {"exceptional": 1, HFO: 0}, None, 0, 200, set()),
        ("tanker", {"pumps_kwh": 10_000}, None, 0.66 * 2, 0, set()),
        ("tanker", {"pumps_kwh": 10_000, "deduct:electrical:hfo": 3}, None, 0.66 * 3, 0, {"operation.log"}),
        ("bulk_carrier", {"sts": 1}, None, 0, 0, {"operation.log"}),
        ("bulk_carrier", {"pumps_kwh": 10_000}, None, 0, 0, {"operation.log"}),
        ("tanker", {"deduct:boiler:hfo": 3}, "boiler", 0.66 * 4, 0, {ROW + "claim"}),
        ("tanker", {"deduct:electrical:hfo": 3}, "pumps", 0.66 * 4, 0, {ROW + "claim"}),
        ("tanker", {"deduct:electrical:hfo": 3}, "boiler", 0.66 * 4, 0, set()),
    ],
)
def test_what_a_marked_day_of_the_log_takes_off(kind, day, row, off_t, off_nm, doubts):
    log = daily_log(date(2026, 1, 1), [{"distance": 300, HFO: 30}, {"distance": 200, HFO: 20} | day])
    year = cii(kind, log=log, **rows(*([claim(row, mass_t=1)] if row else []))).latest
    distance, burnt = 300 + day.get("distance", 200) - off_nm, 30 + day.get(HFO, 20)
    assert year.attained.value == pytest.approx((burnt - off_t) * 3.114e6 / (50_000 * distance))
    assert flagged(year.deductions.findings) == doubts


def test_an_sts_voyage_cancels_the_other_claims_but_not_a_voyage_adjustment():
    corrections = [claim(kind, mass_t=10, distance_nm=0) for kind in ("sts", "boiler", "safety")]
    assert cii(years=totals(), corrections=corrections).claimed == {"sts", "safety"}


ICED = {"particulars": {"ice_class": "IA"}}
CHEMICAL = {"particulars": {"cargo_volume_m3": 62_500}, "factors": {"chemical_tanker": True}}
FC = 0.8**-0.7 - 0.014
UNLOADER = {"kind": "bulk_carrier", "self_unloading": True}


def overridden(factor, **factors):
    return {"overrides": [{"factor": factor, "value": 1.03, "reason": "As approved"}], **factors}


@pytest.mark.parametrize(
    ("about", "factor", "value", "divisor", "severity"),
    [
        (ICED | {"kind": "containership"}, "fi", None, 1.0099 + 95.1 / 50_000, None),
        (ICED | {"kind": "containership", "factors": overridden("fj")}, "fi", None, 1.011802, None),
        (ICED | {"factors": overridden("fi", csr=True)}, "fi", None, None, "error"),
        (ICED | {"factors": overridden("fi", reference_lightweight_t=9000)}, "fi", None, None, "error"),
        (ICED | UNLOADER | {"factors": overridden("fi")}, "fiVSE", None, None, "error"),
        (ICED, "fm", 1, 1, None),
        (ICED, "fi", 1.35, 1.35, None),
        (ICED, "fi", 1.36, 1.36, "warning"),
        (CHEMICAL, "fc", 1.15, 1.15, None),
        (CHEMICAL, "fc", 0.9948 * FC, 0.9948 * FC, "warning"),
        (CHEMICAL, "fc", 1.0052 * FC, 1.0052 * FC, "warning"),
        (CHEMICAL | {"particulars": {"cargo_volume_m3": 100_000}}, "fc", None, 0.5**-0.7 - 0.014, None),
        (CHEMICAL | {"particulars": {}}, "fc", 1.36, 1.36, "warning"),
        (CHEMICAL | {"factors": overridden("fc", chemical_tanker=True, csr=True)}, "fc", None, 1.03, None),
        (UNLOADER, "fiVSE", 1.2, 1.2, None),
        (UNLOADER, "fiVSE", 1.21, 1.21, "warning"),
        (UNLOADER, "fiVSE", None, None, "error"),
        # Not open to the ship.
        ({}, "fi", 1.1, 1, "warning"),
        ({}, "fc", 1.1, 1, "warning"),
        (ICED | {"kind": "cruise_passenger"}, "fi", 1.1, 1, "warning"),
        (CHEMICAL | {"kind": "bulk_carrier"}, "fc", 1.1, 1, "warning"),
        ({"kind": "bulk_carrier"}, "fiVSE", 1.1, 1, "warning"),
        ({"self_unloading": True}, "fiVSE", 1.1, 1, "warning"),
        ({}, None, 1.1, 1, "error"),
    ],
)
def test_a_claimed_capacity_factor(about, factor, value, divisor, severity):
    result = with_factors([{"factor": factor, "value": value, "confirmed": True}], **about)
    assert (result.latest.uncorrected / result.latest.attained).number == pytest.approx(divisor)
    assert factor_severities(result) == ([severity] if severity else [])


def with_factors(claims, kind="tanker", particulars=None, factors=None, **operation):
    operation = {"years": totals(), "factors": claims, **operation}
    return Assessment(ship(kind, 50_000, particulars=particulars, factors=factors or {}, operation=operation)).cii


def factor_severities(result):
    return [finding.severity for finding in result.findings if finding.field.startswith("operation.factors")]


@pytest.mark.parametrize(("confirmed", "severities"), [((False,), ["note"]), ((True, True), ["error"])])
def test_a_factor_that_is_unconfirmed_or_listed_twice_is_named(confirmed, severities):
    assert (
        factor_severities(with_factors([{"factor": "fm", "confirmed": one} for one in confirmed], **ICED)) == severities
    )


@pytest.mark.parametrize(
    ("fuel", "cf", "lcv"),
    [
        (B30 | {"intensity": 33, "share_pct": 100, "fossil": None}, 33 * 37.2 / 1000, 37_200),
        (B30 | {"certified": False}, 3.114, 0.3 * 37_200 + 0.7 * 40_200),
        (B30 | {"fossil": None}, None, None),
        (B30 | {"basis": "supplier", "cf": 2.5}, 2.5, 37_200),
        (B30 | {"name": "B40"}, None, None),
    ],
)
def test_a_fuels_own_cf_and_calorific_value(fuel, cf, lcv):
    book = cii(fuels=[fuel]).book
    assert (book.cf("B30", 2026).number, book.lcv("B30").number) == pytest.approx((cf, lcv))


@pytest.mark.parametrize(
    ("names", "refused"), [(["B30", "B40"], []), (["B30", "b 30"], [0, 1]), (["HFO"], [0]), ([""], [0])]
)
def test_each_fuel_needs_a_name_of_its_own(names, refused):
    found = cii(fuels=[B30 | {"name": name} for name in names]).findings
    assert flagged(found, "error") == {f"operation.fuels.{row}.name" for row in refused}


def test_only_a_tanker_is_a_shuttle_tanker_and_a_gas_carrier_has_no_reefers():
    assert cii("bulk_carrier", years=totals(), shuttle_tanker=True).claimed == set()
    assert open_claims(ship("gas_carrier")) == ["safety", "cooling"]


@pytest.mark.parametrize(("ice_class", "in_ice", "off"), [("IA", 2025, 1), ("none", 2024, 0)])
def test_ice_in_the_log_draws_no_doubt_with_an_ice_class_or_in_another_year(ice_class, in_ice, off):
    days = [
        {"distance": 200, HFO: 30, "ice": in_ice == 2024},
        {"distance": 300, HFO: 30},
        {"distance": 100, HFO: 30, "ice": off},
    ]
    year = cii(particulars={"ice_class": ice_class}, log=daily_log(date(2024, 12, 31), days)).latest
    assert year.attained.value == pytest.approx((60 - 30 * off) * 3.114e6 / (50_000 * (400 - 100 * off)))
    assert year.deductions.findings == []


def test_a_ship_that_deducts_no_period_shows_no_step_for_one():
    year = cii(years=totals(), corrections=[claim("boiler", mass_t=100)]).latest
    assert ([step for step, _ in year.calculation.waterfall], year.deductions.distance) == (["Boiler"], None)
