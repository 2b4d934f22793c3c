"""A practice's copy of any template of either release still builds. The copies are never edited."""

import re
import shutil
from functools import cache
from itertools import product
from pathlib import Path

import pytest

import reportgen
from reportgen.report import output
from reportgen.report.released_templates import UnusedTemplateWarning
from reportgen.signoff.recalculation.results import recalculate
from tests.golden.studies import study
from tests.report.load_studies import ALL_ROUND, BUILDINGS, STRUCTURES
from tests.support import PROJECTS, SMALL_STUDY, html_of, html_text, pdf_from, study_of

RELEASES = [Path(__file__).with_name(name) for name in ("templates-1.0.0", "templates-layout-2")]
EVERYTHING = SMALL_STUDY.replace("20 km}", "20 km, claimed: [{c_alt: 1, q_p: 0.4 kPa}]}") + (
    "building: {orientation: 20}\nnot_below: uk-na\nreport: {detail: full, compare: [methods, profile-laws]}\n"
    "survey: {latitude: 53.8, longitude: -3, coastline: Map, tidal_width: 0, lake_within: 2 km, lake_length: 1 km,\n"
    f"  sectors: [{', '.join(f'{{from: {bearing}, to_sea: 20 km}}' for bearing in range(0, 360, 30))}]}}\n"
)
LOADS = ALL_ROUND + BUILDINGS["duopitch"] + STRUCTURES
# A PDF's time goes by its sheets, so these have one direction and one structure of each released type.
FEW_LOADS = (
    SMALL_STUDY
    + BUILDINGS["duopitch"]
    + "".join(line for line in STRUCTURES.splitlines(keepends=True) if not re.search("Low sign|Screen", line))
)
STUDIES = {
    "loads": lambda: study_of(LOADS),
    "everything": lambda: study_of(EVERYTHING),
    "esdu-83045": lambda: study("esdu-83045", "towns"),
    "esdu-01008": lambda: study("esdu-01008", "station"),
    "grid": lambda: study("uk-na", "grid"),
    "froya": lambda: reportgen.load(PROJECTS / "offshore-platform.yaml", method="froya"),
    "iso-19901": lambda: study("iso-19901", "sea"),
}


@pytest.fixture(
    scope="module",
    params=product(RELEASES, ["every", "parts", "others"]),
    ids=lambda param: f"{param[0].name}-{param[1]}",
)
def copies(request, tmp_path_factory):
    folder, (release, copied) = tmp_path_factory.mktemp("templates"), request.param
    for name in (path.relative_to(release).as_posix() for path in release.rglob("*.*")):
        if copied == "every" or name.startswith(("parts/", "methods/")) == (copied == "parts"):
            (folder / name).parent.mkdir(exist_ok=True)
            shutil.copy(release / name, folder / name)
    return folder


@cache
def results_of(name):
    return reportgen.calculate(STUDIES[name]())


@cache
def examined(name):
    return output.appendix_of(results_of(name))


@cache
def sheets_for(name):
    return list(output.sheets_of(examined(name)))


@pytest.mark.parametrize("name", STUDIES)
def test_released_templates_build_all_together_or_among_todays(name, copies, monkeypatch):
    appendix = examined(name)
    if not appendix.has_loads:
        # Only the sheets of loads depend on whose templates print them, and the plots of the rest are slow.
        sheets = sheets_for(name)
        monkeypatch.setattr(output, "sheets_of", lambda _: sheets)
    assert f"{appendix.results.governing_q_p / 1000:.3f}" in html_text(output.render_html(appendix, copies), "summary")


@pytest.mark.parametrize(("release", "text"), [(RELEASES[0], SMALL_STUDY), (RELEASES[1], FEW_LOADS)], ids=["1", "2"])
def test_a_pdf_from_the_released_templates_can_be_signed(release, text):
    pdf = pdf_from(reportgen.calculate(study_of(text + "report: {detail: summary}\n")), templates=release)
    verdict = recalculate(pdf)[0]
    assert (verdict.status, verdict.problems) == ("confirmed", ())


@pytest.fixture(scope="module")
def edited(tmp_path_factory):
    """The released templates of the loads, each with a line of the practice's own."""
    folder = tmp_path_factory.mktemp("edited")
    (folder / "parts").mkdir()
    for name in ("loads", "loads_case", "loads_schedule", "loads_working", "structures"):
        text = (RELEASES[1] / "parts" / f"{name}.html").read_text()
        (folder / "parts" / f"{name}.html").write_text(f"{text}<p>Our note on {name}.</p>")
    return folder


def test_an_edited_template_of_the_loads_still_prints_them_and_can_be_signed(edited):
    assert len(set(re.findall(r"Our note on (\w+)", html_of(results_of("loads"), templates=edited)))) == 5
    pdf = pdf_from(reportgen.calculate(study_of(FEW_LOADS + "report: {detail: summary}\n")), templates=edited)
    assert recalculate(pdf)[0].status == "confirmed"


def test_an_edited_template_is_passed_over_with_a_warning_for_loads_that_it_cannot_print(edited):
    further = FEW_LOADS + "  - {name: Annexe, type: building, length: 9 m, width: 6 m, height: 3 m, orientation: 0}\n"
    with pytest.warns(UnusedTemplateWarning, match="cannot print all of this study's loads"):
        text = html_text(html_of(reportgen.calculate(study_of(further)), templates=edited))
    assert "Annexe, overall forces" in text
    assert "Our note on structures" not in text
