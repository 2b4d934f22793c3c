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


def test_the_basic_speed_is_worked_once_and_even_where_every_factor_is_one():
    at_sea_level = SMALL_STUDY.replace("altitude: 10 m", "altitude: 0 m") + "not_below: uk-na\n"
    html = html_of(calculate(study_of(at_sea_level)))
    assert "= 1 × 1 × 1.000 × 1.000 × 23" in html_text(html, "code-route")
    assert "Basic wind speed, as worked in the code route" in html_text(html, "working")
    assert "Altitude factor" not in html_text(html, "working")
