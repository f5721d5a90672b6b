import json
from datetime import date

import pytest

from seemp_studio.model.paperwork._job import Job, Work
from seemp_studio.model.paths import put
from seemp_studio.model.storage import from_bytes, to_bytes
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checks.paperwork._dates import check_dates
from seemp_studio.review.deadlines import deadlines, marked_met
from tests.ships import edited, example, ship

REPORT = "speed.in_service.report"
SOUND = ship(
    particulars={"contract_date": date(2007, 5, 1), "keel_date": date(2009, 2, 1)},
    speed={
        "trial_ballast": {"held_on": date(2009, 12, 10)},
        "in_service": {
            "held_on": date(2023, 3, 1),
            "report": {
                "launched_on": date(2009, 9, 1),
                "instruments": [{"calibrated_on": date(2022, 6, 1)}],
                "dockings": [{"done_on": date(2020, 1, 5)}],
            },
        },
    },
    part1={"period_from": date(2026, 1, 1), "period_until": date(2027, 12, 31), "next_evaluation": date(2027, 11, 1)},
    control={"issued_on": date(2027, 1, 4)},
)


def test_sound_dates_draw_nothing():
    assert list(check_dates(Assessment(SOUND))) == []


@pytest.mark.parametrize(
    ("path", "day", "said"),
    [
        ("ship.contract_date", date(1997, 5, 1), "12 years before the delivery"),
        ("ship.contract_date", date(2009, 12, 1), "only 31 days before"),
        ("ship.keel_date", date(1990, 2, 1), "19 years before"),
        ("ship.delivery_date", date(2031, 1, 1), "more than a year from now"),
        ("speed.trial_ballast.held_on", date(2005, 12, 10), "before the ship, delivered on 1 January 2010"),
        ("speed.trial_ballast.held_on", date(2019, 12, 10), "not the yard's"),
        ("speed.trial_ballast.held_on", date(2029, 12, 10), "has not come yet"),
        ("speed.in_service.held_on", date(2003, 3, 1), "before the ship's delivery"),
        (f"{REPORT}.instruments.0.calibrated_on", date(2023, 6, 1), "after the measurement on 1 March 2023"),
        (f"{REPORT}.instruments.0.calibrated_on", date(2012, 6, 1), "10 years before the measurement"),
        (f"{REPORT}.dockings.0.done_on", date(2000, 1, 5), "before the ship's delivery"),
        (f"{REPORT}.launched_on", date(2011, 9, 1), "does not fit a delivery"),
        ("control.issued_on", date(2006, 12, 1), "before any such document existed"),
        ("control.issued_on", date(2062, 12, 1), "has not come yet"),
        ("control.issued_on", date(1926, 12, 1), "years before the delivery"),
        ("part1.period_until", date(2025, 12, 31), "before it begins"),
        ("part1.period_until", date(2026, 11, 30), "ran out on 30 November 2026"),
        ("part1.next_evaluation", date(2026, 11, 1), "is overdue"),
        ("part1.next_evaluation", date(2037, 11, 1), "long after Part I runs out"),
    ],
)
def test_a_slip_in_a_date_is_named_at_its_field(path, day, said):
    found = check_dates(Assessment(put(SOUND, path, day)))
    assert any(said in finding.message for finding in found if finding.field == path)


def test_a_sisters_trial_or_a_new_one_may_be_far_from_the_delivery():
    for changes in (
        {"speed__sister_ship": True, "speed__trial_ballast__held_on": date(2005, 1, 1)},
        {"speed__trial_ballast__new_trial": True, "speed__trial_ballast__held_on": date(2022, 1, 1)},
    ):
        assert list(check_dates(Assessment(edited(SOUND, **changes)))) == []


def due(project, today):
    return {item.what: item for item in deadlines(Assessment(project, today=today), today)}


def test_a_passed_deadline_says_so_until_it_is_marked_as_met():
    today = date(2027, 11, 4)
    late = due(SOUND, today)["Evaluate Part I (overdue)"]
    assert (late.overdue, late.when(today), late.when(date(2027, 10, 31))) == (True, "3 days overdue", "in 1 day")
    assert not any("Evaluate" in what for what in due(marked_met(SOUND, late), today))
    assert not due(SOUND, date(2027, 11, 1))["Evaluate Part I"].overdue


def test_a_deadline_that_format_2_marked_as_met_stays_met_whatever_its_words():
    done = {"task": "Evaluate Part I", "due": "2027-11-01", "on": "2027-11-04"}
    saved = json.loads(to_bytes(SOUND))
    saved["version"], saved["project"]["deadlines_met"] = 2, [done]
    project = put(from_bytes(json.dumps(saved).encode()), "deadlines_met.0.task", "Other words")
    assert not any("Evaluate" in what for what in due(project, date(2027, 11, 4)))


def test_deadlines_follow_the_job():
    april = date(2027, 4, 10)
    assert due(example().but(job=Job(wanted=(Work.EEXI,))), april).keys() <= due(example(), april).keys()
    assert not due(SOUND.but(job=Job(wanted=(Work.EEXI,))), april)
    assert list(due(SOUND.but(job=Job(wanted=(Work.ANNUAL,))), april)) == [
        "Report the data of 2026 (overdue)",
        "Statement of Compliance for 2026 on board",
        "Report the data of 2027",
    ]


def test_nothing_is_reported_for_a_year_before_the_delivery():
    new = ship(particulars={"delivery_date": date(2027, 2, 1)})
    assert [str(item.due) for item in due(new, date(2027, 2, 10)).values()] == ["2028-03-31", "2028-05-31"]


def test_in_december_a_year_that_heads_for_an_e_has_its_deadline():
    # 9,000 t x 3.114 over 150,000 t x 45,000 nm is 4.15; for this ship an E begins at 3.01 in 2026.
    so_far = {"year": 2026, "last_day": date(2026, 11, 30), "distance_nm": 45_000}
    for tonnes, expected in ((9_000, ["2027-04-30"]), (6_000, [])):
        listed = due(ship(operation={"years": [so_far | {"hfo_t": tonnes}]}), date(2026, 12, 20))
        assert [str(item.due) for what, item in listed.items() if "rated E for 2026" in what] == expected
