"""The parts of which the form is made, and how a study's values are shown in its boxes and read back from them."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from reportgen.study.editing.paths import Path, value_at

# Given the whole study and the row that holds a part, whether that part applies.
Condition: TypeAlias = Callable[[dict[str, Any], Any], bool]
Kind: TypeAlias = Literal["text", "list", "lines", "heights", "ground", "file"]
_RANGE = re.compile(r"(?P<from>\S.{0,30}?) to (?P<to>\S.{0,30}?) step (?P<step>\S.{0,30})")


@dataclass(frozen=True)
class Field:
    """One box. `span` is its width in twelfths. `blank` says what leaving it empty means, or gives an example.

    A box that does not apply is hidden, unless it holds a value.
    """

    key: str
    label: str
    span: int = 3
    blank: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    kind: Kind = "text"
    when: Condition | None = None

    @property
    def path(self) -> tuple[str, ...]:
        """Within its row, or else the study. A source's own key has dots in it."""
        return tuple(self.key.split(".", 1 if self.key.startswith("sources.") else -1))

    def is_shown(self, tree: dict[str, Any], row: Any) -> bool:
        return self.when is None or self.when(tree, row) or value_at(row, self.path) is not None

    def text_in(self, row: Any) -> str | None:
        """The text for the box, or None if the value has a shape that only the YAML can show."""
        value = value_at(row, self.path)
        if self.kind == "ground" and isinstance(whole := value_at(row, self.path[:-1]), str):
            value = whole
        if isinstance(value, str | None):
            return " ".join((value or "").split())
        parts = list(value.values()) if isinstance(value, dict) else value
        if not all(isinstance(part, str) for part in parts):
            return None
        if isinstance(value, dict):
            is_range = self.kind == "heights" and value.keys() == {"from", "to", "step"}
            return "{from} to {to} step {step}".format_map(value) if is_range else None
        if self.kind == "lines":
            return "\n".join(" ".join(part.split()) for part in parts)
        separator = "; " if any("," in part for part in parts) else ", "
        return separator.join(parts) if self.kind in ("list", "heights") else None

    def value_of(self, typed: str) -> str | list[str] | dict[str, str] | None:
        typed = typed.strip()
        if self.kind == "lines":
            return [" ".join(line.split()) for line in typed.splitlines() if line.strip()] or None
        if self.kind == "heights" and (found := _RANGE.fullmatch(typed)):
            return found.groupdict()
        if self.kind in ("list", "heights"):
            return [part.strip() for part in typed.split(";" if ";" in typed else ",") if part.strip()] or None
        return typed or None


@dataclass(frozen=True)
class Rows:
    """A list in the study, with the same boxes for each item. A new item starts as `first`."""

    key: str
    noun: str
    parts: tuple["Part", ...]
    first: Mapping[str, str] = field(default_factory=dict)

    @property
    def path(self) -> tuple[str, ...]:
        return tuple(self.key.split("."))


@dataclass(frozen=True)
class Aid:
    """A sketch or a control that is not a box: the macro of this name in editor/aids.html."""

    name: str


@dataclass(frozen=True)
class Group:
    """Parts under a heading. `manual` is its page of the manual, and `key` the study's key that it stands for."""

    title: str
    manual: str
    parts: tuple["Part", ...]
    hint: str = ""
    key: str = ""


Part: TypeAlias = Field | Rows | Aid | Group


def is_used(part: Part, row: Any) -> bool:
    """Whether any of the part's boxes holds a value."""
    if isinstance(part, Group):
        return any(is_used(each, row) for each in part.parts)
    if isinstance(part, Field):
        return part.text_in(row) != ""
    return isinstance(part, Rows) and bool(value_at(row, part.path))


def used_groups(groups: Iterable[Group], row: Any) -> list[str]:
    return [group.title for group in groups if is_used(group, row)]


def choices(*values: str, **labelled: str) -> dict[str, str]:
    return {each: each[:1].upper() + each[1:] for each in values} | labelled


def row_has(key: str, *values: str) -> Condition:
    return lambda _, row: text_at(row, key.split(".")).lower() in values


def never(tree: dict[str, Any], row: Any) -> bool:
    """For a key that is seldom wanted, whose box appears only once the YAML has it."""
    return False


def text_at(tree: Any, path: Path) -> str:
    value = value_at(tree, path)
    return " ".join(value.split()) if isinstance(value, str) else ""
