"""Copies a filed appendix and its study out of the archive."""

from pathlib import Path, PurePosixPath

from reportgen.archive.archive import Archive
from reportgen.archive.errors import ArchiveError
from reportgen.archive.record import Record
from reportgen.files import write_whole


def extract(archive: Archive, filing: Record, folder: Path) -> tuple[list[Path], list[str]]:
    """Returns the files now in `folder`, and any that the study names by a path outside it, which are not written."""
    contents = archive.study_files(filing) | {name: archive.read(filing, name) for name in filing.files}
    outside = [name for name in contents if not _stays_within(folder, name)]
    files = {folder / name.replace("\\", "/"): content for name, content in contents.items() if name not in outside}
    for path, content in files.items():
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            raise ArchiveError(f"{path} exists and is different, so nothing was extracted. Name another folder.")
    for path, content in files.items():
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(path, content, overwrite=False)
    return list(files), outside


def _stays_within(folder: Path, name: str) -> bool:
    path = PurePosixPath(name.replace("\\", "/"))
    plain = name.isprintable() and ":" not in name and ".." not in path.parts
    return plain and folder.resolve() in (folder / path).resolve().parents
