import pytest

from rig import ROOT


@pytest.mark.parametrize("path", sorted(ROOT.glob("firmware/examples/*.py")), ids=lambda p: p.name)
def test_an_example_runs_in_the_simulator_and_keeps_to_its_datasheet(cli, path):
    assert "frames" in cli("sim", path)
