"""A study that trips no rule, and a way to spoil it."""

import copy
import json
from functools import lru_cache

from reportgen.analysis.calculation import calculate
from reportgen.checks.review import review_of
from tests.support import study_of

SOUND = {
    "project": {"title": "Inland office"},
    "revisions": [{"id": "P01", "date": "2026-11-03", "originator": "AB", "checker": "CD", "approver": "EF"}],
    "site": {"altitude": 20},
    "building": {"height": 20},
    "not_below": "uk-na",
    "wind": {"vb_map": 23},
    "heights": [10, 20],
    "directions": [{"from": bearing, "to_sea": "40 km", "to_country": "3 km"} for bearing in range(0, 360, 30)],
    "sources": {"wind.vb_map": "Figure NA.1", "directions.to_country": "Map", "directions.fetch": "Map"},
}
# For a test that has no use for twelve directions.
ALL_ROUND = {"directions": [{**SOUND["directions"][0], "from": "all"}]}


def text_with(changes):
    """The sound study with values set by path: `directions.8.to_sea`, or `directions.*.to_sea`. None removes one."""
    study = copy.deepcopy(SOUND)
    for path, value in changes.items():
        _set(study, path.split(".", 1 if path.startswith("sources.") else -1), value)
    return json.dumps(study, indent=1)


def _set(holder, steps, value):
    step, *rest = steps
    for key in range(len(holder)) if step == "*" else [int(step) if step.isdigit() else step]:
        if rest:
            _set(holder[key], rest, value)
        elif value is None:
            holder.pop(key, None)
        else:
            holder[key] = copy.deepcopy(value)


def results_with(changes):
    return calculate(study_of(text_with(changes)))


def review_with(changes):
    return _review_of_text(text_with(changes))


@lru_cache(maxsize=4)
def _review_of_text(text):
    """A test often looks for several rules in one study."""
    return review_of(calculate(study_of(text)))


def found(changes, rule):
    return [each for each in review_with(changes).findings if each.rule == rule]
