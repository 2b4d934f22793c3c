"""Results as CSV."""

import csv
from collections.abc import Iterator, Sequence
from typing import Any, TextIO

from reportgen.analysis.results import Results

_CONSTANTS = ("c_dir", "v_b", "h_dis")
_BY_HEIGHT = ("c_o", "v_m", "v_m10", "I_u", "v_p", "q_p", "held")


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
