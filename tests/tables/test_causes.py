"""The reader acts on why it says something, and never on the words."""

import pickle

from seemp_studio.fleet.table import ship_sheets, unread_sheets_note
from seemp_studio.tables.files._causes import Cause, Explanation, cause_of
from seemp_studio.tables.files._cells import NO_ROWS, Problem
from seemp_studio.tables.files._sheets import Sheet
from seemp_studio.tables.logs.books._sharing import share_out
from seemp_studio.tables.logs.rows._result import LogImport
from seemp_studio.tables.logs.rows._ships import Named
from tests.tables.test_log_books import rows
from tests.tables.voyage import book_of, sheet_of


def test_a_reworded_problem_keeps_its_cause_and_the_same_words_alone_have_none():
    reworded = Explanation("Nothing stands under the header.", Cause.NO_ROWS)
    assert LogImport(problems=[Problem(reworded)]).has_no_rows
    assert not LogImport(problems=[Problem(str(NO_ROWS))]).has_no_rows
    assert cause_of(pickle.loads(pickle.dumps(reworded))) is Cause.NO_ROWS


def test_each_column_that_is_not_counted_has_its_cause():
    log = rows("Date,Distance,HFO,MGO,LFO,LNG (t),Total fuel;@1,300,20,2,,5,22;@2,290,21,1,,6,22;@3,280,19,3,,4,22")
    book = book_of(log, answers={"column:lngt": "ignore"})
    assert {column.heading: column.cause for column in book.columns if column.cause} == {
        "LFO": Cause.EMPTY,
        "LNG (t)": Cause.USERS_CHOICE,
        "Total fuel": Cause.CHECKS_OTHERS,
    }


def test_a_note_keeps_its_cause_when_the_book_names_its_sheet():
    april = rows("Ship,Date,Distance,HFO;Amber Tern,@1,300,20;Grey Heron,@1,250,18;Amber Tern,@2,290,21")
    later = rows("Ship,Date,Distance,HFO;Amber Tern,@3,280,19;Amber Tern,@4,270,18")
    book = book_of(("First", april), ("Second", later), name="Amber Tern")
    assert [note[:13] for note in book.notes if cause_of(note) is Cause.OTHER_SHIP] == ["First: 1 rows"]


def test_the_advice_on_grades_stands_apart_from_its_question():
    (question,) = book_of(rows("Date,Distance,VLSFO;@1,300,20;@2,290,21")).questions
    assert question.without_advice == "Which fuel is “VLSFO”?"
    assert str(question).startswith("Which fuel is “VLSFO”? The ISO 8217 grade on the delivery note decides")


def test_a_stranger_in_one_file_does_not_count_against_a_file_whose_name_begins_alike():
    def sheet(file, title, text):
        return Sheet(f"{file}, sheet “{title}”", rows(text), ",", title=title, file=file)

    stranger = sheet("log.xlsx", "April", "Ship,Date,Distance,HFO;Grey Heron,@1,250,18;Grey Heron,@2,240,17")
    named = sheet("log.xls", "April", "Ship,Date,Distance,HFO;Amber Tern,@1,300,20;Amber Tern,@2,290,21")
    nameless = sheet("log.xls", "May", "Date,Distance,HFO;@3,280,19;@4,270,18")
    assert share_out([[stranger], [named, nameless]], [Named("", "Amber Tern")]).sheets == {0: [named, nameless]}


def test_the_note_on_unread_sheets_names_the_rest_when_the_user_picks_one_of_them():
    ships = sheet_of(rows("Name,Ship type,DWT;Amber Tern,Tanker,50000"), "Ships")
    picked, other = (sheet_of(rows("Topic,Remark;Flag,None"), title) for title in ("Picked", "Other"))
    assert [sheet for sheet, _ in ship_sheets([ships, picked, other], [])] == [ships]
    assert unread_sheets_note([ships, picked, other], [ships, picked])[0].endswith(": “Other”.")
