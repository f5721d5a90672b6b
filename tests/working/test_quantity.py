import pytest
from hypothesis import given, strategies as st

from seemp_studio.working import notation, quantity
from seemp_studio.working.findings import error
from seemp_studio.working.quantity import THIRD, least, positive, select, unknown, working
from seemp_studio.working.search import Search

A, B, C = (quantity.given(value, symbol, symbol) for value, symbol in ((8, "a"), (2, "b_1"), (-3, "c")))


@pytest.mark.parametrize(
    ("expression", "line"),
    [
        (A - (B - C), "x = a − (b_1 − c) = 8 − (2 − (−3)) = 3.0"),
        ((A + B) * B, "x = (a + b_1) × b_1 = (8 + 2) × 2 = 20.0"),
        (A / (B * B), "x = a / (b_1 × b_1) = 8 / (2 × 2) = 2.0"),
        (A**THIRD, "x = a^(1/3) = 8^(1/3) = 2.0"),
        (C**2, "x = c^2 = (−3)^2 = 9.0"),
        (least(A, B), "x = min(a; b_1) = min(8; 2) = 2.0"),
        (select(A, [8], [B, A * B]), "x = a × b_1 = 8 × 2 = 16.0"),
    ],
)
def test_the_typeset_line_is_the_formula_that_was_calculated(expression, line):
    assert "".join(map(notation.linear, notation.equation(expression.named("x", "X", decimals=1)))) == line


def test_one_pass_names_everything_that_is_missing():
    result = least(unknown(error("first")), 1) * A + unknown(error("second"))
    assert result.number is None
    assert [finding.message for finding in result.findings] == ["first", "second"]


@pytest.mark.parametrize("expression", [A / (B - 2), C**0.5, A**400])
def test_an_impossible_step_has_a_finding_and_no_value(expression):
    assert expression.number is None
    assert "no result" in expression.findings[0].message


def test_the_working_lists_only_the_branch_taken():
    taken, other = (A * 2).named("t", "Taken"), (C * 2).named("o", "Other")
    assert [node.name.symbol for node in working(select(B, [5], [taken, other]).named("r", "R"))] == [
        "b_1",
        "a",
        "t",
        "r",
    ]


@given(st.floats(-50, 50), st.floats(1, 200), st.floats(0.1, 400), st.integers(1, 200))
def test_the_search_agrees_with_trying_every_value(ceiling, centre, width, step):
    def bumpy(x):
        return select(
            x, [step], [positive(x - 3, error("low")) ** 0.5 - 9, (x - centre) * (x - centre) / width - 20 / x]
        )

    variable = quantity.given(100, "x", "x")
    passing = [x for x in range(1, 201) if bumpy(quantity.constant(x)).value <= ceiling]
    assert Search(variable).highest_passing(bumpy(variable), ceiling, 200) == max(passing, default=None)
