from ._revisions import (
    as_issued as as_issued,
    changes as changes,
    differences as differences,
    drafted_entries as drafted_entries,
    holding as holding,
    issue as issue,
    labelled as labelled,
    next_label as next_label,
    outdated_files as outdated_files,
    savable_issue as savable_issue,
    without_files as without_files,
)
from ._standing import (
    Issued as Issued,
    Standing as Standing,
    corrected_since as corrected_since,
    correction_notice as correction_notice,
    on_cover as on_cover,
    standing as standing,
)
