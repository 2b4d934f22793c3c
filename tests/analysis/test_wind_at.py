import pytest

from reportgen.analysis.calculation import calculate
from reportgen.analysis.wind_at import wind_at
from reportgen.study.faults import StudyError
from reportgen.wind.profile import velocity_pressure
from reportgen.working import Working
from reportgen.working.lines import lines_at
from tests.support import PROJECTS, study_of

TOWN = (PROJECTS / "coastal-town.yaml").read_text("utf-8")


@pytest.mark.parametrize("method", ["allsop", "uk-na", "esdu-83045", "esdu-01008"])
def test_the_wind_at_any_height_is_that_of_a_study_that_tabulates_it(method):
    results = calculate(study_of(TOWN, method=method))
    tabulated = calculate(study_of(TOWN.replace("heights: [5,", "heights: [2.4, 21.6, 40, 5,"), method=method))
    wind = wind_at(results, [40, 2.4, 21.6], normal=350)
    for z in wind.z:
        level = tabulated.study.levels.index(z)
        assert wind.at(Working(), wind.envelope, z) == tabulated.faces[350].q_p[level]
        assert wind.governing(z).direction == tabulated.faces[350].governing[level].direction


def test_one_working_holds_several_directions_and_what_is_calculated_from_them():
    w = Working.recorder()
    wind = wind_at(calculate(study_of(TOWN)), [21.6], w, normal=260)
    gust = wind.at(w.section("Loads"), wind.governing(21.6).profile.v_p, 21.6)
    w.section("Loads")(velocity_pressure, 1.2, gust)
    assert w.step_of(gust).level == 0
    assert {"Wind from 240°: Site", "Wind from 270°: Site"} <= {entry.section for entry in w.entries}
    assert f"{gust:.2f}" in lines_at(w, 1)[-1].substitution


def test_a_height_beyond_the_floors_limit_is_refused_at_the_key_that_asked_for_it():
    with pytest.raises(StudyError, match=r"building.height: 210 m is above the 200 m"):
        wind_at(calculate(study_of(TOWN)), [210], key="building.height")
