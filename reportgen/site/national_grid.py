"""The lettered squares of the National Grid and the Irish Grid."""

import math

# West, south, east and north, in metres.
Box = tuple[float, float, float, float]

MAX_EASTING, MAX_NORTHING = 700_000, 1_300_000
SQUARE = 100_000
# Each letter picks one of 5 × 5 squares, lettered in rows from the top left.
_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"


def corner_of(letters: str) -> tuple[int, int]:
    """The south-west corner of a 100 km square: two letters on the National Grid, or one on the Irish Grid."""
    row, column = divmod(_LETTERS.index(letters[-1]), 5)
    x, y = SQUARE * column, SQUARE * (4 - row)
    if len(letters) == 1:
        return x, y
    # The National Grid's origin is in square SV.
    row, column = divmod(_LETTERS.index(letters[0]), 5)
    return x + 5 * SQUARE * (column - 2), y + 5 * SQUARE * (3 - row)


def square_at(easting: float, northing: float) -> str:
    (big_column, column), (big_row, row) = (divmod(int(each // SQUARE), 5) for each in (easting, northing))
    return _LETTERS[5 * (3 - big_row) + big_column + 2] + _LETTERS[5 * (4 - row) + column]


def irish_square_at(easting: float, northing: float) -> str:
    return _LETTERS[5 * (4 - int(northing // SQUARE)) + int(easting // SQUARE)]


def box_about(easting: float, northing: float, reach: float) -> Box:
    return easting - reach, northing - reach, easting + reach, northing + reach


def squares_in(box: Box) -> list[str]:
    """The 100 km squares that `box` touches, such as SD."""
    return [square_at(x, y) for x, y in _corners(box, SQUARE)]


def tiles_in(box: Box) -> set[str]:
    """The 10 km squares that `box` touches, such as SD33."""
    return {f"{square_at(x, y)}{x // 10_000 % 10}{y // 10_000 % 10}" for x, y in _corners(box, 10_000)}


def _corners(box: Box, side: int) -> list[tuple[int, int]]:
    west, south, east, north = box
    columns = range(math.floor(max(west, 0) / side), math.floor(min(east, MAX_EASTING - 1) / side) + 1)
    rows = range(math.floor(max(south, 0) / side), math.floor(min(north, MAX_NORTHING - 1) / side) + 1)
    return [(column * side, row * side) for column in columns for row in rows]
