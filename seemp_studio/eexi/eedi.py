"""A new ship's attained and required EEDI (MARPOL Annex VI regs 22 and 24)."""

from functools import cached_property

from seemp_studio.eexi.applicability import Applicability, built_from
from seemp_studio.eexi.consequences import minimum_power
from seemp_studio.eexi.index import Formula, build_plant
from seemp_studio.eexi.machinery import UNLIMITED, Setting
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.required import required_eedi
from seemp_studio.eexi.result import judge, rounding_warning
from seemp_studio.eexi.speed.law import Basis, SpeedLaw
from seemp_studio.eexi.speed.routes import eedi_law
from seemp_studio.model.design import AuxiliaryMethod, SfcSource
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, error, note, ranked, warning
from seemp_studio.working.quantity import Quantity


class Eedi:
    """The design's own index: an overridable limit has no part in it."""

    def __init__(self, project: Project, applies: Applicability) -> None:
        self.project = project
        self.applies = applies
        self.particulars = Particulars(project, for_eedi=True)
        self.requirement = required_eedi(project, self.particulars)
        kind = project.limitation.kind
        self.plant = build_plant(project, self.particulars, UNLIMITED if kind.overridable else Setting(kind))
        self._formula = Formula(project, self.particulars, "EEDI")
        self.law = self._law()
        self.index = self._formula.attained(self.plant, self.law)
        self.attained = self.index.value
        self.required = self.requirement.value
        self.compliant = judge(self.attained, self.required)
        self.minimum_power = minimum_power(self.particulars)

    def _law(self) -> SpeedLaw:
        entered = Entry(self.project.eedi, "eedi").optional("vref_kn", "V_doc")
        if entered:
            return SpeedLaw(lambda _: entered, "MEPC.212(63) 2.2")
        # The file being prepared is what gets the curve approved, so a model curve will do.
        basis = Basis(self.project, self.particulars, False, self.plant, self.plant)
        return eedi_law(basis)

    @cached_property
    def fw(self) -> Quantity | None:
        return self._formula.corrections.fw() if self.project.eedi.weather else None

    @cached_property
    def weather(self) -> Quantity | None:
        if self.fw is None:
            return None
        value = self.attained / self.fw
        return value.named(
            "EEDI_weather", "Attained EEDI in weather", self.particulars.index_unit, "MEPC.212(63) 2.9.2"
        )

    @property
    def meets_minimum_power(self) -> bool | None:
        return judge(self.minimum_power, self.plant.movers.available) if self.minimum_power else None

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        project = self.project
        found = [*(self.weather or self.attained).findings, *self.required.findings]
        found += rounding_warning(self.attained, self.required, "EEDI", "eedi.prepare")
        if self.compliant is False:
            message = f"The attained EEDI of {self.attained.text} is above the required {self.required.text}."
            found.append(error(message, "eedi.prepare", "MARPOL Annex VI reg. 24.1"))
        if self.plant.gas_share:
            message = (
                "The dual-fuel terms follow MEPC.364(79). MEPC.410(84) has since amended them, and its amendments "
                "are not applied here."
            )
            found.append(note(message, "eedi.prepare", "MEPC.410(84)"))
        if self.minimum_power and self.meets_minimum_power is False:
            message = (
                f"The installed power is under the level 1 minimum of {self.minimum_power.text} kW, so level "
                "2 is needed."
            )
            found.append(warning(message, "eedi.prepare", "MARPOL Annex VI reg. 24.5"))
        if project.eedi.waived and built_from(project.ship, rule("applicability")["no_waiver"]):
            found.append(
                error("The EEDI cannot be waived for a ship this new.", "eedi.waived", "MARPOL Annex VI reg. 19.5")
            )
        for engine in (*self.plant.main, *self.plant.auxiliaries):
            if engine.entry.data.sfc_source is SfcSource.APPROXIMATE:
                message = "The approximate SFC is for the EEXI alone. The EEDI needs a tested or maker's value."
                found.append(error(message, engine.entry.field("sfc_source"), "MEPC.212(63) 2.7"))
        if project.auxiliary.method in (AuxiliaryMethod.MONITORED, AuxiliaryMethod.APPROXIMATE) and self.plant.p_ae:
            message = "That way of finding P_AE is for the EEXI alone. The EEDI needs the formula or the power table."
            found.append(error(message, "auxiliary.method", "MEPC.212(63) 2.5.6"))
        return ranked(found)
