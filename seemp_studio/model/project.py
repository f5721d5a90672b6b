"""Everything that is known about one ship."""

from datetime import date

from pydantic import Field

from seemp_studio.model.design import (
    Auxiliary,
    Conversion,
    Eedi,
    Engine,
    Equipment,
    Factors,
    FuelTank,
    Generator,
    Limitation,
    LngPlant,
    MainEngine,
    Manual,
    Propeller,
    PropulsionMotor,
    Route,
    ShaftGenerator,
    ShaftMotor,
    Speed,
    rated_type,
)
from seemp_studio.model.fields import Option, Section, choice, day, flag, image, name_of, number, part, rows, text
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.operation import Operation
from seemp_studio.model.paperwork import (
    Answer,
    ApprovedEexi,
    Economics,
    Job,
    Measure,
    MetDeadline,
    Paper,
    PartOne,
    PartThree,
    PartTwo,
    ProfileLink,
    Roles,
    Writing,
)
from seemp_studio.model.ship import Propulsion, Ship, ShipType
from seemp_studio.model.stored import Snapshot, StoredFile


class Place(Option):
    CURVES = "curves", "With the power curves"
    PLANT = "plant", "With the propulsion and electric plant"
    ESTIMATION = "estimation", "With the estimation process"
    EQUIPMENT = "equipment", "With the energy-saving equipment"
    CONVERSION = "conversion", "With the major conversion"
    ANNEX = "annex", "In an annex"


class Drawing(Section):
    FOUND_IN = "Your own drawings and photos"
    CLAUSE = "MEPC.351(78) appendix"

    caption: str = text("Caption", "Printed under the picture.", needed=True)
    place: Place = choice("Printed", Place, "Where it goes in the technical file.", Place.ANNEX)
    picture: str = image("Picture", "A PNG or JPEG. It is stored inside the project.", needed=True)


class DocumentControl(Section):
    FOUND_IN = "Your document register"
    CLAUSE = "MEPC.346(78) 14.3"

    number: str = text("Document number", "Each document adds its own code. If blank, the house style numbers it.")
    revision: str = text("Revision", "For example 0, or A.", needed=True)
    issued_on: date | None = day("Date of issue", "Printed on the cover.", needed=True)
    prepared_by: str = text("Prepared by", "If blank, the house style's entry.")
    checked_by: str = text("Checked by", "If blank, the house style's entry.")
    client: str = text("Client", "Whom the client report addresses. If blank, the shipowner.")
    invented: bool = flag("This is an invented ship", "Every cover then says so.")


class IssuedFile(Section):
    document: str
    format: str
    content: StoredFile
    draft: bool = False


class RemovedFile(Section):
    """What stays known of an issued file that the user has removed."""

    document: str
    format: str
    draft: bool = False


class Revision(Section):
    """An issued revision: the whole project as it stood, the figures it gave and the files that went out.

    `program` is the version that issued it, and `year` that of its annual report. Format 1 kept neither, and no files.
    """

    label: str
    issued_on: date
    snapshot: Snapshot
    figures: dict[str, str] = Field(default_factory=dict)
    program: str = ""
    year: int | None = None
    files: tuple[IssuedFile, ...] = ()
    # The snapshot names its papers' files, and this keeps them in the project.
    paper_files: tuple[StoredFile, ...] = ()
    removed: tuple[RemovedFile, ...] = ()

    @property
    def went_out(self) -> tuple[IssuedFile | RemovedFile, ...]:
        """Every file that was issued, kept or not. Empty where that was never recorded."""
        return (*self.files, *self.removed)


class Scenario(Section):
    """A variant of the ship. A blank field leaves that matter as it is."""

    FOUND_IN = "The options you are comparing"
    CLAUSE = "MEPC.350(78) 2.2"
    AS_FORM = True

    name: str = text("Name", "Shown in the comparison.")
    limit_kw: float | None = number("Overridable limit", "kW", 20, 250_000, "Total over all main engines.")
    route: Route | None = choice("Vref from", Route, "Another Vref option.")
    device_pct: float | None = number("Device's power saving", "%", 0, 40, "Of a propulsion improving device.")
    speed_pct: float | None = number("Slower in service by", "%", 0, 50, "For the CII alone.")
    old_fuel: str = name_of("Fuel replaced", Fuel, "One that the ship burns.")
    new_fuel: str = name_of("New fuel", Fuel, "A standard fuel, or one under Other fuels.")
    share_pct: float | None = number("Share replaced", "%", 0, 100, "By energy.")


def _electric(project: "Project", _: Section) -> bool:
    return project.ship.propulsion is Propulsion.DIESEL_ELECTRIC


def _mechanical(project: "Project", section: Section) -> bool:
    return not _electric(project, section)


class Project(Section):
    FOUND_IN = "Machinery list"
    CLAUSE = "MEPC.351(78) 4.2.2"

    job: Job = part("The job", Job)
    ship: Ship = part("Ship", Ship)
    approved: ApprovedEexi = part("Approved EEXI", ApprovedEexi)
    main_engines: tuple[MainEngine, ...] = rows(
        "Main engines", MainEngine, "One entry for each kind of engine or turbine.", when=_mechanical
    )
    motors: tuple[PropulsionMotor, ...] = rows("Propulsion motors", PropulsionMotor, "One row a kind.", when=_electric)
    auxiliary_engines: tuple[Engine, ...] = rows(
        "Auxiliary engines", Engine, "On a diesel-electric ship, all the generating engines."
    )
    generators: tuple[Generator, ...] = rows("Main generators", Generator, "One row a kind.", needed=True)
    shaft_generators: tuple[ShaftGenerator, ...] = rows(
        "Shaft generators", ShaftGenerator, "List a combined machine by its normal use at sea.",
        when=lambda project, _: project.ship.propulsion is Propulsion.DIESEL,
    )  # fmt: skip
    shaft_motors: tuple[ShaftMotor, ...] = rows(
        "Shaft motors", ShaftMotor, "List a combined machine by its normal use at sea.", when=_mechanical
    )
    propulsion_limit_kw: float | None = number(
        "Propulsion limited by design to", "kW", 20, 250_000,
        "Only if verified technical means keep propulsion below the installed power (option 2).",
        when=lambda project, _: _mechanical(project, project) and (project.shaft_generators or project.shaft_motors),
        clause="MEPC.364(79) 2.2.5.2, 2.2.5.3",
    )  # fmt: skip
    propeller: Propeller = part("Propeller", Propeller)
    tanks: tuple[FuelTank, ...] = rows(
        "Fuel tanks",
        FuelTank,
        "They decide whether gas is the primary fuel.",
        when=lambda project, _: project.has_dual_fuel,
    )
    lng: LngPlant = part("LNG plant", LngPlant, when=lambda project, _: rated_type(project) is ShipType.LNG_CARRIER)
    equipment: tuple[Equipment, ...] = rows("Energy-saving equipment", Equipment, "Described in the technical file.")
    limitation: Limitation = part("Power limitation", Limitation)
    manual: Manual = part("Manual", Manual, when=lambda project, _: project.limitation.kind.overridable)
    speed: Speed = part("Speed", Speed)
    auxiliary: Auxiliary = part("Auxiliary power", Auxiliary)
    factors: Factors = part("Correction factors", Factors)
    eedi: Eedi = part("EEDI", Eedi)
    conversion: Conversion = part("Major conversion", Conversion)
    drawings: tuple[Drawing, ...] = rows("Drawings and photos", Drawing, "For the technical file.")
    papers: tuple[Paper, ...] = rows("Papers", Paper, "The reports and certificates that the figures are read from.")
    operation: Operation = part("Fuel data", Operation)
    measures: tuple[Measure, ...] = rows("Measures", Measure, "Parts I and III share this list.", needed=True)
    roles: Roles = part("Job titles", Roles)
    part1: PartOne = part("SEEMP Part I", PartOne)
    part2: PartTwo = part("SEEMP Part II", PartTwo)
    part3: PartThree = part("SEEMP Part III", PartThree)
    economics: Economics = part("Prices and candidates", Economics)
    scenarios: tuple[Scenario, ...] = rows("Scenarios", Scenario, "One row for each variant.")
    writing: Writing = part("Writing", Writing)
    control: DocumentControl = part("Document control", DocumentControl)
    profile: ProfileLink = Field(default_factory=lambda: ProfileLink.model_construct())
    revisions: tuple[Revision, ...] = ()
    answers: tuple[Answer, ...] = ()
    deadlines_met: tuple[MetDeadline, ...] = ()

    @property
    def has_dual_fuel(self) -> bool:
        return any(engine.dual_fuel for engine in (*self.main_engines, *self.auxiliary_engines))

    @property
    def title(self) -> str:
        return self.ship.name.strip() or "Unnamed ship"


def new_project() -> Project:
    """An empty ship with a form ready for each thing that every ship has."""
    return Project(main_engines=(MainEngine(),), auxiliary_engines=(Engine(),))
