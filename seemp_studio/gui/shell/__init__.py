"""The window around the pages: menus, navigation, findings, search and the welcome page."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
