"""Whether Part II's methods can give the figures that they promise."""

from collections.abc import Iterator

from seemp_studio.model.dates import long_date
from seemp_studio.model.paperwork import ConsumerMethod, Work
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, note, warning


def check_collection(figures: Figures) -> Iterator[Finding]:
    if figures.applies.part2.possible and figures.project.job.wants(Work.SEEMP):
        yield from _small_consumers(figures.project)
        yield from _methods(figures.project)
        yield from _calibrations(figures)


def _small_consumers(project: Project) -> Iterator[Finding]:
    if project.part2.methods and not entries(project.part2.consumers, "part2.consumers"):
        message = (
            "Part II lists the engines only. Add any boiler, emergency generator, incinerator or inert gas generator."
        )
        yield note(message, "part2.consumers", "MEPC.346(78) 7.1")


def _methods(project: Project) -> Iterator[Finding]:
    by_consumer = project.part2.by_consumer(project)
    subtracted = [group for group, method in by_consumer.items() if method is ConsumerMethod.SUBTRACTION]
    if len(subtracted) > 1:
        names = " and ".join(group.label.lower() for group in subtracted)
        message = f"Subtraction from the total can give the fuel of one group only, but is chosen for {names}."
        yield warning(message, f"part2.{subtracted[-1].value}_method", "MEPC.395(82)")


def _calibrations(figures: Figures) -> Iterator[Finding]:
    plan = figures.project.part2
    for meter in entries(plan.meters, "part2.meters") if plan.is_metered(figures.project) else ():
        if meter.data.next_due and meter.data.next_due < figures.today:
            message = f"This meter's calibration was due on {long_date(meter.data.next_due)}."
            yield warning(message, meter.field("next_due"), "MEPC.346(78) 7.1.2.5")
