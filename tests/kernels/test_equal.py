"""The fast kernels give what the portable ones give. test_thumb.py has those in assembly."""

import pytest

from rig import kernels, unix


@pytest.mark.parametrize("flavour", ["portable", "viper"])
def test_on_the_unix_port(flavour):
    kernels.compare(unix.value, flavour, rounds=400)


def test_the_choice_can_be_inspected():
    code = """
        from pixelwire import kernels
        kernels.core
        print(repr(kernels.chosen["core"].__name__))
    """
    assert unix.value(code) == "pixelwire.kernels.viper.core"
