from ._answering import answer_warning as answer_warning, can_answer as can_answer
from ._exporting import (
    export_documents as export_documents,
    export_job as export_job,
    export_revision as export_revision,
    preview_document as preview_document,
    report_export as report_export,
)
from ._house_style import edit_house_style as edit_house_style
from ._issuing import IssueDialog as IssueDialog
from ._letterhead_chooser import LetterheadChooser as LetterheadChooser
