"""Build, deploy and the prompt end to end: real mpremote, stock firmware, decoded LEDs."""

import contextlib
import os
import subprocess
import sys

import pytest

from pixelwire_tools.cli import main
from pixelwire_tools.deploy import payload
from pixelwire_tools.models import decode
from rig.bridge import Bridge
from rig.circuitpython import CircuitPico
from rig.images import image
from rig.pico import SLACK_NS, Pico

SELF_TEST = [(128, 0, 0), (0, 128, 0), (0, 0, 128), (128, 128, 128)]
DUAL = "587-2056-247F"
# Swallows Ctrl-C twice, and leaves behind a timer that prints.
STUBBORN = b"""
import machine, time
timer = machine.Timer(period=2, callback=lambda _: print("tick"))
for _ in range(3):
    try:
        time.sleep(1000)
    except KeyboardInterrupt:
        pass
"""


def shown(pico, part, leds, ms=45):
    """The colours of each whole frame in the next `ms`."""
    data, clock = (3, 2) if part == DUAL else (2, 3)
    with pico.watch(data, clock) as edges:
        pico.advance(ms)
    chain = decode(part, leds, edges[data], edges[clock], slack_ns=SLACK_NS)
    return [frame.colours for frame in chain.frames if frame.addressed == leds]


def boot(firmware, files=None):
    return contextlib.closing(Bridge(Pico(firmware, files)))


def build(folder, version, *flags):
    output = folder / "all.uf2"
    assert main(["build", "--firmware", str(image(version)), "-o", str(output), *flags]) == 0
    return output


def installed():
    machine = "Raspberry Pi Pico with RP2040"
    runtime = payload.Runtime("micropython", "", "rp2", machine, payload.mpy_number("armv6m"))
    return payload.library(runtime)


class Terminal:
    """`pixelwire repl` on a pty, as a person has it."""

    def __init__(self, bridge):
        self._bridge = bridge
        self._keys, terminal = os.openpty()
        os.set_blocking(self._keys, False)
        command = bridge.pixelwire("repl")
        self.process = subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal)
        os.close(terminal)

    def type(self, keys):
        """What appears up to the next prompt."""
        os.write(self._keys, keys.encode())
        screen = bytearray()

        def prompted():
            with contextlib.suppress(BlockingIOError):
                screen.extend(os.read(self._keys, 4096))
            return screen.endswith(b">>> ")

        self._bridge.pump_until(prompted)
        return screen.decode()

    def leave(self):
        os.write(self._keys, b"\x18")
        self._bridge.pump_until(lambda: self.process.poll() is not None)
        return self.process.returncode

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self._keys)


def test_a_built_uf2_boots_takes_a_redeploy_over_its_animation_and_has_a_live_prompt(tmp_path):
    with boot(build(tmp_path, "1.28", "--part", "sk6812", "--leds", "4")) as bridge:
        pico = bridge.pico
        pico.write(b"\r")
        pico.read_until(b">>> ", 900)
        assert SELF_TEST in shown(pico, "sk6812", 4)

        code, output = bridge.run(bridge.pixelwire("deploy", "--part", DUAL))
        assert code == 0 and "Raspberry Pi Pico on" in output, output
        assert "Files: 1 copied" in output and "kept" not in output
        assert SELF_TEST in shown(pico, DUAL, 4)

        with contextlib.closing(Terminal(bridge)) as terminal:
            greeting = terminal.type("")
            assert f"strip = <Strip of 4 {DUAL}>" in greeting and "play(" in greeting
            terminal.type("\x03")
            assert SELF_TEST in shown(pico, DUAL, 4)
            terminal.type("strip.fill((1, 2, 3))\r")
            pico.advance(25)
            with pico.watch(3, 2) as edges:
                terminal.type("strip.show()\r")
                pico.advance(45)
            chain = decode(DUAL, 4, edges[3], edges[2], slack_ns=SLACK_NS)
            assert [frame.colours for frame in chain.frames] == [[(1, 2, 3)] * 4]
            terminal.type("play('rainbow', fade_ms=0)\r")
            first, *_, later = shown(pico, DUAL, 4, ms=70)
            assert first != later and len(set(later)) > 1
            terminal.type("stop()\r")
            assert not shown(pico, DUAL, 4)
            assert terminal.leave() == 0


@pytest.mark.wide
@pytest.mark.parametrize("version", ["1.25", "1.28"])
def test_a_first_deploy_over_a_stubborn_program_is_cut_and_repaired(version):
    with boot(image(version), {"main.py": STUBBORN}) as bridge:
        deploy = bridge.pixelwire("deploy", "--part", DUAL, "--leds", 4)
        code, output = bridge.run(deploy, cut=lambda: len(bridge.heard) > 12_000)
        assert code == 1 and "stopped answering" in output, output
        assert bridge.files()["main.py"] == STUBBORN
        code, output = bridge.run(deploy)
        assert code == 0, output
        assert bridge.files()["main_saved.py"] == STUBBORN
        assert SELF_TEST in shown(bridge.pico, DUAL, 4)


@pytest.mark.wide
def test_a_deploy_gets_past_an_endless_boot_py():
    with boot(image("1.28"), installed()) as bridge:
        bridge.pico.run("with open('boot.py', 'w') as f: f.write('while True: pass')")
        code, output = bridge.run(bridge.pixelwire("deploy", "--keep-main", "--timeout", 60))
        assert code == 0, output


@pytest.mark.wide
def test_a_full_flash_and_then_a_strip_too_long_for_the_ram_are_reported():
    with boot(image("1.27"), {"big": bytes(1380 * 1024), "main.py": b"x = 1"}) as bridge:
        before = bridge.files()
        code, output = bridge.run(bridge.pixelwire("deploy"))
        assert code == 1 and "flash is full" in output, output
        assert bridge.files() == before
    with boot(image("1.27"), installed()) as bridge:
        code, output = bridge.run(bridge.pixelwire("deploy", "--leds", 25_000))
        assert code == 2 and "not enough RAM" in output, output


@pytest.mark.wide
def test_the_prompt_survives_slow_frames_a_new_strip_and_another_tools_reset(tmp_path):
    with boot(build(tmp_path, "1.25", "--part", "sk6812", "--leds", "4")) as bridge:
        bridge.pico.write(b"\r")
        bridge.pico.read_until(b">>> ", 900)
        mpremote = [sys.executable, "-m", "mpremote", "connect", bridge.port]
        code, output = bridge.run([*mpremote, "exec", "print('strip' in globals())"])
        assert (code, output.strip()) == (0, "False")
        with contextlib.closing(Terminal(bridge)) as terminal:
            assert "strip = <Strip of 4 sk6812>" in terminal.type("")
            assert SELF_TEST in shown(bridge.pico, "sk6812", 4)
            assert "pixelwire" not in terminal.type("strip = Strip('sk6812', 3, data=2)\r")
            assert not shown(bridge.pico, "sk6812", 4)
            slow = "type('Slow', (), {'draw': lambda *_: __import__('time').sleep_ms(50)})()"
            terminal.type(f"play({slow}, fade_ms=0)\r")
            assert shown(bridge.pico, "sk6812", 3, ms=150)
            assert "42" in terminal.type("6 * 7\r")


@pytest.mark.wide
def test_circuitpython_runs_the_deployed_drive_and_has_a_prompt(cli, circuitpy):
    cli("deploy", "--part", "sk6812", "--leds", 4)
    paths = [path for path in circuitpy.rglob("*") if path.is_file()]
    files = {path.relative_to(circuitpy).as_posix(): path.read_bytes() for path in paths}
    with contextlib.closing(Bridge(CircuitPico(image("circuitpython"), files))) as bridge:
        pico = bridge.pico
        pico.read_until(b"Playing", 1500)
        assert SELF_TEST in shown(pico, "sk6812", 4)
        code, output = bridge.run(bridge.pixelwire("deploy"))
        assert code == 1 and "through its CIRCUITPY drive" in output, output
        with contextlib.closing(Terminal(bridge)) as terminal:
            greeting = terminal.type("")
            assert "<Strip of 4 sk6812>" in greeting and "until Ctrl-C" in greeting
            with pico.watch(2) as edges:
                terminal.type("strip.fill((1, 2, 3)); strip.show(); strip.wait()\r")
            assert decode("sk6812", 4, edges[2], slack_ns=SLACK_NS).colours == [(1, 2, 3)] * 4
