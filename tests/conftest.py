import os
import subprocess

import pytest
from hypothesis import HealthCheck, settings

from tests.releases import unpack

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
        return unpack(request.param, tmp_path_factory.mktemp("released"))
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("The released commit is not in this copy's history.")
