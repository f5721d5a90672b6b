"""The figures that a revision records, and those of them that a later version of the program works out otherwise."""

from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from seemp_studio.review.figures import Figures


@dataclass(frozen=True)
class Correction:
    name: str
    issued: str
    now: str


def key_figures(assessment: Figures) -> dict[str, str]:
    figures: dict[str, str] = {}
    if eexi := assessment.eexi:
        figures |= {
            "Attained EEXI": eexi.attained.text,
            "Required EEXI": eexi.required.text,
            "Vref": eexi.index.vref.text,
        }
    if eedi := assessment.eedi:
        figures |= {"Attained EEDI": eedi.attained.text, "Required EEDI": eedi.required.text}
    for number, year in assessment.cii.years.items():
        figures[f"Attained CII {number}"] = f"{year.attained.text} {year.rating or ''}".strip()
    for planned in assessment.plan.years if assessment.applies.part3.possible else ():
        figures |= {
            f"Required CII {planned.year}": planned.bands.required.text,
            f"Targeted CII {planned.year}": planned.target.text,
        }
    return figures


def same_figure(one: str, other: str) -> bool:
    """Printing more or fewer digits changes no figure."""
    (first, _, first_rating), (second, _, second_rating) = one.partition(" "), other.partition(" ")
    try:
        values = [Decimal(text.replace(",", "")) for text in (first, second)]
        steps = [Decimal(10) ** int(value.as_tuple().exponent) for value in values]
    except (InvalidOperation, ValueError):
        return one == other
    allowed = 0 if steps[0] == steps[1] else sum(steps) / 2
    return first_rating == second_rating and abs(values[0] - values[1]) <= allowed


def corrections(issued: dict[str, str], figures: Figures) -> list[Correction]:
    """`figures` are those of the same entries, as the program gives them today."""
    now = key_figures(figures)
    return [
        Correction(name, then, now.get(name, "–"))
        for name, then in issued.items()
        if not same_figure(then, now.get(name, "–"))
    ]
