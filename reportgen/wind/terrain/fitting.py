"""The hill or escarpment of EN 1991-1-4 A.3 that stands for a section through real ground."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.wind.orography import Feature, orography_factor, significance_of
from reportgen.wind.terrain.ground import Section
from reportgen.working import UNRECORDED, Array

# A.3 ignores gentler slopes, so they mark where a feature begins and ends.
_MIN_SLOPE = 0.05
_MIN_HEIGHT = 2.0
# A terrace or dip splits one slope into two. Each size of break, in metres, is tried as both.
_BREAKS = (0.5, 2.0, 8.0, 32.0)
# Fixed heights, so that the choice of feature does not depend on which heights a study lists.
_JUDGING_HEIGHTS = np.array([10.0, 20.0, 50.0])


@dataclass(frozen=True)
class Fit:
    """`base` is the level of the upwind foot. `cut_off` says that the slope runs into the edge of the known ground."""

    feature: Feature
    base: float
    cut_off: bool

    @property
    def significant(self) -> bool:
        """Whether the site lies where the UK annex calls orography significant."""
        return bool(significance_of(UNRECORDED, self.feature))


def fit_feature(section: Section) -> Fit | None:
    """Of all the section's upwind slopes, the one that gives the site most speed-up; None if none reaches it."""
    excess = section.level - _MIN_SLOPE * section.x
    slopes = sorted({each for size in _BREAKS for each in _climbs(excess, size)})
    tall = [(foot, top) for foot, top in slopes if section.level[top] - section.level[foot] >= _MIN_HEIGHT]
    fits = [_fit(section, foot, crest) for foot, top in tall for crest in _crests(section, foot, top)]
    best = max(fits, key=_speed_up, default=None)
    return best if best and _speed_up(best) > 0 else None


# A.3 works out both sides of the crest, and far from a small feature the side not taken overflows.
@np.errstate(over="ignore")
def _speed_up(fit: Fit) -> float:
    return float(np.sum(orography_factor(UNRECORDED, fit.feature, _JUDGING_HEIGHTS) - 1))


def _climbs(excess: Array, size: float) -> Iterator[tuple[int, int]]:
    """The foot and top of each climb, which ends once `excess` has fallen back by `size`."""
    rising = np.diff(excess) > 0
    turns = [0, *(np.flatnonzero(rising[1:] != rising[:-1]) + 1).tolist(), len(excess) - 1]
    foot = top = 0
    for index in turns:
        if excess[index] > excess[top]:
            top = index
        elif excess[index] < max(excess[top] - size, excess[foot]):
            if top > foot:
                yield foot, top
            foot = top = index
    if top > foot:
        yield foot, top


def _crests(section: Section, foot: int, top: int) -> Iterator[int]:
    """Where the slope ends; and, if that is only the shoulder of a hill, the hill's summit too."""
    x, level = section.x, section.level
    # A rounded summit lies a little beyond the point where its slope eases to the least; a plateau has none.
    reach = top + (top - foot) // 3
    summit = top + int(np.argmax(level[top : reach + 1]))
    falls = summit < reach and _half_fall(section, summit, level[summit] - level[foot]) is not None
    yield summit if falls else top
    half_fall = _half_fall(section, top, level[top] - level[foot])
    if half_fall:
        highest = top + int(np.argmax(level[top : np.searchsorted(x, x[top] + half_fall)]))
        if highest > summit:
            yield highest


def _fit(section: Section, foot: int, crest: int) -> Fit:
    x, level = section.x, section.level
    H = float(level[crest] - level[foot])
    # Twice the distance to half height is the true length of a straight slope, and ignores the tails of a round one.
    half_rise = _crossing(x[foot : crest + 1][::-1], level[foot : crest + 1][::-1], level[crest] - H / 2)
    assert half_rise is not None
    half_fall = _half_fall(section, crest, H)
    # To the decimetre, so that typing the printed dimensions gives the same c_o.
    L_u, L_d = max(round(2 * half_rise, 1), 0.1), half_fall and max(round(2 * half_fall, 1), 0.1)
    feature = Feature("hill" if L_d else "escarpment", round(H, 1), L_u, L_d, round(float(-x[crest]), 1) + 0.0)
    # A grid's spline is level at its edge, for a cell or so.
    return Fit(feature, round(float(level[foot]), 1) + 0.0, cut_off=foot < 6 or crest > len(x) - 7)


def _half_fall(section: Section, crest: int, H: float) -> float | None:
    """The distance in which the ground falls by H/2 behind the crest, if it does so steeply enough for a hill."""
    distance = _crossing(section.x[crest:], section.level[crest:], section.level[crest] - H / 2)
    return distance if distance and H / 2 / distance >= _MIN_SLOPE else None


def _crossing(x: Array, level: Array, target: float) -> float | None:
    """How far from its first point `level` first falls to `target`."""
    after = int(np.argmax(level <= target))
    if after == 0:
        return None
    return abs(float(np.interp(target, level[[after, after - 1]], x[[after, after - 1]]) - x[0]))
