from hypothesis import given, strategies as st

from seemp_studio.working.memo import row_by_row


@given(st.lists(st.lists(st.sampled_from("abc"), max_size=5), max_size=6))
def test_reused_rows_give_what_a_fresh_pass_would(tables):
    numbered = row_by_row(lambda number, row: f"{number}{row}")
    for rows in tables:
        assert numbered(rows) == [f"{number}{row}" for number, row in enumerate(rows)]
