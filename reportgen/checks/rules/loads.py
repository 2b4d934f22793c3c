"""Rules on the building's loads and on free-standing structures."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.checks.rule import Observation, Rule

RULES: tuple[Rule, ...] = ()


def observe(results: Results) -> Iterator[Observation]:
    yield from ()
