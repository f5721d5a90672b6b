import io
import re
import shutil
import subprocess
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from seemp_studio.company import HouseStyle
from seemp_studio.documents.workbook import annual_workbook, calculation_workbook
from seemp_studio.review.assessment import Assessment
from tests.ships import EXAMPLES, edited, example
from tests.strategies import HOSTILE

SHEET = "xl/worksheets/sheet1.xml"
OFFICE = shutil.which("soffice") or shutil.which("libreoffice")


def workbook(project):
    return calculation_workbook(Assessment(project), HouseStyle(), "1F4E79")


def rows(content, sheet="Working"):
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(sheet).to_python(skip_empty_area=False)


def named_cells(content):
    names = zipfile.ZipFile(io.BytesIO(content)).read("xl/workbook.xml").decode()
    table = rows(content)
    return {
        name: table[int(row) - 1][2] for name, row in re.findall(r'name="(\w+)"[^>]*>\$?Working!\$C\$(\d+)<', names)
    }


def prepared(content, inputs):
    """The workbook with some inputs changed, and with no stored result that could pass for a recalculated one."""
    source, output = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    sheet = re.sub(r"</f><v>[^<]*</v>", "</f>", source.read(SHEET).decode())
    for label, value in inputs.items():
        (row,) = [number for number, cells in enumerate(rows(content), 1) if cells[0] == label]
        sheet = re.sub(rf'(<c r="C{row}"[^>]*><v>)[^<]*', rf"\g<1>{value}", sheet)
    with zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(name, sheet if name == SHEET else source.read(name))
    return output.getvalue()


def variants(name):
    """Each with the project that has the same inputs. The larger size crosses several of the rules' bands."""
    project = example(name)
    field, label = ("gt", "Gross tonnage") if name.startswith("cruise") else ("dwt", "Deadweight")
    size = getattr(project.ship, field) * (0.5 if name.startswith(("cruise", "tanker")) else 1.4)
    yield "as-exported", {}, project
    yield "resized", {label: size}, edited(project, **{f"ship__{field}": size})
    if name == "tanker-with-log":
        yield "limited", {"Main engine: Limited MCR, each": 6000}, edited(project, main_engines__0__mcr_lim_kw=6000.0)


@pytest.mark.skipif(OFFICE is None, reason="LibreOffice is not installed, so the formulas cannot be recalculated")
def test_libreoffice_gets_the_programs_own_results(tmp_path):
    expected = {}
    for name in EXAMPLES:
        for variant, inputs, project in variants(name):
            (tmp_path / f"{name}-{variant}.xlsx").write_bytes(prepared(workbook(example(name)), inputs))
            expected[f"{name}-{variant}.xlsx"] = Assessment(project)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        [OFFICE, profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", *expected],
        cwd=tmp_path,
        check=True,
        capture_output=True,
        timeout=600,
    )
    for file, assessment in expected.items():
        results = {"attained_eexi": assessment.eexi.attained.value, "required_eexi": assessment.eexi.required.value}
        for number, year in assessment.cii.years.items():
            results |= {
                f"attained_cii_{number}": year.attained.value,
                f"required_cii_{number}": year.required.value,
                f"rating_{number}": year.rating.value,
            }
        assert named_cells((tmp_path / "out" / file).read_bytes()) == {
            name: value if isinstance(value, str) else pytest.approx(value, rel=1e-9) for name, value in results.items()
        }, file


def test_steps_are_formulas_with_their_clause():
    content = workbook(example())
    assert named_cells(content)["attained_eexi"] == pytest.approx(2.4469, abs=1e-4)
    assert ["Auxiliary power", "P_AE", 625, "kW", "MEPC.364(79) 2.2.5.6"] in rows(content)
    assert re.search(r"<f>MIN\(0.83\*C\d+,0.75\*C\d+\)</f>", zipfile.ZipFile(io.BytesIO(content)).read(SHEET).decode())


@pytest.mark.parametrize("name", HOSTILE)
def test_a_ships_name_stays_text(name):
    project = edited(example(), ship__name=name)
    assert rows(workbook(project))[0][0] == name
    assert ["Name of the ship", name] in rows(
        annual_workbook(Assessment(project), HouseStyle(), "1F4E79"), "Reporting form"
    )


def test_the_annual_workbook_holds_every_row_of_the_year():
    content = annual_workbook(Assessment(example("tanker-with-log"), 2025), HouseStyle(), "1F4E79")
    *days, total = rows(content, "Data summary")[4:]
    assert (len(days), total[2]) == (365, sum(day[2] for day in days))
