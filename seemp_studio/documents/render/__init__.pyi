from ._pdf import write_pdf as write_pdf
from ._word import write_docx as write_docx
