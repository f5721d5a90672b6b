"""What an owner should do about the EEXI, in sentences."""

from seemp_studio.eexi.advice import Advice, assumptions
from seemp_studio.eexi.lacking import lacking
from seemp_studio.eexi.limit import Outcome
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.design import Route
from seemp_studio.model.numbers import figure

_EVIDENCE = {
    Route.CURVE: "the ship's own curve at the EEXI draught",
    Route.CURVE_DESIGN: "the ship's own curve at another draught",
    Route.TRIAL_EEXI: "the ship's sea trial",
    Route.TRIAL_DESIGN: "the ship's sea trial",
    Route.CALIBRATED: "the model curve calibrated by the sea trial",
    Route.RETROFIT: "the ship's curve with its energy-saving device",
    Route.IN_SERVICE: "the in-service measurement",
}


def _limit_words(advice: Advice) -> str:
    assert advice.index is not None
    return (
        f"{figure(advice.total_kw)} kW, {figure(advice.share_pct, 0)} % of that installed. The reference speed is then "
        f"{figure(advice.index.vref.number, 2)} kn, and the top speed laden {figure(advice.top_speed_kn, 1)} kn."
    )


def _basis(eexi: Eexi, advice: Advice) -> list[str]:
    option = advice.option
    better = (
        [f"That is by {_EVIDENCE[option.route]}, the best evidence."] if option and option is not eexi.chosen else []
    )
    approximated = option is not None and option.route is Route.APPROXIMATE and advice.index
    return [
        *better,
        advice.caveat,
        *(["A sea trial or model test report may allow more power."] if approximated else []),
    ]


def _when_it_complies(eexi: Eexi) -> list[str]:
    said = [f"The ship meets its required EEXI with a margin of {figure(eexi.margin.value, 1)} %."]
    if eexi.stands_in:
        return [*said, "Its verified EEDI stands in for the EEXI."]
    advice, movers, best = eexi.advice, eexi.plant.movers, eexi.best_option
    if best and best is not eexi.chosen and best.index.value.value > eexi.required.value:
        said.append(f"By {_EVIDENCE[best.route]}, however, it would not: the EEXI is then {best.index.value.text}.")
        return [
            *said,
            *([f"The limit that complies on that evidence is {_limit_words(advice)}"] if advice.index else []),
        ]
    if movers.setting.kind.overridable and advice.outcome is Outcome.NOT_NEEDED:
        return [*said, "It would also comply without the limit that is fitted.", *_basis(eexi, advice)]
    if movers.setting.kind.overridable and advice.total_kw and advice.total_kw > 1.01 * movers.available.value:
        said.append(f"The limit of {figure(movers.available.value, 0)} kW could be raised to {_limit_words(advice)}")
        return [*said, *_basis(eexi, advice)]
    rests_on = tuple(assumptions(eexi, eexi.chosen, eexi.index)) if eexi.chosen else ()
    return [*said, Advice(Outcome.NOT_NEEDED, rests_on=rests_on).caveat]


def _when_it_fails(eexi: Eexi) -> list[str]:
    said, advice = [f"The attained EEXI is {figure(-eexi.margin.value, 1)} % too high."], eexi.advice
    if advice.index:
        said.append(f"Limit the power to {_limit_words(advice)}")
    elif advice.outcome is Outcome.NO_HELP:
        said.append("No power limit is enough on its own; the ship needs a technical change.")
    elif advice.outcome is Outcome.NOT_NEEDED:
        said.append("The ship would comply with no limit.")
    else:
        return [*said, "The limit that would comply is not known until more data is supplied."]
    return [*said, *_basis(eexi, advice)]


def eexi_advice(eexi: Eexi) -> list[str]:
    if eexi.compliant is not None:
        return list(filter(None, _when_it_complies(eexi) if eexi.compliant else _when_it_fails(eexi)))
    if eexi.requirement.exempt and eexi.attained.known:
        return ["The ship needs an EEXI Technical File, but has no required EEXI to meet."]
    count = len(lacking(eexi.project, eexi.attained, eexi.required))
    return [
        f"Whether the ship meets its required EEXI is not known: {count} of the entries it needs are missing or wrong."
    ]
