"""Earlier releases, from git's history."""

import io
import os
import shutil
import subprocess
import tarfile

import pytest

from rig import ROOT

NO_RELEASE = "no earlier release"


def export(release, folder):
    """The PYTHONPATH with which `python -m pixelwire_tools` is that release's own command."""
    wanted = "lib", "tools", "firmware", "boards", "package.json"
    command = ["git", "-C", ROOT, "archive", release, *wanted]
    done = shutil.which("git") and subprocess.run(command, capture_output=True)
    if not done or done.returncode:
        pytest.skip(f"{NO_RELEASE}: {release}")
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return f"{folder}/lib{os.pathsep}{folder}/tools"
