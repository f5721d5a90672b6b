"""What a user adds to the documents' own text: job titles, further sections, and their order."""

from seemp_studio.model.fields import Section, prose, rows, text

USUAL_TITLES = {
    "technical": "Technical Superintendent",
    "operations": "Operations Manager",
    "reporting": "Fleet Performance Manager",
    "management": "Fleet Manager",
}


class Roles(Section):
    FOUND_IN = "The company's organization chart"
    CLAUSE = "MEPC.346(78) 4.2.1"

    technical: str = text("Who looks after the ship ashore", "A job title. If blank, Technical Superintendent.")
    operations: str = text("Who orders voyages and speeds", "A job title. If blank, Operations Manager.")
    reporting: str = text("Who checks and reports the fuel data", "A job title. If blank, Fleet Performance Manager.")
    management: str = text("Who approves the plan", "A job title. If blank, Fleet Manager.")


class OwnSection(Section):
    FOUND_IN = "Your own text"
    CLAUSE = "MEPC.346(78) 4.2.1"

    document: str = text("Document", "The key of the document that prints it.", when=lambda *_: False)
    key: str = text("Key", "By which the document's order names it.", when=lambda *_: False)
    title: str = text("Title", "The section's heading.")
    text: str = prose("Text", "What the section says.")


class Arrangement(Section):
    """A template's section is named by its heading, and one of the user's by its key."""

    document: str
    order: tuple[str, ...] = ()
    hidden: tuple[str, ...] = ()


class Writing(Section):
    FOUND_IN = "Your own text"
    CLAUSE = "MEPC.346(78) 4.2.1"

    sections: tuple[OwnSection, ...] = rows("Sections of your own", OwnSection, "Any document can have them.")
    arrangements: tuple[Arrangement, ...] = ()

    def arrangement(self, document: str) -> Arrangement:
        return next((one for one in self.arrangements if one.document == document), Arrangement(document=document))

    def arranged(self, arrangement: Arrangement) -> "Writing":
        others = tuple(one for one in self.arrangements if one.document != arrangement.document)
        return self.but(arrangements=(*others, arrangement) if arrangement.order or arrangement.hidden else others)

    def of(self, *documents: str) -> "Writing":
        """As far as it bears on these documents."""
        return Writing(
            sections=tuple(one for one in self.sections if one.document in documents),
            arrangements=tuple(map(self.arrangement, documents)),
        )
