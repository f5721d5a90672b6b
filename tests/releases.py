"""Earlier releases, from the git history."""

import io
import subprocess
import tarfile
from pathlib import Path


def unpack(commit, folder):
    root = Path(__file__).parent.parent
    archive = subprocess.run(["git", "archive", commit], cwd=root, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder
