"""An answer follows its row, and holds on the warning's code and figures."""

import json
from dataclasses import replace
from hashlib import sha256

import pytest

from seemp_studio.fleet.profile import follows_profile, only_shared, with_profile
from seemp_studio.model.paperwork import Paper
from seemp_studio.model.paths import put
from seemp_studio.model.project import Project
from seemp_studio.model.storage import from_bytes, load, to_bytes
from seemp_studio.review.answers import answered, settled, withdrawn
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing._revisions import differences
from seemp_studio.working._checks import Check
from seemp_studio.working._sentences import phrase, reads_as
from seemp_studio.working.findings import Severity
from tests.ships import DATA, edited, example, ship

REASON = "Measured on two sisters."
CHECK = Check("too-much", Severity.WARNING, "It saves {saving:1} %. {hint}")


def at(project, field):
    (found,) = [one for one in Assessment(project).findings if one.field == field and one.severity != "error"]
    return found


@pytest.fixture(scope="module")
def boastful():
    """A ship whose last measure claims too much, and that measure's row."""
    project = example("tanker-with-log")
    saver = next(measure for measure in project.measures if measure.saving_pct)
    project = project.but(measures=(*project.measures, saver.but(name="Paint", library_key="", saving_pct=30.0)))
    return project, len(project.measures) - 1


@pytest.fixture(scope="module")
def explained(boastful):
    project, row = boastful
    return answered(project, at(project, f"measures.{row}.saving_pct"), REASON), row


def test_an_answer_follows_its_row_through_edits_and_a_save(explained):
    project, row = explained
    project = put(project.but(measures=project.measures[1:]), f"measures.{row - 1}.responsible", "Superintendent")
    assert at(project, f"measures.{row - 1}.saving_pct").answer == REASON
    turned = from_bytes(to_bytes(project.but(measures=project.measures[::-1])))
    assert at(turned, "measures.0.saving_pct").answer == REASON


def test_an_answer_lapses_with_its_figure(explained):
    project, row = explained
    assert at(put(project, f"measures.{row}.saving_pct", 31.0), f"measures.{row}.saving_pct").answer == ""


def test_the_row_that_takes_an_answered_rows_place_is_not_answered(boastful, explained):
    project, row = explained
    assert at(project.but(measures=boastful[0].measures), f"measures.{row}.saving_pct").answer == ""


def test_a_copy_of_an_answered_row_is_not_answered(explained):
    project, row = explained
    project = project.but(measures=(*project.measures, project.measures[row]))
    assert [at(project, f"measures.{one}.saving_pct").answer for one in (row, row + 1)] == [REASON, ""]
    project = answered(project, at(project, f"measures.{row + 1}.saving_pct"), "Another coat.")
    project = project.but(measures=project.measures[1:])
    assert [at(project, f"measures.{one}.saving_pct").answer for one in (row - 1, row)] == [REASON, "Another coat."]


def test_withdrawing_an_answer_leaves_the_ship_as_it_was(boastful, explained):
    project, row = explained
    assert withdrawn(project, at(project, f"measures.{row}.saving_pct")) == boastful[0]


def test_an_answer_is_no_edit_of_its_row(boastful):
    project, row = boastful
    following = with_profile(project.but(measures=()), only_shared(project))
    found = CHECK.at(f"measures.{row}.saving_pct", saving=30, hint="")
    after = answered(following, found, REASON)
    assert differences(following, after) == []
    assert only_shared(after).measures == following.measures
    assert follows_profile(after, "ship.company")
    # The ship still follows the profile in that measure, and so loses it with the profile.
    assert len(with_profile(after, only_shared(project.but(measures=project.measures[:-1]))).measures) == row


@pytest.mark.parametrize(
    ("check", "figures", "holds"),
    [
        (replace(CHECK, sentence="{hint} A saving of {saving:1} % is claimed."), {}, True),
        (CHECK, {"hint": phrase("Ask the maker.")}, True),
        (CHECK, {"saving": 30.04}, True),
        (CHECK, {"saving": 30.1}, False),
        (CHECK, {"hint": phrase("And {count} more.", count=2)}, False),
        (replace(CHECK, code="too-little"), {}, False),
    ],
)
def test_an_answer_holds_on_code_and_figures_and_not_on_words(check, figures, holds):
    first = {"saving": 30.0, "hint": phrase("Check it.")}
    project = answered(Project(), CHECK.at("ship.dwt", **first), REASON)
    (found,) = settled(project, [check.at("ship.dwt", **first | figures)])
    assert bool(found.answer) is holds


def test_an_answer_to_a_report_follows_it_in_the_log():
    project = example("tanker-with-log")
    log = project.operation.log
    project = answered(project, CHECK.at("operation.log.5.distance", saving=1, hint=""), REASON)
    project = put(project, "operation.log", log.picked(range(2, log.size)))
    found = settled(project, [CHECK.at(f"operation.log.{row}.distance", saving=1, hint="") for row in (3, 5)])
    assert [one.answer for one in found] == [REASON, ""]


def test_an_answer_of_format_2_holds_and_follows_its_row():
    project = load(DATA / "format-2-answered.seemp")
    (given,) = json.loads((DATA / "format-2-answered.seemp").read_bytes())["project"]["answers"]
    assert at(project, "measures.1.saving_pct").answer == given["reason"]
    project = from_bytes(to_bytes(project.but(measures=project.measures[1:])))
    found = at(project, "measures.0.saving_pct")
    assert found.answer == given["reason"]
    (reworded,) = settled(project, [replace(found, message="Other words.", severity=Severity.WARNING, answer="")])
    assert reworded.answer == given["reason"]
    assert at(put(project, "measures.0.saving_pct", 31.0), "measures.0.saving_pct").answer == ""


@pytest.mark.parametrize(
    ("field", "changes", "holds"),
    [
        ("", {"ship__name": "Renamed"}, True),
        ("papers", {"papers": (Paper(title="Shop test"),)}, True),
        ("main_engines", {"main_engines__0__rpm": 99.0}, False),
        ("main_engines", {"ship__name": "Renamed"}, True),
    ],
)
def test_an_answer_lapses_with_its_entry_unless_that_is_the_whole_ship_or_its_papers(field, changes, holds):
    warning = CHECK.at(field, saving=1, hint="")
    (found,) = settled(edited(answered(ship(), warning, REASON), **changes), [warning])
    assert bool(found.answer) is holds


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("main_engines", '{"mcr_kw":9000.0}'),
        ("main_engines.0", '{"mcr_kw":9000.0}'),
        ("main_engines.0.mcr_kw", "9000.0"),
    ],
)
def test_the_digest_that_saved_answers_hold_is_of_the_entered_values_alone(field, value):
    project = answered(Project(main_engines=[{"mcr_kw": 9000}]), CHECK.at(field, saving=1, hint=""), REASON)
    assert project.answers[0].figures == sha256(value.encode()).hexdigest()[:16]


def test_an_answer_does_not_settle_a_warning_that_has_become_an_error():
    warning = CHECK.at("ship.dwt", saving=1, hint="")
    error = replace(warning, severity=Severity.ERROR)
    assert list(settled(answered(Project(), warning, REASON), [error])) == [error]


@pytest.mark.parametrize(
    ("sentences", "message", "holds"),
    [
        ({}, "It saves 30.0 %. Check it.", True),
        ({}, "It saves 31.0 %. Check it.", False),
        ({"too-much": "Once {saving:1} %."}, "Once 30.0 %.", True),
        ({"too-much": "Once {saving:1} %."}, "Row 2: Once 30.0 %.", True),
        ({"too-much": "Once {saving:1} %."}, "Once 31.0 %.", False),
    ],
)
def test_an_answer_of_format_2_is_known_by_the_sentence_of_its_time(monkeypatch, sentences, message, holds):
    monkeypatch.setattr("seemp_studio.review.answers._format_2_sentences", lambda: sentences)
    warning = CHECK.at("ship.dwt", saving=30, hint=phrase("Check it."))
    project = edited(answered(Project(), warning, REASON), answers__0__code="", answers__0__message=message)
    (found,) = settled(project, [warning])
    assert bool(found.answer) is holds


@pytest.mark.parametrize(
    ("then", "holds"),
    [
        ("“Flow meters 2” is 14 [days] late, by 3 %. Say why.", True),
        ("Row 7: “Flow meters 1” is 14 [days] late, by 3 %. Look for a slip.", True),
        ("“Flow meters 1” is 114 [days] late, by 3 %. Say why.", False),
        ("“Flow meters 1” is 14 [days] late, by 4 %. Say why.", False),
        ("“Flow meters 1” is 14 days early, by 3 %. Say why.", False),
    ],
)
def test_a_sentence_of_format_2_is_known_by_its_figures_and_not_by_its_row_s_number(then, holds):
    figures = {"entry": phrase("Flow meters 1"), "days": 14, "by": phrase("by {pct} %", pct=3), "hint": phrase("Why?")}
    assert reads_as(then, "“{entry}” is {days} [days] late, {by}. {hint}", figures) is holds


def test_a_sentence_with_no_words_of_its_own_is_not_taken_for_any_other():
    assert not reads_as("Another warning.", "{problem}.", {"problem": phrase("It is wrong")})
