"""A WAV file as the simulated board's microphone. It plays round and round."""

import io
import struct
import wave
from array import array
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from pixelwire.sound.analyser import POINTS, RATE
from pixelwire.sound.microphone import Microphone
from pixelwire_tools import small_file
from pixelwire_tools.errors import UsageError
from pixelwire_tools.sim.bench import Bench
from pixelwire_tools.sim.simulator import Simulator

_POLL_NS = 16e6
_MOST_BYTES = 200 * small_file.MB
_PCM, _EXTENSIBLE = struct.pack("<H", 1), struct.pack("<H", 0xFFFE)
_SIGN = 0x8000


class Recording:
    gate = 60

    def __init__(self, simulator: Simulator, sound: NDArray[np.float64]) -> None:
        """`sound` runs from -1 to 1, at the microphone's rate."""
        self._simulator, self.job = simulator, array("i", (0, POINTS - 1, 0))
        self._sound = np.clip(np.round(sound * _SIGN) + _SIGN, 0, 0xFFFF).astype(np.uint16)

    def samples(self) -> "array[int]":
        now = round(self._simulator.now_ns * RATE / 1e9)
        return array("H", self._sound.take(range(now - POINTS, now), mode="wrap").tobytes())

    def close(self) -> None:
        pass


def read(path: Path) -> NDArray[np.float64]:
    try:
        content = small_file.read(path.expanduser(), _MOST_BYTES, "a sound")
        with wave.open(io.BytesIO(_as_plain_pcm(content))) as file:
            channels, width, rate, _, _, _ = file.getparams()
            data = file.readframes(file.getnframes())
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except (wave.Error, EOFError, RuntimeError):
        raise UsageError(f"{path} is not a WAV file of whole numbers: save it as 16 bits") from None
    frames = len(data) // (width * channels)
    if not rate or frames * RATE // rate < POINTS:
        raise UsageError(f"{path} has next to no sound in it")
    raw = np.frombuffer(data, np.uint8, frames * width * channels).reshape(frames, channels, width)
    high = raw[..., -1] - 128.0 if width == 1 else raw[..., -1].astype(np.int8)
    sound = (high / 128 + (raw[..., -2] / _SIGN if width > 1 else 0)).mean(axis=1)
    count = frames * RATE // rate
    return np.asarray(np.fft.irfft(np.fft.rfft(sound), count) * count / frames)


@contextmanager
def playing(bench: Bench, sound: NDArray[np.float64] | None) -> Iterator[None]:
    """Call it inside the simulator."""
    if sound is None:
        yield
        return
    due_ns = 0.0

    def poll(ns: float) -> None:
        nonlocal due_ns
        if ns >= due_ns:
            due_ns = ns + _POLL_NS
            microphone.poll()

    with closing(Microphone(source=Recording(bench.simulator, sound))) as microphone:
        bench.tickers.append(poll)
        try:
            yield
        finally:
            bench.tickers.remove(poll)


def _as_plain_pcm(content: bytes) -> bytes:
    """Editors save 24 bits in an extended form, which `wave` takes only from Python 3.12 on."""
    at = content.find(b"fmt ") + 8
    extended = content[at : at + 2] == _EXTENSIBLE and content[at + 24 : at + 26] == _PCM
    return content[:at] + _PCM + content[at + 2 :] if extended else content
