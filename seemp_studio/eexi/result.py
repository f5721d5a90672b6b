"""A ship's EEXI: every Vref option, the verdict and the findings."""

from dataclasses import dataclass, replace
from functools import cached_property

from seemp_studio.eexi.advice import Advice, advise
from seemp_studio.eexi.applicability import Applicability
from seemp_studio.eexi.consequences import consequences
from seemp_studio.eexi.index import Formula, Index, build_plant
from seemp_studio.eexi.limit import Outcome, Solution, Solver
from seemp_studio.eexi.machinery import UNLIMITED, Setting
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.printed import too_close
from seemp_studio.eexi.required import required_eexi
from seemp_studio.eexi.speed.law import Basis, SpeedLaw, closed
from seemp_studio.eexi.speed.routes import speed_law
from seemp_studio.eexi.stand_in import changes_since_eedi, outdated_eedi
from seemp_studio.model.design import Route
from seemp_studio.model.numbers import figure, rounded
from seemp_studio.model.project import Project
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity, error, errors_in, note, ranked, warning
from seemp_studio.working.quantity import Quantity, unknown

_STAND_IN = "MARPOL Annex VI reg. 23.3"
# The ship's own speed-power relations, the best founded first.
_MEASURED = (
    Route.RETROFIT, Route.CALIBRATED, Route.CURVE, Route.IN_SERVICE, Route.TRIAL_EEXI, Route.CURVE_DESIGN,
    Route.TRIAL_DESIGN,
)  # fmt: skip


@dataclass(frozen=True)
class SpeedOption:
    route: Route
    law: SpeedLaw
    index: Index
    solver: Solver

    @cached_property
    def limit(self) -> Solution:
        return self.solver.solve(self.law)

    @cached_property
    def obstacle(self) -> Finding | None:
        """Why the option gives no speed."""
        return None if self.index.vref.known else next(iter(errors_in(self.index.vref.findings)), None)


def judge(attained: Quantity, required: Quantity) -> bool | None:
    return attained.value <= required.value if attained.known and required.known else None


def rounding_warning(attained: Quantity, required: Quantity, index: str, field: str) -> list[Finding]:
    if judge(attained, required) is not False or rounded(attained.value, 2) > rounded(required.value, 2):
        return []
    message = (
        f"To two decimals the attained {index} equals the required one, but unrounded it is higher "
        f"({figure(attained.value, 5)} against {figure(required.value, 5)}). It is judged unrounded."
    )
    return [warning(message, field)]


class Eexi:
    """Parts are calculated when first asked for, so a fleet table pays only for the chosen option."""

    def __init__(self, project: Project, applies: Applicability) -> None:
        self.project = project
        self.applies = applies
        self.particulars = Particulars(project)
        self.requirement = required_eexi(self.particulars)
        self.unlimited = build_plant(project, self.particulars, UNLIMITED)
        kind = project.limitation.kind
        self.plant = (
            build_plant(project, self.particulars, Setting(kind)) if project.limitation.fitted else self.unlimited
        )
        self.basis = Basis(project, self.particulars, applies.eedi.applies is True, self.unlimited, self.plant)
        self._formula = Formula(project, self.particulars, "EEXI")
        self.solver = Solver(self._formula, self.unlimited, self.requirement)
        self._options: dict[Route, SpeedOption] = {}

    def option(self, route: Route) -> SpeedOption:
        if route not in self._options:
            law = speed_law(self.basis, route)
            self._options[route] = SpeedOption(route, law, self._formula.attained(self.plant, law), self.solver)
        return self._options[route]

    @property
    def options(self) -> list[SpeedOption]:
        return [self.option(route) for route in Route]

    @property
    def chosen(self) -> SpeedOption | None:
        return self.option(self.project.speed.route) if self.project.speed.route else None

    @cached_property
    def index(self) -> Index:
        if self.chosen:
            return self.chosen.index
        unchosen = error("Choose one of the Vref options.", "speed.route", "MEPC.350(78) 2.2.3")
        return self._formula.attained(self.plant, closed(replace(unchosen, blank=True)))

    @property
    def limit(self) -> Solution:
        if self.stands_in:
            return Solution(Outcome.NOT_NEEDED)
        return self.chosen.limit if self.chosen else Solution(Outcome.UNKNOWN)

    @property
    def stands_in(self) -> bool:
        """Whether the verified EEDI is taken as the attained EEXI."""
        return self.project.eedi.stands_in and self.attained.known

    @cached_property
    def attained(self) -> Quantity:
        return self._verified_eedi() if self.project.eedi.stands_in else self.index.value

    def _verified_eedi(self) -> Quantity:
        verified = Entry(self.project.eedi, "eedi").number("verified", "EEDI")
        # An older LNG carrier holds its EEDI as a gas carrier (IACS Rec. 172 7.1).
        if self.applies.eedi.applies is False and self.particulars.type != "lng_carrier":
            return unknown(
                error("Only a ship to which the EEDI applies may use it as its EEXI.", "eedi.stands_in", _STAND_IN)
            )
        if outdated := outdated_eedi(self.project):
            return unknown(outdated)
        if judge(verified, self.required) is False:
            message = "The verified EEDI is above the required EEXI, so it cannot stand in. Calculate the EEXI instead."
            return unknown(error(message, "eedi.stands_in", _STAND_IN))
        message = (
            "The verified EEDI stands in for the EEXI, so no EEXI Technical File is needed. Submit the EEDI Technical "
            "File, the certificate's supplement and a letter that the ship has had no major change."
        )
        verified = verified.noting(
            note(message, "eedi.stands_in", "IACS Rec. 172 3.1"), *changes_since_eedi(self.project)
        )
        return verified.named("EEXI", "Attained EEXI", self.particulars.index_unit, _STAND_IN)

    @property
    def required(self) -> Quantity:
        return self.requirement.value

    @property
    def compliant(self) -> bool | None:
        return judge(self.attained, self.required)

    @cached_property
    def margin(self) -> Quantity:
        margin = 100 * (self.required - self.attained) / self.required
        return margin.named("Margin", "Margin below the required EEXI", "%", "MARPOL Annex VI reg. 25.1", 2)

    @property
    def verdict(self) -> str:
        if self.compliant is not None:
            return "Complies" if self.compliant else "Does not comply"
        return "No required EEXI" if self.requirement.exempt and self.attained.known else "Incomplete"

    @cached_property
    def consequences(self) -> list[Finding]:
        return consequences(self.project.limitation, self.particulars, self.plant.movers, self.basis.eedi_ship)

    @cached_property
    def advice(self) -> Advice:
        """The limit to fit, from the best evidence that the ship has."""
        return advise(self)

    @cached_property
    def measured_option(self) -> SpeedOption | None:
        """The best founded of the options that rest on the ship's own curves or trials."""
        for route in _MEASURED:
            if speed_law(self.basis, route).refusal is None and self.option(route).index.value.known:
                return self.option(route)
        return None

    def index_of(self, variant: Project, law: SpeedLaw) -> Index:
        """The index of this ship with other limits entered."""
        plant = build_plant(variant, self.particulars, Setting(variant.limitation.kind))
        return self._formula.attained(plant, replace(law, speed=law.estimate or law.speed))

    @cached_property
    def shortfall(self) -> Finding | None:
        """That the required EEXI is missed, as an error for the documents that cannot be submitted so."""
        if self.compliant is not False:
            return None
        message = f"The attained EEXI is {figure(-self.margin.value, 1)} % above the required one."
        best = self.best_option
        if best and best.limit.outcome is Outcome.FOUND:
            other = "" if best is self.chosen else f"With Vref from “{best.route.label}”, the"
            message += f" {other or 'The'} highest overridable limit that complies is {best.limit.summary}."
        elif best and best.limit.outcome is Outcome.NO_HELP:
            message += " No power limit brings it down far enough."
        return error(message, "limitation.kind", "MARPOL Annex VI reg. 25.1")

    @cached_property
    def best_option(self) -> SpeedOption | None:
        """The chosen option, unless it knows the speed at one power only, or not at all, and another does better."""
        if self.project.speed.route in (None, Route.STATED, Route.APPROXIMATE):
            return self.measured_option or self.chosen
        return self.chosen

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        found = [*self.attained.findings, *self.required.findings, *self.consequences]
        found += rounding_warning(self.attained, self.required, "EEXI", "speed.route")
        if self.shortfall:
            # A report that advises a failing ship is no draft for that; its technical file is.
            found.append(replace(self.shortfall, severity=Severity.WARNING))
        if self.particulars.type is not self.project.ship.ship_type:
            message = "A gas carrier that carries LNG is an LNG carrier for its EEXI, and its certificate is to say so."
            found.append(note(message, "factors.carries_lng", "IACS Rec. 172 7.1"))
        if not self.project.eedi.stands_in:
            found += [*self._route_findings(), *too_close(self.index, self.required)]
        return ranked(found)

    def _route_findings(self) -> list[Finding]:
        found, route = [], self.project.speed.route
        if self.applies.eedi.applies is None and route not in (None, Route.STATED):
            message = "The building dates do not show whether this is an EEDI ship. It is taken not to be."
            found.append(note(message, "ship.contract_date", "MEPC.350(78) 2.2.3"))
        better = (Route.CURVE, Route.CURVE_DESIGN, Route.TRIAL_EEXI, Route.TRIAL_DESIGN)
        if route is Route.APPROXIMATE and any(speed_law(self.basis, other).refusal is None for other in better):
            message = "Vref,app is meant for ships with no usable curve or loaded trial, and this ship has one."
            found.append(warning(message, "speed.route", "MEPC.350(78) 2.2.3.6"))
        return found
