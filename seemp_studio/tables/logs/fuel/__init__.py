"""The tonnes of each fuel in a log, each counted once, and the questions that this raises."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
