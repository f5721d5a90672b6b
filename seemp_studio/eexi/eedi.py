"""A new ship's attained and required EEDI (MARPOL Annex VI regs 22 and 24)."""

from seemp_studio.eexi._calculation import judge
from seemp_studio.eexi.applicability import Applicability, built_from
from seemp_studio.eexi.consequences import minimum_power
from seemp_studio.eexi.index import Formula, build_plant
from seemp_studio.eexi.machinery import UNLIMITED, Setting
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.required import required_eedi
from seemp_studio.eexi.result import rounding_warning
from seemp_studio.eexi.speed.law import Basis, SpeedLaw
from seemp_studio.eexi.speed.routes import eedi_law
from seemp_studio.model.design import AuxiliaryMethod, SfcSource
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity, ranked
from seemp_studio.working.quantity import Quantity

_EEDI_ABOVE_REQUIRED = Check(
    "eedi-above-required",
    Severity.ERROR,
    "The attained EEDI of {attained:4} is above the required {required:4}.",
    "MARPOL Annex VI reg. 24.1",
)
_DUAL_FUEL_AMENDMENTS_NOT_APPLIED = Check(
    "dual-fuel-amendments-not-applied",
    Severity.NOTE,
    "The dual-fuel terms follow MEPC.364(79). MEPC.410(84) has since amended them, and its amendments are not applied "
    "here.",
    "MEPC.410(84)",
)
_INSTALLED_UNDER_MINIMUM_POWER = Check(
    "installed-under-minimum-power",
    Severity.WARNING,
    "The installed power is under the level 1 minimum of {minimum:0} kW, so level 2 is needed.",
    "MARPOL Annex VI reg. 24.5",
)
_EEDI_WAIVER_NOT_ALLOWED = Check(
    "eedi-waiver-not-allowed",
    Severity.ERROR,
    "The EEDI cannot be waived for a ship this new.",
    "MARPOL Annex VI reg. 19.5",
)
_APPROXIMATE_SFC_IN_EEDI = Check(
    "approximate-sfc-in-eedi",
    Severity.ERROR,
    "The approximate SFC is for the EEXI alone. The EEDI needs a tested or maker's value.",
    "MEPC.212(63) 2.7",
)
_AUXILIARY_METHOD_NOT_FOR_EEDI = Check(
    "auxiliary-method-not-for-eedi",
    Severity.ERROR,
    "That way of finding P_AE is for the EEXI alone. The EEDI needs the formula or the power table.",
    "MEPC.212(63) 2.5.6",
)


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
            found.append(
                _EEDI_ABOVE_REQUIRED.at("eedi.prepare", attained=self.attained.value, required=self.required.value)
            )
        if self.plant.gas_share:
            found.append(_DUAL_FUEL_AMENDMENTS_NOT_APPLIED.at("eedi.prepare"))
        if self.minimum_power and self.meets_minimum_power is False:
            found.append(
                _INSTALLED_UNDER_MINIMUM_POWER.at(
                    "eedi.prepare", minimum=self.minimum_power.value, power=self.plant.movers.available.value
                )
            )
        if project.eedi.waived and built_from(project.ship, rule("applicability")["no_waiver"]):
            found.append(_EEDI_WAIVER_NOT_ALLOWED.at("eedi.waived"))
        for engine in (*self.plant.main, *self.plant.auxiliaries):
            if engine.entry.data.sfc_source is SfcSource.APPROXIMATE:
                found.append(_APPROXIMATE_SFC_IN_EEDI.at(engine.entry.field("sfc_source")))
        if project.auxiliary.method in (AuxiliaryMethod.MONITORED, AuxiliaryMethod.APPROXIMATE) and self.plant.p_ae:
            found.append(_AUXILIARY_METHOD_NOT_FOR_EEDI.at("auxiliary.method"))
        return ranked(found)
