"""What real ground adds to twelve directions at ten heights, on a steep hill of 301 × 301 cells."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import Row, costs_of, reportgen
from reportgen.site.grid import Grid

STUDY = """\
project: {{title: Benchmark}}
site: {{altitude: 126 m, {terrain}}}
wind: {{vb_map: 24 m/s}}
heights: {{from: 5, to: 50, step: 5}}
directions:
""" + "".join(f"  - {{{{from: {bearing}, to_sea: 20 km}}}}\n" for bearing in range(0, 360, 30))


def steep_hill() -> bytes:
    """The flow separates in every direction, which is the slow case."""
    east, north = np.meshgrid(*2 * [np.arange(-3000.0, 3001, 20)])
    levels = 10 + 116 * 0.5 ** ((east / 200) ** 2 + (north / 300) ** 2)
    return Grid(levels.round(1), -3000, -3000, 20, 20).to_ascii()


def rows(folder: Path) -> Iterator[Row]:
    flat, hilly = folder / "flat.yaml", folder / "hilly.yaml"
    (folder / "ground.asc").write_bytes(steep_hill())
    flat.write_text(STUDY.format(terrain=""))
    hilly.write_text(STUDY.format(terrain="terrain: {file: ground.asc, x: 0, y: 0}"))
    without, added, build = costs_of(
        reportgen("calc", flat), reportgen("calc", hilly), reportgen("build", flat), runs=5
    )
    yield Row("What a 301 × 301 grid adds to `calc`", "`build`", added.seconds - without.seconds, build.seconds, 0.25)
