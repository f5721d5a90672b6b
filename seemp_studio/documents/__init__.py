"""Template to document tree to DOCX and PDF, and the workbooks."""
