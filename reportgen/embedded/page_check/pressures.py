"""Whether the printed answer and q_p table are those of the embedded results."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from reportgen.embedded.layouts import Answer, FirstLayout, PressureTable
from reportgen.embedded.page_check.pages import Pages
from reportgen.text import quoted

_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def misprinted_pressures(pages: Pages, layout: FirstLayout, results: dict[str, Any]) -> Iterator[str]:
    """`results` is the embedded JSON."""
    yield from _wrong_answer(" ".join(pages.lines_of("answer")), layout.answer(results))
    yield from _wrong_table(pages.lines_of("table"), layout.pressure_tables(results), layout)


def _wrong_answer(text: str, answer: Answer) -> Iterator[str]:
    parts = (answer.q_p, answer.z, answer.wind_from)
    same_numbers = _NUMBER.findall(text) == _NUMBER.findall(" ".join(parts))
    if not same_numbers or not all(_without_spaces(part) in _without_spaces(text) for part in parts):
        shown = quoted(text.rpartition("=")[2].strip())
        yield f"The printed answer is {shown}, and the results are {answer.q_p} at {answer.z} from {answer.wind_from}."


def _wrong_table(lines: list[str], tables: list[PressureTable], layout: FirstLayout) -> Iterator[str]:
    expected = [(table, row) for table in tables for row in table.rows]
    for due, found in zip_longest(expected, _rows(lines, layout)):
        if due is None:
            yield f"The printed q_p table has a row that the results lack: {quoted(found[1])}."
            return
        table, row = due
        cells = (row.z, *row.cells, row.envelope, row.wind_from)
        if found is None or _without_spaces(found[1]) != "".join(cells):
            yield f"The printed q_p table differs from the results at {row.z} m. It should read {' '.join(cells)}."
            return
        if found[0] != "".join(table.headings):
            yield f"The printed q_p table's directions should be {' '.join(table.headings)}."
            return


def _rows(lines: list[str], layout: FirstLayout) -> Iterator[tuple[str, str]]:
    """Each row, with the directions of the last heading above it."""
    directions = ""
    for line in lines:
        if heading := layout.heading_pattern.fullmatch(_without_spaces(line)):
            directions = heading[1]
        elif len(line) < 500 and layout.row_pattern.fullmatch(_without_spaces(line)):
            yield directions, line


def _without_spaces(text: str) -> str:
    return "".join(text.split())
