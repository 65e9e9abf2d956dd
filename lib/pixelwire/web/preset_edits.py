"""A POST to /presets.json, which changes presets without showing them."""

from ..light import fields, saving
from ..support import const
from .device import cause, parse
from .http import SUCCESS, Refusal, Reply

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..light.light import Light
    from .http import Request


def answer(light: "Light", request: "Request") -> Reply:
    try:
        given = parse(request.body)
        saving.store(light.presets, {fields.preset("an id", int(key)): given[key] for key in given})
    except (TypeError, ValueError) as error:
        raise Refusal(400, cause(error))
    light.version += 1
    return Reply(SUCCESS)
