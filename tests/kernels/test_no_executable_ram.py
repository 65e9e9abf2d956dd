"""Native code on ESP32 needs executable RAM, which can run out."""

from rig import unix
from rig.images import library


def test_the_portable_kernels_take_over(tmp_path):
    for name, content in library(mpy=False).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        native = "/viper/" in name and "__init__" not in name
        (tmp_path / name).write_bytes(b"raise MemoryError" if native else content)
    code = """
        from pixelwire import Strip, transports
        class Printer(transports.Transport):
            def send(self, frame):
                print(bytes(frame))
        strip = Strip("sk6812", 1, gamma=2, transport=lambda *_: Printer())
        strip[0] = (255, 128, 0)
        strip.show()
    """
    assert unix.value(code, tmp_path / "lib") == bytes([64, 255, 0])
