"""A formatted text of the project, with its buttons."""

from collections.abc import Callable

from seemp_studio.authoring.library import with_procedure
from seemp_studio.authoring.passages import with_passage
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.session import Place, Session, tone_of
from seemp_studio.gui.widgets import label, link, show_if
from seemp_studio.gui.writing.editor import TextEditor
from seemp_studio.gui.writing.toolbar import Toolbar
from seemp_studio.model.fields import Spec
from seemp_studio.model.paperwork import Passage
from seemp_studio.model.paths import put, spec_at, split
from seemp_studio.review.live_fields import live_value


class TextField(Part):
    """`path` gives that of a section with a standard text, or of any prose. `title` is printed above it."""

    def __init__(self, session: Session, path: Callable[[], str], title: str = "") -> None:
        super().__init__()
        self._session, self._path, self._shown = session, path, ""
        self.editor, self.messages = TextEditor(self._value), Messages()
        self.toolbar = Toolbar(self.editor, self._value)
        self.editor.edited.connect(self._edited)
        self.editor.paused.connect(session.end_typing)
        for widget in (*([label(title)] if title else []), self.toolbar, self.editor, self.messages):
            self.box.addWidget(widget)

    def _value(self, key: str) -> str:
        return live_value(self._session.assessment, key)

    def _edited(self, text: str) -> None:
        session, path = self._session, self._path()
        has_standard = path in session.assessment.texts
        before = session.project
        project = with_passage(before, path, Passage(own=text)) if has_standard else put(before, path, text)
        name = spec_at(session.project, path).label
        # Undo goes to the page of what it undoes, and a section of the user's own may have none.
        place = "" if path.startswith("writing.") else path
        session.replace(project, name, place, self)

    def refresh(self) -> None:
        session, path = self._session, self._path()
        if session.source is not self or path != self._shown:
            wording = session.assessment.texts.get(path)
            self.editor.fill(wording.text if wording else session.get(path), again=path != self._shown)
            self.editor.setAccessibleName(spec_at(session.project, path).label)
            self._shown = path
        self.messages.show_findings([found for found in session.findings_at(path) if tone_of(found) != "blank"])

    def claims(self, path: str) -> bool:
        return path == self._path()

    def current_path(self) -> str:
        return self._path()

    def reveal(self, path: str) -> bool:
        return self.claims(path) and bring_into_view(self.editor)


class _Procedure(TextField):
    """A measure that was taken from the library before it had procedures can be given its own."""

    def __init__(self, session: Session, place: Place, title: str) -> None:
        super().__init__(session, lambda: place.path, title)
        self.from_library = link("Take the procedure, indicator and record from the library", self._complete)
        self.box.addWidget(self.from_library)

    @property
    def _measure_path(self) -> str:
        return split(self._path())[0]

    def _complete(self) -> None:
        measure = self._session.get(self._measure_path)
        self._session.put(self._measure_path, with_procedure(measure), "Take the procedure from the library")

    def refresh(self) -> None:
        super().refresh()
        measure = self._session.get(self._measure_path)
        show_if(self.from_library, not measure.procedure and with_procedure(measure) != measure)


def formatted_prose(place: Place, spec: Spec) -> Part | None:
    """For a form's `special`: a measure's procedure gets the formatted editor."""
    if place.own == "procedure" and isinstance(place.editing, Session):
        return _Procedure(place.editing, place, spec.label)
    return None
