"""Adds, replaces or removes one entry of a mapping or a list in YAML text, keeping comments with their values."""

import re
from typing import Any

from reportgen.study.editing.spans import Span, comments_in
from reportgen.study.editing.writing import block_lines, inline, is_block, pair


class NotSimple(Exception):
    """The text is written in a way that cannot be changed in one place."""


def replace(text: str, holder: Span, position: int, value: Any) -> str:
    entry = holder.entries[position]
    old = entry.value
    if old.start == old.end and entry.key and not holder.flow:
        return _fill_blank(text, entry.key, value)
    if entry.key and not holder.flow and is_block(entry.key.text, value):
        return text[: entry.start] + pair(entry.key.text, value, _column(text, entry.start)) + text[old.end :]
    if entry.key and (old.start == old.end or (old.entries and not old.flow)):
        return f"{text[: entry.key.end]}: {inline(value)}{text[old.end :]}"
    gap = " " if old.start == old.end else ""
    return text[: old.start] + gap + inline(value) + text[old.end :]


def _fill_blank(text: str, key: Span, value: Any) -> str:
    colon, line_end = text.index(":", key.end) + 1, text.index("\n", key.end)
    if not is_block(key.text, value):
        return f"{text[:colon]} {inline(value)}{text[colon:]}"
    indent = " " * (_column(text, key.start) + 2)
    return text[:line_end] + "".join(f"\n{indent}{line}" for line in block_lines(value)) + text[line_end:]


def blank(text: str, holder: Span, position: int) -> str:
    """Leave a key of a block mapping where it is, with its comments and no value."""
    key, old = holder.entries[position].key, holder.entries[position].value
    assert key
    colon = text.index(":", key.end) + 1
    if old.flow or not old.entries:
        comments = re.findall("#.*", text[colon : old.start]) + comments_in(text, old)
        if not comments:
            return text[:colon] + text[old.end :]
    else:
        comments = comments_in(text, old)
        colon = text.rindex("\n", colon, old.start) if "\n" in text[colon : old.start] else colon
    line_end = text.index("\n", old.end)
    indent = " " * (_column(text, key.start) + 2)
    comments += re.findall("#.*", text[old.end : line_end])
    return text[:colon] + "".join(f"\n{indent}{each}" for each in comments) + text[line_end:]


def has_comment(text: str, holder: Span, position: int) -> bool:
    entry = holder.entries[position]
    around = text[entry.key.end if entry.key else entry.start : entry.value.start]
    around += text[entry.value.end : text.index("\n", entry.value.end)]
    return "#" in around or bool(comments_in(text, entry.value))


def append(text: str, holder: Span, step: str | int, value: Any) -> str:
    if isinstance(step, int):
        return insert(text, holder, len(holder.entries), value)
    if holder.flow:
        return _append_in_flow(text, holder, f"{inline(step)}: {inline(value)}")
    column, at = _column(text, _entry_start(text, holder, 0)), text.index("\n", holder.end)
    return f"{text[:at]}\n{' ' * column}{pair(step, value, column)}{text[at:]}"


def _append_in_flow(text: str, holder: Span, entry: str) -> str:
    if not holder.entries:
        return text[: holder.end - 1] + entry + text[holder.end - 1 :]
    at = holder.entries[-1].value.end
    return f"{text[:at]}, {entry}{text[at:]}"


def insert(text: str, holder: Span, position: int, value: Any) -> str:
    """Put an item into a list. A comment above an item or beside it stays with that item."""
    if holder.flow and position == len(holder.entries):
        return _append_in_flow(text, holder, inline(value))
    if holder.flow:
        at = holder.entries[position].start
        own_line = not text[at - _column(text, at) : at].strip()
        return text[:at] + inline(value) + (f",\n{' ' * _column(text, at)}" if own_line else ", ") + text[at:]
    first = _entry_start(text, holder, 0)
    if position:
        at = text.index("\n", holder.entries[position - 1].value.end)
    else:
        at = text.rindex("\n", 0, first)
        while text[(above := text.rfind("\n", 0, at)) + 1 : at].lstrip().startswith("#") and above >= 0:
            at = above
    return f"{text[:at]}\n{' ' * _column(text, first)}- {inline(value)}{text[at:]}"


def remove(text: str, holder: Span, position: int) -> str:
    """A comment beside an item of a list goes with it, or it would seem to be about the next."""
    start, end = _entry_start(text, holder, position), holder.entries[position].value.end
    line, rest = start - _column(text, start), text[end : text.index("\n", end)]
    starts_line = not text[line:start].strip()
    if starts_line and holder.kind == "sequence" and re.fullmatch(r" *,? *(#.*)?", rest):
        return text[:line] + text[end + len(rest) + 1 :]
    if holder.flow:
        if comma := re.compile(r" *, *").match(text, end):
            return text[:start] + text[comma.end() :]
        return re.sub(r", *\Z", "", text[:start]) + text[end:]
    if not starts_line or rest.strip():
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
        raise NotSimple
    return dash.start(1)


def _column(text: str, index: int) -> int:
    return index - text.rfind("\n", 0, index) - 1
