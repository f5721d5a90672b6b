"""A consultant's client: exporting its SEEMPs, and listing a large folder."""

import os
import random
import shutil
import sys
import time
from datetime import date
from pathlib import Path

from seemp_studio.fleet.changes import confirm_texts
from seemp_studio.fleet.folder import list_folder
from seemp_studio.model.paperwork._papers import Paper
from seemp_studio.model.storage import load, save
from seemp_studio.model.stored import StoredFile
from tests.fleet.client import fleet_in, profile
from tests.ships import daily_log, edited


def write_client(folder, ships):
    """Each ship has three years of daily reports and a paper of 300 kB."""
    chance, paths = random.Random(1), fleet_in(folder, ships, profile())
    for path in paths:
        days = [
            {
                "distance": (knots := chance.uniform(10, 13)) * 24,
                "hours": 24,
                "burnt:main:hfo": round(0.009 * knots**3, 1),
                "burnt:auxiliary:hfo": 2.2,
            }
            if day % 21 < 14
            else {"distance": 0, "hours": 0, "burnt:main:hfo": 0, "burnt:auxiliary:hfo": 2.4}
            for day in range(1096)
        ]
        paper = Paper(title="Sea trial report", key="trial", file=StoredFile.of(chance.randbytes(300_000)))
        project = edited(load(path), operation__years=(), operation__log=daily_log(date(2023, 1, 1), days))
        save(confirm_texts(project.but(papers=(paper,)), path).project, path)
    return paths


def listing(folder):
    """Seconds with nothing kept, and then again."""
    shutil.rmtree(Path(os.environ["SEEMP_STUDIO_HOME"]) / "fleets", ignore_errors=True)
    for _ in range(2):
        start = time.perf_counter()
        list_folder(folder)
        print(time.perf_counter() - start)


if __name__ == "__main__":
    listing(Path(sys.argv[1]))
