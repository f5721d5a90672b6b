"""The owner's prices, and measures that are being weighed but are not in the plan."""

from seemp_studio.model.fields import Section, name_of, number, rows, text
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.paperwork._seemp import Measure


class FuelPrice(Section):
    FOUND_IN = "The owner's bunker invoices or budget"
    CLAUSE = "MEPC.346(78) 4.1.3"

    fuel: str = name_of("Fuel", Fuel, "A standard fuel, or one listed under Other fuels.")
    price: float | None = number("Price a tonne", "", 0, 1e9, "In the currency of all the costs.")


class Economics(Section):
    FOUND_IN = "The owner's budget"
    CLAUSE = "MEPC.346(78) 4.1.3"

    currency: str = text("Currency", "For example USD. Every price and cost is in it.")
    prices: tuple[FuelPrice, ...] = rows("Fuel prices", FuelPrice, "No price is assumed.")
    day_cost: float | None = number(
        "Cost of a further day at sea", "", 0, 1e10, "Hire or earnings lost by sailing slower. Enter 0 if none are."
    )
    candidates: tuple[Measure, ...] = rows("Candidates", Measure, "They are weighed, but the SEEMP leaves them out.")
