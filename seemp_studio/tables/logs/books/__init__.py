"""Whole sheets, workbooks and sets of files as a log, and adding it to a ship or a fleet."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
