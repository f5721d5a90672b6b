"""What one heading claims its column to be. The column's values have yet to bear it out."""

from typing import NamedTuple

from seemp_studio.model.log import Consumer, Deduction, Quantity, Remark
from seemp_studio.tables.files import Cause, cause_of
from seemp_studio.tables.logs.columns._roles import ASK, BY_ROW, Amount, Doubt, Flow, Role
from seemp_studio.tables.logs.columns._terms import Said


class Claim(NamedTuple):
    """Of two claims to one meaning the higher `rank` wins. `reason` says why a column claims nothing.

    `is_open` marks a heading that is not understood at all, so that only its values can rule out fuel.
    """

    meaning: str | None = None
    rank: int = 0
    doubt: Doubt | None = None
    reason: str = ""
    is_open: bool = False

    @property
    def is_surely_burnt(self) -> bool:
        amount = Amount.parse(self.meaning)
        is_burnt = amount.flow == Flow.BURNT if amount else self.meaning == Role.ALL_FUEL
        return is_burnt and not (self.doubt or self.is_open)

    @property
    def rules_out_a_burn(self) -> bool:
        amount = Amount.parse(self.meaning)
        return amount.flow not in (Flow.BURNT, Flow.DEDUCT, Flow.RUNNING) if amount else bool(self.reason)

    @property
    def is_ruled_out_by_values(self) -> bool:
        return cause_of(self.reason) is Cause.SHOWN_BY_VALUES


# The ranks of a distance, and of hours.
BY_ENGINE, BY_LOG, VAGUE, SUMMED, PLAIN, STATED = range(6)
# All that a heading of fuel burnt may say, beside fuels, consumers, phases and numbers.
_OF_BURNING = frozenset(
    ["burnt", "fuel", "fuel_oil", "bunker", "total", "amount",
        "volume", "filler", "engine", "report", "since", "voyage", "day",
     "number", "other_fuel", "bdn", "type", "ship", "deducted", "month"]
)  # fmt: skip
_OF_STOCK = _OF_BURNING | {"stock", "opening", "closing", "received", "offloaded", "start", "end"}
_LOADING = frozenset({"laden", "ballast", "loading", "discharging"})
_NEVER_FUEL = {
    "emission": "emissions, not fuel",
    "sfoc": "a specific consumption",
    "included": "already inside the consumers' figures",
    "substance": "not a fuel",
    "property": "a property or price of the fuel",
    "adjusted": "a difference or a correction",
    "planned": "a planned or warranted figure",
}


def claim_of(said: Said) -> Claim:
    if not said.terms:
        return _of_unit_alone(said)
    is_amount = said.is_amount or said.has("burnt")
    if said.fuel_name and is_amount and not said.has("distance", "speed", "cargo"):
        return _of_fuel(said)
    for reader in () if is_amount else (_of_time, _of_hours):
        if claim := reader(said):
            return claim
    return _of_distance(said) or _of_particular(said) or _of_fuel(said)


def _of_unit_alone(said: Said) -> Claim:
    if said.is_amount:
        return Claim(Amount(Flow.BURNT, Consumer.ALL, BY_ROW).key)
    by_family = {"nm": Claim(Quantity.DISTANCE, PLAIN), "h": Claim(Quantity.HOURS, VAGUE)}
    return by_family.get(said.family, Claim(is_open=not said.unit))


def _of_time(said: Said) -> Claim | None:
    if said.has("not_the_report", "planned", "distance", "to_go", "other"):
        return None
    edge = "start" if said.has("start") else "end" if said.has("end") else ""
    zone = 2 if said.has("utc") else 0 if said.has("local") else 1
    rank = zone - 4 * bool(said.unknown or said.has("received", "bunker") or said.fuel_name)
    around = ("start", "end", "utc", "local", "report", "voyage", "since", "ship", "event")
    if said.has("date") or (edge and said.only(*around, "day")):
        return Claim(Role.START if edge == "start" else Role.DATE, rank)
    is_clock = said.has("time", "utc", "local") and said.only(*around, "time", "hours")
    if is_clock and not (said.has("since") and not edge):
        return Claim(Role.START_TIME if edge == "start" else Role.TIME, rank)
    for role in (Role.YEAR, Role.MONTH, Role.DAY):
        if said.has(role) and said.only(role, "report", "utc", "local", Role.YEAR, Role.MONTH, "name"):
            return Claim(Role.DAY if said.has("day") else Role.MONTH if said.has("month") else role)
    if said.has("report", "since") and said.only("report", "since") and not said.unit:
        return Claim(Role.DATE, -2)
    return None


def _of_hours(said: Said) -> Claim | None:
    if said.has("under_way"):
        return Claim(Quantity.HOURS, STATED)
    phases = set(said.of("phase"))
    is_time = said.has("hours", "time", "days", "minutes") or said.family == "h"
    if (
        not is_time
        and not (phases == {"sea"} and len(said.terms) == 1)
        and not (said.has("since") and said.only("since"))
    ):
        return None
    if said.has("distance", "speed", "rate") or said.of("deduction"):
        return None
    about = ("hours", "time", "days", "minutes", "since", "report", "total", "voyage", "travelled", "ship", "run")
    rest = Said(tuple(term for term in said.terms if term.kind != "phase"), said.words, said.unit)
    if said.has("ice") and rest.only(*about, "ice"):
        return Claim(Role.ICE_HOURS)
    if said.unknown == ["m"] and said.has("time", "hours"):
        return Claim(Role.MINUTES)
    if phases == {"sea"} and said.unknown and said.words <= {*about, "filler"} and not said.of("consumer"):
        return Claim(Quantity.HOURS, SUMMED)
    if not rest.only(*about) or (said.has("run") and not phases):
        return Claim(reason="hours of something else")
    if (said.has("minutes") and not said.has("hours")) or said.unit in ("min", "mins", "minutes"):
        return Claim(Role.MINUTES) if phases <= {"sea"} else Claim()
    if phases == {"sea"} or (not phases and said.has("travelled")):
        return Claim(Quantity.HOURS, PLAIN if said.has("total", "voyage") else STATED)
    if phases:
        return Claim(reason="hours of something else")
    return Claim(Role.DURATION, STATED) if said.has("since", "report") else Claim(Quantity.HOURS, VAGUE)


def _of_distance(said: Said) -> Claim | None:
    is_run = said.has("run") and said.only("run", "day", "ground", "total", "report")
    if not (said.has("distance") or said.family == "nm" or is_run):
        return None
    if said.has("to_go", "stock", "end") and not said.has("start", "ground", "travelled"):
        return Claim(reason="the distance to go")
    if said.has("rate", "speed", "planned", "ice", "deducted", "emission", "cargo", "adjusted", "burnt", "to_go"):
        return Claim(reason="not the distance sailed")
    if said.is_amount or said.fuel_name or said.has("fuel", "teu", "passengers"):
        return Claim(reason="not the distance sailed")
    if said.has("running", "meter"):
        return Claim(Role.RUN)
    if said.has("ground"):
        return Claim(Quantity.DISTANCE, PLAIN if said.has("total") else STATED)
    if said.has("through_water"):
        return Claim(Quantity.DISTANCE, BY_LOG)
    if said.has("engine") or said.of("consumer"):
        return Claim(Quantity.DISTANCE, BY_ENGINE)
    if said.unknown or said.has("other", "substance"):
        return Claim(Quantity.DISTANCE, VAGUE)
    return Claim(Quantity.DISTANCE, SUMMED if said.has("total", "voyage") else PLAIN)


def _of_particular(said: Said) -> Claim | None:
    is_energy = said.has("energy") or said.family == "kWh"
    metered = next((use for use in said.of("deduction") if use in ("reefer", "cooling", "pumps")), None)
    if said.has("shore") and is_energy and not said.has("since", "hours", "time"):
        return Claim(Quantity.SHORE)
    if metered and (is_energy or said.has("sfoc")):
        return Claim(f"sfoc:{metered}" if said.has("sfoc") else f"{metered}_kwh")
    if said.has("burnt"):
        return None
    if said.has("speed") or (said.family == "kn" and said.only("ground", "rate")):
        is_own = said.only("speed", "ground", "rate", "ship", "day", "report", "travelled")
        return Claim(Role.SPEED, STATED if said.has("ground") else PLAIN) if is_own else Claim()
    if said.has("cargo") and said.only("cargo", "amount", "stock", "total") and said.family in ("t", ""):
        return Claim(Quantity.CARGO, SUMMED if said.has("total") else PLAIN)
    if said.is_amount:
        return None
    about = ("total", "cargo", "stock", "number")
    simple: dict[str, bool] = {
        Role.IMO: said.has("imo") and said.only("imo", "ship", "number"),
        Role.SHIP: said.has("ship") and said.only("ship", "name", "number"),
        Role.VOYAGE_TYPE: said.has("voyage") and said.has("type") and said.only("voyage", "type"),
        Role.EVENT_ID: [term.text for term in said.terms] in (["event", "id"], ["sort", "number"]),
        Role.OFFHIRE: [term.text for term in said.terms] in (["offhire", "reasons"], ["offhire", "reason"]),
        Role.CONSUMER: said.has("consumer") and said.only("consumer", "type", "name", "fuel"),
        Remark.EVENT: said.has("event") or (said.has("report") and said.has("type") and not said.has("fuel")),
        Role.STATUS: said.has("status") and said.only("status", "ship", "type", "voyage"),
        Remark.REMARKS: said.has("remarks"),
        Quantity.EXCEPTIONAL: said.has("safety"),
        Quantity.ICE: said.has("ice"),
        Quantity.STS: said.has("sts") and not said.has("amount"),
        Quantity.TEU: said.has("teu") and said.only("teu", *about),
        Quantity.PASSENGERS: said.has("passengers") and said.only("passengers", *about),
    }
    meaning = next((meaning for meaning, holds in simple.items() if holds), None)
    return Claim(meaning, -len(said.unknown) - said.has("number")) if meaning else None


def fuel_of(said: Said) -> str:
    if said.fuel:
        return said.fuel
    is_fo = any(term.text == "fo" for term in said.terms)
    return ASK + (said.fuel_name or "FO") if said.fuel_name or is_fo else BY_ROW


def use_of(said: Said) -> tuple[str, str]:
    """The flow, burnt or deducted, and its consumer or purpose."""
    deductions, consumers = said.of("deduction"), said.of("consumer")
    if deductions:
        return Flow.DEDUCT, deductions[-1]
    if said.has("deducted") and (consumers == ["boiler"] or said.has("energy")):
        return Flow.DEDUCT, Deduction.BOILER if consumers else Deduction.ELECTRICAL
    return Flow.BURNT, consumers[0] if len(consumers) == 1 else Consumer.ALL


def _strange(said: Said, allowed: frozenset[str]) -> str:
    """The words that have no place in such a heading."""
    odd = [
        term for term in said.terms if term.kind == "unknown" or (term.kind == "word" and term.meaning not in allowed)
    ]
    return " ".join(term.text for term in odd)


def _ruled_out(said: Said) -> Claim | None:
    """A heading that says its column is no amount of fuel."""
    says_burnt = bool(said.fuel_name) and said.has("burnt") and said.family in ("t", "m³", "")
    for word, reason in _NEVER_FUEL.items():
        # “HFO cons., fresh water generator” is fuel after all.
        if said.has(word) and not (says_burnt and word in ("substance", "property", "adjusted") and said.is_amount):
            return Claim(reason=reason)
    if said.family not in ("", "t", "m³", "amount", "daily"):
        return Claim(reason=f"a figure in {said.unit}" if said.fuel_name or said.has("burnt") else "")
    if said.has("rate") and not said.has("daily"):
        return Claim(reason="a rate or an average")
    subjects = ("other", "hours", "time", "run", "days", "energy", "latitude", "speed", "teu", "passengers", "date")
    is_fuel = said.has("burnt") or (said.is_amount and (said.fuel_name or said.has("fuel", "fuel_oil")))
    if said.has(*subjects, "not_the_report") and not is_fuel:
        return Claim()
    if said.has("cargo") and not said.has("burnt"):
        return Claim(reason="cargo")
    return None


def _of_fuel(said: Said) -> Claim:
    flow, use = use_of(said)
    fuel = fuel_of(said)
    if said.has("density") or said.family == "density":
        return Claim(Amount(Flow.DENSITY, Consumer.ALL, fuel).key if not said.has("substance", "cargo") else None)
    if ruled_out := _ruled_out(said):
        return ruled_out
    names_fuel = said.has("type", "bdn", "name") and not said.is_amount and not said.fuel_name
    if names_fuel and (said.has("fuel", "fuel_oil", "bunker", "burnt", "bdn", "other_fuel") or said.of("consumer")):
        if said.has("stock", "received"):
            return Claim(f"name:stock:all{':o' * said.has('other_fuel')}")
        return Claim(f"name:{flow}:{use}{':o' * said.has('other_fuel')}")
    if said.has("stock", "opening", "closing", "received", "offloaded") and not said.has("burnt"):
        return _of_stock(said, fuel)
    is_fuel = said.has("burnt", "fuel", "fuel_oil", "bunker", "amount", "volume", "daily") or said.family == "daily"
    if not (is_fuel or said.fuel_name or said.is_amount or said.of("consumer")):
        is_named = said.has("number", "voyage", "ship", "status", "name")
        is_plain = said.words <= {"filler", "type", "total"} and not said.of("deduction")
        is_plain = is_plain and _LOADING.isdisjoint(said.of("phase"))
        return Claim(is_open=not is_named and (bool(said.unknown) or is_plain))
    if not is_fuel and not said.fuel_name and _LOADING.intersection(said.of("phase")):
        return Claim()
    allowed = _OF_BURNING | {"running", "meter", "daily", "rate"} | ({"energy"} if flow == Flow.DEDUCT else set())
    if said.has("running"):
        flow = Flow.RUNNING
    meaning = Amount(flow, Consumer.ALL if flow == Flow.RUNNING and said.of("deduction") else use, fuel).key
    if strange := _strange(said, allowed):
        if fuel == BY_ROW and strange == " ".join(said.unknown):
            return Claim(
                Amount(flow, use, ASK + strange.upper()).key, VAGUE, is_open=not is_fuel and not said.is_amount
            )
        return Claim(meaning, doubt=Doubt("words", f"“{strange}” is not understood in a heading of fuel"))
    if said.has("volume") and not said.unit:
        return Claim(meaning, doubt=Doubt("size", "it is a volume with no unit"))
    if said.has("deducted") and flow != Flow.DEDUCT:
        return Claim(meaning, doubt=Doubt("words", "it does not say for which purpose the fuel is deducted"))
    if said.has("daily") or said.family == "daily":
        return Claim(meaning, doubt=Doubt("rate", "it is a rate for 24 hours, which need not be what was burnt"))
    if fuel == BY_ROW and use == Consumer.ALL and flow == Flow.BURNT and said.has("total") and not said.of("phase"):
        return Claim(Role.ALL_FUEL)
    return Claim(meaning, STATED if said.has("burnt") else PLAIN)


def _of_stock(said: Said, fuel: str) -> Claim:
    flow: str = Flow.STOCK
    if said.has("offloaded", "received") and not said.has("stock"):
        flow = Flow.OFFLOADED if said.has("offloaded") else Flow.RECEIVED
    elif said.has("opening", "start") and not said.has("closing", "end"):
        flow = Flow.OPENING
    if _strange(said, _OF_STOCK) or said.of("consumer"):
        return Claim(reason="stock or a delivery")
    return Claim(Amount(flow, Consumer.ALL, fuel).key)
