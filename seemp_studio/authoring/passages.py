"""Changing a section's text, wherever the project keeps it."""

from collections.abc import Mapping

from seemp_studio.authoring.standard_text import Wording
from seemp_studio.model.paperwork import Passage
from seemp_studio.model.paths import put, split
from seemp_studio.model.project import Project


def with_passage(project: Project, path: str, passage: Passage) -> Project:
    holder, name = split(path)
    if holder != "manual":
        return put(project, path, passage)
    # The manual's sections are plain fields, with what is known about them kept beside.
    manual = project.manual
    confirmed = {**manual.confirmed, name: passage.confirmed}
    left_out = {*manual.left_out, name} if passage.left_out else set(manual.left_out) - {name}
    changed = manual.but(
        **{name: passage.own},
        confirmed={section: text for section, text in confirmed.items() if text},
        left_out=tuple(sorted(left_out)),
    )
    return project.but(manual=changed)


def confirmed_all(project: Project, wordings: Mapping[str, Wording]) -> Project:
    """With each of these standard texts confirmed as true of the ship."""
    for path, wording in wordings.items():
        if wording.unconfirmed:
            project = with_passage(project, path, Passage(confirmed=wording.standard))
    return project
