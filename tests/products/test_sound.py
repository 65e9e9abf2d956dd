import contextlib
import wave
from array import array

import numpy as np
import pytest

from pixelwire import sound
from pixelwire.sound.analyser import Analyser
from pixelwire.sound.microphone import Microphone
from pixelwire_tools import boards
from pixelwire_tools.cli import main
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import hardware
from pixelwire_tools.sim.recording import Recording
from products.boards import RGB, WEB, stored_for
from products.sounds import EDGES, RATE, drums, sweep, tone
from rig.images import image
from rig.radio import RadioPico, deployed


def listen(simulator, samples, every_ms=20):
    """The level, the beat and the bands at each poll."""
    heard = []
    with contextlib.closing(Microphone(source=Recording(simulator, samples))) as microphone:
        for _ in range(len(samples) * 1000 // RATE // every_ms):
            simulator.advance(every_ms * 1e6)
            microphone.poll()
            heard.append((sound.level(), sound.beat(), list(sound.bands)))
    return heard


@pytest.mark.parametrize("seed", range(20))
def test_each_bands_loudness_is_numpys(seed):
    rng = np.random.default_rng(seed)
    whole = [tone(rng.uniform(60, 7900)), sweep(50, 8000, 1), drums(seed, 120, 2)][seed % 3]
    start, size = rng.integers(RATE - 256), 32767 / 2 ** rng.uniform(0, 7)
    samples = np.round(whole[start : start + 256] * size) + 32768 + rng.integers(-500, 500)
    analyser = Analyser(1)
    analyser.hear(array("H", samples.astype(int)), array("i", (0, 255, 0)), 0)
    window = 0.5 - 0.5 * np.cos(2 * np.pi * np.arange(256) / 256)
    power = abs(np.fft.rfft((samples - samples.sum() // 256) * window) / 64) ** 2
    # In dB, against a tone whose peaks are 1.
    wanted = 10 * np.log10([power[a:b].sum() / 1.5 + 1e-9 for a, b in zip(EDGES, EDGES[1:])])
    found = (np.array(analyser.loudness[:16]) - 180) * 3.01 / 8
    shown = wanted > wanted.max() - 30
    assert abs(found - wanted)[shown].max() < 1 and (found[~shown] < wanted.max() - 28).all()


def test_a_sweep_climbs_through_every_band(simulator):
    loudest = [np.argmax(bands) for _, _, bands in listen(simulator, sweep(60, 7900, 3))][1:]
    assert loudest == sorted(loudest) and set(loudest) == set(range(16))


def test_the_gain_follows_the_sound_and_leaves_silence_dark(simulator):
    hiss = np.random.default_rng(0).normal(size=16 * RATE) / 32768
    parts = [tone(1000, 1, 0.8), tone(1000, 9, 0.04), hiss]
    levels = [level for level, _, _ in listen(simulator, np.concatenate(parts), 100)]
    assert levels[8] == 1 and levels[11] < 0.1 and levels[98] == 1 and max(levels[102:-2]) == 0


@pytest.mark.parametrize("seed", range(8))
def test_each_kick_is_one_beat_and_nothing_else_is(simulator, seed):
    bpm, size = [70, 100, 128, 174][seed % 4], [0.6, 0.02][seed // 4]
    heard = listen(simulator, drums(seed, bpm, 10, size))
    beats = np.array([20 * (at + 1) for at, (_, beat, _) in enumerate(heard) if beat == 1])
    late = beats[:10] - np.arange(len(beats[:10])) * 60_000 / bpm
    assert len(beats) == 10 and 0 < late.min() and late.max() < 60


@pytest.mark.parametrize("hz", [70, 110, 440, 3000])
def test_a_held_note_has_no_beat(simulator, hz):
    assert not any(beat for _, beat, _ in listen(simulator, tone(hz, 3))[20:])


@pytest.mark.parametrize("width, channels, rate", [(1, 1, 8000), (2, 2, 44100), (3, 2, 48000)])
def test_the_simulator_plays_a_wav_file_to_the_meter(tmp_path, capsys, width, channels, rate):
    levels = np.sin(2 * np.pi * 1150 * np.arange(rate) / rate).repeat(channels) * 2**30
    raw = (levels + 2**31 * (width == 1)).astype("<i8").view(np.uint8).reshape(-1, 8)
    with wave.open(str(tmp_path / "a.wav"), "wb") as file:
        file.setparams((channels, width, rate, 0, "NONE", ""))
        file.writeframes(raw[:, 4 - width : 4].tobytes())
    flags = "--effect level_meter --width 16 --leds 64 --frames 20 --sound".split()
    assert main(["sim", *flags, str(tmp_path / "a.wav")]) == 0
    top = next(line for line in capsys.readouterr().out.splitlines() if line.startswith("sk6812"))
    assert [at for at, led in enumerate(top.split()[1:]) if led != "."] == [8]


@pytest.mark.parametrize(
    "content", [b"", b"ID3 not a wave", b"RIFF\xff\0\0\0WAVEfmt \x10\0\0\0\3\0"]
)
def test_another_kind_of_file_is_refused(tmp_path, capsys, content):
    (tmp_path / "a.wav").write_bytes(content)
    assert main(["sim", "--sound", str(tmp_path / "a.wav")]) == 2
    assert "is not a WAV file" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text, board, cause",
    [
        ("pin = 9", "pico", "GPIO 9 has no ADC"),
        ("sck = 10\nsd = 12", "pico", "all of sck, ws and sd"),
        ("sck = 10\nws = 12\nsd = 11", "pico", "ws is the pin after sck: 11"),
        ("sck = 1\nws = 2\nsd = 3", "pico", "the microphone's ws cannot have GPIO 2"),
        ('pin = 26\n[[knob]]\npin = 27\nturn = "speed"', "pico", "takes the whole ADC"),
        ("pin = 34", "esp32", "use a microphone for I2S"),
        ("sck = 34\nws = 25\nsd = 35", "esp32", "GPIO 34 of the .* is an input only"),
    ],
)
def test_wrong_settings_are_refused(text, board, cause):
    with pytest.raises(UsageError, match=cause):
        stored_for(f"{RGB}[microphone]\n{text}", board)


INPUTS = {
    "adc": ("pin = 27", {"channel": 1}),
    "i2s": ("sck = 10\nws = 11\nsd = 12", {"sck": 10, "ws": 11, "sd": 12}),
}


@pytest.mark.parametrize("kind", INPUTS)
@pytest.mark.parametrize("firmware", ["1.28", pytest.param("pico2", marks=pytest.mark.wide)])
def test_a_tone_reaches_its_column_through_the_chips_own_input(firmware, kind):
    keys, pins = INPUTS[kind]
    text = f'{RGB}width = 16\nheight = 2\neffect = {{name = "level_meter", period_ms = 50}}\n'
    stored = stored_for(f"{text}[microphone]\n{keys}", "pico")
    pico = RadioPico(image(firmware), deployed(firmware, stored))
    pico.mcu.plug_in(np.round(tone(1150) * 32767), **pins)
    assert pico.says(">>> "), pico.said
    pico.wait(600)
    top = pico.frames[-1].wire[:48]
    assert [at for at in range(16) if any(top[3 * at : 3 * at + 3])] == [8], pico.said


@pytest.mark.parametrize("more, warned", [("", False), ("[microphone]\npin = 26", True)])
def test_deploy_warns_that_sound_crowds_a_serving_pico_w(more, warned):
    board = boards.find("pico-w")
    stored = stored_for(f"{RGB}leds = 300\n{WEB}{more}", "pico-w")
    assert bool(hardware.check(stored, board, hardware.Hardware(board.heap))) == warned
