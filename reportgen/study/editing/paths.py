"""Paths into a study as it was typed: a tree of dicts, lists and text."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

from reportgen.study.values.text import fold

Path: TypeAlias = Sequence[str | int]


def path_text(path: Path) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def value_at(tree: Any, path: Path) -> Any:
    for step in path:
        if isinstance(step, int):
            tree = tree[step] if isinstance(tree, list) and step < len(tree) else None
        else:
            tree = tree.get(fold(step)) if isinstance(tree, dict) else None
    return tree


def leaves_of(tree: Any, path: Path = ()) -> Iterator[tuple[Path, str]]:
    """Every value that is not blank, with its path."""
    if isinstance(tree, str):
        yield path, tree
    elif tree:
        for step, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
            yield from leaves_of(value, (*path, step))


def without_blanks(tree: Any) -> Any:
    """The tree with no blank key or empty section, or None if that leaves nothing. Items keep their places."""
    if isinstance(tree, dict):
        kept = {fold(key): without_blanks(value) for key, value in tree.items()}
        return {key: value for key, value in kept.items() if value is not None} or None
    return [without_blanks(item) for item in tree] or None if isinstance(tree, list) else tree
