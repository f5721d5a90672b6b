"""The speeds that the checks of a ship's operation allow. These are the program's own figures, not rules."""

from seemp_studio.model.ship import Ship, ShipType
from seemp_studio.working import thresholds


def speed_range(ship: Ship) -> tuple[float, float]:
    """The mean speeds under way of such ships, in knots."""
    ranges = thresholds("operation")["mean_speed_kn"]
    fast = ship.high_speed and ship.ship_type is ShipType.RORO_PASSENGER
    low, high = ranges.get("high_speed" if fast else ship.ship_type, ranges["other"])
    return low, high
