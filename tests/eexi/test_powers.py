"""P_ME, P_AE, P_PTI and the gas share of each kind of plant (MEPC.350(78) 2.2; IACS Rec. 172 6 and 7)."""

import pytest

from seemp_studio.eexi.limit import apply_limit, full_power_kw
from seemp_studio.working.quantity import working
from tests.eexi.test_plant_rules import BALANCE, DUAL, MOTOR
from tests.ships import eexi, flagged, sfc_points, ship, trial

PTO = {"shaft_generators": [{"output_kw": 400}]}
UNLIKE = [{"mcr_kw": 6000, "count": 2, "sfc": 170}, {"mcr_kw": 3000, "sfc": 190}]


def limited(kind, limit_kw, **sections):
    return {"engine": {"mcr_lim_kw": limit_kw}, "limitation": {"kind": kind}, **sections}


@pytest.mark.parametrize(
    ("sections", "p_me", "at_shaft"),
    [
        # 15,000 kW are installed. The shaft generator takes 300 kW, and the shaft motor adds up to 1,425.
        ({"propulsion_limit_kw": 12_000}, [11_250], 0),
        ({"main_engines": UNLIKE, **PTO}, [0.75 * (12_000 - 240), 0.75 * (3000 - 60)], 0),
        ({"main_engines": UNLIKE, "propulsion_limit_kw": 12_000, **PTO}, [7200, 1800], 0),
        ({"main_engines": [{"mcr_kw": 7500, "count": 2, "sfc": 170}], **PTO}, [0.75 * 14_700], 0),
        (limited("epl", 9000, propulsion_limit_kw=14_000, **PTO), [0.75 * 8700], 0),
        (limited("epl", 15_000, propulsion_limit_kw=20_000, **PTO), [11_250], 0),
        (
            {"main_engines": [UNLIKE[0] | {"mcr_lim_kw": 4000}, UNLIKE[1]], "limitation": {"kind": "propeller"}},
            [6000, 2250],
            0,
        ),
        (limited("epl", 14_000, propulsion_limit_kw=9000, **PTO), [6750], 0),
        ({"propulsion_limit_kw": 20_000, **MOTOR}, [11_250], 1425),
        ({"propulsion_limit_kw": 12_000, **MOTOR}, [9000], 0),
        (limited("propeller", 12_000, propulsion_limit_kw=16_000, **MOTOR), [9000], 0),
        (limited("propeller", 12_000, propulsion_limit_kw=10_000, **MOTOR), [7500], 0),
        (limited("propeller", 15_000, **MOTOR, **PTO), [0.75 * 14_700], 0.75 * 300),
        (limited("derating", 12_000, **MOTOR), [9000], 1425),
    ],
)
def test_engines_with_shaft_machines_and_limits(sections, p_me, at_shaft):
    plant = eexi(**sections).plant
    assert [engine.power.value for engine in plant.main] == pytest.approx(p_me)
    assert plant.point.shaft.value == pytest.approx(sum(p_me) + at_shaft)


def test_generators_are_weighted_by_their_output():
    generators = [{"output_kw": 1000, "count": 3, "efficiency": 0.96}, {"output_kw": 1000, "efficiency": 0.88}]
    assert eexi(**MOTOR | {"generators": generators}).plant.p_pti.value == pytest.approx(1500 / 0.94)


@pytest.mark.parametrize(
    ("engines", "total_kw", "step_kw", "each_kw"),
    [
        (UNLIKE, 10_000, 0.01, [4000, 2000]),
        (UNLIKE, 10_099, 50, [4000, 2000]),
        (UNLIKE[:1], 9001, 0.01, [4500.5]),
        (UNLIKE[::-1], 20_000, 10, [3000, 6000]),
    ],
)
def test_a_limit_is_shared_by_mcr_and_rounded_down(engines, total_kw, step_kw, each_kw):
    project = ship(main_engines=[engine | {"rpm_lim": 70} for engine in engines], limitation={"kind": "shapoli"})
    fitted = apply_limit(project, total_kw, step_kw)
    assert [(engine.mcr_lim_kw, engine.rpm_lim) for engine in fitted.main_engines] == [(kw, None) for kw in each_kw]
    assert fitted.limitation.kind == "shapoli"


@pytest.mark.parametrize(("fuel", "lcv", "standard"), [("hfo", 41_000, 42_700), ("methanol", 20_100, 19_900)])
def test_a_measured_sfc_is_corrected_to_the_standard_of_its_kind_of_fuel(fuel, lcv, standard):
    engine = {"fuel": fuel, "as_measured": True, "test_lcv_kj_kg": lcv, "ambient_factor": 1}
    assert eexi(engine=engine).plant.main[0].consumption.sfc.value == pytest.approx(165 * lcv / standard)


@pytest.mark.parametrize(
    ("points", "sfc", "severities"),
    [
        ([(50, 170), (100, 174)], 172, ["note"]),
        ([(50, 170), (75, 166)], 166, []),
        ([(25, 178), (50, 170)], 162, ["warning", "note"]),
        ([(50, 170), (60, None), (100, 174)], 172, ["note"]),
        ([(50, 170)], None, ["error"]),
        ([(50, 170), (None, 168), (100, 174)], None, ["error"]),
    ],
)
def test_the_sfc_at_75_per_cent_from_few_points(points, sfc, severities):
    engine = {"sfc_source": "test_report", "sfc_points": [{"load_pct": load, "sfc": value} for load, value in points]}
    found = eexi(engine=engine).plant.main[0].consumption.sfc
    assert (found.number, [finding.severity for finding in found.findings]) == (sfc, severities)


@pytest.mark.parametrize(
    ("limit_kw", "stated_at", "noted"), [(9000, None, True), (9000, 50, False), (14_000, None, False)]
)
def test_one_stated_sfc_is_noted_where_the_limit_moves_the_load_away_from_it(limit_kw, stated_at, noted):
    result = eexi(engine={"mcr_lim_kw": limit_kw, "sfc_load_pct": stated_at}, limitation={"kind": "epl"})
    assert ("main_engines.0.sfc" in flagged(result.findings, "note")) is noted


def tanks(lng_m3, **own):
    return [{"fuel": "lng", "volume_m3": lng_m3, **own}, {"fuel": "mgo", "volume_m3": 1000}]


def gas_part(lng_m3, density=450, filling=0.95):
    gas = lng_m3 * density * filling * 48_000
    return gas / (gas + 1000 * 900 * 0.98 * 42_700)


GENSET = {"mcr_kw": 600, "sfc": 220}
MIXED_GENSETS = [GENSET | DUAL, GENSET | {"count": 3}]


@pytest.mark.parametrize(
    ("sections", "share"),
    [
        ({"engine": DUAL, "tanks": tanks(500)}, 11_875 / 11_250 * gas_part(500)),
        ({"engine": DUAL, "tanks": tanks(500), "lng": {"cargo_as_fuel": True}}, 11_875 / 11_250 * gas_part(500)),
        ({"engine": DUAL, "tanks": tanks(500), "ship_type": "lng_carrier"}, 11_875 / 11_250 * gas_part(500)),
        ({"engine": DUAL, "lng": {"cargo_as_fuel": True}, "ship_type": "lng_carrier"}, 1),
        (
            {"engine": DUAL, "tanks": tanks(500, density_kg_m3=430, filling_rate=0.9)},
            11_875 / 11_250 * gas_part(500, 430, 0.9),
        ),
        ({"auxiliary_engines": MIXED_GENSETS, "tanks": tanks(10)}, 11_875 / (625 / 4) * gas_part(10)),
        ({"auxiliary_engines": MIXED_GENSETS, "tanks": tanks(500)}, 1),
        (
            {"engine": DUAL, "auxiliary_engines": [GENSET | {"gas_fuel": "mgo"}], "tanks": tanks(500)},
            11_875 / 11_250 * gas_part(500),
        ),
        (
            {"engine": DUAL, "auxiliary_engines": [GENSET | DUAL | {"sfc_source": "approximate"}], "tanks": tanks(500)},
            11_875 / 11_250 * gas_part(500),
        ),
        ({"engine": DUAL, "tanks": tanks(500)[1:]}, None),
        ({"engine": DUAL, "tanks": [*tanks(500), {"volume_m3": 100}]}, None),
        ({"engine": DUAL, "tanks": [*tanks(500), {"fuel": "methanol", "volume_m3": 100}]}, None),
    ],
)
def test_the_availability_of_gas(sections, share):
    assert eexi(**sections).plant.gas_share.number == pytest.approx(share)


@pytest.mark.parametrize("genset", [{"service_fuels": ["hfo"]}, DUAL | {"gas_fuel": "methanol"}])
def test_an_auxiliary_engines_fuel_needs_its_tank_too(genset):
    assert "tanks" in flagged(eexi(engine=DUAL, auxiliary_engines=[GENSET | genset], tanks=tanks(500)).findings)


RELIQUEFYING = {"reliquefaction": True, "boil_off_pct": 0.1, "reliquefied_share": 0.5}


@pytest.mark.parametrize(
    ("lng", "kind", "p_ae"),
    [
        (RELIQUEFYING, "epl", 625 + 85 * 425 * 511 / (86_400 * 0.166)),
        (RELIQUEFYING | {"cooling_cop": 0.2}, "epl", 625 + 85 * 425 * 511 / (86_400 * 0.2)),
        (RELIQUEFYING | {"cargo_as_fuel": True}, "epl", 625),
        ({"compressors": "high_pressure", "compressor_cop": 0.3}, "epl", 625 + 0.3 * 136 * 7500 / 1000),
        ({"compressors": "high_pressure"}, "derating", 550 + 0.33 * 136 * 5250 / 1000),
    ],
)
def test_an_lng_carriers_auxiliary_power(lng, kind, p_ae):
    engines = [{"mcr_kw": 10_000, "mcr_lim_kw": 7000, **DUAL}, {"mcr_kw": 5000, "sfc": 170}]
    sections = {"main_engines": engines, "lng": lng, "limitation": {"kind": kind}}
    result = eexi("lng_carrier", particulars={"cargo_volume_m3": 170_000}, **sections)
    assert result.plant.p_ae.value == pytest.approx(p_ae, rel=1e-9)


MOTORS = [{"mpp_kw": 14_000, "count": 2, "mpp_lim_kw": 12_000, "efficiency": 0.95}]


def electric(ship_type, kind, volume_m3=170_000, **sections):
    return eexi(
        ship_type,
        particulars={"propulsion": "diesel_electric", "cargo_volume_m3": volume_m3, "ice_class": "none"},
        generators=[{"efficiency": 0.96}],
        limitation={"kind": kind},
        **{"motors": MOTORS, "auxiliary_engines": MIXED_GENSETS, "tanks": tanks(100)} | sections,
    ).plant


@pytest.mark.parametrize(
    ("kind", "mpp", "rated"), [("none", 28_000, 28_000), ("epl", 24_000, 28_000), ("derating", 24_000, 24_000)]
)
def test_diesel_electric_plants_keep_their_auxiliary_power_under_an_overridable_limit(kind, mpp, rated):
    cruise = electric("cruise_passenger", kind)
    assert (cruise.p_pti.value, cruise.p_ae.value, cruise.point.shaft.value, cruise.gas_share.value) == pytest.approx(
        (0.75 * mpp / (0.95 * 0.96), 0.025 * rated / (0.95 * 0.96) + 250, 0.75 * mpp, 4 * gas_part(100))
    )
    lng = electric("lng_carrier", kind, lng={"compressors": "high_pressure"})
    p_ae = 0.025 * rated + 250 + 0.33 * 136 * 0.83 * rated / 0.95 / 1000
    assert (lng.p_me.value, lng.p_ae.value, lng.point.shaft.value, lng.gas_share.value) == pytest.approx(
        (0.83 * mpp / 0.95, p_ae, 0.83 * mpp, 4 * gas_part(100))
    )


@pytest.mark.parametrize(
    ("volume_m3", "excess"), [(95_000, 0), (110_000, 0.000864 * 110_000 * 1e6 / (136 * 24) - 24_000 / 0.95 - 950)]
)
def test_only_boil_off_that_the_limited_plant_cannot_burn_is_deducted(volume_m3, excess):
    p_me = electric("lng_carrier", "epl", volume_m3, lng={"cargo_as_fuel": True}).p_me
    assert p_me.value == pytest.approx(0.83 * 24_000 / 0.95 - excess, rel=1e-9)
    assert flagged(p_me.findings, "note") == ({"motors.0.mpp_lim_kw"} if excess else set())


def test_generating_engines_are_read_at_75_per_cent_where_they_drive_the_ship():
    plant = electric("cruise_passenger", "none", auxiliary_engines=[sfc_points(230, 210, 200, 201)])
    assert (plant.auxiliaries[0].consumption.sfc.value, plant.gas_share) == (200, None)


def steam(points=BALANCE, fuel="hfo", **sections):
    lng = {"heat_balance": points, "heat_balance_fuel": fuel}
    return eexi("lng_carrier", 76_000, 18_000, {"propulsion": "steam"}, lng=lng, **sections)


@pytest.mark.parametrize(
    ("sections", "p_me", "at_shaft"),
    [
        ({}, 14_940, 0.83 * 2000 * 0.95),
        ({"auxiliary_engines": []}, 14_940, 0.83 * 2000 * 0.95),
        ({"propulsion_limit_kw": 19_000}, 14_940, 830),
        ({"propulsion_limit_kw": 17_000}, 14_110, 0),
    ],
)
def test_a_steam_ship_with_a_shaft_motor(sections, p_me, at_shaft):
    result = steam(BALANCE[::-1], speed=trial(19, p_me + at_shaft), **MOTOR, **sections)
    steam_rate = 2.75 * (315 - 19 * (p_me - 13_500) / 4500) * 40_200 / 48_000
    motor_rate = steam_rate if "auxiliary_engines" in sections else 3.206 * 220
    emission = p_me * steam_rate + at_shaft / (0.95 * 0.9) * motor_rate
    assert result.attained.value == pytest.approx(emission / (76_000 * 19))
    assert full_power_kw(result.plant) == pytest.approx(18_000 + at_shaft / 0.83)


@pytest.mark.parametrize(
    ("points", "fuel", "severities"),
    [
        (BALANCE, "hfo", []),
        (BALANCE[1:], "hfo", ["warning"]),
        (BALANCE[1:], "lng", []),
        (BALANCE[2:], "lng", ["warning"]),
        (BALANCE[3:], "hfo", ["error"]),
        ([*BALANCE, {"power_kw": 18_000, "sfc": 300}], "hfo", ["error"]),
        # 5,328 kg/h, as at 18,000 kW.
        ([*BALANCE, {"power_kw": 24_000, "sfc": 222}], "hfo", ["error"]),
        ([*BALANCE, {"power_kw": 24_000}], "hfo", ["error"]),
    ],
)
def test_a_heat_balance_needs_enough_points_with_fuel_rising(points, fuel, severities):
    findings = steam(points, fuel).attained.findings
    assert [finding.severity for finding in findings if finding.field.startswith("lng.heat_balance")] == severities


def test_a_tanks_energy_is_shown_in_gigajoules():
    steps = {
        node.name.symbol: node.value
        for node in working(eexi(engine=DUAL, tanks=tanks(500)).plant.gas_share)
        if node.name
    }
    assert steps["E_gas"] == pytest.approx(500 * 450 * 0.95 * 48_000 / 1e6)


def test_without_a_limit_no_boil_off_is_worked_out():
    assert "p_bog" not in steam().plant.details
    assert "p_bog" not in electric("lng_carrier", "none", lng={"cargo_as_fuel": True}).details


def test_a_design_limit_binds_a_turbine_only_beside_a_shaft_motor():
    assert steam(propulsion_limit_kw=17_000, **PTO).plant.p_me.value == 14_940


def test_a_plant_with_no_dual_fuel_engine_has_no_share_of_gas_and_burns_no_boil_off():
    assert eexi().plant.gas_share is None
    plant = electric("lng_carrier", "epl", auxiliary_engines=[GENSET], lng={"cargo_as_fuel": True})
    assert (plant.gas_share, plant.p_me.number, flagged(plant.p_me.findings)) == (None, None, {"auxiliary_engines"})
    compressing = eexi("lng_carrier", lng={"compressors": "high_pressure"}).plant.p_ae
    assert (compressing.number, flagged(compressing.findings)) == (None, {"lng.compressors"})


def test_a_limit_is_not_token_where_it_gives_up_more_than_the_boil_off_earns():
    # 1,000 kW of 28,000 are given up, and the boil-off exceeds what can be burnt by 500 kW.
    volume_m3 = (27_000 / 0.95 + 950 + 500) * 136 * 24 / 864
    motors = [{"mpp_kw": 28_000, "mpp_lim_kw": 27_000, "efficiency": 0.95}]
    p_me = electric("lng_carrier", "epl", volume_m3, lng={"cargo_as_fuel": True}, motors=motors).p_me
    assert (p_me.value, flagged(p_me.findings)) == (pytest.approx(0.83 * 27_000 / 0.95 - 500), set())


def test_cargo_loads_count_on_an_lng_carrier_alone():
    assert eexi("tanker", particulars={"cargo_volume_m3": 170_000}, lng=RELIQUEFYING).plant.p_ae.value == 625


def test_dual_fuel_generating_engines_of_a_steam_ship_are_charged_on_oil():
    assert steam(auxiliary_engines=[GENSET | DUAL], **MOTOR).plant.auxiliary_rate.value == pytest.approx(3.206 * 220)


def test_an_sfc_read_under_a_limit_is_not_noted_as_interpolated():
    result = eexi(engine=sfc_points(178, 169.5, 165, 170) | {"mcr_lim_kw": 9000}, limitation={"kind": "epl"})
    assert result.plant.main[0].consumption.sfc.findings == ()


def test_a_limit_at_the_rating_earns_no_boil_off_at_all():
    motors = [{"mpp_kw": 28_000, "mpp_lim_kw": 28_000, "efficiency": 0.95}]
    p_me = electric("lng_carrier", "epl", lng={"cargo_as_fuel": True}, motors=motors).p_me
    assert p_me.value == pytest.approx(0.83 * 28_000 / 0.95, rel=1e-9)
