"""Part III, the annual report and the client report, read back."""

from seemp_studio.documents.content.conclusions import advice
from seemp_studio.model.paperwork._job import ApprovedEexi, Work
from seemp_studio.review.assessment import Assessment
from tests.documents.reading import exported, text_of
from tests.documents.test_documents import in_order
from tests.ships import edited, example

TANKER = example("tanker-with-log")


def test_part_three_lists_every_measure_of_its_targets_in_section_four():
    text = text_of(exported(TANKER, "seemp3", "docx"))
    section = text[text.rindex("List of measures to be considered") : text.rindex("Calculation showing the combined")]
    assert all(measure.name in section for measure in TANKER.measures)
    assert in_order(section, "In the baseline", "11.9 to 10.5", "What each measure is worth")
    assert in_order(text, "E (part year)", "Figures to be monitored", "Targets against results", "3.900", "5.070")


def test_the_annual_report_reconciles_its_fuel_and_a_part_year_has_no_statement():
    whole = text_of(exported(TANKER, "annual", "docx"))
    assert in_order(whole, "Calendar year 2025", "13,258.70 t by the daily records", "13,285.00 t by the bunker notes")
    log = TANKER.operation.log.picked(range(365, 400))
    part = text_of(exported(edited(TANKER, operation__log=log), "annual", "docx", year=2026))
    assert in_order(part, "DRAFT", "(part year)", "no Statement of Compliance")
    assert ("Draft Statement of Compliance" in whole, "Draft Statement of Compliance" in part) == (True, False)


def test_the_client_report_answers_the_owners_questions_and_gives_each_state():
    text = text_of(exported(edited(TANKER, part3__responsible=""), "client", "docx"))
    assert in_order(
        text, "2026 heads for an E", "a C takes", "cheapest set", "Assumed:", "above the target", "SEEMP Part III Draft"
    )
    assert "5.075" not in text


def test_a_job_without_the_eexi_does_not_say_that_none_applies():
    seemp_alone = edited(TANKER, job__wanted=(Work.SEEMP,), approved=ApprovedEexi())
    assert "EEXI is not known" in advice(Assessment(seemp_alone))["eexi"]
    approved = edited(seemp_alone, approved__attained=3.29)
    assert "3.29, which meets the required 3.31" in advice(Assessment(approved))["eexi"]
