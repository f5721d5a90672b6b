"""Keeping work safe: saving a ship or the company's settings, a ship's lock and its recovery copies."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
