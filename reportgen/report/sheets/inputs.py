"""The assumption register, and the engineer's own assumptions."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.checks.register import Assumption, register_of
from reportgen.report.appendix import Appendix, Sheet
from reportgen.study.schema.directions import Direction

# Each column's heading, and its share of the table's width.
_COLUMNS = {
    "width": ("Sector", 1.0),
    "c_dir": ("c_dir", 1.0),
    "speed": ("Speed", 1.2),
    "to_sea": ("To sea", 1.2),
    "to_country": ("To country", 1.3),
    "fetch": ("Fetch, from the site outwards", 4.0),
    "obstructions": ("Obstructions", 2.2),
    "h_dis": ("h_dis", 1.0),
    "c_o": ("c_o", 1.6),
    "orography": ("Orography", 3.0),
    "sections": ("Cross-sections", 4.0),
}
_SOURCE_SHARE = 3.4


@dataclass(frozen=True)
class _Row:
    direction: Direction
    cells: dict[str, Assumption]
    sources: list[str]


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    study, register = appendix.study, register_of(appendix.study)
    rows = [_Row(direction, {}, []) for direction in study.directions]
    for each in register:
        if each.direction is not None:
            rows[each.direction].cells[each.path.rpartition(".")[2]] = each
    keys = [key for key in _COLUMNS if any(key in row.cells for row in rows)]

    # A source that holds for a whole column is stated once, under the table.
    shared: dict[str, list[str]] = {}
    for key in keys:
        stated = [row for row in rows if key in row.cells and (row.cells[key].typed or row.cells[key].source)]
        sources = {row.cells[key].source for row in stated}
        if len(sources) == 1 and len(stated) > 1 and (source := sources.pop()):
            shared.setdefault(source, []).append(_COLUMNS[key][0])
        else:
            for row in stated:
                if source := row.cells[key].source:
                    row.sources.append(f"{_COLUMNS[key][0]}: {source}")

    whole = sum(_COLUMNS[key][1] for key in keys) + _SOURCE_SHARE
    context = {
        "general": [each for each in register if each.direction is None],
        "columns": [(key, _COLUMNS[key][0], _COLUMNS[key][1] / whole) for key in keys],
        "directions": rows,
        "shared_sources": shared,
    }
    yield Sheet("inputs", "Inputs and assumptions", "parts/inputs.html", context)
