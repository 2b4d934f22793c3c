"""Writes new keys and values as YAML, in the layout of the starter study."""

import json
import re
from typing import Any

_PLAIN = re.compile(r"(?:\w|-\d)(?:[\w .°/()%+'-]*[\w.°)%'])?")
_NOT_TEXT = {"null", "Null", "NULL"}
# Keys are read in lower case, and these are symbols.
_SPELLINGS = {"h": "H", "l_u": "L_u", "l_d": "L_d"}
# Lists of these are one item to a line.
_BLOCK_LISTS = {"directions", "revisions", "responses", "assumptions", "structures", "figures"}


def is_block(key: str | int, value: Any) -> bool:
    if isinstance(value, list):
        return key in _BLOCK_LISTS and bool(value)
    return key == "sources" and isinstance(value, dict)


def block_lines(value: Any) -> list[str]:
    if isinstance(value, dict):
        return [f"{inline(name)}: {inline(each)}" for name, each in value.items()]
    return [f"- {inline(each)}" for each in value]


def pair(key: str | int, value: Any, column: int) -> str:
    """A key with its value, for a key that starts at `column`."""
    if not is_block(key, value):
        return f"{inline(key)}: {inline(value)}"
    return f"\n{' ' * (column + 2)}".join([f"{key}:", *block_lines(value)])


def inline(value: Any) -> str:
    if value is None:
        return "null"
    if isinstance(value, dict):
        pairs = (f"{inline(_SPELLINGS.get(key, key))}: {inline(each)}" for key, each in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    if _PLAIN.fullmatch(value) and value not in _NOT_TEXT:
        return str(value)
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(each if each.isprintable() else f"\\U{ord(each):08x}" for each in quoted)
