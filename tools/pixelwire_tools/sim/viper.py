"""Rewrites a `@micropython.viper` function as Python that computes what a 32-bit board does.

As in viper, a local keeps the type of the first value that it is given.
"""

import ast

CASTS = "__viper__"  # the built-in name of a `standins.words.Casts`

_WORDS = ("int", "uint")
_TYPES = (*_WORDS, "ptr", "ptr8", "ptr16", "ptr32")


def rewrite(tree: ast.Module) -> None:
    constants: dict[str, str | None] = {
        ast.unparse(node.targets[0]): "int"
        for node in tree.body
        if isinstance(node, ast.Assign) and _called(node.value) == "const"
    }
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and "viper" in map(_name, node.decorator_list):
            _Typed(constants).function(node)


def _name(node: ast.expr | None) -> str | None:
    if isinstance(node, ast.Attribute) and _name(node.value) == "micropython":
        return node.attr
    return node.id if isinstance(node, ast.Name) else None


def _called(node: ast.expr) -> str | None:
    return _name(node.func) if isinstance(node, ast.Call) else None


class _Typed(ast.NodeTransformer):
    def __init__(self, constants: dict[str, str | None]) -> None:
        self._names = dict(constants)  # the type of each, and None for an object
        self._casts: dict[ast.AST, str] = {}  # the calls that were put in, and their types

    def function(self, node: ast.FunctionDef) -> None:
        self._returns = _name(node.returns)
        start: list[ast.stmt] = []
        for argument in node.args.args:
            name, kind = argument.arg, _name(argument.annotation)
            self._names[name] = kind if kind in _TYPES else None
            if kind in _TYPES:
                value = self._cast(kind, ast.copy_location(ast.Name(name, ast.Load()), argument))
                start.append(
                    ast.copy_location(ast.Assign([ast.Name(name, ast.Store())], value), node)
                )
        node.body = start + [self.visit(statement) for statement in node.body]

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        kind = _called(node)
        return self._cast(kind, node.args[0]) if kind in _TYPES and len(node.args) == 1 else node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        kind = self._type(node.left)
        both_are_words = kind in _WORDS and self._type(node.right) in _WORDS
        return self._cast(kind, node) if both_are_words else node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        kind = self._type(node.operand)
        return self._cast(kind, node) if kind in _WORDS and type(node.op) is not ast.Not else node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        self.generic_visit(node)
        for target in node.targets:
            self._note(target, self._type(node.value))
        return node

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        self.generic_visit(node)
        if node.value:
            self._note(node.target, self._type(node.value))
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        if not isinstance(node.target, ast.Name) or self._type(node.target) not in _WORDS:
            return self.generic_visit(node)
        value = ast.BinOp(ast.Name(node.target.id, ast.Load()), node.op, node.value)
        result = self.visit(ast.copy_location(value, node))
        return ast.copy_location(ast.Assign([node.target], result), node)

    def visit_For(self, node: ast.For) -> ast.AST:
        self._note(node.target, "int" if _called(node.iter) == "range" else None)
        return self.generic_visit(node)

    def visit_Global(self, node: ast.Global) -> ast.AST:
        self._names.update(dict.fromkeys(node.names))
        return node

    def visit_Return(self, node: ast.Return) -> ast.AST:
        self.generic_visit(node)
        if node.value and self._returns in _WORDS:
            node.value = self._cast(self._returns, node.value)
        return node

    def _note(self, target: ast.expr, kind: str | None) -> None:
        if isinstance(target, ast.Name):
            self._names.setdefault(target.id, kind)

    def _type(self, node: ast.expr) -> str | None:
        match node:
            case ast.Constant(value=int()):
                return "int"
            case ast.Name():
                return self._names.get(node.id)
            case ast.IfExp():
                return self._type(node.body)
            case ast.Subscript():
                return "int" if self._type(node.value) else None
        return self._casts.get(node)

    def _cast(self, kind: str | None, value: ast.expr) -> ast.expr:
        method = ast.Attribute(ast.Name(CASTS, ast.Load()), f"to_{kind}", ast.Load())
        call = ast.copy_location(ast.Call(method, [value], []), value)
        self._casts[call] = str(kind)
        return call
