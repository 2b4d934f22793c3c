"""Reading zip archives within limits. A member's own name is never used as a path."""

import lzma
import os
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from reportgen.errors import BadValue
from reportgen.site.data.store import size_text
from reportgen.text import quoted

MAX_ARCHIVE_BYTES = 1_000_000_000
MAX_UNPACKED_BYTES = 1_500_000_000
MAX_MEMBERS = 20_000
_SPARE_BYTES = 20_000_000
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError, UnicodeError)


class BadArchive(BadValue):
    """A zip that is damaged, too large, or not the one expected."""


def is_zip(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return stream.read(4) == b"PK\3\4"
    except OSError as error:
        raise BadValue(f"{path} cannot be read: {error.strerror}.") from None


@contextmanager
def opened(source: Path | IO[bytes], name: str) -> Iterator[zipfile.ZipFile]:
    """Damage met while the archive is open is a BadArchive that names it."""
    try:
        with zipfile.ZipFile(source) as archive:
            members = archive.infolist()
            if len(members) > MAX_MEMBERS:
                raise BadArchive(f"{name} holds {len(members):,} files, and the limit is {MAX_MEMBERS:,}.")
            # Only deflate can be read a bounded piece at a time.
            if any(each.flag_bits & 1 or each.compress_type not in (0, zipfile.ZIP_DEFLATED) for each in members):
                raise BadArchive(f"{name} is encrypted, or is not compressed as Ordnance Survey's files are.")
            yield archive
    except _ZIP_ERRORS as error:
        raise BadArchive(f"{name} is damaged, or is not a zip archive ({error}).", "Download it again.") from None


def members(archive: zipfile.ZipFile, pattern: str) -> list[tuple[re.Match[str], zipfile.ZipInfo]]:
    """Those whose path ends with `pattern`, from the start of a folder's or a file's name, in any letter case."""
    wanted = re.compile(rf"(?:^|[/\\])(?!\._){pattern}$", re.IGNORECASE)
    return [(match, each) for each in archive.infolist() if (match := wanted.search(each.filename))]


def read(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int) -> bytes:
    _check_size(member, limit)
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo, path: Path) -> None:
    _check_size(member, MAX_UNPACKED_BYTES)
    require_space(path.parent, member.file_size)
    with archive.open(member) as source:
        copy(source, path)


def copy(source: IO[bytes], path: Path) -> None:
    with path.open("xb") as target:
        shutil.copyfileobj(source, target)
        target.flush()
        os.fsync(target.fileno())


def require_space(folder: Path, size: int) -> None:
    free = shutil.disk_usage(folder).free
    if free < size + _SPARE_BYTES:
        raise BadValue(
            f"There is not enough space in {folder}: {size_text(size + _SPARE_BYTES)} is needed, and "
            f"{size_text(free)} is free.",
            "Free some and run the command again, or name another folder with REPORTGEN_CACHE.",
        )


def date_of(member: zipfile.ZipInfo) -> str:
    return "{}-{:02}".format(*member.date_time[:2])


def _check_size(member: zipfile.ZipInfo, limit: int) -> None:
    if member.file_size > limit:
        raise BadArchive(
            f"{quoted(member.filename)} unpacks to {size_text(member.file_size)}, and the limit is {size_text(limit)}."
        )
