"""Each protocol's rules, from packets to the frames that the strip sends."""

import random

import pytest

from pixelwire import stream
from pixelwire.layout import Matrix, Segment
from rig.strips import FIVE, Wired
from stream.formats import ARTSYNC, adalight, artnet, ddp, e131, e131_sync, frame, warls, wled

A, B, C = b"\x01\x02\x03" * 2, b"\x04\x05\x06" * 2, b"\x07\x08\x09" * 2
every_protocol = pytest.mark.parametrize("protocol", stream.PROTOCOLS)


@every_protocol
def test_boards_share_one_stream_each_from_its_offset(board, protocol):
    rng = random.Random(1)
    for _ in range(20):
        total = rng.randint(1, 1200)
        offset = rng.randrange(total)
        leds = rng.randint(1, total - offset)
        one = board(protocol, leds, offset=offset)
        pictures = [rng.randbytes(3 * total) for _ in range(3)]
        for number, picture in enumerate(pictures):
            one.feed(*frame(protocol, picture, number))
        assert one.sent == [picture[3 * offset : 3 * (offset + leds)] for picture in pictures]
        assert set(one.dropped()) <= {"elsewhere"}


@every_protocol
@pytest.mark.parametrize("part", [FIVE[1], FIVE[2]])
def test_the_current_budget_holds_at_the_leds(protocol, part):
    with Wired(part, 8, max_ma=100) as wired:
        receiver = stream.receiver(wired.strip, protocol)
        receiver.feed(*frame(protocol, b"\xff" * 24))
        assert 90 <= wired.chain().current_ma <= 100
        assert bytes(wired.strip.buf) == b"\xff" * 24


@every_protocol
def test_a_stream_runs_through_views_and_strips_in_turn(new_strip, protocol):
    first, second = new_strip(6), new_strip(1, rgbw=True)
    second[0] = (9, 9, 9, 9)
    views = [Matrix(first, 2, 2, serpentine=True), Segment(first, 5), second]
    stream.receiver(views, protocol).feed(*frame(protocol, bytes(range(1, 19))))
    assert first.sent == [bytes((1, 2, 3, 4, 5, 6, 10, 11, 12, 7, 8, 9, 0, 0, 0, 13, 14, 15))]
    assert second.sent == [bytes((16, 17, 18, 0))]


@pytest.mark.parametrize("protocol", ["e131", "artnet"])
@pytest.mark.parametrize(("rgbw", "options"), [(True, {}), (False, {"universe_size": 512})])
def test_universes_of_512_channels(board, protocol, rgbw, options):
    picture = random.Random(2).randbytes(400 * (3 + rgbw))
    one = board(protocol, 400, rgbw, **options)
    one.feed(*frame(protocol, picture, size=512))
    assert one.sent == [picture]


@pytest.mark.parametrize(("protocol", "make"), [("e131", e131), ("artnet", artnet)])
@pytest.mark.parametrize("first", [0, 1, 300])
def test_any_universe_may_be_the_first(board, protocol, make, first):
    one = board(protocol, 2, universe=first)
    one.feed(make(A, first + 1), make(B, first))
    assert (one.sent, one.dropped()) == ([B], {"elsewhere": 1})


@every_protocol
def test_a_stream_with_too_few_leds_is_shown_and_silence_ends_it(board, protocol):
    one = board(protocol, 3)
    for number, picture in enumerate((A, B)):
        one.feed(
            *([ddp(picture, push=0)] if protocol == "ddp" else frame(protocol, picture, number))
        )
    one.rest(30)
    assert one.sent == [A + bytes(3), B + bytes(3)] and one.receiver.live
    one.rest(2500)
    assert not one.receiver.live


@every_protocol
def test_a_held_stream_outlasts_silence(board, protocol):
    one = board(protocol, 2)
    one.receiver.hold = True
    one.feed(*frame(protocol, A))
    one.rest(10**7)
    assert one.receiver.live
    one.receiver.hold = False
    one.rest(0)
    assert (one.receiver.live, one.receiver.endings) == (False, 1)


@every_protocol
def test_an_ignored_stream_ends_and_touches_no_pixel(board, protocol):
    one = board(protocol, 2)
    one.feed(*frame(protocol, A, 1))
    one.receiver.ignore = one.receiver.hold = True
    one.feed(*frame(protocol, B, 2))
    one.rest(30)
    assert (one.receiver.live, one.receiver.endings, bytes(one.strip.buf)) == (False, 1, A)
    one.receiver.ignore = False
    one.feed(*frame(protocol, C, 3))
    assert one.sent == [A, C]


def test_each_of_wleds_formats(board):
    one = board("wled", 2, rgbw=True, offset=1)
    one.feed(wled(b"...abc"), wled(b"....defWghiW", rgbw=True), wled(b"jkl", 2))
    one.feed(wled(b"mnoWpqrW", 1, rgbw=True), warls((2, b"stu"), (0, b"..."), (3, b"...")))
    assert one.sent == [b"abc\0\0\0\0\0", b"defWghiW", b"defWjkl\0", b"mnoWpqrW", b"mnoWstu\0"]


def test_a_wled_packet_says_how_long_it_lasts(board):
    one = board("wled", 2)
    one.feed(wled(A, seconds=9))
    one.rest(8999)
    one.feed(warls(seconds=1))
    one.rest(999)
    assert one.receiver.live
    one.rest(1)
    assert not one.receiver.live
    one.feed(wled(B, seconds=255))
    one.rest(10**8)
    assert one.receiver.live
    one.feed(wled(C, seconds=0))
    assert (one.receiver.live, one.sent, one.dropped()) == (False, [A, B], {})


def test_no_timeout_keeps_the_last_frame(board):
    one = board("ddp", 2, timeout_ms=0)
    one.feed(ddp(A))
    one.rest(10**8)
    assert one.receiver.live


@pytest.mark.parametrize("push", [ddp(b""), ddp(b"", to=255, kind=0), ddp(C, offset=12)])
def test_a_ddp_push_shows_on_every_board_together(board, push):
    boards = [board("ddp", 2), board("ddp", 2, offset=2)]
    for one in boards:
        one.feed(push, ddp(A + B, push=False))
        one.rest(100)
        assert one.sent == []
        one.feed(push)
    assert [one.sent for one in boards] == [[A], [B]]


@pytest.mark.parametrize(
    ("protocol", "make", "sync"),
    [
        ("ddp", lambda data, n: ddp(data, push=False), ddp(b"")),
        ("artnet", lambda data, n: artnet(data), ARTSYNC),
        ("e131", lambda data, n: e131(data, 1, n, sync_universe=7), e131_sync(7)),
    ],
)
def test_frames_wait_for_sync_only_while_it_keeps_coming(board, clock, protocol, make, sync):
    one = board(protocol, 2, timeout_ms=0)
    one.feed(make(A, 1), sync, make(B, 2))
    assert one.sent == [A]
    one.feed(sync)
    one.rest(4001)
    one.feed(make(C, 3))
    assert one.sent == [A, B, C]


def test_ddp_timecodes_types_and_offsets_inside_a_pixel(board):
    one = board("ddp", 2)
    one.feed(ddp(A, flags=0x50), ddp(B, kind=1), ddp(C[:4], push=False), ddp(C[4:], 4))
    one.feed(ddp(b"abcWd", kind=0x1B, push=False), ddp(b"efW", 5, kind=0x1B))
    assert one.sent == [A, B, C, b"abcdef"]


@pytest.mark.parametrize(
    ("protocol", "make", "last", "wrapped"),
    [("ddp", ddp, 15, 1), ("artnet", artnet, 255, 1), ("e131", e131, 255, 0)],
)
def test_sequences_wrap_drop_the_late_and_forgive_a_restart(board, protocol, make, last, wrapped):
    one = board(protocol, 2)
    one.feed(make(A, sequence=last - 1), make(B, sequence=wrapped), make(C, sequence=last))
    assert (one.sent, one.dropped()) == ([A, B], {"late": 1})
    one.rest(300)
    one.feed(make(C, sequence=last))
    assert one.sent == [A, B, C]


def test_artnet_takes_sequence_0_and_odd_lengths(board):
    one = board("artnet", 1)
    one.feed(artnet(b"abc", sequence=5), artnet(b"def"), artnet(b"ghi") + b"\0", artnet(b"jkl\0"))
    assert (one.sent, one.dropped()) == ([b"abc", b"def", b"ghi", b"jkl"], {})


def test_e131_follows_the_highest_priority_until_it_ends_or_is_lost(board):
    one = board("e131", 2)
    one.feed(e131(A), e131(B, source=2), e131(B, source=2, priority=101), e131(A, sequence=1))
    assert (one.sent, one.dropped()) == ([A, B], {"outranked": 2})
    one.feed(e131(C, sequence=2, streamTerminated=True))
    assert one.receiver.live
    one.feed(e131(C, source=2, sequence=1, streamTerminated=True))
    assert not one.receiver.live
    one.feed(e131(A, sequence=3))
    one.rest(2500)
    one.feed(e131(C, source=3, priority=0))
    assert one.sent == [A, B, A, C]


@pytest.mark.parametrize(
    ("protocol", "packet", "cause"),
    [
        ("ddp", b"", "short"),
        ("ddp", ddp(A)[:-1], "short"),
        ("ddp", ddp(A) + b"x", "oversized"),
        ("ddp", ddp(bytes(1500)), "oversized"),
        ("ddp", ddp(A, flags=0x42), "foreign"),
        ("ddp", ddp(A, flags=0x80), "foreign"),
        ("ddp", ddp(A, to=250), "foreign"),
        ("ddp", ddp(A, to=246), "foreign"),
        ("ddp", ddp(A, kind=0x13), "foreign"),
        ("ddp", ddp(A, kind=0x0C), "foreign"),
        ("ddp", ddp(A, offset=2**32 - 3), "elsewhere"),
        ("artnet", artnet(A)[:-2], "short"),
        ("artnet", artnet(b"abc")[:-1], "short"),
        ("artnet", artnet(bytes(514)), "oversized"),
        ("artnet", b"Art-Net\0\0\x20\0\x0e\0\0", "foreign"),
        ("artnet", e131(A), "foreign"),
        ("e131", e131(A)[:-1], "short"),
        ("e131", e131(bytes(512)) + b"x", "oversized"),
        ("e131", e131(A, dmxStartCode=0xDD), "foreign"),
        ("e131", e131(A, previewData=True), "preview"),
        ("e131", artnet(bytes(512)), "foreign"),
        ("wled", b"\2", "short"),
        ("wled", wled(b"ab", 0), "short"),
        ("wled", wled(bytes(1473)), "oversized"),
        ("wled", bytes(41), "foreign"),
        ("wled", wled(A, 2), "elsewhere"),
        ("wled", warls((2, b"abc")), "elsewhere"),
        ("adalight", adalight(A)[:8], "short"),
        ("adalight", adalight(bytes(15000))[:30], "oversized"),
        ("adalight", b"Ada\0\x01\x55" + A, "foreign"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_packet_is_counted_by_cause_and_the_next_is_shown(board, protocol, packet, cause):
    one = board(protocol, 2)
    one.feed(packet)
    one.rest(200)
    one.feed(*frame(protocol, B))
    assert (one.sent, one.dropped()) == ([B], {cause: 1})
    assert f"1 frames; dropped: 1 {cause}" in repr(one.receiver)


@pytest.mark.parametrize("ledfx", [False, True])
@pytest.mark.parametrize("spare", [-1, 0, 2])
def test_adalight_in_any_pieces_with_either_count_and_awkward_colours(board, ledfx, spare):
    rng = random.Random(3)
    colours = [b"Ada", b"\x03\x03\x03", b"\0AA", b"da\r"]
    for _ in range(40):
        pictures = [b"".join(rng.choices(colours, k=4)) for _ in range(5)]
        data = b"".join(adalight(picture, ledfx) for picture in pictures)
        one = board("adalight", 4 + spare)
        while data:
            size = rng.randint(1, 20)
            one.feed(data[:size])
            data = data[size:]
        one.rest(200)
        assert one.sent == [(picture + bytes(6))[: 12 + 3 * spare] for picture in pictures]
        assert one.dropped() == {}


def test_adalight_resynchronises_within_two_frames_with_no_pause(board):
    rng = random.Random(4)
    for _ in range(200):
        one = board("adalight", 2)
        noise = bytes(rng.choices(b"Ada\0\x03", k=rng.randrange(12)))
        one.feed(noise, adalight(A)[: rng.randrange(12)], adalight(B) * 2, adalight(C))
        assert one.sent[-1] == C


@pytest.mark.parametrize(
    ("protocol", "options", "words"),
    [
        ("dmx", {}, "one of adalight"),
        ("ddp", {"offset": -1}, "offset runs from 0"),
        ("ddp", {"address": "localhost"}, "address is an IPv4"),
        ("ddp", {"sender": "127.0.0.256"}, "sender is an IPv4"),
        ("ddp", {"multicast": True}, "e131 only"),
        ("artnet", {"universe": 32767}, "past 32767"),
        ("e131", {"channels": 5}, "channels runs from 3 to 4"),
        ("adalight", {}, "needs a port"),
    ],
)
def test_bad_options_are_named(new_strip, protocol, options, words):
    with pytest.raises(ValueError, match=words):
        stream.listen(new_strip(200), protocol, **options)
