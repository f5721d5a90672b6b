"""The ship as it is built: machinery, speed and trials, power limit and correction factors."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
