"""Ground made from one or two surveyed cross-sections through the site, as in ESDU 01008 4.4.1."""

from collections.abc import Callable, Sequence

import numpy as np

from reportgen.wind.terrain.ground import Ground, from_wind_axes
from reportgen.working import Array

# Distance from the site, and level.
Points = Sequence[tuple[float, float]]
# Lower down, the two sections pass too far from the summit to say how high it is.
_MIN_SHARE_OF_HEIGHT = 1 / 3


def surveyed(bearing: float, first: Points, second: Points | None = None) -> Ground:
    """`first` runs towards `bearing`, and `second` 90° clockwise from it. Each ends on a level plateau.

    One section is a ridge, escarpment or valley without end. The surface made from two passes through both.
    """
    along = _curve(first)
    across = _curve(second) if second else None
    site = float(along(np.zeros(1))[0])
    surroundings = _surroundings(second) if second and is_rounded(first, second) else None

    def level(east: Array, north: Array) -> Array:
        x, y = from_wind_axes(bearing + 180, east, north)
        main = along(x)
        if across is None:
            return main
        share = 1.0 if surroundings is None else np.maximum((main - surroundings) / (site - surroundings), 0)
        return np.asarray(main + (across(y) - across(np.zeros(1))) * share)

    distances = [np.sort([x for x, _ in each]) for each in (first, second) if each]
    reach = 2 * max(float(np.abs(each).max()) for each in distances)
    shortest = min(float(np.diff(each).min()) for each in distances)
    cell = float(np.clip(shortest / 4, reach / 2000, reach / 200))
    return Ground(level, (-reach, reach, -reach, reach), cell, two_dimensional=second is None)


def is_rounded(first: Points, second: Points) -> bool:
    """Whether the sections are multiplied, to make a hill or hollow that ends on all sides, or added as two ridges."""
    surroundings = _surroundings(second)
    height = level_at_site(first) - surroundings
    extreme = max(abs(level - surroundings) for _, level in (*first, *second))
    return abs(height) > _MIN_SHARE_OF_HEIGHT * extreme


def level_at_site(points: Points) -> float:
    return float(_curve(points)(np.zeros(1))[0])


def _surroundings(points: Points) -> float:
    return (min(points)[1] + max(points)[1]) / 2


def _curve(points: Points) -> Callable[[Array], Array]:
    """A smooth curve that never overshoots the points, so that plateaux stay level and crests keep their height."""
    from scipy.interpolate import PchipInterpolator

    x, level = np.array(sorted(points)).T
    # A point on each plateau makes the curve meet it without a kink.
    curve = PchipInterpolator(np.r_[x[0] - 1, x, x[-1] + 1], np.pad(level, 1, mode="edge"))
    return lambda at: np.asarray(curve(np.clip(at, x[0], x[-1])))
