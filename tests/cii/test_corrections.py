from datetime import date

import pytest

from seemp_studio.cii.rating._year_in_progress import by_month, outlook
from seemp_studio.cii.records._eligibility import open_claims
from seemp_studio.model.log import Log, minute_of
from seemp_studio.review.assessment import Assessment
from tests.ships import DATA, daily_log, messages, printed, run_json, ship

HFO = "burnt:all:hfo"
B30 = {
    "name": "B30",
    "basis": "biofuel",
    "lcv_mj_kg": 37.2,
    "intensity": 14.9,
    "certified": True,
    "share_pct": 30,
    "fossil": "hfo",
}


def cii(kind="tanker", dwt=50_000, particulars=None, factors=None, **operation):
    return Assessment(ship(kind, dwt, particulars=particulars, factors=factors or {}, operation=operation)).cii


def totals(distance=30_000, hfo=6000, year=2026, **more):
    return [{"year": year, "distance_nm": distance, "hfo_t": hfo, **more}]


def claim(kind, year=2026, **figures):
    return {"year": year, "claim": kind, "fuel": "HFO", **figures}


def results(year):
    return year.uncorrected.value, year.attained.value, year.required.value, year.rating


@pytest.mark.parametrize(
    ("log", "kind", "dwt", "expected", "distance"),
    [
        ("noon-reports.csv", "bulk_carrier", 81_200, ("3.669", "3.669", "3.815", "C"), 71_623),
        ("noon-reports-european-excel.csv", "bulk_carrier", 81_200, ("3.669", "3.669", "3.815", "C"), 71_623),
        ("imo-data-summary.csv", "tanker", 50_000, ("5.487", "5.390", "6.495", "B"), 69_506),
        ("ovd-log-abstract.csv", "Oil tanker", 50_000, ("6.145", "5.777", "6.352", "B"), 1117),
    ],
)
def test_sample_logs(capsys, log, kind, dwt, expected, distance):
    (year,) = run_json(capsys, "cii", DATA / log, "--ship-type", kind, "--dwt", dwt)
    assert [year[key] for key in ("attained_uncorrected", "attained", "required", "rating")] == [
        *map(printed, expected[:3]),
        expected[3],
    ]
    assert year["distance_nm"] == distance


def test_hours_under_way(capsys):
    def hours(log):
        return run_json(capsys, "cii", DATA / log, "--ship-type", "tanker", "--dwt", 50_000)[0]["hours_under_way"]

    # From 2026 they run from BOSP to EOSP: 26 + 24 + 18 + 19.
    assert (hours("noon-reports.csv"), hours("ovd-log-abstract.csv")) == (6187.5, 87)


def test_sts_voyages_leave_no_other_deduction():
    year = cii(dwt=115_000, years=totals(), corrections=[claim("sts", mass_t=2500), claim("boiler", mass_t=500)]).latest
    assert results(year) == (printed("5.416"), printed("3.952"), printed("3.822"), "C")
    assert "do not count" in messages(year.findings)


def test_shuttle_tanker():
    year = cii(
        dwt=125_000, shuttle_tanker=True, years=totals(35_000, 9000), corrections=[claim("sts", mass_t=100)]
    ).latest
    assert results(year) == (printed("6.406"), printed("3.168"), printed("3.632"), "B")


def test_reefer_days():
    calls = [{"year": 2026, "days": 20, "arriving": 300, "leaving": 500}]
    year = cii(
        "containership",
        years=totals(80_000, 12_000),
        electric_fuel="HFO",
        electric_sfoc=200,
        corrections=[claim("reefer_days", reefer_days=60_000)],
        reefer_calls=calls,
    ).latest
    assert results(year) == (printed("9.342"), printed("8.881"), printed("8.895"), "C")


@pytest.mark.parametrize(
    ("kind", "correction"), [("containership", "reefer"), ("gas_carrier", "cooling"), ("tanker", "pumps")]
)
def test_metered_electricity(kind, correction):
    year = cii(kind, years=totals(year=2024), electric_sfoc=200, corrections=[claim(correction, 2024, kwh=1e6)]).latest
    assert year.attained.value == pytest.approx((6000 - 0.72 * 200) * 3.114e6 / 1.5e9)


def test_only_what_the_ship_may_use_is_offered_or_deducted():
    assert open_claims(ship()) == ["safety", "reefer", "reefer_days"]
    assert open_claims(ship("tanker", particulars={"ice_class": "IC"})) == [
        "safety",
        "ice",
        "sts",
        "pumps",
        "boiler",
        "others",
    ]
    log = daily_log(
        date(2026, 1, 1), [{"distance": 300, HFO: 30, "deduct:boiler:hfo": 5}, {"distance": 100, HFO: 30, "ice": 1}]
    )
    year = cii("bulk_carrier", log=log).latest
    assert year.attained.value == year.uncorrected.value
    assert messages(year.findings).count("is not open to this ship") == 2


def test_a_deducted_period_is_not_deducted_again():
    rows = [
        {"distance": 300, HFO: 30, "deduct:boiler:hfo": 10, "deduct:others:hfo": 2},
        {"distance": 100, HFO: 40, "deduct:boiler:hfo": 7, "ice": 1},
        {"distance": 50, HFO: 20, "ice": 1, "exceptional": 1, "sts": 1},
    ]
    year = cii(particulars={"ice_class": "IB"}, log=daily_log(date(2025, 1, 1), rows)).latest
    assert year.attained.value == pytest.approx((30 - 0.69 * 12) * 3.114e6 / (50_000 * 300))
    assert [name for name, _ in year.calculation.waterfall] == ["Voyage adjustments", "Boiler", "Cargo pumps"]
    assert year.calculation.waterfall[0][1] == pytest.approx(30 * 3.114e6 / (50_000 * 300))


@pytest.mark.parametrize(
    ("kind", "corrections", "said"),
    [
        ("tanker", [claim("boiler", mass_t=7000)], "more Heavy fuel oil than was burnt"),
        ("containership", [claim("reefer", mass_t=5), claim("reefer_days", reefer_days=9)], "both by meter"),
    ],
)
def test_impossible_claims_give_no_rating(kind, corrections, said):
    year = cii(kind, years=totals(), electric_sfoc=200, corrections=corrections).latest
    assert year.rating is None
    assert said in messages(year.findings, "error")


def test_factors_count_only_once_confirmed_and_open():
    claims = [
        {"factor": "fm", "confirmed": True},
        {"factor": "fc", "confirmed": True},
        {"factor": "fi", "value": 1.02},
        {"factor": "fiVSE", "confirmed": True, "value": 1.1},
    ]
    year = Assessment(
        ship(
            "tanker",
            45_000,
            particulars={"ice_class": "IA", "cargo_volume_m3": 50_000},
            factors={"chemical_tanker": True},
            operation={"years": totals(), "factors": claims},
        )
    ).cii.latest
    assert year.uncorrected.value / year.attained.value == pytest.approx(1.05 * (0.9**-0.7 - 0.014))


@pytest.mark.parametrize(
    ("changes", "year", "cf"),
    [
        ({"share_pct": 100}, 2026, "0.554"),
        ({}, 2026, "2.387"),
        ({}, 2027, "2.346"),
        ({"certified": False}, 2026, "3.114"),
        ({"intensity": 33.1}, 2026, "3.114"),
        ({"intensity": -20, "share_pct": 100}, 2026, "0.000"),
    ],
)
def test_biofuels(changes, year, cf):
    found = cii(fuels=[B30 | changes], years=totals(hfo=None, year=year, other_fuel="b 30", other_t=1)).latest
    assert found.calculation.cf["B30"].value == printed(cf)


def test_an_unknown_fuel_is_never_assumed():
    years = totals(other_fuel="VLSFO", other_t=100)
    assert "not a known fuel" in messages(cii(years=years).findings, "error")
    assert cii(years=years, fuels=[{"name": "VLSFO", "cf": 3.2}]).latest.co2.value == pytest.approx(6000 * 3.114 + 320)


def test_lng_cargo_less_its_nitrogen():
    year = cii(
        "lng_carrier", years=totals(hfo=None), cargo_burnt=[{"on": "2026-05-01", "volume_m3": 1000, "nitrogen_pct": 5}]
    ).latest
    assert year.co2.value == pytest.approx(422 * 0.95 * 2.75)


def bunkers(*extra):
    rows = [
        ("01-01", "opening", 400),
        ("05-02", "delivery", 150),
        ("12-10", "delivery", 300),
        ("12-31", "closing", 200),
        *extra,
    ]
    return [{"on": f"2026-{day}", "movement": movement, "fuel": "HFO", "mass_t": mass} for day, movement, mass in rows]


def test_bunker_summary_of_mepc_348():
    assert cii(years=totals(hfo=None), bunkers=bunkers(), from_bunkers=True).latest.ledger.fuel["hfo"].value == 650
    corrected = bunkers(("06-01", "offloaded", 30), ("07-01", "correction", -5))
    assert cii(years=totals(hfo=600), bunkers=corrected, from_bunkers=True).latest.ledger.fuel["hfo"].value == 615


@pytest.mark.parametrize(("logged", "warned"), [(620, False), (619, True), (684, False), (685, True)])
def test_bunker_notes_more_than_5_per_cent_off(logged, warned):
    assert ("more than 5 %" in messages(cii(years=totals(hfo=logged), bunkers=bunkers()).findings)) == warned


def test_a_report_across_new_year_is_split_by_time():
    noon = minute_of(date(2025, 12, 31)) + 18 * 60
    years = cii(log=Log(start=[noon], end=[noon + 1440], numbers={"distance": [400], HFO: [20]})).years
    assert [(year.ledger.distance.value, year.ledger.fuel["hfo"].value, year.is_whole) for year in years.values()] == [
        (100, 5, False),
        (300, 15, False),
    ]


def test_totals_and_a_log_add_up_only_if_their_dates_do_not_meet():
    log = daily_log(date(2026, 7, 1), [{"distance": 300, HFO: 30}] * 184)
    assert "log also covers" in messages(cii(years=totals(), log=log).findings, "error")
    year = cii(years=totals(last_day="2026-06-30"), log=log).latest
    assert (year.ledger.distance.value, year.is_whole) == (30_000 + 184 * 300, True)
    assert "entered twice" in messages(cii(years=totals() * 2).findings, "error")


def test_a_change_of_capacity():
    rows = [
        *totals(year=2024),
        *totals(10_000, 1000, 2025, last_day="2025-03-31"),
        *totals(30_000, 2000, 2025, first_day="2025-04-01"),
        *totals(),
    ]

    def years(kind):
        return cii(dwt=52_000, years=rows, capacity_change={"kind": kind, "on": "2025-04-01", "before": 48_000}).years

    improved, rebuilt = years("improvement"), years("new_ship")
    assert [year.capacity.value for year in improved.values()] == [48_000, 51_000, 52_000]
    assert improved[2026].required.value == pytest.approx(0.89 * 5247 * 48_000**-0.61)
    assert rebuilt[2025].attained.value == pytest.approx(2000 * 3.114e6 / (52_000 * 30_000))
    assert rebuilt[2025].required.value == pytest.approx(0.91 * 5247 * 52_000**-0.61)
    assert rebuilt[2025].reported.distance.value == 40_000


def test_trial_indicators():
    log = daily_log(
        date(2026, 1, 1), [{"distance": 300, HFO: 30, "cargo": 4000}, {"distance": 200, HFO: 20, "cargo": 0}]
    )
    year = cii("roro_cargo", log=log, indicators=["eepi", "cldist", "eeoi", "cbdist"], lane_metres=2500).latest
    co2 = 50 * 3.114e6
    assert {key: value.value for key, value in year.indicators.items()} == pytest.approx(
        {"eepi": co2 / (50_000 * 300), "cldist": co2 / (2500 * 500), "eeoi": co2 / 1.2e6}
    )
    assert cii("cruise_passenger", log=log, indicators=["cbdist"], lower_berths=1000).latest.indicators[
        "cbdist"
    ].value == pytest.approx(co2 / 5e5)


def test_the_allowance_for_the_rest_of_the_year_reaches_the_rating_exactly():
    so_far = [{"distance": 250, HFO: 30}] * 31 + [{"distance": 250, HFO: 34}] * 69
    year = cii(log=daily_log(date(2026, 1, 1), so_far)).latest
    assert by_month(year)[0] == (date(2026, 1, 31), pytest.approx(30 * 3.114e6 / (50_000 * 250)))
    rest = [{"distance": 250, HFO: 250 * outlook(year).allowed.value}] * 265
    finished = cii(log=daily_log(date(2026, 1, 1), so_far + rest)).latest
    assert finished.attained.value == pytest.approx(1.08 * 0.89 * 5247 * 50_000**-0.61)
    assert (outlook(year).distance.value, outlook(finished)) == (250 * 365, None)
