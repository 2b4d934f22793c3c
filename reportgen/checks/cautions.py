"""What the methods and the ground have to say of their own limits."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.analysis.subjects import key_of_subject
from reportgen.checks.rule import Observation


def observe(results: Results) -> Iterator[Observation]:
    for index, result in enumerate(results.directions):
        for caution in (*result.cautions, *(result.floor.cautions if result.floor else ())):
            yield Observation(caution.rule, key_of_subject(results.study, index, caution.subject), caution.message)
