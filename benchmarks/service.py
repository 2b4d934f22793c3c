import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import COASTAL, Row, costs_of, reportgen
from tests.service.running import Service, Visitor, add_accounts

_CASES = (
    ("The service's reply to a keystroke", COASTAL),
    ("The same, with loads and their drawing", COASTAL.with_name("warehouse.yaml")),
)


def rows(folder: Path) -> Iterator[Row]:
    add_accounts(folder / "data")
    with Service(folder / "data") as service:
        person = service.person("originator")
        replies = [_reply_time(person, path) for _, path in _CASES]
    for (name, path), seconds in zip(_CASES, replies, strict=True):
        (build,) = costs_of(reportgen("build", path, "-o", folder), runs=3)
        yield Row(name, "`build`", seconds, build.seconds, 0.05)


def _reply_time(person: Visitor, path: Path) -> float:
    """The median, in s."""
    text, seconds = path.read_text("utf-8"), []
    study = person.start(text)
    for keystroke in range(50):
        edit = {"do": "set", "path": ["site", "altitude"], "value": str(keystroke)}
        start = time.perf_counter()
        assert "results" in person.send_json(f"{study}/preview", text=text, edits=[edit]).json()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)
