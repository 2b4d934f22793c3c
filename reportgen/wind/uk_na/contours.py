"""The contours of the approximation to Figures NA.7 and NA.8, for drawing."""

from dataclasses import dataclass

import numpy as np

from reportgen.wind.uk_na import equations as eq
from reportgen.wind.uk_na.charts import CHARTS, approximate_charts
from reportgen.working import UNRECORDED, Array

_HEIGHTS, _DISTANCES = 61, 46


@dataclass(frozen=True)
class Contour:
    """Where a factor has this `value`: distances, ascending, and heights above the zero plane, both in metres."""

    value: float
    distances: Array
    heights: Array


def contours_of(name: str, values: list[float]) -> list[Contour]:
    """For c_e or c_e_T, which never fall with height and never rise with distance. A contour of 1 is its lower edge."""
    farthest = eq.DEEPEST_TOWN if CHARTS[name].of_town else eq.FARTHEST_SEA
    X, z = np.geomspace(eq.NEAREST, farthest, _DISTANCES), np.geomspace(eq.LOWEST, eq.HIGHEST, _HEIGHTS)
    grid = getattr(approximate_charts(UNRECORDED, z[:, None], X, X), name)
    log_X, log_z = np.log(X), np.log(z)
    contours = []
    for value in values:
        points = [(x, _crossing(column, log_z, value)) for x, column in zip(log_X, grid.T, strict=True)]
        points += [(_crossing(grid[row, ::-1], log_X[::-1], value), log_z[row]) for row in (0, -1)]
        inside = sorted(point for point in points if not np.isnan(point).any())
        if len(inside) > 1:
            contours.append(Contour(value, *np.exp(np.array(inside).T)))
    return contours


def _crossing(rising: Array, positions: Array, value: float) -> float:
    """The first position at which `rising` reaches the value, or NaN if that is not between its ends."""
    index = int(np.searchsorted(rising, value))
    if not 0 < index < len(rising):
        return np.nan
    # A factor that stops at the value is carried on to it along its last slope.
    first = index - 2 if rising[index] == value and index > 1 else index - 1
    slope = (positions[first + 1] - positions[first]) / (rising[first + 1] - rising[first])
    found = positions[first] + slope * (value - rising[first])
    return float(np.clip(found, *sorted(positions[index - 1 : index + 1])))
