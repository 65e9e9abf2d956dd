import pytest

from rig.strips import Wired


@pytest.fixture
def wired():
    """Makes strips on simulators of their own, and closes them afterwards."""
    made = []

    def make(*args, **options):
        made.append(Wired(*args, **options))
        return made[-1]

    yield make
    for each in made:
        each.strip.deinit()
