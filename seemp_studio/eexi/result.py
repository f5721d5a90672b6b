"""A ship's EEXI: its calculation, the advice and the findings."""

from seemp_studio.eexi._calculation import Calculation, judge
from seemp_studio.eexi.advice import Advice, advise
from seemp_studio.eexi.consequences import consequences
from seemp_studio.eexi.limit import Outcome
from seemp_studio.eexi.printed import too_close
from seemp_studio.model.design import Route
from seemp_studio.model.numbers import rounded
from seemp_studio.working import Check, cached_property, phrase
from seemp_studio.working.findings import Finding, Severity, ranked
from seemp_studio.working.quantity import Quantity

_SHORTFALL = "The attained EEXI is {excess:1} % above the required one.{remedy}"
_EEXI_ABOVE_REQUIRED = Check("eexi-above-required", Severity.ERROR, _SHORTFALL, "MARPOL Annex VI reg. 25.1")
# A report that advises a failing ship is no draft for that; its technical file is.
_EEXI_NOT_MET = Check("eexi-not-met", Severity.WARNING, _SHORTFALL, "MARPOL Annex VI reg. 25.1")
_INDEX_FAILS_ONLY_UNROUNDED = Check(
    "index-fails-only-unrounded",
    Severity.WARNING,
    "To two decimals the attained {index} equals the required one, but unrounded it is higher ({attained:5} against "
    "{required:5}). It is judged unrounded.",
)
_GAS_CARRIER_COUNTS_AS_LNG_CARRIER = Check(
    "gas-carrier-counts-as-lng-carrier",
    Severity.NOTE,
    "A gas carrier that carries LNG is an LNG carrier for its EEXI, and its certificate is to say so.",
    "IACS Rec. 172 7.1",
)
_EEDI_SHIP_NOT_KNOWN = Check(
    "eedi-ship-not-known",
    Severity.NOTE,
    "The building dates do not show whether this is an EEDI ship. It is taken not to be.",
    "MEPC.350(78) 2.2.3",
)
_APPROXIMATE_VREF_DESPITE_EVIDENCE = Check(
    "approximate-vref-despite-evidence",
    Severity.WARNING,
    "Vref,app is meant for ships with no usable curve or loaded trial, and this ship has one.",
    "MEPC.350(78) 2.2.3.6",
)


def rounding_warning(attained: Quantity, required: Quantity, index: str, field: str) -> list[Finding]:
    if judge(attained, required) is not False or rounded(attained.value, 2) > rounded(required.value, 2):
        return []
    return [
        _INDEX_FAILS_ONLY_UNROUNDED.at(field, index=phrase(index), attained=attained.value, required=required.value)
    ]


class Eexi(Calculation):
    """The calculation, with the advice and the findings that follow from it."""

    @cached_property
    def consequences(self) -> list[Finding]:
        return consequences(self.project.limitation, self.particulars, self.plant.movers, self.basis.eedi_ship)

    @cached_property
    def advice(self) -> Advice:
        """The limit to fit, from the best evidence that the ship has."""
        return advise(self)

    @cached_property
    def shortfall(self) -> Finding | None:
        """That the required EEXI is missed, as an error for the documents that cannot be submitted so."""
        return self._missed(_EEXI_ABOVE_REQUIRED) if self.compliant is False else None

    def _missed(self, check: Check) -> Finding:
        return check.at("limitation.kind", excess=-self.margin.value, remedy=self._remedy())

    def _remedy(self) -> str:
        best = self.best_option
        if best and best.limit.outcome is Outcome.FOUND:
            opening = (
                phrase("The") if best is self.chosen else phrase("With Vref from “{route}”, the", route=best.route)
            )
            return phrase(
                " {opening} highest overridable limit that complies is {limit} kW{estimate}.",
                opening=opening,
                limit=best.limit.total_kw,
                estimate=phrase(" (estimate)" if best.limit.estimated else ""),
            )
        is_hopeless = best and best.limit.outcome is Outcome.NO_HELP
        return phrase(" No power limit brings it down far enough." if is_hopeless else "")

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        found = [*self.attained.findings, *self.required.findings, *self.consequences]
        found += rounding_warning(self.attained, self.required, "EEXI", "speed.route")
        if self.compliant is False:
            found.append(self._missed(_EEXI_NOT_MET))
        if self.particulars.type is not self.project.ship.ship_type:
            found.append(_GAS_CARRIER_COUNTS_AS_LNG_CARRIER.at("factors.carries_lng"))
        if not self.project.eedi.stands_in:
            found += [*self._route_findings(), *too_close(self.index, self.required)]
        return ranked(found)

    def _route_findings(self) -> list[Finding]:
        found, route = [], self.project.speed.route
        if self.applies.eedi.applies is None and route not in (None, Route.STATED):
            found.append(_EEDI_SHIP_NOT_KNOWN.at("ship.contract_date"))
        better = (Route.CURVE, Route.CURVE_DESIGN, Route.TRIAL_EEXI, Route.TRIAL_DESIGN)
        if route is Route.APPROXIMATE and any(self._open_routes(better)):
            found.append(_APPROXIMATE_VREF_DESPITE_EVIDENCE.at("speed.route"))
        return found
