"""From each released file format to the next. A step takes the project's JSON and returns it changed."""

from contextlib import suppress
from typing import Any

from seemp_studio.model._row_keys import key_for

# Version 2 knew a deadline that was met by its words. These began them.
_DUTIES = {
    "Report the data of": "report",
    "Statement of Compliance": "statement",
    "Report the data up to": "transfer-report",
    "Hand the verified data": "hand-over",
    "Part III for": "part-three",
    "Evaluate Part I": "evaluation",
    "Submit the plan of corrective": "corrective-plan",
    "Submit a plan of corrective": "coming-corrective-plan",
}


def to_version_2(project: dict[str, Any]) -> dict[str, Any]:
    _keep_double_runs(project.get("speed"))
    _leave_out_new_sections(project)
    _move_method_to_boilers(project)
    return project


def to_version_3(project: dict[str, Any]) -> dict[str, Any]:
    answers = project.get("answers")
    for answer in answers if isinstance(answers, list) else ():
        if isinstance(answer, dict) and isinstance(answer.get("field"), str):
            answer["rows"] = _key_rows(project, answer["field"])
    met = project.get("deadlines_met")
    for done in met if isinstance(met, list) else ():
        if isinstance(done, dict) and isinstance(task := done.get("task"), str):
            done["code"] = next((code for start, code in _DUTIES.items() if task.startswith(start)), "")
    return project


def _key_rows(project: dict[str, Any], path: str) -> list[str]:
    """Version 2 knew an answer's rows by their numbers. Each gets the key by which it is found from now on."""
    keys, steps = [], path.split(".")
    holder: Any = project
    with suppress(LookupError, TypeError):
        for depth, step in enumerate(steps):
            if not step.isdecimal():
                holder = holder[step]
            elif isinstance(holder, dict):
                return [str(holder["end"][int(step)])]
            else:
                holder = holder[int(step)]
                holder["row_key"] = key_for(".".join(steps[: depth + 1]))
                keys.append(holder["row_key"])
    return keys


def _keep_double_runs(speed: object) -> None:
    """Version 1 showed “Several double runs” for a trial until another choice was made, and did not save it."""
    for name in ("trial_eexi", "trial_design", "trial_ballast"):
        trial = speed.get(name) if isinstance(speed, dict) else None
        if isinstance(trial, dict) and trial:
            trial.setdefault("runs", "several")


def _leave_out_new_sections(project: dict[str, Any]) -> None:
    """A document that was written in version 1 gains no section until the user takes it in."""
    added = {"part1": ("purpose", "trade", "policy", "responsibilities"), "part2": ("responsibilities", "density")}
    for name, sections in added.items():
        part = project.get(name)
        if isinstance(part, dict) and any(isinstance(passage, dict) and passage for passage in part.values()):
            part.update({section: {"left_out": True} for section in sections if section not in part})
    manual = project.get("manual")
    if isinstance(manual, dict) and manual.get("release"):
        unwritten = ["securing"] * (not manual.get("securing"))
        manual.setdefault("left_out", sorted(["exceedance", "malfunction", "operation", "tampering", *unwritten]))


def _move_method_to_boilers(project: dict[str, Any]) -> None:
    """Version 1 asked how a steam ship's main engines were measured, and meant its main boilers."""
    ship, plan = project.get("ship"), project.get("part2")
    if isinstance(ship, dict) and ship.get("propulsion") == "steam" and isinstance(plan, dict):
        plan.setdefault("boiler_method", plan.get("main_method"))
