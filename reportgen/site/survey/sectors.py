"""Distances within sectors, on a plane with the site at its origin. Bearings are clockwise from +y, in degrees."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from reportgen.site.survey.coastline import Waters
from reportgen.site.survey.options import Rules
from reportgen.site.survey.projection import Shape, without_narrows
from reportgen.study.schema.survey import DIRECTIONS, FAR, SLICE, WIDTH

SITE = shapely.Point(0, 0)

_RAYS = 121  # across a sector, to find how far a lake extends along the wind
_SLIVER = 1e-3  # m²; what rounding leaves where a shore runs along a sector's edge


@dataclass(frozen=True)
class Nearest:
    """`bearing` is None when nothing lies within reach; `distance` is then the reach."""

    distance: float
    bearing: float | None = None


@dataclass(frozen=True)
class Shore:
    """The nearest water that counts in a sector, and the same distance in each of its slices, clockwise."""

    nearest: Nearest
    water: str
    slices: tuple[float, ...]


def shores(waters: Waters, rules: Rules) -> list[Shore]:
    def within_reach(shape: Shape) -> np.ndarray:
        parts = shapely.get_parts(shape)
        return np.asarray(parts[shapely.dwithin(parts, SITE, rules.lake_within)])

    sea = without_narrows(waters.sea, rules.tidal_width)
    rivers = without_narrows(waters.rivers, rules.tidal_width)
    inland = {"river": within_reach(rivers), "lake": within_reach(waters.lakes)}
    return [_shore(sea, inland, direction, rules) for direction in DIRECTIONS]


def _shore(sea: Shape, inland: dict[str, np.ndarray], direction: float, rules: Rules) -> Shore:
    kinds = {"sea": in_sector(sea, direction, WIDTH)}
    for kind, lakes in inland.items():
        kinds[kind] = [part for lake in lakes for part in _lake_that_counts(lake, direction, rules)]
    water = shapely.MultiPolygon([part for parts in kinds.values() for part in parts])
    found = nearest(water, direction)
    kind = next(
        name for name, parts in kinds.items() if nearest(shapely.MultiPolygon(parts)).distance <= found.distance + 1e-3
    )
    middles = np.arange(direction - WIDTH / 2, direction + WIDTH / 2, SLICE) + SLICE / 2
    slices = (nearest(shapely.MultiPolygon(in_sector(water, middle, SLICE)), middle) for middle in middles)
    return Shore(found, kind, tuple(each.distance for each in slices))


def _lake_that_counts(lake: Shape, direction: float, rules: Rules) -> list[Shape]:
    if shapely.envelope(lake).length / 2 <= rules.lake_length:
        return []
    parts = in_sector(lake, direction, WIDTH)
    if not parts or shapely.distance(parts, SITE).min() > rules.lake_within:
        return []
    bearings = np.linspace(direction - WIDTH / 2, direction + WIDTH / 2, _RAYS)
    rays = shapely.linestrings([[(0, 0), towards(bearing, 2 * FAR)] for bearing in bearings])
    return parts if shapely.length(shapely.intersection(rays, lake)).max() > rules.lake_length else []


def rounded_down(metres: float) -> int:
    """To three figures of whole metres. Down, because the lesser distance to the sea or into town is the safe one."""
    whole = math.floor(metres + 1e-6)
    step: int = 10 ** max(len(str(whole)) - 3, 0)
    return whole // step * step


def nearest(shape: Shape, direction: float = 0, reach: float = FAR) -> Nearest:
    """The nearest point of `shape`. If it touches the site, its bearing is `direction`."""
    if shape.is_empty:
        return Nearest(reach)
    x, y = shapely.shortest_line(SITE, shape).coords[1]
    distance = math.hypot(x, y)
    if distance >= reach:
        return Nearest(reach)
    return Nearest(distance, math.degrees(math.atan2(x, y)) % 360 if distance > 1e-6 else direction)


def in_sector(shape: Shape, direction: float, width: float) -> list[Shape]:
    """The areas of `shape` in a sector. What only touches the sector, at the site or along an edge, is not in it."""
    edges = [towards(direction + side * width / 2, 1.05 * FAR) for side in (-1, 1)]
    wedge = shapely.Polygon([(0, 0), *edges])
    parts = shapely.get_parts(shapely.intersection(shapely.get_parts(shape), wedge))
    return list(parts[shapely.area(parts) > _SLIVER])


def towards(bearing: float, distance: float) -> tuple[float, float]:
    return distance * math.sin(math.radians(bearing)), distance * math.cos(math.radians(bearing))
