"""The season factor: typed, or from Table NA.2 of the UK annex."""

import math
from datetime import date, timedelta

from reportgen.study.schema.model import Study, Works
from reportgen.study.values.quantities import DAYS

# Table NA.2, by the period's length in months and then by its first month. Two secondary sources agree on the periods
# of six months; the others rest on one.
SEASON_FACTORS = {
    1: dict(enumerate((0.98, 0.83, 0.82, 0.75, 0.69, 0.66, 0.62, 0.71, 0.82, 0.82, 0.88, 0.94), 1)),
    2: dict(enumerate((0.98, 0.86, 0.83, 0.75, 0.71, 0.67, 0.71, 0.82, 0.85, 0.89, 0.95, 1.00), 1)),
    4: dict(enumerate((0.98, 0.87, 0.83, 0.76, 0.73, 0.87, 0.90, 0.90, 0.96, 1.00, 1.00, 1.00), 1)),
    6: {4: 0.84, 10: 1.00},
}


def season_factor(study: Study) -> float:
    typed = study.wind.c_season
    return tabulated_season_factor(study.works) if typed == "table" else typed


def tabulated_season_factor(works: Works | None) -> float:
    """The least value of any period that holds every month that the works touch, and otherwise 1."""
    months = set(months_touched(works))
    return min(
        (
            factor
            for length, factors in SEASON_FACTORS.items()
            for first, factor in factors.items()
            if months <= set(_months_from(first, length))
        ),
        default=1.0,
    )


def months_touched(works: Works | None) -> list[int]:
    """The calendar months, from 1 to 12, in order from the start. Works with no start may stand in any."""
    if works is None or works.start is None or works.duration >= 365:
        return _months_from(1, 12)
    start, months = works.start, works.duration / DAYS["month"]
    if math.isclose(months, round(months)):
        # Typed in months, which are calendar months however many days they have.
        return _months_from(start.month, round(months) + (start.day > 1))
    # Leap years come round every 400, and the last day must be one that a date can hold.
    first = date(2000 + start.year % 400, start.month, start.day)
    last = first + timedelta(days=math.ceil(works.duration) - 1)
    return _months_from(first.month, 12 * (last.year - first.year) + last.month - first.month + 1)


def _months_from(first: int, count: int) -> list[int]:
    return [(first - 1 + step) % 12 + 1 for step in range(min(count, 12))]
