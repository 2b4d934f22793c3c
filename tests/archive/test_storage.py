import shutil
import sqlite3
from contextlib import closing
from datetime import date

import pytest

from reportgen.archive.archive import Archive
from reportgen.archive.errors import ArchiveError, FilingRefused
from reportgen.archive.index import Query
from reportgen.archive.inventory import take_inventory
from tests.archive.filings import content, put, snapshot


@pytest.fixture
def archive(tmp_path):
    archive = Archive(tmp_path / "an archive #1?")
    for document in "ABC":
        put(archive, document, companions={"review.json": b"{}"})
    return archive


def problems(archive):
    return sorted((problem.kind, problem.path) for problem in take_inventory(archive.store).problems)


def test_filing_again_changes_nothing(archive):
    before = snapshot(archive.store.folder)
    filing, new = put(archive, "A")
    assert (filing.number, new) == (1, False)
    assert snapshot(archive.store.folder) == before


@pytest.mark.parametrize(
    ("document", "revision", "others"),
    [("A", "P01", {"pdf": b"other"}), (" a", "p01", {}), ("A", "P01", {"companions": {"review.json": b"[]"}})],
)
def test_a_different_file_under_a_filed_revision_is_refused(archive, document, revision, others):
    before = snapshot(archive.store.folder)
    with pytest.raises(FilingRefused, match="already filed"):
        put(archive, document, revision, **others)
    assert snapshot(archive.store.folder) == before


def test_revisions_supersede_in_order_of_issue_and_all_are_kept(archive):
    put(archive, "D", "C01", date=date(2026, 5, 1), earlier_revisions=("P01", "P02"))
    put(archive, "D", "P02", date=date(2026, 5, 1), earlier_revisions=("P01",))
    put(archive, "D", "P01", date=date(2026, 1, 1))
    put(archive, "D", "C02", date=date(2026, 7, 1))
    successors = {revision: archive.find("d", revision).superseded_by for revision in ("P01", "P02", "C01", "C02")}
    assert successors == {"P01": "P02", "P02": "C01", "C01": "C02", "C02": None}
    assert archive.find("D").revision == "C02"
    assert archive.read(archive.find("D", "P01")) == content("D", "P01")


@pytest.mark.parametrize("document", ["../../up", "C:\\x/y", "风", "x" * 500])
def test_any_document_number_stays_inside_the_archive(archive, document):
    filing, _ = put(archive, document)
    assert (archive.store.appendices / filing.folder).resolve().parent == archive.store.appendices.resolve()
    assert archive.read(archive.find(document)) == content(document)


@pytest.mark.parametrize("name", ["../x", "RECORD.JSON", "D_P01.pdf", "", ".hidden", "a\n", "x."])
def test_a_companion_needs_a_plain_name_of_its_own(archive, name):
    with pytest.raises(ArchiveError, match="companion"):
        put(archive, "D", companions={name: b""})


@pytest.mark.parametrize("name", ["letter.doc", "README.txt"])
def test_a_folder_that_is_in_use_is_left_alone(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(ArchiveError, match="holds other files"):
        put(Archive(tmp_path), "A")
    assert snapshot(tmp_path) == {tmp_path / name: b"mine"}


def test_a_later_format_is_refused(archive):
    (archive.store.folder / "archive.json").write_text('{"format": 2}')
    with pytest.raises(ArchiveError, match="Upgrade"):
        put(archive, "D")


@pytest.mark.parametrize("remains", [None, b"", b"not a database" * 100])
def test_a_lost_index_is_rebuilt_from_the_files(archive, remains):
    before, index = archive.search(Query("tower")), archive.store.folder / "index.sqlite"
    index.unlink() if remains is None else index.write_bytes(remains)
    assert archive.search(Query("tower")) == before
    assert problems(archive) == []


def test_an_old_copy_of_the_index_is_noticed(archive):
    index = archive.store.folder / "index.sqlite"
    old = index.read_bytes()
    put(archive, "D")
    index.write_bytes(old)
    assert problems(archive) == [("added", "appendices/000004_D_P01/record.json")]
    with pytest.raises(ArchiveError, match="behind"):
        put(archive, "E")
    assert archive.reindex() == 4
    assert problems(archive) == []


def test_an_edited_index_is_noticed(archive):
    with closing(sqlite3.connect(archive.store.folder / "index.sqlite")) as connection, connection:
        connection.execute("UPDATE filings SET superseded_by = 'P09' WHERE number = 2")
    assert problems(archive) == [("index", "index.sqlite")]
    archive.reindex()
    assert problems(archive) == []


def test_missing_and_added_files_are_found(archive):
    (archive.store.appendices / "000001_A_P01/review.json").unlink()
    for name in ("appendices/000002_B_P01/extra.pdf", "trust/stranger.pem", "note.txt", ".DS_Store"):
        (archive.store.folder / name).write_text("x")
    assert problems(archive) == [
        ("added", "appendices/000002_B_P01/extra.pdf"),
        ("added", "note.txt"),
        ("added", "trust/stranger.pem"),
        ("missing", "appendices/000001_A_P01/review.json"),
    ]


def test_reindexing_cannot_hide_a_lost_filing(archive):
    shutil.rmtree(archive.store.appendices / "000002_B_P01")
    with pytest.raises(ArchiveError, match="disagree about filing 2"):
        archive.reindex()
    (archive.store.folder / "index.sqlite").unlink()
    assert problems(archive) == [("missing", "appendices/000002_*")]


@pytest.mark.parametrize("keep_index", [True, False])
def test_an_edited_record_is_found(archive, keep_index):
    record = archive.store.appendices / "000002_B_P01/record.json"
    record.write_text(record.read_text().replace('"filed_at": "2026', '"filed_at": "2020'))
    if not keep_index:
        (archive.store.folder / "index.sqlite").unlink()
    assert problems(archive) == [("altered", "appendices/000002_B_P01/record.json")]


def test_edited_trust_is_found(archive):
    (trust,) = (archive.store.folder / "trust").iterdir()
    trust.write_text("someone else")
    assert problems(archive) == [("altered", f"trust/{trust.name}")]


def test_an_altered_file_is_never_handed_out(archive):
    (archive.store.appendices / "000001_A_P01/A_P01.pdf").write_text("other")
    with pytest.raises(ArchiveError, match="altered since it was filed"):
        archive.read(archive.find("A"))
