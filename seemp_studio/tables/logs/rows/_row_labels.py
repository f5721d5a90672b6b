"""Rows that a label shows to be something else than fuel burnt, in a log with several rows for each report."""

from collections.abc import Iterator, Sequence

from seemp_studio.tables.logs.columns import LogLayout, Role, is_log_abstract, said_by

_SAMPLE, _MOST_LABELS = 300, 30
_NEVER_BURNT = ("planned", "emission", "adjusted")
# Elsewhere these may describe the report, as “bunkering” does.
_NO_CONSUMER = ("substance", "stock", "received", "offloaded")


def _says_otherwise(label: str, names_a_part: bool) -> bool:
    said = said_by(label[:60])
    return not said.unknown and (said.has(*_NEVER_BURNT) or (names_a_part and said.has(*_NO_CONSUMER)))


def rows_beside_the_burn(
    layout: LogLayout, rows: Sequence[Sequence[str]], dates: Sequence[str]
) -> Iterator[tuple[str, list[int]]]:
    """Each such label with its rows. It must stand beside real rows on most of its dates, or it is no second figure."""
    if is_log_abstract(layout) or len(set(dates[:_SAMPLE])) > 0.7 * len(dates[:_SAMPLE]):
        return
    for column, meaning in enumerate(layout.meanings):
        names_a_part = meaning == Role.CONSUMER or str(meaning).startswith("name:")
        labels = {row[column] for row in rows[:_SAMPLE]}
        if (meaning and not names_a_part) or len(labels) > _MOST_LABELS:
            continue
        odd = {label for label in labels if label[:1].isalpha() and _says_otherwise(label, names_a_part)}
        real_dates = {date for row, date in zip(rows, dates, strict=True) if row[column] not in odd} if odd else set()
        for label in sorted(odd):
            own = [place for place, row in enumerate(rows) if row[column] == label]
            beside = [place for place in own if dates[place] in real_dates]
            is_usual = names_a_part or 2 * len(beside) >= len(real_dates)
            if is_usual and len(beside) >= 0.9 * len(own):
                yield label, beside
