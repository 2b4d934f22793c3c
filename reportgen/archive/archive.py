"""Filing, finding and fetching appendices."""

import re
import sqlite3
from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.archive.errors import ArchiveError, FilingRefused
from reportgen.archive.index import Query
from reportgen.archive.record import FILE_NAME, RECORD, Filing, Particulars, Record, digest, in_order_of_issue, key
from reportgen.archive.store import LITTER, Store

if TYPE_CHECKING:
    from reportgen.signoff.signatures.trust import Trust


class Archive:
    """Holds nothing open between calls, so threads and processes may share one folder."""

    def __init__(self, folder: Path) -> None:
        self.store = Store(Path(folder))

    @property
    def exists(self) -> bool:
        return self.store.exists

    def create(self) -> None:
        """Make an empty archive, unless there is one."""
        with self.store.writing(create=True):
            pass

    def add(
        self,
        pdf: bytes,
        trust: "Trust | None" = None,
        *,
        companions: Mapping[str, bytes] | None = None,
        unsigned: bool = False,
    ) -> tuple[Filing, bool]:
        """File an appendix that verifies, and say whether it was new. `trust` defaults to the last filing's."""
        from reportgen.archive.admission import admit

        now = datetime.now(UTC).replace(microsecond=0)
        companions = companions or {}
        # What is already filed was verified then, and its certificates may have expired since.
        if filed := self.holding(pdf):
            return _same_as(filed, pdf, companions), False
        trusted = trust.as_pem() if trust else self._last_trust()
        particulars = admit(pdf, trusted, now, unsigned=unsigned)
        return self.file(particulars, pdf, companions, trusted if particulars.signed else None, now)

    def file(
        self, particulars: Particulars, pdf: bytes, companions: Mapping[str, bytes], trust: bytes | None, now: datetime
    ) -> tuple[Filing, bool]:
        """The storing half of `add`. It verifies nothing."""
        name = f"{particulars.stem}.pdf"
        _check_names(list(companions), name)
        files = {name: pdf, **companions}
        with self.store.writing(create=True) as index:
            if filed := _revision(index.revisions_of(particulars.document), particulars.revision):
                return _same_as(filed, pdf, companions), False
            last, previous = index.last()
            record = Record(
                **dict(particulars),
                number=last + 1,
                previous=previous,
                filed_at=now,
                trust=digest(trust) if trust else None,
                pdf=name,
                files={each: digest(content) for each, content in files.items()},
            )
            self.store.file(index, record, files, trust)
        return self.find(record.document, record.revision), True

    def search(self, query: Query) -> list[Filing]:
        with self.store.reading() as index:
            return index.search(query)

    def revisions_of(self, document: str) -> list[Filing]:
        """Every filed revision, in order of issue."""
        with self.store.reading() as index:
            return in_order_of_issue(index.revisions_of(document))

    def history(self, document: str) -> list[Filing]:
        """As `revisions_of`, for a document that should be there."""
        if filings := self.revisions_of(document):
            return filings
        raise ArchiveError(f"No document {document} is filed. `reportgen archive list` shows what is.")

    def find(self, document: str, revision: str | None = None) -> Filing:
        """The current revision, unless another is named."""
        filings = self.history(document)
        if revision is None:
            return filings[-1]
        if found := _revision(filings, revision):
            return found
        raise ArchiveError(f"{document} has no revision {revision}, only {', '.join(f.revision for f in filings)}.")

    def read(self, filing: Record, name: str | None = None) -> bytes:
        """The PDF, or the companion called `name`, if it is still as it was filed."""
        name = name or filing.pdf
        if name not in filing.files:
            raise ArchiveError(f"{filing.label} has no file called {name}.")
        return _unaltered(self.store.appendices / filing.folder / name, filing.files[name])

    def study_files(self, filing: Record) -> dict[str, bytes]:
        """The study as it was typed, as `study.yaml`, and the files that it names, under the names that it uses."""
        from reportgen.embedded.pdf import read_record
        from reportgen.embedded.record import STUDY

        record = read_record(self.read(filing))
        return {**record.files, STUDY: record.attachments[STUDY]}

    def trust_at(self, filing: Record) -> bytes | None:
        """The certificates that were trusted when it was filed, as PEM."""
        return _unaltered(self.store.trust_file(filing.trust), filing.trust) if filing.trust else None

    def reindex(self) -> int:
        """Make the index again from the files, and return the number of filings."""
        with self.store.held_still():
            try:
                with self.store.index_as_found() as index:
                    known = index.stored_records()
            except sqlite3.Error:
                known = {}
            records = self.store.records()
            if lost := [str(number) for number, stored in known.items() if records.get(number) != stored]:
                raise ArchiveError(
                    f"The index and the files disagree about filing {', '.join(lost[:10])}, and a new index would hide "
                    "that. Run `reportgen archive audit`. If it is the index that is wrong, delete index.sqlite."
                )
            return self.store.rebuild_index()

    def holding(self, pdf: bytes) -> Filing | None:
        if not self.exists:
            return None
        with self.store.reading() as index:
            filing = index.with_pdf(digest(pdf))
        if filing:
            self.read(filing)  # never answer "already filed" for a file that has since been lost
        return filing

    def _last_trust(self) -> bytes | None:
        if not self.exists:
            return None
        with self.store.reading() as index:
            last = next((record for record in index.newest_first() if record.trust), None)
        return self.trust_at(last) if last else None


def _unaltered(path: Path, expected: str) -> bytes:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise ArchiveError(f"{path}: {error.strerror}. Restore it from a backup.") from error
    if digest(content) != expected:
        raise ArchiveError(f"{path} has been altered since it was filed. Restore it from a backup.")
    return content


def _revision(filings: list[Filing], revision: str) -> Filing | None:
    return next((filing for filing in filings if key(filing.revision) == key(revision)), None)


def _same_as(filed: Filing, pdf: bytes, companions: Mapping[str, bytes]) -> Filing:
    if filed.sha256 != digest(pdf):
        raise FilingRefused(
            f"A different file is already filed as {filed.label}, and nothing is overwritten. Issue a new revision."
        )
    if others := [name for name, content in companions.items() if filed.files.get(name) != digest(content)]:
        raise FilingRefused(f"{filed.label} is already filed without this {', '.join(others)}, and cannot be added to.")
    return filed


def _check_names(companions: list[str], pdf: str) -> None:
    taken = {name.lower() for name in (RECORD, pdf, *LITTER)}
    for name in companions:
        if not re.fullmatch(FILE_NAME, name) or name[-1] in ". " or name.lower() in taken:
            raise ArchiveError(
                f"{name!r} cannot be the name of a companion file. Use a name of its own, "
                "of letters, digits, spaces, full stops, hyphens and underscores."
            )
        taken.add(name.lower())
