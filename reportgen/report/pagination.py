"""Estimates the heights of the loads' blocks, and so where their sheets begin, without laying them out.

Lengths are in mm, as structures.css has them. An error here can waste paper, but can hide nothing.
"""

import re
from collections.abc import Sequence

from reportgen.report.appendix import Sheet
from reportgen.report.fonts import MM_PER_POINT, line_count
from reportgen.report.schedule_layout import FULL_WIDTH, SetTable
from reportgen.working.lines import Line

# What the frame of any sheet but the first holds, less the padding that a band needs if it is to end one.
SHEET_ROOM = 238.0
HEADING, BAND_PADDING = 6.1, 2.6
_CONTENTS_LINE = 3.7
TEXT_WIDTH = 123.0
LINE_HEIGHT = 1.2  # in ems
_CAPTION_EM, _LINE_EM = 7.5 * MM_PER_POINT, 8.5 * MM_PER_POINT
# A shorter cell is never wrapped.
_MIN_WRAPPED_LETTERS = 19


def svg_height(svg: str) -> float:
    found = re.search(r'height="([\d.]+)pt"', svg)
    return float(found[1]) * MM_PER_POINT if found else 0


def caption_height(caption: str) -> float:
    return 1.1 + 1.15 * _CAPTION_EM * _lines(caption, FULL_WIDTH / _CAPTION_EM) if caption else 0


def row_heights(table: SetTable) -> list[float]:
    """Give the height of each row. The first includes the headings."""
    em = table.points * MM_PER_POINT
    widths = [(column.width - 2) / em for column in table.columns]

    def lines(cells: Sequence[str]) -> int:
        long = (pair for pair in zip(cells, widths, strict=True) if len(pair[0]) >= _MIN_WRAPPED_LETTERS)
        return max((_lines(*pair) for pair in long), default=1)

    headings = [column.heading for column in table.columns]
    above = bool(table.groups) + lines(headings) + (not table.units_fit_beside) if any(headings) else 0
    first, *rest = (1.1 * em * lines(cells) + 0.4 for cells in table.rows)
    return [0.6 + above * (1.1 * em + 0.3) + first, *rest]


def line_height(line: Line) -> float:
    lines = _lines(line.description, TEXT_WIDTH / _LINE_EM) + ("fraction" in line.formula)
    return LINE_HEIGHT * _LINE_EM * lines + 0.8


def contents_height(entries: int, columns: int) -> float:
    return HEADING + BAND_PADDING + _CONTENTS_LINE * -(-entries // columns)


def cut_near_end_of_loads(sheets: Sequence[Sheet], used: float) -> str | None:
    """Name the section before which a new sheet would waste least, of those near the end of the loads.

    That is the one after the loads if they fill half their last sheet, or else the last that opens a sheet anyway.
    `used` is the height of whatever stands above the loads on their first sheet.
    """
    opener = None
    for sheet in sheets:
        if not sheet.heights:
            return sheet.id if used >= SHEET_ROOM / 2 else opener
        for index, height in enumerate(sheet.heights):
            if used + height > SHEET_ROOM:
                used, opener = 0, opener if index else sheet.id
            used += height
    return None


def _lines(text: str, ems: float) -> int:
    return line_count(text.replace("_", ""), ems)
