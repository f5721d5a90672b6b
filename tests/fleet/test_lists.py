"""Fleet lists as owners and registers write them."""

from datetime import date

import pytest

from seemp_studio.errors import InputError
from seemp_studio.fleet.lists._layout import fleet_layout
from seemp_studio.fleet.lists._words import ship_types
from seemp_studio.fleet.table import one_for_each_ship, read_fleet, updated_by
from seemp_studio.model.design._machinery import SfcSource
from seemp_studio.tables.files._sheets import sheet_from_text
from tests.ships import example, run, run_json

SHIP = "name,ship_type,dwt,gt,year,distance_nm,{}\nAmber Tern,Bulk carrier,58000,32500,2025,52000,{}"
# 5,000 t of HFO and 300 t of gas oil.
CO2 = 5000 * 3.114 + 300 * 3.206


def read(text, answers=None, questions=None, needed=("name", "ship_type")):
    sheet = sheet_from_text(text)
    return list(read_fleet(sheet, fleet_layout(sheet), [], answers, questions, needed))


def said(member, severity="error"):
    return " ".join(fault.message for fault in member.faults if fault.severity == severity)


def co2(member):
    return [year["co2_t"] for year in member.summary()["cii"]]


TYPES = {
    "bulk_carrier": "Bulk carrier|BULKER|Supramax bulk carrier|Panamax Bulker|Ore Carrier|Wood Chips Carrier",
    "tanker": "Oil tanker|Chemical tanker|Chemical/Oil Products Tanker|VLCC|Handysize tanker|MR2 tanker",
    "containership": "Container ship|Container Ship (Fully Cellular)|Feeder container vessel|集装箱船",
    "general_cargo": "General cargo ship|MPP|Multi-purpose vessel",
    "vehicle_carrier": "Vehicle carrier|Vehicles Carrier|PCTC|Ro-ro cargo ship (vehicle carrier)",
    "roro_passenger": "Ro-pax ship|Passenger/Ro-Ro Ship (Vehicles)|ROPAX|Ro-ro passenger ship",
    "lng_carrier": "LNG carrier|LNG Tanker",
    "gas_carrier": "Gas carrier|LPG Tanker|VLGC",
    "roro_cargo": "Ro-ro ship|Ro-Ro Cargo Ship",
    "refrigerated_cargo": "Refrigerated cargo carrier|Reefer vessel",
    "cruise_passenger": "Passenger ship (Cruise Passenger ship)|Passenger/Cruise",
    "combination_carrier": "Combination carrier|Bulk/Oil Carrier",
    "other": "Other ship types|Livestock Carrier",
}


@pytest.mark.parametrize("kind", TYPES)
def test_ship_types_as_registers_write_them(kind):
    assert {text: ship_types(text) for text in TYPES[kind].split("|")} == dict.fromkeys(TYPES[kind].split("|"), (kind,))


@pytest.mark.parametrize("text", ["Container/ro-ro cargo ship", "Panamax", "Ferry", "LPG/LNG carrier", "Cargo ship"])
def test_an_ambiguous_type_is_asked(text):
    questions, table = [], f"Name,Type,DWT\nA,{text},20000"
    (member,) = read(table, None, questions)
    assert (member.usable, "may be a" in said(member)) == (False, True)
    (question,) = questions
    answer = question.choices[1][1]
    (member,) = read(table, {question.key: answer})
    assert (member.project.ship.ship_type, member.faults) == (answer, ())


def test_a_passenger_ship_is_not_left_unrated_in_silence():
    assert "neither a cruise ship" in said(read("Name,Type\nA,Passenger ship")[0], "warning")
    assert read("Name,Type\nA,passenger")[0].faults == ()


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("hfo_t,mgo_t,Total fuel consumption [m tonnes],Total CO₂ emissions [m tonnes]", "5000,300,5300,16531.8"),
        ("HFO380,MGO", "5000,300"),
        ("HFO consumption (t),LSMGO consumed (MT)", "5000,300"),
        ("ME HFO,AE HFO,AE MGO,Boiler MGO", "4200,800,250,50"),
        ("ME HFO,AE HFO,Total HFO,MDO (kg)", "4200,800,5000,300000"),
        ("RMG 380 (t),DMA (t),HFO ROB (t),HFO bunkered,HFO tank capacity (t),HFO price", "5000,300,410,5100,1800,480"),
        ("Annual HFO (t),Gas oil,Cargo carried (t),Lightship (t),VLSFO", "5000,300,410000,10500,0"),
        ("Fuel 1 type,Fuel 1 (t),Fuel 2 type,Fuel 2 (t)", "RMG 380,5000,MGO,300"),
        ("Mazut,MGO,TEU", "5000,300,4200"),
        ("HFO （t）,MGO ［kg］", "5000,300000"),
        ("HFO 2025 (t),MGO 2025 (t)", "5000,300"),
        ("HFO,MGO,Heavy fuel oil sulphur (%),Heavy fuel oil ROB", "5000,300,2.7,400"),
    ],
)
def test_fuel_columns(headings, cells):
    (member,) = read(SHIP.format(headings, cells))
    assert (co2(member), member.faults) == ([pytest.approx(CO2)], ())


@pytest.mark.parametrize(
    ("headings", "cells", "words"),
    [
        ("VLSFO,MGO", "5000,300", "“VLSFO” is not a known fuel"),
        ("HFO zork,MGO", "5000,300", "“HFO zork” is not a known fuel"),
        ("Marlin 05 (t),MGO", "5000,300", "“Marlin 05 (t)” is not a known fuel"),
        ("Fuel type,Fuel consumed (t)", "VLSFO,5000", "“VLSFO” is not a known fuel"),
        ("MGO,Total fuel (t)", "300,5300", "the total fuel is 5,300.0 t, but the columns of each fuel give 300.0 t"),
        ("ME HFO,AE HFO", "5000,#REF!", "formula error #REF!"),
    ],
)
def test_a_ship_is_never_rated_on_part_of_its_fuel(headings, cells, words):
    (member,) = read(SHIP.format(headings, cells))
    assert (co2(member), words in said(member)) == ([], True)


def test_a_grade_is_asked_once_and_added_to_its_category():
    questions, table = [], SHIP.format("VLSFO (t),HFO (t),MGO", "4000,1000,300")
    read(table, None, questions)
    assert "RME to RMK" in str(questions[0].choices)
    assert co2(read(table, {questions[0].key: "hfo"})[0]) == [pytest.approx(CO2)]


def test_an_unknown_column_among_the_fuels_is_named():
    assert "“Zorkol” is not counted" in said(read(SHIP.format("MGO,Zorkol", "300,5000"))[0], "warning")


def test_a_deadweight_shows_which_mark_groups_thousands():
    (member,) = read("Name;Typ;TDW;Jahr;Distanz (sm);Schweröl (t)\nA;Tanker;12.500;2025;61.000;4.300")
    assert co2(member) == [pytest.approx(4300 * 3.114)]


def test_stated_co2_is_compared():
    assert "CO₂ is stated as 19,000 t" in said(read(SHIP.format("HFO,CO₂ (t)", "5000,19000"))[0], "warning")


def test_ordinary_headings(capsys, tmp_path):
    (tmp_path / "f.csv").write_text(
        "Vessel name,Vessel type,Summer DWT,GT,M/E MCR (kW),Reporting period,Distance sailed (nm),HFO consumption (t)\n"
        "Amber Tern,Bulk carrier,58000,32500,8400,2025,52000,5000"
    )
    (ship,) = run_json(capsys, "fleet", tmp_path / "f.csv")
    assert (ship["eexi"]["p_me"], ship["cii"][0]["attained"]) == pytest.approx((6300, 5000 * 3.114e6 / 58000 / 52000))


def test_years_side_by_side_or_one_below_the_other():
    across = "Ship,Type,DWT,Distance 2024,HFO 2024,Distance 2025,HFO 2025\nA,Bulker,58000,50000,4000,52000,5000"
    down = "Ship,Type,DWT,Year,Distance,HFO\nA,Bulker,58000,2024,50000,4000\nA,Bulker,58000,2025,52000,5000"
    for table in (across, down):
        (member,) = one_for_each_ship(read(table))
        assert co2(member) == pytest.approx([4000 * 3.114, 5000 * 3.114])


OWNERS_LIST = """Fleet list, December
Vessel;IMO No.;Type;Previous ship name;Built;Year;Class;Ice class;DWT;Main engine;;;;Aux. engines;;;;Boiler;EEXI
;;;;;;;;;Maker;Type;MCR (kW);Fuel;Maker;No.;Power each (kW);rpm;;
Amber Tern;IMO 1000021;Bulk carrier;Old Tern;14.03.2012;2012;NK;ICE-1C;58.000;MAN;6S50MC-C;8400;\
HFO/MGO;Yanmar;3;660;900;OS-1;4,21
Slate Petrel;1000033;Oil tanker;;2014;2014;LR;-;49.990;WinGD;6X52;9100;HFO;Himsen;3;800;900;;"""


def test_an_owners_list_with_grouped_headings():
    first, second = read(OWNERS_LIST)
    project = first.project
    ship, main, auxiliary = project.ship, project.main_engines[0], project.auxiliary_engines[0]
    assert (first.faults, project.operation.years) == ((), ())
    assert (ship.name, ship.imo, ship.dwt, ship.ice_class) == ("Amber Tern", "1000021", 58_000, "IC")
    assert (ship.delivery_date, ship.class_society) == (date(2012, 3, 14), "NK")
    assert (main.maker, main.model, main.mcr_kw, main.service_fuels) == ("MAN", "6S50MC-C", 8400, ("hfo", "mgo"))
    assert (auxiliary.maker, auxiliary.count, auxiliary.mcr_kw, auxiliary.rpm) == ("Yanmar", 3, 660, 900)
    assert (project.part2.consumers[0].model, first.summary()["eexi"]["attained"]) == ("OS-1", 4.21)
    assert (second.usable, "“2014” is not a date" in said(second, "warning")) == (True, True)


def test_every_sheet_of_ships_is_read_and_the_others_are_named(capsys, tmp_path):
    from seemp_studio.tables.files._writing import xlsx_bytes

    sheets = {
        "Bulkers": [["Name", "Type", "DWT"], ["A", "Bulker", 58000]],
        "Tankers": [["Name", "Type"], ["B", "Tanker"]],
        "Crew": [["Rank", "Number"], ["Master", 2]],
    }
    (tmp_path / "f.xlsx").write_bytes(xlsx_bytes(sheets))
    _, out, error = run(capsys, "fleet", tmp_path / "f.xlsx", "--json")
    assert ('"A"' in out, '"B"' in out, "“Crew”" in error) == (True, True, True)


def test_an_update_changes_what_the_list_states_and_keeps_better_evidence():
    project, left = example("tanker-with-log"), []
    engine = project.main_engines[0].but(count=2, mcr_kw=7000.0, sfc_source=SfcSource.TEST_REPORT)
    project = project.but(main_engines=(engine,))
    (member,) = read("IMO,Flag,Call sign,Propulsion,MCR (kW),ME SFOC\n1000021,Malta,,,15000,160", needed=("imo",))
    assert updated_by(project, member, left) == project.but(
        ship=project.ship.but(flag_state="Malta"), main_engines=(engine.but(mcr_kw=7500.0),)
    )
    assert left == ["The SFC of the main engines is entered more fully in the project."]


def test_a_column_that_no_figure_needs_does_not_stop_the_list():
    (member,) = read(
        "Name,Type,Manager,Company,DWT,Summer DWT,Generator power (kVA),Built\n" + "A,Bulk,B,C,58000,58000,750,2012"
    )
    assert (member.project.ship.company, member.project.ship.dwt, member.faults) == ("C", 58_000, ())
    with pytest.raises(InputError, match="means the same"):
        read("Name,Type,DWT,Summer DWT\nA,Bulk,52000,58000")


@pytest.mark.parametrize("heading", ["A/E kW each", "Aux engine kW per set", "A/E power (kW) each"])
def test_a_unit_may_stand_before_each(heading):
    [member] = read(f"Vessel,Type,No. of A/E,{heading}\nAmber Tern,Bulk carrier,3,660")
    assert [(engine.count, engine.mcr_kw) for engine in member.project.auxiliary_engines] == [(3, 660)]


def with_a_further_column(heading):
    (member,) = read(f"Name,Ship type,DWT,GT,Year,Distance,HFO (t),{heading}\nA,Tanker,50000,30000,2025,50000,4000,300")
    return member


@pytest.mark.parametrize("heading", ["Opening HFO (t)", "HFO debunkered (t)", "HFO density", "HFO ROB (t)"])
def test_what_a_log_s_reader_knows_to_be_no_burn_is_none_in_a_list(heading):
    assert co2(with_a_further_column(heading)) == pytest.approx([4000 * 3.114])


@pytest.mark.parametrize("heading", ["MGO bunkers (t)", "MGO voyage (t)", "DP MGO (t)", "MGO consumption ROB (t)"])
def test_a_heading_that_only_a_log_s_rows_could_settle_is_not_guessed_in_a_list(heading):
    assert f"“{heading}” is not a known fuel" in said(with_a_further_column(heading))
