"""The effect of a changed input on q_p, by recalculation."""

import numpy as np

from reportgen.analysis.calculation import calculate_wind
from reportgen.analysis.direction import calculate_direction
from reportgen.analysis.results import Results
from reportgen.checks.rule import Effect
from reportgen.study.faults import StudyError
from reportgen.study.schema.model import Study


def effect_in_direction(results: Results, index: int, action: str, changed: Study) -> Effect | None:
    """For a change to one direction. None if the method refuses the changed study."""
    try:
        q_p = calculate_direction(changed, index, results.method).q_p
    except StudyError:
        return None
    changes, level = q_p / results.directions[index].q_p - 1, results.reference_index
    others = (each.q_p[level] for number, each in enumerate(results.directions) if number != index)
    governing = max([q_p[level], *others]) / results.governing_q_p - 1
    greatest = int(np.abs(changes).argmax())
    return Effect(action, float(changes[greatest]), float(results.z[greatest]), float(governing))


def effect_of_key(results: Results, index: int, action: str, key: str, value: object) -> Effect | None:
    return effect_in_direction(results, index, action, results.study.replaced(f"directions[{index}].{key}", value))


def effect_on_each(results: Results, action: str, changed: Study) -> Effect | None:
    """For a change that moves the directions unequally."""
    try:
        after = calculate_wind(changed, results.method)
    except StudyError:
        return None
    changes = np.array([new.q_p / old.q_p - 1 for new, old in zip(after.directions, results.directions, strict=True)])
    index, level = np.unravel_index(np.abs(changes).argmax(), changes.shape)
    governing = after.governing_q_p / results.governing_q_p - 1
    return Effect(action, float(changes[index, level]), float(results.z[level]), governing)


def effect_on_all(results: Results, action: str, changed: Study) -> Effect | None:
    """For a change that moves every direction alike, so that the governing one speaks for them."""
    try:
        q_p = calculate_direction(changed, results.governing.case.index, results.method).q_p
    except StudyError:
        return None
    change = float(q_p[results.reference_index] / results.governing_q_p - 1)
    return Effect(action, change, results.study.reference_height, change)
