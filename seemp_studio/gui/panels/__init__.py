"""What pages are put together from: cards and tabs, charts, and a result's working."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
