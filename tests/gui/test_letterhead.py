from seemp_studio.company import HouseStyle, load_company
from seemp_studio.gui.dialogs._house_style import StyleDialog
from tests.documents.letterheads import word_letterhead


def test_a_letterhead_is_chosen_in_the_house_style_and_kept_there(user, tmp_path):
    (tmp_path / "bad.docx").write_bytes(b"not a zip")
    user.paths = [tmp_path / "bad.docx", word_letterhead(tmp_path / "head.dotx")]
    dialog = StyleDialog(user.window, HouseStyle())
    dialog.show()
    for _ in range(2):
        user.clicks("Choose the letterhead for Word files", dialog)
    assert "bad.docx cannot be read" in user.told[0]
    assert "PDF files will have no letterhead" in dialog.letterhead.remark.text()
    dialog.accept()
    assert load_company().style.letterhead.word_name == "head.dotx"
