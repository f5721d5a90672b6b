from ._page import (
    EQUATION_INDENT_PT as EQUATION_INDENT_PT,
    EQUATION_PT as EQUATION_PT,
    LEADING as LEADING,
    Page as Page,
    is_kept_whole as is_kept_whole,
    plain_page as plain_page,
)
from ._parse import MarkupError as MarkupError, elements_of as elements_of, parse as parse
