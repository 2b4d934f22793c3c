"""Bearings and sectors, in degrees clockwise from north, and their printing."""

from typing import TypeAlias

# Degrees, or "all" for one case that stands for every direction.
Bearing: TypeAlias = float | str


def angle_between(first: float, second: float) -> float:
    """From 0 to 180."""
    return abs((first - second + 180) % 360 - 180)


def sectors_overlap(first: float, first_width: float, second: float, second_width: float) -> bool:
    """Each sector is given by its middle and its width. Touching is not overlapping."""
    return angle_between(first, second) < (first_width + second_width) / 2 - 1e-9


def bearing_text(bearing: Bearing, *, short: bool = False) -> str:
    """As it follows "from" in a sentence; or, if `short`, as it heads a column."""
    if isinstance(bearing, str):
        return "all" if short else "all directions"
    return f"{bearing:g}°"


def bearing_json(bearing: Bearing) -> Bearing:
    """A whole number of degrees is written as an integer."""
    return int(bearing) if isinstance(bearing, float) and bearing.is_integer() else bearing
