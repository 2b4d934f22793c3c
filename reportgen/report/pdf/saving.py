"""Writes a PDF to the disk, keeping a copy of any signed file that it replaces."""

import hashlib
import warnings
from pathlib import Path

from reportgen.files import write_whole


def write_pdf(content: bytes, path: Path, *, check: bool = False) -> None:
    """A build can be repeated and a signature cannot, so a signed file at `path` is first copied to another name.

    `check` warns if it could not be signed, which only a practice's own templates can cause.
    """
    if path.is_file() and b"/ByteRange" in (old := path.read_bytes()):
        kept = path.with_name(f"{path.stem}.signed-{hashlib.sha256(old).hexdigest()[:8]}.pdf")
        write_whole(kept, old)
        warnings.warn(f"{path.name} was signed, so it is kept as {kept.name}. The new one is unsigned.", stacklevel=2)
    write_whole(path, content)
    if check:
        from reportgen.embedded.signability import warn_if_unsignable  # loads pypdf

        warn_if_unsignable(content)
