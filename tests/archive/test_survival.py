"""Kills, full disks and rival writers, each with real processes."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from reportgen.archive.archive import Archive
from reportgen.archive.index import Query
from reportgen.archive.inventory import take_inventory
from tests.archive.filings import content, put

pytestmark = [pytest.mark.slow, pytest.mark.skipif(os.name != "posix", reason="needs fork and SIGKILL")]

ROOT = Path(__file__).parents[2]
WRITER = [sys.executable, "-m", "tests.archive.writer"]


@pytest.fixture
def start(tmp_path):
    put(Archive(tmp_path / "start"), "A")
    return tmp_path / "start"


def outcomes(mode, start, *more, prefix=()):
    outputs = start.with_name("outputs")
    outputs.mkdir()
    command = [*prefix, *WRITER, mode, start, outputs, *more]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.splitlines()
    return [(Archive(outputs / name), int(code)) for name, code in map(str.split, lines)]


def documents(archive):
    """What is filed, having checked that every file is whole and that nothing else is there."""
    filings = archive.search(Query())
    assert take_inventory(archive.store).problems == []
    for filing in filings:
        assert archive.read(filing).startswith(content(filing.document))
        assert filing.document != "B" or archive.read(filing, "review.json") == b"{}"
    return "".join(sorted(filing.document for filing in filings))


def test_a_kill_before_any_step_leaves_the_filing_whole_or_absent(start):
    *killed, (finished, code) = outcomes("kills", start)
    assert (code, documents(finished)) == (0, "AB")
    assert {code for _, code in killed} == {-signal.SIGKILL}
    found = [documents(archive) for archive, _ in killed]
    assert found == sorted(found)
    assert set(found) == {"A", "AB"}
    for archive, _ in killed[::5]:
        put(archive, "C")
        assert documents(archive) in ("AC", "ABC")


def test_a_kill_while_the_archive_is_being_made_does_not_stop_the_next_writer(tmp_path):
    results = outcomes("kills", tmp_path / "none")
    for archive, _ in results:
        put(archive, "C")
    assert {documents(archive) for archive, _ in results} == {"C", "BC"}


def assert_refused_until_there_is_room(results):
    *refused, (finished, code) = results
    assert (code, documents(finished)) == (0, "AB")
    assert len(refused) > 8  # enough to pass the PDF's size and fail in the index
    for archive, _ in refused:
        assert [path.name for path in archive.store.appendices.iterdir()] == ["000001_A_P01"]
        assert documents(archive) == "A"


def test_a_write_that_is_cut_short_files_nothing(start):
    assert_refused_until_there_is_room(outcomes("limits", start))


def test_a_full_disk_files_nothing(start, tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    small_disk = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs -o size=1m none "$0" && exec "$@"', disk]
    if sys.platform != "linux" or subprocess.run([*small_disk, "true"], capture_output=True).returncode:
        pytest.skip("this system does not let a process mount a small disk of its own")
    assert_refused_until_there_is_room(outcomes("full_disk", start, disk, prefix=small_disk))


def test_rival_writers_lose_nothing_and_only_one_gets_each_revision(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "cwd": ROOT}
    writers = {name: subprocess.Popen([*WRITER, "race", tmp_path / "new", name], **pipes) for name in "XYZ"}
    for writer in writers.values():
        assert writer.stdout.readline() == "ready\n"
    for writer in writers.values():
        print(file=writer.stdin, flush=True)
    won = [(document, name) for name, writer in writers.items() for document in writer.communicate()[0].split()]
    assert [writer.returncode for writer in writers.values()] == [0, 0, 0]
    archive = Archive(tmp_path / "new")
    assert sorted(document for document, _ in won) == [f"contested-{number}" for number in range(10)]
    assert all(archive.read(archive.find(document)) == name.encode() for document, name in won)
    assert sorted(filing.number for filing in archive.search(Query())) == list(range(1, 41))
    assert take_inventory(archive.store).problems == []
