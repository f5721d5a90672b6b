import io
import os
import subprocess
import tarfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

_ROOT = Path(__file__).parent.parent
os.environ["QT_QPA_PLATFORM"] = os.environ.get("SEEMP_TEST_PLATFORM", "offscreen")
# No test may depend on the day it is run.
os.environ["SEEMP_STUDIO_TODAY"] = "2026-12-20"
settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def own_settings_folder(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("SEEMP_STUDIO_HOME", str(tmp_path_factory.mktemp("settings")))


@pytest.fixture(scope="session", params=("cb41894", "944a93d"))
def released(request, tmp_path_factory):
    """The folder of each released commit."""
    try:
        archive = subprocess.run(["git", "archive", request.param], cwd=_ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("The released commit is not in this copy's history.")
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder
