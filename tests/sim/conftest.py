import textwrap
from contextlib import suppress

import pytest

from pixelwire_tools.cli import main
from pixelwire_tools.sim import Simulator, inputs, programs
from pixelwire_tools.sim.bench import Bench, Stop
from pixelwire_tools.sim.board import Setup


@pytest.fixture
def sim(tmp_path, monkeypatch, capsys):
    """Runs `pixelwire sim` in an empty folder, and returns its exit code and all its output."""
    monkeypatch.chdir(tmp_path)
    for name in ("FORCE_COLOR", "TTY_COMPATIBLE", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)

    def run(flags="", script=None):
        if script:
            (tmp_path / "script.py").write_text(textwrap.dedent(script))
        try:
            code = main(["sim", *flags.split(), *["script.py"] * bool(script)])
        except SystemExit as exit:
            code = exit.code
        return code, "".join(capsys.readouterr())

    return run


class Frames(list):
    """The colours that the LED models showed after each frame, with `seconds` and `dimming`."""

    def __init__(self):
        self.seconds, self.dimming = [], []

    def add(self, strip, ns):
        self.append(strip.chains[0].colours)
        self.seconds.append(round(ns / 1e9, 2))
        self.dimming.append(strip.chains[0].dimming)


@pytest.fixture
def frames(tmp_path):
    """Runs a script with these `--input`s, and returns its frames, which must be faultless."""

    def run(script, *changes, runtime=None, most=50):
        path = tmp_path / "main.py"
        path.write_text(textwrap.dedent(script))
        setup = Setup(runtime, [change for text in changes for change in inputs.parse(text)])
        simulator, seen = Simulator(), Frames()
        bench = Bench(simulator, frames=most, quiet_ns=1.5e9)
        bench.watchers.append(seen.add)
        with suppress(Stop), simulator:
            programs.play_script(programs.load_script(path), None, setup)
        bench.finish()
        assert [
            strip.chains[0].violations for strip in bench.strips if strip.chains[0].violations
        ] == []
        return seen

    return run
