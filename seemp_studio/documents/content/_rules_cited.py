"""The rules' years and citations, for a template to print."""

from seemp_studio.cii.rating import rated_ship
from seemp_studio.model.numbers import listed
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import cii_instruments, instruments_of, last_set_year, rule


class RulesCited:
    def __init__(self, assessment: Assessment) -> None:
        self._project = assessment.project
        self.last_year = last_set_year()
        self.finer_data_year: int = rule("finer_data")["first_year"]
        self.finer_data_clause = rule("finer_data").clause

    def of_cii(self, *further: str) -> str:
        return listed([*cii_instruments(), *further])

    def of_boundaries(self, *years: int) -> str:
        """What sets this ship's rating boundaries in those years."""
        table, kind = rule("cii_boundaries"), rated_ship(self._project).ship_type or ""
        return listed(instruments_of((table.on(year, kind) or table).clause for year in years))
