import base64
import random

import pytest

from seemp_studio.authoring.reading import plain_words, read
from seemp_studio.authoring.text import FORMATTED, Figure, Line, Span, fields_in, grid_of, regular, tidied, written
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.layout import tree
from seemp_studio.model.paperwork._seemp import Passage
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.live_fields import generalised
from tests.documents.reading import exported, text_of
from tests.ships import edited, example, messages
from tests.writing.files import png

AWKWARD = [*"*_#|\\`<>&[]!{}~+-=", "1.", "2)", "<b>", "&amp;", "{ship.name}", "---", "<!--picture a b-->", "é海", "x"]


def random_text(chance):
    def spans():
        def words():
            return chance.choice(["", " ", "\n"]).join(chance.choices(AWKWARD, k=chance.randint(1, 3)))

        made = [Span(words(), chance.random() < 0.3, chance.random() < 0.3) for _ in range(chance.randint(1, 3))]
        return tidied([*made, *[Span(field="ship.imo")] * (chance.random() < 0.2)])

    def piece():
        kind = chance.choice(["paragraph", "heading", "bullet", "number", "number", "table", "picture"])
        if kind == "table":
            return grid_of([[spans(), spans()], [(), spans()]])
        if kind == "picture":
            return Figure("QUJD", chance.choice(AWKWARD))
        depth = {"paragraph": 0, "heading": chance.randint(0, 1)}.get(kind, chance.randint(0, 3))
        return Line(spans(), kind, depth, chance.choice([1, 9]) * (kind == "number"))

    return regular(piece() for _ in range(chance.randint(1, 6)))


def test_any_text_reads_back_as_it_was_written():
    chance = random.Random(5)
    for _ in range(250):
        pieces = random_text(chance)
        assert list(read(written(pieces))) == pieces


def goal_blocks(text):
    blocks = document_tree(Assessment(edited(example(), part1__goal=Passage(own=text))), "seemp1", HouseStyle()).blocks
    start = next(at for at, block in enumerate(blocks) if getattr(block, "runs", None) == [tree.Run("Goal")])
    return blocks[start:]


def test_a_text_of_the_released_version_keeps_every_character():
    lines = ["# 2 generator, 3 * 4 * 5 and _x_", "a | b", "---|---", "    {ship.name} <b> \\* [a](b)", "7. seventh"]
    assert tree.text_of(goal_blocks("\n".join(lines))[1].runs) == "\n".join(line.strip() for line in lines)


def test_subheadings_lists_tables_pictures_and_fields_are_printed():
    text = written(
        [
            Line((Span("Aims"),), "heading"),
            Line((Span(field="ship.dwt"),), "number", 0, 3),
            Line((Span("inner"),), "number", 1),
            grid_of([[(Span("Year"),)], [(Span("2027"),)]]),
            Figure(base64.b64encode(png()).decode(), "Our hull"),
        ]
    )
    goal, heading, listing, table, picture = goal_blocks(text)[:5]
    assert (heading.level, heading.number) == (2, f"{goal.number}.1")
    assert [(one.marker, tree.text_of(one.runs)) for one in listing.entries()] == [
        ("3.", "150,000\u00a0t"),
        ("(a)", "inner"),
    ]
    assert (table.header_rows, tree.text_of(table.rows[1][0].runs)) == (1, "2027")
    assert picture.description == "Our hull"


def test_a_paragraph_stays_with_its_table():
    text = written([Line((Span("First"),)), Line((Span("Then"),)), grid_of([[(Span("Year"),)]])])
    assert [block.look for block in goal_blocks(text)[1:3]] == ["", "lead"]


@pytest.mark.parametrize(("key", "said"), [("ship.call_sign", "Enter “Call sign”"), ("limit.rpm", "is not known")])
def test_a_field_with_no_value_makes_a_draft(key, said):
    project = edited(
        example("coaster-shaft-motor"), ship__call_sign="", part1__goal=Passage(own=f"{FORMATTED}At {{{key}}}")
    )
    assessment = Assessment(project)
    assert assessment.is_draft("seemp1") and said in messages(assessment.document_findings("seemp1"), "error")
    assert "missing]" in text_of(exported(project, "seemp1", "docx"))


def test_a_shared_text_takes_the_other_ships_name():
    project = edited(example(), ship__name="Progress")
    shared = generalised(
        f"M/V PROGRESS ({project.ship.imo}) reports its progress to **{project.ship.company}**.", project
    )
    assert fields_in(shared) == ["ship.name", "ship.imo", "ship.company"]
    assert plain_words(shared) == "M/V {ship.name} ({ship.imo}) reports its progress to {ship.company}."
    assert generalised("Nothing * of the ship", project) == "Nothing * of the ship"
