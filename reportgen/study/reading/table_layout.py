"""Finds the table of directions among a sheet's cells: its headings, which way it runs, its units and its footnotes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.errors import BadValue
from reportgen.study.reading.table_cells import UNITS, Cell, Sheet
from reportgen.study.reading.table_headings import FOOTNOTE_MARKS, Heading, plain_unit, read_heading
from reportgen.study.schema.fields import read_wind_from
from reportgen.text import counted, quoted

_NUMBER = re.compile(r"[>≥=<\s]*[-+−]?[\d.,][\d., ]*\s*[a-z°/]{0,6}[*†‡]*", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """Each of `records` holds one direction's cells, in the order of `headings`, whichever way the sheet runs."""

    sheet: Sheet
    heading_cells: list[Cell]
    records: list[list[Cell]]
    across: bool
    units: Sequence[Cell] = ()
    footnotes: int = 0

    @property
    def headings(self) -> list[Heading]:
        return [read_heading(cell.text) for cell in self.heading_cells]

    @property
    def rank(self) -> tuple[bool, int, int]:
        """Of several ways to read a file, the best has a column called "from", and then the most that are known."""
        headings = self.headings
        named = any(each.is_the_key_from for each in headings)
        return named, sum(each.key is not None for each in headings), len(headings)

    @property
    def remarks(self) -> list[str]:
        """What was made of its shape."""
        said = {
            "The directions run across the top.": self.across,
            "The units were taken from beside the headings.": self.units,
            f"{counted(self.footnotes, 'line')} of text below the table: left out.": self.footnotes,
        }
        return [text for text, applies in said.items() if applies]


def find_layout(sheet: Sheet, *, needs_bearings: bool = True) -> Layout | None:
    """None if the sheet has no heading. Cells that were pasted may be a column or two, without their bearings."""
    starts = [index for index, row in enumerate(sheet.rows) if any(read_heading(c.text).key == "from" for c in row)]
    if not starts and not needs_bearings:
        starts = [index for index, row in enumerate(sheet.rows[:3]) if any(read_heading(c.text).key for c in row)][:1]
    layouts = [_layout_from(sheet, start) for start in starts[:10]]
    return max(layouts, key=lambda layout: layout.rank[:2], default=None)


def _layout_from(sheet: Sheet, start: int) -> Layout:
    headings, *rows = sheet.rows[start:]
    first = next(cell.column for cell in headings if cell.text)
    labels = sum(len(row) > first and read_heading(row[first].text).key is not None for row in rows)
    across = sum(read_heading(cell.text).key is not None for cell in headings) == 1 and labels > 0
    # Numbers beside the label tell directions across the top from a title over the real headings.
    across = across and any(is_number(cell.text) or is_bearing(cell.text) for cell in headings)
    count = len(rows)
    while rows and _is_footnote(rows[-1], headings, across):
        rows.pop()
    footnotes = count - len(rows)
    if across:
        headings, *rows = _transpose([headings, *rows], first)
    layout = Layout(sheet, headings, rows, across, footnotes=footnotes)
    return replace(layout, units=rows[0], records=rows[1:]) if rows and _is_units(rows[0]) else layout


def _transpose(rows: list[list[Cell]], first: int) -> list[list[Cell]]:
    columns = (
        [row[column] if column < len(row) else Cell("", row[0].line, column) for row in rows]
        for column in range(first, max(map(len, rows)))
    )
    return [column for column in columns if any(cell.text for cell in column)]


def _is_units(row: list[Cell]) -> bool:
    units = [unit.lower() for cell in row if (unit := plain_unit(cell.text))]
    return bool(units) and all(unit in UNITS for unit in units)


def _is_footnote(row: list[Cell], headings: list[Cell], across: bool) -> bool:
    """Words alone. A row with a number or a bearing in it is a direction, and its faults must be reported."""
    texts = [cell.text for cell in row if cell.text]
    if any(map(is_number, texts)) or is_bearing(texts[0]):
        return False
    if across and read_heading(texts[0]).key:
        return False
    has_bearings = any(read_heading(cell.text).key == "from" for cell in headings)
    is_marked = texts[0].startswith(tuple(FOOTNOTE_MARKS)) or bool(re.match(r"(?i)(notes?|sources?|nb)\b", texts[0]))
    return is_marked or (has_bearings and bool(re.search(r"[^\W\d]{2}.* .*[^\W\d]{2}", " ".join(texts))))


def is_number(text: str) -> bool:
    """Perhaps with a unit."""
    return len(text) < 80 and bool(_NUMBER.fullmatch(text))


def is_bearing(text: str) -> bool:
    try:
        read_wind_from(text)
    except BadValue:
        return False
    return True


def refuse_unreadable(layout: Layout) -> None:
    sheet = layout.sheet
    if sheet.has_open_quote:
        raise BadValue("A quotation mark in the table is never closed.", "Close it, or remove it.")
    lines = [cell.line for record in layout.records for cell in record]
    for name, first, last in sheet.merged if lines else ():
        if last >= min(lines) and first <= max(lines):
            raise BadValue(f"The cells {name} are merged.", "Unmerge them, and give each its own value.")
    for record in layout.records:
        # The same headings again would start another table, whose units may differ.
        if repeated := next((cell for cell in record[:1] if read_heading(cell.text).key == "from"), None):
            cause = f"The heading {quoted(repeated.text)} comes again on line {repeated.line}."
            raise BadValue(cause, "Put all the directions in one table.")
