"""The outlines that a study keeps, so that its map can be drawn with no map data installed."""

import shapely

from reportgen.site.survey.projection import Shape, polygons_of
from reportgen.site.survey.sectors import SITE
from reportgen.study.schema.outlines import write_outlines
from reportgen.study.schema.survey import FAR, TOWN_REACH

_CLOSE_RADII = (TOWN_REACH, 20_000.0, 10_000.0, 5000.0, 2000.0, 1000.0)
_LEGIBLE = 1 / 8  # of a map's radius
_MAX_POINTS = 1500


def map_radii(to_sea: list[float], to_country: list[float]) -> list[float]:
    """The whole survey, and the closer view that shows most of what is too near to be read in it."""
    near = [distance for distance in to_sea if distance < _LEGIBLE * FAR] + [each for each in to_country if each]
    if not near:
        return [FAR]

    def shown(radius: float) -> int:
        return sum(_LEGIBLE * radius <= max(each, _LEGIBLE * _CLOSE_RADII[-1]) <= radius for each in near)

    return [FAR, max(_CLOSE_RADII, key=shown)]


def outlines(shape: Shape, radius: float) -> str:
    """What lies within `radius` of the site, as finely as print can show it and the study's size allows."""
    parts = shapely.get_parts(shape)
    circle = SITE.buffer(radius, quad_segs=24)
    parts = shapely.get_parts(shapely.intersection(parts[shapely.intersects(circle, parts)], circle))
    rings = shapely.get_rings(shapely.get_parts(polygons_of(shapely.GeometryCollection(list(parts)))))
    tolerance = radius / 500
    while True:
        kept = shapely.simplify(rings[shapely.length(rings) > 10 * tolerance], tolerance, preserve_topology=False)
        points = [ring[:-1] for ring in map(shapely.get_coordinates, kept) if len(ring) > 3]
        if sum(map(len, points)) <= _MAX_POINTS:
            return write_outlines((ring / radius).tolist() for ring in points)
        tolerance *= 1.3
