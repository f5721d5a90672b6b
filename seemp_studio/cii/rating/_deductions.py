"""What a period may take off its fuel and distance (MEPC.355(78) 4.1 to 4.5, appendix 1)."""

from collections import defaultdict

from seemp_studio.cii.records import ALSO_AS_FUEL, METERS, Ledger, is_shuttle, may_deduct, open_claims
from seemp_studio.model import log as logs
from seemp_studio.model.log import Deduction
from seemp_studio.model.operation import Claim, Correction, ReeferCall
from seemp_studio.rules import rule
from seemp_studio.working import Check, Phrase, phrase
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity, given, total, unknown

CLAUSE = "MEPC.355(78)"
VOYAGE, STS, ELECTRICAL, BOILER, OTHERS = "voyage", "STS", "electrical", "boiler", "others"
PARTIAL = (ELECTRICAL, BOILER, OTHERS)
_GROUP = {"safety": VOYAGE, "ice": VOYAGE, "sts": STS, "boiler": BOILER, "others": OTHERS}
_PARAGRAPH = {VOYAGE: "4.1", STS: "4.2", ELECTRICAL: "4.3", BOILER: "4.4", OTHERS: "4.5"}
_TABLE = "operation.corrections"

STS_ALONE = Check(
    "sts-excludes-other-corrections",
    Severity.NOTE,
    "{year:d}: with the STS correction, the electrical, boiler and other deductions do not count.",
    f"{CLAUSE} 4.2",
)
_NOT_OPEN = Check(
    "correction-not-open",
    Severity.WARNING,
    "{year:d}: “{correction}” is not open to this ship, so it is not deducted.",
    f"{CLAUSE} 4",
)
_FUEL_AND_ENERGY = Check(
    "correction-as-fuel-and-energy",
    Severity.WARNING,
    "{year:d}: the log gives “{correction}” both as fuel and as {energy:0} kWh. Where a report has both, only the "
    "fuel is deducted.",
    f"{CLAUSE} 4.3",
)
_OTHER_YEAR = Check(
    "correction-date-outside-year", Severity.ERROR, "The date must lie in {year:d}, the row's year.", CLAUSE
)
_UNDATED = Check(
    "correction-undated",
    Severity.WARNING,
    "{year:d} is rated from {day} only, and this correction has no date, so it is not deducted. "
    "[[Enter the part that falls after the conversion, with its date.]]",
    "MEPC.348(78) 5.5",
)
_REPEATED = Check(
    "correction-repeated",
    Severity.WARNING,
    "{year:d}: this correction repeats another, and both are deducted.",
    f"{CLAUSE} 4",
)
_ALSO_LOGGED = Check(
    "correction-also-in-log",
    Severity.WARNING,
    "{year:d}: the log already holds a correction of this kind. [[Make sure that this row is not the same fuel.]]",
    f"{CLAUSE} 3.3",
)
_REEFERS_TWICE = Check(
    "reefers-claimed-twice",
    Severity.ERROR,
    "{year:d}: reefers are claimed both by meter and by reefer-days. A ship that can meter them uses the meter.",
    f"{CLAUSE} appendix 1",
)
_TWO_WAYS = Check(
    "correction-given-two-ways",
    Severity.NOTE,
    "“{correction}” is given in two ways in this row. Only the {used} deducted.",
    f"{CLAUSE} 4.3",
)
_NO_POSITION = Check(
    "adjustment-position-missing",
    Severity.WARNING,
    "Enter the time and position at which the period {began_or_ended}.",
    f"{CLAUSE} appendix 2",
)


class Deductions:
    """Tonnes by group and fuel, and the distance D_x. `undated` takes in the rows that name only a year."""

    def __init__(self, ledger: Ledger, undated: bool, rule_year: int | None = None) -> None:
        self._reefer_power = rule("cii_corrections").at(rule_year or ledger.year, "reefer_kw")
        self._ledger, self._project = ledger, ledger.project
        self._operation = Entry(ledger.project.operation, "operation")
        self._terms: dict[str, dict[str, list[Quantity]]] = defaultdict(lambda: defaultdict(list))
        self._distances: list[Quantity] = []
        self.findings: list[Finding] = []
        self.claimed: set[str] = set()
        self.rows: list[Entry[Correction]] = []
        if ledger.log.flags or ledger.sums.rows:
            self._from_log()
        self.logged, self._undated = set(self.claimed), undated
        if self._operation.data.corrections or self._operation.data.reefer_calls:
            self._from_tables()
        if STS in self._terms and any(group in self._terms for group in PARTIAL):
            self.findings.append(STS_ALONE.at(_TABLE, year=ledger.year))
            self.claimed &= {"safety", "ice", "sts"}
            for group in PARTIAL:
                self._terms.pop(group, None)
        if is_shuttle(self._project):
            self.claimed.add("shuttle")
        self.fuel = {
            group: {key: self._summed(group, key, same) for key, same in fuels.items()}
            for group, fuels in self._terms.items()
        }
        self.distance = (
            total(self._distances).named("D_x", "Distance deducted", "nm", f"{CLAUSE} 4.1", 1)
            if self._distances
            else None
        )

    def _summed(self, group: str, key: str, terms: list[Quantity]) -> Quantity:
        book = self._ledger.book
        return total(terms).named(
            f"FC_{group},{book.tag(key)}",
            f"{book.label(key)} under FC {group}",
            "t",
            f"{CLAUSE} {_PARAGRAPH[group]}",
            2,
        )

    def _add(self, claim: str, key: str, mass: Quantity) -> None:
        # Nothing claimed is no claim: an STS row of 0 t must not cancel the other deductions.
        if mass.value == 0:
            return
        self._terms[_GROUP.get(claim, ELECTRICAL)][key].append(mass)
        self.claimed.add(str(claim))

    def _refuse(self, correction: Claim | Deduction | Phrase, field: str) -> None:
        self.findings.append(_NOT_OPEN.at(field, year=self._ledger.year, correction=correction))

    def _add_logged(self, claim: str, label: str, tonnes: dict[str, float]) -> None:
        book = self._ledger.book
        for key, mass in tonnes.items():
            if mass > 1e-9:
                self._add(
                    claim,
                    key,
                    given(
                        mass, f"m_{claim},{book.tag(key)}", f"{label}: {book.label(key)}, from the log", "t", CLAUSE, 2
                    ),
                )

    def _from_log(self) -> None:
        ledger, sums, allowed = self._ledger, self._ledger.sums, open_claims(self._project)
        marked = logs.Quantity.ICE in ledger.log.flags
        if marked and Claim.ICE not in allowed and ledger.log.sums(sums.first, sums.last + 1, True).part("ice"):
            self._refuse(Claim.ICE, "ship.ice_class")
        for claim in (Claim.SAFETY, Claim.ICE, Claim.STS):
            part = sums.part(claim)
            if part and claim not in allowed:
                self._refuse(claim, "operation.log")
            elif part:
                self._add_logged(claim, claim.label, ledger.logged(part))
                if claim is not Claim.STS and part.get(logs.Quantity.DISTANCE):
                    self._distances.append(
                        given(
                            part[logs.Quantity.DISTANCE], f"D_{claim}", f"{claim.label}, from the log", "nm", CLAUSE, 1
                        )
                    )
        if not any(key.startswith("deduct:") or key in METERS.values() for key in sums.all):
            return
        # Fuel in a deducted period is already off the total (MEPC.355(78) 3.3).
        outside = {
            key: value - sums.part("safety").get(key, 0) - sums.part("ice").get(key, 0)
            for key, value in sums.all.items()
        }
        for deduction in Deduction:
            tonnes = ledger.logged(outside, "deduct", deduction)
            meter = METERS.get(deduction, "")
            twice = outside.get(ALSO_AS_FUEL + meter, 0)
            energy = round(outside.get(meter, 0) - twice, 6)
            if (tonnes or energy > 0) and not may_deduct(self._project, deduction):
                self._refuse(deduction, "operation.log")
                continue
            self._add_logged(deduction, deduction.label, tonnes)
            if twice > 0:
                self.findings.append(
                    _FUEL_AND_ENERGY.at("operation.log", year=ledger.year, correction=deduction, energy=twice)
                )
            if energy > 0:
                self._add_energy(
                    deduction, given(energy, f"E_{deduction}", f"{deduction.label}, from the log", "kWh", CLAUSE, 0), ""
                )

    def _add_energy(self, claim: str, kwh: Quantity, fuel: str) -> None:
        name = fuel.strip() or self._operation.data.electric_fuel.strip()
        mass = kwh * self._operation.number("electric_sfoc", "SFOC") / 1e6
        if not name:
            self.findings += [self._operation.missing("electric_fuel"), *mass.findings]
            return
        self._add(claim, self._ledger.book.key(name), mass)

    def _belongs(self, row: Entry[Correction] | Entry[ReeferCall]) -> bool:
        ledger, year, on = self._ledger, row.data.year, row.data.on
        if year not in (None, ledger.year):
            return False
        if "on" in row.data.unread:
            self.findings += row.unreadable("on")
        elif on and year and on.year != year:
            self.findings.append(_OTHER_YEAR.at(row.field("on"), year=year))
        elif on:
            return ledger.begin <= on <= ledger.end
        elif self._undated and year and ledger.leaves_out_data:
            self.findings.append(_UNDATED.at(row.field("on"), year=year, day=ledger.begin))
            return False
        return self._undated

    def _from_tables(self) -> None:
        year, allowed, logged = self._ledger.year, open_claims(self._project), self.logged
        for row in entries(self._operation.data.corrections, _TABLE, "Correction"):
            claim = row.data.claim
            if not self._belongs(row):
                continue
            if row.data.year is None or claim is None:
                self.findings.append(row.missing("claim" if row.data.year else "year"))
            elif claim not in allowed:
                self._refuse(claim, row.field("claim"))
            else:
                if any(row.data == earlier.data for earlier in self.rows):
                    self.findings.append(_REPEATED.at(row.field("claim"), year=year, tonnes=row.data.mass_t))
                self.rows.append(row)
                self._from_row(row, claim)
                if claim in logged or (Deduction.ELECTRICAL in logged and claim not in _GROUP):
                    self.findings.append(_ALSO_LOGGED.at(row.field("claim"), year=year, tonnes=row.data.mass_t))
        calls = [
            row
            for row in entries(self._operation.data.reefer_calls, "operation.reefer_calls", "Port call")
            if self._belongs(row)
        ]
        self.findings += [row.missing("year") for row in calls if row.data.year is None]
        if calls and Claim.REEFER_DAYS not in allowed:
            self._refuse(phrase("Reefers in port"), "operation.reefer_calls")
        elif calls:
            days = total(
                (row.number("arriving", "N_arr") + row.number("leaving", "N_dep")) / 2 * row.number("days", "t_port")
                for row in calls
            )
            self._add_reefer_days(days.named("RD_port", "Reefer-days in port", "", f"{CLAUSE} appendix 1", 1), "")
        if {Claim.REEFER, Claim.REEFER_DAYS} <= self.claimed:
            self.findings.append(_REEFERS_TWICE.at(_TABLE, year=year))

    def _add_reefer_days(self, days: Quantity, fuel: str) -> None:
        each = given(self._reefer_power.value, "C_x", "Power of one reefer", "kW", self._reefer_power.clause)
        self._add_energy(Claim.REEFER_DAYS, each * 24 * days, fuel)

    def _from_row(self, row: Entry[Correction], claim: Claim) -> None:
        data = row.data
        if claim is Claim.REEFER_DAYS:
            self._add_reefer_days(row.number("reefer_days", "RD_sea", "reefer-days at sea"), data.fuel)
        elif claim not in _GROUP and (not data.has("mass_t") or (data.mass_t == 0 and data.kwh)):
            self._add_energy(claim, row.number("kwh", "E_el"), data.fuel)
        elif data.fuel.strip():
            self._add(claim, self._ledger.book.key(data.fuel), row.number("mass_t", "m_corr", claim.label))
        else:
            self.findings.append(row.missing("fuel"))
        if claim not in _GROUP and data.mass_t and (data.kwh or data.reefer_days):
            used = "reefer-days are" if claim is Claim.REEFER_DAYS else "mass is"
            self.findings.append(_TWO_WAYS.at(row.field("mass_t"), correction=claim, used=phrase(used)))
        if claim in (Claim.SAFETY, Claim.ICE):
            self._distances.append(
                row.number("distance_nm", "D_corr", "distance (0 on a second row for the same period)")
            )
            self.findings += [
                _NO_POSITION.at(row.field(name), began_or_ended=phrase(name))
                for name in ("began", "ended")
                if not getattr(data, name).strip()
            ]

    @property
    def obstacle(self) -> Quantity | None:
        """Stands in for the result while a claim cannot be read."""
        blocking = [finding for finding in self.findings if finding.severity == "error"]
        return unknown(*blocking) if blocking else None
