"""Where the zones lie on the walls and the roof, by EN 1991-1-4 7.2.2 to 7.2.6. Lengths are in m."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from reportgen.loads.polygons import HalfPlane, Polygon, area, bounds, centroid, clip, x_between, y_between
from reportgen.loads.types.building.roof_form import WHOLE, Part, Slope
from reportgen.loads.types.building.shape import BACK, Shape

# The floor and each trial of the sensitivity lay out the same zones again.
_REMEMBERED = 32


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
    part: Part = WHOLE
    # Under an overhang: the letter of the wall's zone, or at a corner those of both walls.
    under: str = ""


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


@lru_cache(maxsize=_REMEMBERED)
def wall_regions(shape: Shape, windward: int, wall: int, e: float) -> tuple[Region, ...]:
    """The zones of one wall, when the wind blows onto the wall `windward`."""
    tops = strip_tops(shape.wall_length(wall), shape.top)
    return tuple(_upright_regions(shape.wall_parts(wall), shape.wall_length(wall), (wall - windward) % 4, tops, e))


def step_regions(shape: Shape, windward: int, e: float) -> list[Region]:
    """The zones of a sawtooth's steps, each with the polygon of one step and the area of them all."""
    if not shape.steps:
        return []
    regions = _upright_regions([shape.step_outline], shape.length, (BACK - windward) % 4, [shape.top], e)
    return [replace(region, area=region.area * len(shape.steps)) for region in regions]


def _upright_regions(parts: Sequence[Polygon], length: float, turn: int, tops: list[float], e: float) -> list[Region]:
    """`turn` is the quarter turns from the windward wall, and `tops` are those of its strips."""
    bands: list[tuple[str, float, float, tuple[HalfPlane, ...]]]
    if turn == 0:
        bands = [("D", top, 0.0, y_between(bottom, top)) for bottom, top in pairwise((0.0, *tops))]
    elif turn == 2:
        bands = [("E", tops[-1], 0.0, ())]
    else:
        zones = side_zones(e, length)
        bands = [(zone, tops[-1], start, from_upwind_corner(turn, length, start, end)) for zone, start, end in zones]
    regions = []
    for zone, z_e, start, limits in bands:
        if polygons := clip_all(parts, *limits):
            left, bottom, right, top = bounds(polygons)
            size = right - left, top - bottom, area(*polygons)
            regions.append(Region(zone, z_e, polygons, start, *size, centroid(*polygons)[1]))
    return regions


def clip_all(polygons: Iterable[Polygon], *limits: HalfPlane) -> tuple[Polygon, ...]:
    """The parts that are within every limit."""
    return tuple(part for polygon in polygons if (part := clip(polygon, *limits)))


def from_upwind_corner(turn: int, length: float, start: float, end: float) -> tuple[HalfPlane, HalfPlane]:
    """A band of a side wall. The wall next clockwise from the windward one, at `turn` 1, has its right end upwind."""
    return x_between(length - end, length - start) if turn == 1 else x_between(start, end)


@lru_cache(maxsize=_REMEMBERED)
def roof_regions(shape: Shape, windward: int, e: float) -> tuple[Region, ...]:
    """The zones of the roof, slope by slope if it has several spans, and otherwise in alphabetical order."""
    pieces: dict[tuple[int, str, Slope, Part], list[Polygon]] = {}
    for zone, slope, polygon in shape.form.pieces(shape, windward, e):
        if polygon:
            part = shape.form.part_of(shape, windward, polygon)
            pieces.setdefault((part.slope or 0, zone, slope, part), []).append(polygon)
    regions = []
    for (_, zone, slope, part), polygons in sorted(pieces.items()):
        left, start, right, end = bounds(polygons[:1])
        depth = min(end - start, e / 10) if zone in shape.form.bands else end - start
        on_plan = tuple(tuple(shape.on_plan(windward, *point) for point in piece) for piece in polygons)
        size = area(*on_plan)
        # The level is used only for windward and leeward slopes, where each piece lies in one plane.
        level = sum(area(piece) * shape.roof_height(centroid(piece)) for piece in on_plan) / size
        regions.append(Region(zone, shape.top, on_plan, start, right - left, depth, size, level, slope, part))
    return tuple(regions)
