"""Any table file or pasted block as rows of text, and the numbers and dates in its cells."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
