"""A ship's fuels by name, with their conversion factors."""

from seemp_studio.eexi.machinery import calorific_value, carbon_factor
from seemp_studio.model.fuels import STANDARD_FUELS, Fuel, fuel_label
from seemp_studio.model.operation import FuelBasis, Operation, OtherFuel
from seemp_studio.model.values import find_option, squash
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity, greatest, unknown

_NAME_TAKEN = Check("fuel-name-taken", Severity.ERROR, "Another fuel already has this name. Choose a different one.")
_UNKNOWN_FUEL = Check(
    "fuel-unknown",
    Severity.ERROR,
    "“{fuel}” is not a known fuel. Use a standard one such as HFO, or list it under Other fuels with its CF.",
    "MEPC.346(78) 7.3",
)
_UNCERTIFIED = Check(
    "biofuel-uncertified", Severity.WARNING, "{fuel} is not certified, so the fossil fuel's CF applies."
)
_TOO_INTENSE = Check(
    "biofuel-intensity-too-high",
    Severity.WARNING,
    "{fuel} is above {highest} gCO₂e/MJ, so the fossil fuel's CF applies.",
)


class FuelBook:
    """A fuel's key is a standard fuel's own, or the name that the user gave it."""

    def __init__(self, operation: Operation) -> None:
        rows = entries(operation.fuels, "operation.fuels")
        self.others = {
            row.data.name.strip(): Entry(row.data, row.path, row.data.name.strip(), row.data.name.strip())
            for row in rows
        }
        self._by_name = {squash(name): name for name in self.others}
        self.findings: list[Finding] = []
        names = [squash(row.data.name) for row in rows]
        for row, name in zip(rows, names, strict=True):
            if not name:
                self.findings.append(row.missing("name"))
            elif names.count(name) > 1 or find_option(name, Fuel):
                self.findings.append(_NAME_TAKEN.at(row.field("name")))

    def key(self, name: str) -> str:
        return STANDARD_FUELS.get(name) or find_option(name, Fuel) or self._by_name.get(squash(name), name.strip())

    def label(self, key: str) -> str:
        return fuel_label(key)

    def tag(self, key: str) -> str:
        """The fuel's subscript in the working."""
        return key.upper() if key in STANDARD_FUELS else key

    def _undefined(self, key: str) -> Quantity:
        return unknown(_UNKNOWN_FUEL.at("operation.fuels", fuel=key))

    def cf(self, key: str, year: int) -> Quantity:
        if key in STANDARD_FUELS:
            return carbon_factor(STANDARD_FUELS[key])
        if key not in self.others:
            return self._undefined(key)
        fuel = self.others[key]
        return fuel.number("cf", "C_F") if fuel.data.basis is FuelBasis.SUPPLIER else _blend_cf(fuel, year)

    def lcv(self, key: str) -> Quantity:
        """In kJ/kg."""
        if key in STANDARD_FUELS:
            return calorific_value(STANDARD_FUELS[key])
        if key not in self.others:
            return self._undefined(key)
        fuel = self.others[key]
        own = 1000 * fuel.number("lcv_mj_kg", "LCV_own")
        if fuel.data.basis is FuelBasis.BIOFUEL and fuel.data.share_pct != 100:
            share = fuel.number("share_pct", "m_bio") / 100
            fossil = calorific_value(fuel.data.fossil) if fuel.data.fossil else unknown(fuel.missing("fossil"))
            own = share * own + (1 - share) * fossil
        return fuel.step(own, "LCV_fuel", "lower calorific value", "kJ/kg", rule("biofuel").clause, 0)


def _blend_cf(fuel: Entry[OtherFuel], year: int) -> Quantity:
    highest, by_mass = (rule("biofuel").at(year, key) for key in ("highest_intensity", "by_mass_from"))
    data = fuel.data
    fossil = carbon_factor(data.fossil) if data.fossil else unknown(fuel.missing("fossil"))
    intensity = fuel.number("intensity", "I_WtW")
    field = fuel.field("certified")
    if not data.certified:
        return fossil.noting(_UNCERTIFIED.at(field, clause=highest.clause, fuel=fuel.title))
    if intensity.value > highest.value:
        return fossil.noting(
            _TOO_INTENSE.at(
                field, clause=highest.clause, fuel=fuel.title, highest=highest.value, intensity=intensity.value
            )
        )
    lcv = fuel.number("lcv_mj_kg", "LCV_bio")
    bio = fuel.step(greatest(intensity * lcv / 1000, 0), "C_F,bio", "CF of the biofuel", "t/t", highest.clause, 4)
    if data.share_pct == 100:
        return bio
    share, basis = fuel.number("share_pct", "m_bio") / 100, "mass"
    if year < by_mass.value and data.fossil:
        energy = share * lcv / (share * lcv + (1 - share) * calorific_value(data.fossil) / 1000)
        share, basis = fuel.step(energy, "e_bio", "biofuel share by energy", "", by_mass.clause, 5), "energy"
    return fuel.step(
        share * bio + (1 - share) * fossil, "C_F", f"CF of the blend, by {basis}", "t/t", by_mass.clause, 4
    )
