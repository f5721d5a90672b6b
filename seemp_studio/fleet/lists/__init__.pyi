from ._columns import (
    UNREADABLE_CELL as UNREADABLE_CELL,
    YearColumns as YearColumns,
    describe as describe,
    with_fuel_columns as with_fuel_columns,
)
from ._layout import fleet_layout as fleet_layout, with_decimal_mark as with_decimal_mark
from ._particulars import (
    Listed as Listed,
    stated as stated,
    updated as updated,
    with_direct_columns as with_direct_columns,
)
from ._row import CALCULATED_FROM as CALCULATED_FROM, FleetRow as FleetRow
from ._words import Question as Question, Wording as Wording
