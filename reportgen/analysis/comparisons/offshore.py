"""An offshore study's governing wind among the other models."""

from reportgen.analysis.results import Results
from reportgen.methods.common.offshore import SeaDetails
from reportgen.wind import iso19901
from reportgen.wind.froya.comparison import Comparison, compare
from reportgen.wind.froya.sea import Model, Reference, solve
from reportgen.working import UNRECORDED


def comparison_of(results: Results) -> Comparison:
    """At the reference height. Every model is given the adopted one's mean speed at 10 m."""
    sea, height = results.governing.profile.details, results.study.reference_height
    assert isinstance(sea, SeaDetails)
    code = iso19901.solve(UNRECORDED, Reference(sea.u_r))
    if sea.model is None:
        return compare(code, solve(UNRECORDED, Reference(sea.u_r), Model()), height)
    return compare(solve(UNRECORDED, Reference(sea.u_r, averaging=sea.base_period), sea.model), code, height)
