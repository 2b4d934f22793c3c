"""Small studies for the tests of both ESDU methods, read as a user's would be."""

import json
import tempfile
from pathlib import Path

import reportgen


def study_of(fetch, direction=None, *, folder=None, **keys):
    typed = {"from": 240, "fetch": fetch, **(direction or {})}
    study = {
        "project": {"title": "Mast"},
        "method": "esdu-01008",
        "wind": {"reference": {"speed": 25}},
        "heights": [10, 30, 100],
        "coverage": "partial",
        "directions": [{key: value for key, value in typed.items() if value is not None}],
        **keys,
    }
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(folder or scratch) / "study.yaml"
        path.write_text(json.dumps(study, indent=1))
        return reportgen.load(path)


def results_of(*arguments, **keys):
    return reportgen.calculate(study_of(*arguments, **keys))


def direction_of(*arguments, **keys):
    return results_of(*arguments, **keys).as_dict()["directions"][0]


def rules_of(results):
    cautions = results.directions[0].cautions
    assert {each.rule for each in cautions} <= set(results.method.rules)
    return {each.rule.id: each.subject for each in cautions}
