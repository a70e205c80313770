"""Run an exercise's worked solution, noting each variable on the way."""

import ast
import re
import sys
import textwrap
from collections.abc import Callable, Mapping
from functools import lru_cache
from types import CodeType
from typing import Any, NamedTuple

import numpy as np

Changes = Mapping[str, Callable[[Any], Any]]  # a variable → what becomes of it when it is set


class _Statement(NamedTuple):
    name: str
    formula: ast.expr
    comment: str


class Line(NamedTuple):
    """One assignment, as it was run."""

    name: str
    formula: ast.expr
    comment: str
    known: dict[str, Any]  # the variables just before it
    value: Any


def source(solution: str) -> str:
    return textwrap.dedent(solution).strip()


def parse(solution: str) -> ast.Module:
    """With `v *= 2` and `v: float = 2` written out as plain assignments."""
    tree = _PlainAssignments().visit(ast.parse(source(solution), "the solution"))
    return ast.fix_missing_locations(tree)


class _PlainAssignments(ast.NodeTransformer):
    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        if not isinstance(node.target, ast.Name):
            return node
        value = ast.BinOp(ast.Name(node.target.id, ast.Load()), node.op, node.value)
        return ast.copy_location(ast.Assign([node.target], value), node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.stmt:
        if not node.value:
            return node
        return ast.copy_location(ast.Assign([node.target], node.value), node)


def unfollowed(solution: str) -> set[str]:
    """The variables that get their last value unseen, as in `a, b = b, a` or `for a in …`."""
    nodes = list(ast.walk(parse(solution)))
    plain = [node.targets[0] for node in nodes if isinstance(node, ast.Assign)]
    inner = [n for node in nodes if isinstance(node, ast.comprehension) for n in ast.walk(node)]
    names = [node for node in nodes if isinstance(node, ast.Name) and node not in inner]
    names.sort(key=lambda name: (name.lineno, name.col_offset))
    last = {name.id: name for name in names if isinstance(name.ctx, ast.Store)}
    return {variable for variable, name in last.items() if name not in plain}


def answer_functions(tree: ast.Module) -> list[ast.FunctionDef]:
    return [n for n in tree.body if isinstance(n, ast.FunctionDef) and n.name == "answer"]


def variables(solution: str) -> set[str]:
    nodes = list(ast.walk(parse(solution)))
    functions = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return functions | set(filter(None, map(target, nodes)))


def target(node: ast.AST) -> str:
    """The variable that a statement sets, or ""."""
    if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
        return node.targets[0].id
    return ""


def run(solution: str, values: Mapping[str, Any], changes: Changes | None = None) -> dict[str, Any]:
    """Each variable's last value. If `answer` is a function, it is called with the values."""
    found = fresh(values)

    def note(statement: _Statement, value: Any) -> Any:
        name = statement.name
        found[name] = changes[name](value) if changes and name in changes else value
        return found[name]

    result = _execute(solution, values, note)
    return found | {"answer": result}


def trace(solution: str, values: Mapping[str, Any]) -> list[Line]:
    """Each assignment in the order in which it ran. What a function returns is its `answer`."""
    lines: list[Line] = []

    def note(statement: _Statement, value: Any) -> Any:
        caller = sys._getframe(1)
        known = {**caller.f_globals, **caller.f_locals}
        lines.append(Line(*statement, known, value))
        return value

    result = _execute(solution, values, note)
    if not any(line.value is result for line in lines):  # as after `answer, rest = divmod(…)`
        lines = [line for line in lines if line.name != "answer"]
        lines.append(Line("answer", ast.Tuple([]), "", {}, result))
    return lines


def without_unit(words: str) -> tuple[str, str]:
    """A step's words, and the unit with which they may end: "the speed (m/s)"."""
    found = re.fullmatch(r"(.*) \((\S+)\)", words)
    return (found[1], found[2]) if found else (words, "")


def fresh(case: Mapping[str, Any]) -> dict[str, Any]:
    """Lists become new arrays, so that a learner's function cannot alter the case."""
    return {k: np.array(v, dtype=float) if isinstance(v, list) else v for k, v in case.items()}


def call(function: Callable[..., Any], case: Mapping[str, Any]) -> Any:
    """With the case's values, in their order."""
    return function(*fresh(case).values())


def _execute(solution: str, values: Mapping[str, Any], note: Callable[..., Any]) -> Any:
    code, statements = _noting(solution)
    scope = {"np": np, "_note": note, "_statements": statements, **fresh(values)}
    exec(code, scope)
    answer = scope["answer"]
    return call(answer, values) if callable(answer) else answer


@lru_cache(maxsize=512)
def _noting(solution: str) -> tuple[CodeType, list[_Statement]]:
    """The code, changed to pass each variable's new value through `_note`."""
    tree = parse(solution)
    lines = source(solution).splitlines()
    functions = answer_functions(tree)
    returns = [n for f in functions for n in ast.walk(f) if isinstance(n, ast.Return)]
    statements: list[_Statement] = []
    for node in ast.walk(tree):
        name = "answer" if node in returns else target(node)
        if isinstance(node, ast.Assign | ast.Return) and name and node.value:
            which = ast.parse(f"_statements[{len(statements)}]", mode="eval").body
            comment = lines[node.lineno - 1].partition("  # ")[2]
            statements.append(_Statement(name, node.value, comment))
            node.value = ast.Call(ast.Name("_note", ast.Load()), [which, node.value], [])
    return compile(ast.fix_missing_locations(tree), "the solution", "exec"), statements
