"""The sound ships are typical designs, written down by a model from its general knowledge of such ships."""

import csv
from datetime import date

import pytest

from seemp_studio.model.design._auxiliary import AuxiliaryMethod
from seemp_studio.model.design._factors import Crane, Override
from seemp_studio.model.design._machinery import Compressors, Equipment, SfcSource, ShaftGenerator
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.paths import get, put
from seemp_studio.model.project import Project
from seemp_studio.model.ship import IceClass, ShipType
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checks.particulars._hull import check_hull
from seemp_studio.review.checks.plant._machinery import check_machinery
from seemp_studio.review.figures import Figures
from seemp_studio.working.findings import warnings_in
from tests.ships import DATA, EXAMPLES, edited, example, messages

PARTICULARS = [
    "dwt",
    "gt",
    "nt",
    "lightweight_t",
    "loa_m",
    "lpp_m",
    "breadth_m",
    "depth_m",
    "draught_m",
    "cargo_volume_m3",
]


def sound_ship(row):
    number = {name: float(text) for name, text in row.items() if text.replace(".", "").isdigit()}
    sets, gensets = int(row["count"]), int(row["aux_count"])
    ship = {name: number.get(name) for name in PARTICULARS}
    ship |= {"ship_type": row["type"], "ice_class": row["ice"] or "none", "delivery_date": date(2010, 1, 1)}
    ship["displacement_m3"] = round((number["dwt"] + number["lightweight_t"]) / 1.03)
    if row["model"]:
        engine = {"model": row["model"], "count": sets, **{name: number[name] for name in ("mcr_kw", "rpm", "sfc")}}
        plant = {"main_engines": [engine]}
    else:
        ship["propulsion"] = "diesel_electric"
        plant = {"motors": [{"count": sets, "mpp_kw": number["mcr_kw"], "efficiency": 0.95}]}
    genset = {"model": row["aux_model"], "count": gensets, "mcr_kw": number["aux_kw"], "rpm": number["aux_rpm"]}
    return Project.model_validate(
        {
            "ship": ship,
            **plant,
            "auxiliary_engines": [genset | {"sfc": number["aux_sfc"]}],
            "generators": [{"count": gensets, "output_kw": number["generator_kw"], "efficiency": 0.95}],
            "propeller": {"diameter_m": number["propeller_m"], "count": int(row["propellers"])},
            "lng": {"cargo_as_fuel": True, "compressors": "low_pressure"},
            "speed": {"route": "approximate"},
        }
    )


with (DATA / "sound-ships.csv").open(encoding="utf-8") as table:
    SOUND = {row["name"]: sound_ship(row) for row in csv.DictReader(table)}


def doubts(project):
    figures = Figures(project)
    return warnings_in([*check_hull(figures), *check_machinery(figures)])


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_ship_draws_no_warning(name):
    assert messages(doubts(SOUND[name])) == ""


@pytest.mark.parametrize("name", EXAMPLES)
def test_of_the_examples_only_imos_sample_has_an_impossible_hull(name):
    found = doubts(example(name))
    assert ["impossible" in doubt.message for doubt in found] == ([True] if name == "imo-sample" else [])


def base(name):
    return SOUND[name] if name in SOUND else example(name)


TANKER, FERRY, DUAL, STEAM = "tanker-with-log", "ropax-shaft-generators", "dual-fuel-eedi", "lng-steam"
ENGINE, GENSET = "main_engines.0.", "auxiliary_engines.0."
MISTAKES = [
    ("Supramax", "ship.dwt", 75_000, "digits swapped: 57,000"),
    ("Supramax", "ship.dwt", 67_800, "Is it the displacement"),
    ("Supramax", "ship.gt", 3304, "digit missing"),
    ("Supramax", "ship.nt", 1923, "digit missing"),
    ("Supramax", "ship.lightweight_t", 18_000, "digits swapped: 10,800"),
    ("Supramax", "ship.breadth_m", 23.26, "digits swapped: 32.26"),
    ("Supramax", "ship.draught_m", 11.3, "draught"),
    ("Supramax", "ship.loa_m", 109, "digits swapped: 190"),
    ("Supramax", "ship.displacement_m3", 67_800, "in tonnes"),
    ("Coaster", "ship.draught_m", 17.8, "in feet"),
    ("Coastal tanker", "ship.cargo_volume_m3", 24_500, "barrels"),
    ("Supramax", "propeller.diameter_m", 3, "radius"),
    ("Supramax", "propeller.pitch_m", 0.7, "pitch ratio"),
    (TANKER, "ship.class_notation", "Oil tanker, ESP", "has no CSR"),
    (TANKER, "ship.contract_date", date(2005, 3, 1), "contracts from 1 April 2006"),
    (TANKER, GENSET + "serials", "A102-1, A102-2, A102-2", "2 serial numbers, but the number of sets is 3"),
    (TANKER, ENGINE + "serials", "M102-1 and M102-2", "2 serial numbers, but the number of sets is 1"),
    (TANKER, "factors.csr", False, "not claimed"),
    (TANKER, "ship.class_notation", "Bulk carrier, CSR", "says “Bulk carrier”"),
    (TANKER, "ship.ice_class", IceClass.IA, "notation shows none"),
    (FERRY, "ship.ice_class", IceClass.IA_SUPER, "gives ice class IA,"),
    (TANKER, "factors.chemical_tanker", True, "names no chemicals"),
    (TANKER, "factors.shuttle_redundancy", True, "two engines"),
    ("Twin-skeg LNG", "ship.ship_type", ShipType.GAS_CARRIER, "carries LNG"),
    ("Supramax", ENGINE + "mcr_kw", 12_890, "horsepower"),
    ("coaster-shaft-motor", ENGINE + "mcr_kw", 2040, "horsepower"),
    ("lng-diesel-electric", "motors.0.mpp_kw", 19_030, "curves end"),
    ("Supramax", ENGINE + "mcr_kw", 1580, "one cylinder"),
    ("Supramax", ENGINE + "rpm", 1270, "digit too many"),
    (FERRY, "auxiliary.loads.9.pr_kw", 1900, "Load 10 alone"),
    (FERRY, "ship.draught_m", 8.84, "block coefficient of 0.45"),
    ("cruise-diesel-electric", "auxiliary.p_ae_kw", 32_400, "approximation from gross tonnage"),
    ("cruise-diesel-electric", "motors.0.rpm", 1400, "digit too many"),
    (DUAL, ENGINE + "rpm", 900, "turn at"),
    (STEAM, ENGINE + "rpm", 38, "absorbs"),
    ("Coaster", "factors.cranes", (Crane(swl_t=25, reach_m=2),), "digit missing"),
    ("Supramax", ENGINE + "count", 6, "installed power"),
    ("Handysize", "propeller.count", 2, "its own propeller"),
    ("Capesize", ENGINE + "rpm", 55, "absorbs"),
    ("Coaster", ENGINE + "rpm", 10_000, "no such diesel"),
    ("Ro-pax", ENGINE + "mcr_kw", 21_600, "total of the 2 sets"),
    ("Supramax", GENSET + "mcr_kw", 1950, "total of the 3 sets"),
    (TANKER, ENGINE + "mcr_lim_kw", 76, "per cent"),
    (TANKER, ENGINE + "rpm_lim", 105, "rated speed, copied"),
    (TANKER, ENGINE + "rpm_lim", 80, "in proportion to power"),
    (TANKER, "limitation.barred_to_rpm", 580, "barred range"),
    ("Supramax", ENGINE + "sfc", 128, "g/bhp·h"),
    ("Supramax", ENGINE + "sfc", 147, "digits swapped: 174"),
    ("Supramax", GENSET + "sfc", 170, "changed places"),
    (TANKER, ENGINE + "sfc_points.2.sfc", 161, "dips"),
    (TANKER, ENGINE + "sfc_points.1.sfc", 187.5, "above both"),
    (TANKER, ENGINE + "sfc_points.0.sfc", 168, "lower than at a higher load"),
    (TANKER, ENGINE + "sfc_points.3.sfc", 157, "from its neighbour"),
    ("Supramax", ENGINE + "sfc_load_pct", 100, "holds at 100 %"),
    ("Supramax", ENGINE + "fuel", Fuel.LNG, "cannot burn"),
    ("coaster-shaft-motor", ENGINE + "fuel", Fuel.HFO, "burns only"),
    (TANKER, ENGINE + "service_fuels", (Fuel.LNG, Fuel.HFO), "not entered as a dual-fuel"),
    (DUAL, ENGINE + "gas_sfc", 106, "hold the energy"),
    (DUAL, ENGINE + "pilot_sfc", 0, "ignite"),
    (DUAL, "tanks.0.density_kg_m3", 900, "another fuel's density"),
    (DUAL, "tanks.0.volume_m3", 31_000, "days at sea"),
    (DUAL, "eedi.verified", 2.28, "this file calculates"),
    (TANKER, "generators.0.output_kw", 937.5, "in kVA"),
    (TANKER, "generators.0.count", 1, "engines number 3"),
    (TANKER, "generators.0.output_kva", 700, "changed places"),
    (TANKER, "generators.0.rpm", 720, "engines that drive it"),
    (FERRY, "generators.0.efficiency", 0.8, "power factor"),
    (FERRY, "shaft_generators.0.output_kw", 12_000, "shaft generators of 24,000"),
    (FERRY, "propulsion_limit_kw", 7000, "total of all shafts"),
    (FERRY, "factors.design_speed_kn", 26, "sets fj"),
    ("cruise-diesel-electric", "auxiliary.p_ae_kw", 1620, "digit missing"),
    ("cruise-diesel-electric", GENSET + "count", 1, "generating engines have"),
    (STEAM, "lng.heat_balance.2.sfc", 326, "burns less per kWh"),
    (STEAM, "lng.heat_balance.3.sfc", 213, "g/shp·h"),
    (STEAM, ENGINE + "mcr_kw", 36_700, "horsepower"),
    (STEAM, "lng.boil_off_pct", 0.015, "digit missing"),
    ("lng-diesel-electric", "lng.compressors", Compressors.NONE, "no fuel gas compressors"),
    ("Q-Max", "lng.cargo_as_fuel", False, "neither burnt"),
    (TANKER, "factors.overrides", (Override(factor="fi", value=1.31, reason="Old file"),), "fi is overridden"),
    (TANKER, "factors.overrides", (Override(factor="fm", value=1.05, reason="Old file"),), "else 1"),
    (TANKER, "factors.reference_lightweight_t", 900, "not the added steel"),
    ("Coaster", "factors.cranes", (Crane(count=2, swl_t=245, reach_m=20),), "in kN"),
    ("Coaster", "factors.dwt_without_ramps", 7350, "gear would weigh"),
    (TANKER, "equipment", (Equipment(kind="mechanical", power_kw=5000, availability=1),), "credited with"),
    ("Supramax", "shaft_generators", (ShaftGenerator(output_kw=7000),), "digit too many"),
]


@pytest.mark.parametrize(("name", "path", "value", "words"), MISTAKES, ids=lambda value: str(value)[:30])
def test_a_mistake_is_named_with_its_likely_cause(name, path, value, words):
    assert words in messages(doubts(put(base(name), path, value)))


def test_two_figures_that_changed_places_are_one_finding():
    [found] = doubts(edited(SOUND["Aframax"], ship__dwt=57_200, ship__gt=105_500))
    assert "deadweight and the gross tonnage changed places" in found.message


def test_one_sfc_far_from_the_load_at_the_limit():
    limited = edited(example(TANKER), main_engines__0__sfc_source=SfcSource.STATED, main_engines__0__sfc=171)
    assert not doubts(limited)
    deep = put(limited, ENGINE + "mcr_lim_kw", 7000)
    assert "is used at 41 %" in messages(doubts(deep))
    assert not doubts(put(deep, ENGINE + "sfc_load_pct", 41))


def test_the_iso_corrections_inputs():
    measured = edited(SOUND["Supramax"], main_engines__0__as_measured=True)
    sound = edited(measured, main_engines__0__test_lcv_kj_kg=42_200, main_engines__0__ambient_factor=1.004)
    assert not doubts(sound)
    assert "higher calorific" in messages(doubts(put(sound, ENGINE + "test_lcv_kj_kg", 45_400)))
    assert "missing zero" in messages(doubts(put(sound, ENGINE + "ambient_factor", 1.09)))


def test_imos_default_sfcs_typed_as_test_results():
    typed = edited(SOUND["Supramax"], main_engines__0__sfc=190, auxiliary_engines__0__sfc=215)
    assert "IMO's approximation" in messages(doubts(typed))


def test_a_stated_auxiliary_power_against_the_formula():
    stated = edited(SOUND["Supramax"], auxiliary__method=AuxiliaryMethod.STATED, auxiliary__p_ae_kw=420)
    assert not doubts(stated)
    assert "the formula gives 474 kW" in messages(doubts(put(stated, "auxiliary.p_ae_kw", 42)))


@pytest.mark.parametrize("factor", [10, 0.1])
def test_a_digit_too_many_or_too_few_never_passes(factor):
    paths = [*(f"ship.{name}" for name in PARTICULARS[:-1]), ENGINE + "mcr_kw", GENSET + "mcr_kw"]
    for name in list(SOUND)[:-3:5]:
        for path in paths:
            found = doubts(put(SOUND[name], path, factor * get(SOUND[name], path)))
            assert path in [doubt.field for doubt in found], (name, path, messages(found))


def test_the_samples_hull_is_answered_and_a_warning_without_its_answer():
    assert Assessment(example()).state("eexi") == "ready"
    unanswered = Assessment(example().but(answers=()))
    assert unanswered.state("eexi") == "to_check" and "impossible" in messages(unanswered.findings, "warning")


@pytest.mark.parametrize("serials", ["A102-1 to A102-3", "A102-1/2/3", "21401 21402 21403", "21401-03", "7; 8 & 9"])
def test_serial_numbers_may_be_written_as_a_range(serials):
    assert doubts(put(base(TANKER), GENSET + "serials", serials)) == []
