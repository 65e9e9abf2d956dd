"""Who may talk to the light: which addresses, and which web pages."""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable


class Guard:
    """`allow` lists addresses and networks, or nothing for all. `names` are the light's own."""

    def __init__(self, allow: "Iterable[str]", names: "Iterable[str]") -> None:
        self._names = [name.lower() for name in names]
        self.admits: "Callable[[str], bool]" = lambda _peer: True
        if allow:
            from .allowed import Allowed

            self.admits = Allowed(allow).admits

    def objection(self, host: "str | None", origin: "str | None") -> "str | None":
        """Why a request with these headers may come from a foreign page, if it may."""
        if host is not None:
            # A foreign name that resolves to the light would make it that site's own.
            name = host.lower().split(":")[0].rstrip(".")
            if name not in self._names and not name.replace(".", "").isdigit():
                return "this is not one of the light's names: add it to `hosts` in [web]"
        if origin is not None and origin.lower() != "http://" + (host or "").lower():
            return "only the light's own page may use it from a browser"
        return None
