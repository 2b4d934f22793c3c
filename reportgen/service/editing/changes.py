"""Says what differs between two versions of a study, in the form's words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from difflib import unified_diff
from itertools import islice
from typing import Any

from reportgen.service.editing.fields import text_at
from reportgen.service.editing.form import name_of, tree_or_none
from reportgen.study.editing.merge import (
    COMMENTS,
    MAX_LINES,
    SOURCE,
    WHOLE_TEXT,
    Clash,
    Merger,
    Side,
    changes_between,
    rows_with_sources,
)
from reportgen.study.editing.paths import Path, path_text, without_blanks
from reportgen.study.editing.writing import inline

MAX_LISTED = 40
_MAX_VALUE_LENGTH = 300
_FILES = "<files>"


@dataclass(frozen=True)
class Version:
    text: str
    files: Mapping[str, str]  # the digest of each, by name


@dataclass(frozen=True)
class Merged:
    """`version` may be saved only if there are no `clashes`. `brought_in` says how it differs from mine."""

    version: Version
    brought_in: list[str] = field(default_factory=list)
    clashes: list[dict[str, str]] = field(default_factory=list)


def merge_versions(base: Version, mine: Version, theirs: Version, choices: Mapping[str, Side]) -> Merged:
    merger = Merger(choices)
    text = merger.merge_text(base.text, mine.text, theirs.text)
    files = merger.merge_value((_FILES,), *(_as_tree(each.files) for each in (base, mine, theirs))) or {}
    merged = Version(text, {bytes.fromhex(name).decode(): digest for name, digest in files.items()})
    tree = tree_or_none(base.text) or {}
    return Merged(merged, describe_changes(mine, merged), [_describe_clash(each, tree) for each in merger.clashes])


def _as_tree(files: Mapping[str, str]) -> dict[str, str]:
    """Names are in hexadecimal, since a study's keys ignore letter case and files' names do not."""
    return {name.encode().hex(): digest for name, digest in files.items()}


def describe_changes(old: Version, new: Version) -> list[str]:
    trees = [rows_with_sources(tree_or_none(each.text) or {}) for each in (old, new)]
    lines = [*describe_files(old.files, new.files), *_changed_values(*trees)]
    if old.text != new.text and trees[0] == trees[1]:
        lines.append("Comments or layout in the YAML")
    return lines if len(lines) <= MAX_LISTED else [*lines[:MAX_LISTED], f"And {len(lines) - MAX_LISTED} more."]


def describe_replaced(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    """Only the values that were not blank before."""
    changes = (each for each in changes_between(old, new) if each[1] and each[0][0] != "survey")
    return [f"{_name(new, path)}: {_value(was)} → {_value(now)}" for path, was, now in changes]


def describe_files(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[str]:
    for name in sorted({*old, *new}):
        if old.get(name) != new.get(name):
            yield f"The file {name}: {'added' if name not in old else 'replaced' if name in new else 'removed'}"


def _changed_values(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    if old.pop("survey", None) != new.pop("survey", None):
        yield "The survey of the site"
    for path, was, now in changes_between(old, new):
        if isinstance(path[-1], int):
            yield f"{_name(old, path)}: removed" if now is None else f"{_name(new, path)}: added"
        else:
            yield f"{_name(new, path)}: {_value(was)} → {_value(now)}"


def _describe_clash(clash: Clash, tree: dict[str, Any]) -> dict[str, str]:
    sides = (clash.base, clash.mine, clash.theirs)
    if clash.path[0] == _FILES:
        name = f"The file {bytes.fromhex(str(clash.path[1])).decode()}"
        was, mine, theirs = "", *("a new file" if each else "removed" for each in sides[1:])
    elif clash.path[0] in (COMMENTS, WHOLE_TEXT):
        name = "Comments in the YAML" if clash.path[0] == COMMENTS else "The whole text, which could not be merged"
        was, mine, theirs = "", *(_changed_lines(clash.base, each) for each in sides[1:])
    elif clash.path[0] == "survey":
        name, was = "The survey of the site", ""
        mine, theirs = (f"at {text_at(each, ['latitude'])}, {text_at(each, ['longitude'])}" for each in sides[1:])
    else:
        is_new_row = clash.base is None and isinstance(clash.path[-1], int)
        name = _name(tree, clash.path[:-1] if is_new_row else clash.path)
        was, mine, theirs = map(_value, sides)
    return {"key": path_text(clash.path), "name": name, "was": was, "mine": mine, "theirs": theirs}


def _changed_lines(old: str, new: str) -> str:
    lines = islice(unified_diff(old.splitlines()[:MAX_LINES], new.splitlines()[:MAX_LINES], n=0), 2, None)
    return "\n".join(islice((line for line in lines if not line.startswith("@@")), MAX_LISTED))


def _name(tree: dict[str, Any], path: Path) -> str:
    if str(path[-1]).startswith(SOURCE):
        return name_of(tree, ["sources", path_text(path[:-1]) + str(path[-1]).removeprefix(SOURCE)])
    return name_of(tree, path)


def _value(value: Any) -> str:
    value = without_blanks(value)
    text = "nothing" if value is None else value if isinstance(value, str) else inline(value)[1:-1]
    return text if len(text) <= _MAX_VALUE_LENGTH else f"{text[:_MAX_VALUE_LENGTH]}…"
