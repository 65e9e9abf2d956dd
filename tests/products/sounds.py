"""Sounds at the microphone's rate, from -1 to 1."""

import wave

import numpy as np

RATE = 16_000
EDGES = (1, 2, 3, 4, 5, 7, 9, 12, 16, 21, 28, 37, 48, 62, 80, 102, 128)  # in 62.5 Hz


def times(seconds):
    return np.arange(round(seconds * RATE)) / RATE


def tone(hz, seconds=1, size=0.5):
    return size * np.sin(2 * np.pi * hz * times(seconds))


def sweep(low, high, seconds):
    hz = low * (high / low) ** (times(seconds) / seconds)
    return 0.5 * np.sin(2 * np.pi * np.cumsum(hz) / RATE)


def drums(seed, bpm, beats, size=0.5):
    """A kick on each beat, a hi-hat between them, and a chord and some noise all the while."""
    rng, t = np.random.default_rng(seed), times(beats * 60 / bpm)
    since, since_hat = t % (60 / bpm), (t + 30 / bpm) % (60 / bpm)
    pitch = rng.uniform(50, 80) * since + 2 * (1 - np.exp(-since * 40))
    kick = np.sin(2 * np.pi * pitch) * np.exp(-since * rng.uniform(12, 25))
    hat = np.diff(rng.normal(size=len(t) + 1)) * np.exp(-since_hat * 60) * 0.12
    root = rng.uniform(300, 500)
    chord = sum(np.sin(2 * np.pi * root * ratio * t) for ratio in (1, 1.25, 1.5)) * 0.08
    return size * (kick + hat + chord + rng.normal(size=len(t)) * 0.01)


def save(path, samples):
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE, 0, "NONE", ""))
        file.writeframes((np.clip(samples, -1, 1) * 32767).astype("<i2").tobytes())
    return path
