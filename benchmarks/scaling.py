from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Row, costs_of, reportgen


def study(folder: Path, directions: int, heights: int) -> Path:
    width, path = 360 / directions, folder / f"{directions}x{heights}.yaml"
    rows = (
        f"  - {{from: {width * each:g}, width: {width:g}, to_sea: {5 + each / 10} km, to_country: 2 km}}\n"
        for each in range(directions)
    )
    path.write_text(
        "project: {title: Benchmark}\nsite: {altitude: 20 m}\nwind: {vb_map: 23 m/s}\n"
        f"heights: {{from: {100 / heights:g}, to: 100, step: {100 / heights:g}}}\ndirections:\n{''.join(rows)}"
    )
    return path


def rows(folder: Path) -> Iterator[Row]:
    studies = [study(folder, *size) for size in ((12, 10), (120, 10), (12, 100))]
    for command, runs in (("check", 5), ("build", 1)):
        usual, *larger = costs_of(*(reportgen(command, each) for each in studies), runs=runs)
        for work, against, cost in zip(("120 directions", "100 heights"), ("12", "10"), larger, strict=True):
            yield Row(f"`{command}`, {work}", against, cost.seconds, usual.seconds, 11)
            yield Row("The same, memory", against, cost.megabytes, usual.megabytes, 11, "MB")
