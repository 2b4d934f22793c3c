"""Writing a file so that a failure or a kill never leaves part of one."""

import errno
import os
import secrets
import stat
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
NO_SPACE_REMEDY = "The disk is full, or a quota or a limit on size is reached. Make room, and try again"
_IN_USE_REMEDY = (
    "It may be open in a PDF viewer, Excel or Explorer's preview pane, or be read-only. "
    "Close it, and try again. It has not been changed"
)
_NO_SPACE_SIGNS = ("IO_ENOSPC", "IO_EFBIG", "IO_EDQUOT", "No usable temporary directory")  # from lxml and tempfile
_RETRY_DELAYS = (0.05, 0.15, 0.4)  # s. A virus scanner on Windows holds a new file for a moment
_MAX_PARTIAL_AGE = 3600  # s


def write_whole(path: Path, content: bytes, *, overwrite: bool = True, mode: int = 0o666) -> None:
    """Write beside `path`, flush to the disk, then move into place. Raises FileExistsError if not to `overwrite`."""
    path = path.resolve() if overwrite else path
    if overwrite and path.exists() and not path.is_file():
        raise FileExistsError(17, "It exists and is not an ordinary file", str(path))
    temporary = path.with_name(f".{secrets.token_hex(8)}.partial")
    try:
        with os.fdopen(os.open(temporary, _NEW_FILE, mode), "wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if overwrite:
            _replace(temporary, path)
        else:
            _move_unless_taken(temporary, path)
    except OSError as error:
        cause = f"{error.strerror}. {NO_SPACE_REMEDY}" if error.errno in NO_SPACE else error.strerror
        raise type(error)(error.errno, cause, str(path)) from error
    finally:
        _remove(temporary)
    _remove_stale_partials(path.parent)
    flush_folder(path.parent)


def _replace(temporary: Path, path: Path) -> None:
    if path.exists():
        temporary.chmod(path.stat().st_mode)
    try:
        _retry(lambda: temporary.replace(path))
    except PermissionError as error:
        raise PermissionError(error.errno, f"The file cannot be replaced. {_IN_USE_REMEDY}") from error


def _remove(temporary: Path) -> None:
    with suppress(OSError):
        try:
            temporary.unlink(missing_ok=True)
        except PermissionError:
            temporary.chmod(stat.S_IREAD | stat.S_IWRITE)  # Windows will not remove a read-only file
            _retry(temporary.unlink)


def _remove_stale_partials(folder: Path) -> None:
    """Those that an earlier run left when it was killed."""
    with suppress(OSError):
        for each in folder.glob(f".{'[0-9a-f]' * 16}.partial"):
            if time.time() - each.stat().st_mtime > _MAX_PARTIAL_AGE:
                _remove(each)


def _retry(action: Callable[[], object]) -> None:
    for delay in _RETRY_DELAYS:
        try:
            action()
        except PermissionError:
            time.sleep(delay)
        else:
            return
    action()


_NEW_FILE = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)


def _move_unless_taken(temporary: Path, path: Path) -> None:
    try:
        os.link(temporary, path)
    except FileExistsError:
        raise
    except OSError:
        # Network shares and memory sticks may have no hard links: claim the name first instead.
        os.close(os.open(path, _NEW_FILE))
        temporary.replace(path)


def flush_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def naming_full_disk(path: Path) -> Iterator[None]:
    """While `path` is made, libraries write temporary files, and each reports a full disk in its own way."""
    try:
        yield
    except Exception as error:
        no_space = getattr(error, "errno", None) in NO_SPACE or any(sign in str(error) for sign in _NO_SPACE_SIGNS)
        if not no_space or NO_SPACE_REMEDY in str(error):
            raise
        folder = tempfile.tempdir or "for temporary files"
        cause = f"It was not written, for lack of room in the folder {folder}. {NO_SPACE_REMEDY}"
        raise OSError(errno.ENOSPC, cause, str(path)) from error
