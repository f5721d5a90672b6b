from ._approved import check_approved as check_approved
from ._citations import check_citations as check_citations
from ._collection import check_collection as check_collection
from ._dates import check_dates as check_dates
from ._filler import check_filler as check_filler, filler as filler, filler_in as filler_in
from ._letters import check_letters as check_letters, letters_in as letters_in
from ._manual import check_manual as check_manual
