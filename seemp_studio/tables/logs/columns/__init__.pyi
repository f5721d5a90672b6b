from ._claims import Claim as Claim, claim_of as claim_of
from ._fuel_columns import amount_of as amount_of, entry_in as entry_in
from ._header import header_key as header_key, is_figures as is_figures, is_header as is_header
from ._labels import amount_label as amount_label, meaning_label as meaning_label, span_words as span_words
from ._meanings import find_log_layout as find_log_layout, fuel_named as fuel_named
from ._roles import (
    ASK as ASK,
    BY_ROW as BY_ROW,
    IGNORE as IGNORE,
    NAMES_FUEL as NAMES_FUEL,
    Amount as Amount,
    Doubt as Doubt,
    Flow as Flow,
    LogLayout as LogLayout,
    Role as Role,
    as_log_layout as as_log_layout,
    column_keys as column_keys,
    is_log_abstract as is_log_abstract,
)
from ._terms import Said as Said, said_by as said_by
from ._values import Values as Values, middle as middle
from ._voyage_columns import event_in as event_in
