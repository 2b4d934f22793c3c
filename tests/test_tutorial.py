"""The tutorial's commands and edits, in its order, on made-up map data from a server on loopback."""

import csv
import re
import shlex
import shutil

import shapely

import reportgen
from reportgen.study.editing.splice import StudyText, tree_of
from tests.commands import run
from tests.site.os_files import built_up_zip, postcodes_zip, terrain_zip, water_zip
from tests.site.os_server import OsServer
from tests.support import ROOT, pdf_pages


def map_data():
    corners = [(x, y) for x in (370_000, 380_000) for y in (380_000, 390_000)]
    return {
        ("CodePointOpen", "GB"): postcodes_zip([("M32 0TF", 10, 380_259, 394_809)]),
        ("Terrain50", "GB"): terrain_zip(corners, lambda x, y: 26),
        ("BuiltUpAreas", "GB"): built_up_zip([shapely.box(378_000, 394_000, 381_000, 397_000)]),
        ("OpenMapLocal", "SJ"): water_zip("SJ"),
    }


def edit(path, block):
    """A block replaces its sections, unless it only changes values under `sources` and beside them."""
    study, changes = StudyText(path.read_text(encoding="utf-8")), tree_of(block)
    for section, value in changes.items():
        if "sources" in changes:
            for key, each in value.items():
                study.set([section, key], each)
        else:
            study.set([section], value)
    path.write_text(study.text, encoding="utf-8")


def execute(line, folder, env):
    command, _, target = line.partition(" > ")
    program, *arguments = shlex.split(command)
    if program == "mkdir":
        (folder / arguments[0]).mkdir()
        return ""
    if program == "cp":
        for name in arguments[:-1]:
            shutil.copy(folder / name, folder / arguments[-1])
        return ""
    assert program == "reportgen"
    done = run(*arguments, cwd=folder, env=env)
    assert done.returncode == 0, (line, done.stdout, done.stderr)
    if target:
        (folder / target).write_text(done.stdout, encoding="utf-8")
    return done.stdout


def test_the_tutorial_ends_in_a_filed_appendix(tmp_path):
    blocks = re.findall(r"```(sh|yaml)\n(.*?)```", (ROOT / "docs/tutorial.md").read_text(encoding="utf-8"), re.DOTALL)
    printed = []
    with OsServer(map_data()) as server:
        env = {"REPORTGEN_OS_API": server.url, "REPORTGEN_CACHE": str(tmp_path / "cache")}
        env["REPORTGEN_PASSPHRASE"] = "a long enough passphrase"
        for language, block in blocks:
            if language == "yaml":
                edit(tmp_path / "warehouse.yaml", block)
            else:
                printed += [execute(line, tmp_path, env) for line in block.splitlines()]

    assert any("no errors, no open warnings" in each for each in printed)
    assert "26052" in printed[-1]
    with (tmp_path / "zones.csv").open(encoding="utf-8-sig") as stream:
        assert {row["from"] for row in csv.DictReader(stream)} == {"65", "155", "245", "335"}
    assert len((tmp_path / "frames.csv").read_text("utf-8-sig").splitlines()) > 100
    sheets = "".join(pdf_pages(tmp_path / "warehouse.pdf"))
    assert all(title in sheets for title in ("Cladding schedule", "The code route", "Location"))

    execute("reportgen archive extract 26052 --archive archive -o filed", tmp_path, env)
    execute("reportgen new hoarding.yaml --for hoarding --site-from warehouse.pdf", tmp_path, env)
    surveys = [
        reportgen.load(tmp_path / name).survey for name in ("warehouse.yaml", "filed/study.yaml", "hoarding.yaml")
    ]
    assert surveys[0].postcode == "M32 0TF" and surveys[0] == surveys[1] == surveys[2]
