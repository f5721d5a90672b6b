"""The formula of MEPC.355(78) 4, against arithmetic done here."""

import pytest

from tests.cii.test_corrections import B30, cii, claim, totals


@pytest.mark.parametrize(
    ("dwt", "operation", "counted_t"),
    [
        # The STS factor reaches 1 at 1,636 DWT, and the shuttle tanker's at 4,235.
        (1600, {"corrections": [claim("sts", mass_t=2500)]}, 6000),
        (1700, {"corrections": [claim("sts", mass_t=2500)]}, 3500 + 2500 * 6.1742 * 1700**-0.246),
        (4200, {"shuttle_tanker": True}, 6000),
        (4300, {"shuttle_tanker": True}, 6000 * 5.6805 * 4300**-0.208),
    ],
)
def test_the_tanker_factor_never_adds_fuel(dwt, operation, counted_t):
    year = cii(dwt=dwt, years=totals(), **operation).latest
    assert year.attained.value == pytest.approx(counted_t * 3.114e6 / (dwt * 30_000), rel=1e-9)


@pytest.mark.parametrize("data_year", [2025, 2027])
@pytest.mark.parametrize(("rule_year", "share"), [(2026, 0.3 * 37.2 / (0.3 * 37.2 + 0.7 * 40.2)), (2027, 0.3)])
def test_a_blend_is_weighted_as_the_rules_year_says_whenever_it_was_burnt(data_year, rule_year, share):
    year = cii(fuels=[B30], years=totals(hfo=None, year=data_year, other_fuel="B30", other_t=6000)).latest
    cf = share * 14.9 * 37.2 / 1000 + (1 - share) * 3.114
    assert year.under_rules_of(rule_year).value.value == pytest.approx(6000 * cf * 1e6 / (50_000 * 30_000), rel=1e-9)
