"""The attained and required CII of each year, its corrections and its rating."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
