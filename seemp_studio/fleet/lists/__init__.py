"""Reading an owner's list of ships: its layout, its columns, and each row as a ship."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
