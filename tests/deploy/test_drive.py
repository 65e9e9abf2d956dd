"""Deploys to a CIRCUITPY drive."""

import errno
import itertools
import shutil

import pytest

from pixelwire_tools.deploy import plan
from pixelwire_tools.deploy.drive import DriveFiles
from rig import ROOT


def files(drive):
    paths = [path for path in drive.rglob("*") if path.is_file()]
    return {path.relative_to(drive).as_posix(): path.read_bytes() for path in paths}


def test_the_users_scripts_are_kept_and_ours_is_the_one_that_runs(cli, host, circuitpy):
    for name in ("code.py", "code.txt", "main.py", "settings.toml"):
        (circuitpy / name).write_text(name)
    host.plug("its-own-serial-port", vid=0x239A)
    output = cli("deploy", "--part", "sk6812")
    assert "code_saved.py" in output and "runs code.py in its place" in output
    outside = {
        k: v for k, v in files(circuitpy).items() if not k.startswith(("lib", "boot", "pix"))
    }
    assert outside == {
        "code.py": (ROOT / "firmware/code.py").read_bytes(),
        "code_saved.py": b"code.py",
        "code_saved.txt": b"code.txt",
        "main.py": b"main.py",
        "settings.toml": b"settings.toml",
    }
    (circuitpy / "lib/pixelwire/._strip.py").write_text("from macOS")
    assert "0 copied" in cli("deploy")


def test_a_folder_that_is_no_board_is_not_written_to(cli, tmp_path):
    (tmp_path / "photos").mkdir()
    assert "not a CIRCUITPY drive" in cli("deploy", "--port", "photos", code=1)
    assert not files(tmp_path / "photos")


def test_a_drive_beside_another_board_needs_a_choice(cli, host, circuitpy):
    host.plug("one")
    host.plug("two")
    assert "several boards" in cli("deploy", code=1)


@pytest.mark.parametrize("number, message", [(errno.ENOSPC, "is full"), (errno.EROFS, "writable")])
def test_a_drive_that_takes_no_more_is_left_as_it_was(cli, circuitpy, monkeypatch, number, message):
    (circuitpy / "code.py").write_text("mine")
    before, write, count = files(circuitpy), DriveFiles.write, itertools.count()

    def limited(*args):
        if number == errno.EROFS or next(count) == 5:
            raise OSError(number, "refused")
        return write(*args)

    monkeypatch.setattr(DriveFiles, "write", limited)
    assert message in cli("deploy", code=1)
    assert files(circuitpy) == before


def test_unplugging_at_any_step_of_an_upgrade_is_repaired(cli, circuitpy, tmp_path, monkeypatch):
    cli("deploy")
    fresh = files(circuitpy)
    for name in ("code.py", "lib/pixelwire/__init__.py", "lib/pixelwire/strip.py"):
        (circuitpy / name).write_text(f"# my {name}")
    shutil.copytree(circuitpy, tmp_path / "before")
    apply, left = DriveFiles.apply, [0]

    def unplugged(self, steps):
        for step in steps:
            left[0] -= 1
            if left[0] == -1:
                raise OSError(errno.EIO, "unplugged")
            apply(self, [step])

    monkeypatch.setattr(DriveFiles, "apply", unplugged)
    for steps in itertools.count():
        shutil.rmtree(circuitpy)
        shutil.copytree(tmp_path / "before", circuitpy)
        left[0] = steps
        if "unplugged" not in cli("deploy", code=None):
            break
        cli("deploy")
        assert files(circuitpy) | {plan.RECORD: b""} == fresh | {
            plan.RECORD: b"",
            "code_saved.py": b"# my code.py",
            "pixelwire_saved/__init__.py": b"# my lib/pixelwire/__init__.py",
            "pixelwire_saved/strip.py": b"# my lib/pixelwire/strip.py",
        }
    assert steps >= 7


def test_a_button_gets_its_stack_and_the_users_settings_toml_stays_whole(cli, circuitpy, tmp_path):
    theirs, line = '[mine]\r\nname = "Küche"'.encode(), b"CIRCUITPY_PYSTACK_SIZE = 4096\n"
    (circuitpy / "settings.toml").write_bytes(theirs)
    cli("deploy")
    assert (circuitpy / "settings.toml").read_bytes() == theirs
    (tmp_path / "pixelwire.toml").write_text('[[button]]\npin = 9\npress = "toggle"')
    assert "Adding" in cli("deploy") and "Adding" not in cli("deploy")
    cli("deploy", "--driver-only")
    assert [path.read_bytes() for path in circuitpy.glob("settings*")] == [line + theirs]
    (circuitpy / "settings.toml").write_bytes(line.replace(b"4096", b"2000"))
    assert "too little stack" in cli("deploy")
