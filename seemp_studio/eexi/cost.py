"""What a power limit costs: top speed and fuel a day before and after, and how often the ship went faster."""

from dataclasses import dataclass

from seemp_studio.eexi._calculation import SpeedOption
from seemp_studio.eexi.limit import full_power_kw, limited_rpm, speed_at
from seemp_studio.eexi.machinery import Plant, consumption, linear
from seemp_studio.eexi.result import Eexi
from seemp_studio.eexi.speed.ballast import ballast_speed
from seemp_studio.model.design import Route
from seemp_studio.model.log import Log, Quantity
from seemp_studio.model.numbers import figure
from seemp_studio.model.ship import Propulsion, ShipType
from seemp_studio.rules import rule
from seemp_studio.working import thresholds
from seemp_studio.working.memo import same_objects
from seemp_studio.working.quantity import constant

SEA_MARGIN = 0.15
# Charter descriptions of ships that sail in ballast put it about this much above the laden speed.
_USUAL_BALLAST_GAIN = 0.05
_BALLAST_TRADES = (
    ShipType.BULK_CARRIER, ShipType.TANKER, ShipType.COMBINATION_CARRIER, ShipType.GAS_CARRIER, ShipType.LNG_CARRIER,
    ShipType.GENERAL_CARGO,
)  # fmt: skip
_LIMITS = thresholds("index")
_LEAST_HOURS, _FASTEST_KN = _LIMITS["logged_speed_least_hours"], _LIMITS["logged_speed_most_kn"]


@dataclass(frozen=True)
class Running:
    """At full power. The fuel is for propulsion alone, in tonnes of the engines' test fuel."""

    power_kw: float
    rpm: float | None
    fuel_t_day: float | None


@dataclass(frozen=True)
class Speeds:
    """Top speeds in calm water at one loading, and with the sea margin under the limit."""

    loading: str
    before_kn: float
    after_kn: float
    at_sea_kn: float
    assumed: bool = False

    @property
    def loss_kn(self) -> float:
        return self.before_kn - self.after_kn


@dataclass(frozen=True)
class Logged:
    """The log's reports of six hours under way or more, and those of them above the top speed under the limit."""

    reports: int
    faster: int
    hours: float
    hours_faster: float
    # What the faster runs would have taken longer.
    hours_lost: float
    highest_kn: float

    @property
    def share_pct(self) -> float:
        return 100 * self.hours_faster / self.hours


@dataclass(frozen=True)
class LimitCost:
    """`fitted` tells the limit that is entered from one that is only advised."""

    fitted: bool
    before: Running
    after: Running
    laden: Speeds
    ballast: Speeds | None
    logged: Logged | None
    assumptions: tuple[str, ...]

    @property
    def speeds(self) -> list[Speeds]:
        return [self.laden, self.ballast] if self.ballast else [self.laden]

    @property
    def log_sentence(self) -> str:
        log = self.logged
        if log is None:
            return "There is no log with distances and hours under way to show how often the ship went faster."
        if not log.faster:
            return (
                f"In none of the log's {log.reports:,} reports at sea was the ship faster than that. Its highest mean "
                f"speed was {figure(log.highest_kn, 1)} kn."
            )
        return (
            f"The ship was faster than that in {log.faster:,} of the log's {log.reports:,} reports at sea, "
            f"{figure(log.share_pct, 1)} % of their hours. Those runs would have taken {figure(log.hours_lost, 1)} "
            "hours longer in all."
        )


def limit_cost(eexi: Eexi | None, advised: bool = True) -> LimitCost | None:
    """Of the limit fitted, or of the advised one if the ship fails and `advised` is set. None if there is neither."""
    if eexi is None or (option := eexi.best_option) is None:
        return None
    limited, fitted = eexi.plant, True
    if advised and eexi.compliant is False:
        if eexi.advice.index is None:
            return None
        limited, fitted = eexi.advice.index.plant, False
    if not limited.movers.available.value < limited.movers.installed.value:
        return None
    before, after = _running(eexi, eexi.unlimited), _running(eexi, limited)
    powers = (before.power_kw, after.power_kw, after.power_kw / (1 + SEA_MARGIN))
    laden_kn = [speed_at(eexi.unlimited, option.law, power).value for power in powers]
    if any(speed != speed for speed in laden_kn):
        return None
    laden = Speeds("Laden", laden_kn[0], laden_kn[1], laden_kn[2])
    ballast = _in_ballast(eexi, powers, laden)
    logged = _logged(eexi.project.operation.log, laden, ballast)
    return LimitCost(fitted, before, after, laden, ballast, logged, _assumptions(eexi, option, ballast, logged))


def _running(eexi: Eexi, plant: Plant) -> Running:
    mover = next((mover for mover in plant.movers.each if mover.limit), plant.movers.each[0])
    rpm = limited_rpm(mover).number if mover.limit else mover.entry.data.rpm
    grams_an_hour = _fuel_flow(eexi, plant)
    return Running(full_power_kw(plant), rpm, 24 * grams_an_hour / 1e6 if grams_an_hour > 0 else None)


def _fuel_flow(eexi: Eexi, plant: Plant) -> float:
    propulsion, available = eexi.project.ship.propulsion, plant.movers.available
    if propulsion is Propulsion.STEAM:
        balance = {row.power_kw: row.sfc for row in eexi.project.lng.heat_balance if row.power_kw and row.sfc}
        points = [(constant(power), constant(sfc)) for power, sfc in sorted(balance.items())]
        return available.value * linear(points, available, "", "", "").value if len(points) > 1 else 0
    if propulsion is Propulsion.DIESEL_ELECTRIC:
        # The motors' losses and the generators' are those of the index.
        at_engines = plant.p_pti.value / plant.point.shaft.value * available.value if plant.p_pti else 0
        at_engines = at_engines or sum(
            mover.entry.times_count(mover.available).value
            / (mover.entry.data.efficiency or rule("boil_off")["electrical_efficiency"])
            for mover in plant.movers.each
        )
        rates = [engine.consumption.sfc.value for engine in plant.auxiliaries]
        return at_engines * sum(rates) / len(rates) if rates else 0
    return sum(
        mover.entry.times_count(mover.available).value
        * consumption(mover.entry, 100 * mover.available / mover.rating, constant(0)).sfc.value
        for mover in plant.movers.each
    )


def _in_ballast(eexi: Eexi, powers: tuple[float, ...], laden: Speeds) -> Speeds | None:
    measured = ballast_speed(eexi.basis)
    speeds = [measured(constant(power)).value for power in powers] if measured else []
    if speeds and all(speed == speed for speed in speeds):
        return Speeds("In ballast", speeds[0], speeds[1], speeds[2])
    if eexi.particulars.type not in _BALLAST_TRADES:
        return None
    gain = 1 + _USUAL_BALLAST_GAIN
    return Speeds("In ballast", gain * laden.before_kn, gain * laden.after_kn, gain * laden.at_sea_kn, assumed=True)


@same_objects
def _runs(log: Log) -> list[tuple[float, float, bool | None]]:
    """Hours, mean speed and whether laden, of each report that is long enough to have a mean speed."""
    nothing = (None,) * log.size
    distances, hours = (log.numbers.get(key, nothing) for key in (Quantity.DISTANCE, Quantity.HOURS))
    loading = log.numbers.get(Quantity.CARGO) or log.numbers.get(Quantity.LADEN)
    return [
        (time, distance / time, bool(load) if loading else None)
        for distance, time, load in zip(distances, hours, loading or nothing, strict=True)
        if distance and time and time >= _LEAST_HOURS and 0 < distance / time < _FASTEST_KN
    ]


def _logged(log: Log, laden: Speeds, ballast: Speeds | None) -> Logged | None:
    runs = _runs(log)
    if not runs:
        return None
    faster = []
    for hours, speed, is_laden in runs:
        top = ballast.after_kn if ballast and is_laden is False else laden.after_kn
        if speed > top:
            faster.append((hours, hours * (speed / top - 1)))
    return Logged(
        len(runs), len(faster), sum(run[0] for run in runs), sum(hours for hours, _ in faster),
        sum(lost for _, lost in faster), max(run[1] for run in runs),
    )  # fmt: skip


def _assumptions(eexi: Eexi, option: SpeedOption, ballast: Speeds | None, logged: Logged | None) -> tuple[str, ...]:
    found = [
        "Top speeds are for calm, deep water and a clean hull, laden to the EEXI draught. The speed at sea allows a "
        f"sea margin of {100 * SEA_MARGIN:.0f} % on power.",
        "Fuel is for propulsion alone at full power, laden or in ballast, on the engines' test fuel.",
    ]
    if option.route is Route.APPROXIMATE:
        found.append("The speeds are IMO's cautious approximation for the ship's type and size, not its own.")
    elif option.law.estimate:
        found.append("The speeds follow the cube law through the one stated speed.")
    if ballast and ballast.assumed:
        found.append(
            f"With no curve or trial in ballast, that speed is assumed {100 * _USUAL_BALLAST_GAIN:.0f} % above laden."
        )
    if logged:
        unknown = ballast and _runs(eexi.project.operation.log)[0][2] is None
        found.append(
            "Logged speeds are each report's mean over the ground, so they include current."
            + (
                " The log does not say when the ship was laden, so all are held against the laden speed."
                * bool(unknown)
            )
        )
    return tuple(found)
