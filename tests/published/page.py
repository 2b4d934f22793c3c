"""Gathers every comparison, and writes their tables into docs/validation.md: `python -m tests.published.page`."""

import pkgutil
from functools import cache
from importlib import import_module
from itertools import groupby
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "docs" / "validation.md"
MARK = "<!-- The rest is written by `python -m tests.published.page`. -->\n"
AREAS = sorted({module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])} - {"comparison", "page"})


@cache
def comparisons_of(area):
    return list(import_module(f"tests.published.{area}").comparisons())


def tables_of(area):
    text = ""
    for source, grouped in groupby(comparisons_of(area), lambda row: row.source):
        rows = list(grouped)
        text += f"\n### {source}\n"
        if listed := [row for row in rows if not row.column]:
            text += _list(listed)
        if gridded := [row for row in rows if row.column]:
            text += _grid(gridded)
    return text


def _list(rows):
    body = [(row.quantity, f"{row.expected:.6g}", _ours(row), _allowance(row), row.remark) for row in rows]
    return _table(("Quantity", "Expected", "Ours", "Allowed", "Remark"), body)


def _grid(rows):
    columns, body = list(dict.fromkeys(row.column for row in rows)), []
    for (quantity, allowance), line in groupby(rows, lambda row: (row.quantity, _verdict(row))):
        cells = {row.column: f"{row.expected:.6g} / {_ours(row)}" for row in line}
        body.append((quantity, *(cells.get(column, "") for column in columns), allowance))
    return _table(("Expected / ours", *columns, "Allowed"), body)


def _table(headings, body):
    lines = [[cell.replace("|", r"\|").replace("*", r"\*") for cell in cells] for cells in (headings, *body)]
    lines.insert(1, ["---"] * len(headings))
    return "\n" + "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def _ours(row):
    return f"{round(float(row.ours), 9) + 0:.5g}"


def _verdict(row):
    return f"{_allowance(row)}. {row.remark}" if row.remark else _allowance(row)


def _allowance(row):
    if row.relative is not None:
        return f"{100 * row.relative:g}%"
    return "not met" if row.absolute is None else f"{row.absolute:g}"


if __name__ == "__main__":
    prose = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    PAGE.write_text(prose + MARK + "".join(map(tables_of, AREAS)), encoding="utf-8")
