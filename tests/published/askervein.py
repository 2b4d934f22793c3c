"""Askervein hill, wind from 210°: Taylor and Teunissen's measurements, which are not shipped with the project."""

import csv
from functools import cache
from pathlib import Path

import numpy as np

from reportgen.site.grid import read_grid
from reportgen.wind.terrain.ground import gridded
from reportgen.wind.terrain.speed_up import Landscape, speed_up
from reportgen.working import UNRECORDED
from tests.published.comparison import Comparison
from tests.support import shared

FOLDER = Path(__file__).parents[3] / "shared" / "reference" / "askervein"
SOURCE = "Taylor and Teunissen (1987), Askervein hill, wind from 210°"
HILL_TOP = (-2, 8)


def _rows(name):
    return list(csv.DictReader((FOLDER / name).read_text().splitlines()))


@cache
def traverses():
    """For each line and the mast: rows of distance along it (or height), measured speed-up and calculated speed-up."""
    grid = read_grid((FOLDER / "terrain.asc").read_bytes())

    def calculated(x, y, heights):
        approach = Landscape(gridded(grid.levels, grid.west - x, grid.south - y, grid.dx, grid.dy)).approach(210)
        return speed_up(UNRECORDED, approach, np.array(heights, float), 0, 0.03, flow_alone=True).adopted - 1

    lines = {}
    for row in _rows("speed-up-10m-210deg.csv"):
        ours = calculated(float(row["east_m"]), float(row["north_m"]), [10])[0]
        lines.setdefault(row["line"], []).append((float(row["along_line_m"]), float(row["speedup"]), ours))
    mast = np.array([(row["z_agl_m"], row["speedup"]) for row in _rows("hill-top-profile-210deg.csv")], float)
    lines["mast"] = np.column_stack((mast, calculated(*HILL_TOP, mast[:, 0])))
    return {name: np.array(rows) for name, rows in lines.items()}


def rms_error(line, up_to=np.inf):
    place, measured, ours = traverses()[line].T
    return float(np.sqrt(np.mean((ours - measured)[place <= up_to] ** 2)))


def comparisons() -> list[Comparison]:
    shared("reference/askervein")  # skips the test, or stops the page being written without these rows
    targets = [
        ("line A, windward and top", rms_error("A", up_to=10), 0.06),
        ("line A, with the lee", rms_error("A"), 0.15),
        ("line B, along the crest", rms_error("B"), 0.08),
        ("hill-top mast, 3 to 34 m", rms_error("mast"), 0.08),
        ("line AA, windward and top", rms_error("AA", up_to=10), 0.06),
    ]
    return [
        *(Comparison(SOURCE, f"RMS error in speed-up: {name}", 0, ours, absolute=most) for name, ours, most in targets),
        Comparison(
            SOURCE,
            "RMS error in speed-up: line AA, with the lee",
            0,
            rms_error("AA"),
            remark="The wake is too strong where the lee slope only just separates.",
        ),
    ]
