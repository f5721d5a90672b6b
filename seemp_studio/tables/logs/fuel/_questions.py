"""The questions that a log raises, each with its possible answers."""

from seemp_studio.model.log import Quantity
from seemp_studio.model.values import squash
from seemp_studio.tables.logs.columns import IGNORE, Amount, Doubt, Flow, Role, said_by
from seemp_studio.tables.logs.rows import Choice, Question

# MEPC.364(79) 2.2.1.
GRADES = (
    "The ISO 8217 grade on the delivery note decides: RME to RMK (such as RMG 380) is heavy fuel oil, "
    "RMA to RMD (such as RMD 80) is light fuel oil, and DMX to DMB is diesel/gas oil."
)
ADDS, INCLUDES = "adds", "includes"
_UNITS = (("Kilograms", "kg"), ("Litres", "litres"), ("Cubic metres", "m3"))


def is_residual(name: str) -> bool:
    """Whether the name leaves open only which fuel oil it is."""
    said = said_by(name)
    return said.of("grade") == ["residual"] or (not said.fuel_name and said.has("fuel", "fuel_oil", "burnt"))


def which_fuel(name: str, is_strange: bool = False) -> Question:
    text = f"Which fuel is “{name}”?"
    hint = f'Say so with, for example, --fuel "{name}=hfo".'
    if is_strange:
        text, hint = f"Is “{name}” a fuel that was burnt, and which?", f'{hint} If it is none, --fuel "{name}=ignore".'
    advice = GRADES if is_residual(name) and not is_strange else ""
    return Question(f"fuel:{squash(name)}", text, hint, kind="fuel", name=name, advice=advice)


def which_density(name: str, column: int, heading: str) -> Question:
    text = f"it is a volume, and cannot be converted to t without the density of {name}."
    hint = f'Give it with --density "{name}=0.86", in t/m³.'
    return Question(f"density:{squash(name)}", text, hint, kind="density", name=name, column=column, heading=heading)


def what_column(key: str, column: int, heading: str, meaning: str, doubt: Doubt) -> Question:
    def choice(label: str, answer: str, **more: str) -> Choice:
        return Choice(label, {f"column:{key}": answer} | {f"{kind}:{key}": value for kind, value in more.items()})

    leave = choice("Leave it out", IGNORE)
    flag = f'--column "{heading or key}='
    if doubt.about == "part":
        parts = (choice("They are also in it", IGNORE), choice("They are further miles: add them", Quantity.DISTANCE))
        hint = f'If they are, use {flag}ignore"; to add them, =distance.'
        return Question(f"column:{key}", doubt.reason, hint, parts, column=column, heading=heading)
    if not Amount.parse(meaning) and meaning != Role.ALL_FUEL:
        own = choice("Each report's own distance", Quantity.DISTANCE)
        choices = (own, choice("A running total: take the differences", Role.RUN), leave)
        hint = f'Say which with {flag}distance", =run or =ignore.'
        return Question(f"column:{key}", f"{doubt.reason}. What is it?", hint, choices, column=column, heading=heading)
    if doubt.about == "unit":
        text = f"{doubt.reason}. If this fuel was burnt, give the file a column of its tonnes."
        hint = f'Otherwise use {flag}ignore".'
        return Question(f"column:{key}", text, hint, (leave,), column=column, heading=heading)
    if doubt.about == "stock":
        fall = choice("Take the fall of the stock as burnt", Flow.FALL)
        choices_of_stock = (fall, choice("It is only a stock; the fuel is in other columns", Flow.STOCK), leave)
        hint = f'To take its fall as burnt, use {flag}fall"; otherwise =stock.'
        return Question(f"column:{key}", f"{doubt.reason}.", hint, choices_of_stock, column=column, heading=heading)
    choices_of_fuel = [
        choice("Fuel burnt in each report", Flow.DEDUCT if meaning.startswith(Flow.DEDUCT) else Flow.BURNT),
        choice("Stock on board", Flow.STOCK),
        choice("Fuel received", Flow.RECEIVED),
        choice("A running total or meter: take the differences", Flow.RUNNING),
        leave,
    ]
    hint = f'Say which with {flag}burnt", =stock, =received, =running or =ignore.'
    if doubt.about == "size":
        choices_of_fuel[:0] = [choice(f"{label} burnt", Flow.BURNT, unit=unit) for label, unit in _UNITS]
        hint += " For another unit, =kg, =litres or =m3."
    text, name = f"{doubt.reason}. What is it?", heading if doubt.about == "words" else ""
    return Question(f"column:{key}", text, hint, tuple(choices_of_fuel), name=name, column=column, heading=heading)


def how_related(key: str, column: int, heading: str, text: str, includes: str, adds: str) -> Question:
    """Whether a column's fuel is also in other columns."""
    choices = (
        Choice(includes, {f"sum:{key}": INCLUDES}),
        Choice(adds, {f"sum:{key}": ADDS}),
        Choice("Leave it out", {f"column:{key}": IGNORE}),
    )
    hint = f'If it is further fuel, use --column "{heading}=adds"; if they overlap, =includes; or else =ignore.'
    return Question(f"sum:{key}", text, hint, choices, column=column, heading=heading)
