"""Ground of known shape, for the terrain tests."""

import numpy as np

from reportgen.site.grid import Grid
from reportgen.wind.terrain.ground import gridded
from reportgen.wind.terrain.speed_up import Landscape, speed_up
from reportgen.working import UNRECORDED

HEIGHTS = np.array([5.0, 10.0, 30.0, 100.0])


def hill(height=50, east_width=300, north_width=300):
    """A Gaussian hill on a plain at 20 m. The widths run from the summit to half height."""
    return lambda x, y: 20 + height * 0.5 ** ((x / east_width) ** 2 + (y / north_width) ** 2)


def ridge(*points):
    """Straight slopes between (east, level) points, without end to the north and south."""
    return lambda x, y: np.interp(x, *zip(*points, strict=True)) + 0 * y


def grid_of(shape, cell=25.0, reach=2500.0):
    axis = np.arange(-reach, reach + cell / 2, cell)
    return Grid(shape(*np.meshgrid(axis, axis)), -reach, -reach, cell, cell)


def ground_of(shape, x=0, y=0, **size):
    grid = grid_of(shape, **size)
    return gridded(grid.levels, grid.west - x, grid.south - y, grid.dx, grid.dy)


def flow_over(ground, wind_from=270, z=HEIGHTS, z0=0.03, h_dis=0, flow_alone=False):
    return speed_up(UNRECORDED, Landscape(ground).approach(wind_from), z, h_dis, z0, flow_alone=flow_alone)
