"""Which revision supersedes which, and putting that right."""

import json
import os
import shutil
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import PureWindowsPath
from unittest import mock

import pytest
from typer.testing import CliRunner

from reportgen.archive.archive import Archive
from reportgen.archive.audit import audit
from reportgen.archive.errors import ArchiveError, FilingRefused
from reportgen.archive.index import Query
from reportgen.archive.store import sqlite_uri
from reportgen.archive.succession import continues
from reportgen.cli.archive import app
from tests.archive.filings import put, snapshot
from tests.signoff.appendices import STUDY, unsigned
from tests.support import ROOT

FIRST_ROW = "{id: P01, date: 2026-11-03, description: First issue}"
BLOCK_B = STUDY.replace("Promenade Tower", "Block B").replace(FIRST_ROW, "{id: P01, date: 2026-12-01}, {id: P02}")


@pytest.fixture
def archive(tmp_path):
    return Archive(tmp_path / "archive")


@pytest.fixture
def released(tmp_path):
    return Archive(shutil.copytree(ROOT / "tests/fixtures/format-1/archive", tmp_path / "released"))


def command(archive, *arguments):
    return CliRunner().invoke(app, [*map(str, arguments), "--archive", str(archive.store.folder)])


def test_another_study_supersedes_only_on_request_and_that_is_corrected_by_adding_a_record(released, tmp_path):
    (tmp_path / "b.pdf").write_bytes(unsigned(BLOCK_B))
    refused = command(released, "add", tmp_path / "b.pdf", "--unsigned")
    assert refused.exit_code == 1
    assert "That number belongs to Promenade Tower; give this study its own." in refused.stderr
    assert command(released, "add", tmp_path / "b.pdf", "--unsigned", "--supersede").exit_code == 0
    assert released.find("100").title == "Block B"

    before, seal = snapshot(released.store.appendices), audit(released).seal
    corrected = command(released, "reinstate", "100", "--revision", "P01", "--reason", "Wrong number", "--by", "EF")
    assert "Set aside: 100 revision P02, Block B" in corrected.stdout
    assert snapshot(released.store.appendices).items() > before.items()
    found = audit(released, earlier_seal=seal)
    assert (found.problems, found.filings) == ((), 2)
    assert found.seal != seal
    (released.store.folder / "index.sqlite").unlink()
    assert [each.title for each in released.search(Query(current_only=True))] == ["Promenade Tower"]
    assert [each.set_aside for each in released.revisions_of("100")] == [True, False]
    # The first release knows format 1 alone, and so refuses this archive and does not misread it.
    assert json.loads((released.store.folder / "archive.json").read_text())["format"] != 1


def test_a_later_revision_follows_the_reinstated_one_and_a_correction_can_be_corrected(archive):
    put(archive, "D", "P01")
    put(archive, "D", "P02", earlier_revisions=["P01"])
    archive.reinstate("D", "P01", "Filed in error", "EF")
    with pytest.raises(ArchiveError, match="already the current"):
        archive.reinstate("D", "P01", "Again", "EF")
    archive.reinstate("D", "P02", "It was right after all", "EF")
    assert [(each.superseded_by, each.set_aside) for each in archive.revisions_of("D")] == [
        ("P02", False),
        (None, False),
    ]
    archive.reinstate("D", "P01", "No, it was not", "EF")
    put(archive, "D", "P03", earlier_revisions=["P01"])
    assert [(each.revision, each.superseded_by) for each in archive.revisions_of("D")] == [
        ("P02", "P03"), ("P01", "P03"), ("P03", None),
    ]  # fmt: skip


def test_a_table_continues_another_only_if_it_keeps_the_row_that_was_issued():
    def study(title, *rows):
        return {"project": {"title": title}, "revisions": list(rows)}

    issued, added = {"id": "P01", "date": "2026-11-03", "description": "First issue"}, {"id": "P02"}
    filed, redated = study("A", issued), issued | {"date": "2026-11-04"}
    assert continues(study("A, renamed", issued, added), filed)
    assert continues(study("A", redated, added), filed)
    assert not continues(study("B", redated, added), filed)
    assert not continues(study("A", redated | {"description": "For tender"}, added), filed)
    assert not continues(study("A", added), filed)


def test_a_row_replaced_by_an_undated_one_is_never_filed_as_superseded(released):
    pdf = unsigned(STUDY.replace(FIRST_ROW, "{id: P02}"))
    with pytest.raises(FilingRefused, match="does not continue that of 100 revision P01"):
        released.add(pdf, unsigned=True)
    assert released.add(pdf, unsigned=True, supersede=True)[0].superseded_by is None


@pytest.mark.parametrize(
    ("dated", "undated", "current"), [("P01", "P02", "P02"), ("P02", "P01", "P02"), ("P03", "C01", "C01")]
)
def test_an_undated_revision_that_is_already_filed_takes_its_place_by_its_code(archive, dated, undated, current):
    put(archive, "D", dated, date=date(2026, 11, 3))
    put(archive, "D", undated)
    assert archive.find("D").revision == current


def test_a_job_number_finds_or_suggests_its_documents(archive):
    put(archive, "26050-CAL-001", project="26050", title="Block A")
    assert archive.document_for("26050") == "26050-CAL-001"
    put(archive, "W-2", project="26050", title="Block B")
    assert "Name one: W-2 (Block B) and 26050-CAL-001 (Block A)" in command(archive, "extract", "26050").stderr
    assert "Did you mean 26050-CAL-001 (Block A)?" in command(archive, "extract", "26050-CAL").stderr


def test_the_first_releases_archive_can_be_searched_where_it_cannot_be_written(released):
    before = snapshot(released.store.folder)
    with mock.patch.object(os, "access", return_value=False):
        assert released.find("100").title == "Promenade Tower"
    assert snapshot(released.store.folder) == before


def test_upgrading_the_index_does_not_hide_a_lost_filing(released):
    shutil.rmtree(released.store.appendices / "000001_100_P01")
    released.search(Query())
    assert {each.kind for each in audit(released).problems} == {"missing"}


def test_an_index_on_a_unc_path_opens(tmp_path):
    """Here, as on Windows, SQLite takes a path that starts with two slashes, and refuses a URI that names a host."""
    folder = tmp_path / "wind #1 100%"
    folder.mkdir()
    unc = PureWindowsPath(f"/{folder}/index.sqlite")
    assert unc.drive.startswith("\\\\")
    with closing(sqlite3.connect(sqlite_uri(unc), uri=True)) as connection:
        connection.execute("CREATE TABLE t (a)")
    assert (folder / "index.sqlite").exists()
    assert sqlite_uri(PureWindowsPath(r"C:\Wind loads\index.sqlite")) == "file:///C:/Wind%20loads/index.sqlite"
