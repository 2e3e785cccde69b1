"""What a run's code could have reached, judged by reading it: its script, helpers and linked sheets.

This guards against accidents. A script runs with the user's rights, and can do harm if it means to.
"""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from calcsheets.files import decode
from calcsheets.lookups import Lookups, modules_found

_KNOWN_MODULES = {
    "__future__",
    "math",
    "calcsheets",
    *(f"calcsheets.{name}" for name in ("materials", "methods", "sections", "units")),
    *(f"calcsheets.methods.{name}" for name in ("aci318", "aisc360", "eurocode3", "nds")),
}
_REACH_ANYTHING = {
    *("eval", "exec", "compile", "getattr", "vars", "globals", "locals", "breakpoint", "help", "input"),
    *("ureg", "build", "calculate", "diff", "new_project", "load_ipython_extension"),
    *("sys", "os", "lazy_loader"),
}
_REACH_OUTSIDE = {"open", "print", "id", "hash"}
_CHANGE_IN_PLACE = {
    *({*dir(list), *dir(dict), *dir(set)} - {*dir(tuple), *dir(frozenset), *dir(Mapping), "copy"}),
    *("setattr", "delattr", "tabulate", "cache_clear", "default_format", "send"),
}
_NEW_CONTAINERS = ast.List | ast.Dict | ast.Set | ast.ListComp | ast.DictComp | ast.SetComp
# A class joins its base's subclasses, and a generator can be left inside a `with`.
_OUTLAST_THE_RUN = ast.ClassDef | ast.Yield | ast.YieldFrom | ast.AsyncFunctionDef


class Reach(NamedTuple):
    """A run that `is_closed` depends on nothing but its sources, so its result can be kept.

    One that `is_harmless` altered nothing that outlives it, so its process can run another.
    """

    is_closed: bool = False
    is_harmless: bool = False


def _word(node: ast.AST) -> str:
    return getattr(node, "id", None) or getattr(node, "attr", None) or getattr(node, "name", None) or ""


def _imported(nodes: list[ast.AST]) -> Iterator[str | None]:
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            yield node.module
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def _own_containers(nodes: list[ast.AST]) -> set[str]:
    """Names that are never anything but a list, dict or set which this code made."""
    made = {
        target
        for node in nodes
        if isinstance(node, ast.Assign) and isinstance(node.value, _NEW_CONTAINERS)
        for target in node.targets
        if isinstance(target, ast.Name)
    }
    added_to = {node.target for node in nodes if isinstance(node, ast.AugAssign)}
    otherwise = {
        getattr(node, "arg", None) or getattr(node, "asname", None) or _word(node)
        for node in nodes
        if node not in made and node not in added_to and not isinstance(getattr(node, "ctx", None), ast.Load)
    }
    return {target.id for target in made} - otherwise


def _may_alter(node: ast.AST, own: set[str]) -> bool:
    if isinstance(node, ast.Attribute | ast.Subscript):
        if isinstance(node.value, ast.Name) and node.value.id in own:
            return False
        word = _word(node)
        return not isinstance(node.ctx, ast.Load) or word.startswith(("_", "ito")) or word in _CHANGE_IN_PLACE
    if isinstance(node, ast.AugAssign):
        takes_items = isinstance(node.value, _NEW_CONTAINERS | ast.Tuple)
        is_of_sets = isinstance(node.op, ast.BitOr | ast.BitAnd | ast.BitXor)
        return (takes_items or is_of_sets) and _word(node.target) not in own
    return isinstance(node, _OUTLAST_THE_RUN) or _word(node) in ("setattr", "delattr")


def reach_of(root: Path, sources: Mapping[str, bytes], lookups: Lookups) -> Reach:
    if any(name.lower().endswith(".ipynb") for name in sources):
        return Reach()
    scripts = {name: data for name, data in sources.items() if name.lower().endswith(".py")}
    helpers = modules_found(lookups, [root / name for name in scripts]) - sys.stdlib_module_names
    is_closed = is_harmless = True
    for name, data in scripts.items():
        try:
            nodes = list(ast.walk(ast.parse(decode(data, name))))
        except (SyntaxError, ValueError):
            return Reach()
        words, own = set(map(_word, nodes)) - {"__name__"}, _own_containers(nodes)
        if (
            not set(_imported(nodes)) <= _KNOWN_MODULES | helpers
            or words & _REACH_ANYTHING
            or any(word.startswith("__") for word in words)
        ):
            return Reach()
        is_closed = is_closed and not words & _REACH_OUTSIDE
        is_harmless = is_harmless and not any(_may_alter(node, own) for node in nodes)
    return Reach(is_closed, is_harmless)
