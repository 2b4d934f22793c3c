"""Stores the results of the loads' current revision: `python -m tests.loads.golden`. It changes nothing stored."""

import json
from pathlib import Path

from reportgen.analysis.calculation import calculate
from reportgen.loads.results import LOADS_REVISION
from tests.loads.buildings import TABLES, loads_of, structure_of
from tests.support import study_of

FOLDER = Path(__file__).parent / "results"
_BUILDINGS = {
    "flat": {"height": 70, "length": 30, "width": 14, "roof": {"parapet": 4}, "by_parts": True, "size_zone": "C"},
    "monopitch": {"width": 12, "roof": {"type": "monopitch", "pitch": 20}, "loaded_area": 0.5},
    "duopitch": {
        "length": 120,
        "roof": {"type": "duopitch", "pitch": 8},
        "funnelling": [{"wall": 90, "gap": 10}],
        "dominant_opening": {"wall": 0, "ratio": 2.5, "from_corner": 6},
        "loaded_area": 4,
    },
    "hipped": {"length": 16, "width": 9, "roof": {"type": "hipped", "pitch": 50}, "frame": "mixed", "frequency": 2},
}
_STRUCTURES = (
    {"type": "wall", "length": 14, "height": 2, "solidity": 0.9, "base": 1},
    {"type": "wall", "length": 14, "height": 2, "return_corner": 2},
    {"type": "sign", "width": 5, "height": 7, "clearance": 2},
    {"type": "sign", "width": 10, "height": 2, "clearance": 0.2},
    {"type": "other", "c_f": 1.3, "area": 240, "z": 18},
)
# What the loads take from a real wind: the governing direction, z_min, and the displacement height.
_STUDY = """
project: {title: Golden}
method: en-1991-1-4
wind: {vb_0: 26}
building: {height: 14, length: 30, width: 6, orientation: 20}
directions:
  - {from: 0, width: 90, category: IV, h_dis: 2}
  - {from: 90, width: 90, category: IV, c_dir: 0.9}
  - {from: 180, width: 90, category: II}
  - {from: 270, width: 90, category: III}
"""
NAMES = (*(f"{tables}-{roof}" for tables in TABLES for roof in _BUILDINGS), "structures", "study")


def results(name):
    if name == "structures":
        return [structure_of(slope=10, **keys).as_dict() for keys in _STRUCTURES]
    if name == "study":
        return calculate(study_of(_STUDY)).loads.as_dict()
    tables, roof = name.split("-")
    return loads_of(tables, slope=10, **_BUILDINGS[roof]).as_dict()


def path_of(name):
    return FOLDER / f"{LOADS_REVISION}.{name}.json"


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for each in (name for name in NAMES if not path_of(name).exists()):
        data = json.loads(json.dumps(results(each)), parse_float=lambda text: float(f"{float(text):.9g}"))
        path_of(each).write_text(json.dumps(data, separators=(",", ":")) + "\n", encoding="utf-8", newline="\n")
