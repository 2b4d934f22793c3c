"""Directions from a table whose columns are their keys."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.study.faults import Fault, Places
from reportgen.study.origin import Doubt
from reportgen.study.reading.table_rows import Rows, ShownWithUnit, Table, read_table
from reportgen.study.schema.fields import suggestion
from reportgen.study.schema.keys import keys_at
from reportgen.study.values.quantities import ANGLE, LENGTH, SPEED, tidy
from reportgen.study.values.text import fold
from reportgen.text import quoted

MAX_TABLE_BYTES = 5_000_000
_GROUPS = ("obstructions", "orography")
_COLUMNS = [
    *(
        key
        for key in keys_at(["directions"])
        if key not in ("fetch", "claimed", "readings", "sections", "obstructions")
    ),
    *(f"{group}.{key}" for group in _GROUPS for key in keys_at(["directions", group])),
]
_BY_HEADING = {column.lower().replace(".", "_"): column.lower() for column in _COLUMNS} | {
    "wind_from": "from",
    "notes": "note",
    "obstruction_height": "obstructions.height",
    "obstruction_distance": "obstructions.distance",
}
_BARE_NUMBER = re.compile(r"[>≥=\s]*[-+−]?[\d.,][\d., ]*([eE][-+]?\d+)?")


@dataclass(frozen=True)
class _Column:
    key: str | None
    unit: str


def _column(heading: str) -> _Column:
    found = re.fullmatch(r"(.*?)[(\[]([^()\[\]]*)[)\]]", heading[:200], re.DOTALL)
    name, unit = found.groups() if found else (heading, "")
    return _Column(_BY_HEADING.get(fold(name.replace(".", " "))), "" if unit.strip() == "-" else unit.strip())


def read_directions(content: bytes, file: str, places: Places) -> tuple[list[dict[str, Any]], list[Fault], list[Doubt]]:
    """Each row as it would be typed in a study, the faults, and what is hidden. Adds the rows' lines to `places`."""
    table = read_table(content, lambda cells: any(_column(cell).key == "from" for cell in cells))
    (heading_line, headings), *rows = table.rows
    columns = [_column(heading) for heading in headings]
    faults = _heading_faults(headings, columns, file, heading_line) + _separator_faults(rows, columns, file)
    directions = []
    for index, (line, cells) in enumerate(rows):
        path = f"directions[{index}]"
        places.lines[path] = (file, line)
        direction: dict[str, Any] = {}
        for position, cell in enumerate(cells):
            if cell and (position >= len(headings) or not headings[position]):
                remedy = "Head the column; or, if a decimal comma split the cell, use a point."
                faults.append(Fault(file, line, path, f"{quoted(cell)} is in a column with no heading.", remedy))
            elif cell and (key := (column := columns[position]).key):
                unit = cell.unit if isinstance(cell, ShownWithUnit) else column.unit
                if column.unit and key != "note" and not _same_unit(unit, column.unit):
                    cause = (
                        f"The cell's format shows {quoted(f'{cell} {unit}')}, under a heading in {quoted(column.unit)}."
                    )
                    faults.append(Fault(file, line, f"{path}.{key}", cause, "Make the format and the heading agree."))
                value = f"{cell} {unit}".strip() if key != "note" and _BARE_NUMBER.fullmatch(cell) else cell
                group, _, inner = key.partition(".")
                places.lines[f"{path}.{group}"] = places.lines[f"{path}.{key}"] = (file, line)
                if group in direction and not (inner and isinstance(direction[group], dict)):
                    faults.append(Fault(file, line, f"{path}.{group}", "The row gives this twice.", "Keep one."))
                elif inner:
                    direction.setdefault(group, {})[inner] = value
                else:
                    direction[key] = value
        directions.append(direction)
    return directions, faults, list(_hidden_values(table, file))


def _same_unit(first: str, second: str) -> bool:
    first, second = tidy(first), tidy(second)
    return first == second or any(first in each and each[first] == each.get(second) for each in (LENGTH, SPEED, ANGLE))


def _hidden_values(table: Table, file: str) -> Iterator[Doubt]:
    (_, headings), *rows = table.rows
    for index, (line, _) in enumerate(rows):
        if line in table.hidden_rows:
            yield Doubt(
                "hidden", f"directions[{index}]", f"Its row is hidden in {quoted(file)}, and is read all the same."
            )
    for position in sorted(table.hidden_columns):
        if any(position < len(cells) and cells[position] for _, cells in rows):
            column = quoted(headings[position])
            yield Doubt(
                "hidden", "directions", f"The column {column} is hidden in {quoted(file)}, and is read all the same."
            )


def _heading_faults(headings: list[str], columns: list[_Column], file: str, line: int) -> list[Fault]:
    faults = []
    for position, (heading, column) in enumerate(zip(headings, columns, strict=True)):
        if heading and column.key is None:
            remedy = suggestion(heading.partition("(")[0], _COLUMNS, "The columns are")
            faults.append(Fault(file, line, "directions", f"{quoted(heading)} is not a known column.", remedy))
        elif heading and column.key in [earlier.key for earlier in columns[:position]]:
            faults.append(Fault(file, line, "directions", f"The column {quoted(heading)} is given twice.", "Keep one."))
    return faults


def _separator_faults(rows: Rows, columns: list[_Column], file: str) -> list[Fault]:
    """Where the table has decimal commas, the point in 1.500 may mark thousands."""
    numbers = [
        (line, f"directions[{index}].{column.key}", cell)
        for index, (line, cells) in enumerate(rows)
        for column, cell in zip(columns, cells, strict=False)
        if column.key not in (None, "note")
    ]
    if not any(re.search(r"\d,\d", cell) for _, _, cell in numbers):
        return []
    return [
        Fault(file, line, path, f"{quoted(cell)} is ambiguous in a table with decimal commas.", "Leave out the point.")
        for line, path, cell in numbers
        if re.match(r"[1-9]\d{0,2}\.\d{3}(?!\d)", cell)
    ]
