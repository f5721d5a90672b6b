"""Released constants for what now follows from the rules' tables."""

from seemp_studio.rules import first_rated_year, last_set_year

FIRST_YEAR = first_rated_year()
LAST_SET_YEAR = last_set_year()
