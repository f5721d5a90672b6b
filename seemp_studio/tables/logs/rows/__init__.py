"""Which rows of a log are reports, of which ship and over what time."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
