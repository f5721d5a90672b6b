"""The contents of SEEMP Parts I, II and III (MEPC.346(78) appendices 1, 2 and 2bis)."""

from datetime import date
from typing import Any

from seemp_studio.model.fields import (
    Option,
    Section,
    choice,
    choices,
    day,
    flag,
    integer,
    name_of,
    number,
    part,
    prose,
    rows,
    specs,
    text,
)
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Consumer
from seemp_studio.model.ship import Propulsion
from seemp_studio.rules import first_data_year, first_rated_year, rule

_SMS = "The company's Safety Management System"


class Passage(Section):
    """A narrative section: the standard text until the user writes their own."""

    FOUND_IN = _SMS
    CLAUSE = "MEPC.346(78)"

    own: str = prose("Text", "Your own words, in place of the standard text.")
    # The standard text as it read when it was confirmed, so that a change asks again.
    confirmed: str = prose("Confirmed text", "The standard text that was confirmed as true of this ship.")
    left_out: bool = flag("Left out", "Only a section that the rules do not ask for can be left out.")


class Review(Section):
    FOUND_IN = _SMS
    CLAUSE = "MEPC.346(78) 14.3"

    on: date | None = day("Date", "Of the review.", needed=True)
    parts: str = text("Updated parts", "What changed.", needed=True)
    developed_by: str = text("Developed by", "A role.", needed=True)
    implemented_by: str = text("Implemented by", "A role.", needed=True)


class Effect(Option):
    SAVING = "saving", "Saves a share of fuel"
    SPEED = "speed", "Lowers the speed"
    FUEL = "fuel", "Replaces a fuel"
    NONE = "none", "No effect counted"


def _acts(effect: Effect) -> Any:
    return lambda _, measure: measure.effect is effect


def _counts(_: Any, measure: "Measure") -> bool:
    return measure.effect is not Effect.NONE


_METERED = (Consumer.MAIN, Consumer.AUXILIARY, Consumer.BOILER)


class Measure(Section):
    FOUND_IN = "Your own estimate, or the supplier's"
    CLAUSE = "MEPC.346(78) 4.2.1, 12.3"

    name: str = text("Measure", "A short title.", needed=True)
    method: str = prose("Implementation", "How it is carried out on this ship.", needed=True)
    procedure: str = prose("Procedure", "The steps, numbered 1., 2. and so on: who does what, and when.")
    indicator: str = text("Indicator", "The figure that shows whether it works.")
    record: str = text("Record", "Where it is written down that it was done.")
    responsible: str = text("Responsible", "A role.", needed=True)
    start: date | None = day("In effect from", "Its saving counts from this day.", needed=True)
    end: date | None = day("Until", "Leave blank if it goes on.")
    effect: Effect = choice("Effect on the CII", Effect, "How the three-year plan counts it.", Effect.NONE)
    saving_pct: float | None = number("Saving", "%", 0, 90, "Of the fuel it acts on.", when=_acts(Effect.SAVING))
    consumers: tuple[Consumer, ...] = choices(
        "Acts on", _METERED, "Leave blank for the whole ship's fuel.", when=_acts(Effect.SAVING)
    )
    speed_kn: float | None = number("New speed", "kn", 3, 50, "The mean speed under way.", when=_acts(Effect.SPEED))
    speed_pct: float | None = number(
        "Speed reduction", "%", 0, 50, "Of the baseline speed, if no speed in knots is given.",
        when=lambda _, measure: measure.effect is Effect.SPEED and not measure.has("speed_kn"),
    )  # fmt: skip
    old_fuel: str = name_of("Fuel replaced", Fuel, "One burnt in the baseline year.", when=_acts(Effect.FUEL))
    new_fuel: str = name_of("New fuel", Fuel, "A standard fuel, or one under Other fuels.", when=_acts(Effect.FUEL))
    share_pct: float | None = number("Share replaced", "%", 0, 100, "By energy.", when=_acts(Effect.FUEL))
    milestone: str = prose("Milestones", "The steps that put it in place.")
    due: date | None = day("Milestones due", "If blank, the day it takes effect.")
    impediment: str = prose("Impediments", "What could keep it from working.")
    contingency: str = prose("Contingencies", "What is done then.")
    corrective: bool = flag(
        "Part of the plan of corrective actions", "An added or revised measure.", clause="MEPC.346(78) 15.4.5"
    )
    investment: float | None = number("Investment", "", 0, 1e12, "Paid once. Enter 0 if there is none.", when=_counts)
    yearly_cost: float | None = number("Running cost a year", "", 0, 1e12, "Apart from fuel.", when=_counts)
    life_years: float | None = number(
        "Service life", "years", 0.1, 40, "The investment is spread over it. If blank, three years.", when=_counts
    )
    library_key: str = text("Library entry", "The entry it was made from.", when=lambda *_: False)


class Employment(Option):
    TIME_CHARTER = "time_charter", "On time charter"
    VOYAGE = "voyage", "Voyage by voyage, or in a pool", "Spot", "Tramp"
    SCHEDULE = "schedule", "To a published schedule", "Liner"


class PartOne(Section):
    FOUND_IN = _SMS
    CLAUSE = "MEPC.346(78) appendix 1"

    developed_on: date | None = day("Date of development", "When this plan was drawn up.", needed=True)
    developed_by: str = text("Developed by", "A role.", needed=True)
    implemented_by: str = text("Implemented by", "A role.", needed=True)
    period_from: date | None = day("Implementation from", "Start of the period.", needed=True)
    period_until: date | None = day("Implementation until", "End of the period.", needed=True)
    next_evaluation: date | None = day("Next evaluation", "Its planned date.", needed=True)
    reviews: tuple[Review, ...] = rows("Review and update log", Review, "One row for each issue.", needed=True)
    trading_area: str = text("Trading area", "For example worldwide, or North Sea and Baltic.")
    cargoes: str = text("Usual cargoes", "For example iron ore and coal.")
    employment: Employment | None = choice("Employment", Employment, "It decides who sets the speed.")
    purpose: Passage = part("Purpose and scope", Passage, clause="MEPC.346(78) 3")
    trade: Passage = part("The ship and its trade", Passage, clause="MEPC.346(78) 4.1.2, 4.1.3")
    policy: Passage = part("Company policy", Passage, clause="MEPC.346(78) 4.1.5")
    responsibilities: Passage = part("Responsibilities", Passage, clause="MEPC.346(78) 4.2.1")
    company: Passage = part("Company measures", Passage, clause="MEPC.346(78) 4.1.5")
    training: Passage = part("Training", Passage, clause="MEPC.346(78) 4.1.6")
    monitoring: Passage = part("Monitoring", Passage, clause="MEPC.346(78) 4.3")
    goal: Passage = part("Goal", Passage, clause="MEPC.346(78) 4.1.7")
    evaluation: Passage = part("Evaluation", Passage, clause="MEPC.346(78) 4.4")


class ConsumerKind(Option):
    BOILER = "boiler", "Boiler"
    INERT_GAS = "inert_gas", "Inert gas generator"
    EMERGENCY = "emergency", "Emergency generator"
    INCINERATOR = "incinerator", "Incinerator"
    GAS_TURBINE = "gas_turbine", "Gas turbine"
    OTHER = "other", "Other"


class OtherConsumer(Section):
    FOUND_IN = "Machinery list"
    CLAUSE = "MEPC.346(78) appendix 2, section 4"

    kind: ConsumerKind | None = choice("Consumer", ConsumerKind, "What burns the fuel.", needed=True)
    model: str = text("Type or model", "The maker's designation.", needed=True)
    rating: str = text("Power or capacity", "With its unit.", needed=True)
    fuels: tuple[Fuel, ...] = choices("Fuels", Fuel, "What it burns.", needed=True)


class Method(Option):
    BDN = "bdn", "Bunker delivery notes"
    FLOW_METER = "flow_meter", "Flow meters"
    TANK = "tank", "Bunker tank monitoring"
    LNG_CARGO = "lng_cargo", "LNG cargo tank monitoring"
    CARGO = "cargo", "Monitoring of other cargo used as fuel"


class ConsumerMethod(Option):
    FLOW_METER = "flow_meter", "Flow meter"
    TANK = "tank", "Tank monitoring"
    SUBTRACTION = "subtraction", "Subtraction from the total"
    ESTIMATE = "estimate", "Estimate approved by the flag"


class MeterKind(Option):
    MASS = "mass", "Mass", "Coriolis"
    VOLUME = "volume", "Volumetric", "Volume"


class Meter(Section):
    FOUND_IN = "Fuel oil piping diagram and calibration records"
    CLAUSE = "MEPC.346(78) 7.1.2"

    name: str = text("Flow meter", "Maker, type and tag.", needed=True)
    serves: str = text("Consumers served", "And where it sits.", needed=True)
    calibration: str = text("Calibration", "Interval and by whom.", needed=True)
    kind: MeterKind | None = choice("Measures", MeterKind, "A volume has to be converted to mass.")
    accuracy_pct: float | None = number("Accuracy", "%", 0.01, 10, "As the maker states it.")
    calibrated_on: date | None = day("Last calibrated", "From the certificate.")
    next_due: date | None = day("Next due", "When it is to be calibrated again.")


class Gauging(Option):
    TAPE = "tape", "Sounding tape", "Dip tape", "Sounding", "Manual"
    REMOTE = "remote", "Remote level gauge", "Automatic"
    LOCAL = "local", "Local level gauge", "Sight glass"
    CUSTODY = "custody", "Custody transfer system", "CTMS"


class Tank(Section):
    FOUND_IN = "Capacity plan and tank tables"
    CLAUSE = "MEPC.346(78) 7.1.1.4, 7.1.3"

    name: str = text("Tank", "As the capacity plan names it.", needed=True)
    fuels: tuple[Fuel, ...] = choices("Fuels", Fuel, "What it holds.", needed=True)
    volume_m3: float | None = number("Capacity", "m³", 0.1, 300_000, "When 100 % full.", needed=True)
    gauging: Gauging | None = choice("Read by", Gauging, "How its level is found.", needed=True)


class Provision(Section):
    FOUND_IN = _SMS
    CLAUSE = "MEPC.346(78) appendix 2, section 3"

    on: date | None = day("Date of revision", "When the plan was revised.", needed=True)
    provision: str = text("Revised provision", "What was changed.", needed=True)


def _has_main_engines(project: Any, _: Section) -> bool:
    """A turbine or a motor burns no fuel itself."""
    return project.ship.propulsion not in (Propulsion.STEAM, Propulsion.DIESEL_ELECTRIC)


def _has_generating_engines(project: Any, _: Section) -> bool:
    listed = any(not engine.is_blank() for engine in project.auxiliary_engines)
    return listed or project.ship.propulsion is not Propulsion.STEAM


def _has_boilers(project: Any, plan: "PartTwo") -> bool:
    listed = any(row.kind is ConsumerKind.BOILER for row in plan.consumers)
    return listed or project.ship.propulsion is Propulsion.STEAM


def _has_others(_: Any, plan: "PartTwo") -> bool:
    return any(row.kind not in (None, ConsumerKind.BOILER) for row in plan.consumers)


def _by(label: str, **details: Any) -> Any:
    help = "How this consumer's own share is found."
    return choice(label, ConsumerMethod, help, needed=True, clause="MEPC.385(81); MEPC.395(82)", **details)


class PartTwo(Section):
    FOUND_IN = _SMS
    CLAUSE = "MEPC.346(78) appendix 2"

    methods: tuple[Method, ...] = choices(
        "Methods for the ship's total", Method, "How annual fuel is measured.", needed=True, clause="MEPC.346(78) 7.1"
    )
    main_method: ConsumerMethod | None = _by("Main engines", when=_has_main_engines)
    auxiliary_method: ConsumerMethod | None = _by("Auxiliary engines", when=_has_generating_engines)
    boiler_method: ConsumerMethod | None = _by("Fired boilers", when=_has_boilers)
    other_method: ConsumerMethod | None = _by("Other consumers", when=_has_others)
    consumers: tuple[OtherConsumer, ...] = rows(
        "Consumers other than the engines", OtherConsumer, "Boilers and the like."
    )
    meters: tuple[Meter, ...] = rows(
        "Flow meters", Meter, "Every meter used.", needed=True, when=lambda project, plan: plan.is_metered(project)
    )
    tanks: tuple[Tank, ...] = rows("Fuel tanks", Tank, "Storage, settling and service tanks.")
    reviews: tuple[Review, ...] = rows("Review and update log", Review, "One row for each issue.", needed=True)
    provisions: tuple[Provision, ...] = rows("Record of revision", Provision, "Changes to this plan.")
    responsibilities: Passage = part("Responsibilities", Passage, clause="MEPC.346(78) 6")
    fuel: Passage = part("Measuring fuel", Passage, clause="MEPC.346(78) 7.1")
    density: Passage = part("Density and temperature", Passage, clause="MEPC.346(78) 7.2")
    distance: Passage = part("Measuring distance", Passage, clause="MEPC.346(78) 7.4")
    hours: Passage = part("Measuring hours under way", Passage, clause="MEPC.346(78) 7.5")
    finer_data: Passage = part(
        f"Further data due from {rule('finer_data')['first_year']}", Passage, clause=rule("finer_data").clause
    )
    reporting: Passage = part("Reporting", Passage, clause="MEPC.346(78) 7.7")
    quality: Passage = part("Data quality", Passage, clause="MEPC.346(78) 7.6")

    @property
    def uses_flow_meters(self) -> bool:
        by_consumer = (self.main_method, self.auxiliary_method, self.boiler_method, self.other_method)
        return Method.FLOW_METER in self.methods or ConsumerMethod.FLOW_METER in by_consumer

    def by_consumer(self, project: Section) -> dict[Consumer, ConsumerMethod | None]:
        """For the groups of consumers that this ship has."""
        fields = {consumer: f"{consumer.value}_method" for consumer in (*_METERED, Consumer.OTHER)}
        declared = specs(PartTwo)
        return {group: getattr(self, name) for group, name in fields.items() if declared[name].applies(project, self)}

    def is_metered(self, project: Section) -> bool:
        return Method.FLOW_METER in self.methods or ConsumerMethod.FLOW_METER in self.by_consumer(project).values()


class Analysis(Section):
    FOUND_IN = "The company's review of the year"
    CLAUSE = "MEPC.346(78) 15.4.5"

    subject: str = text("Subject", "The cause, or the measure.", needed=True)
    effect: str = text("Analysis of effect", "What it did to the CII.", needed=True)
    actions: str = text("Actions", "What will be done.", needed=True)


class Corrective(Section):
    FOUND_IN = "The company's review of the year"
    CLAUSE = "MEPC.346(78) 15.4.5"

    early: bool = flag("Draft the plan now", "Before the rating that calls for it is final.")
    target_year: int | None = integer(
        "Year that the actions aim at",
        first_rated_year() + 1,
        2100,
        "If blank, the second year after the one that was rated.",
    )
    responsible: str = text("Responsible for the corrective actions", "A role.", needed=True)
    able: bool = flag(
        "The company confirms that it can carry them out", "Asked on submission.", clause="MEPC.346(78) 15.4.7"
    )
    causes: tuple[Analysis, ...] = rows("Causes of the rating", Analysis, "Why the rating was inferior.", needed=True)
    measures: tuple[Analysis, ...] = rows("How the measures performed", Analysis, "Those already planned.", needed=True)


class EarlierTarget(Section):
    FOUND_IN = "The previous Part III"
    CLAUSE = "MEPC.346(78) 13"

    year: int | None = integer("Year", first_rated_year(), 2100, "A year before this plan.", needed=True)
    target: float | None = number("Targeted CII", "", 0.01, 5000, "As the plan for that year gave it.", needed=True)


_SHARE_HELP = "Of the baseline year's CO₂. If blank, it is taken from a log that names consumers."


class PartThree(Section):
    FOUND_IN = _SMS
    CLAUSE = "MEPC.346(78) appendix 2bis"

    first_year: int | None = integer(
        "First year of the plan", first_rated_year(), 2098, "The plan covers three.", needed=True
    )
    responsible: str = text("Responsible for the plan", "The roles that run, monitor and record it.", needed=True)
    baseline_year: int | None = integer(
        "Baseline year", first_data_year(), 2100, "If blank, the last year before the plan with data."
    )
    baseline_cii: float | None = number(
        "Estimated baseline CII", "", 0.1, 500, "Only for a ship with no fuel data yet."
    )
    baseline_speed_kn: float | None = number(
        "Baseline speed", "kn", 3, 50, "If blank, the baseline year's distance over its hours under way."
    )
    main_pct: float | None = number("Main engines' share", "%", 0, 100, _SHARE_HELP)
    auxiliary_pct: float | None = number("Auxiliary engines' share", "%", 0, 100, _SHARE_HELP)
    boiler_pct: float | None = number("Boilers' share", "%", 0, 100, _SHARE_HELP)
    earlier_targets: tuple[EarlierTarget, ...] = rows(
        "Targets of earlier years", EarlierTarget, "Rolling the plan forward keeps them, to compare with the result."
    )
    reviews: tuple[Review, ...] = rows("Review and update log", Review, "One row for each issue.", needed=True)
    methodology: Passage = part("Calculation methodology", Passage, clause="MEPC.346(78) 10")
    plan: Passage = part("Three-year implementation plan", Passage, clause="MEPC.346(78) 12")
    evaluation: Passage = part("Self-evaluation and improvement", Passage, clause="MEPC.346(78) 13")
    corrective: Corrective = part("Plan of corrective actions", Corrective)
