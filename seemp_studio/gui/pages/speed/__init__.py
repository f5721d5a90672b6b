"""The Speed page: the routes to Vref with their inputs, and a tab for each set of raw runs."""

from functools import partial

from PySide6.QtCore import QSignalBlocker

from seemp_studio.eexi.speed.measured import IN_SERVICE, REFERENCE
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.speed.inputs import reference_speed
from seemp_studio.gui.pages.speed.runs import runs_tab
from seemp_studio.gui.panels import Page, Tab, Tabs
from seemp_studio.gui.session import Session
from seemp_studio.model.design import Route, TrialData
from seemp_studio.model.paths import get, within
from seemp_studio.review.assessment import Assessment

_SEA_TRIALS = {
    "speed.trial_eexi": "Trial runs, EEXI draught",
    "speed.trial_design": "Trial runs, design draught",
    "speed.trial_ballast": "Trial runs, ballast",
}


def _holds_runs(path: str, assessment: Assessment) -> bool:
    return get(assessment.project, path).holds is TrialData.RUNS


def _measured_in_service(assessment: Assessment) -> bool:
    speed = assessment.project.speed
    return speed.route is Route.IN_SERVICE or speed.in_service.has_runs


class _SpeedTabs(Tabs):
    def open_tab(self, title: str) -> Part:
        """A tab with nothing in it yet stays on show only once it is built, so it is built before the refresh."""
        with QSignalBlocker(self.bar):
            opened = super().open_tab(title)
        self.refresh()
        return opened

    def tab_of(self, path: str) -> int | None:
        """A trial of raw runs has all its fields on its own tab, but for the choice that put them there."""
        for number, trial in enumerate(_SEA_TRIALS, 1):
            if within(path, trial) and path != f"{trial}.holds" and _holds_runs(trial, self._session.assessment):
                return number
        return super().tab_of(path)


def page(session: Session) -> Page:
    trials = [
        Tab(
            title,
            partial(runs_tab, session, path),
            f"{path}.raw_runs {path}.analysis {path}.anemometer_m",
            partial(_holds_runs, path),
        )
        for path, title in _SEA_TRIALS.items()
    ]
    tabs = _SpeedTabs(
        session,
        Tab("Reference speed", partial(reference_speed, session), "speed"),
        *trials,
        Tab("In-service runs", partial(runs_tab, session, IN_SERVICE), IN_SERVICE, _measured_in_service),
        Tab(
            "Reference runs",
            partial(runs_tab, session, REFERENCE),
            REFERENCE,
            lambda assessment: assessment.project.speed.in_service.reference.entered,
        ),
    )
    return Page(session, [tabs])
