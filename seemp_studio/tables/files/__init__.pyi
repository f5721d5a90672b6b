from ._causes import (
    EMPTY_COLUMN as EMPTY_COLUMN,
    LEFT_OUT_BY_USER as LEFT_OUT_BY_USER,
    RUNNING_TOTAL as RUNNING_TOTAL,
    Cause as Cause,
    Explanation as Explanation,
    cause_of as cause_of,
)
from ._cells import (
    HEADER_WITHIN as HEADER_WITHIN,
    MIXED_DATE_ORDERS as MIXED_DATE_ORDERS,
    NO_ROWS as NO_ROWS,
    TOO_MANY_CELLS as TOO_MANY_CELLS,
    Problem as Problem,
    bare as bare,
    broken_problem as broken_problem,
    date_orders as date_orders,
    decimal_marks as decimal_marks,
    encoding_notes as encoding_notes,
    filled as filled,
    is_broken as is_broken,
    is_comment as is_comment,
    is_total as is_total,
    says_nothing as says_nothing,
    settle_mark as settle_mark,
    skipped_note as skipped_note,
)
from ._folders import tables_in as tables_in
from ._sheets import (
    CODE_PAGES as CODE_PAGES,
    FILE_PATTERNS as FILE_PATTERNS,
    Progress as Progress,
    Sheet as Sheet,
    no_progress as no_progress,
    read_sheets as read_sheets,
    sheet_from_text as sheet_from_text,
)
from ._times import (
    BadCellError as BadCellError,
    Stamps as Stamps,
    clock_minutes as clock_minutes,
    hours_in as hours_in,
    is_clock as is_clock,
    looks_like_date as looks_like_date,
    month_of as month_of,
    split_stamp as split_stamp,
)
from ._writing import (
    Cell as Cell,
    csv_bytes as csv_bytes,
    new_workbook as new_workbook,
    write_cell as write_cell,
    xlsx_bytes as xlsx_bytes,
)
