"""SEEMP Studio: ships' energy-efficiency paperwork under MARPOL Annex VI."""

from seemp_studio.compat._finder import serve_released_names as _serve_released_names

__version__ = "1.1.0"

_serve_released_names()
