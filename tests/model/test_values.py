from datetime import date

import pytest

from seemp_studio.model.dates import date_readings
from seemp_studio.model.design._machinery import Generator, MainEngine
from seemp_studio.model.fields import Kind, Section, specs
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Ship, ShipType, imo_number_problem
from seemp_studio.model.values import complaint, enter, find_option, shown


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("9940", 9940),
        ("9940,5", 9940.5),
        ("9,940", 9940),
        ("9 940.5", 9940.5),
        ("9.940,5", 9940.5),
        ("9,940.5", 9940.5),
        (" 9940 kW ", 9940),
        ("", None),
    ],
)
def test_numbers_are_read_as_people_write_them(text, value):
    engine = enter(MainEngine(), "mcr_kw", text)
    assert (engine.mcr_kw, engine.unread) == (value, {})


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("abc", "not a number"),
        ("nan", "not a number"),
        ("-5", "out of range"),
        ("1e400", "out of range"),
        ("1_000", "not a number"),
    ],
)
def test_text_that_is_no_value_is_kept_and_explained(text, said):
    ship = enter(Ship(dwt=1000), "dwt", text)
    assert ship.dwt is None
    assert shown(ship, "dwt") == text
    assert said in complaint(ship, "dwt")
    assert enter(ship, "dwt", "150000").unread == {}


def test_a_value_as_shown_reads_back_the_same():
    ship = Ship(dwt=123.456)
    assert enter(ship, "dwt", shown(ship, "dwt")) == ship


@pytest.mark.parametrize(("text", "value"), [("2/3", 2 / 3), ("95 %", 0.95), ("0,95", 0.95)])
def test_shares(text, value):
    assert enter(Generator(), "efficiency", text).efficiency == pytest.approx(value)


@pytest.mark.parametrize(
    "text", ["2026-03-31", "31.03.2026", "3/31/2026", "31 March 2026", "Mar 31st, 2026", "31-Mar-26", "20260331"]
)
def test_dates(text):
    assert enter(Ship(), "delivery_date", text).delivery_date == date(2026, 3, 31)


def test_day_and_month_are_never_guessed():
    assert "2 January 2026 or 1 February 2026" in complaint(enter(Ship(), "keel_date", "01/02/2026"), "keel_date")


def test_imo_check_digit():
    # 9×7 + 0×6 + 7×5 + 4×4 + 7×3 + 2×2 = 139
    assert imo_number_problem("IMO 9074729") is None
    assert "would end in 9" in imo_number_problem("9074728")
    assert "seven digits" in imo_number_problem("907472")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Oil tanker", "tanker"),
        ("Container ship", "containership"),
        ("Ro-pax", "roro_passenger"),
        ("BULK_CARRIER", "bulk_carrier"),
    ],
)
def test_ship_type_spellings(text, kind):
    assert find_option(text, ShipType) == kind


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [(2.445, 2, "2.45"), (1.0005, 3, "1.001"), (-0.004, 2, "0.00"), (12345.6, 0, "12,346"), (None, 1, "–")],
)
def test_halves_round_up(value, decimals, text):
    assert figure(value, decimals) == text


def every_field(section: type[Section]):
    for name, spec in specs(section).items():
        yield from every_field(spec.section) if spec.section else [(name, spec)]


def test_every_field_says_what_it_is_where_to_find_it_and_its_clause():
    assert [name for name, spec in every_field(Project) if not (spec.help and spec.found_in and spec.clause)] == []
    assert all(spec.options for _, spec in every_field(Project) if spec.kind is Kind.CHOICE)


def test_full_width_letters_and_digits_are_read():
    ship = enter(enter(Ship(), "dwt", "８１２００．５"), "ship_type", "Ｔａｎｋｅｒ")
    assert (ship.dwt, ship.ship_type) == (81_200.5, "tanker")


@pytest.mark.parametrize(
    ("text", "dwt"), [("57,000", 57_000), ("57.000", 57_000), ("81,762", 81_762), ("950,5", 950.5)]
)
def test_a_ships_size_is_in_whole_tonnes(text, dwt):
    assert enter(Ship(), "dwt", text).dwt == dwt


@pytest.mark.parametrize(("text", "share"), [("95", 0.95), ("96,5", 0.965), ("100", 1), ("9.5", None), ("120", None)])
def test_an_efficiency_may_be_typed_in_per_cent(text, share):
    assert enter(Generator(), "efficiency", text).efficiency == share


@pytest.mark.parametrize("text", ["57,000", "57.000"])
def test_a_power_that_could_be_either_is_still_asked(text):
    assert "could be 57 or 57000" in complaint(enter(MainEngine(), "mcr_kw", text), "mcr_kw")


def test_an_overflow_prints_as_unknown():
    assert figure(float("inf"), 0) == figure(float("nan")) == "–"


def test_a_day_of_twenty_digits_is_no_date():
    assert date_readings("2025-01-" + "9" * 20) == {}
