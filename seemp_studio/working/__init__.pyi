from ._cached import cached_property as cached_property
from ._checks import Check as Check
from ._sentences import Phrase as Phrase, filled as filled, phrase as phrase
from ._thresholds import thresholds as thresholds
