"""What `Output` needs of `_thread`, for firmware that has only the one thread."""


def get_ident() -> int:
    return 0


class Lock:
    def acquire(self) -> None:
        """Nobody else can hold it."""

    release = acquire


allocate_lock = Lock
