"""The attained CII with its corrections (MEPC.352(78) 4; MEPC.355(78) 4)."""

from collections.abc import Collection

from seemp_studio.cii.rating._deductions import BOILER, ELECTRICAL, OTHERS, PARTIAL, STS, VOYAGE, Deductions
from seemp_studio.cii.rating._required import cii_unit
from seemp_studio.cii.records import Ledger, is_shuttle
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, given, greatest, least, positive, product, total, unknown

CLAUSE = "MEPC.355(78) 4"
FACTORS = "factors"
STAGES = {
    VOYAGE: "Voyage adjustments",
    STS: "STS or shuttle",
    ELECTRICAL: "Electrical",
    BOILER: "Boiler",
    OTHERS: "Cargo pumps",
    FACTORS: "Capacity factors",
}

_NO_FUEL = Check("fuel-missing", Severity.ERROR, "Enter the fuel burnt in {year:d}.")
_NO_DISTANCE = Check(
    "no-distance-to-rate", Severity.ERROR, "There is no distance to rate in {year:d}.", "MEPC.352(78) 4.2"
)
_NOT_BURNT = Check(
    "correction-fuel-not-burnt", Severity.ERROR, "A correction names {fuel}, which was not burnt in {year:d}.", CLAUSE
)
_NAME_TOO_MUCH = Check(
    "corrections-exceed-fuel", Severity.ERROR, "{year:d}: the corrections name more {fuel} than was burnt.", CLAUSE
)
_TAKE_TOO_MUCH = Check(
    "deductions-exceed-fuel", Severity.ERROR, "{year:d}: the corrections take off more {fuel} than was burnt.", CLAUSE
)


class Attained:
    """Corrections and biofuels follow the rules of `rule_year`, so that a baseline can be read in a later year."""

    def __init__(
        self, ledger: Ledger, deductions: Deductions, capacity: Quantity, factors: Collection[Quantity], rule_year: int
    ) -> None:
        self.ledger, self.deductions, self.capacity, self.factors = ledger, deductions, capacity, factors
        self.rule_year = rule_year
        self._unit = cii_unit(ledger.project.ship)
        self.cf = {key: ledger.book.cf(key, rule_year) for key in ledger.fuel}
        self._shuttle = is_shuttle(ledger.project)
        present = {*deductions.fuel, *([STS] if self._shuttle else []), *([FACTORS] if factors else [])}
        self.stages = [stage for stage in STAGES if stage in present or (stage == VOYAGE and deductions.distance)]

    @cached_property
    def co2(self) -> Quantity:
        ledger = self.ledger
        if not ledger.fuel:
            return unknown(_NO_FUEL.at(ledger.field.replace("distance_nm", "hfo_t"), year=ledger.year))
        mass = total(burnt * self.cf[key] for key, burnt in ledger.fuel.items())
        return mass.named("M", "CO₂ emitted", "t", "MEPC.352(78) 4.1", 2)

    def _per_work(self, co2: Quantity, *divisors: Quantity) -> Quantity:
        distance = positive(divisors[-1], lambda: _NO_DISTANCE.at(self.ledger.field, year=self.ledger.year))
        return co2 * 1e6 / product([*divisors[:-1], distance])

    @cached_property
    def uncorrected(self) -> Quantity:
        symbol, label = ("CII_0", "Attained CII before any correction") if self.stages else ("CII", "Attained CII")
        return self._per_work(self.co2, self.capacity, self.ledger.distance).named(
            symbol, label, self._unit, "MEPC.352(78) 4", 3
        )

    @cached_property
    def value(self) -> Quantity:
        if obstacle := self.deductions.obstacle:
            return obstacle + self.uncorrected
        return (
            self._corrected(self.stages).named("CII", "Attained CII", self._unit, CLAUSE, 3)
            if self.stages
            else self.uncorrected
        )

    @cached_property
    def waterfall(self) -> list[tuple[str, float]]:
        """The CII after each correction in turn."""
        return [
            (STAGES[stage], self._corrected(self.stages[: done + 1]).value) for done, stage in enumerate(self.stages)
        ]

    def _corrected(self, stages: Collection[str]) -> Quantity:
        factors = self.factors if FACTORS in stages else ()
        return self._per_work(self.counted_co2(stages), *factors, self.capacity, self.counted_distance(stages))

    def counted_distance(self, stages: Collection[str]) -> Quantity:
        excluded = self.deductions.distance
        return self.ledger.distance - excluded if excluded and VOYAGE in stages else self.ledger.distance

    def counted_co2(self, stages: Collection[str]) -> Quantity:
        ledger = self.ledger
        claimed = [key for fuels in self.deductions.fuel.values() for key in fuels if key not in ledger.fuel]
        if claimed:
            return unknown(_NOT_BURNT.at("operation.corrections", fuel=ledger.book.label(claimed[0]), year=ledger.year))
        if not ledger.fuel or not set(stages) - {FACTORS}:
            return self.co2
        mass = total(self.counted_fuel(key, stages) * self.cf[key] for key in ledger.fuel)
        return mass.named("M_net", "CO₂ counted", "t", CLAUSE, 2)

    @property
    def counted_fuel_t(self) -> float:
        """Of all fuels, after every correction."""
        return sum(self.counted_fuel(key, self.stages).value for key in self.ledger.fuel)

    def counted_fuel(self, key: str, stages: Collection[str]) -> Quantity:
        book, burnt = self.ledger.book, self.ledger.fuel[key]
        claimed = {
            group: fuels[key] for group, fuels in self.deductions.fuel.items() if key in fuels and group in stages
        }
        if sum(mass.value for mass in claimed.values()) > burnt.value * (1 + 1e-9):
            return unknown(_NAME_TOO_MUCH.at("operation.corrections", year=self.ledger.year, fuel=book.label(key)))
        terms = [claimed[VOYAGE]] if VOYAGE in claimed else []
        base = burnt if self._shuttle and STS in stages else claimed.get(STS)
        if base:
            removed = (1 - self._tanker_factor) * base
            terms.append(
                removed.named(f"TF_{book.tag(key)}", f"{book.label(key)} removed for tanker operation", "t", CLAUSE, 2)
            )
        if partial := [claimed[group] for group in PARTIAL if group in claimed]:
            terms.append(self._deductible_share * total(partial))
        if not terms:
            return burnt
        counted = burnt - total(terms)
        if counted.value < -1e-9:
            return unknown(_TAKE_TOO_MUCH.at("operation.corrections", year=self.ledger.year, fuel=book.label(key)))
        return counted.named(f"FC_net,{book.tag(key)}", f"{book.label(key)} counted", "t", CLAUSE, 2)

    @cached_property
    def _tanker_factor(self) -> Quantity:
        formula = rule("cii_corrections").at(self.rule_year, "shuttle" if self._shuttle else "sts")
        factor, exponent = formula.value
        label = "Shuttle tanker factor" if self._shuttle else "STS factor"
        return least(factor * self.capacity**exponent, 1).named("AF_Tanker", label, "", formula.clause)

    @cached_property
    def _deductible_share(self) -> Quantity:
        table = rule("cii_corrections")
        first, share, step = (table.at(self.rule_year, key) for key in ("first_year", "share", "share_step"))
        years = given(max(self.rule_year - first.value, 0), "y_i", f"Years since {first.value}", "", first.clause)
        clause = "; ".join(dict.fromkeys((share.clause, step.clause)))
        return greatest(share.value - step.value * years, 0).named("s_y", "Share that may be deducted", "", clause, 2)
