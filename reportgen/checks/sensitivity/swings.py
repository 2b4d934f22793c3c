"""How far the governing q_p moves when each assumption goes to the ends of its range, and by the cross-checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.direction import calculate_direction
from reportgen.analysis.results import DirectionResult, Results
from reportgen.checks.sensitivity.ranges import Variation, assumptions_of
from reportgen.methods.common.case import Case
from reportgen.methods.common.method import Method
from reportgen.study.faults import StudyError
from reportgen.study.schema.model import Study
from reportgen.wind.profile import Profile
from reportgen.working import Working

MAX_RECALCULATED = 36
# What scales every direction alike can change the order only of directions that are all but level.
_MAX_FOR_UNIFORM = 2


@dataclass(frozen=True)
class Outcome:
    """The governing q_p in one case, and its change as a fraction. Both are None where the method refuses the case."""

    label: str
    q_p: float | None = None
    change: float | None = None
    direction: str = ""


@dataclass(frozen=True)
class Swing:
    assumption: str
    ends: tuple[Outcome, ...]

    @property
    def span(self) -> float:
        """From the lowest q_p to the highest, the study's own included, as a fraction of the study's."""
        changes = [0.0, *(end.change for end in self.ends if end.change is not None)]
        return max(changes) - min(changes)


@dataclass(frozen=True)
class Sensitivity:
    """`swings` are widest first. The cross-checks are changes from `method_q_p`, which takes no `not_below` floor."""

    swings: tuple[Swing, ...]
    cross_checks: tuple[Outcome, ...]
    method_q_p: float
    recalculated: int


@dataclass(frozen=True)
class _Candidate:
    """One direction at the reference height. `k_sigma` is real ground's factor on the turbulence there, if any."""

    study: Study
    q_p: float
    k_sigma: float | None

    def recalculated(self, study: Study, method: Method) -> float:
        def profile(w: Working, case: Case) -> Profile:
            return method.profile(w, replace(case, speedup=replace(case.speedup, k_sigma=self.k_sigma)))

        if study is self.study:
            return self.q_p
        q_p = calculate_direction(study, 0, replace(method, profile=profile)).q_p
        return float(q_p[study.levels.index(study.reference_height)])


def sensitivity_of(results: Results, most: int = MAX_RECALCULATED) -> Sensitivity:
    """Each assumption moves in every direction at once, and whichever direction then governs is reported."""
    at, method = results.reference_index, results.method
    chosen = _likeliest_to_govern(results, most)
    candidates = [_candidate(results, each) for each in chosen]
    swings = []
    for assumption in assumptions_of(results):
        among = candidates[:_MAX_FOR_UNIFORM] if assumption.uniform else candidates
        ends = (_outcome(label, among, vary, method, results.governing_q_p) for label, vary in assumption.ends.items())
        swings.append(Swing(assumption.name, tuple(ends)))

    method_q_p = max(float(each.profile.q_p[at]) for each in results.directions)
    cross_checks = tuple(
        _outcome(label, candidates, _without_floor, replace(method, profile=profile), method_q_p)
        for label, profile in method.cross_checks.items()
    )
    ranked = tuple(sorted(swings, key=lambda swing: -round(swing.span, 9)))
    return Sensitivity(ranked, cross_checks, method_q_p, len(chosen))


def _outcome(label: str, candidates: Sequence[_Candidate], vary: Variation, method: Method, base: float) -> Outcome:
    try:
        pressures = [each.recalculated(vary(each.study), method) for each in candidates]
    except StudyError:
        return Outcome(label)
    q_p = max(pressures)
    return Outcome(label, q_p, q_p / base - 1, candidates[pressures.index(q_p)].study.directions[0].name)


def _without_floor(study: Study) -> Study:
    return study.replaced("not_below", None)


def _candidate(results: Results, result: DirectionResult) -> _Candidate:
    """Its c_o becomes a plain number, so that no flow over the site's grid is solved again."""
    study, speedup, at = results.study.replaced("site.terrain", None), result.case.speedup, results.reference_index
    fixed = {"c_dir": float(result.factors.c_dir), "c_o": float(result.c_o[at]), "orography": None, "sections": None}
    if speedup.altitude is not None:
        study = study.replaced("site.altitude", float(speedup.altitude))
    direction = result.direction.model_copy(update=fixed)
    study = study.model_copy(update={"heights": (study.reference_height,), "directions": (direction,)})
    k_sigma = None if speedup.k_sigma is None else float(np.broadcast_to(speedup.k_sigma, results.z.shape)[at])
    return _Candidate(study, float(result.q_p[at]), k_sigma)


def _likeliest_to_govern(results: Results, most: int) -> list[DirectionResult]:
    """Up to `most` directions, the greatest q_p first: in turn, those that would lead if some shelter were lost."""
    at, height = results.reference_index, results.study.reference_height

    def first_patch(each: DirectionResult) -> float:
        return (each.profile.fetch[0].length if each.profile.fetch else None) or 1e5

    gains: tuple[Callable[[DirectionResult], float], ...] = (
        lambda each: 1,
        lambda each: min(each.factors.c_dir, 1) ** -2,
        lambda each: (height / max(height - each.case.h_dis, 2)) ** 0.35,
        lambda each: each.c_o[at] ** 0.4,
        lambda each: each.c_o[at] ** -0.4,
        lambda each: 1.1 if each.c_o[at] == 1 else 1,
        lambda each: 1.1 if each.direction.to_country else 1,
        lambda each: 1.1 if first_patch(each) > 20 * height else 1,
        lambda each: each.profile.q_p[at] / each.q_p[at],
    )
    places = range(len(results.directions))
    scores = ([each.q_p[at] * gain(each) for each in results.directions] for gain in gains)
    orders = [sorted(places, key=score.__getitem__, reverse=True) for score in scores]
    chosen = list(dict.fromkeys(place for rank in zip(*orders, strict=True) for place in rank))[:most]
    return [results.directions[place] for place in orders[0] if place in chosen]
