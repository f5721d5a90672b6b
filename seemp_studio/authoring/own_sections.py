"""Adding and removing the user's own sections."""

from itertools import count

from seemp_studio.model.paperwork import OwnSection
from seemp_studio.model.project import Project


def with_own_section(project: Project, document: str, title: str = "", text: str = "") -> Project:
    """It comes last among the project's own sections, and last in its document until it is moved."""
    writing = project.writing
    taken = {section.key for section in writing.sections}
    key = next(key for number in count(1) if (key := f"own section {number}") not in taken)
    section = OwnSection(document=document, key=key, title=title, text=text)
    return project.but(writing=writing.but(sections=(*writing.sections, section)))


def without_own_section(project: Project, key: str) -> Project:
    writing = project.writing.but(sections=tuple(one for one in project.writing.sections if one.key != key))
    for one in writing.arrangements:
        order, hidden = (tuple(name for name in names if name != key) for names in (one.order, one.hidden))
        writing = writing.arranged(one.but(order=order, hidden=hidden))
    return project.but(writing=writing)
