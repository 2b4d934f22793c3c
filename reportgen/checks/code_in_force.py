"""The UK annex's results for a study that is calculated by Allsop's procedure."""

from reportgen.analysis.calculation import calculate
from reportgen.analysis.methods import CODE_IN_FORCE, method_named
from reportgen.analysis.results import Results
from reportgen.study.faults import StudyError
from reportgen.study.model import Study
from reportgen.wind.uk_na.equations import chart_displacement


def is_compared(study: Study) -> bool:
    return study.method == "allsop" and study.wind.vb_map is not None


def beside_the_code(results: Results) -> Results | str:
    """The same study by the UK annex, or a sentence that says why there is none.

    Its heights are the first of `results.z`: all but those over 200 m. Its directions are the same, in order.
    Compare it with each direction's `profile.q_p`, which is Allsop's own where `q_p` may be the floor's.
    """
    study, code = results.study, method_named(CODE_IN_FORCE)
    if not is_compared(study):
        return "Only Allsop's procedure on a UK map speed is set beside the UK annex."
    levels = tuple(z for z in study.levels if z <= code.most_height)
    if not levels:
        return f"Every height is above the {code.most_height:g} m at which the UK annex's charts end."
    study = study.replaced("method", CODE_IN_FORCE).replaced("not_below", None).replaced("heights", levels)
    if study.reference_height > code.most_height:
        study = _without_the_building(study, results)
    try:
        return calculate(study)
    except StudyError as refusal:
        return refusal.faults[0].cause


def _without_the_building(study: Study, results: Results) -> Study:
    """The building's height is itself a level, so it goes; the displacement heights that it gave stay."""
    directions = []
    for result in results.directions:
        direction, case = result.direction, result.case
        if direction.obstructions:
            h_dis = case.h_dis if case.to_country is None else chart_displacement(case.to_country, case.h_dis)
            direction = direction.model_copy(update={"obstructions": None, "h_dis": float(h_dis)})
        directions.append(direction)
    return study.replaced("building.height", None).replaced("directions", tuple(directions))
