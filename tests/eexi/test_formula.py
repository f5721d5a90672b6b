"""The whole formula of MEPC.350(78) 2.1, with every term at work, against arithmetic done here."""

import pytest

from tests.eexi.test_worked_cases import eedi
from tests.ships import eexi, flagged, trial

MAIN_RATE, AUXILIARY_RATE = 3.206 * 165, 3.206 * 220
HULL = {"lpp_m": 130, "breadth_m": 21, "draught_m": 8, "displacement_m3": 0.7 * 130 * 21 * 8}
MOTOR = {"shaft_motors": [{"consumption_kw": 1000, "efficiency": 0.95}], "generators": [{"efficiency": 0.9}]}


def test_an_ice_classed_general_cargo_ship_with_cranes_a_shaft_motor_and_saving_equipment():
    p_me, p_pti, at_shaft = 0.75 * 9000, 0.75 * 1000 / 0.9, 0.75 * 1000 * 0.95
    p_ae = 0.025 * (9000 + p_pti / 0.75) + 250
    froude = 0.5144 * 17 / (9.81 * 15_288 ** (1 / 3)) ** 0.5
    fj = max(1.974 * 11_000**0.7987 / 9000, 0.1574 * 11_000**0.144) * 0.174 / (froude**2.3 * 0.7**0.3)
    fi = (1.0099 + 95.1 / 11_000) * 0.80 / 0.7
    fc, fl, fm = 1.02, 1 + 2 * (0.0519 * 40 * 28 + 32.11) / 11_000, 1.05
    mean_rate = (p_me * MAIN_RATE + at_shaft * AUXILIARY_RATE) / (p_me + at_shaft)
    emission = fj * p_me * MAIN_RATE + (p_ae + fj * p_pti - 0.8 * 50) * AUXILIARY_RATE - 0.5 * 300 * mean_rate

    result = eexi(
        "general_cargo",
        11_000,
        9000,
        HULL | {"ice_class": "IA"},
        speed=trial(17, p_me + at_shaft),
        factors={
            "cranes": [{"count": 2, "swl_t": 40, "reach_m": 28}],
            "overrides": [{"factor": "fc", "value": fc, "reason": "As approved"}],
        },
        equipment=[
            {"kind": "electrical", "power_kw": 50, "availability": 0.8},
            {"kind": "mechanical", "power_kw": 300, "availability": 0.5},
        ],
        **MOTOR,
    )
    assert result.attained.value == pytest.approx(emission / (fi * fc * fl * 11_000 * 17 * fm), rel=1e-9)


RORO = {"lpp_m": 180, "breadth_m": 26, "draught_m": 6.5, "displacement_m3": 18_500}
TANKS = {"cargo_volume_m3": 100_000, "lightweight_t": 10_000}
CLAIMS = {"shuttle_redundancy": True, "chemical_tanker": True, "csr": True, "cranes": [{"swl_t": 40, "reach_m": 28}]}


def roro_fj(speed_kn):
    froude = 0.5144 * speed_kn / (180 * 9.81) ** 0.5
    return 1 / (froude**2 * (180 / 26) ** 0.5 * 4**0.75 * 180 / 18_500 ** (1 / 3))


@pytest.mark.parametrize(
    ("kind", "dwt", "particulars", "claims", "speed_kn", "expected"),
    [
        # With 15,000 kW, the ice class's fj is on its floor, then between, then on its cap.
        ("refrigerated_cargo", 30_000, {"ice_class": "IC"}, {}, 14, {"fj": 0.8918 * 30_000**0.0079, "fi": 1.00605}),
        (
            "refrigerated_cargo", 80_000, {"ice_class": "IA"}, {}, 14,
            {"fj": 5.598 * 80_000**0.696 / 15_000, "fi": 1.0099 + 95.1 / 80_000, "fm": 1.05},
        ),
        ("refrigerated_cargo", 100_000, {"ice_class": "IC"}, {}, 14, {"fi": 1.004685}),
        # A hull fuller than the reference gets nothing for its form.
        (
            "tanker", 9000, HULL | {"ice_class": "IC", "displacement_m3": 0.85 * 130 * 21 * 8}, {}, 14,
            {"fj": 0.8741 * 9000**0.0079, "fi": 1.0106},
        ),
        ("roro_cargo", 9000, RORO, {}, 21, {"fj": roro_fj(21)}),
        ("roro_cargo", 9000, RORO, {}, 10, {}),
        ("general_cargo", 11_000, HULL, {}, 20, {"fj": 0.174 / (0.6**2.3 * 0.7**0.3)}),
        ("general_cargo", 11_000, HULL, {"dwt_without_ramps": 11_000}, 12, {}),
        ("vehicle_carrier", 17_500, {}, {}, 19, {}),
        ("vehicle_carrier", 17_000, {}, {}, 19, {"fc": (0.34 / 0.35) ** -0.8}),
        # Each claim counts only for its own ship type, and only where it is made.
        ("tanker", 90_000, TANKS, CLAIMS, 14, {"fj": 0.77, "fi": 1 + 0.08 / 9, "fc": 0.9**-0.7 - 0.014}),
        ("tanker", 90_000, TANKS, {"reference_lightweight_t": 10_000}, 14, {}),
        ("bulk_carrier", 90_000, TANKS, CLAIMS, 14, {"fi": 1 + 0.08 / 9}),
        ("gas_carrier", 90_000, TANKS, CLAIMS, 14, {}),
    ],
)  # fmt: skip
def test_every_factor_of_a_ship(kind, dwt, particulars, claims, speed_kn, expected):
    index = eexi(kind, dwt, particulars=particulars, factors=claims, speed=trial(speed_kn, 11_250)).index
    ones = dict.fromkeys(("fj", "fi", "fc", "fl", "fw", "fm"), 1)
    assert {name: factor.value for name, factor in index.factors.items()} == pytest.approx(ones | expected, rel=1e-9)


@pytest.mark.parametrize(("kind", "speed_kn"), [("none", 22), ("epl", 22), ("derating", 21 * 0.6 ** (1 / 3))])
def test_an_entered_design_speed_counts_in_a_ro_ro_ships_fj_unless_the_limit_is_permanent(kind, speed_kn):
    sections = {"limitation": {"kind": kind}, "factors": {"design_speed_kn": 22}, "speed": trial(21, 11_250)}
    result = eexi("roro_cargo", 9000, 15_000, RORO, {"mcr_lim_kw": 9000}, **sections)
    assert result.index.factors["fj"].value == pytest.approx(roro_fj(speed_kn))


def overriding(*factors):
    return {"overrides": [{"factor": factor, "value": 1.1, "reason": "As approved"} for factor in factors]}


def saving(kind):
    return [{"kind": kind, "power_kw": 20_000, "availability": 1}]


@pytest.mark.parametrize(
    ("sections", "field"),
    [
        ({"factors": overriding(None)}, "factors.overrides.0.factor"),
        ({"factors": overriding("fi", "fi")}, "factors.overrides.1.factor"),
        ({"factors": {"dwt_without_ramps": 10_999}}, "factors.dwt_without_ramps"),
        (
            {"factors": {"reference_lightweight_t": 4001}, "particulars": HULL | {"lightweight_t": 4000}},
            "factors.reference_lightweight_t",
        ),
        ({"particulars": HULL | {"displacement_m3": 1.01 * 130 * 21 * 8}}, "ship.displacement_m3"),
        ({"equipment": saving("electrical")}, "equipment"),
        ({"equipment": saving("mechanical")}, "equipment"),
        ({"main_engines": []}, "main_engines"),
        ({"auxiliary_engines": []}, "auxiliary_engines"),
        ({"shaft_motors": MOTOR["shaft_motors"]}, "generators"),
        (
            {"shaft_generators": [{"output_kw": 20_000}], "auxiliary": {"method": "stated", "p_ae_kw": 9000}},
            "shaft_generators",
        ),
        ({"limitation": {"kind": "epl"}}, "main_engines.0.mcr_lim_kw"),
        ({"speed": {}}, "speed.route"),
    ],
)
def test_impossible_or_missing_entries_give_no_index(sections, field):
    result = eexi("general_cargo", 11_000, 9000, **{"particulars": HULL} | sections)
    assert (result.attained.number, result.verdict) == (None, "Incomplete")
    assert flagged(result.findings, "error") == {field}


@pytest.mark.parametrize(
    ("kind", "particulars", "claims"),
    [("cruise_passenger", {"ice_class": "IC"}, {}), ("containership", {"lightweight_t": 20_000}, {"csr": True})],
)
def test_a_capacity_factor_is_only_for_the_types_that_it_names(kind, particulars, claims):
    assert eedi(kind, vref=19, particulars=particulars, factors=claims).index.factors["fi"].value == 1


def test_a_ro_ro_ships_eedi_takes_its_own_vref_in_fj_whatever_design_speed_is_entered():
    hull = {"lpp_m": 180, "breadth_m": 26, "draught_m": 6.5, "displacement_m3": 18_500}
    found = eedi("roro_cargo", 9000, vref=21, particulars=hull, factors={"design_speed_kn": 23}).index.factors["fj"]
    froude = 0.5144 * 21 / (180 * 9.81) ** 0.5
    assert found.value == pytest.approx(1 / (froude**2 * (180 / 26) ** 0.5 * 4**0.75 * 180 / 18_500 ** (1 / 3)))


def test_a_limited_ro_ro_ship_with_a_stated_speed_is_asked_for_its_design_speed():
    speed = {"route": "stated", "stated": {"speed_kn": 19, "power_kw": 7470}}
    result = eexi("roro_cargo", 9000, engine={"mcr_lim_kw": 9000}, limitation={"kind": "epl"}, speed=speed)
    assert "factors.design_speed_kn" in {finding.field for finding in result.attained.findings}
