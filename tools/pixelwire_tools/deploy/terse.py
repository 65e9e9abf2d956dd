"""Source without what a board never reads: comments, docstrings, types and wide indents."""

import ast
import re


class _Untyped(ast.NodeTransformer):
    def visit_arg(self, node: ast.arg) -> ast.arg:
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.stmt:
        return ast.Assign([node.target], node.value, lineno=0) if node.value else ast.Pass()

    def visit_If(self, node: ast.If) -> list[ast.AST]:
        if ast.unparse(node.test) == "TYPE_CHECKING":
            return [self.visit(other) for other in node.orelse] or [ast.Pass()]
        return [self.generic_visit(node)]

    def visit_Assign(self, node: ast.Assign) -> ast.stmt:
        return ast.Pass() if ast.unparse(node.targets[0]) == "TYPE_CHECKING" else node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.stmt:
        """A board's compiler knows `const` by its name alone."""
        node.names = [alias for alias in node.names if alias.name != "const"]
        return node if node.names else ast.Pass()

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        return ast.Pass() if isinstance(node.value, ast.Constant) else self.generic_visit(node)


def terse(source: bytes) -> bytes:
    """Not for viper, whose annotations are code."""
    tree = _Untyped().visit(ast.parse(source))
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            node.returns = None
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef):
            node.body = [one for one in node.body if not isinstance(one, ast.Pass)] or [ast.Pass()]
    return tersely_written(tree)


def tersely_written(tree: ast.AST) -> bytes:
    return re.sub(r"(?m)^( {4})+", lambda run: " " * (len(run[0]) // 4), ast.unparse(tree)).encode()


def only(source: bytes, wanted: set[str]) -> bytes:
    """Terse, and with only the statements that these names need."""
    wanted, kept = set(wanted), list[ast.stmt]()
    body = ast.parse(terse(source)).body
    while new := [node for node in body if node not in kept and _defined(node) & wanted]:
        kept += new
        wanted |= names_in(*new)
    return tersely_written(ast.Module([node for node in body if node in kept], []))


def names_in(*nodes: ast.AST) -> set[str]:
    return {one.id for node in nodes for one in ast.walk(node) if isinstance(one, ast.Name)}


def _defined(node: ast.stmt) -> set[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.Import | ast.ImportFrom):
        return {alias.name for alias in node.names}
    return names_in(*node.targets) if isinstance(node, ast.Assign) else set()
