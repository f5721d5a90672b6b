from ._book import Book as Book, read_book as read_book
from ._bunker_forms import one_entry_a_row as one_entry_a_row
from ._clashes import Keeping as Keeping
from ._deliveries import is_bunker_report as is_bunker_report
from ._filter import Kind as Kind, LogFilter as LogFilter
from ._fleet import Arrival as Arrival, arrivals_of as arrivals_of
from ._mappings import Mappings as Mappings
from ._merge import context_of as context_of, with_bunkers as with_bunkers, with_log as with_log
from ._overlaps import totals_of as totals_of
from ._sharing import Shares as Shares, Unmatched as Unmatched, share_out as share_out
from ._sheets import READ as READ, SheetRead as SheetRead, laid_out as laid_out, upright as upright
