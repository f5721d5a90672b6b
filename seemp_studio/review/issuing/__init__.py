"""Revisions: issuing one, comparing it with the present, and whether a document is still as issued."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
