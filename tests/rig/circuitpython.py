"""Stock CircuitPython on an emulated board. It runs source: PyPI has no compiler for its .mpy."""

import tempfile
import warnings
from pathlib import Path

from rig.pico import Pico


class CircuitPico(Pico):
    def _file_system(self, files, size):
        with warnings.catch_warnings(action="ignore"):  # its base package uses pkg_resources
            from pyfatfs.PyFat import PyFat
            from pyfatfs.PyFatFS import PyFatFS

        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "drive.img")
            path.write_bytes(bytes(size))
            fat = PyFat()
            fat.mkfs(str(path), PyFat.FAT_TYPE_FAT12, size=size, label="CIRCUITPY")
            fat.close()
            with PyFatFS(str(path)) as drive:
                for name, content in files.items():
                    drive.makedirs(name.rpartition("/")[0], recreate=True)
                    drive.writebytes(
                        name, content.encode() if isinstance(content, str) else content
                    )
            assert path.stat().st_size == size, "the files do not fit the drive"
            return path.read_bytes()

    def _interrupt(self):
        while b">>> " not in self.received:
            self.write(b"\x03\r")
            self.advance(20)
