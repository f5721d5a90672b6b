from ._company import (
    change_company as change_company,
    company_or_none as company_or_none,
    saved_company as saved_company,
    settling_clashes as settling_clashes,
)
from ._keeper import Keeper as Keeper, other_user as other_user, write as write
from ._recovery import orphans as orphans, take_lock as take_lock
from ._saving import (
    SAVE_AS as SAVE_AS,
    Saving as Saving,
    cleared_to_save as cleared_to_save,
    is_large as is_large,
    opened as opened,
    warn_of_rival as warn_of_rival,
)
