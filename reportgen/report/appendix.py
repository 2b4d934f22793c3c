"""What the parts of an appendix are given, and what they give back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from reportgen.analysis.calculation import calculate_direction
from reportgen.analysis.results import DirectionResult, Results
from reportgen.checks.review import Review, review_of
from reportgen.embedded.resolved import fingerprint
from reportgen.study.schema.model import Study
from reportgen.working import Working
from reportgen.working.lines import Line, lines_at


@dataclass(frozen=True)
class Sheet:
    """One titled section. Its template sees `appendix`, `results`, `study` and whatever is in `context`."""

    id: str
    title: str
    template: str
    context: Mapping[str, Any] = field(default_factory=dict)
    # False lets a short section follow on from the one before.
    new_page: bool = True
    # Sheets of one group share a line in the contents, where each is called by its `short_title`.
    group: str = ""
    short_title: str = ""


@dataclass(frozen=True)
class SummaryRow:
    """A line on sheet 1. Texts are escaped, and symbols such as q_p in them are typeset."""

    ref: str
    text: str
    output: str = ""
    alert: bool = False


@dataclass(frozen=True)
class Appendix:
    results: Results
    inputs_only: bool = False

    @property
    def study(self) -> Study:
        return self.results.study

    @cached_property
    def review(self) -> Review:
        return review_of(self.results)

    @cached_property
    def data(self) -> dict[str, Any]:
        return self.results.as_dict()

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.study)

    def working(self, result: DirectionResult) -> list[Line]:
        """A direction's calculation at the reference height."""
        return self._lines(self.study, result, formulas=True)

    def constants(self, result: DirectionResult) -> list[Line]:
        """The values in a direction's calculation that hold at every height, without those of the floor."""
        lines = self._lines(self.study.replaced("not_below", None), result, formulas=False)
        return [line for line in lines if line.symbol and not line.varies_with_height]

    def _lines(self, study: Study, result: DirectionResult, *, formulas: bool) -> list[Line]:
        working = Working.recorder()
        calculate_direction(study, result.case.index, self.results.method, working)
        return lines_at(working, self.results.reference_index, formulas=formulas)
