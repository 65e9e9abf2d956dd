"""Patterns that read the microphone: the two examples, as a board and as deploy compile them."""

import contextlib
import runpy

import numpy as np
import pytest

from pattern.engines import ArrayPattern, FixedPattern
from pixelwire import Strip, sound
from pixelwire.pattern import rgb
from pixelwire.sound.microphone import Microphone
from pixelwire_tools.cli import main
from pixelwire_tools.patterns import boards
from pixelwire_tools.patterns.ahead import Leds
from pixelwire_tools.sim.recording import Recording
from pixelwire_tools.web import site
from products.boards import RGB, stored_for
from products.sounds import RATE, drums, save, tone
from rig import ROOT
from rig.images import image
from rig.radio import RadioPico, deployed

EXAMPLES = ROOT / "firmware/examples/music_strip/patterns"
FILES = {path.name: path.read_bytes() for path in EXAMPLES.glob("*.py")}
KINDS = pytest.mark.parametrize("kind", [FixedPattern, ArrayPattern])


def through_the_module(x, y, t):
    return rgb(sound.bands[int(x * 16)] / 255, sound.level(), sound.beat())


def example(name):
    return runpy.run_path(str(EXAMPLES / f"{name}.py"))[name]


def shown(simulator, kind, function, samples):
    """For each frame of 16 LEDs, what they show and what was heard. It must compile only once."""
    source = Recording(simulator, samples)
    with Strip("sk6812", 16, data=2) as strip, contextlib.closing(Microphone(source=source)) as ear:
        pattern = kind(strip, function)
        for frame in range(len(samples) * 50 // RATE):
            simulator.advance(20e6)
            ear.poll()
            pattern.draw(frame * 20)
            strip.show()
            colours = np.array(simulator.chain("sk6812", 16, 2).colours)
            yield colours, sound.level(), sound.beat(), list(sound.bands)
        assert pattern.compiled and pattern._driver.compiles == 1


@KINDS
def test_the_spectrum_shows_each_band(simulator, kind):
    frames = list(shown(simulator, kind, example("spectrum"), drums(1, 120, 2)))
    assert all(abs(colours.max(axis=1) - bands).max() <= 1 for colours, _, _, bands in frames)
    assert max(frames[-1][3]) > 0


@KINDS
def test_the_pulse_follows_the_level_and_whitens_at_a_beat(simulator, kind):
    frames = list(shown(simulator, kind, example("pulse"), drums(2, 120, 2)))
    for colours, level, beat, _ in frames:
        lit = colours[colours.any(axis=1)]
        assert abs(len(lit) - 16 * level) <= 1 and (abs(lit.min(axis=1) - 255 * beat) <= 3).all()
    assert any(beat == 1 and level > 0.5 for _, level, beat, _ in frames)


@KINDS
def test_the_names_may_be_read_through_their_module(simulator, kind):
    for colours, level, beat, bands in shown(simulator, kind, through_the_module, drums(3, 120, 1)):
        assert abs(colours - [(band, 255 * level, 255 * beat) for band in bands]).max() <= 1


@pytest.mark.parametrize("form", ["from pixelwire import sound", "import pixelwire.sound as sound"])
def test_deploy_compiles_them_so_that_the_board_loads_no_file_of_the_users(capsys, form):
    dotted = f"{form}\ndef dotted(x, y, t): return sound.bands[int(x * 16)] / 255, sound.beat(), 0"
    target = boards.Target("armv6m", (Leds(3, 300), Leds(3, 16, 8)))
    files = site.files(FILES | {"dotted.py": dotted.encode()}, False, target)
    assert capsys.readouterr().out == "Patterns: dotted, pulse, spectrum\n"
    assert not [path for path in files if path.startswith(f"{site.PATTERNS}/0")]


def test_the_simulator_plays_a_wav_file_to_a_pattern(tmp_path, capsys):
    save(tmp_path / "a.wav", tone(1150))
    flags = ["--leds", "16", "--frames", "20", "--sound", str(tmp_path / "a.wav")]
    assert main(["sim", str(EXAMPLES / "spectrum.py"), *flags]) == 0
    said = capsys.readouterr().out
    row = next(line for line in said.splitlines() if line.startswith("sk6812"))
    assert [at for at, led in enumerate(row.split()[1:]) if led != "."] == [8]
    assert "spectrum compiles." in said


def test_on_a_pico_a_tone_reaches_both_as_deploy_and_as_the_board_compile_them():
    stored = stored_for(f'{RGB}leds = 16\neffect = "none"\n[microphone]\npin = 27', "pico")
    pico = RadioPico(image("1.28"), deployed("1.28", stored, FILES))
    pico.mcu.plug_in(np.round(tone(1150) * 32767), channel=1)
    assert pico.says(">>> "), pico.said

    def lit(effect):
        assert pico.type(f"play({effect}, fade_ms=0)") == ""
        pico.wait(200)
        return [at for at in range(16) if max(pico.frames[-1].wire[3 * at : 3 * at + 3]) > 200]

    assert lit("'spectrum'") == [8] and len(lit("'pulse'")) >= 15
    assert pico.type("import sys; 'pixelwire.pattern' in sys.modules") == "False"
    pico.type("from pixelwire_patterns.pulse import pulse")
    assert len(lit("pulse")) >= 15 and "slowly" not in pico.said
