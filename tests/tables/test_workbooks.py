"""The three formats of workbook agree on errors, per-cent cells, clock times and stray cells."""

import io
import zipfile
from dataclasses import dataclass

import pytest

from seemp_studio.errors import InputError
from seemp_studio.model.design._machinery import SfcPoint
from seemp_studio.model.design._speed import CurvePoint
from seemp_studio.tables.files._cells import is_broken
from seemp_studio.tables.files._sheets import read_sheets, sheet_from_text
from seemp_studio.tables.lists._records import find_layout, read_records


@dataclass
class Odd:
    kind: str
    value: float = 0


ERROR, UNCALCULATED, EMPTY_TEXT = Odd("error"), Odd("uncalculated"), Odd("empty text")
FORMATS = {"per cent": "0.0%", "clock": "hh:mm", "printed sign": '0" %"'}


def xlsx(path, cells):
    import xlsxwriter

    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Tank & test")
        for place, cell in cells.items():
            if not isinstance(cell, Odd):
                sheet.write(*place, cell)
            elif cell.kind in FORMATS:
                sheet.write(*place, cell.value, book.add_format({"num_format": FORMATS[cell.kind]}))
            else:
                sheet.write_formula(*place, "=A1", None, {"error": "#N/A", "empty text": " "}.get(cell.kind, 0))


def xls(path, cells):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Tank & test")
    for (row, column), cell in cells.items():
        if not isinstance(cell, Odd):
            sheet.write(row, column, cell)
        elif cell.kind in FORMATS:
            sheet.write(row, column, cell.value, xlwt.easyxf(num_format_str=FORMATS[cell.kind]))
        elif cell is ERROR:
            sheet.row(row).set_cell_error(column, "#N/A!")
        else:
            sheet.write(row, column, xlwt.Formula('IF(1;"";2)' if cell is EMPTY_TEXT else "A1*2"))
    book.save(str(path))


def ods(path, cells):
    def written(cell):
        if isinstance(cell, str):
            return f'o:value-type="string"><x:p>{cell}</x:p>'
        if not isinstance(cell, Odd):
            return f'o:value-type="float" o:value="{cell}">'
        return {
            "error": 't:formula="of:=NA()" o:value-type="string" o:string-value=""><x:p>#N/A</x:p>',
            "uncalculated": 't:formula="of:=[.A1]">',
            "empty text": 't:formula="of:=[.A9]"><x:p/>',
            "per cent": f'o:value-type="percentage" o:value="{cell.value}">',
            "printed sign": f'o:value-type="float" o:value="{cell.value}">',
            "clock": f'o:value-type="time" o:time-value="PT{round(cell.value * 1440)}M00S">',
        }[cell.kind]

    body, next_row = "", 0
    for row in sorted({row for row, _ in cells}):
        body += f'<t:table-row t:number-rows-repeated="{row - next_row}"><t:table-cell/></t:table-row><t:table-row>'
        next_row, next_column = row + 1, 0
        for column in sorted(column for same, column in cells if same == row):
            body += f'<t:table-cell t:number-columns-repeated="{column - next_column}"/>'
            body += f"<t:table-cell {written(cells[row, column])}</t:table-cell>"
            next_column = column + 1
        body += "</t:table-row>"
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    with zipfile.ZipFile(path, "w") as archive:
        table = f'<t:table t:name="Tank &amp; test">{body}</t:table>'
        archive.writestr("content.xml", f"<o:document-content {spaces}>{table}</o:document-content>")


@pytest.fixture(params=[xlsx, xls, ods])
def saved(request, tmp_path):
    def save(rows, far=None):
        path = tmp_path / f"book.{request.param.__name__}"
        cells = {(row, column): cell for row, line in enumerate(rows) for column, cell in enumerate(line)}
        request.param(path, cells | (far or {}))
        return read_sheets(path)[0]

    return save


def records(sheet, section=CurvePoint):
    return read_records(sheet, find_layout(sheet, section), section)


@pytest.mark.parametrize(("cell", "said"), [(ERROR, "the formula error #N/A"), (UNCALCULATED, "a formula that was")])
def test_a_broken_cell_that_is_read_is_named_with_its_sheet(saved, cell, said):
    read = records(saved([["Speed", "Power"], [12, 5000], [13, cell]]))
    assert f"cell B3 of sheet “Tank & test” holds {said}" in str(read.problems[0])
    assert read.rows[1].power_kw is None
    assert "power_kw" in read.rows[1].unread


@pytest.mark.parametrize("cell", [ERROR, UNCALCULATED])
def test_a_broken_cell_that_is_not_read_does_no_harm(saved, cell):
    read = records(saved([["Speed", "Power", "Slip"], [12, 5000, cell]]))
    assert (read.rows, read.problems) == ([CurvePoint(speed_kn=12, power_kw=5000)], [])


def test_a_formula_that_gives_an_empty_text_is_a_blank(saved):
    assert saved([["a", EMPTY_TEXT, "b"]]).rows[0][1].strip() == ""


def test_a_per_cent_cell_is_what_it_shows(saved):
    rows = [["Load", "SFOC"], [Odd("per cent", 0.25), 178], [50, 172], [Odd("printed sign", 75), 169]]
    assert [point.load_pct for point in records(saved(rows), SfcPoint).rows] == [25, 50, 75]


def test_hours_in_a_clock_format_may_pass_a_day(saved):
    assert saved([[Odd("clock", hours / 24) for hours in (6.5, 24, 25, 50.25)]]).rows == [
        ["06:30", "24:00", "25:00", "50:15"]
    ]


def test_a_stray_far_cell_is_named_and_takes_no_room(saved):
    sheet = saved([["Speed", "Power"], [12, 5000]], {(65_535, 255): 7, (1, 200): 8})
    assert sheet.rows == [["Speed", "Power"], ["12", "5000"]]
    assert "GS2 (“8”), IV65536 (“7”)" in records(sheet).notes[0]


def test_a_whole_row_far_below_is_still_read(saved):
    sheet = saved([["Speed", "Power", "rpm"], [12, 5000, 80]], {(3000, 0): 13, (3000, 1): 6400, (3000, 2): 87})
    assert [point.speed_kn for point in records(sheet).rows] == [12, 13]


def test_excels_last_cell_and_a_block_too_far_to_hold(tmp_path):
    xlsx(tmp_path / "corner.xlsx", {(0, 0): "Speed", (1_048_575, 16_383): "x"})
    assert read_sheets(tmp_path / "corner.xlsx")[0].strays == ("XFD1048576",)
    block = {(1_000_000 + row, 16_000 + column): 1 for row in range(3) for column in range(3)}
    xlsx(tmp_path / "block.xlsx", {(0, 0): "Speed", **block})
    with pytest.raises(InputError, match="too large"):
        read_sheets(tmp_path / "block.xlsx")


def test_formulas_with_an_empty_value_and_prefixed_tags(tmp_path):
    stream = io.BytesIO()
    xlsx(stream, {(0, 0): 1, (0, 1): UNCALCULATED})
    with zipfile.ZipFile(stream) as source, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as target:
        for name in source.namelist():
            xml = source.read(name).replace(b"<v>0</v>", b"<v/>").replace(b"fullCalcOnLoad", b"other")
            if "worksheets/" in name:
                xml = xml.partition(b"?>")[2].replace(b"<", b"<x:").replace(b"<x:/", b"</x:")
            target.writestr(name, xml)
    assert read_sheets(tmp_path / "b.xlsx")[0].rows == [["1", "#NO VALUE"]]


def test_cancelling_is_not_taken_for_damage(tmp_path):
    def cancel(_):
        raise TimeoutError

    xlsx(tmp_path / "b.xlsx", {(0, 0): 1})
    with pytest.raises(TimeoutError):
        read_sheets(tmp_path / "b.xlsx", progress=cancel)


def test_errors_saved_as_text():
    assert all(map(is_broken, ["#N/A", "#DIV/0!", "#WERT!", "#NV", "#¡REF!", "#NAME?", "Err:502", "#####"]))
    assert not any(map(is_broken, ["#", "#1", "# of units", "Error", "", "#2 boiler"]))
    assert "cell B2 holds the formula error #REF!" in str(records(sheet_from_text("Speed,Power\n12,#REF!")).problems[0])


NAMES = {
    "cp1250": "Gdańsk|Łódź|Świnoujście|Kołobrzeg|Wisła|Dvořák|Přerov|Győr|Ploče|Constanţa|Brăila|Petrović|Zużycie",
    "cp1254": "İzmir|Aliağa|Şişli|Yakıt|Tekirdağ|Bandırma|Barış|KARADENİZ|Gökçe Ağa",
    "cp1252": "Tromsø|Göteborg|Sète|A Coruña|São Luís|Mærsk|Volume m³|15 °C|Città|Ålesund|Hafnarfjörður|Düsseldorf",
    "gb18030": "海洋|远洋之星|船名|宁波|长江一号|重油(吨)|日期|鹏程|福建",
    "cp950": "長榮|高雄|船名|陽明海運",
    "cp1251": "Волга|МУРМАНСК|Нева|Одеса|Топливо",
    "cp1253": "Πειραιάς|ΑΘΗΝΑ|Καύσιμο",
    "shift_jis": "日本丸|さくら|横浜",
    "cp949": "부산|한진 울산|뼜들줍 될굴",
    "cp1257": "Klaipėda|Liepāja",
}


@pytest.mark.parametrize("encoding", NAMES)
def test_one_name_tells_the_code_page(encoding, tmp_path):
    names, read = NAMES[encoding].split("|"), []
    for name in [*names, " ".join(names)]:
        (tmp_path / "t.csv").write_bytes(f"name;dwt\n{name};58000\n".encode(encoding))
        read.append(read_sheets(tmp_path / "t.csv")[0].rows[1][0])
    assert read == [*names, " ".join(names)]
