"""For each direction, the section along the wind beside both profiles of c_o.

The SVG is written here, since two sets of matplotlib axes to a direction would be the slowest part of a build.
Each piece of text is slow to print too, so directions share their scales.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from matplotlib.ticker import MaxNLocator

from reportgen.report.fonts import FAMILY
from reportgen.site.flow import Sector
from reportgen.wind.terrain.speed_up import Approach
from reportgen.working import Array, Value

# A direction's name, its flow, and the c_o that the calculation took.
Strip: TypeAlias = tuple[str, Sector, Value]
# In points.
_WIDTH, _PITCH, _TOP, _BOTTOM = 490, 68, 3, 67
_SECTION, _PROFILE = (26, 356), (390, 482)
_TO_A_FIGURE = 4
_MAX_POINTS = 180
_SOLID = 'fill="none" stroke="#000" stroke-width="0.9"'
_DASHED = 'fill="none" stroke="#000" stroke-width="0.8" stroke-dasharray="3.5 2"'
_TAKEN = 'fill="none" stroke="#bbb" stroke-width="3.2" stroke-linejoin="round"'


@dataclass(frozen=True)
class _Panel:
    edges: tuple[float, float]
    across: tuple[float, float]
    up: tuple[float, float]

    def x(self, values: Value) -> Value:
        return np.interp(values, self.across, self.edges)

    def y(self, values: Value) -> Value:
        return np.interp(values, self.up, (_BOTTOM, _TOP))

    def path(self, x: Value, y: Value, paint: str) -> str:
        points = "L".join(f"{a:.1f} {b:.1f}" for a, b in zip(self.x(x), self.y(y), strict=True))
        return f'<path d="M{points}" {paint}/>'

    def frame(self, most_ticks: int, title: str) -> Iterator[str]:
        (left, right), across, up = self.edges, _ticks(self.across, most_ticks), _ticks(self.up, 3)
        rules = [f"M{self.x(each):.1f} {_TOP}V{_BOTTOM}" for each in across]
        rules += [f"M{left} {self.y(each):.1f}H{right}" for each in up]
        yield f'<path d="{"".join(rules)}" fill="none" stroke="#d4d4d4" stroke-width="0.4"/>'
        yield f'<path d="M{left} {_TOP}H{right}V{_BOTTOM}H{left}Z" fill="none" stroke="#000" stroke-width="0.6"/>'
        named = [each for each in up if self.y(each) < _BOTTOM - 2]
        yield from (_text(left - 2, self.y(each) + 2.5, f"{each:g}", "end") for each in named[:1] + named[1:][-1:])
        if title:
            yield from (_text(self.x(each), _BOTTOM + 9, f"{each:g}", "middle") for each in across)
            yield _text((left + right) / 2, _BOTTOM + 19, title, "middle")


def reach_of(sectors: Sequence[Sector]) -> float:
    """How far from the site to draw, to show most directions' features."""
    return float(np.quantile([_own_reach(sector) for sector in sectors], 0.75))


def _own_reach(sector: Sector) -> float:
    ground, fit = sector.source.landscape.ground, sector.governing.approach.nearest
    known = max(map(abs, ground.bounds))
    if sector.source.sections:
        return 0.55 * known
    if fit is None:
        return min(known, 1500.0)
    shape = fit.feature
    return float(min(known, max(1.5 * (abs(shape.x) + max(shape.L_u, shape.L_d or 0, 3 * shape.H)), 300)))


def strips(directions: Sequence[Strip], reach: float) -> list[str]:
    """An SVG for every few directions, which share their horizontal scales. All the profiles share theirs."""
    factors = np.hstack([1, *(np.hstack([*_profiles(sector), taken]) for _, sector, taken in directions)])
    margin = max(0.06 * float(np.ptp(factors)), 0.02)
    limits = factors.min() - margin, factors.max() + margin
    groups = [directions[first : first + _TO_A_FIGURE] for first in range(0, len(directions), _TO_A_FIGURE)]
    return ["".join(_figure(group, reach, limits)) for group in groups]


def _figure(group: Sequence[Strip], reach: float, limits: tuple[float, float]) -> Iterator[str]:
    reach, height = max(reach, *(_own_reach(sector) / 1.4 for _, sector, _ in group)), len(group) * _PITCH + 21
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}pt" height="{height}pt" '
        f'viewBox="0 0 {_WIDTH} {height}" font-family="{FAMILY}" font-size="8">'
    )
    for number, (name, sector, taken) in enumerate(group):
        last = number == len(group) - 1
        yield f'<g transform="translate(0 {number * _PITCH})">'
        yield from _section(name, sector.governing.approach, reach, last)
        yield from _profile(sector, taken, limits, last)
        yield "</g>"
    yield "</svg>"


def _section(name: str, approach: Approach, reach: float, last: bool) -> Iterator[str]:
    section = approach.section
    x = np.linspace(max(section.x[0], -reach), min(section.x[-1], reach), _MAX_POINTS)
    level = np.interp(x, section.x, section.level)
    relief = max(float(np.ptp(level)), 10.0)
    panel = _Panel(_SECTION, (-reach, reach), (level.min() - 0.08 * relief, level.min() + 1.25 * relief))
    yield panel.path(np.r_[x[0], x, x[-1]], np.pad(level, 1, constant_values=panel.up[0]), 'fill="#f0f0f0"')
    yield from panel.frame(7, "Distance downwind (m)" if last else "")
    top = level
    for bubble in approach.bubbles:
        top = np.maximum(top, np.interp(x, bubble.x, bubble.top, left=-np.inf, right=-np.inf))
    if (top > level).any():
        yield panel.path(np.r_[x, x[::-1]], np.r_[top, level[::-1]], 'fill="#999"')
    yield panel.path(x, level, _SOLID)
    if approach.fit:
        shape, base = approach.fit.feature, approach.fit.base
        corners = np.array([-shape.L_u, 0, shape.L_d or 3.5 * max(shape.L_u, shape.H / 0.3)]) - shape.x
        levels = base + shape.H * np.array([0, 1, 0 if shape.L_d else 1])
        seen = np.clip(corners, -reach, reach)
        yield panel.path(seen, np.interp(seen, corners, levels), _DASHED)
    yield f'<circle cx="{panel.x(0):.1f}" cy="{panel.y(section.site_level):.1f}" r="2.3" fill="#fff" stroke="#000"/>'
    yield _text(_SECTION[0] + 3, _TOP + 8.5, f"From {name} →", "start")


def _profiles(sector: Sector) -> tuple[Array, Array]:
    return np.atleast_1d(sector.quantity("calculated")), np.atleast_1d(sector.quantity("en_a3"))


def _profile(sector: Sector, taken: Value, limits: tuple[float, float], last: bool) -> Iterator[str]:
    z = np.atleast_1d(sector.z)
    panel = _Panel(_PROFILE, limits, (0, (1.06 if len(z) > 1 else 1.5) * z[-1]))
    yield from panel.frame(4, "Orography factor" if last else "")
    # A profile of one height is drawn as a short upright stroke.
    z = z if len(z) > 1 else z * (0.8, 1.2)
    for values, paint in zip((taken, *_profiles(sector)), (_TAKEN, _SOLID, _DASHED), strict=True):
        yield panel.path(np.broadcast_to(values, z.shape), z, paint)


def _ticks(limits: tuple[float, float], most: int) -> list[float]:
    ticks = np.asarray(MaxNLocator(most + 1, steps=[1, 2, 5, 10]).tick_values(*limits))
    return [round(float(each), 6) + 0.0 for each in ticks if limits[0] <= each <= limits[1]]


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{text.replace("-", "−")}</text>'
