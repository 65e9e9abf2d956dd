"""Makes the page's script smaller with no Node: no comments, no spaces, and short variables.

It reads only what ESLint lets through: every statement ends in a semicolon, there are no classes,
labels or accessors, and the browser's names are those that the page's globals.json lists.
"""

import itertools
import re
import string
from collections import Counter
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

_BEFORE_A_VALUE = "await case delete else in instanceof new of return throw typeof void".split()
_KEYWORDS = {
    *_BEFORE_A_VALUE,
    *"arguments async break catch const continue default do false finally for function if".split(),
    *"let null switch this true try undefined var while yield".split(),
}
_BUILT_IN = re.compile(r"[A-Z][a-z]\w*|JSON|NaN|URIError|(parse|is|encodeURI|decodeURI)[A-Z]\w*")
_BEFORE_A_BLOCK = (")", "=>", ";", "{", "}", "else", "try", "catch", "finally", "do")
_SKIPPED = re.compile(r"(?:\s+|//.*|/\*[\s\S]*?\*/)*")
_WORD = re.compile(r"[A-Za-z_$][\w$]*")
_OTHER = re.compile(
    r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\d[\w.]*|\.\.\.|=>|\?\.(?!\d)|\+\+|--|\S"""
)
_TEMPLATE = re.compile(r"[`}](?:\\.|\$(?!\{)|[^`\\$])*(?:`|\$\{)")
_REGEX = re.compile(r"/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\[])+/[a-z]*")
_WOULD_JOIN = re.compile(r"[\w$]{2}|\+\+|--|//")
_LETTERS = "etnaiosrlcdupmhfgbvywkxjqz" + string.ascii_uppercase


class _Token(NamedTuple):
    text: str
    role: Literal["variable", "shorthand", "other"]  # a shorthand is a key too, as in `{ id }`
    depth: int  # in brackets


def script(source: str, browsers_names: Collection[str]) -> str:
    statements = list(_statements(list(_tokens(source))))
    shared = {name for statement in statements for name in _declared(statement)}
    words = [one.text for statement in statements for one in statement if one.role != "other"]
    kept = {w for w in words if w in browsers_names or _BUILT_IN.fullmatch(w)} - shared
    common = [name for name, _ in Counter(words).most_common() if name in shared]
    outer = dict(zip(common, _short_names(2, set(words)), strict=False))
    pieces = [""]
    for statement in statements:
        # Any other variable is this statement's own, so the next can use the same letters.
        keys = {one.text for one in statement if one.role == "shorthand"} - shared
        own = [one.text for one in statement if one.role == "variable"]
        own = [name for name in dict.fromkeys(own) if name not in shared | kept | keys]
        names = outer | dict(zip(own, _short_names(1, {*keys, *outer.values()}), strict=False))
        for text, role, _ in statement:
            short = text if role == "other" else names.get(text, text)
            piece = f"{text}:{short}" if role == "shorthand" and short != text else short
            if piece == "}" and pieces[-1] in (";", ","):
                pieces.pop()
            pieces += [" "] * bool(_WOULD_JOIN.fullmatch(pieces[-1][-1:] + piece[0])) + [piece]
    return "".join(pieces)


def style(source: str) -> str:
    return re.sub(r"\s*([{};,>])\s*|(:) ", r"\1\2", source).replace(";}", "}")


def _short_names(least: int, taken: Collection[str]) -> Iterator[str]:
    for length in itertools.count(least):
        names = map("".join, itertools.product(_LETTERS, repeat=length))
        yield from (name for name in names if name not in taken and name not in _KEYWORDS)


def _tokens(source: str) -> Iterator[_Token]:
    within: list[str] = []  # the open brackets, of which an object's is "object"
    at, last, after_a_value = _past_gap(source, 0), ";", False
    while at < len(source):
        first, inner = source[at], within[-1] if within else ""
        if first == "`" or first == "}" and inner == "${":
            match = _TEMPLATE.match(source, at)
        elif first == "/" and not after_a_value:
            match = _REGEX.match(source, at)
        else:
            match = _WORD.match(source, at) or _OTHER.match(source, at)
        if not match:
            raise ValueError(f"the page's script cannot be read at {source[at : at + 40]!r}")
        text, at = match[0], _past_gap(source, match.end())
        word, member = bool(_WORD.fullmatch(text)), last in (".", "?.")
        if first in ")]}":
            within.pop()
        if not word or member or text in _KEYWORDS:
            yield _Token(text, "other", len(within))
        elif inner == "object" and last in ("{", ",", "async"):
            is_key = source[at] in ":(" or last == "async"
            yield _Token(text, "other" if is_key else "shorthand", len(within))
        else:
            yield _Token(text, "variable", len(within))
        if text in ("(", "[", "{"):
            within.append("object" if text == "{" and last not in _BEFORE_A_BLOCK else text)
        elif text.endswith("${"):
            within.append("${")
        closes = text[-1] in ")]}`\"'" or first.isdigit() or text in ("++", "--")
        last, after_a_value = text, closes or word and (member or text not in _BEFORE_A_VALUE)


def _past_gap(source: str, at: int) -> int:
    gap = _SKIPPED.match(source, at)
    return gap.end() if gap else at


def _statements(tokens: list[_Token]) -> Iterator[list[_Token]]:
    start = 0
    for at, (text, _, depth) in enumerate(tokens, 1):
        ends = text == ";" or text == "}" and tokens[start].text in ("function", "async")
        if ends and not depth or at == len(tokens):
            yield tokens[start:at]
            start = at


def _declared(statement: list[_Token]) -> Iterator[str]:
    """Its names at the top level, where ESLint allows no destructuring."""
    declaring = False
    for before, token in itertools.pairwise(statement):
        declaring = declaring or before.text in ("const", "let") and not before.depth
        named = before.text in ("function", "const", "let") or declaring and before.text == ","
        if named and not token.depth and token.role == "variable":
            yield token.text
