"""The page's script does the same once it is made small."""

import pytest

from pixelwire_tools.web import shrinking
from web.visits import browser  # noqa: F401

PROGRAMS = [
    "const size = 2, table = { size, [size]: size, half(size) { return size / 2 / 1; } };"
    "report([table, table.half(8), table?.size ? size : 0]);",
    "function pick({ long, other: renamed = 3, ...rest }) { return { long, renamed, rest }; }"
    "report(pick({ long: 1, e: 2 }));",
    "let word = 'a // b'; // gone\n report(`${word} {word} ${`${{ word }.word}`}$`);",
    "const slash = /[/'`]\\/ +/g; report('`/  x'.replace(slash, (found) => found.length));",
    "report(((first, e) => { let sum = first - -e + +e; sum++; return { e, sum }; })(1, 2));",
]


@pytest.mark.parametrize("source", PROGRAMS)
def test_a_program_gives_the_same(browser, source):  # noqa: F811
    page, small = browser.new_page(), shrinking.script(source, ["report"])
    run = "(code) => { let found; Function('report', code)((one) => (found = one)); return found; }"
    assert page.evaluate(run, small) == page.evaluate(run, source) is not None
    assert len(small) < len(source)
    page.close()
