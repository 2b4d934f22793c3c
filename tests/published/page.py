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
    lines = []
    for source, rows in groupby(comparisons_of(area), lambda row: row.source):
        lines += ["", f"### {source}", "", "| Quantity | Expected | Ours | Allowed | Remark |", "|---|--:|--:|--:|---|"]
        for row in rows:
            ours = f"{round(float(row.ours), 9) + 0:.5g}"
            cells = (row.quantity, f"{row.expected:.6g}", ours, _allowance(row), row.remark)
            lines.append("| " + " | ".join(cell.replace("|", r"\|").replace("*", r"\*") for cell in cells) + " |")
    return "\n".join(lines) + "\n"


def _allowance(row):
    if row.relative is not None:
        return f"{100 * row.relative:g}%"
    return "not met" if row.absolute is None else f"{row.absolute:g}"


if __name__ == "__main__":
    prose = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    PAGE.write_text(prose + MARK + "".join(map(tables_of, AREAS)), encoding="utf-8")
