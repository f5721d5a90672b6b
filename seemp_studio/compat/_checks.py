"""The forms in which a release held its checks' sentences and limits."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from seemp_studio.working._thresholds import thresholds


class Proportion(NamedTuple):
    band: str
    fields: tuple[str, ...]
    ratio: Callable[..., float]
    words: str
    unless: str = ""


@cache
def limits() -> dict[str, Any]:
    """The thresholds of a ship's operation and of its plan, under the names that they had."""
    operation, plan = thresholds("operation"), thresholds("plan")
    return {
        "log": {
            "most_tonnes_a_day": operation["most_tonnes_a_day"],
            "times_usual_burn": operation["most_times_usual_burn"],
            "least_share_of_usual_burn": operation["least_share_of_usual_burn"],
        },
        "mean_speed": operation["mean_speed_kn"],
        "fuel": {
            "sfc": operation["main_sfc_g_kwh"],
            "auxiliary_sfc": operation["auxiliary_sfc_g_kwh"],
            "auxiliary_load": operation["most_mean_auxiliary_load_share"],
            "boiler_share": operation["most_boiler_share_of_main_burn"],
            "least_load": operation["least_mean_load_share"],
            "least_share_of_calm_water": operation["least_share_of_calm_water_fuel"],
            "cii_ratio": operation["cii_over_required"],
            "between_years": operation["between_years_burn_ratio"],
            "between_years_at_one_speed": operation["between_years_burn_ratio_at_one_speed"],
        },
        "plan": {
            "times_library_range": plan["most_saving_over_library_range"],
            "highest_saving_pct": {key: most for key, most in plan["highest_saving_pct"].items() if key != "other"},
            "highest_speed_cut_pct": plan["highest_speed_cut_pct"],
            "highest_combined_pct": plan["highest_combined_saving_pct"],
            "least_main_share_pct": plan["least_main_share_pct"],
            "least_passenger_main_share_pct": plan["least_passenger_main_share_pct"],
            "most_other_share_pct": plan["most_other_share_pct"],
            "most_boiler_share_pct": plan["most_boiler_share_pct"],
            "most_price_ratio": plan["most_price_ratio"],
        },
    }
