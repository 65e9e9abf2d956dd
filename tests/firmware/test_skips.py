"""A run ends with a line for each kind of skip, whether or not anyone has foreseen it."""

import os
import shutil
import subprocess
import sys

import pytest

from rig import ROOT

TESTS = """
import pytest
from rig import images, releases

@pytest.mark.parametrize("version", ["1.25", "1.28"])
def test_image(version):
    images.image(version)

def test_upgrade(tmp_path):
    releases.export("0000000", tmp_path)

@pytest.mark.skipif(True, reason="no chromium")
def test_page():
    pass

@pytest.mark.skip(reason="no sigrok-cli")
def test_sigrok():
    pass

def test_unforeseen():
    pytest.skip("no moon: it is day")
"""


@pytest.mark.parametrize("flags", [[], ["-n", "1"]], ids=["alone", "with workers"])
def test_each_kind_gets_one_line_after_the_totals(tmp_path, flags):
    folder = tmp_path / "tests"
    folder.mkdir()
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    shutil.copy(ROOT / "tests/conftest.py", folder)
    (folder / "test_some.py").write_text(TESTS)
    (folder / "test_whole_file.py").write_text("import pytest\npytest.importorskip('moonlight')")
    paths = os.pathsep.join([str(ROOT / "tests"), *sys.path])
    output = subprocess.check_output(
        [sys.executable, "-m", "pytest", "-q", *flags],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": paths, "PIXELWIRE_FIRMWARE_DIR": str(tmp_path)},
        text=True,
    )
    lines = output.partition("7 skipped in ")[2].splitlines()[1:]
    expected = {
        "2 skipped (no stock firmware image)": "make firmware-images",
        "1 skipped (no earlier release)": "git fetch --unshallow",
        "1 skipped (no chromium)": "apt install chromium",
        "1 skipped (no sigrok-cli)": "apt install sigrok-cli",
        "1 skipped (no moon: it is day)": "no remedy",
        "1 skipped (could not import 'moonlight'": "no remedy",
        "The slow tests were left out": "make test-wide",
    }
    assert len(lines) == len(expected), output
    for start, remedy in expected.items():
        assert any(line.startswith(start) and remedy in line for line in lines), output
