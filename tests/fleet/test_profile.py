"""How a company's profile reaches its ships."""

from datetime import date

import pytest

from seemp_studio.company import (
    PROFILE_NAME,
    Company,
    HouseStyle,
    company_bytes,
    company_for,
    load_company,
    save_company,
)
from seemp_studio.fleet.profile import digest_of, follow_profile, only_shared, taken_from, with_profile
from seemp_studio.model.paperwork._seemp import Measure
from seemp_studio.model.paths import put
from seemp_studio.model.storage import from_bytes, to_bytes
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing._revisions import as_issued, issue
from seemp_studio.review.issuing._standing import Issued, standing
from tests.documents.reading import text_of
from tests.fleet.client import fleet_in, fleet_list, profile, rows
from tests.ships import edited, run

TRIM = Measure(name="Trim", method="By the tables.", responsible="Chief Officer", start=date(2027, 1, 1))


@pytest.fixture
def linked():
    # Through the file, since the link has to survive it.
    return from_bytes(to_bytes(with_profile(rows(fleet_list(1))[0].project, profile().but(measures=(TRIM,)))))


def changed(**entries):
    return profile(**entries).but(measures=(TRIM,))


def test_a_ship_takes_a_copy_and_is_whole_alone(linked):
    assert (linked.part1.implemented_by, linked.part2.methods, linked.measures) == ("Master", ("bdn",), (TRIM,))
    assert (linked.part3.first_year, linked.job.wanted) == (2027, ("seemp",))
    assert linked.profile.digest == digest_of(changed())
    assert follow_profile(changed(), False, linked, None).project is None


def test_a_change_reaches_an_entry_that_follows_and_not_one_that_differs(linked):
    own = edited(linked, part1__implemented_by="Chief Engineer")
    new = changed(part1__implemented_by="Captain", part1__developed_by="Superintendent")
    outcome = follow_profile(new, False, own, None)
    after = outcome.project.part1
    assert (after.developed_by, after.implemented_by) == ("Superintendent", "Chief Engineer")
    assert "keeps 1 entry of its own" in outcome.summary
    again = with_profile(outcome.project, changed(part1__implemented_by="Skipper"))
    assert again.part1.implemented_by == "Chief Engineer"
    assert with_profile(again, new, overwrite=True).part1.implemented_by == "Captain"


def test_a_ship_that_missed_a_change_catches_up_and_a_cleared_entry_is_cleared(linked):
    assert with_profile(linked, changed(part1__developed_by="")).part1.developed_by == ""
    assert with_profile(linked, changed(ship__owner="Another Ltd")).ship.owner == "Amber Tern Shipping Ltd"


def test_a_measure_follows_field_by_field(linked):
    own = put(linked, "measures.0.start", date(2027, 6, 1))
    new = profile().but(measures=(TRIM.but(method="By the trim program.", start=date(2028, 1, 1)),))
    assert with_profile(own, new).measures == (TRIM.but(method="By the trim program.", start=date(2027, 6, 1)),)


def test_measures_that_are_dropped_on_either_side(linked):
    none, mine = profile().but(measures=()), Measure(name="My own")
    assert with_profile(linked.but(measures=(TRIM, mine)), none).measures == (mine,)
    assert len(with_profile(put(linked, "measures.0.start", date(2027, 6, 1)), none).measures) == 1
    dropped = with_profile(linked.but(measures=()), changed())
    assert dropped.measures == with_profile(dropped, changed(part1__developed_by="X")).measures == ()


def test_a_rolled_plan_is_not_put_back(linked):
    assert with_profile(edited(linked, part3__first_year=2028), changed(), overwrite=True).part3.first_year == 2028


def test_an_issued_revision_is_never_reached(linked):
    issued = issue(linked, "0", date(2026, 12, 20), {}, "", "")
    after = with_profile(issued, changed(part1__implemented_by="Captain"))
    assert as_issued(after.revisions[0]).part1.implemented_by == "Master"
    assert standing(Assessment(after), "seemp").kind is Issued.CHANGED
    # A change that does not touch this ship leaves its issue standing.
    untouched = with_profile(issued, changed(ship__owner="Another Ltd"))
    assert standing(Assessment(untouched), "seemp").kind is Issued.AS_IT_IS


def test_a_text_taken_from_one_ship_names_the_other(linked, capsys, tmp_path):
    source = edited(linked, part1__training__own="The crew of Amber Tern is trained twice a year.")
    taken = taken_from(source)
    assert (taken, taken.ship.name, taken.main_engines) == (only_shared(taken), "", ())
    path = fleet_in(tmp_path, 2, taken)[1]
    run(capsys, "export", path, "--doc", "seemp1", "--format", "docx", "--out", tmp_path)
    text = text_of((tmp_path / "slate-tern-seemp1.docx").read_bytes())
    assert ("The crew of Slate Tern is trained" in text, "Amber" in text) == (True, False)


def test_a_folders_profile_comes_before_the_users_own_settings(tmp_path):
    save_company(Company(style=HouseStyle(company="The consultant")))
    assert company_for(tmp_path / "a.seemp").style.company == "The consultant"
    (tmp_path / PROFILE_NAME).write_bytes(
        company_bytes(Company(style=HouseStyle(company="The client"), shared=profile()))
    )
    save_company(company_for(tmp_path).but(texts={"part1.goal": "Less."}), tmp_path / "a.seemp")
    kept = company_for(tmp_path / "a.seemp")
    assert (kept.style.company, kept.texts, kept.shared) == ("The client", {"part1.goal": "Less."}, profile())
    assert load_company().texts == {}
