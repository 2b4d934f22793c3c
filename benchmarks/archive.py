"""Times searches among 1,000 and 10,000 filings.

Both archives hold the same twenty filings that the searches are looking for, scattered among made-up others, so each
search returns as much from one as from the other. The times include opening the archive.
"""

import random
import statistics
import time
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

from benchmarks.measure import Row, costs_of, reportgen
from reportgen.archive.archive import Archive
from reportgen.archive.index import Query
from reportgen.archive.record import Particulars, Signer

NOW = datetime(2026, 1, 1, tzinfo=UTC)
SEARCHES = {
    "a rare word": Query(words="promenade"),
    "a rare word and a common one": Query(words="tower promenade"),
    "a common word, first 20": Query(words="tower", limit=20),
    "client": Query(client="example estates"),
    "signer": Query(signer="XY"),
    "method": Query(method="froya"),
    "dates": Query(since=date(2026, 1, 1), until=date(2026, 12, 31)),
    "within 5 km": Query(near=(53.816, -3.055), within=5000),
    "within 5 km, and a common word": Query(words="tower", near=(53.816, -3.055), within=5000),
}
SOUGHT = {
    "title": "Promenade Tower",
    "client": "Example Estates",
    "method": "froya",
    "date": date(2026, 6, 1),
    "latitude": 53.816,
    "longitude": -3.055,
    "signers": [Signer(role="originator", name="XY", fingerprint="", signed_at=NOW)],
}


def another(rng: random.Random) -> dict[str, object]:
    return {
        "title": f"Plot {rng.randrange(5000)} {rng.choice(['Tower', 'School', 'Warehouse'])}",
        "client": f"Client{rng.randrange(500)} Estates",
        "method": rng.choice(["allsop", "uk-na"]),
        "date": date(2000, 1, 1) + timedelta(days=rng.randrange(9000)),
        "latitude": rng.uniform(50, 58),
        "longitude": rng.uniform(-2.9, 1.5),
        "signers": [Signer(role="originator", name=rng.choice(["AB", "CD", "EF"]), fingerprint="", signed_at=NOW)],
    }


def filled(folder: Path, size: int) -> Archive:
    """Only the first filing has files: a search reads nothing but the index."""
    archive, rng = Archive(folder), random.Random(1)
    first, _ = archive.file(Particulars(document="0", revision="P01", q_p=1e3, **another(rng)), b"", {}, None, NOW)
    with archive.store.writing() as index, index.connection:
        for number in range(2, size + 1):
            fields = SOUGHT if number % (size // 20) == 0 else another(rng)
            record = first.model_copy(update={**fields, "number": number, "document": f"{number}-CAL-001"})
            index.insert(record.model_dump_json(warnings=False).encode())
    return archive


def milliseconds(archive: Archive, query: Query) -> float:
    start = time.perf_counter()
    assert len(archive.search(query)) == 20
    return (time.perf_counter() - start) * 1000


def rows(folder: Path) -> Iterator[Row]:
    archives = [filled(folder / str(size), size) for size in (10_000, 1000)]
    timed = []
    for name, query in SEARCHES.items():
        runs = [[milliseconds(archive, query) for archive in archives] for _ in range(50)]
        large, small = map(statistics.median, zip(*runs, strict=True))
        timed.append(Row(f"Worst of {len(SEARCHES)} searches among 10,000 ({name})", "1,000", large, small, 2, "ms"))
    yield max(timed, key=lambda row: row.ours / row.theirs)
    large, small = costs_of(
        *(reportgen("archive", "list", "--csv", "--archive", folder / size) for size in ("10000", "1000")), runs=3
    )
    yield Row("The whole register of 10,000", "1,000", large.seconds, small.seconds, 11)
    yield Row("The same, memory", "1,000", large.megabytes, small.megabytes, 11, "MB")
