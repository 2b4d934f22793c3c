"""The wind speed, wherever it is from."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.annexes.factors import speed_key
from reportgen.checks.rule import Observation, Rule

SPEED_UNSOURCED = Rule(
    "SPEED-UNSOURCED",
    "note",
    "The wind speed has no stated source",
    "q_p varies as the square of the speed, and a checker cannot confirm a figure without its origin.",
    "Say under `sources` where it was read.",
)
RULES = (SPEED_UNSOURCED,)


def observe(results: Results) -> Iterator[Observation]:
    if not results.study.source_of(key := speed_key(results.study)):
        yield Observation(SPEED_UNSOURCED, key, "No source is stated for the wind speed.")
