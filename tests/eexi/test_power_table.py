"""The electric power table (MEPC.212(63) appendix 2) and its validation form (MEPC.214(63) appendix 3)."""

import pytest

from seemp_studio.eexi.machinery._power_table import power_table
from tests.ships import flagged, ship

# 100 kW × 0.8 × 0.5 × 0.25 = 10 kW
PUMP = {"group": "B", "pr_kw": 100, "kl": 0.8, "kd": 0.5, "kt": 0.25}
LIGHTS = {"group": "I", "pr_kw": 7, "kl": 1, "kd": 1, "kt": 1}


def table(*loads):
    return power_table(ship(auxiliary={"loads": loads}).auxiliary.loads)


@pytest.mark.parametrize(
    ("changes", "needed_kw", "doubted"),
    [
        ({}, 10, None),
        ({"pr_kw": None, "pm_kw": 90, "efficiency": 0.9}, 10, None),
        ({"pm_kw": 90, "efficiency": 0.9, "ku": 0.1, "pload_kw": 10}, 10, None),
        ({"pm_kw": 90}, 10, None),
        ({"efficiency": 0.9}, 10, None),
        ({"pm_kw": 90.3, "efficiency": 0.9, "ku": 0.1008, "pload_kw": 10.08}, 10, None),
        ({"pm_kw": 90.5, "efficiency": 0.9}, 10, "pr_kw"),
        ({"ku": 0.101}, 10, "ku"),
        ({"pload_kw": 9.9}, 10, "pload_kw"),
        ({"ku": 0}, 0, "ku"),
        ({"kt": 0, "pr_kw": None}, 0, None),
        ({"running": 0, "pr_kw": None}, 0, None),
        ({"group": "N"}, 10, "group"),
        ({"installed": 2}, 20, None),
        ({"installed": 1, "kd": 1}, 20, None),
        *[({"installed": 2, "kd": 1, "group": group}, 40, "running") for group in "BCD"],
        ({"installed": 2, "kd": 1, "group": "A"}, 40, None),
        ({"installed": 2, "running": 2, "kd": 1}, 40, None),
        ({"installed": 2, "running": 3}, 30, "running"),
        ({"installed": 4, "running": 2}, 20, "running"),
        ({"installed": 4, "running": 3}, 30, None),
        *[({"installed": 2, name: None}, None, name) for name in ("pr_kw", "kl", "kd", "kt")],
    ],
)
def test_a_load_is_recalculated_from_its_factors(changes, needed_kw, doubted):
    found = table(PUMP | changes, {}, LIGHTS)
    assert found.total.number == (None if needed_kw is None else pytest.approx(needed_kw + 7))
    assert flagged(found.findings) == ({f"auxiliary.loads.0.{doubted}"} if doubted else set())


def test_a_table_with_nothing_in_use_gives_no_load():
    found = table(PUMP | {"kt": 0})
    assert (found.total.number, flagged(found.findings, "error")) == (None, {"auxiliary.loads"})


def test_the_validation_form_parts_continuous_from_intermittent_loads():
    found = table(
        PUMP | {"installed": 2}, PUMP | {"kt": 1}, PUMP | {"kt": 0}, PUMP | {"group": "F", "pr_kw": 30}, LIGHTS
    )
    assert [found.installed_kw(service, continuous) for service in (True, False) for continuous in (True, False)] == [
        100, 200, 7, 30,
    ]  # fmt: skip
    assert (found.diversity(True), found.diversity(False)) == pytest.approx((47 / 107, 23 / 230))
    assert table(LIGHTS).diversity(False) is None
