from reportgen import calculate
from tests.support import SMALL_STUDY, html_of, html_text, study_of

HILL = "to_sea: 20 km, orography: {type: hill, H: 60 m, L_u: 300 m, L_d: 300 m, x: -40 m}"


def working(extra):
    html = html_of(calculate(study_of(SMALL_STUDY.replace("to_sea: 20 km", HILL) + extra)))
    return html_text(html), html_text(html, "working")


def test_a_hill_that_the_code_route_works_is_not_worked_again():
    whole, method = working("not_below: uk-na\n")
    assert "Orography factor, as worked in the code route" in method
    assert "Effective length" not in method
    assert "Effective length" in whole


def test_without_a_code_route_the_method_works_the_hill():
    assert "Effective length" in working("")[1]
