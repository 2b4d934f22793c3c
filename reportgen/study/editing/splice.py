"""Changing one value in a study's text, and leaving every other character as it was typed.

A YAML library would write the whole document again, in its own layout. Each splice here is read back by the study's
own reader, and is refused unless that value, and nothing else, has changed.
"""

import json
import re
from collections.abc import Sequence
from typing import Any, TypeAlias

from reportgen.errors import Refusal
from reportgen.study.editing.spans import Span, read_spans
from reportgen.study.faults import Places, StudyError
from reportgen.study.reading.yaml_tree import read_tree
from reportgen.study.values.text import fold

Path: TypeAlias = Sequence[str | int]
_PLAIN = re.compile(r"(?:\w|-\d)(?:[\w .°/()%+'-]*[\w.°)%'])?")
_NOT_TEXT = {"null", "Null", "NULL"}
# Lists of these are one item to a line.
_BLOCK_LISTS = {"directions", "revisions", "responses", "assumptions"}


def tree_of(text: str) -> dict[str, Any]:
    """The study as typed: dicts, lists and text. Raises StudyError if it is not YAML."""
    places = Places("study.yaml")
    tree, duplicates = read_tree(text, places)
    if duplicates:
        raise StudyError(duplicates)
    if tree is not None and not isinstance(tree, dict):
        raise StudyError([places.fault("", "The text holds no study.", "Write key: value pairs.")])
    return tree or {}


def value_at(tree: Any, path: Path) -> Any:
    for step in path:
        if isinstance(step, int):
            tree = tree[step] if isinstance(tree, list) and step < len(tree) else None
        else:
            tree = tree.get(fold(step)) if isinstance(tree, dict) else None
    return tree


class StudyText:
    def __init__(self, text: str) -> None:
        self.text, self.tree = text, tree_of(text)

    def set(self, path: Path, value: Any) -> None:
        """None removes a key, or an item from its list. An index one past the end of a list adds to it."""
        if value_at(self.tree, path) == value and not (value is None and isinstance(path[-1], int)):
            return
        try:
            expected = _changed(self.tree, path, value)
            text = _spliced(self.text if self.text.endswith("\n") else f"{self.text}\n", self.tree, path, value)
            tree = tree_of(text)
        except (StudyError, _NotSimple):
            raise _only_in_yaml(path) from None
        if _without_blanks(tree) != _without_blanks(expected):
            raise _only_in_yaml(path)
        self.text, self.tree = text, tree

    def replace_section(self, key: str, section: str) -> None:
        """Put `section`, the whole text of a top-level key, at the end in place of the one that there is."""
        self.set([key], None)
        text = f"{self.text.rstrip()}\n{section}"
        try:
            self.text, self.tree = text, tree_of(text)
        except StudyError:
            raise _only_in_yaml([key]) from None


class _NotSimple(Exception):
    pass


def _only_in_yaml(path: Path) -> Refusal:
    return Refusal(
        f"The form cannot change {path_text(path)} alone, because of how it is written, such as with an anchor. "
        "Change it in the YAML."
    )


def path_text(path: Path) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def _changed(tree: Any, path: Path, value: Any) -> Any:
    if not path:
        return value
    step, inner = path[0], _changed(value_at(tree, path[:1]), path[1:], value)
    if isinstance(step, int) and isinstance(tree, list | None) and step <= len(items := tree or []):
        return [*items[:step], *([] if inner is None else [inner]), *items[step + 1 :]]
    if isinstance(step, str) and isinstance(tree, dict | None):
        return {**(tree or {}), fold(step): inner}
    raise _NotSimple


def _without_blanks(tree: Any) -> Any:
    if isinstance(tree, dict):
        kept = {fold(key): _without_blanks(value) for key, value in tree.items()}
        return {key: value for key, value in kept.items() if value is not None} or None
    return [_without_blanks(item) for item in tree] or None if isinstance(tree, list) else tree


def _spliced(text: str, tree: dict[str, Any], path: Path, value: Any) -> str:
    if not tree:
        return f"{text}{_pair(path[0], _nested(path[1:], value), 0)}\n"
    trail: list[tuple[Span, int]] = []
    holder = read_spans(text)
    for depth, step in enumerate(path):
        position = holder.position(step)
        if position is None:
            if value is None or holder.kind == "alias":
                raise _NotSimple
            if holder.kind == "scalar" or (holder.kind == "sequence" and not holder.entries):
                return _replace(text, *trail[-1], _nested(path[depth:], value))
            return _append(text, holder, step, _nested(path[depth + 1 :], value))
        trail.append((holder, position))
        holder = holder.entries[position].value
    if value is not None:
        return _replace(text, *trail[-1], value)
    # A section left with nothing in it goes too. A row stays, so that the rows below keep their numbers.
    while len(trail) > 1 and len(trail[-1][0].entries) == 1:
        if trail[-2][0].kind == "sequence":
            return _replace(text, *trail[-2], {})
        trail.pop()
    return _remove(text, *trail[-1])


def _nested(path: Path, value: Any) -> Any:
    for step in reversed(path):
        value = [value] if isinstance(step, int) else {step: value}
    return value


def _replace(text: str, holder: Span, position: int, value: Any) -> str:
    entry = holder.entries[position]
    old = entry.value
    if entry.key and not holder.flow and _is_block(entry.key.text, value):
        return text[: entry.start] + _pair(entry.key.text, value, _column(text, entry.start)) + text[old.end :]
    if entry.key and (old.start == old.end or (old.entries and not old.flow)):
        return f"{text[: entry.key.end]}: {_inline(value)}{text[old.end :]}"
    return text[: old.start] + " " * (old.start == old.end) + _inline(value) + text[old.end :]


def _append(text: str, holder: Span, step: str | int, value: Any) -> str:
    if holder.flow:
        entry = _inline(value) if isinstance(step, int) else f"{_inline(step)}: {_inline(value)}"
        at = holder.entries[-1].value.end if holder.entries else holder.end - 1
        return text[:at] + ", " * bool(holder.entries) + entry + text[at:]
    column = _column(text, _entry_start(text, holder, 0))
    entry = f"- {_inline(value)}" if isinstance(step, int) else _pair(step, value, column)
    at = text.index("\n", holder.end)
    return f"{text[:at]}\n{' ' * column}{entry}{text[at:]}"


def _remove(text: str, holder: Span, position: int) -> str:
    entries = holder.entries
    start, end = _entry_start(text, holder, position), entries[position].value.end
    if holder.flow:
        if comma := re.compile(r" *, *").match(text, end):
            return text[:start] + text[comma.end() :]
        return re.sub(r", *\Z", "", text[:start]) + text[end:]
    line, rest = start - _column(text, start), text[end : text.index("\n", end)]
    if text[line:start].strip() or rest.strip():
        # The line also holds a list's dash, or a comment.
        return text[:start] + text[end:].lstrip(" ")
    return text[:line] + text[end + len(rest) + 1 :]


def _entry_start(text: str, holder: Span, position: int) -> int:
    start = holder.entries[position].start
    if holder.flow or holder.kind == "mapping":
        return start
    after = holder.entries[position - 1].value.end if position else holder.start - _column(text, holder.start)
    dash = re.compile(r"^ *(-)(?=\s)", re.MULTILINE).search(text, after)
    if dash is None:
        raise _NotSimple
    return dash.start(1)


def _column(text: str, index: int) -> int:
    return index - text.rfind("\n", 0, index) - 1


def _is_block(key: str | int, value: Any) -> bool:
    return (key in _BLOCK_LISTS and isinstance(value, list)) or (key == "sources" and isinstance(value, dict))


def _pair(key: str | int, value: Any, column: int) -> str:
    if not _is_block(key, value):
        return f"{_inline(key)}: {_inline(value)}"
    if isinstance(value, dict):
        lines = [f"{_inline(name)}: {_inline(each)}" for name, each in value.items()]
    else:
        lines = [f"- {_inline(each)}" for each in value]
    return f"\n{' ' * (column + 2)}".join([f"{key}:", *lines])


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_inline(key)}: {_inline(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if _PLAIN.fullmatch(value) and value not in _NOT_TEXT:
        return str(value)
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(each if each.isprintable() else f"\\U{ord(each):08x}" for each in quoted)
