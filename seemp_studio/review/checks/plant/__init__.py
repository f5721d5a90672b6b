"""Checks of engines, generators, fuel consumption and the indices that follow from them."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
