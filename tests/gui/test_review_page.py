import pytest

from seemp_studio.gui.dialogs._answering import AnswerDialog
from seemp_studio.gui.dialogs._issuing import ISSUE_ANYWAY, IssueDialog
from seemp_studio.gui.pages.submit._document_panels import Documents
from seemp_studio.gui.pages.submit._review_panels import Checklist, Deadlines
from tests.documents.reading import exported, text_of


def review(user, only="seemp1"):
    page = user.ship.open_page("Review and issue")
    user.settles()
    choice = page.findChild(Documents).choice
    for name, box in (choice.documents | choice.formats).items():
        box.setChecked(name in (only, "docx"))
    return page


def issues(user):
    user.in_dialog(IssueDialog, lambda dialog: user.clicks("Issue", dialog))
    user.clicks("Issue a revision…")


def test_a_revision_is_issued_and_exported_again_as_it_was(user, tmp_path):
    user.opens("coaster-shaft-motor")
    review(user)
    issues(user)
    (kept,) = user.project.revisions[0].files
    user.types(ship__name="Renamed")
    review(user)
    user.paths = [tmp_path]
    user.clicks("Export again…")
    (written,) = tmp_path.iterdir()
    assert written.read_bytes() == kept.content.read()
    assert "(invented)" in text_of(written.read_bytes()) and "Renamed" not in text_of(written.read_bytes())


@pytest.mark.parametrize(("answers", "issued"), [([], []), ([ISSUE_ANYWAY], [True])])
def test_issuing_a_draft_asks_first(user, answers, issued):
    user.opens("coaster-shaft-motor")
    user.types(ship__imo="")
    review(user)
    user.answers = answers
    issues(user)
    assert "SEEMP Part I: marked DRAFT, with 1 open point." in user.told[0]
    assert [revision.files[0].draft for revision in user.project.revisions] == issued


def test_an_answered_warning_is_settled_and_printed_until_its_figure_changes(user):
    def answers(dialog):
        dialog.reason.setPlainText("The yard closed for <b>nine</b> years.")
        user.clicks(dialog.save)

    def state():
        return review(user).findChild(Documents).states["eexi"]

    user.opens("coaster-shaft-motor")
    user.types(ship__keel_date="1985-01-01")
    assert "1 to check" in state().text()
    user.clicks(state())
    user.in_dialog(AnswerDialog, answers)
    user.clicks("Answer", user.ship.page.findChild(Checklist))
    assert "Ready" in state().text()
    assert "The yard closed for <b>nine</b> years." in text_of(exported(user.project, "eexi", "docx"))
    user.types(ship__keel_date="1984-01-01")
    assert "1 to check" in state().text()


def test_a_deadline_that_is_done_leaves_the_list(user):
    user.opens("coaster-shaft-motor")
    panel = review(user).findChild(Deadlines)
    before = [row[1].text for row in panel.list.rows]
    user.clicks(panel.list.widget_at(0, 3))
    assert [row[1].text for row in panel.list.rows] == before[1:]
