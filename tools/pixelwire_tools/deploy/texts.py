"""Takes the messages out of a serving board's modules. Each is read from flash when it is said."""

import ast
from collections.abc import Iterator, Mapping

from pixelwire_tools import resources
from pixelwire_tools.deploy.plan import PACKAGE
from pixelwire_tools.deploy.terse import terse, tersely_written

_READER = f"{PACKAGE}/texts.py"
_IMPORT = "from pixelwire.texts import text_at"
_LEAST_LETTERS = 16  # a shorter text takes no more than the call
_LEAST_IN_A_MODULE = 60  # letters, to be worth the import
# To open a file takes RAM and stack, so these cannot wait until they are needed.
_OF_A_LACK = ("RAM", "stack")
# Python raises and catches this one in ordinary work.
_EXPECTED = "AttributeError"


def set_aside(sources: Mapping[str, bytes]) -> tuple[dict[str, bytes], bytes]:
    """From {path: source}: the same with the reader and no messages, and the messages."""
    found, kept = dict(sources), b""
    for path, source in sources.items():
        tree = ast.parse(source)
        messages = set(_messages(tree))
        if sum(len(str(one.value)) for one in messages) >= _LEAST_IN_A_MODULE:
            moving = _Moving(messages, kept)
            tree.body[:] = [*ast.parse(_IMPORT).body, *map(moving.visit, tree.body)]
            found[path], kept = tersely_written(tree), moving.kept
    return found | {_READER: terse((resources.folder("firmware") / "texts.py").read_bytes())}, kept


class _Moving(ast.NodeTransformer):
    def __init__(self, messages: set[ast.Constant], kept: bytes) -> None:
        self._messages, self.kept = messages, kept

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        if node not in self._messages:
            return node
        text = str(node.value).encode()
        self.kept += text * (text not in self.kept)
        return ast.parse(f"text_at({self.kept.index(text)}, {len(text)})", mode="eval").body


def _messages(node: ast.AST) -> Iterator[ast.Constant]:
    """Those that are raised. What is printed may come from a handler that must not fail."""
    if isinstance(node, ast.Raise) and not ast.unparse(node).startswith(f"raise {_EXPECTED}"):
        for one in ast.walk(node):
            if isinstance(one, ast.Constant) and _is_message(one.value):
                yield one
    elif not (isinstance(node, ast.ExceptHandler) and "MemoryError" in ast.dump(node)):
        for child in ast.iter_child_nodes(node):
            yield from _messages(child)


def _is_message(text: object) -> bool:
    long = isinstance(text, str) and len(text) >= _LEAST_LETTERS
    return long and not any(word in str(text) for word in _OF_A_LACK)
