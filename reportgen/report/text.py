"""Results as plain text and as CSV."""

import csv
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any, TextIO

from reportgen.analysis.coverage import WIND_CASE_CAUTION
from reportgen.analysis.results import Results
from reportgen.embedded.layouts import FLOOR, HELD, current_layout
from reportgen.report import printed

_CONSTANTS = ("c_dir", "v_b", "h_dis")
_BY_HEIGHT = ("c_o", "v_m", "v_m10", "I_u", "v_p", "q_p", "held")


def readable(results: Results) -> str:
    data = results.as_dict()
    answer, floor = current_layout().answer(data), results.study.not_below
    lines = [
        results.study.project.title,
        f"Method: {results.method.title}" + (f", not below {floor}" if floor else ""),
        f"Governing q_p = {answer.q_p} at {answer.z}, wind from {answer.wind_from}",
    ]
    if results.uncovered:
        lines.append("Not calculated: wind from " + ", ".join(f"{a:g}° to {b:g}°" for a, b in results.uncovered))
    for table in current_layout().pressure_tables(data):
        rows = [(row.z, *row.cells, row.envelope, row.wind_from) for row in table.rows]
        lines += ["", "q_p (kPa) by direction", *_aligned([("z (m)", *table.headings, "Envelope", "From"), *rows])]
    if results.faces:
        columns = [map(printed.kilopascals, face.q_p) for face in results.faces.values()]
        faces = [(f"{z:g}", *cells) for z, *cells in zip(results.z, *columns, strict=True)]
        lines += ["", "q_p (kPa) by wind case", *_aligned([("z (m)", *map(printed.bearing, results.faces)), *faces])]
        lines += textwrap.wrap(WIND_CASE_CAUTION, 100)
    body = "".join(lines[3:])
    marks = {HELD: "held at the method's lowest height", FLOOR: f"{floor} governs"}
    return "\n".join([*lines, *(f"{mark} {meaning}" for mark, meaning in marks.items() if mark in body)])


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Digits in line, with any marks hanging to their right."""
    columns = []
    for cells in zip(*rows, strict=True):
        bare = [cell.rstrip(HELD + FLOOR) for cell in cells]
        texts = [each.rjust(max(map(len, bare))) + cell[len(each) :] for each, cell in zip(bare, cells, strict=True)]
        columns.append([text.ljust(max(map(len, texts))) for text in texts])
    return ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]


def write_csv(stream: TextIO, studies: Sequence[tuple[str, Results]], *, named: bool) -> None:
    """One header for all the studies. `named` adds a first column, `study`."""
    rows = [
        {**({"study": as_text(name)} if named else {}), **row} for name, results in studies for row in _rows(results)
    ]
    writer = csv.DictWriter(stream, list(dict.fromkeys(key for row in rows for key in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r")) else cell


def _rows(results: Results) -> Iterator[dict[str, Any]]:
    for result in results.directions:
        data = result.as_dict()
        columns = {name: data[name] for name in _BY_HEIGHT} | {
            name: each.values for name, each in result.columns.items()
        }
        for level, z in enumerate(data["z"]):
            by_height = {name: values[level] for name, values in columns.items()}
            yield {"from": data["from"], "z": z, **{name: data[name] for name in _CONSTANTS}, **by_height}
