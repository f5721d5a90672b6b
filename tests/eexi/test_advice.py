import random
from datetime import date

import pytest

from seemp_studio.eexi.cost import limit_cost
from seemp_studio.eexi.limit import apply_limit
from seemp_studio.model.design._speed import Route
from seemp_studio.review.assessment import Assessment
from tests.ships import CURVE, curve, daily_log, edited, eexi, messages, printed, sfc_points, ship, trial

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
