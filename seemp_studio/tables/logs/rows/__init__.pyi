from ._hours import derived_hours as derived_hours, hours_of as hours_of
from ._periods import periods as periods
from ._reports import skip_key as skip_key
from ._result import (
    Check as Check,
    Choice as Choice,
    ColumnRead as ColumnRead,
    Context as Context,
    LogImport as LogImport,
    NewHeaderError as NewHeaderError,
    Question as Question,
    StopError as StopError,
)
from ._ships import (
    THIS as THIS,
    Named as Named,
    another_ship as another_ship,
    by_caption as by_caption,
    imo_in as imo_in,
    in_columns as in_columns,
    in_title as in_title,
    is_accepted as is_accepted,
    is_like_a_name as is_like_a_name,
    is_ship as is_ship,
    mentions as mentions,
    name_key as name_key,
    title_lines as title_lines,
    which_ship as which_ship,
)
from ._table import LogTable as LogTable, Need as Need, Numbers as Numbers, lacking as lacking
