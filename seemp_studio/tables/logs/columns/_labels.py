"""A column's meaning in the user's words."""

from seemp_studio.model.dates import long_date
from seemp_studio.model.log import Consumer, Log, Quantity, Remark, moment
from seemp_studio.model.numbers import counted
from seemp_studio.tables.logs.columns._roles import ASK, BY_ROW, Amount, Flow, Role
from seemp_studio.tables.logs.columns.cell_text import heading_name, title

_OPTIONS: dict[str, str] = {option.value: option.label for option in (*Role, *Quantity, *Remark)}
_OPTIONS |= {Role.DATE: "Date", Role.SPEED: "Speed, as a check"}


def amount_label(amount: Amount) -> str:
    name = "Fuel" if amount.fuel == BY_ROW else amount.fuel.removeprefix(ASK)
    if amount.flow == Flow.DEDUCT:
        return title(amount._replace(fuel=name).key)
    consumer = "" if amount.use == Consumer.ALL else f", {Consumer(amount.use).label}"
    return f"{heading_name(name)} {Flow(amount.flow).label}{'' if amount.flow == Flow.DENSITY else ' (t)'}{consumer}"


def meaning_label(meaning: str) -> str:
    if amount := Amount.parse(meaning):
        return amount_label(amount)
    if meaning.startswith(("name:", "sfoc:")):
        return "Names the fuel of each row" if meaning.startswith("name:") else "SFOC (g/kWh)"
    return _OPTIONS.get(meaning, meaning)


def span_words(log: Log) -> str:
    """“365 reports from 1 January 2025 to 31 December 2025”."""
    if not log.size:
        return "no reports"
    last = max(end - (end > start) for start, end in zip(log.start, log.end, strict=True))
    days = (long_date(moment(minute).date()) for minute in (min(log.start), last))
    return "{} from {} to {}".format(counted(log.size, "report"), *days)
