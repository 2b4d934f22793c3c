"""The nearest edge of the town in each sector, on a plane with the site at its origin."""

from collections.abc import Callable
from functools import cache

import shapely

from reportgen.site.national_grid import Box, box_about
from reportgen.site.survey.projection import Shape, polygons_of, without_narrows
from reportgen.site.survey.sectors import SITE, Nearest, in_sector, nearest, towards
from reportgen.study.schema.survey import DIRECTIONS, MAX_GRADED_GAP, TOWN_REACH, WIDTH

# The built-up areas on the plane, at least as far as a box.
AreaReader = Callable[[Box], Shape]

_SEAM = 1.0  # m; neighbouring areas seldom meet exactly once they have been transformed
# Closing the gaps of a whole city is slow, and the edges are seldom far, so look further only as needed.
_REACHES = (TOWN_REACH / 27, TOWN_REACH / 9, TOWN_REACH / 3, TOWN_REACH)
_BAND = 1000.0
_MARGIN = 2 * MAX_GRADED_GAP


def town_edges(read: AreaReader, gap: float | None) -> list[Nearest]:
    """In each sector, the nearest open ground that ends the town; 0 all round for a site outside the areas.

    Open ground narrower than `gap` does not end it. With None, the gap grows with the distance from the site.
    """
    return _graded_edges(read) if gap is None else _fixed_edges(read, gap)


def _fixed_edges(read: AreaReader, gap: float) -> list[Nearest]:
    gap = max(gap, _SEAM)
    for reach in _REACHES:
        # Each of the two mitres can carry an outline 2.5 gaps.
        town = _closed(read(box_about(0, 0, reach + 6 * gap)), gap)
        if not town.intersects(SITE):
            return [Nearest(0, direction) for direction in DIRECTIONS]
        open_ground = polygons_of(SITE.buffer(2 * TOWN_REACH).difference(town))
        edges = [_nearest_in(open_ground, direction, reach) for direction in DIRECTIONS]
        if all(edge.bearing is not None for edge in edges):
            break
    return edges


def _graded_edges(read: AreaReader) -> list[Nearest]:
    """A gap does not end the town if it is narrower than both 200 m and its own distance from the site."""
    side = MAX_GRADED_GAP + _MARGIN
    town = _closed(read(box_about(0, 0, side)), _SEAM)
    if not town.intersects(SITE):
        return [Nearest(0, direction) for direction in DIRECTIONS]
    open_ground = polygons_of(shapely.box(-side, -side, side, side).difference(town))
    wide = cache(lambda width: without_narrows(open_ground, width))
    return [_near_edge(wide, direction) or _far_edge(read, direction) for direction in DIRECTIONS]


def _near_edge(wide: Callable[[float], Shape], direction: float) -> Nearest | None:
    """The nearest gap must be as wide as it is far. If it is not, the next must be at least that wide, and so on."""
    width = 0
    while (edge := _nearest_in(wide(width), direction, MAX_GRADED_GAP)).bearing is not None:
        if edge.distance < width + 2:
            return edge
        width = int(edge.distance) - 1
    return None


def _far_edge(read: AreaReader, direction: float) -> Nearest:
    """Searched a band at a time, so that only the ground which decides it is worked on."""
    for start in range(0, int(TOWN_REACH), int(_BAND)):
        end = start + _BAND
        corners = [towards(direction + side * WIDTH / 2, r) for side in (-1, 0, 1) for r in (start, end)]
        window = shapely.MultiPoint(corners).convex_hull.buffer(_MARGIN, join_style="mitre")
        open_ground = polygons_of(window.difference(read(window.bounds)))
        edge = _nearest_in(without_narrows(open_ground, MAX_GRADED_GAP - _SEAM), direction, end)
        if edge.bearing is not None:
            return edge
    return Nearest(TOWN_REACH)


def _nearest_in(shape: Shape, direction: float, reach: float) -> Nearest:
    return nearest(shapely.MultiPolygon(in_sector(shape, direction, WIDTH)), direction, reach)


def _closed(areas: Shape, gap: float) -> Shape:
    return areas.buffer(gap / 2, join_style="mitre").buffer(-gap / 2, join_style="mitre")
