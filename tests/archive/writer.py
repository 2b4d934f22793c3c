"""A process that files into an archive, and may be killed or run out of room. Run by test_survival.py."""

import os
import resource
import shutil
import signal
import sqlite3
import sys
from itertools import count
from pathlib import Path

from reportgen.archive.archive import Archive
from reportgen.archive.errors import ArchiveError, FilingRefused
from tests.archive.filings import content, put

WRITES = {"open", "mkdir", "write", "fsync", "rename", "replace", "unlink", "rmdir"}


def file_second(folder):
    put(Archive(folder), "B", pdf=content("B", size=3000), companions={"review.json": b"{}"}, trust=b"other")


def die_before_step(step):
    steps = count()

    def watch(_frame, event, function):
        database = isinstance(getattr(function, "__self__", None), sqlite3.Connection)
        if event == "c_call" and (database or function.__name__ in WRITES) and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.setprofile(watch)


def in_child(start, folder, prepare):
    """File into a copy of `start`, in a process of its own. Returns its exit code: 2 if it was refused cleanly."""
    if start.exists():
        shutil.copytree(start, folder)
    if (child := os.fork()) == 0:
        code = 70
        try:
            prepare()
            file_second(folder)
            code = 0
        except ArchiveError:
            code = 2
        finally:
            os._exit(code)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def kills(start, outputs):
    """Kill one writer before each call that it makes on a file or the database, until one gets to the end."""
    for step in count():
        code = in_child(Path(start), Path(outputs, str(step)), lambda step=step: die_before_step(step))
        print(step, code)
        if code != -signal.SIGKILL:
            return


def limits(start, outputs):
    """Let each writer's files grow a little larger than the last one's, until one has room."""
    for size in count(0, 2048):
        limit = (resource.RLIMIT_FSIZE, (size, size))
        code = in_child(Path(start), Path(outputs, str(size)), lambda limit=limit: resource.setrlimit(*limit))
        print(size, code)
        if code != 2:
            return


def full_disk(start, outputs, disk):
    """Leave each writer one more free block on a small `disk`, until one has room."""
    folder, ballast = Path(disk, "archive"), Path(disk, "ballast")
    for free in count(0, 4096):

        def fill_up(free=free):
            ballast.write_bytes(bytes(shutil.disk_usage(disk).free - free))

        code = in_child(Path(start), folder, fill_up)
        shutil.move(folder, Path(outputs, str(free)))
        ballast.unlink()
        print(free, code)
        if code != 2:
            return


def race(folder, name):
    """File documents of its own, and fight the other writers for some that they all want."""
    print("ready", flush=True)
    sys.stdin.readline()
    archive = Archive(Path(folder))
    for number in range(10):
        put(archive, f"{name}-{number}")
        try:
            put(archive, f"contested-{number}", pdf=name.encode())
            print(f"contested-{number}")
        except FilingRefused:
            pass


if __name__ == "__main__":
    {"kills": kills, "limits": limits, "full_disk": full_disk, "race": race}[sys.argv[1]](*sys.argv[2:])
