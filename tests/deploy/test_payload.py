"""Which files each kind of board gets, and in what form."""

import pytest

from pixelwire_tools.deploy import payload
from pixelwire_tools.deploy.payload import Runtime
from pixelwire_tools.deploy.plan import folders_of
from rig import LIB, unix
from rig.unix_board import UnixBoard

ARMV6M, ARMV7EMSP, XTENSAWIN, RV32IMC = 4, 7, 10, 11


def library(platform, arch, version=(6, 3)):
    mpy = arch << 10 | version[1] << 8 | version[0]
    return payload.library(Runtime("micropython", "1.28.0", platform, "", mpy))


def having(files, text):
    return [name for name in files if text in name]


def kernels(files, flavour):
    return [name for name in having(files, f"kernels/{flavour}") if "__init__" not in name]


@pytest.mark.parametrize(
    "platform, arch, thumb",
    [
        ("rp2", ARMV6M, True),
        ("rp2", ARMV7EMSP, True),
        ("rp2", RV32IMC, False),
        ("esp32", XTENSAWIN, False),
        ("esp32", RV32IMC, False),
    ],
)
def test_everything_compiles_for_the_boards_own_processor(platform, arch, thumb):
    files = library(platform, arch)
    assert all(name.endswith(".mpy") and content[:2] == b"M\6" for name, content in files.items())
    assert {files[name][2] for name in kernels(files, "viper")} == {arch << 2 | 3}
    assert bool(having(files, "kernels/thumb")) == thumb
    assert bool(having(files, "transports/rp2")) == (platform == "rp2")
    assert not having(files, "transports/esp32") or platform == "esp32"
    of_others = ("ulab", "circuitpython", "blinka", "compiler/arrays", "compiler/cpython")
    assert not [name for word in of_others for name in having(files, word)]


def test_native_code_of_another_sub_version_goes_as_source():
    files = library("rp2", ARMV6M, (6, 2))
    assert "lib/pixelwire/strip.mpy" in files
    assert {name[-3:] for name in kernels(files, "viper") + kernels(files, "thumb")} == {".py"}


def test_another_format_gets_source_and_a_build_without_native_code_no_kernels_of_it():
    assert {name[-3:] for name in library("rp2", ARMV6M, (7, 0))} == {".py"}
    assert not having(library("esp32", 0), "kernels/viper")


def test_circuitpython_gets_source_and_nothing_of_micropythons():
    files = payload.library(Runtime("circuitpython", "9.2.8", "", ""))
    assert files["lib/pixelwire/strip.py"] == (LIB / "pixelwire/strip.py").read_bytes()
    for word in (
        "kernels/viper",
        "kernels/thumb",
        "transports/rp2",
        "transports/esp32",
        ".pyi",
    ):
        assert not having(files, word)
    compiled = having(files, ".mpy")
    assert compiled == having(files, "/pattern/") and {files[one][:2] for one in compiled} == {
        b"C\6"
    }
    assert not having(payload.library(Runtime("circuitpython", "11.0.0", "", "")), ".mpy")


@pytest.mark.parametrize("compiled", [True, False])
def test_a_pico_ws_flash_holds_the_packed_library_and_it_imports(tmp_path, compiled):
    mpy = unix.value("import sys; print(sys.implementation._mpy)")
    runtime = Runtime("micropython", "", "rp2", "Raspberry Pi Pico W with RP2040", mpy)
    files = payload.library(runtime, compiled)
    assert len(files) == 2
    # Compiled, it must leave about half for the light's files and the user's.
    board = UnixBoard(tmp_path, files, blocks=116 if compiled else 212)
    try:
        said = board.boot("""
from pixelwire import Strip, effects
strip = Strip("ws2811", 2, data=2)
effects.create("rainbow", strip).draw(0); strip.show()
try:
    import pixelwire.missing
except ImportError:
    print(frames)
""")
    finally:
        board.close()
    assert said == f"{[(2, bytes([255, 0, 0, 0, 255, 255]))]}\n"


def test_a_pico_ws_drive_holds_the_light_and_its_source_still_runs(tmp_path):
    runtime = Runtime("circuitpython", "9.2.8", "", "Raspberry Pi Pico W with rp2040")
    files = payload.for_settings(runtime, b'{"web": {}}', {})
    sectors = sum(-(-len(content) // 512) for content in files.values())
    assert (sectors + 2 * len(folders_of(files))) * 512 < 485_000
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    code = f"""
        import pixelwire.effects as effects, pixelwire.pixels as pixels
        for name in {[name for name in files if name.endswith(".py")]}:
            compile(open({str(tmp_path)!r} + "/" + name).read(), name, "exec")
        row = pixels.Pixels(memoryview(bytearray(6)), 3)
        effects.create("rainbow", row).draw(0)
        rainbow = row[:]
        from pixelwire.pattern import Pattern, rgb
        pattern = Pattern(row, lambda x, y, t: rgb(x * 2, 0, 0))
        pattern.draw(0)
        print((effects.__file__, rainbow + row[:], pattern.reason))
    """
    file, colours, reason = unix.value(code, tmp_path / "lib")
    assert file.startswith(str(tmp_path)) and "no room for the compiler" in reason
    assert colours == [(255, 0, 0), (0, 255, 255), (0, 0, 0), (255, 0, 0)]
