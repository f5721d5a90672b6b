"""The tree that both writers take, the page that it is set on, and reading markup into it."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
