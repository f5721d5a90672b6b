"""Which days, fuel and distance belong to a year, and when the year is whole (MEPC.348(78) 5)."""

from datetime import date, datetime

import pytest

from seemp_studio.model.log import Log, minute_of
from seemp_studio.review.assessment import Assessment
from tests.cii.test_corrections import HFO, cii, claim, totals
from tests.ships import codes, daily_log, edited, flagged, ship

DAY = {"distance": 300, HFO: 30}
TOTALS = "operation.years.0.distance_nm"


def parts(*periods, year=2025):
    return [
        {"year": year, "distance_nm": 1000, "hfo_t": 100, "first_day": f"{year}-{first}", "last_day": f"{year}-{last}"}
        for first, last in periods
    ]


@pytest.mark.parametrize(
    ("periods", "days", "whole", "severities"),
    [
        ([("01-01", "06-30"), ("07-01", "12-31")], 365, True, set()),
        ([("07-01", "12-31"), ("06-30", "06-30"), ("01-01", "06-29")], 365, True, set()),
        # A week may lack at either end, and a week in all between.
        ([("01-08", "12-31")], 358, True, {"warning"}),
        ([("01-09", "12-31")], 357, False, {"note"}),
        ([("01-01", "12-24")], 358, True, {"warning"}),
        ([("01-01", "12-23")], 357, False, {"note"}),
        ([("01-01", "06-30"), ("07-02", "12-31")], 364, True, {"warning"}),
        ([("01-01", "06-30"), ("07-08", "12-31")], 358, True, {"warning"}),
        ([("01-01", "06-30"), ("07-09", "12-31")], 357, False, {"warning", "note"}),
        ([("01-01", "01-01")], 1, False, {"note"}),
        ([("12-31", "12-31")], 1, False, {"note"}),
    ],
)
def test_a_year_of_totals_is_whole_within_a_week(periods, days, whole, severities):
    year = cii(years=parts(*periods)).latest
    assert (year.days, year.is_whole, year.ledger.distance.value) == (days, whole, 1000 * len(periods))
    assert {finding.severity for finding in year.findings} == severities


@pytest.mark.parametrize(
    ("operation", "field"),
    [
        ({"years": parts(("01-01", "06-30"), ("06-30", "12-31"))}, "operation.years.1.year"),
        ({"years": parts(("06-30", "12-31"), ("01-01", "06-30"))}, "operation.years.1.year"),
        ({"years": parts(("07-01", "06-30"))}, "operation.years.0.first_day"),
        ({"years": totals(year=2025, first_day="2024-12-31")}, "operation.years.0.first_day"),
        ({"years": totals(year=2025, last_day="2026-01-01")}, "operation.years.0.first_day"),
        ({"years": parts(("01-01", "06-30")), "log": daily_log(date(2025, 6, 30), [DAY])}, "operation.years.0.year"),
        ({"years": totals(None, year=2025)}, TOTALS),
        ({"years": totals(hfo=None, year=2025)}, "operation.years.0.hfo_t"),
        ({"years": totals(year=2025, other_t=10)}, "operation.years.0.other_fuel"),
        ({"log": daily_log(date(2025, 6, 30), [{HFO: 30}])}, "operation.log"),
        *[
            (
                {"years": totals(year=2025), "capacity_change": {"kind": kind, "on": "2025-07-01", "before": 48_000}},
                "operation.years.0.first_day",
            )
            for kind in ("improvement", "new_ship")
        ],
        ({"years": totals(year=2025), "capacity_change": {"kind": "new_ship"}}, "operation.capacity_change.on"),
    ],
)
def test_data_that_overlaps_or_lacks_gives_no_rating(operation, field):
    year = cii(**operation).years[2025]
    assert year.rating is None
    assert field in flagged(year.findings, "error")


@pytest.mark.parametrize(("lacking", "whole"), [(7, True), (8, False)])
def test_a_log_may_lack_a_week(lacking, whole):
    log = daily_log(date(2025, 1, 1), [DAY] * 365)
    year = cii(log=log.picked([*range(100), *range(100 + lacking, 365)])).latest
    assert year.is_whole is whole
    assert year.holes == ([] if whole else [(date(2025, 4, 11), date(2025, 4, 18))])


def test_a_gap_across_new_year_is_no_hole_in_either_year():
    log = daily_log(date(2024, 12, 1), [DAY] * 62).picked([*range(10), *range(52, 62)])
    assert [(year.days, year.holes) for year in cii(log=log).years.values()] == [(10, []), (10, [])]


def test_a_fault_in_the_log_belongs_to_its_own_year():
    rows = [DAY, DAY | {HFO: -1}, DAY | {"distance": -1}, DAY]
    years = cii(log=daily_log(date(2024, 12, 30), rows)).years
    faulty_rows = [{field.split(".")[2] for field in flagged(year.findings, "error")} for year in years.values()]
    assert faulty_rows == [{"1"}, {"2"}]


def reports(*rows, events=None):
    """Each row is its start, its end and its figures."""

    def minute(text):
        moment = datetime.fromisoformat(text)
        return minute_of(moment.date()) + 60 * moment.hour

    starts, ends = ([minute(row[side]) for row in rows] for side in (0, 1))
    numbers = {key: [row[2].get(key) for row in rows] for row in rows for key in row[2]}
    return Log(start=starts, end=ends, numbers=numbers, texts={"event": events} if events else {})


def test_reports_of_unequal_length_and_out_of_order_are_split_at_new_year():
    log = reports(
        ("2026-01-03 00:00", "2026-01-03 00:00", {"distance": 7, HFO: 1}),
        ("2025-12-30 12:00", "2025-12-31 00:00", {"distance": 100, HFO: 10}),
        ("2025-12-31 00:00", "2026-01-03 00:00", {"distance": 900, HFO: 60, "exceptional": 1}),
        ("2026-01-09 00:00", "2026-01-10 00:00", {"distance": 300, HFO: 30}),
    )
    found = [
        (year.ledger.distance.value, year.deductions.distance.value, year.ledger.sums.rows, year.ledger.covered)
        for year in cii(log=log).years.values()
    ]
    assert found == [
        (400, 300, 2, (date(2025, 12, 30), date(2025, 12, 31))),
        (907, 600, 3, (date(2026, 1, 1), date(2026, 1, 9))),
    ]


def test_a_report_belongs_to_the_year_of_its_last_minute_or_of_the_minute_it_names():
    ending = reports(("2025-12-31 00:00", "2026-01-01 00:00", DAY))
    naming = reports(("2026-01-01 00:00", "2026-01-01 00:00", DAY))
    assert [list(cii(log=log).years) for log in (ending, naming)] == [[2025], [2026]]


@pytest.mark.parametrize(("year", "hours"), [(2025, 36), (2026, 30)])
def test_from_2026_hours_under_way_run_from_full_ahead_to_end_of_passage(year, hours):
    times = [f"{year}-03-{time}:00" for time in ("01 00", "01 06", "02 00", "02 12", "02 18")]
    rows = [(time, time, {"distance": 100, HFO: 10, "hours": 9}) for time in times[1:]]
    ledger = cii(log=reports(*rows, events=["BOSP", "Noon", "EOSP", "Arrival"])).latest.ledger
    assert ledger.hours.value == hours
    assert ledger.sums.part("off_passage")[HFO] == 20


def test_transport_work_and_fuel_not_under_way():
    rows = [
        DAY | {"cargo": 1000, "teu": 50, "passengers": 4, "hours": 24, "laden": 250},
        {"distance": 2, HFO: 3, "hours": 0, "teu": 50},
    ]
    ledger = cii(log=daily_log(date(2026, 1, 1), rows)).latest.ledger
    assert [ledger.sums.all[key] for key in ("tonne_miles", "teu_miles", "passenger_miles")] == [300_000, 15_100, 1200]
    assert (ledger.laden_distance.value, ledger.sums.part("idle")[HFO], ledger.hours.value) == (250, 3, 24)


@pytest.mark.parametrize(("kind", "lng_t"), [("lng_carrier", 100 + 2 * 422), ("tanker", 100)])
def test_cargo_burnt_in_the_year_adds_to_an_lng_carriers_fuel(kind, lng_t):
    days = ("2024-12-31", "2025-01-01", "2025-12-31", "2026-01-01")
    burnt = [{"on": day, "volume_m3": 1000, "nitrogen_pct": 0} for day in days]
    ledger = cii(kind, years=totals(hfo=0, year=2025, lng_t=100), cargo_burnt=burnt).latest.ledger
    assert {key: mass.value for key, mass in ledger.fuel.items()} == {"lng": lng_t}


@pytest.mark.parametrize(
    ("kind", "on", "capacities", "required_of", "planned"),
    [
        ("improvement", "2025-01-01", [48_000, 52_000, 52_000], [48_000] * 3, [48_000, 52_000]),
        ("new_ship", "2025-01-01", [48_000, 52_000, 52_000], [48_000, 52_000, 52_000], [48_000, 52_000]),
        ("new_ship", "2025-01-02", [48_000, 52_000, 52_000], [48_000, 52_000, 52_000], [48_000, 52_000]),
        ("improvement", "2025-01-02", [48_000, 52_000, 52_000], [48_000] * 3, [48_000, 52_000 - 4000 / 365]),
        ("none", "2025-01-02", [52_000] * 3, [52_000] * 3, [52_000] * 2),
    ],
)
def test_a_change_of_capacity_about_new_year(kind, on, capacities, required_of, planned):
    years = [*totals(year=2024), *totals(year=2025, first_day="2025-01-02"), *totals()]
    change = {"kind": kind, "on": on, "before": 48_000}
    result = cii(dwt=52_000, years=years, capacity_change=change, corrections=[claim("boiler", 2025, mass_t=100)])
    assert [year.capacity.value for year in result.years.values()] == capacities
    assert [year.required.value for year in result.years.values()] == pytest.approx(
        [left * 5247 * dwt**-0.61 for left, dwt in zip((0.93, 0.91, 0.89), required_of, strict=True)]
    )
    assert [result.capacities.planned(year).value for year in (2024, 2025)] == pytest.approx(planned)
    assert result.years[2025].deductions.fuel["boiler"]["hfo"].value == 100
    from_conversion = "operation.capacity_change.on" in flagged(result.findings, "note")
    assert from_conversion is (kind == "new_ship" and on == "2025-01-02")


def test_the_year_so_far_leaves_out_a_correction_with_no_date():
    year = cii(log=daily_log(date(2026, 1, 1), [DAY] * 10), corrections=[claim("boiler", mass_t=100)]).latest
    assert year.up_to(date(2026, 1, 5)).value.value == pytest.approx(30 * 3.114e6 / (50_000 * 300))


@pytest.mark.parametrize(
    ("years", "today", "reported", "marks"),
    [
        (totals(year=2025) + totals(), date(2026, 12, 31), 2025, ["", "provisional"]),
        (totals(year=2025) + totals(), date(2027, 1, 1), 2026, ["", ""]),
        (totals() + totals(year=2027, last_day="2027-03-01"), date(2026, 12, 31), 2026, ["provisional", "part year"]),
        (parts(("07-01", "12-31")) + totals(last_day="2026-03-01"), date(2027, 1, 1), 2026, ["part year"] * 2),
    ],
)
def test_the_year_to_report_is_the_latest_that_is_whole_and_over(years, today, reported, marks):
    result = Assessment(ship(operation={"years": years}), today=today).cii
    assert (result.latest_whole.year, [year.mark for year in result.years.values()]) == (reported, marks)
    assert list(result.ratings) == [
        number for number, mark in zip(result.years, marks, strict=True) if mark != "part year"
    ]


def rated(letters, delivered="2010-01-01", last_day="12-31", **part3):
    """From 2023. The D band of this tanker runs from 1.08 to 1.28 times the required CII."""
    years = [
        {"year": year, "distance_nm": 30_000, "hfo_t": times * left * 5247 * 50_000**-0.61 * 1500 / 3.114}
        for year, left, times in zip(
            range(2023, 2027), (0.95, 0.93, 0.91, 0.89), map({"C": 1, "D": 1.2, "E": 1.4}.get, letters), strict=False
        )
    ]
    years[0]["first_day"] = max(delivered, "2023-01-01")
    years[-1]["last_day"] = f"{years[-1]['year']}-{last_day}"
    particulars = {"delivery_date": delivered}
    project = ship("tanker", 50_000, particulars=particulars, operation={"years": years}, part3=part3)
    return Assessment(project, today=date(2027, 1, 1)).cii


@pytest.mark.parametrize(
    ("letters", "options", "due", "looming", "doubtful"),
    [
        ("DDD", {}, 2025, None, None),
        ("DDD", {"delivered": "2023-09-30"}, 2025, None, None),
        ("DDD", {"delivered": "2023-10-01"}, None, None, 2025),
        ("DDDD", {"delivered": "2023-10-01"}, 2026, None, None),
        ("DDDC", {"delivered": "2023-10-01", "last_day": "06-30"}, None, None, 2025),
        ("DDD", {"delivered": "2023-10-01", "last_day": "06-30"}, None, None, 2025),
        ("CCE", {"delivered": "2023-10-01"}, 2025, None, None),
        ("CEC", {"last_day": "06-30"}, 2024, None, None),
        ("CCE", {"last_day": "01-29"}, None, None, None),
        ("CCE", {"last_day": "01-30"}, None, 2025, None),
    ],
)
def test_when_corrective_actions_are_due_coming_or_in_doubt(letters, options, due, looming, doubtful):
    result = rated(letters, **options, corrective={"early": True})
    duties = (result.corrective, result.looming, result.doubtful, result.corrective_plan)
    assert [duty and duty.year for duty in duties] == [due, looming, doubtful, due or looming or doubtful]


def test_corrective_actions_aim_two_years_on_unless_another_is_chosen():
    assert [rated("E", corrective={"target_year": year}).corrective.target_year for year in (None, 2024)] == [
        2025,
        2024,
    ]


def test_no_year_before_2023_is_rated_and_an_assumption_holds_for_its_own_year():
    years = [row for year in (2022, 2031, 2032) for row in totals(year=year)]
    result = cii(years=years, assumptions=[{"year": 2032, "reduction_pct": 30}])
    assert [year.required.number for year in result.years.values()] == [
        None,
        None,
        pytest.approx(0.7 * 5247 * 50_000**-0.61),
    ]
    assert [flagged(year.findings, "error") for year in result.years.values()] == [
        set(),
        {"operation.assumptions"},
        set(),
    ]


def test_the_days_that_a_whole_year_lacks_are_named():
    found = cii(years=parts(("01-03", "12-28"))).latest.findings
    assert [one.figures["days"] for one in found] == [
        "1 January 2025 to 2 January 2025",
        "29 December 2025 to 31 December 2025",
    ]


@pytest.mark.parametrize(("last_day", "shown"), [("12-31", "E"), ("06-30", "E (part year)")])
def test_the_rating_of_a_part_year_is_marked(last_day, shown):
    assert rated("E", last_day=last_day).latest.marked_rating == shown


def test_a_year_between_two_with_data_is_no_year():
    log = daily_log(date(2024, 6, 1), [DAY]).followed_by(daily_log(date(2026, 6, 1), [DAY]))
    result = cii(log=log)
    assert (list(result.years), result.duty_after(2025)) == ([2024, 2026], None)


def test_a_part_year_calls_for_nothing_and_is_no_d_of_three():
    assert rated("E", last_day="06-30").duty_after(2023) is None
    late_start = edited(rated("DDD").project, operation__years__0__first_day=date(2023, 7, 1))
    assert Assessment(late_start).cii.corrective is None


def test_a_later_year_that_has_no_rating_does_not_hide_a_duty():
    project = edited(rated("EC").project, operation__years__1__hfo_t=None)
    assert Assessment(project).cii.corrective.year == 2023


@pytest.mark.parametrize(("begin", "end", "day"), [((3, 1), (12, 31), "2025-03-01"), ((1, 1), (2, 28), "2025-03-01")])
def test_totals_that_reach_beyond_a_period_must_be_split_at_its_edge(begin, end, day):
    period = date(2025, *begin), date(2025, *end)
    ledger = cii(years=totals(year=2025)).latest.period(*period)
    assert ([one.figures["day"] for one in ledger.distance.findings], ledger.covered) == ([day], period)


def test_a_figure_that_only_some_of_the_totals_give_is_not_summed():
    first, second = parts(("01-01", "06-30"), ("07-01", "12-31"))
    ledger = cii(years=[first | {"hours": 90, "laden_nm": 500}, second | {"laden_nm": 400}]).latest.ledger
    assert (ledger.hours, ledger.laden_distance.value) == (None, 900)


@pytest.mark.parametrize(
    ("operation", "field"),
    [
        ({"years": totals(unread={"last_day": "Christmas"})}, "years.0.last_day"),
        ({"years": [*totals(last_day="2026-06-30"), *totals(None, first_day="2026-07-01")]}, "years.1.distance_nm"),
        ({"corrections": [claim("safety", mass_t=1, distance_nm=0, unread={"on": "May"})]}, "corrections.0.on"),
        ({"cargo_burnt": [{"volume_m3": 1000, "nitrogen_pct": 0}]}, "cargo_burnt.0.on"),
    ],
)
def test_a_date_or_distance_that_lacks_or_cannot_be_read_is_the_one_error(operation, field):
    year = cii("lng_carrier", **{"years": totals()} | operation).latest
    assert (year.rating, flagged(year.findings, "error")) == (None, {f"operation.{field}"})


def test_a_day_within_a_long_report_takes_its_share_once():
    log = reports(
        ("2025-03-01 00:00", "2025-03-02 00:00", DAY),
        ("2025-03-02 00:00", "2025-03-03 00:00", DAY),
        ("2025-03-03 00:00", "2025-03-13 00:00", {"distance": 1000, HFO: 100}),
    )
    days = [cii(log=log).latest.period(date(2025, 3, day), date(2025, 3, day)) for day in (1, 2, 5)]
    assert [(one.distance.value, one.sums.rows, one.holes) for one in days] == [
        (300, 1, []),
        (300, 1, []),
        (100, 1, []),
    ]


def test_without_hours_a_report_with_no_distance_is_not_under_way():
    sums = cii(log=daily_log(date(2026, 1, 1), [DAY | {"teu": 50}, {"distance": 0, HFO: 3}])).latest.ledger.sums
    assert (sums.part("idle")[HFO], "laden" in sums.all) == (3, False)


def test_hours_on_passage_are_each_reports_own_where_it_has_a_length():
    log = reports(
        ("2026-03-01 00:00", "2026-03-01 06:00", DAY),
        ("2026-03-01 08:00", "2026-03-01 18:00", DAY),
        events=["BOSP", "EOSP"],
    )
    assert cii(log=log).latest.ledger.hours.value == 10


def test_events_on_reports_that_name_only_a_day_give_no_hours():
    log = daily_log(date(2026, 3, 1), [DAY | {"hours": 20}] * 2, {"event": ["BOSP", "EOSP"]})
    assert cii(log=log).latest.ledger.hours.value == 40


def test_the_days_between_totals_and_a_log_are_a_hole():
    year = cii(years=parts(("01-01", "06-30")), log=daily_log(date(2025, 7, 3), [DAY])).latest
    assert year.holes == [(date(2025, 7, 1), date(2025, 7, 2))]


@pytest.mark.parametrize("laden_nm", [None, 0])
def test_a_trial_indicator_without_its_work_warns_and_has_no_value(laden_nm):
    year = cii(years=totals(year=2025, laden_nm=laden_nm), indicators=["eepi"]).latest
    assert (year.indicators["eepi"].number, flagged(year.findings)) == (None, {"operation.indicators"})


def test_a_fault_in_a_report_that_names_the_first_minute_of_a_year_belongs_to_that_year():
    log = reports(
        ("2025-12-31 00:00", "2025-12-31 00:00", DAY), ("2026-01-01 00:00", "2026-01-01 00:00", DAY | {HFO: -1})
    )
    assert ["log-figure-negative" in codes(year.findings) for year in cii(log=log).years.values()] == [False, True]


def test_one_day_of_data_before_a_conversion_keeps_an_undated_correction_out():
    years = parts(("01-01", "01-01"), ("03-01", "12-31"))
    change = {"kind": "new_ship", "on": "2025-03-01", "before": 48_000}
    year = cii(years=years, capacity_change=change, corrections=[claim("boiler", 2025, mass_t=10)]).latest
    assert (year.deductions.fuel, codes(year.deductions.findings)) == ({}, {"correction-undated"})
    assert year.up_to(date(2025, 12, 31)).deductions.findings == []
