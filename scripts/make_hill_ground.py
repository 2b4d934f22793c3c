"""Write projects/hill-top-ground.asc: the imaginary ground of the example study projects/hill-top-school.yaml.

python scripts/make_hill_ground.py
"""

from pathlib import Path

import numpy as np

from reportgen.site.grid import Grid
from reportgen.working import Array

TARGET = Path(__file__).parents[1] / "projects" / "hill-top-ground.asc"
EASTING, NORTHING, CELL, REACH = 402_500.0, 302_500.0, 50.0, 2500.0


def levels(east: Array, north: Array) -> Array:
    """A long hill with a steep south-east face, a lower peak beyond a saddle, a river valley and a low plateau."""
    along, across = (east + north) / 2**0.5, (east - north) / 2**0.5
    hill = 95 * 0.5 ** ((along / 620) ** 2 + (across / np.where(across > 0, 210, 420)) ** 2)
    peak = 60 * 0.5 ** (((east + 1150) ** 2 + (north - 450) ** 2) / 330**2)
    valley = -22 * 0.5 ** (((north + 1350 - 0.3 * east - 140 * np.sin(east / 520)) / 230) ** 2)
    plateau = 18 * (1 + np.tanh((north + 0.35 * east - 1750) / 260))
    return np.asarray(70 + hill + peak + valley + plateau)


def ground() -> bytes:
    axis = np.arange(-REACH, REACH + CELL, CELL)
    return Grid(levels(*np.meshgrid(axis, axis)).round(1), EASTING - REACH, NORTHING - REACH, CELL, CELL).to_ascii()


if __name__ == "__main__":
    TARGET.write_bytes(ground())
