import random

import pytest

from pixelwire_tools.models import decode, new_chain
from rig.signals import SLEEP, START, WAKE, bits, clocked, names, random_colours, words

PART = "587-2056-247F"
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
COLOURS = [(1, 2, 3), (250, 0, 129), (0, 255, 0)]
TAIL = bytes(4)
FRAME = START + words(COLOURS) + TAIL


def test_words_carry_dimming_and_colour():
    frame = START + words([(255, 51, 0)], 31) + words([(0, 0, 255)], 10) + TAIL
    chain = decode(PART, 3, *clocked(frame))
    assert (chain.colours, chain.dimming) == ([(255, 51, 0), (0, 0, 255), BLACK], [31, 10, 31])
    assert chain.current_ma == pytest.approx(3 * 1.5 + 24 + 20 * 10 / 31)
    assert ([frame.data for frame in chain.frames], chain.violations) == ([frame], [])


def test_frames_part_with_no_pause_between_them():
    chain = decode(PART, 2, *clocked(FRAME, FRAME, FRAME, gap_ns=0))
    assert ([frame.data for frame in chain.frames], chain.colours) == ([FRAME] * 3, COLOURS[:2])


@pytest.mark.parametrize("leds", [1, 2, 64, 65, 144])
def test_the_last_led_needs_half_a_clock_for_each_led(leds):
    colours = random_colours(random.Random(leds), leds)
    frame, needed = bits(START + words(colours)), (leds + 1) // 2
    chain = decode(PART, leds, *clocked(frame + "0" * needed))
    assert (chain.colours, chain.violations) == (colours, [])
    chain = decode(PART, leds, *clocked(frame + "0" * (needed - 1)))
    assert (chain.colours, names(chain)) == ([*colours[:-1], BLACK], {"tail"})


def test_with_no_tail_the_last_led_lags_a_frame():
    chain = decode(PART, 3, *clocked(START + words(COLOURS), START + words([(9, 9, 9)] * 3)))
    assert [frame.colours[-1] for frame in chain.frames] == [BLACK, COLOURS[-1]]
    assert [(violation.name, violation.count) for violation in chain.violations] == [("tail", 2)]


def test_an_end_frame_of_ones_turns_the_next_led_white():
    frame = START + words(COLOURS) + b"\xff" * 4
    chain = decode("0808-ic", 6, *clocked(frame, frame))
    assert (chain.colours, chain.violations) == ([*COLOURS, WHITE, BLACK, BLACK], [])
    assert chain.addressed == 3


def test_sk9822_shows_a_frame_only_after_32_more_zeros():
    short = clocked(START + words(COLOURS) + bytes(1))
    assert decode("apa102", 3, *short).colours == COLOURS
    chain = decode("sk9822", 3, *short)
    assert (chain.colours, names(chain)) == ([BLACK] * 3, {"tail"})
    chain = decode("sk9822", 3, *clocked(FRAME + bytes(1)))
    assert (chain.colours, chain.violations) == (COLOURS, [])


def test_a_start_frame_may_be_sent_as_the_end_of_the_frame_before():
    chain = decode(PART, 3, *clocked(FRAME, words([(9, 9, 9)] * 3) + TAIL))
    assert (len(chain.frames), chain.colours, chain.violations) == (2, [(9, 9, 9)] * 3, [])


def test_a_sleeping_lamp_passes_data_on():
    frame = START + words(COLOURS[:1]) + SLEEP + words(COLOURS[2:]) + TAIL
    chain = decode(PART, 3, *clocked(FRAME, frame, frame))
    assert (chain.colours, chain.asleep) == ([COLOURS[0], BLACK, COLOURS[2]], [False, True, False])
    assert chain.current_ma == pytest.approx(3.001 + 20 * 261 / 255)
    assert chain.violations == []
    assert names(decode("0808-ic", 3, *clocked(frame))) == {"header"}


@pytest.mark.parametrize(
    ("gap_ns", "colours", "broken"), [(10**6, COLOURS, set()), (900_000, [BLACK] * 3, {"wake"})]
)
def test_a_woken_lamp_takes_colours_only_after_a_millisecond(gap_ns, colours, broken):
    frames = [START + word * 3 + TAIL for word in (SLEEP, WAKE)]
    chain = decode(PART, 3, *clocked(*frames, FRAME, gap_ns=gap_ns))
    assert (chain.colours, chain.asleep, names(chain)) == (colours, [False] * 3, broken)
    assert gap_ns < chain.timing["wake"].min < gap_ns + 40_000


def test_a_colour_in_the_waking_word_is_an_early_write():
    chain = decode(PART, 3, *clocked(START + SLEEP * 3 + TAIL, FRAME, gap_ns=10**7))
    assert (chain.colours, names(chain)) == ([BLACK] * 3, {"wake"})


@pytest.mark.parametrize(
    ("timing", "name"),
    [
        ({"high_ns": 29}, "TCKH"),
        ({"low_ns": 29}, "TCKL"),
        ({"high_ns": 33, "low_ns": 33}, "period"),
        ({"setup_ns": 9}, "TSETUP"),
        ({"setup_ns": 196}, "THOLD"),
    ],
)
def test_each_clock_limit_is_named(timing, name):
    assert names(decode(PART, 3, *clocked(FRAME, **timing))) == {name}


@pytest.mark.parametrize(
    ("frame", "name"),
    [
        (FRAME[1:], "start"),
        (START + words([WHITE]) + bytes(2) + words([WHITE]) + TAIL, "start"),
        (START + b"\x9f\1\2\3" + TAIL, "header"),
        (START + words(COLOURS)[:-1], "length"),
    ],
)
def test_each_broken_frame_is_named(frame, name):
    assert names(decode(PART, 3, *clocked(frame))) == {name}


@pytest.mark.parametrize("seed", range(20))
def test_edges_may_arrive_in_any_pieces(seed):
    rng = random.Random(seed)
    choices = [SLEEP, WAKE, *(words([colour]) for colour in COLOURS)]
    frames = [START + b"".join(rng.choices(choices, k=4)) + bytes(rng.randrange(6)) for _ in "1234"]
    data, clock = clocked(*frames, gap_ns=rng.choice([0, 50_000, 2_000_000]))
    whole, pieces, since = decode(PART, 4, data, clock), new_chain(PART, 4), 0
    for until, _ in [*sorted(rng.sample(clock, 30)), (10**12, 0)]:
        lines = [[edge for edge in line if since <= edge[0] < until] for line in (data, clock)]
        pieces.feed(*lines, until)
        since = until
    assert [(f.start_ns, f.data, f.colours, f.asleep) for f in pieces.frames] == [
        (f.start_ns, f.data, f.colours, f.asleep) for f in whole.frames
    ]
    assert pieces.timing == whole.timing
    assert {(v.name, v.count) for v in pieces.violations} == {
        (v.name, v.count) for v in whole.violations
    }
