"""The geometry of the two live plots, which a template draws as SVG. matplotlib would take longer than a keystroke."""

import math
from dataclasses import dataclass

from reportgen.analysis.results import DirectionResult, Results

LEFT, RIGHT, TOP, BOTTOM = 38, 268, 12, 218
ROSE_RADIUS = 98
Tick = tuple[float, str]  # its place and its label


@dataclass(frozen=True)
class Shape:
    path: str
    title: str
    governs: bool


@dataclass(frozen=True)
class Plots:
    profiles: list[Shape]
    envelope: list[tuple[float, float]]
    pressure_ticks: list[Tick]
    height_ticks: list[Tick]
    reference_height: float
    petals: list[Shape]
    rings: list[Tick]


def plots_of(results: Results) -> Plots:
    pressures, heights = _ticks(float(results.envelope.q_p.max()) / 1000), _ticks(float(results.z[-1]))
    rings = _ticks(results.governing_q_p / 1000)

    def x(q_p: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * q_p / 1000 / pressures[-1], 1)

    def y(z: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * z / heights[-1], 1)

    profiles, petals, z = [], [], results.z.tolist()
    for each in sorted(results.directions, key=lambda result: result is results.governing):
        q_p = float(each.q_p[results.reference_index])
        title, governs = f"From {each.direction.name}: {q_p / 1000:.3f} kPa", each is results.governing
        line = "L".join(f"{x(value)} {y(height)}" for value, height in zip(each.q_p.tolist(), z, strict=True))
        profiles.append(Shape(f"M{line}", title, governs))
        petals.append(Shape(_petal(each, ROSE_RADIUS * q_p / 1000 / rings[-1]), title, governs))
    return Plots(
        profiles,
        [(x(value), y(height)) for value, height in zip(results.envelope.q_p.tolist(), z, strict=True)],
        [(x(1000 * tick), f"{tick:g}") for tick in pressures],
        [(y(tick), f"{tick:g}") for tick in heights],
        y(results.study.reference_height),
        petals,
        [(round(ROSE_RADIUS * tick / rings[-1], 1), f"{tick:g}") for tick in rings[1:]],
    )


def _ticks(greatest: float) -> list[float]:
    """Round numbers from zero to the first that holds `greatest`."""
    decade = 10.0 ** math.floor(math.log10(greatest / 6))
    step = next(decade * each for each in (1, 2, 2.5, 5, 10) if decade * each * 6 >= greatest * (1 - 1e-9))
    return [step * count for count in range(math.ceil(greatest / step - 1e-9) + 1)]


def _petal(result: DirectionResult, radius: float) -> str:
    direction = result.direction
    middle, width = (0.0, 360.0) if direction.from_ == "all" else (direction.from_, direction.width)
    angles = (math.radians(middle + width * turn) for turn in (-0.5, 0, 0.5))
    start, *rest = (f"{radius * math.sin(angle):.1f} {-radius * math.cos(angle):.1f}" for angle in angles)
    arcs = "".join(f"A{radius:.1f} {radius:.1f} 0 0 1 {point}" for point in rest)
    return f"M{start}{arcs}Z" if width == 360 else f"M0 0L{start}{arcs}Z"
