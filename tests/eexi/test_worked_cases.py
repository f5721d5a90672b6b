"""IMO's printed samples, and cases calculated from the rules apart from this program."""

from datetime import date

import pytest

from seemp_studio.eexi.factors import Corrections
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design._machinery import Compressors
from seemp_studio.review.assessment import Assessment
from tests.ships import DATA, curve, edited, eexi, example, messages, printed, run_json, sfc_points, ship, trial

NEW = {"contract_date": date(2021, 1, 1), "delivery_date": date(2023, 1, 1)}


def eedi(*arguments, vref, particulars=None, weather=False, **options):
    project = ship(
        *arguments,
        particulars=NEW | (particulars or {}),
        eedi={"prepare": True, "vref_kn": vref, "weather": weather},
        **options,
    )
    return Assessment(project).eedi


def test_sample_of_mepc_351():
    result = Assessment(example()).eexi
    assert (result.plant.p_me.value, result.plant.p_ae.value) == (printed("8,250"), 625)
    assert (result.attained.value, result.required.value, result.compliant) == (printed("2.45"), printed("2.613"), True)


def test_sample_of_mepc_214():
    result = eedi(
        vref=14.25, weather=True, factors={"overrides": [{"factor": "fw", "value": 0.9, "reason": "Simulation"}]}
    )
    assert (result.attained.value, result.weather.value) == (printed("2.99"), printed("3.32"))


FLEET = [
    ("8,250.2", "13.200", "2.4468", "2.6132", 11133, "2.763", "2.605", "D"),
    ("10,710", "14.797", "3.6370", "3.3068", 11005, "4.404", "3.908", "D"),
    ("51,390", "24.626", "18.2183", "11.1723", 27572, "7.863", "6.449", "E"),
    ("7,200", "18.332", "25.4726", "21.8805", 6690, "19.475", "16.752", "D"),
    ("5,400", "17.000", "13.4691", "11.5206", 2888, "16.901", "14.083", "E"),
    ("18,260", "21.748", "26.2534", "32.0003", None, "15.758", "15.241", "C"),
    ("11,655", "19.873", "16.8008", "14.9862", 11602, "5.362", "5.010", "D"),
    ("22,050", "14.811", "2.0754", "2.0651", 26352, "1.731", "1.681", "C"),
]


def test_sample_fleet(capsys):
    *ships, coaster = run_json(capsys, "fleet", DATA / "fleet.csv")
    for result, expected in zip(ships, FLEET, strict=True):
        index, (year,) = result["eexi"], result["cii"]
        found = (
            index["p_me"],
            index["vref"],
            index["attained"],
            index["required"],
            index["max_mcr_lim"],
            year["attained"],
            year["required"],
            year["rating"],
        )
        assert found == (*map(printed, expected[:4]), expected[4], *map(printed, expected[5:7]), expected[7]), result[
            "name"
        ]
    assert (coaster["eexi"]["p_me"], coaster["eexi"]["vref"], coaster["eexi"]["attained"]) == (
        1387.5,
        printed("11.364"),
        printed("23.4483"),
    )
    assert [coaster["eexi"][key] for key in ("required", "compliant", "max_mcr_lim")] + coaster["cii"] == [None] * 3


def on_curves(limit=None):
    engine = sfc_points(178, 169.5, 165, 170) | {"mcr_lim_kw": limit}
    return eexi(
        engine=engine, speed={"route": "curve", "curves": [curve()]}, limitation={"kind": "epl" if limit else "none"}
    )


def test_curves_unlimited_and_solved():
    result = on_curves()
    assert (result.index.vref.value, result.attained.value) == (printed("14.330"), printed("2.9736"))
    solved = result.limit.index
    assert result.limit.speed_kn == solved.vref.value
    assert (result.limit.total_kw, solved.vref.value) == (10_890, printed("13.519"))
    assert solved.plant.main[0].consumption.sfc.value == printed("167.65")
    assert result.limit.rpm == pytest.approx(80 * (10_890 / 15_000) ** (1 / 3))


def test_curve_extrapolated_with_a_warning():
    result = on_curves(5000)
    assert result.index.vref.value == printed("10.594")
    assert "extrapolated" in messages(result.findings, "warning")


@pytest.mark.parametrize(("displacement", "vref"), [(24_000, printed("15.304")), (19_000, None)])
def test_admiralty_transfer(displacement, vref):
    point = {"speed_kn": 16, "power_kw": 6500, "displacement_t": displacement}
    result = eexi(
        "refrigerated_cargo",
        15_000,
        8000,
        speed={"route": "trial_design", "eexi_displacement_t": 26_000, "trial_design": point},
    )
    assert result.index.vref.number == vref
    assert vref is not None or "margin" in result.chosen.obstacle.message


def test_steam_lng_carrier():
    result = Assessment(example("lng-steam")).eexi
    plant = result.plant
    found = (
        plant.details["p_bog"],
        result.index.vref,
        plant.details["sgc"],
        plant.p_me,
        result.attained,
        result.required,
    )
    assert [value.value for value in found] == list(
        map(printed, ("20,338", "16.357", "260.42", "12,602", "7.260", "7.665"))
    )
    assert plant.p_ae is None


def electric_lng(limit=24_000, **plant):
    return eexi(
        "lng_carrier",
        88_000,
        particulars={"propulsion": "diesel_electric", "cargo_volume_m3": 170_000},
        motors=[{"mpp_kw": 28_000, "mpp_lim_kw": limit}],
        limitation={"kind": "epl" if limit else "none"},
        auxiliary_engines=[{"mcr_kw": 9000, "dual_fuel": True, "gas_sfc": 162, "pilot_sfc": 1.5}],
        auxiliary={"method": "stated", "p_ae_kw": 1400},
        lng={"cargo_as_fuel": True, **plant},
        speed=trial(18.2, 0.83 * 24_000),
    )


def test_diesel_electric_lng_carrier():
    result = electric_lng()
    found = (result.plant.details["p_bog"], result.plant.p_me, result.attained)
    assert [value.value for value in found] == list(map(printed, ("37,778", "11,727", "3.691")))


def test_boil_off_is_deducted_only_under_a_limit_and_without_reliquefaction():
    assert electric_lng(None).plant.p_me.value == pytest.approx(0.83 * 28_000 / 0.913)
    assert electric_lng(reliquefaction=True).plant.p_me.value == pytest.approx(0.83 * 24_000 / 0.913)
    assert "leaves no P_ME" in messages(electric_lng(15_000).findings, "error")


def dual(gas, pilot, liquid):
    return {"dual_fuel": True, "gas_sfc": gas, "pilot_sfc": pilot, "sfc": liquid}


ONE = [{"mcr_kw": 9930, **dual(136, 6, 165)}]
TWO = [{"mcr_kw": 5000, "sfc": 180}, {"mcr_kw": 4000, **dual(158, 6, 185)}]


@pytest.mark.parametrize(
    ("engines", "lng", "hfo", "share", "index"),
    [
        (ONE, 3100, 1200, "0.5068", "2.778"),
        (ONE, 600, 1800, "0.1261", "3.608"),
        (TWO, 1000, 1200, "0.5195", "3.284"),
        (TWO, 600, 1200, "0.3462", "3.560"),
    ],
)
def test_dual_fuel(engines, lng, hfo, share, index):
    tanks = [{"fuel": fuel, "volume_m3": volume} for fuel, volume in (("lng", lng), ("hfo", hfo), ("mgo", 400))]
    result = eedi(
        dwt=81_200, vref=14, main_engines=engines, auxiliary_engines=[{"mcr_kw": 600, **dual(160, 7, 187)}], tanks=tanks
    )
    assert (result.plant.gas_share.value, result.attained.value) == (printed(share), printed(index))


@pytest.mark.parametrize(
    ("mcr", "machines", "vref", "p_me", "index"),
    [
        (20_000, {"shaft_generators": [{"output_kw": 500}]}, 19.89, 14_718.75, "23.781"),
        (20_000, {"shaft_generators": [{"output_kw": 2000}]}, 19.71, 14_250, "23.179"),
        (20_000, {"shaft_generators": [{"output_kw": 2000}], "propulsion_limit_kw": 18_000}, 19.41, 13_500, "22.360"),
        (
            18_000,
            {"shaft_motors": [{"consumption_kw": 2000}], "generators": [{"efficiency": 0.93}]},
            20,
            13_500,
            "24.637",
        ),
    ],
)
def test_shaft_machines(mcr, machines, vref, p_me, index):
    result = eedi("tanker", 20_000, mcr, vref=vref, engine={"sfc": 190}, auxiliary_engines=[{"sfc": 215}], **machines)
    assert (result.plant.p_me.value, result.attained.value) == (pytest.approx(p_me), printed(index))


def test_diesel_electric_cruise_ship():
    result = eedi(
        "cruise_passenger",
        vref=22.5,
        particulars={"propulsion": "diesel_electric", "gt": 160_000},
        motors=[{"mpp_kw": 40_000, "efficiency": 0.945}],
        generators=[{"efficiency": 0.974}],
        auxiliary_engines=[{"sfc": 185}],
        auxiliary={"method": "table", "loads": [{"pr_kw": 15_779, "kl": 1, "kd": 1, "kt": 1}]},
    )
    assert [value.value for value in (result.plant.p_pti, result.plant.p_ae, result.attained)] == list(
        map(printed, ("32,593", "16,200", "8.039"))
    )


def test_reliquefaction():
    result = eedi(
        "lng_carrier",
        109_000,
        18_660,
        vref=19.7,
        engine={"count": 2},
        auxiliary_engines=[{"sfc": 198}],
        particulars={"cargo_volume_m3": 211_900},
        lng={"reliquefaction": True, "boil_off_pct": 0.15, "reliquefied_share": 1},
    )
    assert (result.plant.p_ae.value, result.attained.value) == (printed("5,996"), printed("8.668"))


@pytest.mark.parametrize(
    ("compressors", "added"),
    [(Compressors.HIGH_PRESSURE, 0.33 * 136 * 7447.5 / 1000), (Compressors.LOW_PRESSURE, 0.02 * 7447.5)],
)
def test_gas_compressors(compressors, added):
    project = edited(ship("lng_carrier", main_engines=ONE), lng__compressors=compressors, lng__cargo_as_fuel=True)
    assert Assessment(project).eexi.plant.p_ae.value == pytest.approx(0.05 * 9930 + added)


def test_ice_class_factors():
    hull = {"ice_class": "IA", "lpp_m": 200, "breadth_m": 30, "draught_m": 12, "displacement_m3": 0.78 * 200 * 30 * 12}
    result = eexi("tanker", 50_000, 12_000, hull)
    factors = result.index.factors
    assert (factors["fj"].value, factors["fm"].value) == (printed("0.8005"), 1.05)
    assert factors["fi"].value == pytest.approx(1.0118 * 1.0256, abs=2e-4)


@pytest.mark.parametrize(
    ("kind", "dwt", "particulars", "features", "factor", "value"),
    [
        ("general_cargo", 11_000, {}, {"cranes": [{"count": 2, "swl_t": 40, "reach_m": 28}]}, "fl", "1.0164"),
        (
            "general_cargo",
            10_000,
            {},
            {"dwt_without_ramps": 10_200, "dwt_without_side_loaders": 10_100},
            "fl",
            "1.0302",
        ),
        ("tanker", 45_000, {"cargo_volume_m3": 50_000}, {"chemical_tanker": True}, "fc", "1.0625"),
        ("tanker", 49_000, {"cargo_volume_m3": 50_000}, {"chemical_tanker": True}, "fc", "1.0000"),
        ("bulk_carrier", 45_000, {"cargo_volume_m3": 100_000}, {}, "fc", "1.1272"),
        ("bulk_carrier", 55_000, {"cargo_volume_m3": 100_000}, {}, "fc", "1.0000"),
        ("vehicle_carrier", 18_700, {"gt": 60_000}, {}, "fc", "1.0972"),
        ("roro_passenger", 5600, {"gt": 32_000}, {}, "fc", "1.3302"),
        ("tanker", 115_000, {"lightweight_t": 18_900}, {"csr": True}, "fi", "1.0131"),
        ("bulk_carrier", 50_000, {"lightweight_t": 10_500}, {"reference_lightweight_t": 10_000}, "fi", "1.0100"),
        ("tanker", 80_000, {}, {"shuttle_redundancy": True}, "fj", "0.7700"),
        ("tanker", 160_000, {}, {"shuttle_redundancy": True}, "fj", "0.7700"),
        ("tanker", 160_001, {}, {"shuttle_redundancy": True}, "fj", "1.0000"),
    ],
)
def test_factors(kind, dwt, particulars, features, factor, value):
    assert eexi(kind, dwt, particulars=particulars, factors=features).index.factors[factor].value == printed(value)


def test_the_vehicle_carrier_factor_is_for_the_eexi_alone():
    project = ship("vehicle_carrier", 18_700, particulars={"gt": 60_000})
    assert Corrections(project, Particulars(project)).fc(for_eexi=False).value == 1


def test_standard_weather_factor_and_minimum_power():
    result = eedi(vref=14.25, weather=True)
    assert (result.fw.value, result.minimum_power.value, result.meets_minimum_power) == (
        printed("0.8053"),
        14_679,
        True,
    )
