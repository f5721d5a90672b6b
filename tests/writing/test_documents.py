import re

import pytest

from seemp_studio.authoring.own_sections import with_own_section, without_own_section
from seemp_studio.authoring.passages import confirmed_all
from seemp_studio.authoring.text import fields_in
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.content._numbering import document_number
from seemp_studio.documents.layout import tree
from seemp_studio.model.design._limitation import Control, LimitKind
from seemp_studio.model.design._machinery import MainEngine
from seemp_studio.model.design._speed import Route, Speed
from seemp_studio.model.paperwork._job import ApprovedEexi, Work
from seemp_studio.model.paperwork._writing import Arrangement
from seemp_studio.model.storage import load
from seemp_studio.review.answers import answered
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.live_fields import FIELDS
from seemp_studio.review.usual import with_usual_entries
from tests.documents.reading import exported, pdf_pages
from tests.ships import DATA, EXAMPLES, edited, example, messages, ship

BULK = example()


@pytest.fixture(autouse=True)
def _no_charts(monkeypatch):
    monkeypatch.setattr("seemp_studio.documents.templating._context.Helpers.chart", lambda *_, **__: None)


def blocks(project, document):
    return document_tree(Assessment(project), document, HouseStyle()).blocks


def words(project, document):
    lines = []
    for block in blocks(project, document):
        cells = [cell.runs for row in block.rows for cell in row] if isinstance(block, tree.Table) else []
        lines += map(tree.text_of, [getattr(block, "runs", []), *getattr(block, "items", []), *cells])
    return " ".join(" ".join(lines).split())


def headings(project, document):
    found = [block for block in blocks(project, document) if isinstance(block, tree.Heading) and block.level < 2]
    return [f"{one.number} {tree.text_of(one.runs)}".strip() for one in found]


def confirmed(project):
    return confirmed_all(project, Assessment(project).texts)


LIMITER = edited(
    BULK, manual__control=Control.ELECTRONIC, manual__code_holder="Master", manual__code_place="in the safe"
)
SHAPOLI = example("tanker-with-log")


@pytest.mark.parametrize(
    ("project", "has", "lacks"),
    [
        (BULK, ["fuel index 78", "seal no. 0417", "cuts the wire", "Seal register", "70 rpm"], ["code", "sensor"]),
        (LIMITER, ["held by the Master", "envelope in the safe", "in the engine control room"], ["wire", "sensor"]),
        (SHAPOLI, ["confirms the alarm", "Every 5 years", "service access"], ["enters the code", "limiting signal"]),
        (
            edited(SHAPOLI, manual__independent_control=False, manual__code_place="in the safe"),
            ["enters the code", "limiting signal"],
            ["confirms the alarm", "wire"],
        ),
        (edited(BULK, limitation__kind=LimitKind.TURBO_VALVE), ["butterfly", "to be amended"], ["lock nut"]),
        (example("lng-steam"), ["manoeuvring valve", "main turbine"], ["fuel index", "NOx"]),
    ],
)
def test_the_manual_describes_one_kind_of_limit(project, has, lacks):
    project = confirmed(project)
    text = words(project, "omm")
    assert not Assessment(project).is_draft("omm")
    assert ([one for one in has if one not in text], [one for one in lacks if one in text]) == ([], [])


def test_the_bridge_card_is_one_page_and_prints_the_users_own_steps():
    card = [page for page in pdf_pages(exported(BULK, "omm")) if "Annex A: Bridge card" in page][-1]
    assert all(one in card for one in ("9,940 kW", "cuts the wire", "new numbered seal", "technical@company.example"))
    own = words(edited(BULK, manual__release="Pull the red pin."), "omm")
    assert own.count("Pull the red pin.") == 2 and "cuts the wire" not in own


def test_standard_texts_hold_no_fact_of_one_ship_and_no_unknown_field():
    for name in EXAMPLES:
        for wording in Assessment(example(name)).texts.values():
            assert set(fields_in(wording.standard)) <= set(FIELDS)
            assert not re.search(r"Example|\$|^ *\[", wording.standard, re.MULTILINE)


def test_part_two_lists_only_the_consumers_that_the_ship_has():
    steam = words(example("lng-steam"), "seemp2")
    assert "Auxiliary engine" not in steam and "Fired boilers, including the main boilers Flow meter" in steam
    assert "Record of cargo used as fuel" in steam and "Record of cargo used as fuel" not in words(BULK, "seemp2")
    assert "Main engines" not in words(example("cruise-diesel-electric"), "seemp2")


def test_part_two_prints_the_approved_eexi_and_never_an_approximation():
    rough = edited(BULK, speed__route=Route.APPROXIMATE)
    assert "Attained EEXI (if applicable) [Approved attained EEXI missing]" in words(rough, "seemp2")
    assert "rests on an approximation" in messages(Assessment(rough).document_findings("seemp2"), "error")
    engine = MainEngine(maker="A", model="B", mcr_kw=15_000.0, service_fuels=BULK.main_engines[0].service_fuels)
    approved = ApprovedEexi(attained=2.45, certificate="IEE-77", limit_kw=9940.0)
    bare = edited(
        BULK, job__wanted=(Work.SEEMP,), speed=Speed(), main_engines=(engine,), generators=(), approved=approved
    )
    assert Assessment(bare).state("seemp") == "ready"
    assert "2.45 g CO₂/t·nm IEE Certificate IEE-77. Propulsion power limited to 9,940 kW." in words(bare, "seemp2")


def test_what_was_confirmed_in_the_released_version_prints_as_it_did():
    project = load(DATA / "format-1.seemp")
    assessment, text = Assessment(project), words(project, "seemp1")
    assert project.part1.training.confirmed in text and "Company policy" not in text
    assert not [path for path, wording in assessment.texts.items() if wording.unconfirmed and path < "part3"]
    assert assessment.wordings["part1.training"].fuller


def test_an_answered_warning_is_printed_with_its_reason():
    project = edited(BULK, measures__1__contingency="TBC")
    warning = next(one for one in Assessment(project).document_findings("seemp1") if one.severity == "warning")
    project = answered(project, warning, "It stands for tank bottom coating.")
    assert "It stands for tank bottom coating." in words(project, "seemp").partition("Explanations by the submitter")[2]
    assert "Explanations by the submitter" not in words(project, "omm")


@pytest.mark.parametrize(
    ("own", "pattern", "document", "number"),
    [
        ("", "", "omm", "1000019-OMM"),
        ("", "TD-{year}", "eexi", "TD-2026-1000019-EEXI"),
        ("", "SEEMP/{imo}/{doc}", "seemp2", "SEEMP/1000019/II"),
        ("A-12-EEXI", "", "eexi", "A-12-EEXI"),
        ("A-12-EEXI", "", "omm", "A-12-EEXI-OMM"),
        ("A-SEEMP-I", "", "seemp3", "A-SEEMP-III"),
        ("SEEMP-7", "", "seemp", "SEEMP-7"),
    ],
)
def test_a_document_number_differs_by_ship_and_has_its_code_once(own, pattern, document, number):
    assessment = Assessment(edited(BULK, control__number=own))
    assert document_number(assessment, HouseStyle(numbering=pattern), document) == number


def arranged(project, document, **how):
    return project.but(writing=project.writing.arranged(Arrangement(document=document, **how)))


@pytest.mark.parametrize("document", ["eexi", "omm", "seemp2", "annual", "client"])
def test_any_document_takes_a_section_of_the_users_own(document):
    project = with_own_section(BULK, document, "Our <b> terms", "As agreed.")
    last = [title for title in headings(project, document) if title[0].isdigit()][-1]
    assert last.endswith(" Our <b> terms")
    titles = [title.partition(" ")[2] for title in headings(BULK, document) if title[0].isdigit()]
    moved = arranged(project, document, order=(project.writing.sections[0].key, *titles))
    assert "1 Our <b> terms" in headings(moved, document)
    assert without_own_section(moved, project.writing.sections[0].key).writing.sections == ()


def test_a_bound_seemp_follows_each_parts_arrangement():
    project = arranged(with_own_section(BULK, "seemp1", "Extra", "Text here."), "seemp2", hidden=("Responsibilities",))
    found = headings(project, "seemp")
    assert found[found.index("Part II: Ship fuel oil consumption data collection plan") - 1].endswith("Extra")
    assert sum(title.endswith(" Responsibilities") for title in found) == 1


def test_references_follow_the_order_and_a_hidden_section_is_warned_of():
    project = arranged(
        BULK, "omm", order=("Seal register", "Bridge card", "Log of the use of the power reserve"), hidden=("Survey",)
    )
    text, assessment = words(project, "omm"), Assessment(project)
    assert "bridge card in annex B" in text and "Annex B: Bridge card" in text and "MEPC.335(76), section 4" in text
    assert "Port State control" not in text
    assert assessment.state("omm") == "to_check" and "“Survey” is left out" in messages(assessment.findings)


def test_the_usual_entries_fill_only_blanks():
    project = with_usual_entries(Assessment(ship(part1={"developed_by": "Consultant"})))
    one = project.part1
    assert (one.developed_by, str(one.period_from), str(one.period_until)) == ("Consultant", "2027-01-01", "2029-12-31")
    assert with_usual_entries(Assessment(project)) is project
