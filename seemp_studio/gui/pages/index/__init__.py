"""The pages on auxiliary power, correction factors, and the result with its limit."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
