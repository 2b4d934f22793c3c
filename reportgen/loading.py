"""Loads a study from a YAML file, an appendix, or uploaded bytes."""

import os
from pathlib import Path

from reportgen.analysis.reading import read_study
from reportgen.embedded.pdf import MAX_PDF_BYTES, is_pdf, read_record
from reportgen.errors import BadValue
from reportgen.study.faults import Fault, StudyError
from reportgen.study.origin import FileReader, files_beside, read_file
from reportgen.study.schema.model import Study


def load(path: str | os.PathLike[str], *, method: str | None = None) -> Study:
    """Read a study, or the study inside an appendix. `method` replaces the study's own. Raises StudyError."""
    try:
        content = read_file(Path(path), MAX_PDF_BYTES)
    except BadValue as bad:
        raise StudyError([Fault(str(path), None, "", bad.cause, bad.remedy)]) from None
    return load_bytes(content, str(path), files_beside(Path(path)), method=method)


def load_bytes(content: bytes, name: str, files: FileReader, *, method: str | None = None) -> Study:
    """As `load`. A YAML study gets the files that it names from `files`; an appendix carries its own."""
    if not is_pdf(content):
        return read_study(content, name, files, method=method)
    try:
        record = read_record(content)
    except BadValue as bad:
        raise StudyError([Fault(name, None, "", bad.cause, bad.remedy)]) from None
    return record.study(name, method=method)
