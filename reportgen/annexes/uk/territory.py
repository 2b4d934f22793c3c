"""Whether a place is on the UK wind map: the United Kingdom, the Isle of Man and the Channel Islands."""

from itertools import pairwise

# Longitude and latitude. At sea the line only has to pass between the coasts. On the Irish border it is good to
# about 5 km.
_OUTLINE = (
    (-7.5, 49.5), (-3.0, 49.0), (-2.0, 48.93), (-1.9, 49.15), (-2.06, 49.8), (1.0, 50.6), (1.6, 51.1), (2.4, 52.5),
    (-0.3, 60.5), (-0.5, 61.1), (-6.5, 59.4), (-9.0, 57.9), (-7.0, 55.6), (-6.85, 55.25), (-6.97, 55.2), (-7.25, 55.07),
    (-7.41, 55.02), (-7.46, 54.85), (-7.56, 54.75), (-7.93, 54.71), (-7.78, 54.6), (-8.18, 54.46), (-7.86, 54.21),
    (-7.56, 54.12), (-7.3, 54.11), (-7.15, 54.23), (-7.2, 54.33), (-7.03, 54.42), (-6.8, 54.21), (-6.65, 54.17),
    (-6.65, 54.04), (-6.28, 54.09), (-6.08, 54.0), (-5.3, 53.5), (-5.95, 51.7), (-7.5, 49.5),
)  # fmt: skip


def in_uk(latitude: float, longitude: float) -> bool:
    """Inshore waters count as inside. The Republic of Ireland does not: it has its own annex and map."""
    crossings = sum(
        (y1 > latitude) != (y2 > latitude) and longitude < x1 + (x2 - x1) * (latitude - y1) / (y2 - y1)
        for (x1, y1), (x2, y2) in pairwise(_OUTLINE)
    )
    return crossings % 2 == 1
