"""A new method needs only its own module and its template."""

import sys

import pytest

import reportgen
from reportgen import methods
from reportgen.checks.review import review_of
from tests.support import SMALL_STUDY, html_of, html_text, study_of, workbook_of

MODULE = """
from dataclasses import dataclass

from reportgen.methods.common.method import Method
from reportgen.methods.common.terrain import fixed_patches
from reportgen.wind.profile import Caution, CautionRule, Details, Profile, velocity_pressure
from reportgen.working import equation

ON_TRIAL = CautionRule("TRIAL-ONLY", "warning", "The method is on trial", "Nobody has checked it.", "Use another.")


@dataclass(frozen=True)
class TrialDetails(Details):
    power: float

    def as_dict(self):
        return {"power": self.power}


@equation("v_p", "m/s", "Gust by a power law", "Trial 1")
def gust(v_b, z):
    return 1.5 * v_b * (z / 10) ** 0.1


def profile(w, case):
    v_p = w(gust, case.v_b, case.z)
    q_p, cautions = w(velocity_pressure, case.rho, v_p), (Caution(ON_TRIAL, "method", "It is on trial."),)
    fetch, details = fixed_patches(case.direction), TrialDetails(0.1)
    return Profile(v_p / 1.6, v_p / 1.5, v_p / v_p / 6, v_p, q_p, case.z < 0, fetch, {}, details, cautions)


METHOD = Method("power-trial", "Trial", 1, "Not for design.", (), profile, max_height=100, rules=(ON_TRIAL,))
"""
TEMPLATE = """{% from "macros.html" import text %}
{% macro basis(appendix) %}{{ text("Trial", "The power is %g." % appendix.results.governing.profile.details.power) }}
{% endmacro %}"""


@pytest.fixture
def templates(tmp_path, monkeypatch):
    (tmp_path / "power_trial.py").write_text(MODULE)
    (tmp_path / "templates" / "methods").mkdir(parents=True)
    (tmp_path / "templates" / "methods" / "power-trial.html").write_text(TEMPLATE)
    monkeypatch.setattr(methods, "__path__", [*methods.__path__, str(tmp_path)])
    yield tmp_path / "templates"
    sys.modules.pop("reportgen.methods.power_trial", None)


def test_it_calculates_is_checked_and_is_printed(templates):
    results = reportgen.calculate(study_of(SMALL_STUDY, method="power-trial"))
    assert results.directions[0].q_p[0] == pytest.approx(0.613 * (1.5 * 23 * 1.01) ** 2)
    assert results.as_dict()["directions"][0]["power"] == 0.1
    assert {"TRIAL-ONLY", "BELOW-UK-NA"} <= {each.rule for each in review_of(results).open_warnings}
    text = html_text(html_of(results, templates=templates))
    assert "The power is 0.1." in text
    assert "Gust by a power law" in text
    assert workbook_of(results).startswith(b"PK")
    with pytest.raises(reportgen.StudyError, match="above the 100 m"):
        study_of(SMALL_STUDY.replace("20]", "120]"), method="power-trial")
