"""The refusal of a route to Vref."""

from seemp_studio.working.findings import Finding, Severity


class RouteClosedError(Exception):
    """The rules forbid a route for this ship, or its data is not there. It is raised with the finding that says so."""

    def __init__(self, message: Finding | str, field: str = "", clause: str = "", blank: bool = False) -> None:
        # The released form, for scripts, takes a sentence and its field.
        self.finding = (
            message if isinstance(message, Finding) else Finding(Severity.ERROR, message, field, clause, blank)
        )
        super().__init__(self.finding.message)
