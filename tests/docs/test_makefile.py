"""Which Python `make` builds its `.venv` with. The Pythons here are mocks, and install nothing."""

import os
import shutil
import subprocess
import sys

import pytest

from rig import ROOT

NEXT_STEP = "Next: "
# `venv` keeps an interpreter that is already there, as the real one does.
PYTHON = """#!/bin/sh
case "$1 $2" in
"--version ") echo Python {version} ;;
"-m venv") mkdir -p $3/bin; [ -e $3/bin/python ] || ln -sf {path} $3/bin/python; {give_pip} ;;
"-m pip") printf '#!/bin/sh\\necho ran on {version}' > .venv/bin/pixelwire; chmod +x .venv/bin/* ;;
*) exec {real} -c "import sys; sys.version, sys.version_info = '{version}', {numbers}; $2" ;;
esac
"""


@pytest.fixture
def install(tmp_path):
    def install(name, version, has_pip=True):
        path = tmp_path / "pythons" / name
        path.parent.mkdir(exist_ok=True)
        numbers = tuple(map(int, version.split(".")))
        give_pip = "touch $3/bin/pip" if has_pip else "exit 1"
        path.write_text(PYTHON.format(real=sys.executable, **locals()))
        path.chmod(0o755)
        return path

    return install


@pytest.fixture
def demo(tmp_path):
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    environment = {"PATH": f"{tmp_path / 'pythons'}:{os.environ['PATH']}"}

    def run(*words):
        done = subprocess.run(
            ["make", "demo", *words], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        return done.stderr if done.returncode else done.stdout.partition(NEXT_STEP)[0]

    return run


def test_an_old_python_is_named_and_a_newer_one_then_works_and_is_kept(install, demo, tmp_path):
    install("python3", "3.9.2"), install("newer", "3.12.1")
    said = demo()
    assert "3.11 or later, and python3 is Python 3.9.2." in said and "make demo PYTHON=" in said
    assert not (tmp_path / ".venv").exists()
    assert demo("PYTHON=newer").endswith("ran on 3.12.1\n")
    assert demo() == demo("PYTHON=newer") == "ran on 3.12.1\n"


def test_another_python_replaces_the_first_and_a_wrong_one_harms_nothing(install, demo):
    install("python3", "3.11.0"), install("newer", "3.13.0")
    assert demo().endswith("ran on 3.11.0\n")
    assert "nowhere is not installed" in demo("PYTHON=nowhere")
    assert demo() == "ran on 3.11.0\n"
    assert demo("PYTHON=newer").endswith("ran on 3.13.0\n")


@pytest.mark.parametrize("fault", ["too old", "half made", "uninstalled"])
def test_a_venv_that_cannot_work_is_made_again(install, demo, tmp_path, fault):
    first = install("first", "3.9.2" if fault == "too old" else "3.11.0", fault != "half made")
    subprocess.run([first, "-m", "venv", tmp_path / ".venv"])
    if fault == "uninstalled":
        first.unlink()
    install("python3", "3.12.1")
    assert demo().endswith("ran on 3.12.1\n")


@pytest.mark.parametrize("words", [["FOLDER=my lamp"], []])
def test_the_demo_ends_with_the_next_step(install, demo, tmp_path, words):
    install("python3", "3.12.1"), demo()
    said = subprocess.check_output(["make", "-s", "demo", *words], cwd=tmp_path, text=True)
    step = "make deploy " + ("FOLDER='my lamp'" if words else "PART=")
    assert said.splitlines()[-1].startswith(NEXT_STEP) and step in said
