"""What Ctrl+K can find, and how well each thing answers to the words typed."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

# The trade has two words for these. Both are turned into the forms' own, in what is typed and in what is sought.
_SAME = {"beam": "breadth", "draft": "draught", "sfoc": "sfc", "grt": "gt", "nrt": "nt", "vessel": "ship"}


def _words(text: str) -> list[str]:
    return [_SAME.get(word, word) for word in re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())]


@dataclass(frozen=True)
class Hit:
    """`where` and `value` are shown with the title. `also` are further words that find it."""

    title: str
    where: str
    go: Callable[[], object]
    value: str = ""
    also: str = ""
    icon: str = "right"
    # Added to its score: a page comes before a field, and a field in use before one that is not.
    weight: float = 0

    @cached_property
    def _vocabulary(self) -> tuple[list[str], ...]:
        return _words(self.title), _words(self.also.partition("\n")[0]), _words(self.where), _words(self.also)

    def score(self, wanted: list[str]) -> float | None:
        """None unless each word typed begins one of its own."""
        total = self.weight - 0.1 * len(self._vocabulary[0])
        for word in wanted:
            worths = [
                worth + (word in own) / 2
                for worth, own in zip((4, 3, 2, 0.5), self._vocabulary, strict=True)
                if any(one.startswith(word) for one in own)
            ]
            if not worths:
                return None
            total += max(worths)
        # A title's first word is its subject: “MCR, each” is an MCR, and “Speed at MCR” is not.
        return total + 0.5 * any(first in wanted for first in self._vocabulary[0][:1])


def best_hits(hits: Iterable[Hit], typed: str, most: int = 40) -> list[Hit]:
    wanted = _words(typed)
    if not wanted:
        return [hit for hit in hits if hit.weight >= 1][:most]
    scored = [(score, hit) for hit in hits if (score := hit.score(wanted)) is not None]
    return [hit for _, hit in sorted(scored, key=lambda pair: -pair[0])[:most]]
