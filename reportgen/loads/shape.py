"""The solid shape of a rectangular building. Lengths are in m, and angles in degrees.

On plan, x runs along the front from 0 to `length`, and y from the front to the back. With x to the right and y up the
page, the plan is seen from above, and the front is at the bottom.

The walls are numbered clockwise: 0 is the front, 1 is at x = 0, 2 is the back and 3 is at x = `length`. A point on a
wall is (s, z), with s from its left corner as seen from outside, and z above the ground.
"""

import math
from dataclasses import dataclass
from typing import Self

from reportgen.loads.polygons import Point, Polygon, rectangle
from reportgen.study.schema.building import Building, Roof, RoofType


@dataclass(frozen=True)
class Shape:
    """`height` is to the top of the roof. A roof under 5° is flat here, with a `pitch` of 0, whatever was typed."""

    length: float
    width: float
    height: float
    eaves: float
    parapet: float
    roof: RoofType
    pitch: float
    normals: tuple[float, ...]

    @classmethod
    def of(cls, building: Building) -> Self:
        assert building.length and building.width and building.height
        roof = building.roof or Roof()
        return cls(
            building.length,
            building.width,
            building.height,
            building.height - roof.rise(building.width),
            roof.parapet or 0.0,
            roof.type if roof.is_pitched else "flat",
            roof.pitch if roof.pitch and roof.is_pitched else 0.0,
            building.normals,
        )

    @property
    def top(self) -> float:
        """The height with any parapet."""
        return round(self.height + self.parapet, 12) if self.parapet else self.height

    def wall_length(self, wall: int) -> float:
        return self.width if wall % 2 else self.length

    def outline(self, wall: int) -> Polygon:
        """A wall, with its gable or parapet."""
        length, low, high = self.wall_length(wall), self.eaves, self.top
        if self.roof == "duopitch" and wall % 2:
            return (0, 0), (length, 0), (length, low), (length / 2, high), (0, low)
        if self.roof == "monopitch":
            left, right = ((low, low), (high, low), (high, high), (low, high))[wall % 4]
            return (0, 0), (length, 0), (length, right), (0, left)
        return rectangle(0, 0, length, high if self.roof == "flat" else low)

    def on_plan(self, wall: int, s: float, inward: float) -> Point:
        """The point that is `s` along a wall and `inward` behind it."""
        length, width = self.length, self.width
        return ((s, inward), (inward, width - s), (length - s, width - inward), (length - inward, s))[wall % 4]

    def roof_height(self, point: Point) -> float:
        x, y = point
        from_eaves = {
            "flat": 0.0,
            "monopitch": y,
            "duopitch": min(y, self.width - y),
            "hipped": min(y, self.width - y, x, self.length - x),
        }
        return self.eaves + from_eaves[self.roof] * math.tan(math.radians(self.pitch))

    @property
    def roof_lines(self) -> tuple[tuple[Point, Point], ...]:
        """The ridge and the hips, on plan."""
        length, width, half = self.length, self.width, self.width / 2
        if self.roof == "duopitch":
            return (((0, half), (length, half)),)
        if self.roof != "hipped":
            return ()
        left, right = (half, half), (length - half, half)
        return (left, right), ((0, 0), left), ((0, width), left), ((length, 0), right), ((length, width), right)
