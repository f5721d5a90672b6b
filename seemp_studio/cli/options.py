"""Options that several commands share."""

from argparse import Namespace
from typing import TypeVar

from seemp_studio.errors import InputError
from seemp_studio.model.fields import Section
from seemp_studio.model.values import complaint, enter
from seemp_studio.tables.lists import Hints

S = TypeVar("S", bound=Section)


def table_hints(options: Namespace) -> Hints:
    mark = {"point": ".", "comma": ",", None: None}[options.decimal_mark]
    return Hints(options.encoding, mark, getattr(options, "date_order", None), options.sheet)


def with_options(section: S, **fields: tuple[str, str | None]) -> S:
    """Fields set from options, each given as its flag and its text."""
    for name, (flag, text) in fields.items():
        if text is not None:
            section = enter(section, name, text)
            if name in section.unread:
                raise InputError(f"{flag}: {complaint(section, name)}")
    return section
