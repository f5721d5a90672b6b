from ._cached import cached_property as cached_property
from ._checks import Check as Check
from ._sentences import (
    Phrase as Phrase,
    advice as advice,
    filled as filled,
    phrase as phrase,
    reads_as as reads_as,
    without_advice as without_advice,
)
from ._thresholds import thresholds as thresholds
