"""`new --for` and `new --site-from`."""

import re
from datetime import date

import pytest
from typer.testing import CliRunner

import reportgen
from reportgen.checks.review import review_of
from reportgen.cli import new
from reportgen.errors import BadValue
from reportgen.study.starter import Job, blank_study, example_study
from reportgen.study.starter_kinds import KINDS
from tests.support import ROOT, SMALL_STUDY, study_of

TODAY = date(2026, 11, 3)


def start(*arguments):
    return CliRunner().invoke(new.app, list(map(str, arguments)), catch_exceptions=False).stderr


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_loads_and_warns_only_of_its_examples(kind):
    text = example_study(TODAY, Job("Job", "1", kind=KINDS[kind]))
    results = reportgen.calculate(study_of(text))
    review = review_of(results)
    assert (len(results.structure_results), review.failed, len(text.encode()) < 6000) == (1, False, True)
    assert {finding.rule for finding in review.open_warnings} == {"EXAMPLE-VALUE"}
    assert f"sources.{KINDS[kind].section}" in str(review.as_dict())


@pytest.mark.parametrize("kind", ["wall", "mast"])
def test_a_building_added_later_asks_where_the_structure_stands(kind):
    text = example_study(TODAY, Job(kind=KINDS[kind]))
    building = "building: {height: 20, length: 30, width: 15, orientation: 0}\n"
    reviews = (review_of(reportgen.calculate(study_of(text + more))) for more in ("", building))
    asked = ["STRUCTURE-FOOT-UNSTATED" in {finding.rule for finding in review.findings} for review in reviews]
    assert asked == [False, True]


@pytest.mark.parametrize("kind", KINDS)
def test_each_kinds_optional_keys_work_with_a_typed_height(kind):
    text = example_study(TODAY, Job(height=11, kind=KINDS[kind]))
    study = study_of(re.sub(r"(?m)^( *)# (?=[a-z_]+:|  - )", r"\1", text).replace(", logo: logo.png", ""))
    assert (study.placed[0].spec.height, len(reportgen.calculate(study).structure_results)) == (11, 1)


@pytest.mark.parametrize("kind", KINDS)
def test_a_blank_kind_holds_no_example_value(kind):
    subject = re.search(r"(?ms)^(building|structures):.*?\n\n", blank_study(KINDS[kind]))[0]
    assert not re.search("[1-9]", re.sub("#.*", "", subject))


def test_a_site_comes_without_the_other_jobs_reductions_or_claims(tmp_path):
    (tmp_path / "first").mkdir()
    (tmp_path / "first/d.csv").write_text("from,to_sea\nall,2 km\n")
    (tmp_path / "d.csv").write_text("another study's table")
    first = SMALL_STUDY.replace("23 m/s}", "23 m/s, c_season: 0.8, return_period: 2}").partition("directions:")[0]
    first += "building: {height: 9, tall_neighbours: [{height: 60, width: 20, distance: 15}]}\n"
    (tmp_path / "first/a.yaml").write_text(f"{first}directions: d.csv\n")
    (tmp_path / "first/b.yaml").write_text(
        f"{first}directions: [{{from: all, to_sea: 2 km, claimed: [{{z: 10, q_p: 1 kPa}}]}}]"
    )
    for name in ("a.yaml", "b.yaml"):
        said = start(tmp_path / name, "--site-from", tmp_path / "first" / name)
        study = reportgen.load(tmp_path / name)
        assert (study.wind.vb_map, study.wind.c_season, study.wind.return_period) == (23, 1, 50)
        assert [(direction.to_sea, direction.claimed) for direction in study.directions] == [(2000, ())]
        assert "not copied: wind.c_season and wind.return_period" in said and "tall neighbours" in said
    assert (tmp_path / "d.csv").read_text() == "another study's table"


@pytest.mark.parametrize("other", sorted(path.name for path in (ROOT / "projects").glob("*.yaml")))
def test_the_site_of_each_example_can_be_taken(other, tmp_path):
    start(tmp_path / "new.yaml", "--site-from", ROOT / "projects" / other)
    first, second = reportgen.load(ROOT / "projects" / other), reportgen.load(tmp_path / "new.yaml")
    assert (first.method, first.survey, first.site.altitude) == (second.method, second.survey, second.site.altitude)
    assert [(row.to_sea, row.fetch, row.orography) for row in first.directions] == [
        (row.to_sea, row.fetch, row.orography) for row in second.directions
    ]


def test_a_site_comes_from_a_pdf(tmp_path):
    reportgen.build(study_of(SMALL_STUDY, method="uk-na"), tmp_path / "first.pdf", inputs_only=True)
    start(tmp_path / "new.yaml", "--site-from", tmp_path / "first.pdf")
    study = reportgen.load(tmp_path / "new.yaml")
    assert (study.method, study.directions) == ("uk-na", study_of(SMALL_STUDY).directions)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--for", "shedd"], "Did you mean 'shed'"), (["--at", "53.8,-3", "--site-from", "a.yaml"], "Choose one")],
)
def test_a_refusal_writes_nothing(tmp_path, arguments, message):
    with pytest.raises(BadValue, match=message):
        start(tmp_path / "new.yaml", *arguments)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("kind", "ours", "theirs", "message"),
    [
        ("mast", "type: mast", "type: chimney", "Did you mean 'mast'"),
        ("mast", "width:", "diameter:", "Did you mean 'width'"),
        ("scaffold", "covering: sheeted", "covering: debris netting", "Did you mean 'netted'"),
        ("block", "storeys:\n    height: 3.2 m", "storeys: 8", "a count of storeys or their height"),
    ],
)
def test_an_engineers_own_word_is_led_to_ours(kind, ours, theirs, message):
    text = example_study(TODAY, Job("Job", "1", kind=KINDS[kind]))
    with pytest.raises(reportgen.StudyError, match=message):
        study_of(text.replace(ours, theirs))
