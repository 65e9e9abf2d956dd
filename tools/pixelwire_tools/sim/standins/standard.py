"""Standard modules that differ on a board. Only a script and its own modules get these."""

import _thread
import asyncio
import gc
import sys
import traceback
from types import ModuleType, SimpleNamespace
from typing import TextIO

from pixelwire_tools.sim.standins.absent import absent, nothing

_HEAP = 200_000  # about what a Pico has free
_NETWORK = ("open_connection", "start_server", "open_unix_connection", "start_unix_server")


class _Amended(ModuleType):
    """A module of the host's, with some members added or replaced."""

    def __init__(self, real: ModuleType, **members: object) -> None:
        super().__init__(real.__name__)
        public = [name for name in dir(real) if not name.startswith("_")]
        vars(self).update(members, _real=real, __all__=[*public, *members])

    def __getattr__(self, name: str) -> object:
        return getattr(self._real, name)

    def __setattr__(self, name: str, value: object) -> None:
        setattr(self._real, name, value)


class ThreadSafeFlag(asyncio.Event):
    async def wait(self) -> bool:  # type: ignore[override]
        await super().wait()
        self.clear()
        return True


def _print_exception(error: BaseException, file: TextIO | None = None) -> None:
    traceback.print_exception(error, file=file or sys.stdout)


def modules(runtime: str) -> dict[str, ModuleType]:
    implementation = SimpleNamespace(**vars(sys.implementation) | {"name": runtime})
    amended = [
        _Amended(
            asyncio,
            ThreadSafeFlag=ThreadSafeFlag,
            **{name: absent(f"network, which asyncio.{name} needs") for name in _NETWORK},
        ),
        _Amended(sys, implementation=implementation, print_exception=_print_exception),
        # A real collection takes the host milliseconds, and programs ask for one in every frame.
        _Amended(gc, collect=nothing, threshold=nothing, mem_free=lambda: _HEAP, mem_alloc=int),
        # A second thread would step the wires in real time, in the midst of the first.
        _Amended(_thread, start_new_thread=absent("_thread.start_new_thread")),
    ]
    found: dict[str, ModuleType] = {module.__name__: module for module in amended}
    return found | {"uasyncio": found["asyncio"], "usys": found["sys"]}
