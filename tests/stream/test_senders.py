"""Light software with its default settings, on a board with its own."""

import random

import pytest

from stream import senders
from stream.formats import ARTPOLL, adalight, artnet, awa, ddp, e131, frame
from stream.senders import protocol_of

BLUE = b"\0\0\xff"
every_sender = pytest.mark.parametrize("sender", senders.ALL)


def pictures(size, count=4):
    rng = random.Random(size)
    return [rng.randbytes(size) for _ in range(count)]


def play(one, sender, frames, **options):
    for number, picture in enumerate(frames, 1):
        one.feed(*sender(picture, number, **options))
        one.rest(30)


@every_sender
@pytest.mark.parametrize("leds", [1, 61, 170, 171, 341, 480, 512, 1001])
def test_each_frame_is_shown_once_and_whole(board, sender, leds):
    one, frames = board(protocol_of(sender), leds), pictures(3 * leds)
    play(one, sender, frames)
    if sender in (senders.hyperion_artnet, senders.hyperhdr_artnet):
        assert one.sent[-3:] == frames[1:]  # the first has shown that there is no universe 0
    else:
        assert (one.sent, one.dropped()) == (frames, {})


@every_sender
@pytest.mark.parametrize("leds", [171, 300, 400, 520, 700])
def test_a_colour_that_looks_like_padding(board, sender, leds):
    one = board(protocol_of(sender), leds)
    play(one, sender, [BLUE * leds] * 3)
    assert one.sent[-1] == BLUE * leds


@every_sender
def test_a_board_with_fewer_or_more_leds_than_the_sender(board, sender):
    frames = pictures(3 * 600)
    for leds in (200, 1000):
        one = board(protocol_of(sender), leds)
        play(one, sender, frames)
        assert one.sent[-1] == frames[-1].ljust(3 * leds, b"\0")[: 3 * leds]


@pytest.mark.parametrize("sender", [senders.hyperion_e131, senders.ledfx_e131])
@pytest.mark.parametrize("offset", [170, 341, 40_000])
def test_either_size_of_universe_with_an_offset(board, sender, offset):
    one, frames = board("e131", 200, offset=offset), pictures(3 * (offset + 400), 2)
    play(one, sender, frames)
    assert one.sent[-1] == frames[-1][3 * offset : 3 * offset + 600]


def test_one_sender_follows_another_with_the_other_size(board):
    one = board("e131", 400)
    for sender in (senders.hyperion_e131, senders.ledfx_e131, senders.openrgb_e131):
        del one.sent[:]
        play(one, sender, pictures(1200))
        assert one.sent == pictures(1200)
        one.rest(2500)


def test_hyperion_set_to_510_channels(board):
    one = board("e131", 400)
    play(one, senders.hyperion_e131, pictures(1200), size=510)
    assert one.sent == pictures(1200)


def test_a_size_that_cannot_be_told_is_said_once_and_kept_for_the_prompt(board, capsys):
    one = board("e131", 400)
    play(one, senders.ledfx_e131, pictures(1200))
    (line,) = capsys.readouterr().out.splitlines()
    assert "set universe_size = 512" in line and line in repr(one.receiver)


def test_settings_are_never_overruled_or_remarked_on(board, capsys):
    one, (picture,) = board("e131", 171, universe_size=510), pictures(515, 1)
    play(one, senders.hyperion_e131, [picture])
    assert one.sent == [picture[:510] + picture[512:]]
    one = board("artnet", 2, universe=0)
    play(one, senders.hyperion_artnet, pictures(6))
    assert one.sent == []
    one = board("ddp", 3, rgbw=True, channels=3)
    play(one, senders.xlights_ddp, [b"abcdefghijkl"] * 3)
    assert one.sent[-1] == b"abc\0def\0ghi\0"
    assert capsys.readouterr().out == ""


def test_rgb_universes_on_an_rgbw_strip_are_remarked_on(board, capsys):
    play(board("e131", 200, rgbw=True), senders.xlights_e131, pictures(600))
    assert capsys.readouterr().out.count("set channels = 3") == 1


def test_universe_1_is_the_first_only_until_0_comes(board, capsys):
    one = board("artnet", 1)
    one.feed(artnet(b"abc", 1), artnet(b"def", 1), artnet(b"ghi", 0))
    one.feed(artnet(b"jkl", 1), artnet(b"mno", 1))
    assert one.sent == [b"def", b"ghi"] and "set universe = 0" in capsys.readouterr().out
    one.rest(2500)
    assert not one.receiver.live


def test_a_desks_universe_1_is_left_to_another_board(board, capsys):
    one = board("artnet", 1)
    one.feed(ARTPOLL, *[artnet(b"abc", 1)] * 5)
    assert one.sent == [] and capsys.readouterr().out.count("set universe = 1") == 1


@pytest.mark.parametrize("polls", [False, True])
def test_a_desk_that_repeats_every_two_seconds_may_lose_two_packets(board, polls):
    one = board("artnet", 1)
    one.feed(ARTPOLL if polls else artnet(b"abc"))
    one.rest(2000)
    one.feed(artnet(b"abc"))
    one.rest(6100)
    assert one.receiver.live
    one.rest(400)
    assert not one.receiver.live


@every_sender
@pytest.mark.parametrize("options", [{}, {"timeout_ms": 2500}])
def test_a_still_picture_stays_if_its_sender_is_known_to_fall_silent(board, sender, options):
    known = (senders.hyperion_e131, senders.hyperion_artnet, senders.openrgb_e131)
    silent = sender in known or sender.__name__.startswith("hyperhdr")
    one = board(protocol_of(sender), 2, **options)
    play(one, sender, pictures(6))
    one.rest(10**7)
    assert one.receiver.live == (sender is senders.hyperhdr_wled or (silent and not options))


def test_letting_go_ends_a_stream_that_was_sent_for_ever(board):
    one = board("wled", 2)
    one.receiver.hold = True
    play(one, senders.hyperhdr_wled, pictures(6))
    one.receiver.hold = False
    one.rest(2500)
    assert not one.receiver.live


@pytest.mark.parametrize("leds", [30, 500])
def test_rgbw_by_ddp_whether_or_not_it_says_so(board, leds):
    frames = pictures(4 * leds)
    hyperion, told, untold = (
        board("ddp", leds, rgbw=True, **options) for options in ({}, {"channels": 4}, {})
    )
    play(hyperion, senders.hyperion_ddp, frames, rgbw=True)
    play(told, senders.xlights_ddp, frames)
    play(untold, senders.xlights_ddp, frames)
    assert hyperion.sent == told.sent == frames and untold.sent[-3:] == frames[1:]


def test_untyped_rgb_on_an_rgbw_strip(board, capsys):
    one = board("ddp", 2, rgbw=True)
    play(one, senders.xlights_ddp, [b"abcdef"] * 3)
    assert one.sent == [b"abc\0def\0"] * 3 and capsys.readouterr().out == ""
    one.rest(3000)
    play(one, senders.xlights_ddp, [b"abcd"] * 3)
    assert capsys.readouterr().out.count("set channels = 4") == 1


@pytest.mark.parametrize("rgbw", [False, True])
@pytest.mark.parametrize("start", [30, 512, 90_000])
@pytest.mark.parametrize("sync", [False, True])
def test_xlights_counts_channels_across_its_controllers(board, capsys, rgbw, start, sync):
    one, frames = board("ddp", 500, rgbw), pictures(500 * (3 + rgbw))
    for number, picture in enumerate(frames, 1):
        packets = senders.xlights_ddp(picture, number, start)
        if sync:
            packets = [b"\x40" + packet[1:] for packet in packets] + [ddp(b"", kind=0x80)]
        one.feed(*packets)
    assert one.sent[-2:] == frames[2:]
    assert f"channel {start + 1} as the first" in capsys.readouterr().out


def test_a_start_that_may_be_meant_is_only_remarked_on(board, capsys):
    one = board("ddp", 3)
    play(one, senders.xlights_ddp, [b"abc"] * 3, start=3)
    assert one.sent[-1] == b"\0\0\0abc\0\0\0"
    assert capsys.readouterr().out.count("begins at LED 1: set offset") == 1


def test_joining_a_shared_stream_in_mid_frame_moves_nothing(board, capsys):
    one, frames = board("ddp", 480), pictures(2880)
    one.feed(senders.xlights_ddp(frames[0], 1)[-1])
    play(one, senders.xlights_ddp, frames)
    assert one.sent == [picture[:1440] for picture in frames] and capsys.readouterr().out == ""


@pytest.mark.parametrize("to", [2, 245, 249])
def test_any_ddp_destination_that_is_a_display(board, to):
    one = board("ddp", 1)
    play(one, senders.ledfx_ddp, [b"abc"], to=to)
    assert one.sent == [b"abc"]


def test_awa_in_any_pieces_and_forms(board):
    rng = random.Random(5)
    one, expected, data = board("adalight", 90, rgbw=True), [], b""
    for _ in range(300):
        magic, pixels = rng.choice([b"Awa", b"AwA", b"AWa", b"Ada"]), rng.randbytes(360)
        if magic != b"AWa":
            pixels = bytes(0 if i % 4 == 3 else value for i, value in enumerate(pixels))
        rgb = bytes(value for i, value in enumerate(pixels) if i % 4 != 3)
        sent = pixels if magic == b"AWa" else rgb
        data += adalight(sent) if magic == b"Ada" else awa(sent, magic)
        expected.append(pixels)
    at = 0
    while at < len(data):
        size = rng.randint(1, 300)
        one.feed(data[at : at + size])
        at += size
    one.rest(200)
    assert (one.sent, one.dropped()) == (expected, {})


def test_awas_last_byte_is_never_a_capital_a(board):
    one, packet = board("adalight", 1), awa(b"A\1\2")
    assert packet[-1] == 0xAA
    one.feed(packet)
    assert one.sent == [b"A\1\2"]


@pytest.mark.parametrize("magic", [b"Awa", b"AwA"])
def test_a_damaged_awa_frame_is_never_shown(board, magic):
    packet = awa(b"abcdef", magic)
    for at in range(6, len(packet)):
        one = board("adalight", 2)
        one.feed(packet[:at] + bytes([packet[at] ^ 4]) + packet[at + 1 :])
        one.rest(30)
        one.feed(packet[:at])
        one.rest(200)
        one.feed(awa(b"ghijkl"))
        assert (one.sent, one.dropped()) == ([b"ghijkl"], {"corrupt": 1, "short": 1})
        one.strip.deinit()


def test_an_unknown_sender_that_fills_its_universes(board, capsys):
    one, (picture,) = board("e131", 400), pictures(1200, 1)
    one.feed(*frame("e131", picture, size=512), e131(b"", 9))
    assert one.sent == [picture] and "set universe_size = 510" in capsys.readouterr().out
