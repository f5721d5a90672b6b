"""What a company sets once for all its ships: house style, and its own measures and texts."""

import re
from pathlib import Path

from pydantic import Field, ValidationError

from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, read_file, settings_folder, write_file
from seemp_studio.fonts import described, without_font
from seemp_studio.model.fields import Option, Section, choice, image, text
from seemp_studio.model.paperwork import Measure
from seemp_studio.model.project import Project

_LIMIT_MB = 60
PROFILE_NAME = "company-profile.json"
DEFAULT_COLOUR = "1F4E79"


class Paper(Option):
    A4 = "a4", "A4"
    LETTER = "letter", "Letter"


class Letterhead(Section):
    """The files are held as base64, so that a fleet's profile carries them to every computer."""

    word: str = ""
    word_name: str = ""
    pdf: str = ""
    pdf_name: str = ""


class HouseStyle(Section):
    FOUND_IN = "Your company's own standards"

    company: str = text("Company name", "Printed on each cover and in each footer.")
    logo: str = image("Logo", "Printed on each cover.")
    colour: str = text("Colour", "For headings and rules, such as #1F4E79.")
    paper: Paper = choice("Paper size", Paper, "For every document.", Paper.A4)
    numbering: str = text("Document numbering", "A pattern such as TD-{imo}-{doc}. It may also use {year} and {hull}.")
    prepared_by: str = text("Prepared by", "Unless a project names someone else.")
    checked_by: str = text("Checked by", "Unless a project names someone else.")
    template_folder: str = text(
        "Template folder", "Your own copies of the templates. Any that it lacks come from the program."
    )
    letterhead: Letterhead = Field(default_factory=Letterhead.model_construct)


class Company(Section):
    style: HouseStyle = Field(default_factory=HouseStyle.model_construct)
    measures: tuple[Measure, ...] = ()
    # By the path of the passage that each is written for.
    texts: dict[str, str] = Field(default_factory=dict)
    # What the user answered about a log, by the layout of its columns.
    log_mappings: dict[str, dict[str, str]] = Field(default_factory=dict)
    # In a fleet's profile, what its ships take: see fleet/profile.py.
    shared: Project | None = None


def house_colour(style: HouseStyle) -> str:
    colour = style.colour.strip().removeprefix("#").upper() or DEFAULT_COLOUR
    if not re.fullmatch("[0-9A-F]{6}", colour):
        raise InputError(f"The house colour “{style.colour}” is not six hexadecimal digits, such as #{DEFAULT_COLOUR}.")
    return colour


def check_letters(style: HouseStyle) -> None:
    """Its words stand on every cover, and belong to no ship that could be marked a draft for them."""
    if letters := without_font(" ".join((style.company, style.numbering, style.prepared_by, style.checked_by))):
        raise InputError(
            f"No font on this computer can print {described(letters)} of the house style. Write it otherwise."
        )


def profile_path(beside: Path | None) -> Path | None:
    """The profile of a fleet's folder, or of the folder that a ship's file is in, if there is one."""
    path = beside and (beside if beside.is_dir() else beside.parent) / PROFILE_NAME
    return path if path and path.is_file() else None


def company_for(beside: Path | None) -> Company:
    """A fleet's profile where there is one, else what the user has set for all ships."""
    path = profile_path(beside) or settings_folder() / "company.json"
    if not path.exists():
        # Calling the class would build the validator of a whole project.
        return Company.model_construct()
    try:
        return Company.model_validate_json(read_file(path, _LIMIT_MB).removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        raise InputError(f"{path} is damaged or comes from a newer version. Move it away to start afresh.") from error


def load_company() -> Company:
    return company_for(None)


def company_bytes(company: Company) -> bytes:
    return company.model_dump_json(indent=1, exclude_defaults=True).encode()


def save_company(company: Company, beside: Path | None = None) -> None:
    """To where `company_for` reads it from."""
    path = profile_path(beside) or settings_folder() / "company.json"
    make_folder(path.parent)
    write_file(path, company_bytes(company))
