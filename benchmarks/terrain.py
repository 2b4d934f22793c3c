"""Times what real ground adds to a study. Run: python benchmarks/terrain.py [GRID X Y]

The study has twelve directions and ten heights. Without GRID, the ground is a steep hill on 301 × 301 cells of 20 m.
Each figure is the least CPU time of a few runs of the real command, in a new process, so it includes every import.
The exit status is 1 if the ground adds more than a quarter of the time of a build without it.
"""

import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from reportgen.study.grid import Grid

RUNS = 5
MOST_SHARE = 0.25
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


def cpu_time(*arguments: str | Path) -> float:
    command = shutil.which("reportgen", path=Path(sys.executable).parent) or "reportgen"
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([command, *arguments], check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(grid: str = "", x: str = "0", y: str = "0") -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        flat, hilly, pdf = folder / "flat.yaml", folder / "hilly.yaml", folder / "appendix.pdf"
        (folder / "ground.asc").write_bytes(Path(grid).read_bytes() if grid else steep_hill())
        flat.write_text(STUDY.format(terrain=""))
        hilly.write_text(STUDY.format(terrain=f"terrain: {{file: ground.asc, x: {x}, y: {y}}}"))
        commands = [("calc", flat), ("calc", hilly), ("build", flat, "-o", pdf), ("build", hilly, "-o", pdf)]
        times = np.min([[cpu_time(*command) for command in commands] for _ in range(RUNS)], axis=0)
    calc_flat, calc_hilly, build_flat, build_hilly = times
    print(f"{'':6}{'flat':>8}{'on ground':>12}{'added, over a flat build':>27}")
    for command, without, added in (("calc", calc_flat, calc_hilly), ("build", build_flat, build_hilly)):
        print(f"{command:6}{without:6.2f} s{added:10.2f} s{(added - without) / build_flat:27.0%}")
    return int(calc_hilly - calc_flat > MOST_SHARE * build_flat)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
