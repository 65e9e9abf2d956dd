"""Failures that the command reports in one message, with no traceback."""

# For source at which Python's parser runs out of stack.
TOO_DEEP = "an expression is too long or too deeply nested: split it over several statements"


class Failure(Exception):
    """A check or an operation failed."""

    exit_code = 1


class UsageError(Failure):
    """The call was wrong: a bad flag, name, value or input file."""

    exit_code = 2
