"""The figures of many ships, on all the processor's cores."""

import gc
import os
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from typing import Any

from seemp_studio.fleet.members import Member

# Below this many ships, starting the other processes takes longer than the work.
_WORTH_SHARING = 600
_BATCH = 200
_MOST_WORKERS = 8


def _summarise(members: Sequence[Member]) -> list[dict[str, Any]]:
    # A fresh member lets its working go, which keeps a large fleet small in memory.
    return [Member(member.project, member.path, member.faults).summary() for member in members]


def _start_worker() -> None:
    gc.freeze()
    gc.set_threshold(5000)
    gc.enable()


def summaries(members: Sequence[Member]) -> list[dict[str, Any]]:
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    if len(members) < _WORTH_SHARING or workers == 1:
        return _summarise(members)
    batches = [
        [Member(member.project, member.path, member.faults) for member in members[start : start + _BATCH]]
        for start in range(0, len(members), _BATCH)
    ]
    try:
        with ProcessPoolExecutor(workers, initializer=_start_worker) as pool:
            return [summary for batch in pool.map(_summarise, batches) for summary in batch]
    except (OSError, NotImplementedError, BrokenExecutor):
        # Some managed computers allow no further processes.
        return _summarise(members)
