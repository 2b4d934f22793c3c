"""A roof plan and wall elevations, divided into zones, dimensioned and placed on a sketch.

Arguments are in metres, in the frames of `loads/shape.py`. Places and sizes on the sketch are in points.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from reportgen.compass import bearing_text
from reportgen.embedded.load_tables import WALL_NAMES
from reportgen.loads.polygons import Polygon, bounds, clip, x_between, y_between
from reportgen.loads.shape import Shape
from reportgen.report.plots.scales import Scale, distinct, fit_scale, lengths_between
from reportgen.report.plots.sketch import Area, Point, Sketch, anticlockwise, edges_of, metres, text_width

# The narrowest that a zone is drawn, which leaves room for its letter.
MIN_GAP = 10
# From an object to its dimension line.
OFFSET = 7

_PLAN_SIDE, _PLAN_TOP, _WIND_ARROW = 41, 29, 19
_MAX_PLAN_WIDTH, _MIN_PLAN = 185, 62
_HEIGHTS_MARGIN, _TITLE, _ROW_EXTRA, _BETWEEN_WALLS = 38, 11, 34, 10
_MIN_WALL_WIDTH, _MIN_WALL_HEIGHT = 44, 26


@dataclass(frozen=True)
class Elevation:
    """One wall, seen from outside. `levels` are the heights at which its reference height changes."""

    wall: int
    title: str
    areas: Sequence[Area]
    levels: Sequence[float] = ()


def draw_plan(sketch: Sketch, shape: Shape, areas: Sequence[Area], windward: int | None, height: float) -> Point:
    """At the sketch's top left, with the front at the bottom. Returns the width and height that it took."""
    left, bottom, right, top = (
        margin + (_WIND_ARROW if wall == windward else 0)
        for wall, margin in ((1, _PLAN_SIDE), (0, _PLAN_TOP), (3, _PLAN_SIDE), (2, _PLAN_TOP))
    )
    top += _TITLE
    xs, ys = _zone_edges(areas, 0), _zone_edges(areas, 1)
    across, up = _plan_scales(shape, xs, ys, height - top - bottom)
    x1, y1 = left + across.size, top + up.size

    def place(point: Point) -> Point:
        return left + across(point[0]), y1 - up(point[1])

    def drawn(polygon: Sequence[Point]) -> list[Point]:
        return [place(point) for a, b in edges_of(polygon) for point in _bends(a, b, across, up)]

    placed = [replace(area, pieces=[drawn(piece) for piece in area.pieces]) for area in areas]
    for area in placed:
        sketch.fill(area)
    for start, end in shape.roof_lines:
        sketch.line([*map(place, _bends(start, end, across, up)), place(end)], 1.1)
    sketch.line([(left, top), (x1, top), (x1, y1), (left, y1)], 1.2, closed=True)
    sketch.letter(placed)

    # The zones are dimensioned on the windward side, and the whole on the other.
    for edge, way, chain in ((y1, 1, windward != 2), (top, -1, windward == 2)):
        edges = xs if chain else [0, shape.length]
        sketch.dimensions_across([left + across(x) for x in edges], _figures(edges), edge + way * OFFSET, edge)
    for edge, way, chain in ((left, -1, windward != 3), (x1, 1, windward == 3)):
        edges = ys if chain else [0, shape.width]
        sketch.dimensions_up([y1 - up(y) for y in edges], _figures(edges), edge + way * OFFSET, edge)

    middle_x, middle_y = (left + x1) / 2, (top + y1) / 2
    beside = (middle_x, y1 + 23), (left - 35, middle_y), (middle_x, top - 23), (x1 + 35, middle_y)
    for wall, (x, y) in enumerate(beside):
        slope = {0: ", low eaves", 2: ", high eaves"}.get(wall, "") if shape.roof == "monopitch" else ""
        sketch.text(x, y, f"{WALL_NAMES[wall]} {bearing_text(shape.normals[wall])}{slope}", upright=bool(wall % 2))
        if wall == windward:
            dx, dy = ((0, 5), (-5, 0), (0, -5), (5, 0))[wall]
            sketch.arrow((x + dx, y + dy), 90 * wall, _WIND_ARROW - 1, 2.4)
    sketch.text(middle_x, 5, "Roof plan", bold=True)
    sketch.north_point((19, 19), 180 - shape.normals[0])
    return x1 + right, y1 + bottom


def _zone_edges(areas: Iterable[Area], axis: int) -> list[float]:
    """Where the zones' borders cross an axis squarely. The joints between a zone's own pieces cancel out."""
    found = []
    for area in areas:
        borders: dict[float, float] = defaultdict(float)
        for a, b in (edge for piece in area.pieces for edge in edges_of(anticlockwise(piece))):
            if abs(a[axis] - b[axis]) < 1e-7:
                borders[round(a[axis], 6)] += b[1 - axis] - a[1 - axis]
        found += [at for at, length in borders.items() if abs(length) > 1e-5]
    return distinct(found)


def _plan_scales(shape: Shape, xs: Sequence[float], ys: Sequence[float], height: float) -> tuple[Scale, Scale]:
    length, width = shape.length, shape.width
    true = min(_MAX_PLAN_WIDTH / length, height / width)
    if shape.roof != "hipped":
        across = fit_scale(xs, true, MIN_GAP, _MIN_PLAN, _MAX_PLAN_WIDTH)
        return across, fit_scale(ys, true, MIN_GAP, _MIN_PLAN, height)
    # A hip is straight only if both axes have one scale, so the length of the ridge alone gives way.
    size = min(height, _MAX_PLAN_WIDTH * max(width / length, 0.6))
    up, half = Scale((0, width), (0, size)), width / 2
    if length - width < 0.01:
        return Scale((0, length), (0, size)), up
    middle = distinct([half, length - half, *(x for x in xs if half < x < length - half)])
    ridge = fit_scale(middle, size / width, 0, 0, _MAX_PLAN_WIDTH - size)
    marks = (0, *(size / 2 + mark for mark in ridge.marks), size + ridge.size)
    return Scale((0, *middle, length), marks), up


def _bends(start: Point, end: Point, across: Scale, up: Scale) -> Iterator[Point]:
    """The start of a line, and each point at which a change of scale bends it."""
    (x0, y0), (x1, y1) = start, end
    shares = [0.0]
    if abs(x1 - x0) > 1e-7 and abs(y1 - y0) > 1e-7:
        crossings = [*((x - x0) / (x1 - x0) for x in across.edges), *((y - y0) / (y1 - y0) for y in up.edges)]
        shares += sorted(share for share in crossings if 1e-6 < share < 1 - 1e-6)
    return ((x0 + share * (x1 - x0), y0 + share * (y1 - y0)) for share in shares)


def _figures(edges: Sequence[float]) -> list[str]:
    return [metres(length) for length in lengths_between(edges)]


def draw_elevations(sketch: Sketch, shape: Shape, views: Sequence[Elevation], left: float, room: Point) -> float:
    """In whichever grid draws them largest, within `room` if that is high enough. Returns the height that it took."""
    width, height = room[0] - _HEIGHTS_MARGIN, room[1]

    def wall_height(rows: Sequence[Sequence[Elevation]]) -> float:
        return height / len(rows) - _ROW_EXTRA

    def true_scale(rows: Sequence[Sequence[Elevation]]) -> float:
        return min(
            wall_height(rows) / shape.top,
            *((width - _BETWEEN_WALLS * len(row)) / sum(shape.wall_length(v.wall) for v in row) for row in rows),
        )

    grids = [[views[first : first + count] for first in range(0, len(views), count)] for count in (1, 2, 4)]
    rows = max(grids, key=true_scale)
    true, top = true_scale(rows), 0.0
    for row in rows:
        levels, figures = _height_chain(shape, [level for view in row for level in view.levels])
        fewest = max(_MIN_WALL_HEIGHT, (MIN_GAP - 2) * len(figures) + 14)
        up = fit_scale(levels, true, MIN_GAP - 2, fewest, max(wall_height(rows), fewest))
        x, ground = left + _HEIGHTS_MARGIN, top + _TITLE + up.size
        sketch.dimensions_up([ground - mark for mark in up.marks], figures, x - OFFSET, x)
        chains = [_wall_edges(view) for view in row]
        needs = [max(_MIN_WALL_WIDTH, text_width(v.title), _chain_width(c)) for v, c in zip(row, chains, strict=True)]
        wants = [max(need, true * edges[-1]) for need, edges in zip(needs, chains, strict=True)]
        excess = max(0, sum(wants) + _BETWEEN_WALLS * (len(row) - 0.5) - width)
        spare = max(sum(wants) - sum(needs), 1e-6)
        for view, edges, need, want in zip(row, chains, needs, wants, strict=True):
            size = want - excess * ((want - need) / spare if excess <= spare else want / sum(wants))
            across = fit_scale(edges, true, MIN_GAP, min(size, max(_MIN_WALL_WIDTH, _chain_width(edges))), size)
            _draw_wall(sketch, shape, view, (x, ground), across, up)
            sketch.text(x, top + 5, view.title, "start", bold=True)
            x += size + _BETWEEN_WALLS
        top += up.size + _ROW_EXTRA
    return top


def _chain_width(edges: Sequence[float]) -> float:
    return sum(text_width(figure) + 3 for figure in _figures(edges))


def _wall_edges(view: Elevation) -> list[float]:
    return distinct(x for area in view.areas for piece in area.pieces for x in bounds([tuple(piece)])[::2])


def _height_chain(shape: Shape, levels: Iterable[float]) -> tuple[list[float], list[str]]:
    """The heights to dimension and their figures, with a run of four or more equal strips as one."""
    heights = distinct([0, shape.eaves, shape.top, *levels])
    edges, figures = [0.0], []
    for figure, run in groupby(pairwise(heights), lambda pair: metres(pair[1] - pair[0])):
        tops = [top for _, top in run]
        edges += tops if len(tops) < 4 else tops[-1:]
        figures += [figure] * len(tops) if len(tops) < 4 else [f"{len(tops)} ×\n{figure}"]
    return edges, figures


def _draw_wall(sketch: Sketch, shape: Shape, view: Elevation, foot: Point, across: Scale, up: Scale) -> None:
    """Only the outline's corners are scaled, and the zones are cut from it, so that a gable's edges stay straight."""
    (left, ground), length = foot, shape.wall_length(view.wall)
    right, eaves, top = left + across.size, ground - up(shape.eaves), ground - up.size

    def x_of(s: float) -> float:
        return (left + right) / 2 if abs(s - length / 2) < 1e-9 else left + across(s)

    outline = tuple((x_of(s), ground - up(z)) for s, z in shape.outline(view.wall))
    if min(y for _, y in outline) > top + 0.01:
        inset = across.size * min(shape.width / 2 / length, 0.5) if shape.roof == "hipped" else 0
        sketch.line([(left, eaves), (left + inset, top), (right - inset, top), (right, eaves)], 0.5)

    def cut(piece: Sequence[Point]) -> Polygon:
        start, _, end, _ = bounds([tuple(piece)])
        return clip(outline, *x_between(left + across(start), left + across(end)))

    placed = [replace(area, pieces=[cut(piece) for piece in area.pieces if cut(piece)]) for area in view.areas]
    for area in placed:
        sketch.fill(area)
    for level in view.levels:
        y = ground - up(level)
        if below := clip(outline, *y_between(y, y + 0.05)):
            sketch.line([(bounds([below])[0], y), (bounds([below])[2], y)], 0.5)
    if shape.parapet:
        sketch.line([(left, eaves), (right, eaves)], 0.6, dashed=True)
    sketch.line(outline, 1.1, closed=True)
    sketch.line([(left - 3, ground), (right + 3, ground)], 1.6)
    sketch.letter(placed)
    edges = across.edges
    sketch.dimensions_across([left + mark for mark in across.marks], _figures(edges), ground + OFFSET, ground)
