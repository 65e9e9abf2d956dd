"""A progress bar over bytes."""

import contextlib
from collections.abc import Callable, Iterator

from rich.progress import BarColumn, DownloadColumn, Progress, TimeRemainingColumn


@contextlib.contextmanager
def bar(label: str) -> Iterator[Callable[[int, int | None], None]]:
    """Yields `update(done, total)`. Shows nothing until that is called, or off a terminal."""
    progress = Progress(label, BarColumn(), DownloadColumn(), TimeRemainingColumn(), transient=True)
    progress.disable = not progress.console.is_terminal
    task = progress.add_task(label, visible=False)
    with progress:
        yield lambda done, total: progress.update(task, completed=done, total=total, visible=True)
