"""Putting the chosen sections of an existing SEEMP into a project."""

from collections.abc import Mapping, Sequence

from seemp_studio.authoring.own_sections import with_own_section
from seemp_studio.authoring.passages import with_passage
from seemp_studio.authoring.takeover import Offered, content_of, gathered
from seemp_studio.authoring.text import written
from seemp_studio.model.paperwork import Measure, Passage
from seemp_studio.model.project import Project
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.live_fields import generalised

AS_A_MEASURE = "measures"


def taken_over(project: Project, sections: Sequence[Offered], chosen: Mapping[int, str]) -> Project:
    """`chosen` gives each section's place: the path of a passage, a document for a section of its own, or a measure."""
    for number, target in sorted(chosen.items()):
        apart = target in DOCUMENTS or target == AS_A_MEASURE
        pieces = content_of(sections, number, chosen) if apart else gathered(sections, chosen, target)
        title, text = sections[number].title, generalised(written(pieces), project)
        if not text:
            continue
        if target == AS_A_MEASURE:
            project = project.but(measures=(*project.measures, Measure(name=title, procedure=text)))
        elif apart:
            project = with_own_section(project, target, title, text)
        else:
            project = with_passage(project, target, Passage(own=text))
    return project
