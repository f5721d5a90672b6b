"""The refusal of a route to Vref."""

from seemp_studio.working.findings import Finding, Severity


class RouteClosedError(Exception):
    """The rules forbid a route for this ship, or its data is not there."""

    def __init__(self, message: str, field: str, clause: str = "", blank: bool = False) -> None:
        super().__init__(message)
        self.finding = Finding(Severity.ERROR, message, field, clause, blank)
