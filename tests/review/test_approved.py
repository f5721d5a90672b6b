from datetime import date

import pytest

from seemp_studio.model.design._limitation import LimitKind
from seemp_studio.model.paperwork._job import Job, Work
from seemp_studio.model.project import Project
from seemp_studio.model.storage import save
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checks.paperwork._approved import check_approved
from tests.ships import edited, example, messages, printed, run, run_json

# The required EEXI is 0.8 x 961.79 x 150,000^-0.477 = 2.613.
CERTIFIED = Project.model_validate(
    {
        "job": {"wanted": ["seemp"]},
        "ship": {"ship_type": "bulk_carrier", "dwt": 150_000, "gt": 80_000, "delivery_date": "2010-01-01"},
        "main_engines": [{"mcr_kw": 15_000}],
        "approved": {"attained": 2.45, "limit_kw": 9_940, "issued_on": "2023-04-01"},
    }
)


def found(project):
    return messages(check_approved(Assessment(project)))


@pytest.mark.parametrize("job", [(), (Work.SEEMP,)])
def test_with_no_calculation_the_approved_value_is_the_attained_one(capsys, tmp_path, job):
    save(CERTIFIED.but(job=Job(wanted=job)), tmp_path / "ship.seemp")
    eexi = run_json(capsys, "calc", tmp_path / "ship.seemp")["eexi"]
    assert (eexi["attained"], eexi["required"], eexi["compliant"]) == (2.45, printed("2.613"), True)


def test_a_document_outside_the_job_is_refused_with_the_reason(capsys, tmp_path):
    save(CERTIFIED, tmp_path / "ship.seemp")
    code, _, said = run(capsys, "export", tmp_path / "ship.seemp", "--out", tmp_path, "--doc", "eexi")
    assert (code, "not part of the project's job" in said) == (2, True)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"approved__attained": 3.45}, "3.45, is above the required 2.61"),
        ({"approved__attained": 0.6}, "only 23 % of the required"),
        ({"approved__limit_kw": 15_000.0}, "not below the installed 15,000 kW"),
        ({"approved__limit_kw": 994.0}, "only 7 % of the installed"),
        ({"limitation__kind": LimitKind.EPL, "main_engines__0__mcr_lim_kw": 9_490.0}, "not the 9,490 kW"),
        ({"approved__issued_on": date(2015, 4, 1)}, "came into force on 1 November 2022"),
        ({"ship__domestic_only": True}, "the EEXI does not apply"),
    ],
)
def test_an_approved_figure_that_cannot_be_right(changes, said):
    assert found(CERTIFIED) == ""
    assert said in found(edited(CERTIFIED, **changes))


@pytest.mark.parametrize("job", [(), (Work.SEEMP,)])
def test_the_approved_value_is_held_against_the_calculation(job):
    sample = example().but(job=Job(wanted=job))
    assert "the entries here give 2.45" in found(edited(sample, approved__attained=2.54))
    assert found(edited(sample, approved__attained=2.45)) == ""
