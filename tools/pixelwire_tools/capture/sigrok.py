"""sigrok sessions (.sr): a zip of metadata and raw samples."""

import configparser
import re
import zipfile
import zlib
from pathlib import Path

import numpy as np

from pixelwire_tools.capture.capture import Capture, Collector
from pixelwire_tools.capture.text import sample_ns
from pixelwire_tools.errors import UsageError

MOST_SAMPLE_BYTES = 2_000_000_000
_BLOCK = 1 << 20  # samples


def read(path: Path, period: float | None) -> Capture:
    try:
        with zipfile.ZipFile(path) as archive:
            return _read(archive, period)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise UsageError(f"the archive is damaged ({error}); save it again") from None
    except (KeyError, ValueError, configparser.Error):
        raise UsageError("it is a zip, but no sigrok session with logic channels") from None


def _read(archive: zipfile.ZipFile, period: float | None) -> Capture:
    metadata = configparser.ConfigParser(interpolation=None, strict=False)
    with archive.open("metadata") as file:
        metadata.read_string(file.read(1 << 20).decode("utf-8-sig", "replace"))
    device = metadata["device 1"]
    period = period or sample_ns(device.get("samplerate", ""))
    if not period:
        raise UsageError("it states no sample rate; give --sample-rate")
    size = int(device["unitsize"])
    probes = {int(key[5:]) - 1: name for key, name in device.items() if re.match(r"probe\d", key)}
    if not all(0 <= bit < 8 * size <= 512 for bit in probes) or not probes:
        raise ValueError
    pattern = re.compile(re.escape(device["capturefile"]) + r"(?:-(\d+))?")
    found = [(pattern.fullmatch(member.filename), member) for member in archive.infolist()]
    members = {int(match[1] or 0): member for match, member in found if match}
    if sum(member.file_size for member in members.values()) > MOST_SAMPLE_BYTES:
        limit = MOST_SAMPLE_BYTES // 10**6
        raise UsageError(f"it unpacks to more than {limit:,} MB; save a shorter stretch")

    collector = Collector(list(probes.values()))
    count = 0
    for _, member in sorted(members.items()):
        with archive.open(member) as file:
            while block := file.read(_BLOCK * size):
                samples = np.frombuffer(block, np.uint8).reshape(-1, size)
                changes = np.flatnonzero(samples[1:] != samples[:-1]) // size + 1
                rows = np.concatenate([[0], changes])
                for column, bit in enumerate(probes):
                    collector.add(column, rows + count, samples[rows, bit // 8] >> bit % 8 & 1 == 1)
                count += len(samples)
    return Capture(collector.channels(period), 0, count * period, period)
