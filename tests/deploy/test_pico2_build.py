"""Build, deploy and the console on the emulated Pico 2, down to the decoded LEDs."""

import contextlib

import pytest

from pixelwire_tools.flash import bundle
from pixelwire_tools.flash.image import obtain, uf2_blocks
from pixelwire_tools.models import decode
from rig.bridge import Bridge
from rig.circuitpython import CircuitPico
from rig.images import image
from rig.pico import Pico

SELF_TEST = [(128, 0, 0), (0, 128, 0), (0, 0, 128), (128, 128, 128)]
STRIP = ("--part", "sk6812", "--leds", 4)


def shown(pico, leds=4, ms=70):
    """The colours of each whole frame in the next `ms`."""
    with pico.watch(2) as edges:
        pico.advance(ms)
    frames = decode("sk6812", leds, edges[2]).frames
    return [frame.colours for frame in frames if frame.addressed == leds]


def enter(pico, line):
    pico.write(f"{line}\r".encode())
    output = pico.read_until(b">>> ").decode()
    assert "Traceback" not in output, output
    return output


@pytest.fixture
def built(cli, tmp_path):
    def build(board):
        cli("build", "--board", board, "--firmware", image(board), *STRIP)
        return tmp_path / "pixelwire.uf2"

    return build


@pytest.mark.parametrize(
    "board",
    ["pico2", *(pytest.param(name, marks=pytest.mark.wide) for name in ("pico2-w", "pico-w"))],
)
def test_one_uf2_boots_lights_the_leds_and_has_a_live_prompt(built, board):
    pico = Pico(built(board))
    pico.read_until(b">>> ")
    assert SELF_TEST in shown(pico)
    enter(pico, "play('rainbow', fade_ms=0)")
    first, *_, later = shown(pico)
    assert first != later and len(set(later)) > 1
    enter(pico, "stop()")
    assert not shown(pico)
    with pico.watch(2) as edges:
        enter(pico, "strip.fill((1, 2, 3)); strip.show(); strip.wait()")
    assert decode("sk6812", 4, edges[2]).colours == [(1, 2, 3)] * 4

    runtime = bundle.Firmware(obtain(image(board), None)).runtime
    said = pico.value("import sys; print((sys.implementation._machine, sys.implementation._mpy))")
    assert said == (runtime.machine, runtime.mpy)


def test_the_uf2_keeps_the_boot_roms_block_and_counts_its_own(built):
    content = built("pico2").read_bytes()
    assert content[:512] == image("pico2").read_bytes()[:512]
    headers = [block.header for block in uf2_blocks(content)[1:]]
    assert [header.block_number for header in headers] == list(range(len(headers)))
    assert {(h.board_family, h.total_blocks) for h in headers} == {(0xE48BFF59, len(headers))}
    assert max(header.address for header in headers) == 0x10000000 + (4 << 20) - 256


@pytest.mark.wide
def test_a_first_deploy():
    with contextlib.closing(Bridge(Pico(image("pico2")))) as bridge:
        code, output = bridge.run(bridge.pixelwire("deploy", *STRIP))
        assert code == 0 and "Raspberry Pi Pico 2 on" in output, output
        assert "main.py" in bridge.files()
        assert SELF_TEST in shown(bridge.pico)


@pytest.mark.wide
def test_circuitpython_runs_the_deployed_drive_and_has_a_prompt(cli, host):
    banner = "Adafruit CircuitPython 10.2.0 on 2026-04-22; Raspberry Pi Pico 2 with rp2350a"
    circuitpy = host.mount("CIRCUITPY", "boot_out.txt", f"{banner}\r\n")
    cli("deploy", *STRIP)
    paths = [path for path in circuitpy.rglob("*") if path.is_file()]
    files = {path.relative_to(circuitpy).as_posix(): path.read_bytes() for path in paths}
    pico = CircuitPico(image("pico2-circuitpython"), files)
    pico.read_until(b"Playing")
    assert SELF_TEST in shown(pico)
    with contextlib.closing(Bridge(pico)) as bridge, pico.watch(2) as edges:
        script = "strip.fill((1, 2, 3)); strip.show(); strip.wait()"
        code, output = bridge.run(bridge.pixelwire("repl"), typed=script)
    assert code == 0 and "<Strip of 4 sk6812>" in output, output
    assert decode("sk6812", 4, edges[2]).colours == [(1, 2, 3)] * 4
