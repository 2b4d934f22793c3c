"""Where the zones lie on the walls and the roof, by EN 1991-1-4 7.2.2 to 7.2.6. Lengths are in m."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

from reportgen.loads.polygons import HalfPlane, Polygon, area, bounds, centroid, clip, rectangle, x_between, y_between
from reportgen.loads.shape import Shape

# Which way a slope faces. A flat roof is parallel to the wind.
Slope: TypeAlias = Literal["windward", "leeward", "parallel"]


@dataclass(frozen=True)
class Region:
    """A zone's place and size, as in `results.Zone`. `level` is the height of its centroid."""

    zone: str
    z_e: float
    polygons: tuple[Polygon, ...]
    start: float
    width: float
    depth: float
    area: float
    level: float
    slope: Slope = "parallel"


def strip_tops(b: float, h: float) -> list[float]:
    """The top of each strip of the windward wall, ascending, which is also its reference height."""
    if h <= b:
        return [h]
    count = max(math.ceil((h - 2 * b) / b - 1e-9), 0)
    return [b, *(round(b + (h - 2 * b) * step / count, 9) for step in range(1, count + 1)), h]


def side_zones(e: float, d: float) -> list[tuple[str, float, float]]:
    """Each zone of a side wall, with its start and end from the upwind corner."""
    zones = (("A", 0.0, e / 5), ("B", e / 5, e), ("C", e, d))
    return [(zone, start, min(end, d)) for zone, start, end in zones if start < d]


def wall_regions(shape: Shape, windward: int, wall: int, e: float) -> list[Region]:
    """The zones of one wall, when the wind blows onto the wall `windward`."""
    outline, length, turn = shape.outline(wall), shape.wall_length(wall), (wall - windward) % 4
    if turn == 0:
        strips = pairwise((0.0, *strip_tops(length, shape.top)))
        parts = [("D", top, 0.0, clip(outline, *y_between(bottom, top))) for bottom, top in strips]
    elif turn == 2:
        parts = [("E", shape.top, 0.0, outline)]
    else:
        parts = [
            (zone, shape.top, start, clip(outline, *from_upwind_corner(turn, length, start, end)))
            for zone, start, end in side_zones(e, length)
        ]
    regions = []
    for zone, z_e, start, polygon in parts:
        if polygon:
            left, bottom, right, top = bounds([polygon])
            size = right - left, top - bottom, area(polygon)
            regions.append(Region(zone, z_e, (polygon,), start, *size, centroid(polygon)[1]))
    return regions


def from_upwind_corner(turn: int, length: float, start: float, end: float) -> tuple[HalfPlane, HalfPlane]:
    """A band of a side wall. The wall next clockwise from the windward one, at `turn` 1, has its right end upwind."""
    return x_between(length - end, length - start) if turn == 1 else x_between(start, end)


def wind_angle(shape: Shape, windward: int) -> int:
    """theta, in degrees."""
    if windward % 2:
        return 90
    return 180 if windward == 2 and shape.roof == "monopitch" else 0


def roof_regions(shape: Shape, windward: int, e: float) -> list[Region]:
    """The zones of the roof, in alphabetical order."""
    pieces: dict[tuple[str, Slope], list[Polygon]] = {}
    for zone, slope, polygon in _roof_pieces(shape, windward, e):
        if polygon:
            pieces.setdefault((zone, slope), []).append(polygon)
    regions = []
    for (zone, slope), polygons in sorted(pieces.items()):
        left, start, right, end = bounds(polygons[:1])
        depth = min(end - start, e / 10) if zone in ("J", "L") else end - start
        on_plan = tuple(tuple(shape.on_plan(windward, *point) for point in each) for each in polygons)
        size = area(*on_plan)
        # The level is used only for windward and leeward slopes, where each piece lies in one plane.
        level = sum(area(each) * shape.roof_height(centroid(each)) for each in on_plan) / size
        regions.append(Region(zone, shape.top, on_plan, start, right - left, depth, size, level, slope))
    return regions


def roof_slopes(shape: Shape, windward: int) -> list[tuple[Slope, Polygon]]:
    """Each plane of the roof, with x across the wind and y along it from the windward edge."""
    b, d, theta = shape.wall_length(windward), shape.wall_length(windward + 1), wind_angle(shape, windward)
    plan = rectangle(0, 0, b, d)
    if shape.roof == "hipped":
        return [
            ("windward", clip(plan, (-1, 1, 0), (1, 1, b), (0, 1, d / 2))),
            ("leeward", clip(plan, (-1, -1, -d), (1, -1, b - d), (0, -1, -d / 2))),
            ("parallel", clip(plan, (1, -1, 0), (1, 1, d), (1, 0, b / 2))),
            ("parallel", clip(plan, (-1, -1, -b), (-1, 1, d - b), (-1, 0, -b / 2))),
        ]
    if shape.roof == "duopitch" and theta == 0:
        return [("windward", rectangle(0, 0, b, d / 2)), ("leeward", rectangle(0, d / 2, b, d))]
    if shape.roof == "duopitch":
        return [("parallel", rectangle(0, 0, b / 2, d)), ("parallel", rectangle(b / 2, 0, b, d))]
    if shape.roof == "monopitch" and theta != 90:
        return [("windward" if theta == 0 else "leeward", plan)]
    return [("parallel", plan)]


def _roof_pieces(shape: Shape, windward: int, e: float) -> Iterator[tuple[str, Slope, Polygon]]:
    """With x across the wind and y along it. A piece is empty where its zone does not reach."""
    b, d, theta = shape.wall_length(windward), shape.wall_length(windward + 1), wind_angle(shape, windward)
    slopes, edge = roof_slopes(shape, windward), e / 10
    is_as_flat = slopes[0][0] == "parallel"
    slope, first = slopes[0][0], rectangle(0, 0, b, d) if is_as_flat else slopes[0][1]
    # Wind onto the end at x = 0 has the back, which is the high eave, on its left.
    high_and_low = ("Fup", "Flow") if windward == 1 else ("Flow", "Fup")
    left, right = high_and_low if shape.roof == "monopitch" and theta == 90 else ("F", "F")
    for zone, start, end in ((left, 0, e / 4), ("G", e / 4, b - e / 4), (right, b - e / 4, b)):
        yield zone, slope, clip(first, *x_between(start, end), *y_between(0, edge))
    yield "H", slope, clip(first, *y_between(edge, e / 2 if is_as_flat else d))
    if is_as_flat:
        yield "I", slope, clip(first, *y_between(e / 2, d))
    elif shape.roof == "duopitch":
        yield "J", "leeward", clip(slopes[1][1], *y_between(d / 2, d / 2 + edge))
        yield "I", "leeward", clip(slopes[1][1], *y_between(d / 2 + edge, d))
    elif shape.roof == "hipped":
        yield from _hipped_pieces([polygon for _, polygon in slopes[1:]], b, d, e, theta)


def _hipped_pieces(
    slopes: list[Polygon], b: float, d: float, e: float, theta: int
) -> Iterator[tuple[str, Slope, Polygon]]:
    """The leeward slope and the two at the sides. A band along a hip is e/10 deep, measured along the wind."""
    (leeward, left, right), edge = slopes, e / 10
    by_left_hip, by_right_hip = (1, 1, d + edge), (-1, 1, d - b + edge)
    yield "J", "leeward", clip(leeward, by_left_hip, *x_between(0, b / 2))
    yield "J", "leeward", clip(leeward, by_right_hip, *x_between(b / 2, b))
    between_hips = clip(leeward, _other_side(by_left_hip), _other_side(by_right_hip))
    behind_ridge = d / 2 + (edge if theta == 0 else 0)
    yield "K", "leeward", clip(between_hips, *y_between(d / 2, behind_ridge))
    yield "I", "leeward", clip(between_hips, *y_between(behind_ridge, d))
    end_of_m = e / 2 if theta == 90 else d
    for side, by_hip in ((left, (-1, 1, edge)), (right, (1, 1, b + edge))):
        yield "L", "parallel", clip(side, by_hip)
        yield "M", "parallel", clip(side, _other_side(by_hip), *y_between(0, end_of_m))
        yield "N", "parallel", clip(side, _other_side(by_hip), *y_between(end_of_m, d))


def _other_side(limit: HalfPlane) -> HalfPlane:
    a, b, c = limit
    return -a, -b, -c
