"""Workbooks in which each input is a cell and each step a live formula."""

import io
from typing import Any

from seemp_studio import __version__
from seemp_studio.cii.rating import Year
from seemp_studio.company import HouseStyle
from seemp_studio.documents.content import Figure, annual_data, document_number
from seemp_studio.documents.content.filters import printable, sentence
from seemp_studio.documents.layout.tree import MARK, SHADE
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import on_cover
from seemp_studio.tables.files import new_workbook, write_cell
from seemp_studio.working.quantity import Quantity

_SHEET = "Working"
_VALUE_COLUMN = 2
# Well inside a spreadsheet's limits of 8,192 letters and 254 choices.
_LONGEST, _MOST_CHOICES = 1500, 20
_FUNCTIONS = {"min": "MIN", "max": "MAX", "ln": "LN", "exp": "EXP"}
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_ATOM = 4
_GUIDE = (
    "Yellow cells are inputs; change one and every step follows. The kind of plant, the Vref option and whether the "
    "rules allow it are as in the project and are not checked again here. #N/A marks a step with no value."
)
_TITLES = {
    "form": "Reporting form",
    "dcs": "Appendix IX data",
    "finer": "Further data",
    "consumers": "Fuel by consumer",
    "trial": "Trial indicators",
    "bunkers": "Bunker summary",
    "summary": "Data summary",
    "transfers": "Transfers",
    "gaps": "Data gaps",
    "adjustments": "Voyage adjustments",
}


class _Book:
    def __init__(self, assessment: Assessment, style: HouseStyle, colour: str, document: str) -> None:
        self._stream = io.BytesIO()
        self.book = new_workbook(self._stream)
        self._colour, self._paper = f"#{colour}", 1 if style.paper == "letter" else 9
        self._formats: dict[str, Any] = {}
        project = assessment.project
        standing = on_cover(assessment, document)
        marks = ["DRAFT"] * assessment.is_draft(document) + ["invented ship"] * project.control.invented
        self._name = project.title
        about = [
            style.company,
            document_number(assessment, style, document),
            f"revision {project.control.revision or '–'}{standing.mark}",
            *marks,
        ]
        self._about = ", ".join(
            [*filter(None, about), f"SEEMP Studio {__version__}. For submission to a verifier; not an approval."]
        )
        self._about = f"{self._about} {standing.notice}".strip()

    def format(self, **properties: Any) -> Any:
        key = repr(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format({"valign": "top", **properties})
        return self._formats[key]

    def figures(self, decimals: int | None, **properties: Any) -> Any:
        pattern = "General" if decimals is None else f"#,##0{'.' + '0' * decimals if decimals else ''}"
        return self.format(num_format=pattern, **properties)

    def sheet(self, name: str) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.set_paper(self._paper)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        write_cell(sheet, 0, 0, printable(self._name), self.format(bold=True, font_size=14, font_color=self._colour))
        write_cell(sheet, 1, 0, printable(self._about), self.format(italic=True))
        return sheet

    def heading(self, sheet: Any, row: int, titles: tuple[str, ...]) -> None:
        for column, title in enumerate(titles):
            write_cell(
                sheet, row, column, title, self.format(bold=True, bg_color=f"#{SHADE}", bottom=1, text_wrap=True)
            )

    def content(self) -> bytes:
        self.book.close()
        return self._stream.getvalue()


class _Working:
    """Writes quantities to a sheet, each after all that it rests on."""

    def __init__(self, book: _Book) -> None:
        self._book, self._sheet, self._row = book, book.sheet(_SHEET), 4
        self._cells: dict[object, str] = {}
        for column, width in enumerate((58, 18, 16, 14, 44)):
            self._sheet.set_column(column, column, width)
        self._sheet.merge_range(2, 0, 2, 4, _GUIDE, book.format(text_wrap=True))
        self._sheet.set_row(2, 32)

    def section(self, title: str) -> None:
        self._book.heading(self._sheet, self._row, (title, "Symbol", "Value", "Unit", "Clause"))
        self._row += 1

    def gap(self) -> None:
        self._row += 1

    def _line(self, label: str, symbol: str, unit: str, clause: str) -> tuple[int, str]:
        row, self._row = self._row, self._row + 1
        for column, text in ((0, sentence(label)), (1, symbol), (3, unit), (4, clause)):
            write_cell(self._sheet, row, column, printable(text), self._book.format())
        return row, f"C{row + 1}"

    def formula(
        self,
        label: str,
        formula: str,
        value: str | float,
        symbol: str = "",
        unit: str = "",
        clause: str = "",
        decimals: int | None = None,
    ) -> str:
        row, cell = self._line(label, symbol, unit, clause)
        self._sheet.write_formula(
            row,
            _VALUE_COLUMN,
            f"={formula}",
            self._book.figures(decimals, align="right"),
            "#N/A" if value != value else value,
        )
        return cell

    def name(self, name: str, cell: str) -> None:
        self._book.book.define_name(name, f"={_SHEET}!${cell[0]}${cell[1:]}")

    def cell(self, node: Quantity) -> str:
        """The cell of a named quantity. One field of the project is one cell, however often it is read."""
        name = node.name
        assert name is not None
        if node in self._cells:
            return self._cells[node]
        formula = self._expression(node.args[0])[0] if node.args else None
        key = name.field or (name, formula or repr(node.value))
        if key not in self._cells and (formula or not node.known):
            self._cells[key] = self.formula(
                name.label, formula or "NA()", node.value, name.symbol, name.unit, name.clause, name.decimals
            )
        elif key not in self._cells:
            row, self._cells[key] = self._line(name.label, name.symbol, name.unit, name.clause or "As entered")
            self._sheet.write_number(
                row, _VALUE_COLUMN, node.value, self._book.figures(name.decimals, bg_color=f"#{MARK}")
            )
        self._cells[node] = self._cells[key]
        return self._cells[node]

    def _within(self, node: Quantity, binding: int = 0) -> str:
        text, strength = self._expression(node)
        if len(text) > _LONGEST:
            return self.formula("Part of a later step", text, node.value)
        return text if strength >= binding else f"({text})"

    def _expression(self, node: Quantity) -> tuple[str, int]:
        if node.name:
            return self.cell(node), _ATOM
        if not node.args:
            return (repr(node.value), _ATOM if node.value >= 0 else 0) if node.known else ("NA()", _ATOM)
        if node.op == "same":
            return self._expression(node.args[0])
        if node.op == "positive":
            inside = self._within(node.args[0])
            return f"IF({inside}>0,{inside},NA())", _ATOM
        if node.op == "select":
            return self._choice(self._within(node.args[0]), node.limits, node.args[1:], node.value), _ATOM
        if node.op in _FUNCTIONS:
            return f"{_FUNCTIONS[node.op]}({','.join(map(self._within, node.args))})", _ATOM
        binding = _BINDING[node.op]
        left, right = self._within(node.args[0], binding + (node.op == "^")), self._within(node.args[1], binding + 1)
        return f"{left}{node.op}{right}", binding

    def _choice(self, selector: str, limits: tuple[Quantity, ...], options: tuple[Quantity, ...], value: float) -> str:
        if len(options) == 1:
            return f"({self._within(options[0])})"
        middle = len(limits) // 2
        halves = [
            self._choice(selector, limits[:middle], options[: middle + 1], value),
            self._choice(selector, limits[middle + 1 :], options[middle + 1 :], value),
        ]
        if len(options) > _MOST_CHOICES:
            halves = [self.formula("Part of a later step", half, value) for half in halves]
        return f"IF({selector}<{self._within(limits[middle])},{halves[0]},{halves[1]})"

    def result(self, name: str, quantity: Quantity, label: str) -> str:
        cell = self.cell(quantity) if quantity.name else self.formula(label, self._within(quantity), quantity.value)
        self.name(name, cell)
        return cell

    def year(self, year: Year) -> None:
        self.section(f"CII of {year.year}")
        attained = self.result(f"attained_cii_{year.year}", year.attained, "Attained CII")
        if year.bands.boundaries:
            self.result(f"required_cii_{year.year}", year.required, "Required CII")
            passed = "+".join(
                f"IF(ROUND({attained},3)>ROUND({self.cell(boundary)},3),1,0)" for boundary in year.bands.boundaries
            )
            rating = self.formula(
                f"Rating ({year.mark})" if year.mark else "Rating",
                f'MID("ABCDE",1+{passed},1)',
                year.rating.value if year.rating else "#N/A",
                clause="MEPC.348(78) 5.7",
            )
            self.name(f"rating_{year.year}", rating)
        self.gap()


def calculation_workbook(assessment: Assessment, style: HouseStyle, colour: str) -> bytes:
    book = _Book(assessment, style, colour, "workbook")
    working = _Working(book)
    if eexi := assessment.eexi:
        working.section("EEXI")
        attained = working.result("attained_eexi", eexi.attained, "Attained EEXI")
        required = working.result("required_eexi", eexi.required, "Required EEXI")
        if eexi.compliant is not None:
            working.cell(eexi.margin)
            working.formula(
                "Verdict",
                f'IF({attained}<={required},"Complies","Does not comply")',
                eexi.verdict,
                clause="MARPOL Annex VI reg. 25.1",
            )
        working.gap()
    for year in assessment.cii.years.values():
        working.year(year)
    return book.content()


def annual_workbook(assessment: Assessment, style: HouseStyle, colour: str) -> bytes:
    book = _Book(assessment, style, colour, "annual")
    for key, grid in annual_data.tables(assessment).items():
        if not grid.rows:
            continue
        sheet = book.sheet(_TITLES[key])
        write_cell(sheet, 2, 0, grid.remark, book.format())
        book.heading(sheet, 3, grid.header or (_TITLES[key], ""))
        sheet.freeze_panes(4, 0)
        for column, width in enumerate(grid.widths.split() or ["70", "50"]):
            sheet.set_column(column, column, int(width) + 2)
        for number, row in enumerate(grid.rows, 4):
            for column, cell in enumerate(row):
                if isinstance(cell, Figure):
                    write_cell(
                        sheet,
                        number,
                        column,
                        cell.value,
                        book.figures(cell.decimals, align="right" if grid.header else "left"),
                    )
                else:
                    write_cell(sheet, number, column, printable(cell), book.format())
    if assessment.report_year and assessment.applies.cii.possible:
        _Working(book).year(assessment.report_year)
    return book.content()


# For each document that comes as a workbook.
WORKBOOKS = {"annual": annual_workbook, "workbook": calculation_workbook}
