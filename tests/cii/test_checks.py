"""Each check of the ship's operation and plan, on a ship that has the mistake and on one that has not."""

from datetime import date

import pytest

from seemp_studio.cii.limits import speed_range
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.paperwork._economics import Economics
from seemp_studio.model.paths import put
from seemp_studio.model.ship import Ship
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checks.in_operation._operation import check_operation
from seemp_studio.review.figures import Figures
from tests.ships import daily_log, messages, ship

YEARS = [
    {"year": 2023, "distance_nm": 59_500, "hours": 5200, "hfo_t": 5300, "mgo_t": 300},
    {"year": 2024, "distance_nm": 57_000, "hours": 5050, "hfo_t": 5000, "mgo_t": 280},
    {"year": 2025, "distance_nm": 61_000, "hours": 5350, "hfo_t": 5400, "mgo_t": 310},
]
SEA_DAY = {"distance": 275, "hours": 24, "burnt:main:hfo": 19, "burnt:auxiliary:hfo": 2}


def kamsarmax(last=None, years=YEARS, measures=(), part3=None, delivered="2010-01-01", **operation):
    years = [*years[:-1], {**years[-1], **(last or {})}] if years else []
    return ship(
        dwt=81_200,
        mcr=9900,
        particulars={"delivery_date": delivered},
        operation={"years": years, **operation},
        measures=measures,
        part3={"first_year": 2027, "main_pct": 85, **(part3 or {})},
    )


def log(days=200, **more):
    day = {**SEA_DAY, **{key.replace("__", ":"): value for key, value in more.items()}}
    return daily_log(date(2026, 1, 1), [day] * days)


def measure(effect="saving", start="2027-01-01", **more):
    return {"name": "Own idea", "effect": effect, "start": start, **more}


def said(project, severity=None):
    return messages(check_operation(Figures(project)), severity)


B30 = {"name": "B30", "basis": "biofuel", "share_pct": 31, "lcv_mj_kg": 37.2, "intensity": 14.9, "fossil": "hfo"}
SOUND = [
    kamsarmax(fuels=[B30, {"name": "Ammonia", "cf": 0}], electric_sfoc=200, log=log(cargo=75_000)),
    kamsarmax(),
    put(kamsarmax(), "main_engines.0.service_fuels", (Fuel.HFO,)),
    kamsarmax(log=log()),
    kamsarmax({"hours": 7100, "hfo_t": 3300}),
    kamsarmax({"hours": 4550, "hfo_t": 6900}),
    kamsarmax(measures=[measure(saving_pct=3, library_key="trim"), measure("speed", speed_kn=10.5)]),
    kamsarmax(log=log(distance=250), measures=[measure("speed", "2026-01-01", speed_kn=10.4)]),
    kamsarmax(years=[{**YEARS[2], "first_day": "2025-03-01"}], delivered="2025-03-01"),
]
RESCUE = {"year": 2025, "claim": "safety", "fuel": "hfo", "mass_t": 600, "distance_nm": 10}
MISTAKES = {
    "may be in kilometres": kamsarmax({"distance_nm": 113_000}),
    "may include time in port": kamsarmax({"hours": 8400, "distance_nm": 55_000}),
    "impossible speed": kamsarmax({"hours": 223}),
    "leave no time in port": kamsarmax({"hours": 8760}),
    "without a stop": kamsarmax({"hours": None, "distance_nm": 300_000}),
    "can burn at full power, with all else": kamsarmax({"hfo_t": 54_000}, years=YEARS[2:]),
    "% load": kamsarmax({"hfo_t": 540}, years=YEARS[2:]),
    "in calm water": kamsarmax({"hfo_t": 2000}, years=YEARS[2:]),
    "far from that of similar ships": kamsarmax({"distance_nm": 6100, "hours": None}, years=YEARS[2:]),
    "more than the ship's engines can burn": kamsarmax(log=log(2, burnt__main__hfo=95)),
    "in the ship's other years": kamsarmax({"hfo_t": 8400}),
    "the same an hour": kamsarmax({"distance_nm": 76_000}),
    "does not list it for the main engines": put(kamsarmax(), "main_engines.0.service_fuels", (Fuel.MGO,)),
    "looks copied": kamsarmax({**YEARS[1], "year": 2025}),
    "may be changed over": kamsarmax({"hfo_t": 310, "mgo_t": 5400}),
    "none of the ship's engines": kamsarmax({"hfo_t": None, "lng_t": 5400}),
    "more than the whole distance": kamsarmax({"laden_nm": 70_000}),
    "more than the deadweight": kamsarmax({"tonne_miles": 9e9}),
    "has to come off too": kamsarmax(corrections=[RESCUE]),
    "claimed as FC electrical": kamsarmax(log=log(deduct__reefer__hfo=5)),
    "Part II lists none": kamsarmax(log=log(burnt__boiler__hfo=1)),
    "no fuel for “Auxiliary engines”": kamsarmax(log=log(burnt__auxiliary__hfo=None)),
    "before the ship's delivery": kamsarmax(delivered="2024-02-01"),
    "which is in the future": kamsarmax({"year": 2052}),
    "has not come yet": kamsarmax({"year": 2026}, years=YEARS[2:]),
    "none for 2024": kamsarmax(years=YEARS[::2]),
    "skips 2027": kamsarmax(part3={"first_year": 2028}),
    "has run out": kamsarmax(part3={"first_year": 2023}),
    "runs out on 31 December": kamsarmax(part3={"first_year": 2024}),
    "has since reported 2025": kamsarmax(years=YEARS[:2]),
    "may be too hopeful": kamsarmax({"hfo_t": 6000}, part3={"baseline_year": 2023}),
    "such as the EEOI": kamsarmax(years=[], part3={"baseline_cii": 38}, delivered="2026-11-01"),
    "not the design speed": kamsarmax(part3={"baseline_speed_kn": 14.2}),
    "On most ships it is 60 to 90": kamsarmax(part3={"main_pct": 0.85}),
    "Clear it to use the log's": kamsarmax(log=log(365), part3={"main_pct": 60}),
    "slipped decimal mark": kamsarmax(measures=[measure(saving_pct=15, library_key="trim")]),
    "typed as a fraction": kamsarmax(measures=[measure(saving_pct=0.02, library_key="trim")]),
    "more than any single measure": kamsarmax(measures=[measure(saving_pct=35)]),
    "acts on the fired boilers alone": kamsarmax(measures=[measure(saving_pct=15, library_key="cargo_heating")]),
    "It raises the CII": kamsarmax(measures=[measure("speed", speed_kn=13)]),
    "cuts the speed by 40 %": kamsarmax(measures=[measure("speed", speed_pct=40)]),
    "listed twice": kamsarmax(measures=[measure(saving_pct=3)] * 2),
    "together claim": kamsarmax(measures=[measure(saving_pct=19, name=name) for name in "ABC"]),
    "If a conversion is planned": kamsarmax(measures=[measure("fuel", old_fuel="hfo", new_fuel="lng", share_pct=50)]),
    "11.5 kn, not 10.0 kn": kamsarmax(log=log(), measures=[measure("speed", "2026-01-01", speed_kn=10)]),
    "11.4 kn, not 10.2 kn": kamsarmax(measures=[measure("speed", "2025-01-01", speed_pct=10)]),
    "has replaced 0 %": kamsarmax(
        log=log(), measures=[measure("fuel", "2026-02-01", old_fuel="hfo", new_fuel="mgo", share_pct=50)]
    ),
    "a saving of 8 % is claimed": kamsarmax(
        log=log(burnt__main__hfo=25), measures=[measure(start="2026-01-01", saving_pct=8)]
    ),
    "too fast for a ship of this type": kamsarmax(log=log(2, distance=560)),
    "for only 28 nm": kamsarmax(log=log(20).followed_by(daily_log(date(2026, 1, 21), [{**SEA_DAY, "distance": 28}]))),
    "kW of auxiliary engines can burn": kamsarmax(log=log(2, burnt__auxiliary__hfo=20)),
    "a cargo of 750,000 t": kamsarmax(log=log(2, cargo=750_000)),
    "out of only 1.0 t burnt": kamsarmax(log=log(2, burnt__boiler__hfo=1, deduct__boiler__hfo=6)),
    "yet it burns the same a mile": kamsarmax({"hours": 7350}),
    "give their dates": kamsarmax({"distance_nm": 30_000, "hours": 2650, "hfo_t": 2700}),
    "has no gas oil": kamsarmax({"mgo_t": None}),
    "It may be in Wh": kamsarmax({"shore_kwh": 9e8}),
    "fuels with carbon have": kamsarmax(fuels=[{"name": "VLSFO", "cf": 0.3151}]),
    "its name says 30 %": kamsarmax(fuels=[{**B30, "share_pct": 100}]),
    "kWh or kcal": kamsarmax(fuels=[{**B30, "lcv_mj_kg": 10.3}]),
    "saving in per cent": kamsarmax(fuels=[{**B30, "intensity": -84}]),
    "It sets the deduction": kamsarmax(electric_sfoc=600),
    "counts nowhere": kamsarmax(corrections=[{**RESCUE, "year": 2021}]),
    "transfer is dated": kamsarmax(transfers=[{"on": "2005-01-01", "kind": "flag"}]),
    "gain of a few per cent": kamsarmax(capacity_change={"kind": "improvement", "on": "2028-01-01", "before": 83_000}),
    "not one year's step": kamsarmax(assumptions=[{"year": 2031, "reduction_pct": 2.6}]),
    "Look for a slip in the year": kamsarmax(measures=[measure(start="2007-01-01", saving_pct=2)]),
    "add up to only 67 %": kamsarmax(part3={"main_pct": 55, "auxiliary_pct": 12}),
    "far from that year's required CII": kamsarmax(part3={"earlier_targets": [{"year": 2025, "target": 38}]}),
    "another currency": kamsarmax().but(
        economics=Economics(prices=[{"fuel": "HFO", "price": 52}, {"fuel": "MGO", "price": 760}])
    ),
    "kg of fuel a mile": kamsarmax({"mgo_t": 2000}),
    "a digit too many": kamsarmax({"mgo_t": 3100}),
    "target is missed": kamsarmax(part3={"earlier_targets": [{"year": 2025, "target": 3.2}]}),
}


@pytest.mark.parametrize("project", SOUND)
def test_a_sound_ship_draws_no_warning(project):
    assert said(project, "warning") + said(project, "error") == ""


@pytest.mark.parametrize("words", MISTAKES)
def test_each_mistake_is_named(words):
    assert words in said(MISTAKES[words], "warning") + said(MISTAKES[words], "error")


def test_a_year_that_heads_for_an_e_is_told_with_its_deadline_and_can_be_planned_for():
    heavy = log(300, burnt__main__hfo=35)
    project = kamsarmax(log=heavy)
    assert "2026 heads for an E" in said(project, "warning")
    assert "30 April 2027" in said(project, "warning")
    assert Figures(project).cii.corrective_plan is None
    early = Assessment(kamsarmax(log=heavy, part3={"corrective": {"early": True}}))
    assert (early.cii.corrective, early.cii.corrective_plan.target_year) == (None, 2028)
    assert "heads for" not in said(early.project, "warning")
    assert "part3.corrective.causes" in [finding.field for finding in early.document_findings("seemp3")]


def test_a_third_d_is_foreseen():
    years = [{**year, "hfo_t": round(0.107 * year["distance_nm"])} for year in YEARS[1:]]
    assert "heads for a third D" in said(kamsarmax(years=years, log=log(burnt__main__hfo=28)), "warning")


@pytest.mark.parametrize(("delivered", "demanded"), [("2025-09-30", True), ("2025-10-01", False)])
def test_the_first_e_of_a_late_delivery_warns_and_does_not_demand(delivered, demanded):
    first = {"year": 2025, "distance_nm": 10_000, "hours": 900, "hfo_t": 1400, "first_day": delivered}
    project = kamsarmax(years=[first], delivered=delivered)
    assert (Figures(project).cii.corrective is not None) is demanded
    assert ("unconfirmed: ask the Administration" in said(project, "warning")) is not demanded


def test_the_annual_report_takes_the_latest_whole_year_and_an_unfinished_one_is_a_draft():
    project = kamsarmax(log=log())
    assert Assessment(project).report_year.year == 2025
    assert "so its report is a draft" in messages(Assessment(project, 2026).document_findings("annual"), "error")
    assert "report is a draft" not in messages(Assessment(project).document_findings("annual"))


@pytest.mark.parametrize(("kind", "faster"), [("roro_passenger", True), ("roro_cargo", False)])
def test_only_a_high_speed_ro_pax_is_allowed_a_higher_mean_speed(kind, faster):
    usual, high = (speed_range(Ship(ship_type=kind, high_speed=high_speed))[1] for high_speed in (False, True))
    assert (high > usual) is faster
