"""Power and fuel consumption of each kind of propulsion plant."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
