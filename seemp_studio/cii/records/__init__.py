"""A period's fuel, distance and hours from the log, the totals and the bunker notes, and what is doubtful in them."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
