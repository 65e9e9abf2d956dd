"""`python -m bench` fails when a target is missed, or when none could be checked."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from rig import ROOT
from rig.images import NO_IMAGE

MET, MISSED, NO_TARGET = [("fill", "1 us", "2 us", met) for met in (True, False, None)]
NOTHING = "Nothing was measured"


@pytest.fixture
def bench(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from bench import __main__ as bench

    monkeypatch.setattr(bench, "ProcessPoolExecutor", ThreadPoolExecutor)
    return bench


@pytest.mark.parametrize(
    ("results", "complaint"),
    [
        ([[MET, NO_TARGET]], None),
        ([[NO_TARGET]], None),
        ([[MET], NO_IMAGE], None),
        ([[MET, MISSED, NO_TARGET]], "MISSED"),
        ([[]], NOTHING),
        ([NO_IMAGE], NOTHING),
        ([[NO_TARGET], NO_IMAGE], NOTHING),
    ],
)
def test_the_exit_code(bench, monkeypatch, capsys, results, complaint):
    by_group = dict(zip(bench.GROUPS, results))
    monkeypatch.setattr(bench, "measure", by_group.get)
    assert bench.main(list(by_group)) == (1 if complaint else 0)
    output = capsys.readouterr().out
    assert {word for word in ("MISSED", NOTHING) if word in output} == {complaint} - {None}
    assert ("make firmware-images" in output) == (NO_IMAGE in results)


def test_with_no_images_it_fails_and_says_how_to_get_them(bench, monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("PIXELWIRE_FIRMWARE_DIR", str(tmp_path))
    assert bench.main(["frames", "memory"]) == 1
    assert f"2 skipped ({NO_IMAGE}). For the emulated boards" in capsys.readouterr().out
