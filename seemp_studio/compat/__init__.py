"""Released names that no live code uses. Nothing else in the program may import this package.

`_moved.py` says where each old module and name now stands, and `_finder.py` serves them when they are imported. The
other modules here hold what only a release's users still need.
"""
