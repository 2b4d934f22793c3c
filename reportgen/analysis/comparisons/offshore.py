"""An offshore study's governing wind among the other models."""

from reportgen.analysis.results import Results
from reportgen.methods import froya
from reportgen.wind import iso19901
from reportgen.wind.froya.comparison import Comparison, compare
from reportgen.wind.froya.sea import Model, Reference, solve
from reportgen.working import UNRECORDED


def comparison_of(results: Results) -> Comparison:
    """At the reference height. Every model is given the adopted one's mean speed at 10 m."""
    governing, height = results.governing, results.study.reference_height
    sea = governing.profile.data["sea"]
    code = iso19901.solve(UNRECORDED, Reference(sea["u_r"]))
    if results.method is not froya.METHOD:
        return compare(code, solve(UNRECORDED, Reference(sea["u_r"]), Model()), height)
    standard = Reference(sea["u_r"], averaging=sea["base_period"])
    return compare(solve(UNRECORDED, standard, froya.model_of(UNRECORDED, governing.case)), code, height)
