"""A changed load fails here until the loads' revision is raised. These detect change; they prove nothing right."""

import json

import pytest

from reportgen.loads.results import LOADS_REVISION
from reportgen.signoff.recalculation.comparison import first_difference
from tests.loads.golden import FOLDER, NAMES, path_of, results


@pytest.mark.parametrize("name", NAMES)
def test_the_loads_are_those_stored_for_their_revision(name):
    assert path_of(name).exists(), "Run: python -m tests.loads.golden"
    difference = first_difference(json.loads(path_of(name).read_text("utf-8")), results(name))
    assert difference is None, "Raise LOADS_REVISION, and run: python -m tests.loads.golden"


def test_every_revision_has_stored_results():
    assert {int(path.name.split(".")[0]) for path in FOLDER.glob("*.json")} == set(range(1, LOADS_REVISION + 1))
