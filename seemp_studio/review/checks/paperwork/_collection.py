"""Whether Part II's methods can give the figures that they promise."""

from collections.abc import Iterator

from seemp_studio.model.fields import is_untouched
from seemp_studio.model.paperwork import ConsumerMethod, Work
from seemp_studio.model.project import Project
from seemp_studio.review.checks._wording import all_of
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity

_ONLY_ENGINES_LISTED = Check(
    "only-engines-listed",
    Severity.NOTE,
    "Part II lists the engines only. Add any boiler, emergency generator, incinerator or inert gas generator.",
    "MEPC.346(78) 7.1",
)
_SUBTRACTION_FOR_SEVERAL_GROUPS = Check(
    "subtraction-for-several-groups",
    Severity.WARNING,
    "Subtraction from the total can give the fuel of one group only, but is chosen for {groups}.",
    "MEPC.395(82)",
)
_METER_CALIBRATION_OVERDUE = Check(
    "meter-calibration-overdue", Severity.WARNING, "This meter's calibration was due on {due}.", "MEPC.346(78) 7.1.2.5"
)


def check_collection(figures: Figures) -> Iterator[Finding]:
    is_begun = not is_untouched(figures.project.part2)
    if is_begun and figures.applies.part2.possible and figures.project.job.wants(Work.SEEMP):
        yield from _small_consumers(figures.project)
        yield from _methods(figures.project)
        yield from _calibrations(figures)


def _small_consumers(project: Project) -> Iterator[Finding]:
    if project.part2.methods and not entries(project.part2.consumers, "part2.consumers"):
        yield _ONLY_ENGINES_LISTED.at("part2.consumers")


def _methods(project: Project) -> Iterator[Finding]:
    by_consumer = project.part2.by_consumer(project)
    subtracted = [group for group, method in by_consumer.items() if method is ConsumerMethod.SUBTRACTION]
    if len(subtracted) > 1:
        names = all_of(phrase("{group:lower}", group=group) for group in subtracted)
        yield _SUBTRACTION_FOR_SEVERAL_GROUPS.at(f"part2.{subtracted[-1].value}_method", groups=names)


def _calibrations(figures: Figures) -> Iterator[Finding]:
    plan = figures.project.part2
    for meter in entries(plan.meters, "part2.meters") if plan.is_metered(figures.project) else ():
        if meter.data.next_due and meter.data.next_due < figures.today:
            yield _METER_CALIBRATION_OVERDUE.at(meter.field("next_due"), due=meter.data.next_due)
