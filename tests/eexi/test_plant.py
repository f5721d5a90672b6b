import pytest

from tests.ships import eexi, messages, sfc_points, trial

SPEED = trial(14, 11_250)


def emission(result):
    return result.attained.value * result.index.capacity.value * result.index.vref.value


def test_unlike_engines_each_use_their_own_limit_sfc_and_cf():
    engines = [
        {"mcr_kw": 5000, "count": 2, "mcr_lim_kw": 3000, "sfc": 180},
        {"mcr_kw": 4000, "sfc_source": "approximate"},
    ]
    auxiliaries = [{"mcr_kw": 1000, "sfc": 200, "fuel": "hfo"}, {"mcr_kw": 500, "count": 6, "sfc": 220}]
    result = eexi(main_engines=engines, auxiliary_engines=auxiliaries, limitation={"kind": "epl"})
    auxiliary_rate = (1000 * 200 * 3.114 + 3000 * 220 * 3.206) / 4000
    assert emission(result) == pytest.approx(2 * 2490 * 180 * 3.206 + 3000 * 190 * 3.114 + 600 * auxiliary_rate)


@pytest.mark.parametrize(("mcr", "p_ae"), [(9999, 499.95), (10_000, 500), (20_000, 750)])
def test_auxiliary_power_formula(mcr, p_ae):
    assert eexi(mcr=mcr).plant.p_ae.value == pytest.approx(p_ae)


def test_auxiliary_power_from_gross_tonnage():
    method = {"auxiliary": {"method": "approximate"}}
    assert eexi("roro_passenger", **method).plant.p_ae.value == pytest.approx(0.866 * 50_000**0.732)
    cruise = eexi(
        "cruise_passenger", particulars={"propulsion": "diesel_electric"}, motors=[{"mpp_kw": 9000}], **method
    )
    assert cruise.plant.p_ae.value == pytest.approx(0.1193 * 50_000 + 1814.4)
    assert "only on cruise ships" in messages(eexi(**method).findings, "error")


@pytest.mark.parametrize(("auxiliary", "sfc"), [({}, 210), ({"method": "monitored", "p_ae_kw": 900}, 200)])
def test_auxiliary_sfc_is_at_half_load_only_with_the_formula(auxiliary, sfc):
    result = eexi(auxiliary_engines=[sfc_points(230, 210, 200, 201)], auxiliary=auxiliary)
    assert result.plant.auxiliaries[0].consumption.sfc.value == sfc


def test_sfc_below_the_lowest_point_is_extended_with_a_warning():
    result = eexi(engine=sfc_points(178, 169.5, 165, 170) | {"mcr_lim_kw": 3000}, limitation={"kind": "epl"})
    assert result.plant.main[0].consumption.sfc.value == pytest.approx(178 + (25 - 16.6) * 8.5 / 25)
    assert "extended" in messages(result.findings, "warning")


def test_measurements_at_one_load_are_averaged_and_corrected_to_iso():
    points = [{"load_pct": 75, "sfc": 170}, {"load_pct": 75, "sfc": 172}]
    engine = {
        "sfc_source": "test_report",
        "sfc_points": points,
        "as_measured": True,
        "test_lcv_kj_kg": 42_000,
        "ambient_factor": 1.01,
    }
    assert eexi(engine=engine).plant.main[0].consumption.sfc.value == pytest.approx(171 * 42_000 / 42_700 / 1.01)


def test_innovative_technology():
    equipment = [
        {"kind": "mechanical", "power_kw": 800, "availability": 0.5},
        {"kind": "electrical", "power_kw": 100, "availability": 1},
    ]
    assert emission(eexi(equipment=equipment, speed=SPEED)) == pytest.approx(3.206 * ((11_250 - 400) * 165 + 525 * 220))


def test_an_override_replaces_the_factor_and_needs_its_reason():
    override = {"factor": "fi", "value": 1.1}
    assert eexi(factors={"overrides": [override]}).attained.number is None
    result = eexi(factors={"overrides": [override | {"reason": "As approved"}]})
    assert result.attained.value == pytest.approx(eexi().attained.value / 1.1)
    assert "As approved" in messages(result.findings)
