"""The company's settings and a fleet's profile, which two windows or two colleagues can write."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from seemp_studio import company as companies, files
from seemp_studio.cli import importing
from seemp_studio.company import PROFILE_NAME, ClashError, Company, company_for, save_company
from seemp_studio.errors import InputError
from seemp_studio.files import settings_folder
from seemp_studio.model.paperwork._seemp import Measure
from seemp_studio.model.project import Project
from seemp_studio.model.storage import load, save
from tests.ships import edited, run, ship

TRIM, COATING, PUMPS = (Measure(name=name) for name in ("Trim", "Coating", "Pumps"))


@pytest.fixture(params=["profile", "own"])
def beside(request, tmp_path):
    start = Company(measures=(TRIM, COATING), log_mappings={"a|b": {"unit:a": "t"}}, shared=Project())
    save_company(start, tmp_path, as_profile=request.param == "profile")
    return tmp_path


def file_of(beside):
    return companies.profile_path(beside) or settings_folder() / "company.json"


def test_edits_to_different_parts_both_survive(beside):
    mine, theirs = company_for(beside), company_for(beside)
    theirs = edited(theirs, style__colour="112233", shared__ship__owner="Owner", measures=(TRIM, COATING, PUMPS))
    save_company(theirs.but(log_mappings={"a|b": {"unit:a": "t", "unit:b": "kg"}}), beside)
    mine = edited(mine, style__company="Ours", shared__ship__company="Manager", measures=(COATING.but(record="Log"),))
    save_company(mine.but(log_mappings={**mine.log_mappings, "c": {}}), beside)
    now = company_for(beside)
    assert (now.style.colour, now.style.company) == ("112233", "Ours")
    assert (now.shared.ship.owner, now.shared.ship.company) == ("Owner", "Manager")
    assert now.measures == (COATING.but(record="Log"), PUMPS)
    assert now.log_mappings == {"a|b": {"unit:a": "t", "unit:b": "kg"}, "c": {}}


def test_an_old_copy_takes_nothing_back(beside):
    old = company_for(beside)
    save_company(edited(old, style__company="Newer"), beside)
    save_company(old, beside)
    assert company_for(beside).style.company == "Newer"


def test_a_file_that_has_gone_is_written_again_whole():
    save_company(Company(measures=(TRIM,)))
    mine = company_for(None)
    file_of(None).unlink()
    save_company(edited(mine, style__company="Ours"))
    assert (company_for(None).measures, company_for(None).style.company) == ((TRIM,), "Ours")


def test_one_copy_can_be_edited_and_saved_again_and_again(beside):
    company = company_for(beside)
    for name in ("First", "Second", ""):
        company = edited(company, style__company=name)
        save_company(company, beside)
        assert company_for(beside).style.company == name


@pytest.mark.parametrize(
    ("mine", "theirs", "named"),
    [
        ({"style__colour": "111111"}, {"style__colour": "222222"}, "Style, Colour"),
        ({"measures": (COATING,)}, {"measures__0__record": "Log"}, "Measures, “Trim”"),
        ({"texts": {"part1.goal": "Mine"}}, {"texts": {"part1.goal": "Theirs"}}, "“part1.goal”"),
    ],
)
def test_a_clash_is_named_and_can_be_settled_either_way(beside, mine, theirs, named):
    start = company_for(beside)
    save_company(edited(start, **theirs, style__checked_by="Them"), beside)
    before = file_of(beside).read_bytes()
    with pytest.raises(ClashError, match=named) as clash:
        save_company(edited(start, **mine, style__prepared_by="Me"), beside)
    assert file_of(beside).read_bytes() == before
    both = {"style__checked_by": "Them", "style__prepared_by": "Me"}
    assert clash.value.keeping_theirs == edited(start, **theirs, **both)
    save_company(clash.value.keeping_mine, beside)
    assert company_for(beside) == edited(start, **mine, **both)


@pytest.mark.parametrize("content", [b"", b'{"style": {', b'{"of_a_later_version": 1}'])
def test_a_damaged_or_newer_file_is_never_overwritten(beside, content):
    read = company_for(beside)
    file_of(beside).write_bytes(content)
    for company in (edited(read, style__company="Ours"), Company()):
        with pytest.raises(InputError, match="damaged or comes from a newer version"):
            save_company(company, beside)
    assert file_of(beside).read_bytes() == content


def test_what_could_not_be_read_again_is_not_written(beside):
    with pytest.raises(InputError, match=r"style\.paper"):
        save_company(edited(company_for(beside), style__paper="a3"), beside)
    assert company_for(beside).style.paper == "a4"


def test_two_who_start_a_profile_at_once_lose_nothing(tmp_path):
    for company, entry in zip([company_for(tmp_path), company_for(tmp_path)], ("owner", "company"), strict=True):
        save_company(company.but(shared=edited(Project(), **{f"ship__{entry}": entry})), tmp_path, as_profile=True)
    shared = company_for(tmp_path).shared.ship
    assert (shared.owner, shared.company) == ("owner", "company")
    assert [path.name for path in tmp_path.iterdir()] == [PROFILE_NAME]


def test_saves_at_the_same_moment_take_turns(beside):
    start = company_for(beside)
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda key: save_company(start.but(texts={key: "Text"}), beside), "abcdefgh"))
    assert sorted(company_for(beside).texts) == list("abcdefgh")


def test_anothers_turn_is_waited_for_unless_a_crash_left_it(beside, monkeypatch):
    monkeypatch.setattr(files, "_PATIENCE_S", 0.05)
    lock = file_of(beside).with_name(f".{file_of(beside).name}.lock")
    lock.touch()
    with pytest.raises(InputError, match="being saved by someone else"):
        save_company(Company(), beside)
    os.utime(lock, (0, 0))
    assert save_company(Company(), beside) == company_for(beside) == Company()


def test_the_import_command_leaves_a_ship_that_was_saved_meanwhile(tmp_path, capsys, monkeypatch):
    path = tmp_path / "ship.seemp"
    save(ship(), path)
    (tmp_path / "log.csv").write_text("Date,Distance,HFO\n2026-03-01,287,20\n2026-03-02,280,21\n")
    monkeypatch.setattr(importing, "refuse_all", lambda _: save(edited(ship(), ship__name="Theirs"), path))
    code, _, said = run(capsys, "import", tmp_path / "log.csv", "--into", path)
    assert (code, "while the logs were read" in said, load(path).ship.name) == (2, True, "Theirs")
