"""Draughting in SVG: hatched zones, their letters, dimension lines, a north point and arrows.

Lengths are in points, with y downwards. The SVG is written by hand, since the editor redraws it at each keystroke.
It has no ids, patterns or styles, so any number of drawings can be inlined in one page.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from reportgen.report.fonts import FAMILY

Point: TypeAlias = tuple[float, float]
Polygon: TypeAlias = Sequence[Point]

FONT_SIZE = 7.5
_LETTER_RADIUS = 4.3
_LEADER = 13
_TICK = 1.8


@dataclass(frozen=True)
class Hatch:
    """A grey, ruled with lines at these angles in degrees, `spacing` apart."""

    fill: str = "#fff"
    angles: tuple[float, ...] = ()
    spacing: float = 4.0


@dataclass(frozen=True)
class Area:
    """A zone as drawn: convex pieces, which need not touch."""

    name: str
    hatch: Hatch
    pieces: Sequence[Polygon]


def text_width(text: str) -> float:
    """Exact for figures, and generous for words."""
    return FONT_SIZE * sum(0.25 if each in " .,:" else 0.72 if each.isupper() else 0.5 for each in text)


def metres(length: float) -> str:
    return f"{length:.2f}".rstrip("0").rstrip(".")


class Sketch:
    """Collects the elements of one drawing."""

    def __init__(self) -> None:
        self._shapes: list[str] = []
        self._rules: list[str] = []
        self._texts: list[str] = []
        # The middle of each zone's letter and the end of each leader, which later ones keep clear of.
        self.letters: list[Point] = []

    def to_svg(self, width: float, height: float) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}pt" height="{height:.0f}pt" '
            f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="{FAMILY}" font-size="{FONT_SIZE}">'
            f'<rect width="{width:.0f}" height="{height:.0f}" fill="#fff"/>{"".join(self._shapes)}'
            f'<path d="{"".join(self._rules)}" fill="none" stroke="#000" stroke-width="0.35"/>'
            f"{''.join(self._texts)}</svg>"
        )

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", *, bold: bool = False, upright: bool = False
    ) -> None:
        """`y` is the middle of the capitals. The text is the program's own, and is not escaped."""
        style = ' font-weight="bold"' if bold else ""
        if upright:
            style += f' transform="rotate(-90 {x:.1f} {y:.1f})"'
        self._texts.append(f'<text x="{x:.1f}" y="{y + 2.5:.1f}" text-anchor="{anchor}"{style}>{text}</text>')

    def dot(self, point: Point, radius: float) -> None:
        self._shapes.append(f'<circle cx="{point[0]:.1f}" cy="{point[1]:.1f}" r="{radius}"/>')

    def line(self, points: Polygon, width: float = 0.9, *, closed: bool = False, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="4 2"' if dashed else ""
        path = _path(points) + ("Z" if closed else "")
        self._shapes.append(f'<path d="{path}" fill="none" stroke="#000" stroke-width="{width}"{dashes}/>')

    def rule(self, *points: Point) -> None:
        """A fine line."""
        self._rules.append(_path(points))

    def fill(self, area: Area) -> None:
        """The fill covers the inner half of the stroke, and so hides the joints between pieces."""
        path = "".join(_path(piece) + "Z" for piece in map(anticlockwise, area.pieces))
        self._shapes.append(f'<path d="{path}" fill="none" stroke="#000" stroke-width="1.1" stroke-linejoin="round"/>')
        grey = area.hatch.fill
        self._shapes.append(f'<path d="{path}" fill="{grey}" stroke="{grey}" stroke-width="0.2"/>')
        lines = [
            _path(line)
            for angle in area.hatch.angles
            for piece in area.pieces
            for line in _hatch_lines(piece, angle, area.hatch.spacing)
        ]
        if lines:
            self._shapes.append(f'<path d="{"".join(lines)}" fill="none" stroke="#555" stroke-width="0.3"/>')

    def letter(self, areas: Sequence[Area]) -> None:
        """Names each separate part of each area: inside it if there is room, and otherwise at the end of a leader."""
        spots = [(*max(map(_widest_point, part)), area.name) for area in areas for part in _parts(area.pieces)]
        points = [point for area in areas for piece in area.pieces for point in piece]
        (left, right), (top, bottom) = ((min(each), max(each)) for each in zip(*points, strict=True))
        roomy = [spot for spot in spots if spot[0] >= _LETTER_RADIUS - 0.6]
        for _, point, name in roomy:
            self._badge(point, name)
        cramped = [spot for spot in spots if spot not in roomy]
        self.letters += [point for _, point, _ in cramped]
        for _, (x, y), name in cramped:
            around = [_towards((x, y), turn, reach) for reach in (_LEADER, 1.6 * _LEADER) for turn in range(0, 360, 30)]
            inside = [(a, b) for a, b in around if left + 5 <= a <= right - 5 and top + 5 <= b <= bottom - 5]
            end = max(inside or around, key=lambda at: min(_LEADER - 1, *(math.dist(at, to) for to in self.letters)))
            self.rule((x, y), end)
            self.dot((x, y), 1.1)
            self._badge(end, name)

    def _badge(self, point: Point, name: str) -> None:
        (x, y), half = point, max(_LETTER_RADIUS, text_width(name) / 2 + 1.2)
        self._texts.append(
            f'<rect x="{x - half:.1f}" y="{y - _LETTER_RADIUS:.1f}" width="{2 * half:.1f}" '
            f'height="{2 * _LETTER_RADIUS}" rx="2.5" fill="#fff"/>'
        )
        self.text(x, y, name, bold=True)
        self.letters.append(point)

    def dimensions_across(self, marks: Sequence[float], figures: Sequence[str], y: float, edge: float) -> None:
        """A level chain at `y` through `marks`, figured on the side away from the object's `edge`."""
        side = math.copysign(1, y - edge)
        self.rule((marks[0], y), (marks[-1], y))
        for x in marks:
            self.rule((x, edge + 1.5 * side), (x, y + 1.5 * side))
            self.rule((x - _TICK, y + _TICK), (x + _TICK, y - _TICK))
        for x, figure in zip(_spread(marks, [text_width(each) + 3 for each in figures]), figures, strict=True):
            self.text(x, y + 5.5 * side, figure)

    def dimensions_up(self, marks: Sequence[float], figures: Sequence[str], x: float, edge: float) -> None:
        """An upright chain at `x`. Its figures are level, which is easier to read, and may have several lines."""
        side = math.copysign(1, x - edge)
        self.rule((x, marks[0]), (x, marks[-1]))
        for y in marks:
            self.rule((edge + 1.5 * side, y), (x + 1.5 * side, y))
            self.rule((x - _TICK, y + _TICK), (x + _TICK, y - _TICK))
        blocks = [figure.split("\n") for figure in figures]
        for y, lines in zip(_spread(marks, [FONT_SIZE * len(each) for each in blocks]), blocks, strict=True):
            for number, line in enumerate(lines):
                drop = FONT_SIZE * (number - (len(lines) - 1) / 2)
                self.text(x + 3 * side, y + drop, line, "start" if side > 0 else "end")

    def arrow(self, tip: Point, heading: float, length: float, width: float = 1.6) -> None:
        """`heading` is the way that it points, in degrees clockwise from the top of the sheet."""
        head = 3 + 2.5 * width
        self.line([_towards(tip, heading, -length), _towards(tip, heading, -0.8 * head)], width)
        self._solid([tip, _towards(tip, heading + 158, head), _towards(tip, heading - 158, head)])

    def north_point(self, centre: Point, heading: float) -> None:
        """It needs 19 points all round."""
        self._shapes.append(
            f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="9" fill="none" stroke="#000" stroke-width="0.5"/>'
        )
        corners = ((0, 9), (150, 8.5), (180, 4), (210, 8.5))
        self._solid([_towards(centre, heading + turn, reach) for turn, reach in corners])
        self.text(*_towards(centre, heading, 14.5), "N", bold=True)

    def _solid(self, polygon: Polygon) -> None:
        self._shapes.append(f'<path d="{_path(polygon)}Z"/>')


def _path(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _towards(start: Point, heading: float, distance: float) -> Point:
    angle = math.radians(heading)
    return start[0] + distance * math.sin(angle), start[1] - distance * math.cos(angle)


def edges_of(polygon: Polygon) -> Iterator[tuple[Point, Point]]:
    return pairwise([*polygon, polygon[0]])


def anticlockwise(polygon: Polygon) -> Polygon:
    """Its points in that order, with y upwards."""
    return polygon if sum(a[0] * b[1] - b[0] * a[1] for a, b in edges_of(polygon)) > 0 else polygon[::-1]


def _hatch_lines(polygon: Polygon, angle: float, spacing: float) -> Iterator[tuple[Point, Point]]:
    """The lines are counted from the sheet's corner, so that they run on from one piece to the next."""
    sin, cos = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    levels = {point: (point[0] * sin + point[1] * cos) / spacing + 0.137 for point in polygon}
    for level in range(math.ceil(min(levels.values())), math.floor(max(levels.values())) + 1):
        crossings = sorted(
            _between(a, b, (level - levels[a]) / (levels[b] - levels[a]))
            for a, b in edges_of(polygon)
            if (levels[a] < level) != (levels[b] < level)
        )
        yield from zip(crossings[::2], crossings[1::2], strict=True)


def _between(a: Point, b: Point, share: float) -> Point:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def _distance_to_edge(point: Point, polygon: Polygon) -> float:
    def distance(a: Point, b: Point) -> float:
        along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])
        return math.dist(point, _between(a, b, min(1, max(0, along / (math.dist(a, b) ** 2 or 1)))))

    return min(distance(a, b) for a, b in edges_of(polygon))


def _widest_point(polygon: Polygon) -> tuple[float, Point]:
    """The clearance at a point well inside a convex polygon, and that point. It is the centroid, if that has room."""
    weights = [(a[0] * b[1] - b[0] * a[1], _between(a, b, 0.5)) for a, b in edges_of(polygon)]
    total = 1.5 * sum(weight for weight, _ in weights)
    if abs(total) < 1e-6:
        return 0.0, polygon[0]
    centre = (sum(w * at[0] for w, at in weights) / total, sum(w * at[1] for w, at in weights) / total)
    clearance = _distance_to_edge(centre, polygon)
    if clearance >= _LETTER_RADIUS:
        return clearance, centre
    others = [_between(centre, middle, share) for _, middle in weights for share in (0.25, 0.5)]
    return max((clearance, centre), *((_distance_to_edge(each, polygon) - 0.2, each) for each in others))


def _parts(pieces: Sequence[Polygon]) -> list[list[Polygon]]:
    """The pieces, grouped where they share part of an edge."""

    def joined(first: Polygon, second: Polygon) -> bool:
        shared = [at for a, b in ((first, second), (second, first)) for at in a if _distance_to_edge(at, b) < 0.05]
        return any(math.dist(shared[0], each) > 0.2 for each in shared)

    parts: list[list[Polygon]] = []
    for piece in pieces:
        touching = [part for part in parts if any(joined(piece, each) for each in part)]
        parts = [part for part in parts if part not in touching]
        parts.append([piece, *(each for part in touching for each in part)])
    return parts


def _spread(marks: Sequence[float], sizes: Sequence[float]) -> list[float]:
    """The middle of each interval between `marks`, moved as little as keeps texts of these sizes apart."""
    places = [(a + b) / 2 for a, b in pairwise(marks)]
    way = math.copysign(1, marks[-1] - marks[0])
    for _ in range(4 * len(places)):
        for index in range(len(places) - 1):
            overlap = (sizes[index] + sizes[index + 1]) / 2 - way * (places[index + 1] - places[index])
            if overlap > 0:
                places[index] -= way * overlap / 2
                places[index + 1] += way * overlap / 2
    return places
