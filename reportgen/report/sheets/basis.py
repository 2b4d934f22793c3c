"""What the program did for this study, and how far that can be relied on. It says nothing of what was not used."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.analysis.annex_use import annex_use
from reportgen.analysis.results import Results
from reportgen.methods import method_for
from reportgen.report.appendix import Appendix, Sheet
from reportgen.text import listed
from reportgen.wind.uk_na.equations import ROUTE_HEIGHT


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    results, study = appendix.results, appendix.study
    floor = method_for(study, study.not_below) if study.not_below and study.not_below != study.method else None
    context = {"method": results.method, "floor": floor, "scope": _scope(results), "unused": _unused(appendix)}
    yield Sheet("basis", "Basis of the program", "parts/basis.html", context, small_print=True)


def method_title(appendix: Appendix) -> str:
    """The method's title, which does not speak of an approximation that readings have replaced."""
    return appendix.annex.title if _is_on_readings_alone(appendix) else appendix.results.method.title


def method_status(appendix: Appendix) -> str:
    return "The code in force." if _is_on_readings_alone(appendix) else appendix.results.method.status


def _is_on_readings_alone(appendix: Appendix) -> bool:
    annex = annex_use(appendix.results)
    return bool(annex and annex.is_method and annex.on_readings_alone)


def _scope(results: Results) -> str:
    study = results.study
    given = ["the peak velocity pressure q_p by height and direction"]
    if results.structure_results:
        given.append("the loads on " + ("each structure" if len(results.structure_results) > 1 else "the structure"))
    datum = "the ground at the site" if results.method.surface.has_terrain else "the sea"
    text = f"The program gives {listed(given)}. Heights are above {datum}; directions are those that the wind comes "
    text += "from, clockwise from true north."
    if not results.structure_results:
        text += " No pressure coefficient, structural factor or force is calculated."
    if results.method.surface.has_terrain:
        left_out = [
            *([] if study.building.tall_neighbours else ["a much taller neighbour"]),
            *([] if study.building.funnelling else ["funnelling between buildings"]),
        ]
        text += f" No allowance is made for {' or for '.join(left_out)}." if left_out else ""
    return text


def _unused(appendix: Appendix) -> set[str]:
    """The names of what the study does not call on. A summary leaves out conventions that the manual has."""
    results, study, annex = appendix.results, appendix.study, annex_use(appendix.results)
    directions = results.directions
    fetches = [[patch.z0 for patch in each.profile.fetch] for each in directions]
    used = {
        "conventions": appendix.edition != "summary",
        "hill": any((each.c_o != 1).any() for each in directions),
        "hill above 50 m": any(((each.c_o != 1) & (each.case.z_wind > ROUTE_HEIGHT)).any() for each in directions),
        "displacement": any(each.case.h_dis for each in directions),
        "held": any(each.profile.held.any() for each in directions),
        "town": any(each.to_country or len(each.fetch or ()) > 2 for each in study.directions),
        "changes": any(len(each) > 1 for each in fetches) or bool(study.wind.reference and study.wind.reference.fetch),
        "to smoother": any(near < far for each in fetches for near, far in pairwise(each)),
        "water": any(patch.z0 == "water" for each in study.directions for patch in each.fetch or ()),
        "tabulated c_dir": not study.wind.c_dir and not all(each.c_dir for each in study.directions),
        "annex": bool(annex or study.wind.vb_map),
        "readings": bool(annex and annex.has_readings),
        "approximation": not (annex and annex.on_readings_alone),
    }
    return {name for name, is_used in used.items() if not is_used}
