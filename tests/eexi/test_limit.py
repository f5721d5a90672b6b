import random

import pytest

from seemp_studio.eexi.limit import Outcome, apply_limit
from seemp_studio.model.design._limitation import LimitKind
from seemp_studio.review.assessment import Assessment
from tests.ships import EXAMPLES, curve, eexi, example, messages, sfc_points, ship, trial

HULL = {"lpp_m": 90, "breadth_m": 15, "draught_m": 6, "displacement_m3": 6000, "gt": 6000}


def small_ship(chance):
    """Small enough to try every whole limit."""
    kind = chance.choice(
        ["general_cargo", "general_cargo", "tanker", "roro_cargo", "refrigerated_cargo", "gas_carrier"]
    )
    engines = [
        {
            "mcr_kw": chance.randint(150, 260),
            "count": chance.choice([1, 1, 2]),
            **sfc_points(chance.uniform(190, 420), 185, 180, 186),
        }
        for _ in range(chance.choice([1, 2]))
    ]
    total = sum(engine["mcr_kw"] * engine["count"] for engine in engines)
    slow = chance.uniform(1.5, 3.5)
    points = [(slow, 100), (slow * 1.2, 100 * 1.2 ** chance.uniform(2, 5)), (slow * 1.5, 700)]
    speed = chance.choice([trial(slow * 1.2, 0.75 * total), {"route": "curve", "curves": [curve(points)]}])
    machines = {"shaft_generators": [{"output_kw": 40}]} if chance.random() < 0.3 else {}
    auxiliary = {"method": "stated", "p_ae_kw": chance.uniform(10, 220)}
    return ship(kind, 4500, particulars=HULL, main_engines=engines, speed=speed, auxiliary=auxiliary, **machines), total


def test_the_solved_limit_complies_and_no_higher_one_does():
    outcomes = []
    for seed in range(40):
        project, total = small_ship(random.Random(seed))
        result = Assessment(project).eexi
        outcomes.append(result.limit.outcome)
        if result.limit.outcome is Outcome.NOT_NEEDED:
            assert result.compliant
            continue
        limit = result.limit.total_kw or 0
        higher = [result.solver.with_limit(result.chosen.law, kw).value.value for kw in range(limit + 1, total + 1)]
        assert not any(value <= result.required.value for value in higher), seed
        assert not limit or Assessment(apply_limit(project, limit)).eexi.compliant, seed
    assert min(map(outcomes.count, (Outcome.FOUND, Outcome.NO_HELP, Outcome.NOT_NEEDED))) >= 3


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_examples_limit_is_on_the_edge(name):
    result = Assessment(example(name)).eexi
    for option in result.options:
        if option.limit.total_kw:
            at, above = (
                result.solver.with_limit(option.law, option.limit.total_kw + more).value.value for more in (0, 1)
            )
            assert at <= result.required.value
            assert above > result.required.value or option.limit.total_kw + 1 == result.plant.movers.installed.value
    assert result.limit.outcome in (Outcome.FOUND, Outcome.NOT_NEEDED)


def limited(kind, limit=9000, **options):
    return eexi(engine={"mcr_lim_kw": limit}, limitation={"kind": kind, **options.pop("limitation", {})}, **options)


@pytest.mark.parametrize(
    ("kind", "p_me", "p_ae", "entails"),
    [
        ("epl", 7470, 625, "Onboard Management Manual"),
        ("shapoli", 7470, 625, "pilot card"),
        ("turbo_valve", 7470, 625, "NOx Technical File must be amended"),
        ("propeller", 6750, 625, "level 2"),
        ("turbo_dismantled", 6750, 450, "EIAPP"),
        ("turbo_plate", 6750, 450, "torsional vibration"),
        ("fuel_index", 6750, 450, "level 2"),
        ("derating", 6750, 450, "replaced by a new one"),
    ],
)
def test_each_kind_of_limitation(kind, p_me, p_ae, entails):
    result = limited(kind)
    assert (result.plant.p_me.value, result.plant.p_ae.value) == pytest.approx((p_me, p_ae))
    assert entails in messages(result.findings)
    assert LimitKind(kind).overridable == ("Onboard Management Manual" in messages(result.findings))


def test_a_mild_limit_leaves_75_per_cent_of_mcr():
    assert limited("epl", 14_000).plant.p_me.value == 11_250


def test_a_limit_above_the_rating_is_an_error():
    assert "cannot be above" in messages(limited("epl", 16_000).findings, "error")


def test_a_shaft_generator_under_a_limit():
    assert limited("epl", shaft_generators=[{"output_kw": 600}]).plant.p_me.value == 0.75 * (9000 - 450)


def test_a_design_limit_cuts_the_shaft_motor_back():
    machines = {"shaft_motors": [{"consumption_kw": 2000, "efficiency": 0.95}], "generators": [{"efficiency": 0.9}]}
    assert eexi(**machines).plant.point.shaft.value == pytest.approx(11_250 + 1425)
    plant = eexi(propulsion_limit_kw=16_000, **machines).plant
    assert (plant.point.shaft.value, plant.p_pti.value) == pytest.approx((12_000, 750 / 0.95 / 0.9))


@pytest.mark.parametrize(("top", "warned"), [(53, False), (55, True)])
def test_the_limit_must_be_25_per_cent_clear_of_the_barred_range(top, warned):
    # 80 × (9,000 / 15,000)^(1/3) = 67.5 rpm
    result = limited("epl", limitation={"barred_from_rpm": 45, "barred_to_rpm": top})
    assert ("barred speed range" in messages(result.findings, "warning")) == warned


@pytest.mark.parametrize(("kind", "power"), [("epl", 11_250), ("derating", 6750)])
def test_the_ro_ro_factor_uses_the_unlimited_speed_unless_the_limit_is_permanent(kind, power):
    hull = {"lpp_m": 180, "breadth_m": 26, "draught_m": 6.5, "displacement_m3": 18_500}
    result = limited(kind, ship_type="roro_cargo", dwt=9000, particulars=hull, speed=trial(21, 11_250))
    froude = 0.5144 * 21 * (power / 11_250) ** (1 / 3) / (180 * 9.81) ** 0.5
    assert result.index.factors["fj"].value == pytest.approx(
        1 / (froude**2 * (180 / 26) ** 0.5 * 4**0.75 * 180 / 18_500 ** (1 / 3))
    )
