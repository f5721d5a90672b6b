"""What each document says: its figures, tables and sentences, ready for a template to lay out."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
