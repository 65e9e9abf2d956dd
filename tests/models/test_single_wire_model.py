import random

import pytest

from pixelwire import Part, parts
from pixelwire_tools.models import decode, new_chain, sheet_of
from rig.signals import DIALIGHT, NEOPIXEL, SK6812, bits, grb, names, pulses, random_colours

BLACK = (0, 0, 0)
COLOURS = [(1, 2, 3), (250, 0, 129), (255, 255, 255)]
FRAME = grb(COLOURS)


def test_each_led_keeps_its_colour_and_forwards_the_rest():
    chain = decode("sk6812", 3, pulses(FRAME))
    assert (chain.colours, chain.violations) == (COLOURS, [])
    (frame,) = chain.frames
    assert (frame.data, frame.start_ns, frame.end_ns) == (FRAME, 10_000, 10_000 + 71 * 1200 + 600)
    t1h = chain.timing["T1H"]
    assert (t1h.min, t1h.median, t1h.max, t1h.window) == (600, 600, 600, (450, 750))


def test_a_chain_may_be_shorter_or_longer_than_the_frame():
    assert decode("sk6812", 2, pulses(FRAME)).colours == COLOURS[:2]
    chain = decode("sk6812", 4, pulses(FRAME, grb([(9, 9, 9)]), grb([(7, 7, 7)] * 2)))
    assert [frame.colours for frame in chain.frames] == [
        [*COLOURS, BLACK],
        [(9, 9, 9), *COLOURS[1:], BLACK],
        [(7, 7, 7), (7, 7, 7), COLOURS[2], BLACK],
    ]


def test_nothing_shows_before_the_reset_is_over():
    edges = pulses(FRAME)
    assert decode("sk6812", 3, edges, end_ns=edges[-1][0] + 79_999).colours == [BLACK] * 3
    assert decode("sk6812", 3, edges, end_ns=edges[-1][0] + 80_000).colours == COLOURS


def test_the_built_in_neopixel_timing_is_rejected_for_sk6812():
    chain = decode("sk6812", 3, pulses(FRAME, timing=NEOPIXEL))
    assert names(chain) == {"T1H", "T1L"}
    assert "T1H is 840 ns; it must be 450 to 750 ns" in [v.message for v in chain.violations]


def test_the_two_single_wire_parts_need_different_ones():
    assert names(decode("587-1024-147F", 3, pulses(FRAME, timing=DIALIGHT))) == set()
    assert names(decode("sk6812", 3, pulses(FRAME, timing=DIALIGHT))) == {"T1H", "T1L"}
    assert names(decode("587-1024-147F", 3, pulses(FRAME, timing=SK6812))) == {"T0H", "T0L"}


@pytest.mark.parametrize(
    ("index", "limit", "step", "name"),
    [(0, 150, -1, "T0H"), (1, 750, -1, "T0L"), (1, 1050, 1, "T0L")]
    + [(2, 750, 1, "T1H"), (3, 450, -1, "T1L"), (3, 750, 1, "T1L")],
)
def test_a_window_ends_at_its_limit_unless_slack_widens_it(index, limit, step, name):
    def broken(width, slack_ns=0):
        timing = (*SK6812[:index], width, *SK6812[index + 1 :])
        return names(decode("sk6812", 3, pulses(FRAME, timing=timing), slack_ns=slack_ns))

    assert (broken(limit), broken(limit + step), broken(limit + step, 1)) == (set(), {name}, set())


def test_a_short_reset_is_named_and_merges_the_frames():
    chain = decode("sk6812", 3, pulses(FRAME, grb([(9, 9, 9)] * 3), reset_ns=30_000))
    assert (names(chain), len(chain.frames), chain.colours) == ({"reset"}, 1, COLOURS)


@pytest.mark.parametrize(("stall_ns", "name"), [(20_000, "T0L"), (5_000_000, "length")])
def test_a_stall_inside_an_led_is_named(stall_ns, name):
    edges = pulses(bits(FRAME)[:30], bits(FRAME)[30:], reset_ns=stall_ns)
    assert names(decode("sk6812", 3, edges)) == {name}


def test_a_line_left_high_is_named():
    assert names(decode("sk6812", 3, [*pulses(FRAME), (10**6, 1)])) == {"idle"}


def test_white_is_the_fourth_byte_and_draws_current():
    chain = decode("sk6812-rgbw", 2, pulses(bytes((0, 255, 51, 102))))
    assert chain.colours == [(255, 0, 51, 102), (0, 0, 0, 0)]
    assert chain.current_ma == 2 + 20 + 4 + 8


def test_a_users_part_is_judged_by_its_own_figures():
    high, low = (800, 840, 880), (380, 408, 420)
    figures = {"t0h": low, "t0l": high, "t1h": high, "t1l": low, "reset_us": 50}
    part = Part("sk6812", order="GRB", channel_ma=1, idle_ma=0, **figures)
    assert names(decode(part, 3, pulses(FRAME, timing=NEOPIXEL))) == set()
    assert "T0H" in names(decode(part, 3, pulses(FRAME)))


@pytest.mark.parametrize("part", parts.PARTS, ids=repr)
def test_the_library_and_the_models_read_the_datasheets_alike(part):
    sheet = sheet_of(part)
    theirs = sheet_of(Part(**vars(part)))
    assert (sheet.order, sheet.channel_ma, sheet.idle_ma, sheet.sleep_ma) == (
        (theirs.order, theirs.channel_ma, theirs.idle_ma, theirs.sleep_ma)
    )
    assert sheet.in_series == theirs.in_series
    assert theirs.windows.keys() == sheet.windows.keys()
    for name, (shortest, longest) in theirs.windows.items():
        assert sheet.windows[name][0] <= shortest <= longest <= sheet.windows[name][1]


@pytest.mark.parametrize("seed", range(20))
def test_edges_may_arrive_in_any_pieces(seed):
    rng = random.Random(seed)
    frames = [grb(random_colours(rng, rng.randint(1, 5))) for _ in range(4)]
    timing, reset_ns = rng.choice([SK6812, NEOPIXEL]), rng.choice([30_000, 90_000, 90_000])
    edges = pulses(*frames, timing=timing, reset_ns=reset_ns)
    whole, pieces, first = decode("sk6812", 4, edges), new_chain("sk6812", 4), 0
    for cut in sorted(rng.sample(range(len(edges)), 40)):
        pieces.feed(edges[first:cut], end_ns=edges[cut][0])
        first = cut
    pieces.feed(edges[first:])
    assert [(f.start_ns, f.data, f.colours) for f in pieces.frames] == [
        (f.start_ns, f.data, f.colours) for f in whole.frames
    ]
    assert (pieces.timing, pieces.violations) == (whole.timing, whole.violations)
