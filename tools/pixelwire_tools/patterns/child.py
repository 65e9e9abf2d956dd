"""Compiles one of the user's files in a process of its own, which can be ended if it hangs."""

import dataclasses
import json
import subprocess
import sys
from collections.abc import Mapping, Sequence

from pixelwire.pattern.compiler import Faulty, Unfit
from pixelwire_tools.errors import TOO_DEEP
from pixelwire_tools.patterns import ahead, loading
from pixelwire_tools.patterns.ahead import Leds, Subject
from pixelwire_tools.patterns.module import LEAN, Written

Limits = Mapping[str, tuple[float, float]]
PACKAGE = "pixelwire_patterns"  # of the user's files, on the board
_LONGEST_SECONDS = 60
_BOARD_ONLY = "it reads what only a board has, as a pin or a clock: read that in each_frame"


def lean_name(package: str, stem: str) -> str:
    return f"{package}.{LEAN}{stem}"


def compile_file(
    package: str,
    sources: Mapping[str, str],
    stem: str,
    limits: Mapping[str, Limits],
    targets: Sequence[Leds],
) -> dict[str, list[Written] | str]:
    """For each pattern that `limits` names, a module for each target, or why there is none."""
    asked = json.dumps(
        [package, sources, stem, limits, [dataclasses.astuple(leds) for leds in targets]]
    )
    command = [sys.executable, "-P", "-m", __name__]
    try:
        done = subprocess.run(
            command, input=asked.encode(), capture_output=True, timeout=_LONGEST_SECONDS
        )
        answers = json.loads(done.stdout)
    except (subprocess.TimeoutExpired, ValueError):
        return dict.fromkeys(limits, "its file does not run to its end on this computer")
    return {
        name: found if isinstance(found, str) else [Written(*one) for one in found]
        for name, found in answers.items()
    }


def _answer(
    files: loading.Files, stem: str, name: str, limits: Limits, targets: list[Leds]
) -> object:
    function = files.load(stem).get(name)
    if not callable(function):
        return _BOARD_ONLY
    modules = {
        lean_name(files.package, stem) if other == stem else module.__name__: vars(module)
        for other, module in files.modules.items()
    }
    rebound = frozenset(files.rebound)
    subject = Subject(
        name, function, lean_name(files.package, stem), limits, modules, rebound, files.repeatable
    )
    try:
        return [dataclasses.astuple(ahead.compiled(subject, leds)) for leds in targets]
    except Unfit as unfit:
        missing = isinstance(unfit, Faulty) and "NameError" in str(unfit) and not files.repeatable
        return _BOARD_ONLY if missing else str(unfit)
    except RecursionError:
        return TOO_DEEP


def _main() -> None:
    package, sources, stem, limits, sizes = json.load(sys.stdin)
    files, targets = loading.Files(package, sources), [Leds(*one) for one in sizes]
    loading.warm_up(files.load(stem))
    json.dump(
        {name: _answer(files, stem, name, limits[name], targets) for name in limits}, sys.stdout
    )


if __name__ == "__main__":
    _main()
