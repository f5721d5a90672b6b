"""The reports, certificates and drawings that the ship's figures are read from."""

import secrets
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import Field

from seemp_studio.model.fields import Option, Section, choice, day, text
from seemp_studio.model.stored import StoredFile


class PaperKind(Option):
    """The spellings are what such a paper's name or first page says."""

    NOX_FILE = "nox_file", "NOx Technical File", "nox", "eiapp"
    SHOP_TEST = "shop_test", "Shop test report", "shop test", "shop trial", "test bed", "factory acceptance"
    MODEL_TEST = "model_test", "Model test report", "model test", "tank test", "towing tank", "powering prediction"
    NUMERICAL = "numerical", "Numerical calculation report", "cfd", "numerical calculation"
    SEA_TRIAL = "sea_trial", "Sea trial report", "sea trial", "speed trial", "trial report"
    IN_SERVICE = "in_service", "In-service measurement report", "in service performance", "in service measurement"
    EEDI_FILE = "eedi_file", "EEDI Technical File", "eedi"
    EEXI_FILE = "eexi_file", "EEXI Technical File", "eexi technical"
    STABILITY = "stability", "Stability booklet", "stability", "loading manual", "deadweight scale", "capacity plan"
    PARTICULARS = "particulars", "Ship's particulars", "ship s particulars", "ship particulars"
    TONNAGE = "tonnage", "International Tonnage Certificate", "tonnage certificate"
    CERTIFICATE = "certificate", "Certificate", "certificate"
    LOAD_ANALYSIS = "load_analysis", "Electric load analysis", "load analysis", "load balance", "electric power table"
    LIMITATION = "limitation", "Power limitation report", "power limitation", "epl", "shapoli"
    MAKER = "maker", "Maker's data", "data sheet", "datasheet", "project guide"
    OTHER = "other", "Other paper"


class Extent(Option):
    WHOLE = "whole", "Whole"
    CITED = "cited", "Cited pages"
    NONE = "none", "Not enclosed"


def new_key() -> str:
    """Random, so that a citation copied from another ship cannot point at the wrong paper."""
    return secrets.token_hex(6)


def _attached(_: Any, paper: "Paper") -> bool:
    return paper.file is not None


class Paper(Section):
    """With no `file` it can be cited, but not shown or enclosed. `turns` is each turned page's angle, clockwise."""

    FOUND_IN = "The paper's cover"
    CLAUSE = "MEPC.351(78) 4.2"

    kind: PaperKind = choice("Kind", PaperKind, "Tells the review what the paper can support.", PaperKind.OTHER)
    title: str = text("Title", "Printed as the source of each entry cited to it. If blank, the kind is.")
    number: str = text("Number", "The document or report number, printed after the title.")
    issuer: str = text("Issued by", "The yard, maker, model basin or society.")
    issued_on: date | None = day("Date", "The date of issue.")
    extent: Extent = choice(
        "In the package", Extent, "“Cited pages” encloses the first page and each page that is cited.", Extent.WHOLE,
        when=_attached,
    )  # fmt: skip
    key: str = ""
    file: StoredFile | None = None
    file_name: str = ""
    pages: Annotated[int, Field(ge=0, le=100_000)] = 0
    turns: dict[int, Literal[90, 180, 270]] = Field(default_factory=dict)

    @property
    def heading(self) -> str:
        return " ".join(self.title.split()) or ("Paper" if self.kind is PaperKind.OTHER else self.kind.label)

    @property
    def name(self) -> str:
        """As it is cited: “NOx Technical File 6S50-1142”."""
        number = " ".join(self.number.split())
        return self.heading if f" {number} " in f" {self.heading} " else f"{self.heading} {number}".strip()

    @property
    def is_enclosed(self) -> bool:
        return self.file is not None and self.extent is not Extent.NONE
