"""The figures of many ships, on all the processor's cores."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import suppress
from itertools import islice, tee
from typing import Any

from seemp_studio.fleet.members import Member
from seemp_studio.parallel import cores
from seemp_studio.review.checks import CHECKS

# Below this many ships, starting the other processes takes longer than the work.
_WORTH_SHARING = 600
_BATCH = 100
_MOST_WORKERS = 8
# More than the ships of a batch hold together, or the collector would walk their working, in which is no garbage.
_YOUNG_OBJECTS = 200_000


def _fresh(member: Member) -> Member:
    """Without its working, which cannot be sent to another process and would fill the memory."""
    return Member(member.project, member.path, member.faults)


def _batches(members: Iterable[Member], size: int) -> Iterator[list[Member]]:
    remaining = iter(members)
    return iter(lambda: list(islice(remaining, size)), [])


def _work_in_step(members: Sequence[Member]) -> None:
    """Works out what a summary reads, each step for all the ships before the next.

    One ship runs through more code than the processor's caches hold, and this order saves a quarter of the time.
    """
    ships = [member.assessment for member in members]
    indices = [ship.eexi for ship in ships if ship.eexi]
    _read_each(indices, "attained", "limit", "findings")
    years = [year for ship in ships for year in ship.cii.years.values()]
    _read_each(years, "attained", "required", "findings")
    for check in CHECKS:
        for ship in ships:
            ship._found_by(check)
    _read_each(ships, "calculation_findings", "states")


def _read_each(holders: Sequence[object], *names: str) -> None:
    for name in names:
        for holder in holders:
            getattr(holder, name)


def _summarise(members: Iterable[Member]) -> list[dict[str, Any]]:
    found = []
    for batch in _batches(map(_fresh, members), _BATCH):
        # A ship from a file may have long tables, so it is worked out alone and then let go.
        _work_in_step([member for member in batch if member.usable and member.path is None])
        found += [(_fresh(member) if member.path else member).summary() for member in batch]
    return found


def _start_worker() -> None:
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)


def summaries(members: Iterable[Member]) -> list[dict[str, Any]]:
    """The other processes start on the first ships while the rest are still being read."""
    workers = min(cores(), _MOST_WORKERS)
    counted, shared, alone = tee(map(_fresh, members), 3)
    if len(list(islice(counted, _WORTH_SHARING))) == _WORTH_SHARING and workers > 1:
        # Some managed computers allow no further processes.
        with (
            suppress(OSError, NotImplementedError, BrokenExecutor),
            ProcessPoolExecutor(workers, initializer=_start_worker) as pool,
        ):
            return [summary for batch in pool.map(_summarise, _batches(shared, _BATCH)) for summary in batch]
    return _summarise(alone)
