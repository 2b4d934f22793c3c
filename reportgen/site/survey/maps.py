"""The outlines that a study keeps, so that its map can be drawn with no map data installed."""

import math
from typing import Any

import numpy as np
import shapely

from reportgen.site.grid import Grid
from reportgen.site.survey.elevation import Elevation
from reportgen.site.survey.ground import contours_of
from reportgen.site.survey.projection import Shape, polygons_of
from reportgen.site.survey.sectors import SITE
from reportgen.study.schema.outlines import write_outlines
from reportgen.study.schema.survey import FAR, NEAR_SHORE, TOWN_REACH

_CLOSE_RADII = (TOWN_REACH, 20_000.0, 10_000.0, 5000.0, 2000.0, 1000.0)
_WIDE_RADII = (10_000.0, 20_000.0, 50_000.0, FAR)
_LOCAL_RADII = (2000.0, 1000.0, 3000.0, NEAR_SHORE, 500.0)
_LEGIBLE = 1 / 8  # of a map's radius
_MAX_POINTS = 1500
_INTERVALS = (5, 10, 20, 25, 50, 100, 200, 500)
_MAX_LEVELS = 10


def map_radii(to_sea: list[float], to_country: list[float]) -> list[float]:
    """The whole survey, and the closer view that shows most of what is too near to be read in it."""
    near = [distance for distance in to_sea if distance < _LEGIBLE * FAR] + [each for each in to_country if each]
    return [FAR, _clearest(_CLOSE_RADII, near)] if near else [FAR]


def detailed_radii(to_sea: list[float], to_country: list[float]) -> list[float]:
    """The least view that holds all the water found, and a local one within the reach of the detailed data."""
    wide = next(radius for radius in _WIDE_RADII if radius >= max((each for each in to_sea if each < FAR), default=FAR))
    near = [each for each in (*to_sea, *to_country) if 0 < each <= NEAR_SHORE]
    # Every edge of the town should be on the local map, since the wide one does not show the town.
    reach = max((each for each in to_country if each <= NEAR_SHORE), default=0)
    return [wide, _clearest(tuple(radius for radius in _LOCAL_RADII if radius >= reach), near)]


def _clearest(radii: tuple[float, ...], distances: list[float]) -> float:
    def shown(radius: float) -> int:
        return sum(_LEGIBLE * radius <= max(each, _LEGIBLE * min(radii)) <= radius for each in distances)

    return max(radii, key=shown)


def outlines(shape: Shape, radius: float) -> str:
    """What lies within `radius` of the site, as finely as print can show it and the study's size allows."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    circle = _circle(radius)
    parts = shapely.get_parts(shapely.intersection(parts[shapely.intersects(circle, parts)], circle))
    rings = shapely.get_rings(shapely.get_parts(polygons_of(shapely.GeometryCollection(list(parts)))))
    tolerance = radius / 500
    while True:
        points = [ring[:-1] for ring in _simplified(rings, tolerance) if len(ring) > 3]
        if sum(map(len, points)) <= _MAX_POINTS:
            return write_outlines((ring / radius).tolist() for ring in points)
        tolerance *= 1.3


def contours(grid: Grid, elevation: Elevation, radius: float) -> list[dict[str, Any]]:
    """Each contour's level in metres, and its lines within `radius` of the site."""
    near = grid.around(elevation.x, elevation.y, 1.05 * radius)
    low, high = float(np.nanmin(near.levels)), float(np.nanmax(near.levels))
    interval = next((each for each in _INTERVALS if (high - low) / each <= _MAX_LEVELS), 1000)
    generator, lines = contours_of(near), {}
    for step in range(math.floor(low / interval) + 1, math.ceil(high / interval)):
        found = [shapely.LineString(line) for line in generator.lines(float(step * interval))]
        inside = shapely.intersection(shapely.transform(np.array(found), elevation.to_plane), _circle(radius))
        lines[step * interval] = shapely.get_parts(inside)
    tolerance = radius / 300
    while True:
        points = {level: _simplified(each, tolerance) for level, each in lines.items()}
        if sum(len(line) for each in points.values() for line in each) <= _MAX_POINTS:
            break
        tolerance *= 1.3
    texts = {
        level: write_outlines((line / radius).tolist() for line in each if len(line) > 2)
        for level, each in points.items()
    }
    return [{"level": level, "lines": text} for level, text in texts.items() if text]


def _circle(radius: float) -> Shape:
    return SITE.buffer(radius, quad_segs=24)


def _simplified(lines: np.ndarray, tolerance: float) -> list[np.ndarray]:
    kept = shapely.simplify(lines[shapely.length(lines) > 10 * tolerance], tolerance, preserve_topology=False)
    return [shapely.get_coordinates(each) for each in kept]
