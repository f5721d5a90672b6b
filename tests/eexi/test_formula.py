"""The whole formula of MEPC.350(78) 2.1, with every term at work, against arithmetic done here."""

import pytest

from tests.ships import eexi, trial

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
