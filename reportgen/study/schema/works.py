"""Temporary works, and the months in which they stand."""

import math
from datetime import date, timedelta

from pydantic import Field

from reportgen.study.schema import fields as f
from reportgen.study.schema.fields import Section
from reportgen.study.values.quantities import DAYS


class Works(Section):
    duration: f.Days = Field(description="Duration of temporary works")
    start: f.Month | None = Field(None, description="Start of the works")


def months_touched(works: Works | None) -> list[int]:
    """The calendar months, from 1 to 12, in order from the start. Works with no start may stand in any."""
    if works is None or works.start is None or works.duration >= 365:
        return months_from(1, 12)
    start, months = works.start, works.duration / DAYS["month"]
    if math.isclose(months, round(months)):
        # Typed in months, which are calendar months however many days they have.
        return months_from(start.month, round(months) + (start.day > 1))
    # Leap years come round every 400, and the last day must be one that a date can hold.
    first = date(2000 + start.year % 400, start.month, start.day)
    last = first + timedelta(days=math.ceil(works.duration) - 1)
    return months_from(first.month, 12 * (last.year - first.year) + last.month - first.month + 1)


def months_from(first: int, count: int) -> list[int]:
    return [(first - 1 + step) % 12 + 1 for step in range(min(count, 12))]
