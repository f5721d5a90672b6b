from datetime import date

import pytest

from seemp_studio.authoring.library import library, standard_measures, with_measure
from seemp_studio.authoring.markup import blocks, spans
from seemp_studio.cii.planning._plan import roll_forward
from seemp_studio.company import Company, load_company, save_company
from seemp_studio.errors import InputError
from seemp_studio.model.storage import from_bytes, to_bytes
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.scenarios import adopt, compare
from tests.ships import edited, example, printed


def test_the_library_covers_section_5_and_suggests_no_figure_of_its_own():
    entries = standard_measures().values()
    practices = (
        "5.2.1 5.2.3 5.2.4 5.2.6 5.2.10 5.3.1 5.3.2 5.3.5 5.3.6 5.3.7 5.3.9 5.3.10 5.3.11 5.3.12 5.3.14 5.3.15 "
        "5.4 5.5 5.6 5.7.1 5.7.2 5.8 5.9.1 5.9.2 5.9.3 5.9.4 5.9.5"
    )
    assert {entry.paragraph for entry in entries} == set(practices.split())
    for entry in entries:
        measure = entry.measure
        assert (
            measure.method and measure.responsible and measure.milestone and measure.impediment and measure.contingency
        )
        assert measure.saving_pct is None
        assert not entry.indicative or entry.hint.startswith("Indicative")


def test_a_companys_measure_is_reused_without_one_ships_figures():
    save_company(with_measure(Company(), example().measures[1].but(name="Our coating")))
    first, *others = library(load_company(), "bulk_carrier")
    assert (first.measure.name, first.measure.saving_pct, first.measure.start) == ("Our coating", None, None)
    assert "Cargo heating plan" not in [entry.measure.name for entry in others]


def test_markup():
    assert blocks("One\ntwo\n\n- a\n- b\n\n1. c\n2) d\n7. e") == [
        ("p", ["One", "two"]),
        ("ul", ["a", "b"]),
        ("ol", ["c", "d"]),
        ("p", ["7. e"]),
    ]
    assert spans("2 ** 3 is **eight**") == [("2 ** 3 is ", False), ("eight", True)]


def issued(project, label):
    return revisions.issue(
        project, label, date(2026, 12, 1), revisions.drafted_entries(project), "Superintendent", "Master"
    )


def test_a_revision_keeps_its_figures_and_drafts_the_next_log_entry():
    first = issued(example(), "0")
    assert revisions.changes(first.revisions[0], first) == []
    changed = from_bytes(
        to_bytes(edited(first, measures__1__saving_pct=9.0, part2__hours=first.part2.hours.but(own="By the log.")))
    )
    found = {change.what: (change.before, change.after) for change in revisions.changes(changed.revisions[0], changed)}
    assert found["Measures", "row 2", "Saving"] == ("7", "9")
    assert found["Targeted CII 2027",][0] == "2.190"
    assert revisions.drafted_entries(changed) == {
        "part1": "Measures",
        "part2": "Measuring hours under way",
        "part3": "Measures",
    }
    second = issued(changed, "1")
    assert (second.control.revision, second.part3.reviews[-1].parts, len(second.part2.provisions)) == (
        "1",
        "Revision 1: Measures",
        1,
    )
    assert Assessment(revisions.as_issued(second.revisions[0])).plan.years[0].target.text == "2.190"


def test_a_rolled_plan_is_logged_once_and_in_the_documents_words():
    first = issued(example(), "0")
    rolled = edited(roll_forward(first), measures__1__saving_pct=9.0, ship__flag_state="Malta")
    second = issued(rolled, "1")
    assert [row.parts for row in second.part1.reviews[len(first.part1.reviews) :]] == [
        "Revision 1: Implementation period, next evaluation and goal for 2028 to 2030; Ship particulars; Measures"
    ]
    assert [row.parts for row in second.part3.reviews[len(first.part3.reviews) :]] == [
        "Revision 1: Sections 2 and 4: required CII, baseline and targets for 2028 to 2030; Ship particulars; Measures"
    ]


def test_rolling_keeps_the_target_that_was_issued():
    first = issued(example(), "0")
    moved = edited(first, measures__1__saving_pct=9.0)
    assert Assessment(moved).plan.years[0].target.text != "2.190"
    assert [(row.year, row.target) for row in roll_forward(moved).part3.earlier_targets][-1] == (2027, 2.19)


def test_a_row_that_the_entry_does_not_repeat_stays_in_the_log():
    rolled = roll_forward(issued(example(), "0"))
    second = revisions.issue(rolled, "1", date(2026, 12, 1), {"part3": "New targets"}, "Superintendent", "Master")
    assert second.part3.reviews[:-1] == rolled.part3.reviews


def test_a_label_is_not_issued_twice():
    project = issued(example(), "A")
    with pytest.raises(InputError, match="not been issued before"):
        issued(project, "A")


def test_scenarios_are_compared_and_one_is_adopted():
    project = example()
    as_is, limit, duct, slower = compare(Assessment(project))
    assert (as_is.eexi.attained.value, limit.eexi.plant.p_me.value) == (printed("2.447"), pytest.approx(0.83 * 10_800))
    assert limit.cii.target.value == as_is.cii.target.value
    assert duct.cii.target.value / as_is.cii.target.value == pytest.approx(1 - 0.85 * 0.04)
    assert slower.cii.target.value / as_is.cii.target.value == pytest.approx(0.85 * 0.95**2 + 0.15 / 0.95)
    adopted = adopt(project, 1)
    assert Assessment(adopted).eexi.attained.value == duct.eexi.attained.value
    assert (adopted.measures[-1].saving_pct, len(adopted.scenarios)) == (4, 2)
