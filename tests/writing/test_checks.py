from datetime import date

import pytest

from seemp_studio.authoring.library import with_procedure
from seemp_studio.model.design._limitation import ReserveUse
from seemp_studio.model.paperwork._seemp import ConsumerMethod, Passage
from seemp_studio.model.paths import put
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checks.paperwork._collection import check_collection
from seemp_studio.review.checks.paperwork._filler import check_filler, filler
from seemp_studio.review.checks.paperwork._manual import check_manual
from seemp_studio.review.figures import Figures
from tests.ships import edited, example, messages

BULK, TANKER = example(), example("tanker-with-log")
USE = "manual__reserve_uses__0__"


def found(project):
    figures = Figures(project)
    return [finding for check in (check_manual, check_collection, check_filler) for finding in check(figures)]


@pytest.mark.parametrize(
    "text",
    ["TBD", "t.b.c.", "Seal no. XXX is fitted.", "To be confirmed", "Lorem ipsum", "???", "[insert name]", "n/a", "-",
     "aaaa", "test", "Interval: to be advised.", "<vessel name> complies", "Enter the procedure here"],
)  # fmt: skip
def test_filler_is_found(text):
    assert filler(text)


@pytest.mark.parametrize(
    "text",
    ["The seal is to be confirmed by the Administration.", "Shop test", "TBA-250 turbocharger", "Master", "0", "A",
     "Is the seal intact?", "See [1].", "None of the tanks is heated."],
)  # fmt: skip
def test_real_text_is_no_filler(text):
    assert not filler(text)


def reason(text, **more):
    return {f"{USE}reason": text, **{USE + name: value for name, value in more.items()}}


@pytest.mark.parametrize(
    ("project", "changes", "said"),
    [
        (BULK, {"ship__builder": "TBD"}, "“Shipbuilder” holds “TBD”"),
        (BULK, {"part2__hours": Passage(own="To be written.")}, "Measuring hours"),
        (BULK, {"measures__1__contingency": "tbc"}, "Contingencies"),
        (BULK, {"manual__survey": "N/A"}, "Survey procedure"),
        (TANKER, reason("To meet the laycan"), "commercial (“laycan”)"),
        (TANKER, reason("Making up lost time after bad weather"), "commercial"),
        (TANKER, reason("Higher speed wanted"), "names no danger"),
        (TANKER, reason("Heavy weather", beaufort=None), "Beaufort number and the wave height"),
        (TANKER, reason("Heavy weather", beaufort=3, wave_height_m=1.0), "is not adverse"),
        (TANKER, reason("Avoiding a typhoon"), "supporting evidence"),
        (TANKER, reason("Beset in ice"), "ice condition"),
        (TANKER, {f"{USE}restored_on": date(2025, 3, 4), f"{USE}notified_on": None}, "for 21 days"),
        (TANKER, {f"{USE}restored_on": date(2025, 2, 10), f"{USE}notified_on": None}, "before its release"),
        (TANKER, {f"{USE}notified_on": date(2025, 2, 21)}, "10 days after"),
        (TANKER, {f"{USE}system_records": ""}, "system's own records"),
        (TANKER, {"manual__design_power_kw": 11_000.0}, "up to 14,280 kW"),
        (TANKER, {"manual__orders__0__laden_kn": 16.3}, "16.3 kn laden, but the limited power gives about 14.9"),
        (TANKER, {"manual__flag_contact": "Flag office"}, "no e-mail address or telephone"),
        (example("feeder-in-service"), {"manual__seals__1__number": "0416"}, "0416 is in the register twice"),
        (TANKER, {"manual__calibration_months": 24}, "has run out"),
        (BULK, {"manual__reserve_uses": (ReserveUse(released_on=date(2026, 1, 5)),)}, "Enter the new seal"),
        (BULK, {"manual__bridge_control": True}, "released at the engine"),
        (BULK, {"manual__release": "Only the Master may release the limit."}, "restrict who"),
        (
            BULK,
            {"manual__survey": "Any officer may override it with the approval of the superintendent."},
            "restrict who",
        ),
        (BULK, {"manual__release": "The watch enters the password."}, "“password” and of no seal"),
        (TANKER, {"manual__release": "The watch enters the code."}, "does not mention the bridge alarm"),
        (example("lng-steam"), {"manual__securing": "A wire seal is fitted."}, "locked electronically"),
        (BULK, {"manual__description": "The stop holds 9,500 kW."}, "says 9,500 kW, but the limit is 9,940 kW"),
        (BULK, {"part2__main_method": ConsumerMethod.SUBTRACTION}, "one group only"),
        (TANKER, {"part2__meters__0__next_due": date(2026, 1, 1)}, "was due on 1 January 2026"),
    ],
)
def test_each_check_fires(project, changes, said):
    assert said in messages(found(edited(project, **changes)))


@pytest.mark.parametrize(
    ("project", "changes"),
    [
        (TANKER, {}),
        (TANKER, {"manual__orders__0__laden_kn": 15.4, "manual__flag_contact": "+00 100 200"}),
        (example("feeder-in-service"), {}),
        (TANKER, reason("Heavy weather, to keep steerage", beaufort=10, wave_height_m=9.0)),
        (TANKER, reason("Evading pirates", restored_on=date(2025, 2, 15))),
        (TANKER, reason("Medical evacuation of a seaman")),
        (BULK, {"manual__release": "The Master or the officer of the watch has the authority to release 15000 kW."}),
        (BULK, {"measures__1__impediment": "None"}),
    ],
)
def test_a_sound_ship_draws_none(project, changes):
    assert found(edited(project, **changes)) == []


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("M/V Other Star reports daily.", True),
        ("IMO 9074729 reports.", True),
        ("IMO 1000019 burns 20 MT Daily.", False),
    ],
)
def test_a_text_that_names_another_ship(text, warned):
    findings = Assessment(edited(BULK, part1__goal=Passage(own=text))).document_findings("seemp1")
    assert ("is not this ship" in messages(findings, "warning")) == warned


def test_what_a_plan_could_say_more_fully_is_noted():
    thin = Assessment(edited(BULK, measures__0__procedure="", part2__consumers=()))
    notes = messages(thin.document_findings("seemp"), "note")
    assert "no procedure for “Voyage planning”" in notes and "engines only" in notes
    assert "Part I" not in messages(Assessment(BULK).document_findings("seemp"), "note")
    assert with_procedure(thin.project.measures[0]) == BULK.measures[0]


def test_filler_outside_the_job_is_passed_over():
    assert found(put(edited(BULK, part1__developed_by="TBD"), "job.wanted", ("eexi",))) == []
