import csv
import io
import json
import os
import subprocess
import sys

import pytest

from reportgen import calculate
from tests.commands import run
from tests.support import PROJECTS, ROOT, SMALL_STUDY, SUMMARY, pdf_pages, study_of


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.yaml").write_text(SMALL_STUDY)
    (tmp_path / "=b.yaml").write_text(SMALL_STUDY.replace("23 m/s", "25 m/s"))
    (tmp_path / "bad.yaml").write_text(SMALL_STUDY.replace("20 km", "20").replace("heights", "hieghts"))
    return tmp_path


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_calc_shows_the_open_warnings_and_no_others(tmp_path):
    text = """\
project: {title: T}
site: {altitude: 30 m}
wind: {vb_map: 23 m/s}
building: {height: 14 m}
directions: [{from: all, to_sea: 20 km, to_country: 2 km, h_dis: 4 m}]
responses: [{rule: UNSOURCED-REDUCTION, about: to_country, reason: From the map.}]
"""
    (tmp_path / "a.yaml").write_text(text)
    done = run("calc", "a.yaml", cwd=tmp_path)
    assert (done.returncode, "to_country" in done.stderr) == (0, False)
    assert "a.yaml:5: warning UNSOURCED-REDUCTION at directions[0].h_dis\n  From all directions:" in done.stderr


def test_the_readable_table(snapshot):
    done = run("calc", "inland-city.yaml", cwd=PROJECTS)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == snapshot


def test_json_is_a_line_for_each_study_and_a_bad_one_spoils_no_other(folder):
    done = run("calc", "a.yaml", "bad.yaml", "missing.yaml", "=b.yaml", "--json", cwd=folder)
    first, second = map(json.loads, done.stdout.splitlines())
    assert first == calculate(study_of(SMALL_STUDY)).as_dict()
    assert second["directions"][0]["v_b"] == pytest.approx(25 * 1.01)
    assert done.returncode == 2
    places = ["bad.yaml:1", "bad.yaml:5", "bad.yaml:7", "missing.yaml"]
    assert [line.partition(": ")[0] for line in done.stderr.splitlines()] == places


def test_csv_is_unrounded_and_a_name_is_never_a_formula(folder):
    rows = list(csv.DictReader(io.StringIO(run("calc", "a.yaml", "=b.yaml", "--csv", cwd=folder).stdout)))
    assert [row["study"] for row in rows] == ["a.yaml", "a.yaml", "'=b.yaml", "'=b.yaml"]
    assert [float(row["q_p"]) for row in rows[:2]] == calculate(study_of(SMALL_STUDY)).envelope.q_p.tolist()


def test_another_method_can_be_chosen(folder):
    assert json.loads(run("calc", "a.yaml", "--method", "uk-na", "--json", cwd=folder).stdout)["method"] == "uk-na"


@pytest.mark.parametrize("command", ["calc", "check"])
def test_calculating_imports_no_heavy_library(folder, command):
    imports = run(command, "a.yaml", cwd=folder, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in imports.splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"weasyprint", "matplotlib", "scipy", "jinja2", "openpyxl", "pypdf", "pyhanko"}


def test_calc_imports_nothing_for_loads_hills_or_tables_that_a_study_lacks(folder):
    """The readable table also shows the warnings, and so needs every rule."""
    imports = run("calc", "a.yaml", "--json", cwd=folder, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "reportgen.analysis.results" in imports
    unused = ("loads", "wind.terrain", "wind.esdu01008", "site.grid", "study.reading.table", "embedded.record")
    assert [part for part in unused if f"reportgen.{part}" in imports] == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["bad.yaml", "-o", "old.pdf"], "bad.yaml:5"),
        (["a.yaml", "-o", "a.docx"], "not a kind of output"),
        (["a.yaml", "=b.yaml", "-o", "old.pdf"], "folder"),
        (["a.yaml", "sub/a.yaml", "-o", "out"], "both be written"),
        (["old.pdf"], "written over"),
        (["old.pdf", "-o", "new.pdf"], "damaged"),
        (["a.yaml", "-o", "old.pdf/a.html"], "old.pdf"),
    ],
)
def test_a_refused_build_writes_and_loses_nothing(folder, arguments, words):
    (folder / "old.pdf").write_bytes(b"%PDF-old")
    before = names(folder)
    done = run("build", *arguments, cwd=folder)
    assert (done.returncode, done.stdout, words in done.stderr) == (2, "", True)
    assert (names(folder), (folder / "old.pdf").read_bytes()) == (before, b"%PDF-old")


def test_several_studies_go_to_a_folder_with_progress(folder):
    for name in ("a.yaml", "=b.yaml"):
        (folder / name).write_text((folder / name).read_text() + SUMMARY)
    done = run("build", "a.yaml", "bad.yaml", "=b.yaml", "-o", "out", cwd=folder)
    assert (done.returncode, names(folder / "out")) == (2, ["=b.pdf", "a.pdf"])
    assert "[3/3]" in done.stderr
    assert "25 m/s" in pdf_pages(folder / "out" / "=b.pdf")[0]


@pytest.mark.slow
def test_the_wheel_builds_a_pdf_outside_the_checkout(folder):
    def python(*arguments, **options):
        done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout

    python("-m", "build", "--wheel", "--no-isolation", "--outdir", "dist", ROOT)
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", "site", *(folder / "dist").iterdir())
    installed = {**os.environ, "PYTHONPATH": str(folder / "site")}
    found = python("-c", "from reportgen.report.templating import TEMPLATES; print(TEMPLATES)", env=installed)
    assert found.strip() == str(folder / "site" / "reportgen" / "templates")
    python(folder / "site" / "bin" / "reportgen", "build", "a.yaml", env=installed)
    assert "Small job" in pdf_pages(folder / "a.pdf")[0]
