"""Which bearings the directions cover, and which directions belong to a wind case."""

from collections.abc import Sequence

from reportgen.compass import angle_between, sectors_overlap
from reportgen.study.schema.directions import Direction

FACE_HALF_ANGLE = 45.0
WIND_CASE_CAUTION = (
    "A wind case is wind onto one wall, and its q_p acts on every surface of the building. It is not that wall's "
    "design pressure: the wall's worst suction comes from another case, so cladding needs all four."
)
# Seven sectors typed to two decimals should still meet.
_CLOSE_ENOUGH = 0.02


def overlaps(direction: Direction, centre: float, half_angle: float) -> bool:
    """Touching is not overlapping."""
    return direction.from_ == "all" or sectors_overlap(direction.from_, direction.width, centre, 2 * half_angle)


def uncovered_arcs(directions: Sequence[Direction]) -> tuple[tuple[float, float], ...]:
    """Each gap between the sectors, as its start and end clockwise."""
    spans = []
    for direction in directions:
        if direction.from_ == "all":
            return ()
        start = (direction.from_ - direction.width / 2) % 360
        spans.append((start, start + direction.width))
    spans.sort()
    gaps, reached = [], max(end for _, end in spans) - 360
    for start, end in spans:
        if start > reached + _CLOSE_ENOUGH:
            gaps.append((reached % 360, start))
        reached = max(reached, end)
    return tuple(sorted(gaps))


def is_covered(normal: float, gaps: Sequence[tuple[float, float]]) -> bool:
    for start, end in gaps:
        half = (end - start) % 360 / 2
        if angle_between(start + half, normal) < FACE_HALF_ANGLE + half - 1e-9:
            return False
    return True
