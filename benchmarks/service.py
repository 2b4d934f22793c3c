import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import COASTAL, Row, costs_of, reportgen
from tests.service.running import Service, add_accounts


def rows(folder: Path) -> Iterator[Row]:
    add_accounts(folder / "data")
    text, seconds = COASTAL.read_text("utf-8"), []
    with Service(folder / "data") as service:
        person = service.person("originator")
        study = person.start(text)
        for keystroke in range(50):
            edit = {"do": "set", "path": ["site", "altitude"], "value": str(keystroke)}
            start = time.perf_counter()
            assert "results" in person.send_json(f"{study}/preview", text=text, edits=[edit]).json()
            seconds.append(time.perf_counter() - start)
    (build,) = costs_of(reportgen("build", COASTAL, "-o", folder), runs=3)
    yield Row("The service's reply to a keystroke", "`build`", statistics.median(seconds), build.seconds, 0.05)
