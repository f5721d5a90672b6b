import random
from datetime import date

import pytest

from seemp_studio.eexi.advice import advise, assumptions
from seemp_studio.eexi.cost import limit_cost
from seemp_studio.eexi.limit import apply_limit
from seemp_studio.eexi.printed import worst_reading
from seemp_studio.model.design._speed import Route
from seemp_studio.review.assessment import Assessment
from tests.ships import CURVE, codes, curve, daily_log, edited, eexi, messages, printed, sfc_points, ship, trial

ON_CURVE = {"route": "curve", "curves": [curve()]}
TESTED = sfc_points(178, 169.5, 165, 170)


def by_hand(limit_kw, dwt, speed_kn, sfc):
    """From figures rounded as in IMO's sample file."""
    return 3.206 * (round(0.83 * limit_kw) * round(sfc, 1) + 625 * 220) / (dwt * round(speed_kn, 2))


def test_the_advised_limit_complies_from_rounded_figures():
    for seed in range(25):
        chance = random.Random(seed)
        dwt, speed_kn = chance.randint(120_000, 170_000), chance.uniform(13.2, 14.2)
        result = eexi(dwt=dwt, engine=TESTED, speed=trial(speed_kn, 11_250), limitation={"step_kw": 1})
        advice, required = result.advice, 0.8 * 961.79 * dwt**-0.477
        power = 0.83 * advice.total_kw
        sfc = 169.5 - 4.5 * (power / 150 - 50) / 25 if power > 7500 else 178 - 8.5 * (power / 150 - 25) / 25
        found = by_hand(advice.total_kw, dwt, speed_kn * (power / 11_250) ** (1 / 3), sfc)
        assert found <= min(required, round(required, 2)), seed
        assert advice.total_kw > 0.99 * result.limit.total_kw
        assert not messages(Assessment(advice.project).eexi.findings, "warning")


def test_the_margin_and_the_step_are_kept_for_each_engine():
    engine = {"count": 2, **TESTED}
    advice = eexi(mcr=7500, engine=engine, speed=ON_CURVE, limitation={"margin_pct": 2, "step_kw": 50}).advice
    each = advice.project.main_engines[0].mcr_lim_kw
    assert each % 50 == 0 and advice.total_kw == 2 * each
    assert Assessment(advice.project).eexi.margin.value >= 2
    assert Assessment(apply_limit(advice.project, 2 * (each + 50))).eexi.margin.value < 2


def test_a_limit_on_the_very_edge_draws_a_warning():
    project = ship(speed=trial(14.01, 11_250))
    edge = Assessment(apply_limit(project, Assessment(project).eexi.limit.total_kw)).eexi
    assert edge.compliant and "recomputes from rounded figures" in messages(edge.findings, "warning")


def test_advice_prefers_the_ships_curve_to_a_stated_speed_or_the_approximation():
    stated = {"speed_kn": 14.33, "power_kw": 11_250}
    for route in ("stated", "approximate"):
        result = eexi(engine=TESTED, speed={"route": route, "stated": stated, "curves": [curve()]})
        assert result.advice.option.route is Route.CURVE and not result.advice.caveat
        assert 10_830 <= result.advice.total_kw <= 10_890
        assert "10,890 kW" in result.shortfall.message
    alone = eexi(speed={"route": "stated", "stated": stated}).advice
    assert "cube law" in alone.caveat and not alone.can_be_applied


def test_advice_says_which_defaults_it_rests_on():
    caveat = eexi(engine={"sfc_source": "approximate"}).advice.caveat
    assert "approximation of the speed" in caveat and "default fuel consumption" in caveat
    assert "one SFC entered" in eexi(speed=ON_CURVE).advice.caveat


def test_advice_warns_of_a_barred_range_near_the_advised_limit():
    # 80 × (10,890 / 15,000)^(1/3) = 71.9 rpm, which is 25 % above 57.5
    for top, near in ((55, False), (60, True)):
        advice = eexi(engine=TESTED, speed=ON_CURVE, limitation={"barred_from_rpm": 50, "barred_to_rpm": top}).advice
        assert ("barred speed range" in advice.caveat) is near


def test_vref_and_the_top_speed_are_told_apart():
    limit = eexi(engine=TESTED, speed=ON_CURVE).limit
    # 14 × (10,890 / 10,250)^(1 / 3.992)
    assert (limit.speed_kn, limit.top_speed_kn) == (printed("13.519"), printed("14.214"))


def test_what_the_limit_costs():
    ballast = curve([(speed + 1, power) for speed, power in CURVE], draught="ballast")
    speed = {"route": "curve", "curves": [curve(), ballast]}
    project = ship(engine=TESTED | {"mcr_lim_kw": 10_250}, limitation={"kind": "epl"}, speed=speed)
    days = [(14.7, 100), (14.7, 0), (13, 100), (15.75, 0)]
    rows = [{"distance": 24 * knots, "hours": 24, "cargo": cargo} for knots, cargo in days]
    log = daily_log(date(2025, 1, 1), [*rows, {"distance": 34, "hours": 2}])
    cost = limit_cost(Assessment(edited(project, operation__log=log)).eexi)
    assert (cost.laden.after_kn, cost.ballast.after_kn) == pytest.approx((14, 15))
    assert cost.laden.before_kn == printed("15.40")
    assert cost.before.fuel_t_day == pytest.approx(15_000 * 170 * 24e-6)
    assert cost.after.fuel_t_day == pytest.approx(10_250 * 166.2 * 24e-6)
    assert (cost.logged.reports, cost.logged.faster, cost.logged.hours_lost) == (4, 2, pytest.approx(2.4))


def test_the_cost_is_of_the_advised_limit_while_the_ship_fails_and_nothing_with_no_limit():
    cost = limit_cost(eexi(speed=ON_CURVE))
    assert not cost.fitted and cost.ballast.assumed and "assumed 5 %" in " ".join(cost.assumptions)
    assert limit_cost(eexi(mcr=9000, speed=ON_CURVE)) is None


def test_the_advice_gives_its_share_its_engine_speed_and_its_top_speed():
    advice = eexi(speed=trial(14, 11_250), engine={"rpm_lim": 50}).advice
    share = advice.total_kw / 15_000
    assert (advice.share_pct, advice.rpm, advice.top_speed_kn) == pytest.approx(
        (100 * share, 80 * share ** (1 / 3), 14 * (advice.total_kw / 11_250) ** (1 / 3))
    )
    none = eexi(mcr=9000, speed=ON_CURVE).advice
    assert (none.share_pct, none.rpm, none.top_speed_kn, none.can_be_applied) == (None, None, None, False)


def index_at(limit_kw):
    """Of the test ship with 14 kn at 11,250 kW."""
    power = 0.83 * limit_kw
    return 3.206 * (power * 165 + 625 * 220) / (150_000 * 14 * (power / 11_250) ** (1 / 3))


@pytest.mark.parametrize("margin_pct", [0, 2, 20])
def test_the_limit_with_a_margin_is_the_highest_that_keeps_it(margin_pct):
    result = eexi(speed=trial(14, 11_250), engine={"rpm_lim": 50}, limitation={"margin_pct": margin_pct, "step_kw": 1})
    allowed = (1 - margin_pct / 100) * 0.8 * 961.79 * 150_000**-0.477
    solved = result.solver.solve(result.chosen.law, margin_pct)
    assert index_at(solved.total_kw) <= allowed < index_at(solved.total_kw + 1)
    assert solved.rpm == pytest.approx(80 * (solved.total_kw / 15_000) ** (1 / 3))
    assert result.advice.total_kw == solved.total_kw or not margin_pct


STATED = {"route": "stated", "stated": {"speed_kn": 14, "power_kw": 11_250}}


@pytest.mark.parametrize(
    ("sections", "outcome", "estimated", "ending"),
    [
        ({"speed": STATED}, "FOUND", True, " kW (estimate)"),
        ({"speed": trial(14, 11_250)}, "FOUND", False, " kW"),
        ({"speed": trial(17, 11_250)}, "NOT_NEEDED", False, "None needed"),
        ({"dwt": 9999}, "NOT_NEEDED", False, "None needed"),
        ({"dwt": 9999, "speed": {"route": "curve"}}, "UNKNOWN", False, "–"),
        ({"speed": trial(5, 11_250)}, "NO_HELP", False, "No limit helps"),
        ({"engine": {"sfc": None}}, "UNKNOWN", False, "–"),
        ({"ship_type": "vehicle_carrier", "particulars": {"gt": None}}, "UNKNOWN", False, "–"),
        # One test point serves the unlimited engine and no other load.
        (
            {"engine": {"sfc_source": "test_report", "sfc_points": [{"load_pct": 75, "sfc": 165}]}},
            "UNKNOWN",
            False,
            "–",
        ),
    ],
)
def test_each_outcome_of_the_search_for_a_limit(sections, outcome, estimated, ending):
    limit = eexi(**sections).limit
    assert (limit.outcome.name, limit.estimated, limit.summary.endswith(ending)) == (outcome, estimated, True)
    assert (limit.index is None) is (limit.top_speed_kn is None) is (outcome != "FOUND")


def test_advice_by_a_given_option_keeps_to_it_unless_it_only_estimates():
    result = eexi(speed=STATED | {"curves": [curve()], "trial_eexi": STATED["stated"]})
    assert advise(result, result.option(Route.APPROXIMATE)).option.route is Route.APPROXIMATE
    assert advise(result, result.chosen).total_kw is None


@pytest.mark.parametrize(("route", "best"), [(None, "calibrated"), ("trial_eexi", "trial_eexi")])
def test_a_chosen_trial_is_kept_though_a_calibrated_curve_is_better_founded(route, best):
    assert eexi(speed=trial(14, 11_250) | {"route": route, "curves": [curve()]}).best_option.route == best


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"speed": {"route": "stated", "stated": {"speed_kn": 17, "power_kw": 11_250}}}, []),
        ({"auxiliary_engines": [{"sfc_source": "approximate"}]}, ["default fuel"]),
        ({"ship_type": "vehicle_carrier", "auxiliary": {"method": "approximate"}}, ["auxiliary power"]),
    ],
)
def test_what_a_ship_that_needs_no_limit_rests_on(sections, words):
    result = eexi(**{"speed": trial(17, 11_250)} | sections)
    found = list(assumptions(result, result.chosen, result.index))
    assert len(found) == len(words) and all(word in one for word, one in zip(words, found, strict=True))


def test_a_caution_follows_the_assumptions():
    advice = eexi(speed=ON_CURVE, limitation={"barred_from_rpm": 50, "barred_to_rpm": 70}).advice
    assert advice.caveat.startswith("This rests on") and advice.caveat.endswith("(50 to 70 rpm).")


def test_the_worst_reading_rounds_each_figure_against_the_ship():
    index = eexi(mcr=15_000.9, engine={"sfc": 165.06}, speed=trial(14.004, 0.75 * 15_000.9)).index
    # P_ME 11,250.675 may be quoted as 11,251, P_AE 625.0225 only lower, and Vref as 14.00. An SFC is quoted as entered.
    assert worst_reading(index) == pytest.approx(3.206 * (11_251 * 165.06 + 625.0225 * 220) / (150_000 * 14), rel=1e-9)


def test_the_worst_reading_takes_the_finer_figure_where_the_coarser_favours_the_ship():
    index = eexi(mcr=15_000.62, speed=trial(14.0054, 0.75 * 15_000.62), engine={"sfc": 165}).index
    # P_ME 11,250.465 is printed as 11,250.5 and Vref as 14.005. P_AE 625.0155 rounds only down.
    expected = 3.206 * (11_250.5 * 165 + 625.0155 * 220) / (150_000 * 14.005)
    assert worst_reading(index) == pytest.approx(expected, rel=1e-9)


def test_a_ship_that_complies_by_its_fitted_limit_is_still_told_the_highest():
    plain, fitted = (
        eexi(speed=trial(14, 11_250), **sections)
        for sections in ({}, {"engine": {"mcr_lim_kw": 7000}, "limitation": {"kind": "epl"}})
    )
    assert fitted.compliant and index_at(fitted.limit.total_kw) <= plain.required.value < index_at(
        fitted.limit.total_kw + 1
    )


def test_a_speed_stated_at_another_power_still_gives_an_estimate():
    stated = {"route": "stated", "stated": {"speed_kn": 14 * 0.8 ** (1 / 3), "power_kw": 9000}}
    assert eexi(speed=stated).limit.total_kw == eexi(speed=trial(14, 11_250)).limit.total_kw


def test_the_worst_reading_takes_the_capacity_in_whole_tonnes_and_no_sfc_rounded_down():
    limited = {"engine": TESTED | {"mcr_lim_kw": 10_500}, "limitation": {"kind": "epl"}}
    index = eexi("containership", 150_002, speed=trial(14, 8715), **limited).index
    # The SFC is 169.5 - 4.5 × 8.1 / 25 = 168.042, and the capacity 105,001.4 t.
    assert worst_reading(index) == pytest.approx(3.206 * (8715 * 168.042 + 625 * 220) / (105_001 * 14), rel=1e-9)


def test_advice_prefers_a_trial_to_the_approximation_on_a_ship_with_no_curve():
    result = eexi(speed=trial(14, 11_250) | {"route": "approximate"})
    assert (result.advice.option.route, result.chosen.obstacle) == (Route.TRIAL_EEXI, None)
    assert "approximate-vref-despite-evidence" in codes(result.findings)
