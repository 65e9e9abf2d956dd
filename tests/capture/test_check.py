import random
import re

import pytest

from capture.exports import iso, pulseview, saleae, sampled, session, vcd
from pixelwire_tools.capture import capture, files, sigrok
from rig.signals import (
    DIALIGHT,
    NEOPIXEL,
    SLEEP,
    START,
    WAKE,
    clocked,
    grb,
    pulses,
    random_colours,
    words,
)

COLOURS = [(255, 0, 0), (1, 2, 3), (0, 170, 85)]
PRINTED = "#ff0000 #010203 #00aa55\n"
GOOD = pulses(grb(COLOURS), grb(COLOURS), reset_ns=90_000)
DUAL = "587-2056-247F"
FRAME = START + words(COLOURS) + bytes(4)


CSV = saleae(sampled(GOOD, 24))
EUROPEAN = CSV.replace(",", ";").replace(".", ",")
FORMS = {
    "vcd": vcd(GOOD),
    "vcd in ps": vcd(sampled(GOOD, 24), timescale="100ps", unit_ns=0.1),
    "vcd cut off": vcd(GOOD) + "#12",
    "pulseview": pulseview(GOOD),
    "pulseview with rounded times": pulseview(GOOD, timed=True),
    "saleae": CSV,
    "logic 1": CSV.replace("Time [s]", "Time[s]").replace(",", ", "),
    "before the trigger": saleae([(ns - 50_000, level) for ns, level in GOOD], start=-60_000),
    "bom and crlf": "\ufeff" + CSV.replace("\n", "\r\n"),
    "utf-16 with tabs": CSV.replace(",", "\t").encode("utf-16"),
    "decimal commas": EUROPEAN,
    "quoted decimal commas": re.sub(r"[^;\n]+", r'"\g<0>"', EUROPEAN).replace(";", ","),
    "comments": "# Bench 2, left\n; note\n\n" + CSV.replace("\n0.0002", "\n# pause\n,\n0.0002"),
    "a column of notes": CSV.replace("\n", ",note\n"),
    "a numbered channel": CSV.replace("Channel 0", "0"),
    "a heading as a comment": "# " + CSV,
    "spare columns": EUROPEAN.replace("\n", ";;\n"),
    "vcd on one line": vcd(GOOD).replace("\n", " " * 500),
    "iso 8601, over midnight": iso(GOOD),
    "iso 8601 in the second column": re.sub(r"(.*),(.*)", r"\2,\1", iso(GOOD)),
    "microseconds": saleae(GOOD, heading="time (µs)", unit_ns=1e3).encode("cp1252"),
    "milliseconds": saleae(GOOD, heading="TIME_MS", unit_ns=1e6),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_the_same(check, form):
    code, out = check(FORMS[form])
    assert code == 0
    assert re.search(rf"Frames 1 to 2 .*, 3 LEDs:\n +0  {PRINTED}", out)
    assert re.search(r"T1H +450 to 750 ns +(583.?\d?|600) ns .* ok", out)
    assert re.search(r"reset +at least 80 us +(89.9\d|90|90.0\d) us", out)


def test_a_sigrok_session_is_read_in_order(check, tmp_path):
    code, out = check(session(tmp_path / "good.sr", GOOD))
    assert (code, "data 'D9'" in out, PRINTED in out) == (0, True, True)


@pytest.mark.parametrize("mhz", [8, 10, 12, 16, 24, 100, 1000])
def test_the_sample_period_is_allowed_for_and_hides_no_fault(check, mhz):
    def judge(timing):
        return check(saleae(sampled(pulses(grb(COLOURS * 3), timing=timing), mhz)))

    assert judge((171, 1043, 741, 462))[0] == 0
    code, out = judge(NEOPIXEL)
    assert (code, "Violation T1H" in out, PRINTED[:-1] in out) == (1, True, True)


def test_exact_round_times_are_not_taken_for_coarse_ones(check):
    assert check(saleae(pulses(grb(COLOURS), start_ns=0), start=-9000))[0] == 0
    code, out = check(saleae(pulses(grb(COLOURS), timing=DIALIGHT)))
    assert (code, "Does not conform to sk6812: T1H, T1L." in out) == (1, True)


@pytest.mark.parametrize(
    ("part", "mhz"), [*(("sk6812", mhz) for mhz in (1, 2, 3, 4, 6)), (DUAL, 8), (DUAL, 12)]
)
def test_a_coarse_capture_is_not_judged(check, part, mhz):
    lines = clocked(FRAME, high_ns=103) if part == DUAL else [GOOD]
    code, out = check(saleae(*[sampled(line, mhz) for line in lines]), part, "--data 0")
    assert (code, "Too coarse" in out, "Violation" in out) == (1, True, False)


@pytest.mark.parametrize("colours", [COLOURS, [(0, 0, 0)] * 3])
def test_a_zero_measured_as_long_as_a_one_is_still_a_zero(check, colours):
    code, out = check(saleae(sampled(pulses(grb(colours), timing=(437, 820, 700, 557)), 24)))
    assert code == 0
    assert " #".join(bytes(colour).hex() for colour in colours) in out


def test_dual_wire_channels_are_told_apart(check):
    frame = START + words(COLOURS[:1], 5) + SLEEP + bytes(4)
    data, clock = clocked(frame)
    for lines in ((data, clock), (clock, data)):
        code, out = check(saleae(*[sampled(line, 24) for line in lines]), DUAL)
        assert (code, "#ff0000/5 asleep" in out) == (0, True)
    select = [(5000, 1), (40_000, 0)]
    assert check(saleae(select, data, clock, names=["CS", "MOSI", "SCK"]), DUAL)[0] == 0
    code, out = check(saleae(select, data, clock), DUAL)
    assert (code, "which channel" in out) == (2, True)
    assert check(saleae(select, data, clock), DUAL, "--data 1 --clock 2")[0] == 0


def test_a_clock_that_rests_high_is_read(check):
    data, clock = clocked(FRAME)
    code, out = check(saleae(data, [(0, 1), (clock[0][0] - 100, 0), *clock[:-1]]), DUAL)
    assert (code, PRINTED in out) == (0, True)


def test_two_possible_data_lines_are_a_question(check):
    other = pulses(grb(COLOURS), timing=NEOPIXEL)
    code, out = check(saleae(other, GOOD))
    assert (code, "--data" in out, "'Channel 0'" in out) == (2, True, True)
    assert [check(saleae(other, GOOD), flags=f"--data {n}")[0] for n in (0, 1)] == [1, 0]
    assert check(saleae([(50_000, 1), (90_000, 0)], [], GOOD))[0] == 0


@pytest.mark.parametrize(
    ("lines", "part", "name"),
    [
        ([pulses(grb(COLOURS), grb(COLOURS), reset_ns=30_000)], "sk6812", "reset"),
        (clocked(FRAME[:-4]), DUAL, "tail"),
        (clocked(START + SLEEP + bytes(4), START + WAKE + bytes(4), FRAME), DUAL, "wake"),
        (clocked(FRAME, high_ns=25, low_ns=25), DUAL, "period"),
    ],
)
def test_faults_are_named(check, lines, part, name):
    code, out = check(vcd(*lines), part)
    assert (code, f"Violation {name}" in out) == (1, True)


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("part", ["sk6812", DUAL, "0808-ic"])
def test_a_capture_may_start_and_end_anywhere(check, part, seed):
    rng = random.Random(seed)
    colours = random_colours(rng, 4)
    end_frame = b"\xff" * 4 if part == "0808-ic" else bytes(4)
    lines = clocked(*[START + words(colours) + end_frame] * 3)
    if part == "sk6812":
        lines = [pulses(*[grb(colours)] * 3)]
    third = len(lines[-1]) // 3
    start, end = (rng.choice(edges)[0] + 50 for edges in (lines[-1][:third], lines[-1][-third:]))
    code, out = check(saleae(*lines, start=start, end=end), part)
    assert code == 0
    assert " #".join(bytes(colour).hex() for colour in colours) + "\n" in out


def test_half_a_frame_is_judged_as_far_as_it_goes(check):
    code, out = check(saleae(GOOD, end=GOOD[110][0]))
    assert (code, "no whole frame" in out, "#ff0000 #010203\n" in out) == (0, True, True)


@pytest.mark.parametrize("part", ["sk6812", DUAL])
@pytest.mark.parametrize(
    "text",
    [
        "",
        "Time [s],Channel 0\n",
        "Time [s],Channel 0,Channel 1\n0,1,0\n1,1,0\n",
        "$timescale 1 ns $end $var wire 1 ! D0 $end $enddefinitions $end #0 0! #900000",
        saleae(GOOD[:6], end=14_000),
        saleae([(10, 1)], clocked(bytes(20))[1], names=["data", "clock"], start=20),
    ],
    ids=range(6),
)
def test_an_empty_capture_never_passes(check, text, part):
    assert check(text, part)[0] == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CSV.replace("Time [s]", "Time"), "has no unit"),
        ("D0\n0\n1\n", "--sample-rate"),
        ("Time [s],D0\n0,0\n1,oops\n2,0\n", "line 3"),
        ("Time [s],D0\n#VALUE!,0\n1,1\n", "line 2"),
        ("Time [s],D0\n0,0\n2,1\n1,0\n", "backwards"),
        ("0," * 1_000_000, "line far too long"),
        ("0," * 2000, "columns"),
        (vcd(GOOD) + "1" * 200_000, "word far too long"),
        ("Time [s],D0\n2024-13-01T10:00:00.000000000,0\n", "no date"),
        ("$var wire 1 ! D0 $end $enddefinitions $end", "$timescale"),
        (vcd(GOOD).replace("#10300", "#3"), "'#3'"),
        ("Dear reader,\nthis is prose.\n", "no VCD"),
        (b"PK\x03\x04 and no more", "damaged"),
    ],
    ids=range(13),
)
def test_an_unreadable_file_names_its_cause(check, content, cause):
    code, out = check(content)
    assert code == 2
    assert cause in out


@pytest.mark.parametrize(
    ("module", "limit"),
    [(files, "MOST_BYTES"), (sigrok, "MOST_SAMPLE_BYTES"), (capture, "MOST_EDGES")],
)
def test_too_much_is_refused(check, tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 100)
    code, out = check(session(tmp_path / "long.sr", GOOD))
    assert (code, "save a shorter stretch" in out) == (2, True)


@pytest.mark.parametrize("seed", range(40))
def test_a_damaged_file_gets_an_answer_and_no_traceback(check, tmp_path, seed):
    rng = random.Random(seed)
    forms = [CSV, vcd(GOOD), vcd(*clocked(FRAME)), saleae(*clocked(FRAME))]
    content = bytearray([*map(str.encode, forms), session(tmp_path / "s", GOOD)][seed % 5])
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(rng.choice([150, len(content)]))
        content[at : at + rng.randint(0, 9)] = rng.choice([b"", b"\n", b"9", b'"', b"\0", b"e9"])
    code, out = check(bytes(content), DUAL if seed % 5 in (2, 3) else "sk6812")
    assert (code == 0) == ("Conforms" in out)
