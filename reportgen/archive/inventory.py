"""Compares the archive's folder with its records and its index, without opening any PDF."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from reportgen.archive.index import VERSION, Index
from reportgen.archive.record import APPENDICES, RECORD, Record, digest
from reportgen.archive.store import INDEX, LITTER, LOCK, MARKER, README, Store, fill


@dataclass(frozen=True, order=True)
class Problem:
    path: str  # within the archive
    kind: str  # altered, missing, added, unverified or index
    message: str


@dataclass(frozen=True)
class Inventory:
    records: list[Record]
    last_record: str | None  # its digest, which depends on every filing before it
    indexed: bool
    problems: list[Problem]


def take_inventory(store: Store) -> Inventory:
    with store.held_still():
        on_disk = store.records()
        indexed, problems = _indexed(store)
        present = {_within(store, path) for path in store.folder.rglob("*") if path.is_symlink() or not path.is_dir()}
    # The index is a second witness to each record, so where the two differ its word is taken.
    stored = dict(sorted({**on_disk, **(indexed or {})}.items()))
    records = {number: Record.model_validate_json(content) for number, content in stored.items()}
    expected = {MARKER}
    for number, record in records.items():
        path = f"{APPENDICES}/{record.folder}/{RECORD}"
        expected |= {path, *(f"{APPENDICES}/{record.folder}/{name}" for name in record.files)}
        if record.trust:
            expected.add(_within(store, store.trust_file(record.trust)))
        if indexed is not None and number not in indexed:
            problems.append(Problem(path, "added", "The index does not know this filing, or is an older copy."))
        elif path in present and on_disk.get(number) != stored[number]:
            problems.append(Problem(path, "altered", "It is not the record that was made at filing."))
        elif number + 1 in records and records[number + 1].previous != digest(stored[number]):
            problems.append(Problem(path, "altered", "It is not the record that the next filing saw."))
    problems += _gaps(list(records))
    problems += [Problem(path, "missing", "It was filed, and is not there.") for path in expected - present]
    strangers = present - expected - {README, INDEX, f"{INDEX}-journal", LOCK}
    problems += [
        Problem(path, "added", "No filing accounts for it.") for path in strangers if Path(path).name not in LITTER
    ]
    for trust in {record.trust for record in records.values() if record.trust}:
        problems += alteration(store, store.trust_file(trust), trust)
    last = digest(stored[max(stored)]) if stored else None
    return Inventory(list(records.values()), last, indexed is not None, problems)


def alteration(store: Store, path: Path, expected: str) -> list[Problem]:
    """A file that is not there is the inventory's to report."""
    try:
        if not path.is_file() or digest(path.read_bytes()) == expected:
            return []
        message = "Its SHA-256 is not the one recorded at filing."
    except OSError as error:
        message = f"It cannot be read: {error.strerror}."
    return [Problem(_within(store, path), "altered", message)]


def _within(store: Store, path: Path) -> str:
    return path.relative_to(store.folder).as_posix()


def _gaps(numbers: list[int]) -> list[Problem]:
    return [
        Problem(f"{APPENDICES}/{before + 1:06d}_*", "missing", f"The filings skip from number {before} to {after}.")
        for before, after in zip([0, *numbers], numbers, strict=False)
        if after != before + 1
    ]


def _indexed(store: Store) -> tuple[dict[int, bytes] | None, list[Problem]]:
    """The records that the index holds, if there is one to use, and what is wrong with it."""
    if not (store.folder / INDEX).exists():
        return None, []
    wrong = [Problem(INDEX, "index", "It is damaged, or was edited. Run `reportgen archive reindex`.")]
    try:
        with store.index_as_found() as index, closing(sqlite3.connect(":memory:")) as memory:
            if index.version != VERSION:
                indexed = index.stored_records() if index.version == 1 else {}
                for each in indexed.values():
                    Record.model_validate_json(each)
                return indexed or None, []
            indexed, fresh = index.stored_records(), Index(memory)
            fill(fresh, indexed)
            return indexed, [] if index.contents() == fresh.contents() else wrong
    except (sqlite3.Error, ValidationError, KeyError):
        return None, wrong
