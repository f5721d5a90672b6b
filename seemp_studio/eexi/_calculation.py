"""A ship's index by every Vref option, and the verdict. The advice is built on these."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from seemp_studio.eexi.applicability import Applicability
from seemp_studio.eexi.index import Formula, Index, build_plant
from seemp_studio.eexi.limit import Outcome, Solution, Solver
from seemp_studio.eexi.machinery import UNLIMITED, Setting
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.required import required_eexi
from seemp_studio.eexi.speed.law import Basis, SpeedLaw, closed
from seemp_studio.eexi.speed.measured import measurements
from seemp_studio.eexi.speed.routes import speed_law
from seemp_studio.eexi.stand_in import changes_since_eedi, outdated_eedi
from seemp_studio.model.design import Route
from seemp_studio.model.project import Project
from seemp_studio.working import Check, cached_property
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity, errors_in
from seemp_studio.working.quantity import Quantity, unknown

_STAND_IN = "MARPOL Annex VI reg. 23.3"
# The ship's own speed-power relations, the best founded first.
_MEASURED = (
    Route.RETROFIT, Route.CALIBRATED, Route.CURVE, Route.IN_SERVICE, Route.TRIAL_EEXI, Route.CURVE_DESIGN,
    Route.TRIAL_DESIGN,
)  # fmt: skip

_VREF_OPTION_UNCHOSEN = Check(
    "vref-option-unchosen", Severity.ERROR, "Choose one of the Vref options.", "MEPC.350(78) 2.2.3", blank=True
)
_EEDI_STAND_IN_NOT_ALLOWED = Check(
    "eedi-stand-in-not-allowed",
    Severity.ERROR,
    "Only a ship to which the EEDI applies may use it as its EEXI.",
    _STAND_IN,
)
_EEDI_TOO_HIGH_TO_STAND_IN = Check(
    "eedi-too-high-to-stand-in",
    Severity.ERROR,
    "The verified EEDI is above the required EEXI, so it cannot stand in. Calculate the EEXI instead.",
    _STAND_IN,
)
_EEDI_STANDS_IN = Check(
    "eedi-stands-in",
    Severity.NOTE,
    "The verified EEDI stands in for the EEXI, so no EEXI Technical File is needed. Submit the EEDI Technical File, "
    "the certificate's supplement and a letter that the ship has had no major change.",
    "IACS Rec. 172 3.1",
)


@dataclass(frozen=True)
class SpeedOption:
    route: Route
    law: SpeedLaw
    index: Index
    solver: Solver

    @cached_property
    def limit(self) -> Solution:
        return self.solver.solve(self.law, fitted=self.index)

    @cached_property
    def obstacle(self) -> Finding | None:
        """Why the option gives no speed."""
        return None if self.index.vref.known else next(iter(errors_in(self.index.vref.findings)), None)


def judge(attained: Quantity, required: Quantity) -> bool | None:
    return attained.value <= required.value if attained.known and required.known else None


class Calculation:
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
        self._laws: dict[Route, SpeedLaw] = {}
        self._options: dict[Route, SpeedOption] = {}

    def _law(self, route: Route) -> SpeedLaw:
        if route not in self._laws:
            self._laws[route] = speed_law(self.basis, route)
        return self._laws[route]

    def _open_routes(self, routes: Iterable[Route]) -> Iterator[Route]:
        """Of routes that rest on the ship's own curves or trials. With none of either, each would only refuse."""
        if self.project.speed.curves or measurements(self.project):
            yield from (route for route in routes if self._law(route).refusal is None)

    def option(self, route: Route) -> SpeedOption:
        if route not in self._options:
            law = self._law(route)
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
        return self._formula.attained(self.plant, closed(_VREF_OPTION_UNCHOSEN.at("speed.route")))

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
            return unknown(_EEDI_STAND_IN_NOT_ALLOWED.at("eedi.stands_in"))
        if outdated := outdated_eedi(self.project):
            return unknown(outdated)
        if judge(verified, self.required) is False:
            return unknown(_EEDI_TOO_HIGH_TO_STAND_IN.at("eedi.stands_in"))
        verified = verified.noting(_EEDI_STANDS_IN.at("eedi.stands_in"), *changes_since_eedi(self.project))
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
    def measured_option(self) -> SpeedOption | None:
        """The best founded of the options that rest on the ship's own curves or trials."""
        for route in self._open_routes(_MEASURED):
            if self.option(route).index.value.known:
                return self.option(route)
        return None

    def index_of(self, variant: Project, law: SpeedLaw) -> Index:
        """The index of this ship with other limits entered."""
        plant = build_plant(variant, self.particulars, Setting(variant.limitation.kind))
        return self._formula.attained(plant, replace(law, speed=law.estimate or law.speed))

    @cached_property
    def best_option(self) -> SpeedOption | None:
        """The chosen option, unless it knows the speed at one power only, or not at all, and another does better."""
        if self.project.speed.route in (None, Route.STATED, Route.APPROXIMATE):
            return self.measured_option or self.chosen
        return self.chosen
