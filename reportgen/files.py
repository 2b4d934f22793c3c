"""Writing a file so that a failure or a kill never leaves part of one."""

import os
import secrets
from pathlib import Path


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
        if not overwrite:
            _move_unless_taken(temporary, path)
        else:
            if path.exists():
                temporary.chmod(path.stat().st_mode)
            temporary.replace(path)
    except OSError as error:
        raise type(error)(error.errno, error.strerror, str(path)) from error
    finally:
        temporary.unlink(missing_ok=True)
    flush_folder(path.parent)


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
