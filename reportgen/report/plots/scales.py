"""Scales from metres to points that keep every zone wide enough to letter, however long or tall the building."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

# In metres. Edges closer than this are dimensioned as one.
_SAME_EDGE = 0.005


@dataclass(frozen=True)
class Scale:
    """Linear between `edges` in metres, which are drawn at `marks` in points from the first."""

    edges: Sequence[float]
    marks: Sequence[float]

    def __call__(self, metres: float) -> float:
        return float(np.interp(metres, self.edges, self.marks))

    @property
    def size(self) -> float:
        return self.marks[-1]


def distinct(edges: Iterable[float]) -> list[float]:
    """In order, each once. There are always two at least."""
    first, *between, last = sorted(edges)
    kept = [first]
    for edge in between:
        if edge - kept[-1] >= _SAME_EDGE and last - edge >= _SAME_EDGE:
            kept.append(edge)
    return [*kept, last]


def lengths_between(edges: Sequence[float]) -> list[float]:
    return [b - a for a, b in pairwise(edges)]


def fit_scale(edges: Sequence[float], points_per_metre: float, min_gap: float, min_size: float, room: float) -> Scale:
    """True to `points_per_metre` where it can be.

    No interval is under `min_gap`, and the whole is from `min_size` to `room`. The longest intervals give way.
    """
    lengths = lengths_between(edges)
    min_gap = min(min_gap, room / len(lengths))
    points_per_metre = max(points_per_metre, min(min_size, room) / sum(lengths))
    sizes = [max(points_per_metre * length, min_gap) for length in lengths]
    # The longest intervals are cut to one size, as break lines would cut them.
    longest = max(sizes)
    for count, size in enumerate(sorted(sizes)):
        if size > (share := room / (len(sizes) - count)):
            longest = share
            break
        room -= size
    return Scale(edges, [0.0, *accumulate(min(size, longest) for size in sizes)])
