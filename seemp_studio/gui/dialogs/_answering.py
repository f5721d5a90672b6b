"""Giving the reason why a warning does not hold."""

from PySide6.QtWidgets import QDialog, QPlainTextEdit, QVBoxLayout, QWidget

from seemp_studio.errors import InputError
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import ask, button, hint, label, main_button, plain_symbols, set_tone, strip
from seemp_studio.model.project import Project
from seemp_studio.review.answers import answered, withdrawn
from seemp_studio.working.findings import Finding, Severity


def can_answer(finding: Finding) -> bool:
    return finding.severity is Severity.WARNING or bool(finding.answer)


class AnswerDialog(QDialog):
    """`project` holds the answer once the dialog is accepted."""

    def __init__(self, parent: QWidget, project: Project, finding: Finding) -> None:
        super().__init__(parent)
        self.setWindowTitle("Answer a warning")
        self.setMinimumWidth(560)
        self.project, self._finding, self._problem = project, finding, label()
        self.reason = QPlainTextEdit(finding.answer, tabChangesFocus=True)
        self.reason.setAccessibleName("Reason")
        self.reason.setPlaceholderText("Why the figures are right, and which paper shows it")
        self.reason.setFixedHeight(6 * self.fontMetrics().lineSpacing())
        set_tone(self._problem, "error")
        self.save = main_button("Save the answer", self.accept)
        self.withdraw = button("Withdraw the answer", self._withdraw)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addWidget(label(plain_symbols(finding.message)))
        layout.addWidget(self.reason)
        layout.addWidget(hint("The reason is printed for the verifier. The warning comes back if its figures change."))
        layout.addWidget(self._problem)
        layout.addLayout(strip(self.save, self.withdraw, button(ask.CANCEL, self.reject)))
        self.withdraw.setVisible(bool(finding.answer))

    def accept(self) -> None:
        try:
            self.project = answered(self.project, self._finding, self.reason.toPlainText())
        except InputError as error:
            self._problem.setText(str(error))
        else:
            super().accept()

    def _withdraw(self) -> None:
        self.project = withdrawn(self.project, self._finding)
        super().accept()


def answer_warning(parent: QWidget, session: Session, finding: Finding) -> None:
    dialog = AnswerDialog(parent, session.project, finding)
    if dialog.exec() == QDialog.DialogCode.Accepted:
        session.replace(dialog.project, "Answer a warning")
    dialog.deleteLater()
