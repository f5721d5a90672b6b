"""When each route to Vref is open, which evidence it takes, and what it says of it (IACS Rec. 172 4)."""

from datetime import date

import pytest

from seemp_studio.eexi.speed.loading import Loading, curve_titles, same_loading
from seemp_studio.model.design import Draught
from tests.eexi.test_speed import DESIGN, EEDI_SHIP, MOVED, PAIRS, at_p_me, cubic, point
from tests.ships import coded, codes, curve, eexi, ship
from tests.trial.test_calibration import points

CROPPED, CHANGED = {"propeller": {"cropped": True}}, {"draught_changed": True}
DEVICE = {"device": "propulsion"}
SAVING = DEVICE | {"saving_pct": 5}
BALLAST = {"draught": "ballast"}
CALIBRATING = {"curves": [cubic(14), cubic(15, **BALLAST)]}
REEFER = {"ship_type": "refrigerated_cargo"}


def speed_by(route, speed, ship):
    return eexi(speed={"route": route, **speed}, **ship).index.vref


def stated(power_kw):
    return {"stated": {"speed_kn": 14, "power_kw": power_kw}}


@pytest.mark.parametrize(
    ("route", "speed", "ship", "code"),
    [
        ("stated", {}, {}, "no-stated-speed"),
        ("stated", stated(None), {}, "entry-missing"),
        ("curve", {"curves": [curve([(12, 6000), (12, 7000)])]}, {}, "curve-not-rising"),
        ("curve", {"curves": [curve([(12, 6000), (13, 6000)])]}, {}, "curve-not-rising"),
        ("curve", {"curves": [curve([(12, 6000), (13, None)])]}, {}, "entry-missing"),
        ("curve", {"curves": [cubic(14, source="sea_trial")]}, CROPPED, "trial-before-cropping"),
        ("curve_design", {"curves": [cubic(14, **DESIGN)]}, EEDI_SHIP, "eedi-ship-off-approved-curve"),
        ("curve_design", {"curves": [cubic(14, draught="design")]}, {}, "entry-missing"),
        ("curve_design", {"curves": [cubic(14, draught="design")]}, REEFER, "entry-missing"),
        ("curve_design", {"curves": [cubic(14, **DESIGN)]}, {"dwt": None}, "entry-missing"),
        ("trial_eexi", {}, {}, "no-sea-trial"),
        ("trial_eexi", {"trial_eexi": {"speed_kn": 14}}, {}, "entry-missing"),
        ("trial_eexi", {"trial_eexi": point(14, power_kind="shaft")}, {}, "entry-missing"),
        ("trial_design", {"trial_design": point(14, dwt=135_000)}, EEDI_SHIP, "eedi-ship-off-approved-curve"),
        # A loss of 1.1 kn is within 5 % of 26 kn, but not within one knot.
        (
            "trial_design", {"trial_design": point(25, displacement_t=82_000), "eexi_displacement_t": 100_000}, REEFER,
            "admiralty-beyond-margin",
        ),
        ("approximate", {}, {"ship_type": None}, "choice-missing"),
        ("calibrated", {"trial_ballast": point(15)}, {}, "calibration-lacks-evidence"),
        ("calibrated", CALIBRATING | {"trial_ballast": point(15)}, EEDI_SHIP, "eedi-ship-off-approved-curve"),
        ("calibrated", CALIBRATING | {"trial_ballast": point(15, runs="single")}, {}, "trial-without-double-runs"),
        ("retrofit", {"curves": PAIRS["eexi"]}, {}, "no-device"),
        ("retrofit", {"retrofit": DEVICE}, {}, "no-comparative-curves"),
        ("retrofit", {"retrofit": DEVICE | {"unread": {"saving_pct": "some"}}}, {}, "entry-unreadable"),
        (
            "retrofit", {"retrofit": DEVICE, "curves": PAIRS["eexi"], "trial_ballast": point(15)}, {},
            "no-comparative-curve-in-ballast",
        ),
        (
            "retrofit",
            {"retrofit": SAVING | {"fitted_on": date(2020, 1, 1)}, "trial_eexi": point(14, held_on=date(2020, 1, 1))},
            {}, "device-credited-twice",
        ),
        ("in_service", {}, {}, "no-in-service-runs"),
    ],
)  # fmt: skip
def test_a_route_is_closed(route, speed, ship, code):
    law = eexi(speed={"route": route, **speed}, **ship).chosen.law
    assert law.refusal.code == code


ONE_POINT, CREDITED = "trial-of-one-point", "device-credit-needs-approval"
COATED = {"retrofit": {"device": "coating"}}
NEW, NUMERICAL = {"new_trial": True}, {"source": "numerical"}
WITH_TRIALS_CURVE = {"curves": [*CALIBRATING["curves"], cubic(15.3, source="sea_trial", **BALLAST)]}


@pytest.mark.parametrize(
    ("route", "speed", "ship", "at_10_000", "said"),
    [
        ("curve", {"curves": [cubic(14)], **CHANGED}, EEDI_SHIP, 14, set()),
        ("curve", {"curves": [cubic(14), cubic(13, source="approved")]}, {}, 13, {"one-of-several-curves-used"}),
        ("curve", {"curves": [cubic(14)]}, CROPPED, 14, {"curve-of-cropped-propeller"}),
        ("curve", {"curves": [cubic(14)], **COATED}, {}, 14, {"coating-in-model-curve"}),
        ("curve", {"curves": [cubic(14, source="sea_trial")], **COATED}, {}, 14, set()),
        ("curve", {"curves": [cubic(18)]}, {}, 18, {"curve-extrapolated"}),
        ("trial_eexi", {"trial_eexi": point(14, **NEW)}, CROPPED, 14, {ONE_POINT}),
        ("trial_design", {"trial_design": point(14, dwt=135_000), **CHANGED}, EEDI_SHIP, MOVED * 14, {ONE_POINT}),
        (
            "curve_design", {"curves": [cubic(14, draught="design", dwt=165_000)]}, {},
            14 * 0.97 ** (1 / 3) * 1.1 ** (2 / 9), {"draught-deeper-than-summer"},
        ),
        (
            "curve_design", {"curves": [cubic(14, draught="design", dwt=165_000)], **CHANGED}, {},
            14 * 0.97 ** (1 / 3) * 1.1 ** (2 / 9), set(),
        ),
        (
            "curve_design", {"curves": [cubic(14, draught="design", dwt=140_000)]}, {"ship_type": "containership"},
            14 * 0.93 ** (1 / 3) * (4 / 3) ** (2 / 9), set(),
        ),
        (
            "curve_design", {"curves": [cubic(15, draught="design"), cubic(14, **DESIGN)]}, {}, MOVED * 14, set(),
        ),
        (
            "curve_design",
            {
                "curves": [cubic(15, **DESIGN, displacement_t=30_000), cubic(14, **DESIGN, displacement_t=25_000)],
                "eexi_displacement_t": 25_000,
            },
            REEFER, 14, {"admiralty-within-margin"},
        ),
        ("calibrated", CALIBRATING | {"trial_ballast": point(15, **NEW)}, EEDI_SHIP, 14, set()),
        ("calibrated", CALIBRATING | {"trial_ballast": point(15)}, EEDI_SHIP | {"eedi": {"prepare": True}}, 14, set()),
        (
            "curve_design", {"curves": [cubic(14, draught="design", dwt=275_000)], **CHANGED}, {"dwt": 250_000},
            14 * 1.1 ** (2 / 9), set(),
        ),
        (
            "retrofit", {"retrofit": DEVICE, "curves": [PAIRS["eexi"][0], *PAIRS["design"]], "trial_eexi": point(13.8)},
            {}, 13.8 * 1.02, {CREDITED},
        ),
        (
            "retrofit",
            {
                "retrofit": DEVICE, "curves": PAIRS["eexi"], "eexi_displacement_t": 26_000,
                "trial_design": point(14.2, displacement_t=24_000),
            },
            REEFER, 14.2 * 1.02 * (24 / 26) ** (2 / 9), {CREDITED, "admiralty-within-margin"},
        ),
        ("calibrated", CALIBRATING | {"trial_ballast": point(15, runs="several"), "sister_ship": True}, {}, 14, set()),
        (
            "calibrated", {"curves": [cubic(14), cubic(14.5, **DESIGN)], "trial_design": point(14.5, dwt=135_000)}, {},
            14, set(),
        ),
        (
            "calibrated",
            {"curves": [cubic(14, **NUMERICAL), cubic(15, **BALLAST)], "trial_ballast": point(15)}, {},
            14, {"calibration-across-sources"},
        ),
        (
            "calibrated",
            {
                "curves": [cubic(14, **NUMERICAL), cubic(16, **BALLAST), cubic(15, **NUMERICAL, **BALLAST)],
                "trial_ballast": point(15),
            },
            {}, 14, set(),
        ),
        # A trial's curve goes before its one point, and after its several.
        ("calibrated", WITH_TRIALS_CURVE | {"trial_ballast": point(15)}, {}, 14 * 1.02, set()),
        ("calibrated", WITH_TRIALS_CURVE | {"trial_ballast": points(15)}, {}, 14, set()),
        (
            "retrofit", {"retrofit": DEVICE, "curves": [*PAIRS["eexi"], cubic(14.2, source="approved", **DESIGN)]}, {},
            MOVED * 14.2 * 1.02, {CREDITED},
        ),
        (
            "retrofit", {"retrofit": DEVICE, "curves": PAIRS["eexi"], "trial_eexi": point(13.8)}, {},
            13.8 * 1.02, {CREDITED},
        ),
        (
            "retrofit", {"retrofit": SAVING, "trial_eexi": point(14, **NEW)}, {},
            14 / 0.95 ** (1 / 3), {CREDITED, "device-maybe-credited-twice"},
        ),
        (
            "retrofit", {"retrofit": SAVING, "trial_eexi": point(14, held_on=date(2019, 1, 1), **NEW)}, {},
            14 / 0.95 ** (1 / 3), {CREDITED, "device-maybe-credited-twice"},
        ),
        (
            "retrofit",
            {
                "retrofit": SAVING | {"fitted_on": date(2020, 1, 1)},
                "trial_eexi": point(14, held_on=date(2019, 12, 31), **NEW),
                "trial_ballast": point(15, held_on=date(2021, 1, 1)),
            },
            {}, 14 / 0.95 ** (1 / 3), {CREDITED},
        ),
        (
            "retrofit", {"retrofit": SAVING | {"fitted_on": date(2020, 1, 1)}, "trial_eexi": point(14)}, {},
            14 / 0.95 ** (1 / 3), {CREDITED},
        ),
        # The point at 12 kn lies off the cubic, and has no bearing at this power.
        (
            "retrofit", {"retrofit": SAVING, "trial_eexi": points(14, (1.1, 1, 1))}, {},
            14 / 0.95 ** (1 / 3), {CREDITED},
        ),
    ],
)  # fmt: skip
def test_a_route_is_open(route, speed, ship, at_10_000, said):
    found = speed_by(route, speed, ship)
    assert (found.value, codes(found.findings)) == (pytest.approx(at_p_me(at_10_000)), said)


def test_comparative_tests_are_applied_to_the_trials_own_curve_where_it_has_several_points():
    trial = points(14, (1.1, 1, 1))
    found = speed_by("retrofit", {"retrofit": DEVICE, "curves": PAIRS["eexi"], "trial_eexi": trial}, {})
    assert found.value == pytest.approx(at_p_me(14 * 1.02))


@pytest.mark.parametrize(("power_kw", "knots"), [(11_261, 14), (11_262, None), (11_239, 14), (11_238, None)])
def test_a_stated_speed_holds_within_a_thousandth_of_its_power(power_kw, knots):
    assert speed_by("stated", stated(power_kw), {}).number == knots


@pytest.mark.parametrize(("speed", "ship"), [(CHANGED, EEDI_SHIP), ({}, EEDI_SHIP | CROPPED)])
def test_an_eedi_ship_that_has_been_altered_may_approximate(speed, ship):
    assert speed_by("approximate", speed, ship).value == speed_by("approximate", {}, {}).value


@pytest.mark.parametrize(("source", "clause"), [("approved", "2.2.3.1"), ("model_test", "2.2.3.2")])
def test_a_curve_is_cited_by_its_standing(source, clause):
    assert speed_by("curve", {"curves": [cubic(14, source=source)]}, {}).name.clause == f"MEPC.350(78) {clause}"


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ({"displacement_t": 102}, {"displacement_t": 100}, True),
        ({"displacement_t": 102.1}, {"displacement_t": 100}, False),
        ({"displacement_t": 120, "dwt": 103}, {"dwt": 100}, False),
        ({"draught_m": 10.3}, {"draught_m": 10}, True),
        ({"draught_m": 10.31}, {"draught_m": 10}, False),
        ({"trimmed": True}, {}, False),
        ({"trimmed": True, "dwt": 100}, {"dwt": 100}, False),
        ({"trimmed": True, "draught_m": 7}, {"draught": Draught.BALLAST, "draught_m": 7}, True),
        ({"draught": Draught.BALLAST, "draught_m": 7}, {"trimmed": True, "draught_m": 7}, True),
    ],
)
def test_two_loadings_are_one_within_2_per_cent_by_weight_and_3_by_draught(one, other, same):
    assert same_loading(*(Loading(**{"draught": Draught.DESIGN} | sizes) for sizes in (one, other))) is same


def test_of_two_curves_at_a_trials_draught_the_nearer_is_taken():
    curves = [cubic(14), cubic(16, draught_m=7.1, **BALLAST), cubic(15, draught_m=7, **BALLAST)]
    trial = point(15, draught_fore_m=6, draught_aft_m=8)
    assert speed_by("calibrated", {"curves": curves, "trial_ballast": trial}, {}).value == pytest.approx(at_p_me(14))


@pytest.mark.parametrize("end", ["draught_fore_m", "draught_aft_m"])
def test_one_end_alone_is_no_draught(end):
    found = speed_by("trial_eexi", {"trial_eexi": point(14, **{end: 5})}, {"particulars": {"draught_m": 18}})
    assert found.value == pytest.approx(at_p_me(14))


def test_curves_are_titled_so_as_to_tell_them_apart():
    curves = [
        curve(), curve(draught_m=17.5), curve(**DESIGN), curve(**DESIGN, source="approved"),
        *[curve(displacement_t=70_000, dwt=9000, **BALLAST)] * 2,
    ]  # fmt: skip
    assert list(curve_titles(ship(particulars={"draught_m": 18}, speed={"curves": curves})).values()) == [
        "EEXI 18.0 m",
        "EEXI 17.5 m",
        "Design 135,000 t, tank test",
        "Design 135,000 t, approved",
        "Ballast 70,000 t, tank test (5)",
        "Ballast 70,000 t, tank test (6)",
    ]
    assert curve_titles(ship("containership", speed={"curves": [curve()]})) == {"speed.curves.0": "EEXI 105,000 t"}


def test_a_saving_is_applied_along_the_line_through_a_trials_two_points():
    trial = {"holds": "points", "points": [{"speed_kn": 12, "power_kw": 8000}, {"speed_kn": 15, "power_kw": 12_500}]}
    found = speed_by("retrofit", {"retrofit": SAVING, "trial_eexi": trial}, {})
    assert found.value == pytest.approx(12 * (11_250 / 0.95 / 8000) ** 0.5)


def test_a_speed_that_is_not_transferred_is_noted_with_its_share_of_the_capacity():
    speed = {"curves": [cubic(14, draught="design", dwt=110_250)]}
    (note,) = speed_by("curve_design", speed, {"ship_type": "containership"}).findings
    assert note.figures["share"] == pytest.approx(105)


def test_the_admiralty_margin_is_tested_on_the_trial_before_the_device():
    speed = {"retrofit": DEVICE, "curves": PAIRS["eexi"], "eexi_displacement_t": 26_000}
    found = speed_by("retrofit", speed | {"trial_design": point(14.2, displacement_t=24_000)}, REEFER)
    (note,) = coded(found.findings, "admiralty-within-margin")
    assert note.figures["change"] == pytest.approx(at_p_me(14.2) * (1 - (24 / 26) ** (2 / 9)))
