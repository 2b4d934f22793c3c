"""A changed number fails here until its method's revision is raised. These detect change; they prove nothing right."""

import json

import pytest

from reportgen.methods import method_named, method_names
from reportgen.signoff.recalculation.comparison import first_difference
from scripts.make_golden import FOLDER
from tests.golden.studies import STUDIES, results


@pytest.mark.parametrize(("method", "name"), [(method, name) for method in STUDIES for name in STUDIES[method]])
def test_a_method_gives_the_results_stored_for_its_revision(method, name):
    path = FOLDER / f"{method}.{method_named(method).revision}.{name}.json"
    assert path.exists(), "Run: python -m scripts.make_golden"
    difference = first_difference(json.loads(path.read_text("utf-8")), results(method, name))
    assert difference is None, f"Raise the revision of {method}, and run: python -m scripts.make_golden"


@pytest.mark.parametrize("method", method_names())
def test_every_revision_of_every_method_has_stored_results(method):
    stored = {int(path.name.split(".")[1]) for path in FOLDER.glob(f"{method}.*.json")}
    assert stored == set(range(1, method_named(method).revision + 1))
