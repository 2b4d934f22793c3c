"""The governing direction worked in full, then a sheet for each direction."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import DirectionResult
from reportgen.embedded.layouts import HELD
from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.plots.profiles import direction_plots
from reportgen.text import kilopascals
from reportgen.wind.profile import Column
from reportgen.working.typeset import figures

_DECIMALS = {"m/s": 2, "": 3, "°": 1}
_MAX_COLUMNS = 13


@dataclass(frozen=True)
class _PrintedColumn:
    symbol: str
    unit: str
    description: str
    cells: list[str]


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    results, in_full = appendix.results, appendix.study.report.detail == "full"
    governing = results.governing
    constants = [appendix.constants(result) for result in results.directions]
    common = set(constants[0]).intersection(*constants)
    for result, own, plot in zip(results.directions, constants, direction_plots(results), strict=True):
        z, *columns = (_printed(column) for column in _columns(result))
        z.cells[:] = [text + HELD if held else text for text, held in zip(z.cells, result.profile.held, strict=True)]
        context = {
            "result": result,
            "lines": appendix.working(result) if in_full and result is not governing else (),
            "constants": [line for line in own if line not in common],
            "tables": [[z, *columns[at : at + _MAX_COLUMNS]] for at in range(0, len(columns), _MAX_COLUMNS)],
            "plot": plot,
        }
        name = result.direction.name
        yield Sheet(
            f"direction-{result.case.index}",
            f"Wind from {name}",
            "parts/direction.html",
            context,
            group="Each direction",
            short_title=name,
        )


def _columns(result: DirectionResult) -> Iterator[Column]:
    profile = result.profile
    yield Column("z", "m", "height above ground", [f"{z:g}" for z in result.case.z])
    if np.any(result.c_o != 1):
        yield Column("c_o", "", "orography factor", result.c_o)
    yield Column("v_m", "m/s", "hourly mean", profile.v_m)
    yield Column("v_m10", "m/s", "10-minute mean", profile.v_m10)
    yield Column("I_u", "", "turbulence intensity", profile.I_u)
    yield Column("v_p", "m/s", "gust", profile.v_p)
    yield Column("q_p", "Pa", "peak velocity pressure", result.q_p)
    yield from (column for column in result.columns.values() if column.in_table)


def _printed(column: Column) -> _PrintedColumn:
    def cell(value: float | str | None) -> str:
        if value is None or isinstance(value, str):
            return value or "–"
        if column.unit == "Pa":
            return kilopascals(value)
        decimals = _DECIMALS.get(column.unit)
        too_small = decimals is not None and column.unit != "°" and 0 < abs(value) < 10.0 ** (1 - decimals)
        return figures(value, 3 if too_small else 4) if decimals is None or too_small else f"{value:.{decimals}f}"

    unit = "kPa" if column.unit == "Pa" else column.unit
    return _PrintedColumn(column.symbol, unit, column.description, [cell(value) for value in column.values])
