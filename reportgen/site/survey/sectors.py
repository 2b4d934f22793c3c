"""Distances within sectors, on a plane with the site at its origin. Bearings are clockwise from +y, in degrees."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from reportgen.site.survey.coastline import Waters
from reportgen.site.survey.options import Rules
from reportgen.site.survey.projection import Shape, polygons_of
from reportgen.study.schema.survey import DIRECTIONS, FAR, SLICE, TOWN_REACH, WIDTH

SITE = shapely.Point(0, 0)

_RAYS = 121  # across a sector, to find how far a lake extends along the wind
_SEAM = 1.0  # m; neighbouring areas seldom meet exactly once they have been transformed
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
    is_lake: bool
    slices: tuple[float, ...]


def shores(waters: Waters, rules: Rules) -> list[Shore]:
    sea = _without_narrows(waters.sea, rules.tidal_width)
    lakes = shapely.get_parts(waters.lakes)
    lakes = lakes[shapely.dwithin(lakes, SITE, rules.lake_within)]
    return [_shore(sea, lakes, direction, rules) for direction in DIRECTIONS]


def _shore(sea: Shape, lakes: np.ndarray, direction: float, rules: Rules) -> Shore:
    tidal = _in_sector(sea, direction, WIDTH)
    inland = [part for lake in lakes for part in _lake_that_counts(lake, direction, rules)]
    water = shapely.MultiPolygon([*tidal, *inland])
    found = nearest(water, direction)
    is_lake = found.distance < nearest(shapely.MultiPolygon(tidal), direction).distance
    middles = np.arange(direction - WIDTH / 2, direction + WIDTH / 2, SLICE) + SLICE / 2
    slices = (nearest(shapely.MultiPolygon(_in_sector(water, middle, SLICE)), middle) for middle in middles)
    return Shore(found, is_lake, tuple(each.distance for each in slices))


def _lake_that_counts(lake: Shape, direction: float, rules: Rules) -> list[Shape]:
    parts = _in_sector(lake, direction, WIDTH)
    if not parts or shapely.distance(parts, SITE).min() > rules.lake_within:
        return []
    bearings = np.linspace(direction - WIDTH / 2, direction + WIDTH / 2, _RAYS)
    rays = shapely.linestrings([[(0, 0), _towards(bearing, 2 * FAR)] for bearing in bearings])
    return parts if shapely.length(shapely.intersection(rays, lake)).max() > rules.lake_length else []


def town_edges(areas: Shape, gap: float) -> list[Nearest]:
    """In each sector, the nearest ground that is not built up; 0 all round for a site outside the areas."""
    # Closing the gaps of a whole city is slow, and the edges are seldom far, so look further only as needed.
    for reach in (TOWN_REACH / 27, TOWN_REACH / 9, TOWN_REACH / 3, TOWN_REACH):
        town = _closed(areas, max(gap, _SEAM), reach)
        if not town.intersects(SITE):
            return [Nearest(0, direction) for direction in DIRECTIONS]
        open_ground = polygons_of(SITE.buffer(2 * TOWN_REACH).difference(town))
        edges = [
            nearest(shapely.MultiPolygon(_in_sector(open_ground, direction, WIDTH)), direction, reach)
            for direction in DIRECTIONS
        ]
        if all(edge.bearing is not None for edge in edges):
            break
    return edges


def _closed(areas: Shape, gap: float, reach: float) -> Shape:
    """The areas with gaps narrower than `gap` filled. It is right only within `reach` of the site."""
    side = reach + 6 * gap  # each of the two mitres can carry an outline 2.5 gaps
    near = polygons_of(areas.intersection(shapely.box(-side, -side, side, side)))
    return near.buffer(gap / 2, join_style="mitre").buffer(-gap / 2, join_style="mitre")


def nearest(shape: Shape, direction: float = 0, reach: float = FAR) -> Nearest:
    """The nearest point of `shape`. If it touches the site, its bearing is `direction`."""
    if shape.is_empty:
        return Nearest(reach)
    x, y = shapely.shortest_line(SITE, shape).coords[1]
    distance = math.hypot(x, y)
    if distance >= reach:
        return Nearest(reach)
    return Nearest(distance, math.degrees(math.atan2(x, y)) % 360 if distance > 1e-6 else direction)


def _in_sector(shape: Shape, direction: float, width: float) -> list[Shape]:
    """The areas of `shape` in a sector. What only touches the sector, at the site or along an edge, is not in it."""
    edges = [_towards(direction + side * width / 2, 1.05 * FAR) for side in (-1, 1)]
    wedge = shapely.Polygon([(0, 0), *edges])
    parts = shapely.get_parts(shapely.intersection(shapely.get_parts(shape), wedge))
    return list(parts[shapely.area(parts) > _SLIVER])


def _without_narrows(sea: Shape, width: float) -> Shape:
    if width == 0:
        return sea
    # Mitred, so that the corners of wide water come back; a mitre can overshoot, hence the intersection.
    wide = sea.buffer(-width / 2).buffer(width / 2, join_style="mitre")
    return polygons_of(wide.intersection(sea))


def _towards(bearing: float, distance: float) -> tuple[float, float]:
    return distance * math.sin(math.radians(bearing)), distance * math.cos(math.radians(bearing))
