from ._auxiliary import from_table as from_table, generator_efficiency as generator_efficiency
from ._boil_off import TOKEN_LIMIT as TOKEN_LIMIT, TOKEN_SHARE as TOKEN_SHARE
from ._diesel import diesel_plant as diesel_plant
from ._electric import cruise_plant as cruise_plant, lng_plant as lng_plant
from ._movers import (
    LIMIT_EQUALS_RATING as LIMIT_EQUALS_RATING,
    NO_LIMIT_KW as NO_LIMIT_KW,
    UNLIMITED as UNLIMITED,
    Mover as Mover,
    Movers as Movers,
    Setting as Setting,
    movers as movers,
)
from ._plant import EngineResult as EngineResult, Plant as Plant, PowerPoint as PowerPoint, unsupported as unsupported
from ._power_table import power_table as power_table
from ._sfc import (
    calorific_value as calorific_value,
    carbon_factor as carbon_factor,
    consumption as consumption,
    linear as linear,
)
from ._steam import steam_plant as steam_plant
