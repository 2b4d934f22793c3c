"""Draughting in SVG: hatched zones, their letters, dimension lines, a north point and arrows.

Lengths are in points, with y downwards. The SVG is written by hand, since the editor redraws it at each keystroke.
It has no ids, patterns or styles, so any number of drawings can be inlined in one page.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from reportgen.loads.polygons import Point, Polygon, bounds
from reportgen.report.fonts import FAMILY
from reportgen.report.plots.outlines import Segment, anticlockwise, best_spot, clearance, hatch_lines, parts_of

FONT_SIZE = 7.5
FIGURE_GAP = 4
_LETTER_RADIUS = 4.3
# In order of preference.
_LEADER_HEADINGS = (90, 270, 0, 180, 60, 120, 240, 300, 30, 150, 210, 330)
_TICK, _OVERHANG = 1.8, 5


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

    def line(self, points: Sequence[Point], width: float = 0.9, *, closed: bool = False, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="4 2"' if dashed else ""
        path = _path(points) + ("Z" if closed else "")
        self._shapes.append(f'<path d="{path}" fill="none" stroke="#000" stroke-width="{width}"{dashes}/>')

    def rule(self, *points: Point) -> None:
        """A fine line."""
        self._rules.append(_path(points))

    def zones(self, areas: Sequence[Area], avoid: Sequence[Segment] = ()) -> None:
        """Hatches and outlines the zones of one view, and names each separate part, off the lines to `avoid`."""
        for area in areas:
            self._hatch(area)
        parts = [(area.name, part) for area in areas for part in parts_of(area.pieces)]
        borders = [segment for _, part in parts for segment in part.border]
        self._stroke([_path(segment) for segment in borders], "#000", 0.55)
        spots = [(name, *best_spot(part, _half_width(name) - 0.6, avoid)) for name, part in parts if name]
        taken = [spot for _, spot, _ in spots]
        for name, spot, has_room in spots:
            if has_room:
                self._badge(spot, name)
            else:
                taken.append(self._lead(spot, name, taken, [*borders, *avoid]))

    def _hatch(self, area: Area) -> None:
        hatch, path = area.hatch, "".join(_path(anticlockwise(piece)) + "Z" for piece in area.pieces)
        if hatch.fill != "#fff":
            self._shapes.append(f'<path d="{path}" fill="{hatch.fill}"/>')
        rulings = (hatch_lines(piece, angle, hatch.spacing) for angle in hatch.angles for piece in area.pieces)
        self._stroke([_path(line) for lines in rulings for line in lines], "#555", 0.3)

    def _stroke(self, paths: Sequence[str], colour: str, width: float) -> None:
        if paths:
            self._shapes.append(f'<path d="{"".join(paths)}" fill="none" stroke="{colour}" stroke-width="{width}"/>')

    def _lead(self, spot: Point, name: str, taken: Sequence[Point], lines: Sequence[Segment]) -> Point:
        """Names a zone from the end of a leader, clear of the view's lines and other names. Returns that end."""
        (left, top, right, bottom), half = bounds(lines), _half_width(name)
        gap = half + _LETTER_RADIUS + 3
        around = [_towards(spot, turn, reach * gap) for reach in (1.05, 1.5, 2.1, 2.8) for turn in _LEADER_HEADINGS]
        inside = [(x, y) for x, y in around if left + half < x < right - half and top + 5 < y < bottom - 5]

        def room(point: Point) -> tuple[float, float]:
            from_names = min(math.dist(point, each) for each in taken)
            return min(gap, from_names), min(_LETTER_RADIUS + 1, clearance(point, lines))

        end = max(inside or around, key=room)
        self.rule(spot, end)
        self.dot(spot, 1.1)
        self._badge(end, name)
        return end

    def _badge(self, point: Point, name: str) -> None:
        (x, y), half = point, _half_width(name)
        self._texts.append(
            f'<rect x="{x - half:.1f}" y="{y - _LETTER_RADIUS:.1f}" width="{2 * half:.1f}" '
            f'height="{2 * _LETTER_RADIUS}" rx="2.5" fill="#fff"/>'
        )
        self.text(x, y, name, bold=True)

    def dimensions_across(self, marks: Sequence[float], figures: Sequence[str], y: float, edge: float) -> None:
        """A level chain at `y` through `marks`, figured on the side away from the object's `edge`."""
        side = math.copysign(1, y - edge)
        self.rule((marks[0], y), (marks[-1], y))
        for x in marks:
            self.rule((x, edge + 1.5 * side), (x, y + 1.5 * side))
            self.rule((x - _TICK, y + _TICK), (x + _TICK, y - _TICK))
        for x, figure in zip(_spread(marks, [text_width(each) + FIGURE_GAP for each in figures]), figures, strict=True):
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

    def _solid(self, polygon: Sequence[Point]) -> None:
        self._shapes.append(f'<path d="{_path(polygon)}Z"/>')


def _half_width(name: str) -> float:
    return max(_LETTER_RADIUS, text_width(name) / 2 + 1.2)


def _path(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _towards(start: Point, heading: float, distance: float) -> Point:
    angle = math.radians(heading)
    return start[0] + distance * math.sin(angle), start[1] - distance * math.cos(angle)


def _spread(marks: Sequence[float], sizes: Sequence[float]) -> list[float]:
    """The middle of each interval between `marks`, moved as little as keeps texts of these sizes apart."""
    places = [(a + b) / 2 for a, b in pairwise(marks)]
    way = math.copysign(1, marks[-1] - marks[0])
    # A figure may overhang the end of its chain a little, but not reach the next view's.
    first, last = (way * marks[0] + sizes[0] / 2 - _OVERHANG, way * marks[-1] - sizes[-1] / 2 + _OVERHANG)
    for _ in range(8 * len(places)):
        places[0], places[-1] = way * max(way * places[0], first), way * min(way * places[-1], last)
        for index in range(len(places) - 1):
            overlap = (sizes[index] + sizes[index + 1]) / 2 - way * (places[index + 1] - places[index])
            if overlap > 0:
                places[index] -= way * overlap / 2
                places[index + 1] += way * overlap / 2
    return places
