"""Convex polygons in a plane, and cutting them with straight lines."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]
Polygon: TypeAlias = tuple[Point, ...]
# (a, b, c) is the side of a line on which a x + b y <= c.
HalfPlane: TypeAlias = tuple[float, float, float]

# In m². A smaller piece is what rounding leaves where two lines meet.
MIN_AREA = 1e-9


def rectangle(left: float, bottom: float, right: float, top: float) -> Polygon:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def x_between(low: float, high: float) -> tuple[HalfPlane, HalfPlane]:
    return (-1, 0, -low), (1, 0, high)


def y_between(low: float, high: float) -> tuple[HalfPlane, HalfPlane]:
    return (0, -1, -low), (0, 1, high)


def edges(polygon: Polygon) -> Iterator[tuple[Point, Point]]:
    return zip(polygon, (*polygon[1:], *polygon[:1]), strict=True)


def clip(polygon: Polygon, *limits: HalfPlane) -> Polygon:
    """The part within every limit; or no points, if that has no area."""
    for a, b, c in limits:
        overs = [a * x + b * y - c for x, y in polygon]
        if not overs or min(overs) >= 0:
            return ()
        if max(overs) <= 0:
            continue
        kept = []
        for ((x0, y0), (x1, y1)), over0, over1 in zip(edges(polygon), overs, (*overs[1:], overs[0]), strict=True):
            if over0 <= 0:
                kept.append((x0, y0))
            if over0 * over1 < 0:
                share = over0 / (over0 - over1)
                kept.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
        polygon = tuple(kept)
    return polygon if area(polygon) > MIN_AREA else ()


def _fan_areas(polygon: Polygon) -> list[float]:
    """The area of each triangle of a fan from the first point."""
    x0, y0 = polygon[0] if polygon else (0, 0)
    return [abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)) / 2 for (x1, y1), (x2, y2) in pairwise(polygon[1:])]


def area(*polygons: Polygon) -> float:
    """Of all the polygons together."""
    return sum([size for polygon in polygons for size in _fan_areas(polygon)])


def centroid(*polygons: Polygon) -> Point:
    """Of all the polygons together."""
    triangles = [
        (size, (polygon[0][0] + x1 + x2) / 3, (polygon[0][1] + y1 + y2) / 3)
        for polygon in polygons
        for size, ((x1, y1), (x2, y2)) in zip(_fan_areas(polygon), pairwise(polygon[1:]), strict=True)
    ]
    total = sum(size for size, _, _ in triangles)
    return sum(size * x for size, x, _ in triangles) / total, sum(size * y for size, _, y in triangles) / total


def bounds(polygons: Iterable[Polygon]) -> tuple[float, float, float, float]:
    """The least x and y, and then the greatest."""
    xs, ys = zip(*chain.from_iterable(polygons), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def sides(polygon: Polygon) -> list[HalfPlane]:
    """List the limits within which a convex polygon lies."""
    x, y = centroid(polygon)
    limits = [(y1 - y0, x0 - x1, x0 * y1 - x1 * y0) for (x0, y0), (x1, y1) in edges(polygon)]
    real = [(a, b, c) for a, b, c in limits if abs(a) + abs(b) > 1e-6]
    return [(a, b, c) if a * x + b * y <= c else (-a, -b, -c) for a, b, c in real]
