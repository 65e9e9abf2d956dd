"""What lists, dicts and tables mean."""

from array import array

from ...pixels import Row
from ...support import const
from . import Unfit
from . import vocabulary as v
from .terms import CHANGES, Term, differs, is_colour, is_plain, is_term, now, varies
from .ways import Activation, Box, Call, Stand

ITERATOR = "it reads a generator, an iterator or a queue: read a list"
PIXELS = "it uses a strip's LEDs: write previous() for their colours, canvas_size() for its size"
SEQUENCES = (tuple, list, bytearray, bytes, array, str, range)
BUILT_IN = SEQUENCES + (dict, set, float, int, bool, type(None))
_MOST_ITEMS = const(100)
_SET, _UNPACK_WITH_REST = 0x2D, 0x31


def class_of(state: Stand, value: object) -> object:
    """The class of an object that is none of Python's own, or else None."""
    if isinstance(value, Box):
        return None if value.kind in (list, dict) else value.kind
    if type(now(value)) in BUILT_IN or is_colour(value):
        return None
    if isinstance(value, Term) and not value.varies:
        return state.terms.pin(state.terms.read("type({0})", value))
    return type(now(value))


def frozen(state: Stand, value: object, needed_as: str) -> object:
    """As one constant or one term that is the same for all LEDs."""
    if varies(value) or isinstance(value, Box) and value.kind not in (list, dict):
        raise Unfit("%s differs between LEDs: make it the same for all" % needed_as)
    if isinstance(value, Box) and value.kind is dict:
        pairs = tuple(state.way.contents[value].items())
        return state.terms.read("dict({0})", frozen(state, pairs, needed_as))
    if not isinstance(value, (Box, tuple)) or is_plain(value):
        return value
    parts = [frozen(state, one, needed_as) for one in items(state, value)]
    if not any(map(is_term, parts)):
        return state.terms.known(parts if isinstance(value, Box) else tuple(parts))
    form = "".join(["{%d}, " % at for at in range(len(parts))])
    return state.terms.read(("[%s]" if isinstance(value, Box) else "tuple([%s])") % form, *parts)


def items(state: Stand, holder: object) -> "list[object]":
    """All that a loop over it would give."""
    if isinstance(holder, Box) and holder.kind in (list, dict):
        return list(state.way.contents[holder])
    if isinstance(holder, SEQUENCES):
        return holder
    if isinstance(holder, Term) and isinstance(holder.value, (dict, set)) and not holder.varies:
        state.terms.pin(state.terms.read("set({0})", holder))
        return [state.terms.held(key) for key in holder.value]
    if not isinstance(holder, Term) or not isinstance(holder.value, SEQUENCES):
        raise Unfit(ITERATOR)
    count = len(holder.value)
    if count > _MOST_ITEMS:
        raise Unfit("each LED goes through all of %s: do that in each_frame" % holder.label)
    if holder.word is v.ENTRY:
        holder = state.part(holder, "levels.sized({0}, %d)" % count)
    else:
        state.terms.pin(state.terms.read("len({0})", holder))
    return [state.part(holder, "{0}[%d]" % at) for at in range(count)]


def item(state: Stand, holder: object, key: object) -> object:
    terms, value = state.terms, now(holder)
    if isinstance(value, (Row, memoryview)):
        raise Unfit(PIXELS)
    if class_of(state, holder) and not isinstance(value, tuple):
        return Call("get_item", holder, key)
    is_dict = isinstance(value, dict) or isinstance(holder, Box) and holder.kind is dict
    if is_dict and differs(key):
        return Call("look_up", holder, key)
    value = state.way.contents[holder] if isinstance(holder, Box) else value
    computed = isinstance(key, Term) and not is_dict
    if computed and isinstance(holder, Term) and (key.varies or key.timed):
        return _entry(state, holder, key)
    if not isinstance(holder, Term):
        if computed and all(map(is_plain, value)):
            return _entry(state, terms.known(tuple(value) if type(value) is list else value), key)
        if computed:
            return Call("pick", holder, key)
        found = value[terms.pin(frozen(state, key, "a key"))]
        is_copy = isinstance(holder, Box) and isinstance(key, slice)
        return state.way.box(list, found) if is_copy else found
    if isinstance(key, slice):
        return state.part(holder, "{0}[%s:%s:%s]" % (key.start, key.stop, key.step))
    if holder.word is v.ENTRY:
        return state.part(holder, "{0}[%r]" % (terms.pin(frozen(state, key, "a key")),))
    term = terms.read("{0}[{1}]", holder, frozen(state, key, "a key"))
    term.listed = True
    return term


def _entry(state: Stand, table: Term, index: object) -> Term:
    terms, count = state.terms, len(table.value)
    state.require(terms.is_int(index))
    index = state.apply(v.INDEX, index, count)
    if table.word is v.ENTRY:  # a row of a grid, so the rows are laid end to end
        rows, row = table.args
        index = state.apply(v.ADD, state.apply(v.MUL, row, count), index)
        flat = "[one for item in {0} for one in levels.sized(%s, %d)]"
        table = terms.read(flat % (table.form.format("item"), count), rows)
    terms.pin(terms.read("len({0})", table))
    terms.pin(terms.read("type({0}).__name__", table))
    return terms.entry(table, index, "{0}")


def set_item(state: Stand, holder: object, key: object, value: object) -> None:
    own(state, holder)[state.terms.pin(frozen(state, key, "the index at which it writes"))] = value


def own(state: Stand, holder: object) -> "list[object]":
    """The contents of what the call has made, to be changed."""
    if not isinstance(holder, Box) or class_of(state, holder):
        raise Unfit(CHANGES % getattr(holder, "label", "an object"))
    contents = state.way.contents[holder] = state.way.contents[holder].copy()
    return contents


# Instructions, which give what goes on the stack.


def load_item(state: Stand, _: None) -> "list[object]":
    return [item(state, *state.pop(2))]


def store_item(state: Stand, _: None) -> "list[object]":
    value, holder, key = state.pop(3)
    set_item(state, holder, key, value)
    return []


def build(state: Stand, count: int) -> "list[object]":
    if state.opcode == _SET:
        return [state.terms.known({state.terms.pin(one, "a set") for one in state.pop(count)})]
    return [state.way.box(list, state.pop(count))]


def build_dict(state: Stand, _: int) -> "list[object]":
    return [state.way.box(dict, {})]


def store_in_dict(state: Stand, _: None) -> "list[object]":
    value, key = state.pop(2)
    set_item(state, state.stack[-1], key, value)
    return []


def build_slice(state: Stand, count: int) -> "list[object]":
    ends = [state.terms.pin(end, "a slice") for end in state.pop(count)] + [None]
    return [_Slices()[ends[0] : ends[1] : ends[2]]]


def gather(state: Stand, operand: int) -> "list[object]":
    holder = state.stack[-1 - (operand >> 2)]
    if not isinstance(holder, Box):
        raise Unfit("it builds a set in a loop: build a list")
    if holder.kind is dict:
        set_item(state, holder, state.stack.pop(), state.stack.pop())
    else:
        own(state, holder).append(state.stack.pop())
    return []


def unpack(state: Stand, count: int) -> "list[object]":
    source = state.stack.pop()
    if isinstance(source, Box) and source.kind is Activation:
        state.way.calls[-1].at -= 1  # to come back with a list
        return [Call(list, source)]
    found = list(items(state, source))
    if state.opcode == _UNPACK_WITH_REST:
        before, after = count & 255, count >> 8
        if len(found) >= before + after:
            end = len(found) - after
            found[before:end] = [state.way.box(list, found[before:end])]
        count = before + 1 + after
    if len(found) != count:
        raise ValueError("%d values to unpack, not %d" % (len(found), count))
    return found[::-1]


INSTRUCTIONS = {
    0x2B: build, 0x2C: build_dict, _SET: build, 0x2E: build_slice, 0x2F: gather, 0x30: unpack,
    _UNPACK_WITH_REST: unpack, 0x55: load_item, 0x56: store_item, 0x62: store_in_dict,
}  # fmt: skip


class _Slices:
    """A board cannot call `slice`."""

    def __getitem__(self, part: slice) -> slice:
        return part
