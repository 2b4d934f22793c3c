"""Bytes kept in the user's cache folder. A damaged, missing or read-only cache costs time and nothing else."""

import hashlib
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from reportgen.files import write_whole

_DIGEST_SIZE = hashlib.sha256().digest_size


def cached(name: str, make: Callable[[], bytes]) -> bytes:
    try:
        path = cache_folder() / name
    except RuntimeError:  # an account with no home folder
        return make()
    with suppress(OSError):
        stored = path.read_bytes()
        if _digest(name, stored[_DIGEST_SIZE:]) == stored[:_DIGEST_SIZE]:
            return stored[_DIGEST_SIZE:]
    content = make()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, _digest(name, content) + content)
    return content


def _digest(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + content).digest()


def cache_folder() -> Path:
    """Raises RuntimeError for an account with no home folder."""
    if chosen := os.environ.get("REPORTGEN_CACHE"):
        return Path(chosen)
    if chosen := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        return Path(chosen) / "reportgen"
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "reportgen"
