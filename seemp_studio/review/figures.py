"""The figures that follow from one project. Each is calculated when it is first asked for."""

from dataclasses import dataclass
from datetime import date

from seemp_studio.authoring.manual_text import manual_wordings
from seemp_studio.authoring.standard_text import Wording, wordings
from seemp_studio.cii.planning import Plan
from seemp_studio.cii.rating import Cii, Observed, Year
from seemp_studio.eexi.applicability import applicability
from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.machinery import from_table, generator_efficiency, power_table
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.required import required_eexi
from seemp_studio.eexi.result import Eexi
from seemp_studio.model import clock
from seemp_studio.model.design import Route, SfcSource
from seemp_studio.model.numbers import rounded
from seemp_studio.model.paperwork import Work
from seemp_studio.model.project import Project
from seemp_studio.working import cached_property
from seemp_studio.working.findings import Finding
from seemp_studio.working.quantity import Quantity


@dataclass(frozen=True)
class EexiVerdict:
    attained: float | None
    required: float | None
    compliant: bool | None
    approved: bool = False


class Figures:
    """`year` picks the year of the annual report; by default it is the latest whole one."""

    def __init__(self, project: Project, year: int | None = None, today: date | None = None) -> None:
        self.project: Project = project
        self.applies = applicability(project)
        self.today = today or clock.today()
        self._year = year

    @cached_property
    def eexi(self) -> Eexi | None:
        """None also where the job has no EEXI Technical File."""
        wanted = self.applies.eexi.possible and self.project.job.wants(Work.EEXI)
        return Eexi(self.project, self.applies) if wanted else None

    @cached_property
    def eedi(self) -> Eedi | None:
        return Eedi(self.project, self.applies) if self.applies.eedi.possible and self.project.eedi.prepare else None

    @cached_property
    def cii(self) -> Cii:
        return Cii(self.project, self.applies.cii, self.today)

    @cached_property
    def _seen(self) -> dict[Year, Observed]:
        """What the rated part of each year shows. Several checks read it."""
        return {year: Observed().add(year.ledger) for year in self.cii.years.values()}

    @cached_property
    def plan(self) -> Plan:
        return Plan(self.cii)

    @cached_property
    def wordings(self) -> dict[str, Wording]:
        return wordings(self.cii)

    @cached_property
    def manual_wordings(self) -> dict[str, Wording]:
        return manual_wordings(self.project)

    @cached_property
    def texts(self) -> dict[str, Wording]:
        """Every section that has a standard text: the SEEMP's and the manual's."""
        return self.wordings | self.manual_wordings

    @cached_property
    def generator_efficiency(self) -> Quantity:
        return generator_efficiency(self.project)

    @property
    def table_load(self) -> Quantity:
        return power_table(self.project.auxiliary.loads).total

    @cached_property
    def table_p_ae(self) -> Quantity:
        return from_table(self.table_load, self.generator_efficiency)

    @property
    def report_year(self) -> Year | None:
        return self.cii.years.get(self._year) if self._year else self.cii.latest_whole

    @property
    def attained_eedi(self) -> float | None:
        """The verified value if there is one, else the one calculated here."""
        return self.project.eedi.verified or (self.eedi.attained.number if self.eedi else None)

    @cached_property
    def attained_eexi(self) -> float | None:
        """For a document that only quotes it: the approved value, else a calculation that approximates nothing."""
        if self.project.approved.attained is not None:
            return self.project.approved.attained
        if self.eexi is None:
            return None
        return self.eexi.attained.number if self.eexi.stands_in or not self._approximates() else None

    @cached_property
    def required_eexi(self) -> float | None:
        """It needs only the ship's type and size, so it is known whatever the job."""
        if not self.applies.eexi.possible:
            return None
        return (self.eexi.requirement if self.eexi else required_eexi(Particulars(self.project))).value.number

    @cached_property
    def eexi_verdict(self) -> EexiVerdict:
        """The calculation's, or the certificate's where nothing is calculated."""
        approved, required = self.project.approved.attained, self.required_eexi
        if self.eexi and (self.eexi.attained.known or approved is None):
            return EexiVerdict(self.eexi.attained.number, required, self.eexi.compliant)
        if approved is None or required is None:
            return EexiVerdict(approved, required, None, approved is not None)
        # The certificate prints both figures rounded.
        return EexiVerdict(approved, required, rounded(approved, 2) <= rounded(required, 2), True)

    def _approximates(self) -> bool:
        project = self.project
        engines = (*project.main_engines, *project.auxiliary_engines)
        return project.speed.route in (None, Route.APPROXIMATE) or any(
            engine.sfc_source is SfcSource.APPROXIMATE for engine in engines
        )

    @cached_property
    def calculated(self) -> tuple[Finding, ...]:
        """What the calculations themselves found."""
        return (
            *self.cii.findings,
            *(self.eexi.findings if self.eexi else ()),
            *(self.eedi.findings if self.eedi else ()),
        )
