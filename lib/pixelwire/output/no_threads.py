"""What `Output` needs of `_thread`, for firmware that has only the one thread."""


def get_ident() -> int:
    return 0


class Lock:
    def __enter__(self) -> None:
        """Nobody else can hold it."""

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        pass


allocate_lock = Lock
