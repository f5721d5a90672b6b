import pytest

from seemp_studio.charts.makeup import contributions
from seemp_studio.documents.content._eexi_advice import eexi_advice
from seemp_studio.documents.content._technical_data import TechnicalData
from seemp_studio.documents.layout import pdf_fonts
from seemp_studio.documents.layout._columns import with_room_for_figures
from seemp_studio.documents.layout.tree import Cell, Run
from seemp_studio.eexi.flow import vref_stages
from seemp_studio.model.design._machinery import IsoCorrection
from seemp_studio.model.design._speed import CurveSource
from seemp_studio.model.paperwork._papers import Paper
from seemp_studio.papers.citing import cite
from seemp_studio.review.assessment import Assessment
from tests.documents.reading import exported, text_of
from tests.ships import EXAMPLES, edited, eexi, example, messages

TANKER, NEW = example("tanker-with-log"), example("dual-fuel-eedi")


def words_of(project, document):
    return text_of(exported(project, document, "docx"))


def test_each_input_has_its_source_and_nothing_is_claimed_to_be_enclosed():
    booklet = Paper(kind="stability", title="Stability booklet", number="S-1", key="s")
    words = words_of(cite(TANKER.but(papers=(booklet,)), "ship.dwt", "s", where="table 4"), "eexi")
    assert words.count("S-1, table 4 (not enclosed)") == 2
    assert "15.3 kn Sea trial report E-102-ST" in words and "Declared by the submitter" in words
    assert "No document is enclosed" in words
    assert "submitted with this file" not in words and "Ship's data" not in words


@pytest.mark.parametrize(("number", "times"), [("E-102-ST", 1), ("E-102-S", 2)])
def test_a_report_that_an_entry_names_is_listed_once_if_it_is_among_the_papers(number, times):
    assessment = Assessment(TANKER.but(papers=(Paper(kind="sea_trial", number=number, key="t"),)))
    titles = [title for title, _, _ in TechnicalData(assessment, "eexi", len).referenced]
    assert f"Sea trial report {number}" in titles
    assert sum(title.startswith("Sea trial report") for title in titles) == times


def test_the_file_says_whether_the_sfc_is_iso_corrected():
    engines = edited(
        TANKER,
        main_engines__0__iso_correction=IsoCorrection.LCV_ONLY,
        main_engines__0__serials="KA-77",
        auxiliary_engines__0__iso_correction=None,
    )
    words = words_of(engines, "eexi")
    assert "standard calorific value only" in words and "Not stated by the submitter" in words and "KA-77" in words
    assert "whether its SFC is ISO-corrected" in messages(Assessment(engines).document_findings("eexi"), "note")


def test_a_final_eedi_file_has_its_trial_corrected_curve_lightweight_and_bunkering():
    tried = edited(NEW, speed__curves__0__source=CurveSource.MODEL_TEST, speed__trial_ballast__power_kw=7560 * 1.04)
    words = words_of(tried, "eedi")
    # 13.9986 / 1.04^(1 / 3.4015) = 13.838
    assert "7,447.5 13.999 13.838" in words
    for expected in ("Lightweight 13,900 t", "T-2207", "bunker vessels", "MEPC.365(79)", "MEPC.410(84)"):
        assert expected in words


def test_the_power_tables_form_has_its_certifying_sentence():
    assert "This is to certify" in words_of(example("ropax-shaft-generators"), "ept")


def stages(name):
    result = Assessment(example(name)).eexi
    return vref_stages(result.project, result.index, result.chosen.law, "EEXI")


def test_the_flow_chart_follows_the_calculation():
    compared, scaled, read, result = stages("tanker-with-log")
    # 11,000 kW measured over 10,170 × (15.3 / 15)^3.4056 predicted
    assert "1.011" in compared.action and "E-102-ST" in compared.inputs[0] and "design draught" in compared.inputs[1]
    assert "EEXI draught" in scaled.inputs[0] and "9,047.0 kW, 83 %" in read.inputs[0]
    assert result.action == "Vref = 14.069 kn"
    assert "Moved to the EEXI draught" in stages("coaster-shaft-motor")[-2].action
    assert stages("feeder-in-service")[0].inputs == ("Runs measured in service",)
    assert "Margin" in stages("lng-steam")[1].action


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_indexs_parts_add_up_to_it(name):
    index = Assessment(example(name)).eexi.index
    parts = dict(contributions(index))
    assert sum(parts.values()) == pytest.approx(index.value.value)
    assert ("Correction\nfactors" in parts) == any(factor.value != 1 for factor in index.factors.values())


def test_the_owner_is_advised_from_the_best_evidence_and_told_of_defaults():
    sample = " ".join(eexi_advice(Assessment(example()).eexi))
    assert "raised to 10,950 kW" in sample and "the ship's own curve" in sample and "top speed" in sample
    assert "11,133" not in words_of(example(), "client")
    assert "rests on IMO's cautious approximation" in " ".join(eexi_advice(eexi()))


def test_the_client_report_says_what_the_limit_costs():
    words = words_of(TANKER, "client")
    assert "Top speed laden (kn) 16.1 14.9 −1.2" in words and "reports at sea" in words


def test_no_figure_of_a_wide_table_is_cut_in_two():
    words = text_of(exported(example("supramax-from-papers"), "eexi"))
    # The traced 4,061 kW at 12 kn, times the trial's 7,007 kW over the model's 6,921.0 kW.
    assert f"{4061 * 7007 / 6921:,.1f}" in words.partition("This gives the corrected curve")[2][:300]


def test_a_column_too_narrow_for_its_figures_takes_from_its_neighbour():
    row = [Cell([Run("Transport work")], 0), Cell([Run("3,800,000,000")], 1, numeric=True)]
    text, figure = with_room_for_figures([0.9, 0.1], [row], False, 480)
    assert text + figure == pytest.approx(1)
    assert 480 * figure >= pdf_fonts.width("3,800,000,000", pdf_fonts.face(), 9) + 8
    assert with_room_for_figures([0.5, 0.5], [row], False, 480) == [0.5, 0.5]
