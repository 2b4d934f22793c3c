"""Timing whole processes, on Linux or macOS."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COASTAL = ROOT / "projects" / "coastal-town.yaml"
Command = Sequence[str | Path]


@dataclass(frozen=True)
class Row:
    work: str
    against: str
    ours: float
    theirs: float
    most: float
    unit: str = "s"

    @property
    def met(self) -> bool:
        return self.ours / self.theirs <= self.most

    def __str__(self) -> str:
        measured = f"{self.ours:.3g} / {self.theirs:.3g} {self.unit}"
        ratios = f"{self.ours / self.theirs:.3g} | {self.most:g}"
        return f"| {self.work} | {self.against} | {measured} | {ratios} | {'met' if self.met else '**missed**'} |"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def reportgen(*arguments: str | Path) -> Command:
    return [Path(sys.executable).with_name("reportgen"), *arguments]


def cost_of(command: Command) -> Cost:
    """Wall time, and the peak resident memory of the largest process."""
    with tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=messages)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if process.returncode:
            messages.seek(0)
            sys.exit(f"{command[:3]} failed:\n{messages.read().decode()}")
    return Cost(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def costs_of(*commands: Command, runs: int) -> list[Cost]:
    """Medians. The commands take turns, so that a busy spell on the machine slows them alike."""
    rounds = [[cost_of(command) for command in commands] for _ in range(runs)]
    return [
        Cost(statistics.median(each.seconds for each in costs), max(each.megabytes for each in costs))
        for costs in zip(*rounds, strict=True)
    ]


def copies(folder: Path, count: int) -> list[Path]:
    """The coastal example at different altitudes, so that no result can be reused."""
    text, paths = COASTAL.read_text("utf-8"), [folder / f"{number}.yaml" for number in range(count)]
    head, _, tail = text.partition("altitude: ")
    for number, path in enumerate(paths):
        path.write_text(f"{head}altitude: {number / 10} m{tail.partition(' m')[2]}", "utf-8")
    return paths
