from ._field_names import columns_of as columns_of, field_named as field_named
from ._headings import Heading as Heading, family_of as family_of, is_unit as is_unit, read_heading as read_heading
from ._opening import Hints as Hints, open_table as open_table, refuse as refuse
from ._records import (
    Layout as Layout,
    Records as Records,
    each_record as each_record,
    find_layout as find_layout,
    is_headed as is_headed,
    power_kind_of as power_kind_of,
    read_records as read_records,
    upright as upright,
)
