"""Pressures and bearings as the sheets print them."""


def kilopascals(pascals: float) -> str:
    """To the pascal, and never to fewer than three figures."""
    return f"{pascals / 1000:.{3 if pascals >= 99.5 else 4 if pascals >= 9.95 else 6}f}"


def bearing(wind_from: float | str) -> str:
    return wind_from if isinstance(wind_from, str) else f"{wind_from:g}°"
