"""Running a document's template: what it can use, its sandbox, and the order of its sections."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
