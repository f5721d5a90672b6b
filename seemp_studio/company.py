"""What a company sets once for all its ships: house style, and its own measures and texts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import Field, PrivateAttr, ValidationError

from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import (
    MEGABYTE,
    clear_leftovers,
    make_folder,
    read_file,
    settings_folder,
    turn_to_write,
    write_file,
)
from seemp_studio.fonts import described, without_font
from seemp_studio.model._file._marking import as_set, place_and_fault
from seemp_studio.model._file._merging import merged
from seemp_studio.model.fields import Option, Section, choice, image, text
from seemp_studio.model.paperwork import Measure
from seemp_studio.model.project import Project

_LIMIT_MB = 60
_MOST_NAMED = 8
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


@dataclass(frozen=True)
class _Origin:
    """What a company was when it was read, and where. It is no part of the company's value."""

    company: "Company | None" = field(default=None, compare=False)
    path: Path | None = field(default=None, compare=False)
    folder: Path | None = field(default=None, compare=False)


class Company(Section):
    """It and its changed copies remember what was read, so that saving writes the changes and nothing else."""

    style: HouseStyle = Field(default_factory=HouseStyle.model_construct)
    measures: tuple[Measure, ...] = ()
    # By the path of the passage that each is written for.
    texts: dict[str, str] = Field(default_factory=dict)
    # What the user answered about a log, by the layout of its columns.
    log_mappings: dict[str, dict[str, str]] = Field(default_factory=dict)
    # In a fleet's profile, what its ships take: see fleet/profile.py.
    shared: Project | None = None
    _origin: _Origin = PrivateAttr(default=_Origin())


class ClashError(InputError):
    """Someone else has changed the same entries. Either of the two companies can be saved in its place."""

    def __init__(self, path: Path, entries: Sequence[str], keeping_mine: Company, keeping_theirs: Company) -> None:
        named = [entry.removeprefix("Shared, ") for entry in entries[:_MOST_NAMED]]
        more = f"; and {len(entries) - _MOST_NAMED} more" if len(entries) > _MOST_NAMED else ""
        self.what = (
            f"Since you opened it, {path.name} has been changed elsewhere, in entries that you have changed too: "
            f"{'; '.join(named)}{more}."
        )
        self.keeping_mine, self.keeping_theirs = keeping_mine, keeping_theirs
        super().__init__(f"{self.what} Nothing was saved.")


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


def _folder(beside: Path | None) -> Path | None:
    return beside and (beside if beside.is_dir() else beside.parent)


def profile_path(beside: Path | None) -> Path | None:
    """The profile of a fleet's folder, or of the folder that a ship's file is in, if there is one."""
    folder = _folder(beside)
    return folder / PROFILE_NAME if folder and (folder / PROFILE_NAME).is_file() else None


def _path_for(beside: Path | None) -> Path:
    return profile_path(beside) or settings_folder() / "company.json"


def _remember(company: Company, as_read: Company, path: Path, beside: Path | None) -> Company:
    bare, folder = as_read.model_copy(), _folder(beside)
    bare._origin = _Origin()
    company._origin = _Origin(bare, path.resolve(), folder and folder.resolve())
    return company


def company_for(beside: Path | None) -> Company:
    """A fleet's profile where there is one, else what the user has set for all ships."""
    path = _path_for(beside)
    # Calling the class would build the validator of a whole project.
    company = Company.model_construct()
    try:
        if path.exists():
            company = Company.model_validate_json(read_file(path, _LIMIT_MB).removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        raise InputError(
            f"{path} is damaged or comes from a newer version. It has not been changed. Move it away to start afresh."
        ) from error
    return _remember(company, company, path, beside)


def load_company() -> Company:
    return company_for(None)


def company_bytes(company: Company) -> bytes:
    return company.model_dump_json(indent=1, exclude_defaults=True).encode()


def up_to_date(company: Company, beside: Path | None) -> Company:
    """With all that others have saved since it was read. Raises ClashError where they changed the same entries.

    One that was made anew, or read for another place, is meant to replace the file, and is given as it is. So is one
    whose file has gone.
    """
    origin, now = company._origin, company_for(beside)
    path = _path_for(beside)
    is_same_file = origin.path == now._origin.path
    is_same_place = path.exists() if is_same_file else origin.folder == now._origin.folder
    if origin.company is None or not is_same_place:
        return _remember(company.model_copy(), now, path, beside)
    (mine, clashes), (theirs, _) = (merged(origin.company, company, now, mine_wins) for mine_wins in (True, False))
    mine, theirs = (_remember(one.model_copy(), now, path, beside) for one in (mine, theirs))
    if clashes:
        raise ClashError(path, clashes, mine, theirs)
    return mine


def _readable_bytes(company: Company, path: Path) -> bytes:
    """What could not be opened again is not written."""
    try:
        content = company_bytes(Company.model_validate(as_set(company)))
    except ValidationError as error:
        raise InputError(f"{path.name} was not written, for what it would hold at {place_and_fault(error)}.") from error
    if len(content) > _LIMIT_MB * MEGABYTE:
        raise InputError(
            f"{path.name} would be larger than {_LIMIT_MB} MB. Use a smaller logo, letterhead or pictures."
        )
    return content


@logged("save the company's settings")
def save_company(company: Company, beside: Path | None = None, as_profile: bool = False) -> Company:
    """To where `company_for` reads it from, joined with what others have saved there. Gives what is there now.

    With `as_profile`, the folder is given a profile if it has none.
    """
    folder = _folder(beside)
    path = folder / PROFILE_NAME if as_profile and folder else _path_for(beside)
    make_folder(path.parent)
    with turn_to_write(path):
        saved = up_to_date(company, beside)
        if saved != saved._origin.company or not path.exists():
            clear_leftovers(path)
            write_file(path, _readable_bytes(saved, path))
    # Its edits are in the file now, and must not clash with the next ones made to it.
    _remember(company, company, path, beside)
    return _remember(saved, saved, path, beside)
