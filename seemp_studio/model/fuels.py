"""The fuels that have a conversion factor of their own."""

from seemp_studio.model.fields import Option


class Fuel(Option):
    MGO = (
        "mgo", "Diesel/gas oil", "MDO", "DO/GO", "MDO/MGO", "MGO/MDO", "Diesel oil", "Gas oil", "Diesel",
        "LSMGO", "DO", "GO", "Marine gas oil", "Marine diesel oil",
    )  # fmt: skip
    LFO = "lfo", "Light fuel oil"
    HFO = "hfo", "Heavy fuel oil", "HSFO", "IFO 380"
    PROPANE = "propane", "LPG (propane)", "LPGP"
    BUTANE = "butane", "LPG (butane)", "LPGB"
    ETHANE = "ethane", "Ethane"
    LNG = "lng", "LNG", "Liquefied natural gas"
    METHANOL = "methanol", "Methanol"
    ETHANOL = "ethanol", "Ethanol"


FUEL_OILS = (Fuel.MGO, Fuel.LFO, Fuel.HFO)
STANDARD_FUELS: dict[str, Fuel] = {fuel.value: fuel for fuel in Fuel}
_LABELS = {fuel.label for fuel in Fuel}
# From LNG to the heaviest residual fuel, in t/m³.
LIGHTEST, HEAVIEST = 0.4, 1.1
# MEPC.364(79) 2.2.1.
ISO_GRADES = {Fuel.HFO: "RME to RMK", Fuel.LFO: "RMA to RMD", Fuel.MGO: "DMX to DMB"}


def grades_in_brackets(fuel: Fuel) -> str:
    """To follow the fuel's name. Empty for one that is no oil."""
    return f" (ISO 8217 {ISO_GRADES[fuel]})" if fuel in ISO_GRADES else ""


def fuel_in_sentence(label: str) -> str:
    """A standard fuel's name loses its capital. An abbreviation, and a name that the user gave, stay as they are."""
    return label.lower() if label in _LABELS and label[1].islower() else label


def fuel_label(key: str) -> str:
    """Any other fuel's key is the name that the user gave it."""
    return STANDARD_FUELS[key].label if key in STANDARD_FUELS else key
