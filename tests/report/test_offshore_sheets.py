import re

import pytest

from reportgen.analysis.comparisons.offshore import comparison_of
from reportgen.report.output import appendix_of
from reportgen.report.sheets import offshore
from tests.methods.offshore_studies import COLD_AIR, results_of
from tests.support import html_of


def text_of(results):
    return " ".join(re.sub("<[^>]*>", " ", html_of(results)).split())


def test_the_froya_sheets_print_the_published_values():
    text = text_of(results_of(reference={"speed": 30}, heights=[10, 46, 80]))
    speeds = re.search(r"3 s 5 s 15 s 60 s 600 s 10 (.*?) 46 .*? 80\* ", text)[1].split()
    # Table 6.1.1A at 10 m.
    assert [float(each) / 30 for each in speeds] == pytest.approx([1.415, 1.386, 1.320, 1.228, 1.054], abs=0.003)
    # 30 (1 + α ln 8), with the NPD's α and then the fitted one.
    assert "α = 0.15 α = 0.0927 39.36 35.78" in text
    for words in ("Frøya Phase 1 spectrum", "Frøya Phase 2 spectrum", "46 to 80 m*", "The air is neutral", "0.001*"):
        assert words in text


def test_the_code_s_sheets_claim_no_more_than_was_checked():
    text = text_of(results_of("iso-19901", heights=[0.5], offshore={"frequencies": [0.033]}))
    for words in ("not been checked against the text", "not the standard's own", "ISO 19901-1 spectrum", " 0.033 "):
        assert words in text


def test_sheet_1_says_when_stability_lowers_the_pressure():
    neutral, unstable = (
        list(offshore.summary_rows(appendix_of(results_of(reference={"speed": 14}, offshore=options))))
        for options in ({}, COLD_AIR)
    )
    assert [row.alert for row in neutral] == [False]
    assert "in unstable air" in unstable[0].text
    assert unstable[1].alert


@pytest.mark.parametrize(("method", "spectrum"), [("froya", "phase_2"), ("iso-19901", "iso_19901")])
def test_the_comparison_s_adopted_model_is_the_one_calculated(method, spectrum):
    results = results_of(method, reference={"height": 30, "averaging": 60}, offshore=COLD_AIR)
    comparison, profile = comparison_of(results), results.governing.profile
    assert comparison.v_m.adopted[comparison.v_m.at] == pytest.approx(profile.v_m[-1])
    assert comparison.I_u.adopted[comparison.I_u.at] == pytest.approx(profile.I_u[-1])
    assert comparison.spectrum.adopted == pytest.approx(profile.data["spectra"][spectrum][-1], rel=1e-5)
