"""Writing rows as each kind of workbook that users bring."""

from datetime import date


def xlsx(path, rows):
    import xlsxwriter

    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
        book.add_worksheet("Empty")
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def xls(path, rows):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    dated, general = xlwt.easyxf(num_format_str="dd/mm/yyyy"), xlwt.easyxf()
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell, dated if isinstance(cell, date) else general)
    book.save(str(path))


def ods(path, rows):
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow
    from odf.text import P

    book, table = OpenDocumentSpreadsheet(), Table(name="Data")
    for row in rows:
        line = TableRow()
        for cell in row or [""]:
            if isinstance(cell, str):
                made = TableCell(valuetype="string")
                made.addElement(P(text=cell))
            else:
                made = (
                    TableCell(valuetype="date", datevalue=cell.isoformat())
                    if isinstance(cell, date)
                    else TableCell(valuetype="float", value=cell)
                )
            line.addElement(made)
        table.addElement(line)
    book.spreadsheet.addElement(table)
    book.save(str(path))


WRITERS = {"xlsx": xlsx, "xls": xls, "ods": ods}
