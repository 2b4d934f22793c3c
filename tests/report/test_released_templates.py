"""A practice's copy of any template of version 1.0.0 still builds. The copies are never edited."""

import shutil
from pathlib import Path

import pytest

import reportgen
from reportgen.signoff.recalculation.results import recalculate
from tests.golden.studies import study
from tests.support import PROJECTS, SMALL_STUDY, html_of, html_text, pdf_from, study_of

RELEASED = Path(__file__).with_name("templates-1.0.0")
NAMES = sorted(path.relative_to(RELEASED).as_posix() for path in RELEASED.rglob("*.html"))
EVERYTHING = SMALL_STUDY.replace("20 km}", "20 km, claimed: [{c_alt: 1, q_p: 0.4 kPa}]}") + (
    "building: {orientation: 20}\nnot_below: uk-na\nreport: {detail: full, compare: [methods, profile-laws]}\n"
    "survey: {latitude: 53.8, longitude: -3, coastline: Map, tidal_width: 0, lake_within: 2 km, lake_length: 1 km,\n"
    f"  sectors: [{', '.join(f'{{from: {bearing}, to_sea: 20 km}}' for bearing in range(0, 360, 30))}]}}\n"
)
STUDIES = {
    "everything": lambda: study_of(EVERYTHING),
    "esdu-83045": lambda: study("esdu-83045", "towns"),
    "esdu-01008": lambda: study("esdu-01008", "station"),
    "grid": lambda: study("uk-na", "grid"),
    "froya": lambda: reportgen.load(PROJECTS / "offshore-platform.yaml", method="froya"),
    "iso-19901": lambda: study("iso-19901", "sea"),
}


@pytest.fixture(scope="module", params=["every", "parts", "others"])
def copies(request, tmp_path_factory):
    folder, copied = tmp_path_factory.mktemp("templates"), request.param
    for each in NAMES:
        if copied == "every" or each.startswith(("parts/", "methods/")) == (copied == "parts"):
            (folder / each).parent.mkdir(exist_ok=True)
            shutil.copy(RELEASED / each, folder / each)
    return folder


@pytest.mark.parametrize("name", STUDIES)
def test_released_templates_build_all_together_or_among_todays(name, copies):
    results = reportgen.calculate(STUDIES[name]())
    assert f"{results.governing_q_p / 1000:.3f}" in html_text(html_of(results, templates=copies), "summary")


def test_a_pdf_from_the_released_templates_can_be_signed():
    pdf = pdf_from(reportgen.calculate(study_of(SMALL_STUDY)), templates=RELEASED)
    assert recalculate(pdf)[0].status == "confirmed"
