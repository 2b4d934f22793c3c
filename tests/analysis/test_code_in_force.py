"""Allsop's procedure beside the UK annex."""

from reportgen.analysis.comparisons.code_in_force import compare_with_code
from reportgen.report.output import appendix_of
from reportgen.report.sheets import code_in_force
from tests.methods.annex_studies import HILL, results_of
from tests.support import html_of, html_text

COASTAL_TOWN = ("to_sea: 300 m, to_country: 200 m", "to_sea: 40 km, to_country: 3 km, h_dis: 4")


def test_the_comparison_is_the_study_calculated_by_the_annex():
    expected = results_of(*COASTAL_TOWN, method="uk-na").as_dict()
    for top in ("", "not_below: uk-na"):
        code = compare_with_code(results_of(*COASTAL_TOWN, top=top))
        assert [each.as_dict() for each in code.directions.values()] == expected["directions"]


def test_a_tall_building_is_compared_up_to_200_m_with_its_own_displacement_height():
    terrain = "to_sea: 9 km, to_country: 3 km"
    tall = results_of(
        f"{terrain}, obstructions: {{height: 30, distance: 20}}", heights="[30]", top="building: {height: 250}"
    )
    code = compare_with_code(tall)
    assert code.z.tolist() == [30]
    assert (
        code.directions[0].q_p[0] == results_of(f"{terrain}, h_dis: 24", heights="[30]", method="uk-na").governing_q_p
    )
    assert "the greatest height here that the annex reaches" in next(code_in_force.summary_rows(appendix_of(tall))).text


def test_sheet_1_says_why_there_is_no_comparison():
    for results, reason in (
        (results_of("to_sea: 1 km", heights="[250]"), "above the 200 m"),
        (results_of("fetch: [{z0: 0.1}]"), "knows only town, country and sea"),
    ):
        (row,) = code_in_force.summary_rows(appendix_of(results))
        assert reason in row.text and row.alert
        assert not list(code_in_force.sheets(appendix_of(results)))


def test_other_studies_are_not_compared():
    for results in (
        results_of("to_sea: 1 km", method="uk-na"),
        results_of("to_sea: 1 km", wind="reference: {speed: 22}"),
    ):
        assert compare_with_code(results) is None
        assert not list(code_in_force.summary_rows(appendix_of(results)))


def test_the_sheets_show_each_methods_own_pressure_even_under_a_floor():
    allsop, annex = (
        results_of(*COASTAL_TOWN, heights="[5]", method=name).governing_q_p for name in ("allsop", "uk-na")
    )
    assert allsop < 0.95 * annex
    html = html_of(results_of(*COASTAL_TOWN, heights="[5]", top="not_below: uk-na"))
    first, second, ratio = f"{allsop / 1000:.3f}", f"{annex / 1000:.3f}", f"{allsop / annex:.3f}"
    summary = html_text(html, "summary")
    assert f"Allsop {first} kPa from 0°; UK annex, by an approximation to its figures, {second} kPa" in summary
    assert f"5 {first} 0° {second} 0° {ratio}" in html_text(html, "code-in-force")
    assert "Divisor from the implicit equation" in html_text(html, "sensitivity")


def test_the_annex_is_called_an_approximation_on_its_own_sheets():
    html = html_of(results_of(f"to_sea: 2 km, {HILL}", method="uk-na"))
    assert "approximation to Figures NA.3 to NA.8" in html_text(html, "summary")
    assert "can step by over 10% at 50 m" in html_text(html, "basis")
