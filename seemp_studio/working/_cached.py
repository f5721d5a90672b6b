"""A property that is worked out once."""

import functools
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        """As it is from Python 3.12 on. Before, it takes a lock each time, and a ship has about a hundred."""

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            value = self.func(instance)
            # A frozen dataclass refuses the plain way.
            object.__setattr__(instance, self.attrname, value)
            return value
