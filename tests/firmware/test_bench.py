"""`python -m bench` fails when, and only when, a target is missed."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from rig import ROOT


@pytest.mark.parametrize(("verdicts", "code"), [((True, None), 0), ((True, False, None), 1)])
def test_the_exit_code(monkeypatch, capsys, verdicts, code):
    monkeypatch.syspath_prepend(ROOT)
    from bench import __main__ as bench

    rows = [("fill", "1 us", "2 us", met) for met in verdicts]
    monkeypatch.setattr(bench, "ProcessPoolExecutor", ThreadPoolExecutor)
    monkeypatch.setattr(bench, "measure", lambda group: rows)
    assert bench.main(list(bench.GROUPS[:1])) == code
    assert ("MISSED" in capsys.readouterr().out) == bool(code)
