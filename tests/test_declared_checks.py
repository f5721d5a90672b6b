"""Every finding is declared once, is filled rightly, keeps its code and stands in the manual."""

import ast
import json
import re
from collections import Counter
from importlib import import_module

import pytest

from installer._declared_checks import declared_checks
from installer._manual_lists import pages
from seemp_studio.bundled import MANUAL, RESOURCES
from seemp_studio.working import Check, advice, phrase, without_advice
from seemp_studio.working._sentences import pieces
from seemp_studio.working._thresholds import FOLDER, with_reasons
from seemp_studio.working.findings import Severity
from tests.ships import DATA
from tests.source import LIVE

CHECKS = [declared.check for declared in declared_checks()]
CODES = [check.code for check in CHECKS]


def slots(sentence):
    return {name for _, name, _ in pieces(sentence) if name}


def nodes(kind):
    return [(module, node) for module, tree in LIVE.items() for node in ast.walk(tree) if isinstance(node, kind)]


def named(module, node):
    """What a name means at the top of its module, or both names of a conditional."""
    if isinstance(node, ast.IfExp):
        return [*named(module, node.body), *named(module, node.orelse)]
    if isinstance(node, ast.Name) and node.id.isupper():
        return [getattr(import_module(module), node.id)]
    return [node.value] if isinstance(node, ast.Constant) else []


CALLS = nodes(ast.Call)
CONSTANTS = {node.value for _, node in nodes(ast.Constant)}


def test_each_check_has_a_code_of_its_own_in_plain_words():
    assert [code for code, times in Counter(CODES).items() if times > 1] == []
    assert [code for code in CODES if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)+", code)] == []


def test_a_released_code_stays():
    assert set((DATA / "codes.txt").read_text(encoding="utf-8").split()) - set(CODES) == set()


def test_the_figures_of_an_answer_of_format_2_are_still_those_of_its_check():
    then = json.loads((RESOURCES / "format-2-warnings.json").read_text(encoding="utf-8"))
    now = {check.code: slots(check.sentence) for check in CHECKS}
    assert len(then) > 300
    assert [code for code, sentence in then.items() if not slots(sentence) <= now[code]] == []


def test_a_check_is_given_every_figure_that_its_sentence_needs():
    tried, wanting = 0, []
    for module, call in CALLS:
        if isinstance(call.func, ast.Attribute) and call.func.attr == "at":
            given = {keyword.arg for keyword in call.keywords}
            for check in named(module, call.func.value):
                if isinstance(check, Check) and None not in given:
                    tried += 1
                    wanting += [(check.code, name) for name in slots(check.sentence) - given]
    assert wanting == []
    assert tried > 0.8 * len(CHECKS)


def test_a_phrase_is_given_every_figure_and_shows_no_marks():
    wrong = []
    for module, call in CALLS:
        if isinstance(call.func, ast.Name) and call.func.id == "phrase":
            given = {keyword.arg for keyword in call.keywords}
            for words in named(module, call.args[0]):
                if (None not in given and slots(words) - given) or (not given and "[[" in words):
                    wrong.append((module, call.lineno))
    assert wrong == []


def test_no_finding_is_made_without_a_check():
    makers = {module for module, call in CALLS if isinstance(call.func, ast.Name) and call.func.id == "Finding"}
    # The last two take a script's own sentence, as they did when they were released.
    allowed = ("working._checks", "eexi._refusal", "cii.records._quality")
    assert makers == {f"seemp_studio.{module}" for module in allowed}


def test_no_logic_reads_a_message():
    def is_message(node):
        return isinstance(node, ast.Attribute) and node.attr == "message"

    searching = {"startswith", "endswith", "find", "partition", "split", "lower", "match", "search", "fullmatch"}
    readers = {module for module, test in nodes(ast.Compare) if any(map(is_message, (test.left, *test.comparators)))}
    for module, call in CALLS:
        if isinstance(call.func, ast.Attribute) and call.func.attr in searching:
            readers |= {module for part in (call.func.value, *call.args) if is_message(part)}
    # These cut a message to its first sentence, and recognise one that a released file or template holds.
    allowed = ("working.findings", "review.answers", "documents.content.filters")
    assert readers == {f"seemp_studio.{module}" for module in allowed}


def test_a_document_s_reader_is_not_told_what_the_user_was_asked_to_do():
    check = Check("a-b", Severity.WARNING, "{name} took {days} days[[; check the {entry}]]. [[Say why.]] {cause}")
    found = check.at(subject="Use 2", name="[[Say {so}]]", days=21, entry="year", cause=advice("Look for a slip."))
    assert found.message == "Use 2: [[Say {so}]] took 21 days; check the year. Say why. Look for a slip."
    assert without_advice(found) == "Use 2: [[Say {so}]] took 21 days."
    found = check.at(name="It", days=21, entry="year", cause=phrase("[[Look at {end}.]] Is it late?", end="its end"))
    assert without_advice(found) == "It took 21 days. Is it late?"
    assert without_advice(Check("b-c", Severity.WARNING, "Also: {other}").at(other=found)).endswith("days. Is it late?")


@pytest.mark.parametrize("subject", [path.stem for path in sorted(FOLDER.glob("*.toml"))])
def test_each_threshold_has_a_reason_and_is_used(subject):
    assert [name for name, threshold in with_reasons(subject).items() if len(threshold.reason.split()) < 4] == []
    assert [name for name in with_reasons(subject) if name not in CONSTANTS] == []


def test_the_manual_lists_what_is_declared():
    made = pages()
    assert [code for code in CODES if f"| {code} |" not in made["checks.md"]] == []
    stale = [page for page, text in made.items() if (MANUAL / page).read_text(encoding="utf-8") != text]
    assert stale == [], "Run: python run.py lists"
