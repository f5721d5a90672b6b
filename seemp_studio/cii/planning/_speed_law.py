"""How the fuel of a mile changes with the speed. `ratio` is the new speed over the old."""

from typing import TypeVar

from seemp_studio.working.quantity import Quantity

_Ratio = TypeVar("_Ratio", float, Quantity)

# The power of the speed that a day's fuel for propulsion follows, unless the ship's log gives its own.
CUBE = 3
# No ship is planned at less than half its speed.
SLOWEST = 0.5


def propulsion_per_mile(ratio: _Ratio, exponent: float = CUBE) -> _Ratio:
    per_mile: _Ratio = ratio ** (exponent - 1)
    return per_mile


def time_per_mile(ratio: _Ratio) -> _Ratio:
    """What is burnt by the day, as by the generators, follows this."""
    return 1 / ratio


def fuel_per_mile(ratio: float, propulsion: float, by_the_day: float, exponent: float = CUBE) -> float:
    """Of the whole ship, from the shares of its fuel. The rest is burnt in port, and stays as it is."""
    in_port = 1 - propulsion - by_the_day
    return propulsion * propulsion_per_mile(ratio, exponent) + by_the_day * time_per_mile(ratio) + in_port
