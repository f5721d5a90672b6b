"""The ships of a fleet, each with its figures or the reason why it has none."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, write_file
from seemp_studio.model.design import Manual
from seemp_studio.model.fields import _blank
from seemp_studio.model.operation import Operation
from seemp_studio.model.paperwork import Corrective, Passage
from seemp_studio.model.project import DocumentControl, Project
from seemp_studio.model.storage import SUFFIX, load_entries, self_contained, to_bytes
from seemp_studio.papers.citing import for_a_sister
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.live_fields import generalised
from seemp_studio.tables.files import Progress, no_progress
from seemp_studio.working import Check, cached_property
from seemp_studio.working.findings import Finding, Severity, ranked

if TYPE_CHECKING:
    from seemp_studio.fleet.lists import Listed
    from seemp_studio.fleet.outline import Outline

_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d")

_RUNS_ASSUMED = Check(
    "list-trial-runs-assumed",
    Severity.NOTE,
    "The trial is taken to have had several double runs. Its project will ask.",
)
UNREADABLE_FILE = Check("ship-file-unreadable", Severity.ERROR, "{problem}")


def _for_a_row(finding: Finding) -> Finding:
    """A list's row cannot hold all that the documents need, so it is not blamed for that."""
    if finding.blank and finding.field.startswith("speed.") and finding.field.endswith(".runs"):
        return _RUNS_ASSUMED.at(finding.field, clause=finding.clause)
    return finding


@dataclass
class Member:
    """`faults` are what is wrong with its row or file. A ship with any has no figures, since they might be wrong."""

    project: Project
    path: Path | None = None
    faults: tuple[Finding, ...] = ()
    # Its row of a fleet list, where it comes from one.
    listed: "Listed | None" = None

    @property
    def name(self) -> str:
        return self.project.ship.name or (self.path.name if self.path else self.project.title)

    @cached_property
    def assessment(self) -> Assessment:
        return Assessment(self.project)

    @property
    def usable(self) -> bool:
        return not any(fault.severity == "error" for fault in self.faults)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        if not self.usable:
            return self.faults
        if self.path:
            return ranked([*self.faults, *self.assessment.findings])
        return ranked([*self.faults, *map(_for_a_row, self.assessment.calculation_findings)])

    @cached_property
    def outline(self) -> "Outline":
        # The command line's figures need neither the deadlines nor the revisions that this imports.
        from seemp_studio.fleet.outline import Outline, outline_of

        if not self.usable:
            return Outline(name=self.name, fault=" ".join(fault.message for fault in self.faults))
        return outline_of(self.assessment, self.name, sum(finding.severity != "note" for finding in self.findings))

    def summary(self) -> dict[str, Any]:
        figures = self.assessment if self.usable else Assessment(_blank(Project))
        return {**figures.summary(self.findings), "name": self.name, "file": self.path.name if self.path else None}


def ship_files(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if path.suffix.lower() == SUFFIX)
    except OSError as problem:
        raise InputError(f"{folder} cannot be read: {problem.strerror}.") from problem


@logged("read a fleet")
def read_folder(folder: Path, progress: Progress = no_progress) -> list[Member]:
    paths, members = ship_files(folder), []
    for number, path in enumerate(paths):
        progress(number / len(paths))
        try:
            members.append(Member(load_entries(path), path))
        except InputError as problem:
            members.append(Member(Project(), path, (UNREADABLE_FILE.at(problem=str(problem)),)))
    return members


def safe_stem(name: str) -> str:
    """A file name from a ship's name, which cannot lead out of its folder on any system."""
    stem = re.sub(r"[\W_]+", "-", name.lower()).strip("-")[:50] or "ship"
    return f"ship-{stem}" if _RESERVED.fullmatch(stem) else stem


def create_projects(members: Sequence[Member], folder: Path) -> list[Path]:
    """One file a ship. A name that is taken gets a number; no file is ever overwritten."""
    make_folder(folder)
    written = []
    for member in members:
        stem, number = safe_stem(member.name), 1
        while True:
            path = folder / f"{stem}{f'-{number}' if number > 1 else ''}{SUFFIX}"
            try:
                path.touch(exist_ok=False)
            except FileExistsError:
                number += 1
            except OSError as problem:
                raise InputError(f"{path} cannot be created: {problem.strerror}.") from problem
            else:
                break
        try:
            write_file(path, to_bytes(member.project))
        except InputError:
            path.unlink()
            raise
        written.append(path)
    return written


def sister_of(project: Project) -> Project:
    """The same design and company, without what belongs to the one hull: identity, dates, trials and records."""
    blank, hull, project = Project(), project, self_contained(for_a_sister(project).but(revisions=()))
    own = dict.fromkeys(("name", "imo", "call_sign", "hull_no"), "") | dict.fromkeys(("keel_date", "delivery_date"))
    trials = {
        name: getattr(blank.speed, name)
        for name in ("trial_eexi", "trial_design", "trial_ballast", "in_service", "stated")
    }
    manual: Manual = project.manual
    parts = {}
    for name in ("part1", "part2", "part3"):
        part = getattr(project, name)
        passages = {
            field: Passage(own=generalised(value.own, hull), left_out=value.left_out)
            for field, value in part
            if isinstance(value, Passage)
        }
        parts[name] = part.but(reviews=(), **passages)
    return project.but(
        ship=project.ship.but(**own),
        speed=project.speed.but(sister_ship=True, **trials),
        eedi=project.eedi.but(verified=None, stands_in=False),
        manual=manual.but(
            reserve_uses=(),
            service_records=(),
            seals=(),
            calibrated_on=None,
            confirmed={},
            components=tuple(part.but(serial="") for part in manual.components),
        ),
        operation=Operation(fuels=project.operation.fuels, remembered=project.operation.remembered),
        part1=parts["part1"],
        part2=parts["part2"].but(
            provisions=(), meters=tuple(meter.but(calibrated_on=None, next_due=None) for meter in project.part2.meters)
        ),
        part3=parts["part3"].but(corrective=Corrective(), baseline_year=None, earlier_targets=()),
        conversion=blank.conversion,
        control=DocumentControl(invented=project.control.invented),
        approved=blank.approved,
        answers=(),
        deadlines_met=(),
    )
