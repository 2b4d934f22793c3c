"""Results as CSV."""

import csv
from collections.abc import Iterator, Sequence
from typing import Any, TextIO

from reportgen.analysis.results import Results

_CONSTANTS = ("c_dir", "v_b", "h_dis")
_BY_HEIGHT = ("c_o", "v_m", "v_m10", "I_u", "v_p", "q_p", "held")
_LOAD_COLUMNS = (
    "from", "surface", "normal", "zone", "name", "z_e", "q_p", "area", "c_pe_min", "c_pe_max", "w_min", "w_max",
    "start", "width", "depth", "c_f", "force", "moment", "eccentricity",
)  # fmt: skip


def write_csv(stream: TextIO, studies: Sequence[tuple[str, Results]], *, named: bool, loads: bool = False) -> None:
    """One header for all the studies. `named` adds a first column, `study`. `loads` writes them in place of q_p."""
    rows_of = _load_rows if loads else _rows
    rows = [
        {**({"study": as_text(name)} if named else {}), **row} for name, results in studies for row in rows_of(results)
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


def _load_rows(results: Results) -> Iterator[dict[str, Any]]:
    """A structure's row has the net pressure of its worst zone, which may act either way."""
    rows = []
    for case in results.loads.as_dict()["cases"] if results.loads else ():
        rows += [{"from": case["from"], **zone} for zone in case["zones"]]
    for load in results.structures:
        w = float(max((zone.w for zone in load.zones), default=load.force / load.area))
        own = {"from": "all", "surface": "structure", "name": as_text(load.name), "w_min": -w, "w_max": w}
        rows.append(load.as_dict() | own)
    return ({name: row.get(name) for name in _LOAD_COLUMNS} for row in rows)
