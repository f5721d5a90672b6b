"""Tables of one entry a row: curve points, test points, loads, yearly totals and bunker notes."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
