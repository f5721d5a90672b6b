from ._bunkers import Balance as Balance, bunker_findings as bunker_findings
from ._burn import FASTEST_KN as FASTEST_KN, QUALITY as QUALITY
from ._eligibility import (
    is_shuttle as is_shuttle,
    may_deduct as may_deduct,
    open_claims as open_claims,
    open_factors as open_factors,
    open_indicators as open_indicators,
)
from ._fuel_book import FuelBook as FuelBook
from ._ledger import ONE_DAY as ONE_DAY, Ledger as Ledger, period_of as period_of
from ._log_days import LogYear as LogYear, Month as Month, queried_rows as queried_rows
from ._log_sums import (
    ALSO_AS_FUEL as ALSO_AS_FUEL,
    METERS as METERS,
    PASSENGER_MILES as PASSENGER_MILES,
    TEU_MILES as TEU_MILES,
    TONNE_MILES as TONNE_MILES,
    ordered as ordered,
)
from ._quality import review_log as review_log
