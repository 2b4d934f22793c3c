"""The ground about a site, as a surface that can be read anywhere, and sections cut through it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from reportgen.working import Array

# Level in metres at points east and north of the site.
Surface: TypeAlias = Callable[[Array, Array], Array]
# A hill cut by the edge of a grid does not run on for ever: beyond it, ground relaxes to the mean level of the edges.
RELAXATION_LENGTH = 3000.0


@dataclass(frozen=True, eq=False)
class Ground:
    """`bounds` are the west, east, south and north limits of what is known, from the site. `level` also gives
    a guess beyond them. `cell` is the size of the smallest detail."""

    level: Surface
    bounds: tuple[float, float, float, float]
    cell: float
    two_dimensional: bool = False

    @property
    def site_level(self) -> float:
        return float(self.level(np.zeros(1), np.zeros(1))[0])

    @property
    def nearest_edge(self) -> float:
        return min(map(abs, self.bounds))

    def edge_towards(self, bearing: float) -> float:
        west, east, south, north = self.bounds
        sine, cosine = np.sin(np.radians(bearing)), np.cos(np.radians(bearing))
        return float(1 / max(sine / east, sine / west, cosine / north, cosine / south))


@dataclass(frozen=True, eq=False)
class Section:
    """Levels at even steps along the wind. `x` is 0 at the site and negative upwind."""

    x: Array
    level: Array

    @property
    def site_level(self) -> float:
        return float(np.interp(0, self.x, self.level))


def gridded(levels: Array, west: float, south: float, dx: float, dy: float) -> Ground:
    """A cubic spline through `levels[row, column]`, whose first cell lies at (`west`, `south`) from the site."""
    from scipy import ndimage

    spline = ndimage.spline_filter(levels, mode="mirror")
    bounds = west, west + (levels.shape[1] - 1) * dx, south, south + (levels.shape[0] - 1) * dy
    surroundings = np.concatenate((levels[0], levels[-1], levels[:, 0], levels[:, -1])).mean()

    def level(east: Array, north: Array) -> Array:
        x, y = np.clip(east, *bounds[:2]), np.clip(north, *bounds[2:])
        known = ndimage.map_coordinates(spline, ((y - south) / dy, (x - west) / dx), mode="mirror", prefilter=False)
        trust = np.exp(-np.hypot(east - x, north - y) / RELAXATION_LENGTH)
        return np.asarray(surroundings + (known - surroundings) * trust)

    return Ground(level, bounds, max(dx, dy))


def filled(levels: Array) -> Array:
    """Each missing (NaN) level becomes that of the nearest known cell, smoothed so as to make no cliffs."""
    from scipy import ndimage

    missing = np.isnan(levels)
    nearest = levels[tuple(ndimage.distance_transform_edt(missing, return_distances=False, return_indices=True))]
    for spread in (8, 4, 2, 1, 1):
        nearest = np.where(missing, ndimage.gaussian_filter(nearest, spread), levels)
    return np.asarray(nearest)


def from_wind_axes(wind_from: float, along: Array, across: Array) -> tuple[Array, Array]:
    """East and north of points `along` the wind and `across` it, to the right of someone looking downwind."""
    sine, cosine = np.sin(np.radians(wind_from)), np.cos(np.radians(wind_from))
    return -along * sine - across * cosine, -along * cosine + across * sine


def section_along(ground: Ground, wind_from: float) -> Section:
    """From one edge of the known ground to the other, through the site."""
    step = ground.cell / 4
    upwind, downwind = ground.edge_towards(wind_from), ground.edge_towards(wind_from + 180)
    x = step * np.arange(-int(upwind / step), int(downwind / step) + 1, dtype=float)
    return Section(x, ground.level(*from_wind_axes(wind_from, x, np.zeros_like(x))))
