"""Oscilloscopes' exports: slow, noisy, overshooting voltages under each maker's heading."""

import re

import numpy as np
import pytest

from capture.exports import samples
from pixelwire_tools.capture import table
from rig.signals import NEOPIXEL, clocked, grb, pulses, words

COLOURS = [(255, 0, 0), (1, 2, 3)]
PRINTED = "#ff0000 #010203\n"
STEP_S = 2e-8


def volts(edges, high=5.0, count=3600):
    levels = samples(edges, 50)[:count]
    ringing = np.convolve(levels, [0.2, 0.45, 0.45, 0.05, -0.15])[:count]
    return ringing * high + np.random.default_rng(1).normal(0, high / 40, count)


SIGNAL = volts(pulses(grb(COLOURS)))
NOISE = np.random.default_rng(2).normal(0, 0.06, len(SIGNAL))


def export(heading, row, first=SIGNAL, second=NOISE):
    rows = (
        row.format(n=n, t=(n - 500) * STEP_S, us=n * STEP_S * 1e6, v=v, w=w)
        for n, (v, w) in enumerate(zip(first, second))
    )
    return "\n".join([*heading, *rows, ""])


TIMED = "{t:.6e},{v:.2e}"
SETTINGS = ["Record Length,3600", "Horizontal Units,Second", "Sample Interval,2e-08"]
LAYOUTS = {
    "rigol": (["X,CH1,Start,Increment,", "Sequence,Volt,-1e-5,2e-08"], "{n},{v:.2e},", "CH1"),
    "rigol, two channels": (
        ["X,CH1,CH2,Start,Increment,", "Sequence,Volt,Volt,-1e-5,2e-08"],
        "{n},{w:.2e},{v:.2e},",
        "CH2",
    ),
    "rigol, timed": (["Time(s),CH1V"], TIMED, "CH1V"),
    "rigol, voltages alone": (["CH1V,t0 =-1e-05, tInc = 2e-08,"], "{v:.2e},,", "CH1V"),
    "keysight": (
        ["x-axis,1,2", "second,Volt,Volt", "-1.002E-05,,"],
        "{t:+.5E},{w:+.3E},{v:+.3E}",
        "2",
    ),
    "siglent": ([*SETTINGS, "Source,CH3", "Second,Value"], TIMED, "CH3"),
    "tektronix": (["Model,MDO", "Time,12:00:00", *SETTINGS, "", "TIME,CH1"], TIMED, "CH1"),
    "lecroy": (["Segments,1,SegmentSize,3600", "Time,Ampl"], TIMED, "Ampl"),
    "picoscope": (["Time,Channel A", "(us),(V)", ""], "{us:.3f},{v:.3f}", "Channel A"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_reads_the_same(check, layout):
    heading, row, name = LAYOUTS[layout]
    code, out = check(export(heading, row))
    assert (code, PRINTED in out, f"data {name!r}" in out) == (0, True, True), out
    assert "Sample period 20 ns" in out
    assert re.search(r"T1H +450 to 750 ns +(580|600) ns +600 ns", out)


def test_settings_may_stand_beside_the_first_rows(check):
    text = export([], ",,,{t:.9f},{v:.2f},").replace(",,,", "Record Length,3.6e3,,", 1)
    code, out = check(text.replace(",,,", "Sample Interval,2e-08,,", 1))
    assert (code, PRINTED in out) == (0, True)


@pytest.mark.parametrize("high", [0.33, 3.3, 3300])
def test_the_threshold_follows_the_signal_and_ignores_a_spike(check, high):
    signal = volts(pulses(grb(COLOURS)), high)
    signal[100] = -4 * high
    assert PRINTED in check(export(["Time(s),CH1"], TIMED, signal))[1]


def test_faults_show_through_it_and_it_can_be_set(check):
    slow = volts(pulses(grb(COLOURS), timing=NEOPIXEL), 3.3)
    assert "Violation T1H" in check(export(["Time(s),CH1"], TIMED, slow))[1]
    text = export(["Time(s),CH1"], TIMED)
    assert "high above 3.4 V" in check(text, flags="--threshold 3.4")[1]
    assert "empty" in check(text, flags="--threshold 7")[1]


def test_two_probes_read_a_dual_wire(check):
    data, clock = (volts(line) for line in clocked(bytes(4) + words(COLOURS) + bytes(4)))
    code, out = check(export(["Time(s),A,B"], TIMED + ",{w:.2f}", clock, data), "apa102")
    assert (code, PRINTED in out) == (0, True)


def test_noise_alone_is_empty_and_too_many_samples_are_refused(check, monkeypatch):
    assert "empty" in check(export(["Time(s),CH1"], TIMED, NOISE))[1]
    monkeypatch.setattr(table, "MOST_VOLTAGES", 1000)
    assert "shorter stretch" in check(export(["Time(s),CH1"], TIMED))[1]
