"""Released names of checks that live in `requirements`."""

from seemp_studio.review.requirements.operation import (
    corrective_ability,
    corrective_effect,
    corrective_measures,
    finer_data_due,
    missing_dcs_data,
    plan_shortfall,
    undescribed_corrections,
    unrealistic_timing,
)
from seemp_studio.review.requirements.seemp import listed_fuels, unconfirmed_text, undescribed_method, unlisted_fuels
from seemp_studio.review.requirements.trial import MANDATORY_ENCLOSURES, missing_enclosures

__all__ = [
    "MANDATORY_ENCLOSURES",
    "corrective_ability",
    "corrective_effect",
    "corrective_measures",
    "finer_data_due",
    "listed_fuels",
    "missing_dcs_data",
    "missing_enclosures",
    "plan_shortfall",
    "unconfirmed_text",
    "undescribed_corrections",
    "undescribed_method",
    "unlisted_fuels",
    "unrealistic_timing",
]
