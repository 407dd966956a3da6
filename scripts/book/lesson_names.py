"""Give an answer the names that its lesson has defined. This file runs in the browser.

Running the whole lesson would load matplotlib and repeat its experiments. So only those statements
run that a wanted name depends on.
"""

import ast
import symtable
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

LESSON = "<the lesson>"
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)
# Methods that change their object.
CHANGERS = {
    *("add", "append", "clear", "discard", "extend", "insert", "pop", "remove", "reverse"),
    *("seed", "setdefault", "shuffle", "sort", "update"),
}


class Statement(NamedTuple):
    tree: ast.stmt
    binds: set[str]  # afresh
    changes: set[str]  # in place, or only perhaps
    reads: set[str]


def reads_and_binds(tree: ast.stmt) -> tuple[set[str], set[str]]:
    """The global names that a statement reads, also in its functions, and those that it sets."""
    top = symtable.symtable(ast.unparse(tree), LESSON, "exec")
    binds = {x.get_name() for x in top.get_symbols() if x.is_assigned() or x.is_imported()}
    reads = set()
    scopes = [top]
    for scope in scopes:  # which grows, as inner scopes are found
        scopes += scope.get_children()
        used = (x for x in scope.get_symbols() if x.is_referenced())
        reads |= {x.get_name() for x in used if scope is top or x.is_global()}
    targets = _comprehension_targets(tree)
    if isinstance(tree, ast.AugAssign):
        reads |= binds
    return reads, binds - (targets - _plain_targets(tree))


def _comprehension_targets(tree: ast.stmt) -> set[str]:
    """From Python 3.12, they are listed with the names of the statement around them."""
    loops = (node.target for node in ast.walk(tree) if isinstance(node, ast.comprehension))
    return {name.id for loop in loops for name in ast.walk(loop) if isinstance(name, ast.Name)}


def _plain_targets(tree: ast.stmt) -> set[str]:
    targets = getattr(tree, "targets", None) or [getattr(tree, "target", ast.Pass())]
    return {name.id for x in targets for name in ast.walk(x) if isinstance(name, ast.Name)}


def _changed_in_place(tree: ast.AST) -> Iterator[str]:
    if isinstance(tree, DEFINITIONS):
        return
    is_stored_in = isinstance(tree, ast.Subscript | ast.Attribute) and not isinstance(
        tree.ctx, ast.Load
    )
    if is_stored_in or (isinstance(tree, ast.Attribute) and tree.attr in CHANGERS):
        root: ast.AST = tree
        while isinstance(root, ast.Subscript | ast.Attribute):
            root = root.value
        if isinstance(root, ast.Name):
            yield root.id
    for child in ast.iter_child_nodes(tree):
        yield from _changed_in_place(child)


def _one_import_each(tree: ast.stmt) -> list[ast.stmt]:
    """So that wanting `labs` does not load `plots`."""
    if isinstance(tree, ast.ImportFrom):
        return [ast.ImportFrom(tree.module, [name], tree.level) for name in tree.names]
    return [ast.Import([name]) for name in tree.names] if isinstance(tree, ast.Import) else [tree]


@cache
def statements_of(source: str) -> list[Statement]:
    """A cell that is not plain Python, such as one with a magic command, has none."""
    found = []
    try:
        for tree in (part for whole in ast.parse(source).body for part in _one_import_each(whole)):
            reads, binds = reads_and_binds(tree)
            changes = set(_changed_in_place(tree))
            if isinstance(tree, ast.If | ast.Try | ast.While):
                binds, changes = set(), changes | binds
            found.append(Statement(tree, binds, changes, reads))
    except SyntaxError:
        return []
    return found


class Lesson:
    """The cells before an exercise. `given` has names that are there already, such as a drawing."""

    def __init__(self, sources: Iterable[str], given: dict[str, Any]) -> None:
        self.statements = [x for source in sources for x in statements_of(source)]
        self.given = given

    def values(self, names: Iterable[str]) -> dict[str, Any]:
        """Those of the names that the lesson defines, as they are at its end."""
        wanted = set(names)
        needed: set[int] = set()
        seen: set[tuple[str, int]] = set()
        waiting = [(name, len(self.statements)) for name in wanted]
        while waiting:
            use = waiting.pop()
            if use in seen or use[0] in self.given:
                continue
            seen.add(use)
            for place in self._makers(*use):
                needed.add(place)
                statement = self.statements[place]
                waiting += [(name, place) for name in statement.reads]
                if any(isinstance(node, DEFINITIONS) for node in ast.walk(statement.tree)):
                    # A function looks its names up when it is called.
                    waiting += [(name, use[1]) for name in statement.reads]
        variables = {"__name__": "__main__"} | self.given
        for place in sorted(needed):
            module = ast.fix_missing_locations(ast.Module([self.statements[place].tree], []))
            exec(compile(module, LESSON, "exec"), variables)
        return {name: variables[name] for name in wanted if name in variables}

    def _makers(self, name: str, before: int) -> Iterator[int]:
        """The statement that last set a name before this place, and those that changed it since."""
        for place in reversed(range(before)):
            statement = self.statements[place]
            if name in statement.binds or name in statement.changes:
                yield place
            if name in statement.binds:
                return
