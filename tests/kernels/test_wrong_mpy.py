"""A .mpy file that this firmware cannot load."""

from rig import LIB, ROOT, unix
from rig.images import compile_mpy, library


def install(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder / "lib"


def test_kernels_for_another_processor_give_way_to_the_portable_ones(tmp_path):
    code = """
        from pixelwire import Strip, kernels
        from pixelwire.transports import Transport
        class Printer(Transport):
            def send(self, frame):
                print((bytes(frame), kernels.chosen["core"].__name__))
        strip = Strip("sk6812", 1, transport=lambda *_: Printer())
        strip[0] = (1, 2, 3)
        strip.show()
    """
    for_arm = install(tmp_path, library())
    assert unix.value(code, for_arm) == (b"\2\1\3", "pixelwire.kernels.portable.core")


def test_another_format_version_is_named_at_start_up(tmp_path):
    files = library()
    good = compile_mpy((LIB / "pixelwire/strip.py").read_bytes(), "strip.py")
    files["lib/pixelwire/strip.mpy"] = b"M\x05" + good[2:]
    said = unix.run((ROOT / "firmware/main.py").read_text(), install(tmp_path, files))
    assert "incompatible .mpy file" in said
    assert "pixelwire deploy" in said
