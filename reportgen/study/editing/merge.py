"""Merges two people's changes to one study, value by value, and finds where they clash."""

import copy
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any, Literal, TypeAlias

from reportgen.errors import Refusal
from reportgen.study.editing.lists import match_items, rewrite
from reportgen.study.editing.paths import Path, path_text, value_at, without_blanks
from reportgen.study.editing.splice import StudyText, tree_of
from reportgen.study.schema.model import steps_of

Side: TypeAlias = Literal["mine", "theirs"]
MAX_LINES = 5000
# The first step of a clash that is about no one key.
COMMENTS, WHOLE_TEXT = "<comments>", "<text>"
# Starts a key under which a row holds its own source while rows are matched.
SOURCE = "<source>"


@dataclass(frozen=True)
class Clash:
    """Both changed the value at `path`, whose indices are those of the study that both started from."""

    path: Path
    base: Any
    mine: Any
    theirs: Any


@dataclass
class Merger:
    """`choices` settle clashes, by the text of their paths. The result may be used only if `clashes` stays empty."""

    choices: Mapping[str, Side] = field(default_factory=dict)
    clashes: list[Clash] = field(default_factory=list)

    def merge_text(self, base: str, mine: str, theirs: str) -> str:
        if base in (mine, theirs) or mine == theirs:
            return theirs if mine == base else mine
        found = len(self.clashes)
        try:
            if max(each.count("\n") for each in (base, mine, theirs)) > MAX_LINES:
                raise Refusal
            wanted = self.merge_value((), *(rows_with_sources(tree_of(each)) for each in (base, mine, theirs)))
            try:
                study = StudyText("".join(self._merge_lines(base, mine, theirs)))
            except Refusal:
                # Both may have added one key in two places. One text then serves, if the other has no new comment.
                plain = next((each for each in (mine, theirs) if _comments(each) == _comments(base)), None)
                if plain is None:
                    raise
                study = StudyText(theirs if plain is mine else mine)
            rewrite(study, (), wanted := _gather_sources(wanted or {}))
            if without_blanks(study.tree) != without_blanks(wanted):
                raise Refusal
        except Refusal:
            del self.clashes[found:]
            return str(self._choose((WHOLE_TEXT,), base, mine, theirs))
        return study.text

    def merge_value(self, path: Path, base: Any, mine: Any, theirs: Any) -> Any:
        was, my, their = map(without_blanks, (base, mine, theirs))
        if was in (my, their) or my == their:
            return theirs if my == was else mine
        sides = (base, mine, theirs)
        is_row_removed = bool(path) and isinstance(path[-1], int) and None in (mine, theirs)
        # Half of one survey and half of another would describe no place.
        if is_row_removed or tuple(path) == ("survey",):
            return self._choose(path, base, mine, theirs)
        if all(isinstance(each, dict | None) for each in sides):
            keys = (theirs or {}) | (mine or {})
            merged = {key: self.merge_value((*path, key), *((each or {}).get(key) for each in sides)) for key in keys}
            return {key: value for key, value in merged.items() if value is not None} or None
        if all(isinstance(each, list | None) for each in sides):
            return self._merge_list(path, base or [], mine or [], theirs or [])
        return self._choose(path, base, mine, theirs)

    def _merge_list(self, path: Path, base: list[Any], mine: list[Any], theirs: list[Any]) -> list[Any]:
        (my_items, my_new), (their_items, their_new) = _compare_lists(base, mine), _compare_lists(base, theirs)
        merged = []
        for index in range(len(base) + 1):
            my_added, their_added = my_new.get(index, []), their_new.get(index, [])
            merged += self._merge_added((*path, len(base) + index), my_added, their_added)
            if index < len(base):
                item = self.merge_value((*path, index), base[index], my_items.get(index), their_items.get(index))
                merged += [] if item is None else [item]
        return merged

    def _merge_added(self, path: Path, mine: list[Any], theirs: list[Any]) -> list[Any]:
        """Items added at one place. Two of one name, such as two revisions P02, clash."""
        only_mine = [item for item in mine if item not in theirs]
        names = [{key: value_at(item, [key]) for key in ("from", "id", "name", "rule")} for item in theirs + only_mine]
        if any(any(name.values()) and name in names[: len(theirs)] for name in names[len(theirs) :]):
            return list(self._choose(path, None, mine, theirs))
        return theirs + only_mine

    def _merge_lines(self, base: str, mine: str, theirs: str) -> Iterator[str]:
        """Keeps both people's comments and layout. Where both changed a line, its values are put right afterwards."""
        lines = [f"{each.rstrip()}\n".splitlines(keepends=True) for each in (base, mine, theirs)]
        for number, (was, my, their) in enumerate(_chunks(*lines)):
            if was in (my, their):
                yield their if my == was else my
            elif _comments(my) in (_comments(was), _comments(their)):
                yield their
            elif _comments(their) == _comments(was):
                yield my
            else:
                yield self._choose((COMMENTS, number), was, my, their)

    def _choose(self, path: Path, base: Any, mine: Any, theirs: Any) -> Any:
        choice = self.choices.get(path_text(path))
        if choice is None:
            self.clashes.append(Clash(path, base, mine, theirs))
        return mine if choice == "mine" else theirs


def _comments(text: str) -> list[str]:
    return re.findall(r"(?<!\S)#.*", text)


def _chunks(base: list[str], mine: list[str], theirs: list[str]) -> Iterator[tuple[str, str, str]]:
    """The three texts in step: each line that nobody changed, and each run of lines between two such."""
    my, their = _unchanged_lines(base, mine), _unchanged_lines(base, theirs)
    anchors = [(index, my[index], their[index]) for index in my if index in their]
    starts = (0, 0, 0)
    for ends in (*anchors, (len(base), len(mine), len(theirs))):
        runs = [lines[start:end] for lines, start, end in zip((base, mine, theirs), starts, ends, strict=True)]
        if len(runs[0]) == len(runs[1]) == len(runs[2]):
            yield from zip(runs[0], runs[1], runs[2], strict=True)
        else:
            yield "".join(runs[0]), "".join(runs[1]), "".join(runs[2])
        line = "".join(base[ends[0] : ends[0] + 1])
        yield line, line, line
        starts = (ends[0] + 1, ends[1] + 1, ends[2] + 1)


def _unchanged_lines(base: list[str], other: list[str]) -> dict[int, int]:
    blocks = SequenceMatcher(None, base, other).get_matching_blocks()
    return {old + step: new + step for old, new, size in blocks for step in range(size)}


def _compare_lists(base: list[Any], other: list[Any]) -> tuple[dict[int, Any], dict[int, list[Any]]]:
    """What each item of `base` has become, and the items added before each."""
    became, place = {}, 0
    added: dict[int, list[Any]] = {}
    for old, new in match_items(base, other):
        if old is None and new is not None:
            added.setdefault(place, []).append(other[new])
        elif old is not None:
            place = old + 1
            if new is not None:
                became[old] = other[new]
    return became, added


def rows_with_sources(tree: dict[str, Any]) -> dict[str, Any]:
    """A copy in which a source such as `directions[3].to_sea` is inside its row, and so moves with it."""
    tree = copy.deepcopy(tree)
    sources = tree.get("sources")
    for key in list(sources) if isinstance(sources, dict) else ():
        to_row, bracket, rest = key.rpartition("]")
        row = value_at(tree, list(steps_of(to_row + bracket))) if bracket else None
        if isinstance(row, dict):
            row[SOURCE + rest] = tree["sources"].pop(key)
    return tree


def _gather_sources(tree: dict[str, Any]) -> dict[str, Any]:
    gathered = {}

    def strip(value: Any, path: Path) -> Any:
        if isinstance(value, list):
            return [strip(item, (*path, index)) for index, item in enumerate(value)]
        if not isinstance(value, dict):
            return value
        for key in value:
            if key.startswith(SOURCE):
                gathered[path_text(path) + key.removeprefix(SOURCE)] = value[key]
        return {key: strip(each, (*path, key)) for key, each in value.items() if not key.startswith(SOURCE)}

    stripped: dict[str, Any] = strip(tree, ())
    return stripped | {"sources": (stripped.get("sources") or {}) | gathered} if gathered else stripped


def changes_between(old: Any, new: Any, path: Path = ()) -> Iterator[tuple[Path, Any, Any]]:
    """Each value that differs, with its old and new values. Indices are the new ones, but for a row that has gone."""
    if without_blanks(old) == without_blanks(new):
        return
    if isinstance(old, dict | None) and isinstance(new, dict | None):
        for key in (new or {}) | (old or {}):
            yield from changes_between((old or {}).get(key), (new or {}).get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and all(isinstance(each, dict) for each in old + new):
        for before, after in match_items(old, new):
            if before is not None and after is not None:
                yield from changes_between(old[before], new[after], (*path, after))
            elif before is not None:
                yield (*path, before), old[before], None
            elif after is not None:
                yield (*path, after), None, new[after]
    else:
        yield path, old, new
