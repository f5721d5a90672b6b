"""Whole workbooks: their sheets, their own totals and stock, their ship, and adding them to a log."""

from datetime import date

import pytest

from seemp_studio.model.operation import Movement
from seemp_studio.tables.logs.books._clashes import Keeping, clashes_of
from seemp_studio.tables.logs.books._merge import with_book
from tests.ships import ship
from tests.tables.voyage import book_of, found


def rows(text):
    """Rows are separated by semicolons. April's dates are written as @1."""
    return [
        [f"2025-04-{cell[1:]:0>2}" if cell[:1] == "@" else cell for cell in line.split(",")] for line in text.split(";")
    ]


def answered(book, label):
    """The answers of the first question's choice that starts so."""
    return dict(next(choice for choice in book.questions[0].choices if choice.label.startswith(label)).answers)


@pytest.mark.parametrize(
    ("text", "said", "choice", "figures"),
    [
        ("Date,Distance,HFO,HFO xyz;@1,296,21,2", "“xyz” is not understood", "Fuel burnt", None),
        ("Date,Distance,HFO,MGO thruster;@1,296,21,2", "names a fuel", "Fuel burnt", {"hfo": 21, "mgo": 2}),
        ("Date,Distance,MGO;@1,296,8100", "more than a ship burns", "Kilograms", {"mgo": 8.1}),
        ("Date,Distance,MGO volume;@1,296,9", "volume with no unit", "Fuel burnt", {"mgo": 9}),
        ("Date,Distance,HFO;@1,296,21;@2,0,43;@3,0,64", "like a running total", "A running total", {"hfo": 64}),
        ("Date,Distance,HFO meter;@1,0,9021;@2,296,9043", "meter's reading", "A running total", {"hfo": 22}),
        ("Date,Distance,HFO cons,MGO;@1,96,9,60;@2,100,9,59.6;@3,100,9,59", "like a stock", "Stock", {"hfo": 27}),
        ("Date,Distance,HFO ROB;@1,0,412;@2,296,390", "this stock falls", "Take the fall", {"hfo": 22}),
        ("Date,Distance,HFO,Boiler HFO;@1,296,21,2", "does it include", "It includes", {"hfo": 21}),
        ("Date,Distance,HFO,Boiler HFO;@1,296,21,2", "does it include", "It is further", {"hfo": 23}),
        ("Date,Distance,ME HFO,Cargo heating HFO;@1,296,21,2", "also in the consumers'", "It is further", {"hfo": 23}),
        ("Date,Distance,HFO,Estimated MGO;@1,296,21,2", "no other column gives", "Leave it out", {"hfo": 21}),
        ("Date,Distance,HFO (kg/h),MGO;@1,296,880,0.3", "no other column gives the HFO", "Leave it", {"mgo": 0.3}),
        ("Date,Distance,ME cons (l/h),MGO;@1,296,910,0.3", "enough fuel for the miles", "Leave it", {"mgo": 0.3}),
        ("Date,Distance,HFO CO2,MGO;@1,296,65.4,0.3", "no other column gives the HFO", "Leave it", {"mgo": 0.3}),
        ("Date,Distance,HFO,LNG (MWh);@1,146,11,90;@2,150,10,95", "gives the LNG burnt", "Leave it", {"hfo": 21}),
        ("Date,Distance,HFO water injected,MGO;@1,296,21,1", "gives the HFO", "Fuel burnt", {"hfo": 21, "mgo": 1}),
        ("Date,Distance,Manoeuvring distance,HFO;@1,290,6,21", "also in the report", "They are further", {"hfo": 21}),
        ("Date,Distance,HFO,lng;@1,296,21,14.8123", "may be a longitude", "Leave it out", {"hfo": 21}),
        ("Date,Distance,HFO sea,HFO ECA;@1,296,21,5", "is this fuel also in", "It is also", {"hfo": 21}),
        ("Date,Engine distance,HFO;@1,296,21", "over the ground", "Each report's own", {"hfo": 21}),
        ("Date,Total distance,HFO;@1,5000,2;@2,5296,21", "running total", "A running total", {"hfo": 23}),
        ("Date,Distance,Tank,HFO;@1,296,1P,21;@1,296,2S,2", "Are they one report", "They are one", {"hfo": 23}),
        (
            "Ship,Date,Distance,HFO;Tern,@1,296,21;Petrel,@1,400,60",
            "“Tern”, “Petrel”",
            "This ship is Tern",
            {"hfo": 21},
        ),
        (
            "Vessel: Tern;Date,Distance,HFO;@1,296,21;Vessel: Petrel;@2,400,60",
            "“Petrel”",
            "This ship is Tern",
            {"hfo": 21},
        ),
    ],
)
def test_a_doubt_is_a_question_and_its_answer_settles_it(text, said, choice, figures):
    book = book_of(rows(text))
    assert (book.log, book.problems, said in str(book.questions[0])) == (None, [], True)
    settled = book_of(rows(text), answers=answered(book, choice))
    if figures is None:
        # Now that it is fuel, it may or may not be inside the other column.
        assert "may be the same fuel" in str(settled.questions[0])
    else:
        assert found(settled) == {"distance": 296, **figures}


@pytest.mark.parametrize(
    "text",
    [
        "All fuel figures in m3;Date,Distance,MGO;@1,296,10",
        "Date,Distance,Fuel,Quantity,Unit;@1,296,MGO,10000,litres",
        "Date,Distance,MGO cons (cu.m);@1,296,10",
    ],
)
def test_a_volume_needs_its_density(text):
    assert [question.kind for question in book_of(rows(text)).questions] == ["density"]
    assert found(book_of(rows(text), answers={"density:mgo": "850"})) == {"distance": 296, "mgo": 8.5}


LOG = "Date,Distance,HFO;@1,296,21;@2,301,22"


@pytest.mark.parametrize(
    ("title", "text", "said"),
    [
        ("May", "Tag des Berichts,Weg,Stoff;2025-05-01,301,22.3;2025-05-02,280,20.1", "a fuel that was burnt"),
        ("Copy", "Date,Distance,HFO;@1,410,61;@2,402,59", "same days as “April”"),
        ("Budget", "Date,Distance,HFO;2026-01-01,300,20", "called “Budget”"),
        ("Legs", "Leg,Distance,HFO;A,1290,90;B,610,44", "no dates"),
    ],
)
def test_a_sheet_that_may_hold_reports_is_asked_about(title, text, said):
    book = book_of(("April", rows(LOG)), (title, rows(text)))
    assert book.log is None
    assert said in str(book.questions[0])
    left_out = book_of(("April", rows(LOG)), (title, rows(text)), answers={book.sheets[1].key: "ignore"})
    assert found(left_out) == {"distance": 597, "hfo": 43}


@pytest.mark.parametrize(
    "title",
    [
        "MV SLATE PETREL noon reports",
        "Noon reports - Slate Petrel - April 2025",
        "Ship name,Slate Petrel",
        "IMO 7654321",
    ],
)
def test_a_title_that_names_another_ship_is_questioned(title):
    text = rows(f"{title};{LOG}")
    assert book_of(text, name="Slate Petrel", imo="7654321").log
    book = book_of(text, name="Amber Tern", imo="1234567")
    assert "this ship is Amber Tern" in book.questions[0].text
    assert book_of(text, name="Amber Tern", imo="1234567", answers=answered(book, "It is this ship")).log


@pytest.mark.parametrize(
    ("sheets", "said"),
    [
        (["Date,Distance,HFO;@1,296,21;@2,301,22;Total,597,{}"], "Row 4 gives 53.0 as the total of “HFO”"),
        (["Date,Distance,HFO,HFO ROB;@1,296,20,400;@2,301,{},357"], "used 43.0 t of heavy fuel oil"),
        (["Date,Distance,Steaming hours,Speed,HFO;@1,516,12,{},20"], "636 nm against 516 nm"),
        ([LOG, "Month,Distance,HFO;Apr,597,{}"], "“Summary” gives 53.0 t of fuel"),
    ],
)
def test_the_files_own_figures_are_compared(sheets, said):
    def checks(value):
        titled = zip(("April", "Summary"), sheets, strict=False)
        return book_of(*((title, rows(text.format(value))) for title, text in titled)).checks

    assert [check.agrees for check in checks(43)] == [True]
    assert [(check.agrees, said in check.text) for check in checks(53)] == [(False, True)]


def imported(project, text, keeping=None):
    return with_book(project, book_of(rows(text)), keeping)


def miles(project):
    return project.operation.log.numbers["distance"]


@pytest.mark.parametrize("header", ["Date,Distance,HFO,Event", "Date,Distance,HFO,Remarks"])
def test_reports_that_share_a_date_are_both_kept_in_any_order_and_counted_once(header):
    first, second = f"{header};@1,300,25,Noon;@2,180,15,EOSP", f"{header};@2,0,1,In port;@3,240,22,Noon"
    for order in ((first, second), (second, first)):
        project = ship()
        for text in (*order, *order):
            project = imported(project, text)
        assert sorted(miles(project)) == [0, 180, 240, 300]


def test_a_corrected_report_replaces_the_old_unless_both_are_kept():
    project, corrected = imported(ship(), LOG), LOG.replace("301,22", "310,23")
    clashes = clashes_of(project.operation.log, book_of(rows(corrected)).log)
    assert (clashes.same, clashes.corrected) == ({0: 0}, {1: 1})
    assert miles(imported(project, corrected)) == (296, 310)
    assert miles(imported(project, corrected, Keeping.BOTH)) == (296, 301, 310)


def test_the_same_reports_with_their_times_count_once():
    assert miles(imported(imported(ship(), LOG), "Date,Time,Distance,HFO;@1,12:00,296,21;@2,12:00,301,22")) == (
        296,
        301,
    )


def balance(project):
    return sorted((entry.on.day, entry.movement, entry.mass_t) for entry in project.operation.bunkers)


def test_stock_and_deliveries_fill_the_balance_file_by_file():
    header = "Date,Distance,HFO cons,HFO received,HFO ROB"
    first, second = f"{header};@1,296,21,,400;@2,0,3,600,997", f"{header};@3,280,20,,977;@4,290,22,,955"
    project = ship()
    for text in (second, first, second):
        project = imported(project, text)
    assert balance(project) == [(1, Movement.OPENING, 421), (2, Movement.DELIVERY, 600), (4, Movement.CLOSING, 955)]
    noted = imported(project, "Delivery date,Fuel,Mass (t),BDN no;@1,HFO,602.5,A-17")
    assert (1, Movement.DELIVERY, 602.5) in balance(noted)
    assert len(balance(imported(noted, first))) == 3


def test_the_users_own_stock_stands():
    project = ship(operation={"bunkers": [{"on": "2025-01-01", "movement": "opening", "fuel": "HFO", "mass_t": 900}]})
    project = imported(project, "Date,Distance,HFO cons,HFO ROB;@1,296,21,400;@2,301,22,378")
    assert balance(project) == [(1, Movement.OPENING, 900), (2, Movement.CLOSING, 378)]


def test_a_log_abstract_with_its_bunker_report():
    abstract = rows(
        "IMO,Date_UTC,Time_UTC,Time_Since_Previous_Report,Distance,Offhire_Reasons,ME_Fuel_BDN,ME_Consumption,"
        "ME_1_Consumption,ME_Fuel_BDN_2,ME_Consumption_BDN_2,AE_Consumption_O,AE_Consumption_O_type,"
        "Incinerator_Consumption_O,Incinerator_Consumption_O_Type,ROB_Fuel_BDN,BDN_ROB,ME_Projected_Consumption;"
        "1234567,@1,12:00,24,296,,N41,21,21,,,2,VLSLFO2020,0.1,MDO,N41,479,25;"
        "1234567,@2,12:00,24,301,Emergency,N41,14,14,N42,8,1,LNGN2,,,N41,465,25"
    )
    report = rows(
        "BDN_Number,Bunker_Delivery_Date,IMO,Fuel_Type,Mass,Grade,TtW_CO2_CF;"
        "N41,2025-03-30,1234567,VLSFO,500,RMG 380,;N42,2025-03-30,1234567,B30LFO,100,,2.35;"
        "N43,2025-03-31,1234567,VLSFO2020,-20,,;N44,2025-03-31,7654321,MGO,50,,"
    )
    book = book_of(("Log", abstract), ("Bunkers", report), imo="1234567")
    assert found(book) == {"distance": 597, "hfo": 35, "B30LFO": 8, "lfo": 2, "mgo": 0.1}
    assert book.log.numbers["exceptional"] == (None, 1)
    assert [(fuel.name, fuel.cf) for fuel in book.fuels] == [("B30LFO", 2.35)]
    assert [(entry.on, entry.movement, entry.mass_t) for entry in book.deliveries] == [
        (date(2025, 3, 30), Movement.DELIVERY, 500),
        (date(2025, 3, 30), Movement.DELIVERY, 100),
        (date(2025, 3, 31), Movement.OFFLOADED, 20),
    ]


def test_hours_under_way_come_from_a_status_or_from_events():
    by_status = "Date,Status,Distance,HFO;@1,At sea,296,19;@2,Sailing,301,20;@3,Anchor,0,2"
    by_events = "Date,Time,Event,Distance,HFO;@1,06:00,Departure,0,1;@2,12:00,Noon,355,26;@2,21:00,Arrival,86,6"
    assert book_of(rows(by_status)).log.numbers["hours"] == (24, 24, 0)
    assert book_of(rows(by_events)).log.numbers["hours"] == (0, 30, 9)


def test_a_mapping_is_recognised_in_a_like_file_and_in_no_other():
    text = "Dag,Sjømil,Tung,Vær,Havn;@1,296,21.5,god,Nord"
    answers = {"column:sjømil": "distance", "column:tung": "burnt:all:hfo"}
    mappings = book_of(rows(text), answers=answers).mappings
    next_ship = book_of(rows("Dag,Sjømil,Tung,Vær,Havn,Remarks;@2,301,22.5,god,Syd,ok"), mappings=mappings)
    assert found(next_ship) == {"distance": 301, "hfo": 22.5}
    assert book_of(rows("Date,Distance,HFO,Tung;@1,296,21.5,2.5"), mappings=mappings).questions


@pytest.mark.parametrize(
    ("heavy", "gas"),
    [(("HFO", ""), ("MGO log", "")), (("A", "HFO consumption 2025;"), ("B", "Daily MGO record;"))],
)
def test_a_sheet_for_each_fuel_is_read_as_the_fuel_that_its_tab_or_title_names(heavy, gas):
    book = book_of(
        ("Deck", rows("Date,Distance;@1,296;@2,280")),
        (heavy[0], rows(f"{heavy[1]}Date,Consumed;@1,21;@2,20")),
        (gas[0], rows(f"{gas[1]}Date,Consumed;@1,0.5;@2,0.3")),
    )
    assert found(book) == {"distance": 576, "hfo": 41, "mgo": 0.8}


@pytest.mark.parametrize(("burnt", "is_doubted"), [(0.3, True), (4, False)])
def test_miles_sailed_on_next_to_no_fuel_do_not_pass_unremarked(burnt, is_doubted):
    book = book_of(rows("Date,Distance,Service tank,MGO;" + ";".join(f"@{day},250,21,{burnt}" for day in range(1, 6))))
    assert any("No ship sails 1,250 nm" in check.text and not check.agrees for check in book.checks) == is_doubted


CONSUMERS = "Date,Distance,Consumer,HFO;" + ";".join(
    f"@{day},296,ME,{20 + day};@{day},296,AE,2;@{day},296,{{0}},{{1}}{day + 2}" for day in (1, 2, 3)
)


@pytest.mark.parametrize("label", ["All", "All consumers", "Vessel", "Overall"])
def test_a_row_for_all_consumers_is_not_added_to_theirs(label):
    assert found(book_of(rows(CONSUMERS.format(label, 2)))) == {"distance": 888, "hfo": 72}


@pytest.mark.parametrize(
    ("label", "tens", "said"),
    [("All", 3, "has 33.00 t, and the other consumers"), ("Plant", 2, "is the sum of the other")],
)
def test_a_row_that_may_hold_the_other_consumers_stops_the_import(label, tens, said):
    assert said in book_of(rows(CONSUMERS.format(label, tens))).problems[0]


def test_corrected_reports_beside_their_originals_are_asked_about():
    days = [f"@{day},1,{280 + 7 * day % 12},21" for day in range(1, 13)] + [
        f"@{day},2,{280 + 7 * day % 12},20" for day in (2, 5, 9)
    ]
    sheet = rows("Date,Rev no,Distance,HFO;" + ";".join(days))
    book = book_of(sheet)
    assert "3 dates have two days' runs" in str(book.questions[0])
    assert found(book_of(sheet, answers=answered(book, "A later row"))) == {
        "distance": 12 * 280 + sum(range(12)),
        "hfo": 249,
    }
    assert book_of(sheet, answers=answered(book, "A later row")).mappings == {}
    [once] = book_of(sheet[:-2]).checks
    assert (once.agrees, "date line" in once.text) == (False, True)


def test_rows_that_are_ticked_as_deleted_or_hold_no_fuel_are_left_out():
    ticked = rows("Date,Distance,HFO,Is deleted;@1,296,25,TRUE;@1,296,21,FALSE")
    listed = rows(
        "Date,Distance,Product,Consumed;@1,296,HFO,21;@1,296,MGO,1;@1,296,Fresh water,9;@1,296,Cylinder oil,2"
    )
    assert found(book_of(ticked)) == {"distance": 296, "hfo": 21}
    assert found(book_of(listed)) == {"distance": 296, "hfo": 21, "mgo": 1}


@pytest.mark.parametrize(
    ("heading", "lines"),
    [
        ("Consumer,HFO", ["ME,21", "AE 1,0.8", "AE 2,1.2", "Aux engines,2"]),
        ("Consumer,HFO", ["ME,21", "AE,2", "ROB,700"]),
        ("Consumer,HFO", ["ME,21", "AE,2", "Sludge,0.3", "Transfer,5"]),
        ("Figure,HFO", ["Consumption,23", "CO2,71.6"]),
        ("Basis,HFO", ["Actual,23", "Warranted,26"]),
        ("Fuel,Quantity", ["HFO,23", "HFO ROB,700", "HFO equivalent,24"]),
    ],
)
def test_a_rows_label_must_not_say_that_it_is_something_else(heading, lines):
    reports = [f"@{day},{miles},{line}" for day, miles in ((1, 296), (2, 280), (3, 301)) for line in lines]
    assert found(book_of(rows(";".join([f"Date,Distance,{heading}", *reports])))) == {"distance": 877, "hfo": 69}


def test_an_estimate_that_stands_alone_for_its_day_is_kept():
    text = "Date,Time,Distance,Basis,HFO;@1,06:00,90,Actual,7;@1,18:00,140,Actual,11;@2,06:00,150,Estimated,12"
    assert found(book_of(rows(text))) == {"distance": 380, "hfo": 30}


def in_units(*lines, label="Consumer"):
    reports = [f"@{day},{line.format(miles)}" for day, miles in ((1, 296), (2, 280), (3, 301)) for line in lines]
    return book_of(rows(";".join([f"Date,Distance,{label},Fuel,Consumption,Unit", *reports])))


@pytest.mark.parametrize(
    "lines",
    [
        ["{},ME,HFO,23,t", ",ME,HFO,23000,kg"],
        ["{},ME,HFO,23000,kg", ",ME,HFO,23,MT"],
        ["{},ME,HFO,23,t", ",ME,HFO,23.6,m3"],
        ["{},ME,HFO,23600,litres", ",ME,HFO,23,t", ",ME,HFO,23.6,m3"],
        ["{},ME,HFO,23,t", "0.0,ME,HFO,23000,kg"],
        ["{},ME,HFO,23,t", "-,ME,hfo,23037,kg"],
        ["{},ME,HFO,20,t", ",ME,HFO,20000,kg", ",ME,HFO,3,t", ",ME,HFO,3000,kg"],
    ],
)
def test_fuel_given_again_in_another_unit_counts_once_and_is_named(lines):
    book = in_units(*lines)
    assert found(book) == {"distance": 877, "hfo": 69}
    assert any("another unit" in check.text or "A volume is taken" in check.text for check in book.checks)


@pytest.mark.parametrize(
    ("lines", "tonnes"),
    [
        (["{},ME,HFO,0.08,t", ",ME,HFO,30,kg"], 0.33),
        (["{},ME,HFO,8,t", ",ME,HFO,8000,kg", ",ME,HFO,8000,kg"], 48),
        (["{},ME,HFO,23,t", ",ME,HFO,400,kg"], 70.2),
        (["{},ME,HFO,11.5,t", ",AE,HFO,11500,kg"], 69),
    ],
)
def test_further_fuel_in_another_unit_is_added(lines, tonnes):
    assert found(in_units(*lines)) == {"distance": 877, "hfo": pytest.approx(tonnes)}


@pytest.mark.parametrize(("label", "one", "other"), [("Event", "Arrival", "Departure"), ("Mode", "At sea", "In port")])
def test_like_amounts_that_the_rows_tell_apart_are_added_with_a_warning(label, one, other):
    book = in_units(f"{{}},{one},HFO,8,t", f"0,{other},HFO,8000,kg", label=label)
    assert found(book) == {"distance": 877, "hfo": 48}
    assert [check.agrees for check in book.checks if "another unit" in check.text] == [False]
