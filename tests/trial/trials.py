"""The worked trial, and variants of it."""

from seemp_studio.eexi.speed.measured import sea_trial
from seemp_studio.model.design._trial import Draught
from seemp_studio.model.paths import get, put
from seemp_studio.review.assessment import Assessment
from tests.ships import example

TRIAL = "speed.trial_eexi"


def changed(project, path, **changes):
    """With fields of the section at a path replaced, through validation."""
    section = get(project, path)
    return put(project, path, type(section).model_validate(section.model_dump() | changes))


def worked(trial=None, runs=None, **analysis):
    """`runs` maps a run's number, or "all", to its changes."""
    project = changed(example("trial-analysis"), f"{TRIAL}.analysis", **analysis)
    for number in range(1, 9):
        own = (runs or {}).get("all", {}) | (runs or {}).get(number, {})
        project = changed(project, f"{TRIAL}.raw_runs.{number - 1}", **own)
    return changed(project, TRIAL, **(trial or {}))


def analysed(project):
    return sea_trial(project, Draught.EEXI).analysed


def vref(project):
    return Assessment(project).eexi.index.vref


def doubts(project, severity="warning"):
    return {
        found.field: found.message for found in Assessment(project).calculation_findings if found.severity == severity
    }
