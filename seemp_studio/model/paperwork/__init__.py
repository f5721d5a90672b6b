"""What is written and kept about a ship: the job, its papers, the SEEMP and its prices."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
