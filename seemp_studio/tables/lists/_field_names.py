"""Which field of a table's rows a heading names."""

from collections.abc import Sequence
from functools import cache, lru_cache

from seemp_studio.model.fields import Kind, Section, Spec, specs
from seemp_studio.model.values import squash
from seemp_studio.rules.vocabulary import fold, kinds, lookup, meanings, spellings
from seemp_studio.tables.lists._headings import Heading, family_of, read_heading

_LONGEST_PHRASE = 4
_EXACT, _SAME_WORDS, _SYMBOL = 1000, 900, 500


def columns_of(section: type[Section]) -> dict[str, Spec]:
    return {name: spec for name, spec in specs(section).items() if spec.kind not in (Kind.PART, Kind.ROWS, Kind.IMAGE)}


def words_of(heading: Heading) -> frozenset[str]:
    """Its words without their order, fillers and differences of spelling."""
    words, known, found = [fold(word) for word in heading.words], meanings("field_word"), set()
    while words:
        sizes = range(min(_LONGEST_PHRASE, len(words)), 1, -1)
        size = next((size for size in sizes if "".join(words[:size]) in known), 1)
        phrase, words = "".join(words[:size]), words[size:]
        found.add(known.get(phrase, phrase))
    return frozenset(found - {"filler"})


@cache
def _by_words(section: type[Section]) -> dict[frozenset[str], str]:
    kind = f"field {section.__name__}"
    listed = spellings(kind) if kind in kinds() else {}
    own = {name: [spec.label, *spec.headers] for name, spec in columns_of(section).items()}
    return {
        words: name
        for table in (own, listed)
        for name, written in table.items()
        for text in written
        if (words := words_of(read_heading(text)))
    }


@cache
def _spelt(section: type[Section]) -> dict[str, tuple[list[str], set[str]]]:
    written = {name: (name, spec.label, *spec.headers) for name, spec in columns_of(section).items()}
    return {
        name: ([squash(text) for text in texts], {read_heading(text).name for text in texts})
        for name, texts in written.items()
    }


def _score(heading: Heading, squashed: str, section: type[Section], name: str, spec: Spec) -> int:
    listed, names = _spelt(section)[name]
    if squashed in listed or heading.name in names:
        # A shop test gives the power in kW beside the load in per cent, which some head “Power” too.
        if spec.unit == "%" and family_of(heading.unit) == "kW":
            return 0
        # Of two columns of text that both fit, such as a reference and remarks, the spelling listed first wins.
        return _EXACT - (listed.index(heading.name) if spec.kind is Kind.TEXT and heading.name in listed else 0)
    if heading.symbol and heading.symbol in listed:
        return _SYMBOL
    if getattr(section, "EVERY_WORD_COUNTS", False):
        return 0
    return max((len(phrase) for phrase in spec.headers if " " in phrase and heading.says(phrase)), default=0)


@lru_cache(maxsize=4096)
def field_named(heading: Heading, section: type[Section]) -> tuple[int, str]:
    """The field that fits best, after how well it does; 0 is not at all."""
    if not heading.words:
        return 0, ""
    columns, squashed = columns_of(section), squash(heading.text)
    best = max((_score(heading, squashed, section, name, spec), name) for name, spec in columns.items())
    if best[0] and lookup("curve_power", heading.name) == "delivered":
        # A tank test gives the brake power beside it, and that is the one to take.
        return min(best[0], _SYMBOL), best[1]
    name = _by_words(section).get(words_of(heading), "")
    if name and best[0] < _SAME_WORDS and _unit_fits(heading, columns[name]):
        return _SAME_WORDS, name
    return best


def _unit_fits(heading: Heading, spec: Spec) -> bool:
    """“Main engine” alone may be its type or its power, and “cargo capacity” is not always a volume."""
    if not heading.unit:
        words = words_of(heading)
        return not spec.unit or not (words in ({"me"}, {"each"}) or "capacity" in words)
    # A unit of no known family, such as hp, is left for the reader to refuse by name.
    return spec.kind is Kind.TEXT or not spec.unit or family_of(heading.unit) in (spec.unit, "other")


def fields_named(headings: Sequence[Heading], section: type[Section]) -> tuple[str | None, ...]:
    return best_of([field_named(heading, section) for heading in headings])


def best_of(scored: Sequence[tuple[int, str]]) -> tuple[str | None, ...]:
    """Two headings that both name a field outright are both kept, so that the user is asked."""

    def rank(score: int) -> int:
        return _EXACT if score == _SAME_WORDS else score

    return tuple(
        name if score and rank(score) == max(rank(other) for other, same in scored if same == name) else None
        for score, name in scored
    )
