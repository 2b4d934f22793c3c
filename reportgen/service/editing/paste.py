"""Puts cells from a spreadsheet into the table of directions, and says how they were understood."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from reportgen.service.editing.fields import Field
from reportgen.service.editing.form import bearing_of, columns_of, direction_name, name_of
from reportgen.service.errors import RequestRefused
from reportgen.study.editing.paths import Path, value_at
from reportgen.study.editing.splice import StudyText
from reportgen.study.reading.table import read_pasted
from reportgen.study.schema.model import MAX_DIRECTIONS
from reportgen.study.values.quantities import LENGTH
from reportgen.text import counted, listed, quoted, some_of

_NO_UNIT = re.compile(r"[>≥ ]*[\d.,]+")
_LIKE_A_VALUE = re.compile(rf"[>≥<~=\s]*[-+−]?[\d.,]*\d[\d.,\s]*(e[-+]?\d+)?\s*({'|'.join(LENGTH)})?", re.IGNORECASE)
_NOTHING = re.compile(r"[-–—]+|n/?a|none", re.IGNORECASE)
_WITH_HEADINGS = "Copy the headings and the directions with the cells, and each goes to its own place."


def rows_at(study: StudyText, path: Path) -> list[Any]:
    rows = value_at(study.tree, path) or []
    if not isinstance(rows, list):
        raise RequestRefused(f"{name_of(study.tree, path)} is not a list that the form can change.")
    return rows


def without_unit(tree: dict[str, Any], column: str) -> list[Path]:
    """The column's bare numbers. The reader refuses them, and only the engineer knows if they are km or m."""
    rows = tree.get("directions")
    paths: list[Path] = [("directions", index, column) for index in range(len(rows) if isinstance(rows, list) else 0)]
    cells = ((path, str(value_at(tree, path))) for path in paths)
    return [path for path, cell in cells if _NO_UNIT.fullmatch(cell) and re.search("[1-9]", cell)]


def paste(study: StudyText, text: str, row: int, column: int) -> list[str]:
    """Cells with headings or bearings go to the rows of their own directions. Others go where they were pasted."""
    try:
        cells = [[cell.strip() for cell in line] for line in csv.reader(io.StringIO(text, None), delimiter="\t")]
    except csv.Error as error:
        raise RequestRefused(f"The pasted cells cannot be read: {error}.") from None
    if len(cells) > MAX_DIRECTIONS + 20:
        raise RequestRefused(f"A study has at most {MAX_DIRECTIONS} directions.")
    if table := read_pasted(text):
        understood = [re.sub(r"(?<=' as )[\w.]*\w", _label_of, each) for each in table.understood]
        if ("from",) in table.keys:
            return [*understood, *_put_by_bearing(study, table.directions, table.keys)]
        return [*understood, _put_in_order(study, table.directions, table.keys, row)]
    while cells and not any(cells[-1]) and len(cells[0]) > 1:
        cells.pop()
    width = max(map(len, cells), default=0)
    # A blank cell in a single column arrives as an empty line.
    return _paste_bare(study, [line + [""] * (width - len(line)) for line in cells], row, column)


def _label_of(key: re.Match[str]) -> str:
    return name_of({}, ["directions", *key[0].split(".")])


def _paste_bare(study: StudyText, cells: list[list[str]], row: int, column: int) -> list[str]:
    present = rows_at(study, ["directions"])
    all_columns, known = columns_of(study.tree, present), [bearing_of(each) for each in present]
    if not any(map(any, cells)):
        return []
    if any(_are_bearings(line) for line in cells if len(line) > 3):
        raise RequestRefused(f"A pasted row looks like bearings, so nothing was pasted. {_WITH_HEADINGS}")
    under = known[row : row + len(cells)]
    bearings_at = [
        index
        for index, each in enumerate(zip(*cells, strict=True))
        if _are_bearings(each) or (len(each) > 1 and None not in under and _bearings_in(each) == under)
    ]
    if column and len(cells[0]) > 1 and (bearings_at[:1] == [0] or _names_directions(cells, known)):
        columns = [all_columns[0], *all_columns[column:]]
    elif bearings_at and (column or bearings_at[0]):
        raise RequestRefused(f"A pasted column looks like bearings, so nothing was pasted. {_WITH_HEADINGS}")
    else:
        columns = all_columns[column:]
    if any(any(line[len(columns) :]) for line in cells):
        raise RequestRefused("The pasted cells run past the last column. Paste further left, or copy the headings too.")
    columns = columns[: len(cells[0])]
    rows = [_read_row(line, columns) for line in cells]
    keys = [each.path for each in columns]
    names = listed([name_of({}, ["directions", *key]) for key in keys])
    understood = f"The cells have no headings, and were read as {names}."
    if columns[0].key == "from" and len(columns) > 1 and (column or all(bearing_of(each) in known for each in rows)):
        return [understood, "Each row went to its own direction.", *_put_by_bearing(study, rows, keys)]
    return [understood, _put_in_order(study, rows, keys, row)]


def _put_in_order(study: StudyText, rows: Sequence[dict[str, Any]], keys: Sequence[Path], first: int) -> str:
    """Set `keys` in the rows from `first` down. Returns a note of where they went."""
    present, last = len(rows_at(study, ["directions"])), first + len(rows) - 1
    if last >= MAX_DIRECTIONS:
        raise RequestRefused(f"A study has at most {MAX_DIRECTIONS} directions.")
    if ("from",) not in keys and last >= present:
        left = counted(max(present - first, 0), "direction")
        raise RequestRefused(f"There are {len(rows)} pasted rows, and only {left} from here down. {_WITH_HEADINGS}")
    for index, row in enumerate(rows, first):
        if index >= present:
            study.set(["directions", index], {})
        _set_cells(study, index, row, keys)
    ends = (direction_name(value_at(study.tree, ["directions", each]), each) for each in (first, last))
    return f"{counted(len(rows), 'row')} went, in order, to {' through to '.join(dict.fromkeys(ends))}."


def _set_cells(study: StudyText, index: int, row: dict[str, Any], keys: Iterable[Path]) -> None:
    for key in keys:
        group: Path = ["directions", index, key[0]]
        # A hill's columns take the place of `orography: none`.
        if len(key) > 1 and isinstance(value_at(study.tree, group), str) and isinstance(value_at(row, key[:1]), dict):
            study.set(group, None)
        if len(key) > 1 and isinstance(value_at(row, key[:1]), str):
            study.set(group, value_at(row, key[:1]))
        else:
            study.set(["directions", index, *key], value_at(row, key))


def _bearings_in(cells: Sequence[str]) -> list[float | str | None]:
    return [bearing_of({"from": cell}) for cell in cells]


def _names_directions(cells: list[list[str]], known: list[float | str | None]) -> bool:
    """Whether the first column holds different bearings of the table, and the next has distances with their units."""
    bearings = _bearings_in([line[0] for line in cells])
    has_units = all(re.search(r"\d ?(k?m|mi)", line[1], re.IGNORECASE) for line in cells)
    return has_units and len(set(bearings)) == len(cells) and set(bearings) <= set(known) - {None} and any(bearings)


def _are_bearings(cells: Sequence[str]) -> bool:
    """Whether the cells step evenly round the compass, as distances hardly would."""
    bearings = _bearings_in([cell for cell in cells if cell])
    numbers = [each for each in bearings if isinstance(each, float)]
    if len(numbers) < max(len(bearings), 3):
        return False
    steps = {round((second - first) % 360, 6) for first, second in pairwise(numbers)}
    sectors = all(each % 30 == 0 for each in numbers) and len(set(numbers)) == len(numbers)
    return sectors or (len(steps) == 1 and (steps <= {15, 22.5, 30, 45, 90} or steps.pop() * len(numbers) == 360))


def _read_row(line: list[str], columns: list[Field]) -> dict[str, Any]:
    row: dict[str, Any] = {}
    for column, cell in zip(columns, line, strict=False):
        # A dash for the sea is kept, to be refused as a distance: it could mean the shore, or far inland.
        if not cell or (_NOTHING.fullmatch(cell) and column.key not in ("from", "to_sea")):
            continue
        if not _is_data(cell, column):
            raise RequestRefused(
                f"{quoted(cell)} is not a value for “{column.label}”, and may be a heading, so nothing was pasted. "
                f"{_WITH_HEADINGS}"
            )
        *group, key = column.path
        (row.setdefault(group[0], {}) if group else row)[key] = cell
    if re.fullmatch(r"0+([.,]0+)? ?m?", value_at(row, ["obstructions", "height"]) or ""):
        del row["obstructions"]
    return row


def _is_data(cell: str, column: Field) -> bool:
    if column.key == "note":
        return cell.lower() not in ("note", "notes", "remark", "remarks", "comment", "comments", "description")
    if column.key == "from":
        return bearing_of({"from": cell}) is not None
    return cell.upper() in column.choices or bool(_LIKE_A_VALUE.fullmatch(cell) or _NOTHING.fullmatch(cell))


def _put_by_bearing(study: StudyText, rows: Sequence[dict[str, Any]], keys: Iterable[Path]) -> list[str]:
    """Set `keys` in the row of each direction, adding any that is missing. Returns notes of rows added or left."""
    present = rows_at(study, ["directions"])
    bearings, incoming = [bearing_of(row) for row in present], [bearing_of(row) for row in rows]
    if None in incoming or len(set(incoming)) < len(incoming):
        raise RequestRefused("Each pasted row needs a direction of its own.")
    wanted = [key for key in dict.fromkeys(map(tuple, keys)) if key != ("from",)]
    for bearing, row in zip(incoming, rows, strict=True):
        if bearing not in bearings:
            study.set(["directions", len(rows_at(study, ["directions"]))], row)
        else:
            _set_cells(study, bearings.index(bearing), row, wanted)
    added = [direction_name(row, 0) for row in rows if bearing_of(row) not in bearings]
    left = [direction_name(row, index) for index, row in enumerate(present) if bearing_of(row) not in incoming]
    notes = (("These directions were added", added), ("These were left as they were", left))
    return [f"{words}: {some_of(names)}." for words, names in notes if names]
