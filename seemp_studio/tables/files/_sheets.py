"""Any table file or pasted block as rows of text."""

import codecs
import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import MEGABYTE, read_file
from seemp_studio.model.numbers import readings
from seemp_studio.tables.files._code_pages import likeliest_code_page
from seemp_studio.tables.workbooks.extent import Tab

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


@dataclass(frozen=True)
class Sheet:
    """`guessed_encoding` is set where the file did not say how its letters are coded.

    `name` is for messages and `title` is the tab's own. `strays` are lone cells far from the table, which are left out.
    """

    name: str
    rows: list[list[str]]
    separator: str = ""
    guessed_encoding: str = ""
    title: str = ""
    hidden: bool = False
    strays: tuple[str, ...] = ()
    file: str = ""

    @property
    def file_name(self) -> str:
        """A sheet that was pasted, or made by a script, has only its own name."""
        return self.file or self.name


@logged("read a table")
def read_sheets(path: Path, encoding: str | None = None, progress: Progress = no_progress) -> list[Sheet]:
    """The file's sheets that hold anything. What it is comes from its content, not its name."""
    content = read_file(path, LIMIT_MB)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        sheets = _workbook(content, path.name, progress)
    else:
        text, guessed = _decode(content, path.name, encoding)
        sheet = sheet_from_text(text, path.name, progress)
        sheets = [Sheet(sheet.name, sheet.rows, sheet.separator, guessed, file=path.name)]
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
    # UTF-8 with a damaged byte or two is still UTF-8: other codings rarely form its sequences by chance.
    mended = content.decode("utf-8", "replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", mended[:1_000_000])) >= 4 * mended[:1_000_000].count("\ufffd") > 0:
        return mended, "utf-8"
    guess = likeliest_code_page(content) or _code_page_by_statistics(content)
    if guess is None:
        raise InputError(f"{name} is not a table in a known encoding. Save it as CSV UTF-8 or as xlsx.")
    return content.decode(guess, "replace"), guess


def _code_page_by_statistics(content: bytes) -> str | None:
    from charset_normalizer import from_bytes

    # Digits say nothing of the language, so only the lines with other letters are looked at.
    sample = b"\n".join(islice((line for line in content.splitlines() if not line.isascii()), 300))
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
    cancellations: list[BaseException] = []

    def report(share: float) -> None:
        try:
            progress(share)
        except BaseException as cancellation:
            cancellations.append(cancellation)
            raise

    try:
        tabs = _tabs(content, name, report)
    # One reader is written in Rust, and its panics on a damaged file are no ordinary exceptions.
    except BaseException as error:
        if cancellations or isinstance(error, InputError | KeyboardInterrupt):
            raise
        raise InputError(f"{name} is damaged, protected by a password, or not a workbook.") from error
    return [
        Sheet(
            f"{name}, sheet “{tab.title}”" if len(tabs) > 1 else name,
            tab.rows,
            "",
            "",
            tab.title,
            tab.hidden,
            tab.strays,
            name,
        )
        for tab in tabs
    ]


def _tabs(content: bytes, name: str, progress: Progress) -> list[Tab]:
    check_size = partial(_check_size, name)
    if not content.startswith(b"PK"):
        from seemp_studio.tables.workbooks.xls import read_xls

        return read_xls(content, check_size, progress)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LIMIT_UNPACKED_MB * MEGABYTE:
            raise InputError(f"{name} unpacks to more than {LIMIT_UNPACKED_MB} MB, the limit for a workbook.")
        is_open_document = "content.xml" in archive.namelist()
    if is_open_document:
        from seemp_studio.tables.workbooks.ods import read_ods

        return read_ods(content, check_size, progress)
    from seemp_studio.tables.workbooks.xlsx import read_xlsx

    return read_xlsx(content, check_size, progress)
