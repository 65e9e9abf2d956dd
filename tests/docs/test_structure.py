"""What keeps the code readable. `lint-imports` checks the layers."""

import ast
import graphlib
import re
from collections import defaultdict

import grimp

from rig import LIB

SOURCES = sorted((LIB / "pixelwire").rglob("*.py*"))


def lines_with(pattern, but=""):
    texts = {p: p.read_text() for p in SOURCES if p.suffix != ".pyc" and p.name != but}
    return [
        line for text in texts.values() for line in text.splitlines() if re.search(pattern, line)
    ]


def test_no_imports_form_a_circle_not_even_for_types():
    graph = grimp.build_graph("pixelwire", "pixelwire_tools", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("pixelwire.output") < order.index("pixelwire.strip")


def test_types_and_imports_are_spelt_out():
    assert len(lines_with(r"\bAny\b(?! [a-zA-Z])")) <= 40
    assert len(lines_with(r"__import__|import_module")) <= 6


def test_only_the_loader_and_the_compiler_unload_and_nothing_is_patched():
    unloading = r"sys\.modules|\bsetattr\(|\bdelattr\("
    compiler = (LIB / "pixelwire/pattern/compiler/__init__.py").read_text().splitlines()
    assert set(lines_with(unloading, but="loader.py")) <= set(compiler)
    assert lines_with(r"^\s*builtins\.\w+.* = ") == []


def test_the_top_of_the_package_is_short():
    assert len([path for path in (LIB / "pixelwire").iterdir() if path.is_file()]) <= 12


def test_each_class_name_means_one_thing():
    """Twins may share one: a kernel's flavours, or a drop-in's class for each runtime."""
    homes = defaultdict(set)
    for path in (path for path in SOURCES if path.suffix != ".pyc"):
        home = path.relative_to(LIB / "pixelwire").as_posix()
        home = re.sub(r"^kernels/\w+/", "kernels/*/", home)
        home = re.sub(r"^compat/_(adafruit|micropython)\.", "compat/*.", home)
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ClassDef):
                homes[node.name].add(home)
    assert {name: sorted(found) for name, found in homes.items() if len(found) > 1} == {}
