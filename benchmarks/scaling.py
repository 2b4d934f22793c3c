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


def patchy_study(folder: Path, patches: int) -> Path:
    """Every patch trips both of ESDU 83045's notes on simplifying a fetch."""
    fetch = "".join(f"{{z0: {(0.03, 0.08)[each % 2]}, length: 200 m}}, " for each in range(patches - 1))
    rows = "".join(f"  - {{from: {bearing}, fetch: [{fetch}{{z0: 0.03}}]}}\n" for bearing in range(0, 360, 30))
    path = folder / f"{patches}-patches.yaml"
    path.write_text(
        "project: {title: Benchmark}\nmethod: esdu-83045\nsite: {altitude: 20 m}\nwind: {vb_map: 23 m/s}\n"
        f"heights: [10, 20, 50]\ndirections:\n{rows}"
    )
    return path


def rows(folder: Path) -> Iterator[Row]:
    few, many = costs_of(*(reportgen("check", patchy_study(folder, patches)) for patches in (5, 50)), runs=5)
    yield Row("`check`, ESDU 83045 with 50 patches", "5 patches", many.seconds, few.seconds, 11)
    studies = [study(folder, *size) for size in ((12, 10), (120, 10), (12, 100))]
    for command, runs in (("check", 5), ("build", 1)):
        usual, *larger = costs_of(*(reportgen(command, each) for each in studies), runs=runs)
        for work, against, cost in zip(("120 directions", "100 heights"), ("12", "10"), larger, strict=True):
            yield Row(f"`{command}`, {work}", against, cost.seconds, usual.seconds, 11)
            yield Row("The same, memory", against, cost.megabytes, usual.megabytes, 11, "MB")
