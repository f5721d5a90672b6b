"""The list of pages: when each is shown, and the fields that it holds."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module

from seemp_studio.gui.panels import Page
from seemp_studio.gui.session import Session
from seemp_studio.model.paperwork import Work
from seemp_studio.model.paths import within
from seemp_studio.review.assessment import Assessment


@dataclass(frozen=True)
class PageKind:
    """`holds` are the paths of its fields. `document` is the one previewed beside it, if the ship has it."""

    title: str
    build: Callable[[Session], Page]
    holds: str = ""
    applies: Callable[[Assessment], object] = lambda _: True
    group: str = ""
    icon: str = "document"
    document: str = ""
    topic: str = "window.md"


def _from(place: str) -> Callable[[Session], Page]:
    """A function of a module in this package, as "module.function". It is imported when its page is first opened."""
    module, _, function = place.rpartition(".")

    def build(session: Session) -> Page:
        page: Page = getattr(import_module(f"{__package__}.{module}"), function)(session)
        return page

    return build


def _indexed(assessment: Assessment) -> bool:
    job, applies = assessment.project.job, assessment.applies
    wants_eedi = Work.EEDI in job.wanted or assessment.eedi is not None
    return (job.wants(Work.EEXI) and applies.eexi.possible) or wants_eedi


def _operates(name: str, *works: Work) -> Callable[[Assessment], object]:
    return lambda assessment: assessment.project.job.wants(*works) and getattr(assessment.applies, name).possible


def _has_fuel_data(assessment: Assessment) -> object:
    return _operates("dcs", Work.SEEMP, Work.ANNUAL)(assessment) or assessment.cii.years


def _operation(names: str) -> str:
    return " ".join(f"operation.{name}" for name in names.split())


_MACHINERY = (
    "main_engines motors auxiliary_engines tanks lng generators propeller shaft_generators shaft_motors "
    "propulsion_limit_kw"
)
_LIMITS = "main_engines.*.mcr_lim_kw main_engines.*.rpm_lim motors.*.mpp_lim_kw"
_RATING = _operation(
    "shuttle_tanker self_unloading corrections factors electric_fuel electric_sfoc reefer_calls "
    "aim indicators lower_berths lane_metres assumptions"
)
_PLAN = (
    "measures economics part3.first_year part3.baseline_year part3.baseline_cii part3.baseline_speed_kn "
    "part3.main_pct part3.auxiliary_pct part3.boiler_pct part3.earlier_targets"
)
_FILE, _SEEMP = "technical-file.md", "seemp.md"

# fmt: off
PAGES = (
    PageKind("Overview", _from("overview.page"), "",
             icon="overview"),

    PageKind("Particulars", _from("ship._particulars.page"), "ship conversion job approved",
             group="Ship", icon="ship", topic=_FILE),

    PageKind("Machinery", _from("ship._machinery.page"), _MACHINERY,
             group="Ship", icon="engine", topic=_FILE),

    PageKind("Papers", _from("ship._papers.page"), "drawings papers",
             group="Ship", icon="paper", topic="papers.md"),

    PageKind("Speed", _from("speed.page"), "speed",
             _indexed, "EEXI", "curve", "eexi", "speed.md"),

    PageKind("Auxiliary power", _from("index._auxiliary.page"), "auxiliary",
             _indexed, "EEXI", "bolt", "eexi", _FILE),

    PageKind("Correction factors", _from("index._factors.page"), "factors equipment",
             _indexed, "EEXI", "sliders", "eexi", _FILE),

    PageKind("Result and limit", _from("index._result.page"), f"limitation eedi scenarios {_LIMITS}",
             _indexed, "EEXI", "gauge", "eexi", _FILE),

    PageKind("Onboard manual", _from("texts._pages.manual"), "manual",
             lambda assessment: "omm" in assessment.documents, "EEXI", "book", "omm", "onboard-manual.md"),

    PageKind("Fuel data", _from("fuel._fuel_data.page"), "operation",
             _has_fuel_data, "CII", "drop", "annual", "logs.md"),

    PageKind("Rating", _from("fuel._rating.page"), _RATING,
             _operates("cii", Work.SEEMP, Work.ANNUAL), "CII", "rating", "annual", "cii.md"),

    PageKind("Measures and plan", _from("plan._measures.page"), _PLAN,
             _operates("part1", Work.SEEMP), "SEEMP", "target", "seemp", "cii.md"),

    PageKind("Parts I to III", _from("texts._pages.parts"), "part1 part2 part3 roles writing",
             _operates("part1", Work.SEEMP), "SEEMP", "document", "seemp", _SEEMP),

    PageKind("Review and issue", _from("submit._review_page.page"), "control",
             group="Submit", icon="review"),
)
# fmt: on

# Other names that a page answers to, each with its page and the field that it opens at.
OTHER_TITLES = {
    "Ship": ("Particulars", ""),
    "Engines": ("Machinery", ""),
    "Drawings": ("Papers", "drawings"),
    "In-service runs": ("Speed", "speed.in_service.runs"),
    "Power limit": ("Result and limit", "limitation.kind"),
    "EEXI": ("Result and limit", ""),
    "EEDI": ("Result and limit", "eedi.prepare"),
    "Scenarios": ("Result and limit", "scenarios"),
    "Power limitation manual": ("Onboard manual", ""),
    "Fuel log": ("Fuel data", "operation.log"),
    "CII corrections": ("Rating", "operation.corrections"),
    "CII": ("Rating", ""),
    "Measures": ("Measures and plan", ""),
    "SEEMP I": ("Parts I to III", "part1.developed_by"),
    "SEEMP II": ("Parts I to III", "part2"),
    "SEEMP III": ("Parts I to III", "part3.responsible"),
    "Review": ("Review and issue", ""),
    "Documents": ("Review and issue", "control.revision"),
}


@lru_cache(maxsize=4096)
def page_of(path: str) -> int | None:
    """The page whose claim on the path is the most exact. In a claim, * stands for any row."""
    path = ".".join("*" if step.isdigit() else step for step in path.split("."))
    claims = [
        (len(prefix), number)
        for number, kind in enumerate(PAGES)
        for prefix in kind.holds.split()
        if within(path, prefix)
    ]
    return max(claims)[1] if claims else None
