"""Any table file or pasted block as rows of text."""

import codecs
import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import islice
from pathlib import Path

from seemp_studio.errors import InputError
from seemp_studio.files import MEGABYTE, read_file
from seemp_studio.model.numbers import plain, readings

LIMIT_MB = 200
LIMIT_UNPACKED_MB = 1000
LIMIT_ROWS = 2_000_000
LIMIT_COLUMNS = 2000
LIMIT_CELLS = 60_000_000
FILE_PATTERNS = "*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods"

# Told how far the work is, from 0 to 1. It may raise to cancel.
Progress = Callable[[float], None]

_SEPARATORS = ("\t", ";", "|", ",")
_MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
          (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))  # fmt: skip
CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1257",
    "mac_roman",
    "cp850",
    "shift_jis",
    "gb18030",
    "cp949",
)
_CHUNK_ROWS = 5000


def no_progress(_: float) -> None:
    """For callers that show none."""


class Native(str):
    """A workbook's own number. It says nothing of how the text cells beside it are written."""


@dataclass(frozen=True)
class Sheet:
    """`guessed_encoding` is set where the file did not say how its letters are coded."""

    name: str
    rows: list[list[str]]
    separator: str = ""
    guessed_encoding: str = ""


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def read_sheets(path: Path, encoding: str | None = None, progress: Progress = no_progress) -> list[Sheet]:
    """The file's sheets that hold anything. What it is comes from its content, not its name."""
    content = read_file(path, LIMIT_MB)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        sheets = _workbook(content, path.name, progress)
    else:
        text, guessed = _decode(content, path.name, encoding)
        sheet = sheet_from_text(text, path.name, progress)
        sheets = [Sheet(sheet.name, sheet.rows, sheet.separator, guessed)]
    sheets = [sheet for sheet in sheets if any(cell.strip() for row in sheet.rows for cell in row)]
    if not sheets:
        raise InputError(f"{path.name} is empty.")
    return sheets


def _decode(content: bytes, name: str, encoding: str | None) -> tuple[str, str]:
    encoding = encoding or next((codec for mark, codec in _MARKS if content.startswith(mark)), None)
    start = content[:400]
    if encoding is None and start.count(0) * 4 > len(start):
        encoding = "utf-16-be" if start[0::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8"), ""
    except LookupError:
        raise InputError(f"“{encoding}” is not a known encoding.") from None
    except UnicodeError:
        if encoding:
            raise InputError(f"{name} is damaged, or is not {encoding} text.") from None
    guess = _code_page(content)
    if guess is None:
        raise InputError(f"{name} is not a table in a known encoding. Save it as CSV UTF-8 or as xlsx.")
    return content.decode(guess, "replace"), guess


def _code_page(content: bytes) -> str | None:
    from charset_normalizer import from_bytes

    # Digits say nothing of the language, so only the lines with other letters are looked at.
    sample = b"\n".join(islice((line for line in content.splitlines() if not line.isascii()), 300))
    # Western text has its accented letters one or two at a time, which is too little for statistics.
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", sample):
        return CODE_PAGES[0]
    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best else None


def sheet_from_text(
    text: str, name: str = "The pasted block", progress: Progress = no_progress, separator: str = ""
) -> Sheet:
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text or text.startswith("%PDF"):
        raise InputError(f"{name} is not a table. Use a CSV, TSV, xlsx, xls or ods file.")
    if declared := re.match(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', text, re.IGNORECASE):
        separator, text = declared[1] if declared[1] in _SEPARATORS else "", text[declared.end() :]
    separator = separator or _separator(text[:65536])
    if not separator:
        rows = [_split_at_spaces(line) for line in islice(text.splitlines(), LIMIT_ROWS + 1)]
    else:
        rows = _split(text, separator, name, progress)
    _check_size(name, len(rows), max(map(len, rows), default=0))
    return Sheet(name, rows, separator)


def _split_at_spaces(line: str) -> list[str]:
    words = line.split()
    return words if all(map(readings, words)) else re.split(r" {2,}", line.strip())


def _separator(start: str) -> str:
    def agreement(separator: str) -> tuple[int, int]:
        lines = [line for line in start.splitlines() if line.strip()][:200]
        try:
            widths = Counter(len(row) for row in csv.reader(lines, delimiter=separator, skipinitialspace=True))
        except csv.Error:
            return 0, 0
        # A separator splits the header too, which a decimal comma does not.
        return sum(count for width, count in widths.items() if width > 1), -_SEPARATORS.index(separator)

    scores = {separator: agreement(separator) for separator in _SEPARATORS}
    best = max(_SEPARATORS, key=scores.__getitem__)
    # Title lines may hold a comma and nothing else, so a rarer separator on nearly as many lines wins.
    rival = max(_SEPARATORS[:-1], key=scores.__getitem__)
    if (
        best == ","
        and scores[rival][0] >= max(2, 0.6 * scores[best][0])
        and _fields(start, rival) > _fields(start, ",") * 0.5
    ):
        return rival
    return best if scores[best][0] else ""


def _fields(start: str, separator: str) -> int:
    return re.sub(r'"[^"\n]*"', "", start).count(separator)


def _split(text: str, separator: str, name: str, progress: Progress, quoted: bool = True) -> list[list[str]]:
    stream = io.StringIO(text, newline="")
    quoting = csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True, quoting=quoting)  # type: ignore[arg-type]
    rows: list[list[str]] = []
    try:
        while chunk := list(islice(reader, _CHUNK_ROWS)):
            rows += chunk
            _check_size(name, len(rows), len(chunk[-1]))
            progress(stream.tell() / max(len(text), 1))
    except csv.Error as error:
        padded = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|\Z)', '"', text)
        if padded != text:
            return _split(padded, separator, name, progress, quoted)
        # Tab-separated text is often written with no quoting at all.
        if quoted and separator == "\t":
            return _split(text, separator, name, progress, quoted=False)
        raise InputError(
            f"{name}, near line {reader.line_num}: a quotation mark is not closed, or a cell is too long."
        ) from error
    return rows


def _check_size(name: str, rows: int, columns: int) -> None:
    if rows > LIMIT_ROWS or columns > LIMIT_COLUMNS or rows * columns > LIMIT_CELLS:
        raise InputError(
            f"{name} is too large: the limits are {LIMIT_ROWS:,} rows, {LIMIT_COLUMNS:,} columns and "
            f"{LIMIT_CELLS:,} cells."
        )


def _workbook(content: bytes, name: str, progress: Progress) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    try:
        if content.startswith(b"PK"):
            _check_archive(content, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        tables = [(title, book.get_sheet_by_name(title)) for title in book.sheet_names]
        for _, table in tables:
            _check_size(name, table.total_height + 1, table.total_width + 1)
        cells = [(title, table.to_python(skip_empty_area=False)) for title, table in tables]
    except (InputError, KeyboardInterrupt):
        raise
    # The reader is written in Rust, and its panics on a damaged file are no ordinary exceptions.
    except BaseException as error:
        raise InputError(f"{name} is damaged, protected by a password, or not a workbook.") from error
    sheets = []
    for title, rows in cells:
        converted = []
        for start in range(0, len(rows), _CHUNK_ROWS):
            progress(start / len(rows))
            converted += [[_cell_text(cell) for cell in row] for row in rows[start : start + _CHUNK_ROWS]]
        sheets.append(Sheet(f"{name}, sheet “{title}”" if len(cells) > 1 else name, converted))
    return sheets


def _check_archive(content: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LIMIT_UNPACKED_MB * MEGABYTE:
            raise InputError(f"{name} unpacks to more than {LIMIT_UNPACKED_MB} MB, the limit for a workbook.")
        for member in archive.namelist():
            if member.startswith("xl/worksheets/") and member.endswith(".xml"):
                _check_worksheet(archive.read(member), name)


def _check_worksheet(xml: bytes, name: str) -> None:
    # The reader turns an error value into a blank, and builds a sheet as large as its farthest cell.
    if broken := re.search(rb'<c r="([A-Z]+\d+)"[^>]* t="e"', xml) if b't="e"' in xml else None:
        raise InputError(f"{name}: cell {broken[1].decode()} holds a formula error. Mend or clear it.")
    used = set(re.findall(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>', xml))
    widest = max((26 ** (len(letters) - 1) * (letters[0] - 63) for letters in used), default=26)
    last = xml.rfind(b"<v>")
    row = re.match(rb'<row r="(\d+)"', xml[xml.rfind(b"<row ", 0, last) :][:30]) if last > 0 else None
    _check_size(name, int(row[1]) if row else 0, widest)


def _cell_text(cell: object) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, int | float):
        text = plain(cell)
        # A fourth decimal keeps 1.234 from being taken for a thousand and more.
        return Native(text + "0" if text[-4:-3] == "." else text)
    if isinstance(cell, datetime):
        return (cell + timedelta(seconds=30)).strftime("%Y-%m-%d %H:%M")
    if isinstance(cell, time):
        return cell.strftime("%H:%M")
    if isinstance(cell, timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return cell.isoformat() if isinstance(cell, date) else ""
