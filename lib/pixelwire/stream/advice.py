"""What a receiver tells its user when it has had to guess, or a setting must change."""


class Advice:
    """Prints each message once, and keeps it for someone who connects later."""

    def __init__(self) -> None:
        self._given: "dict[str, str]" = {}

    def give(self, message: str, figure: "int | None" = None) -> None:
        """Allocates only the first time. `figure` fills the message's %d."""
        if message not in self._given:
            text = message if figure is None else message % figure
            self._given[message] = line = "pixelwire: %s." % text
            print(line)

    def lines(self) -> "list[str]":
        return sorted(self._given.values())
