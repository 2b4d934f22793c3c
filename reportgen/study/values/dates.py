"""Dates as people type them: ISO or day-first, never month-first in figures."""

import re
from datetime import date

from reportgen.errors import BadValue
from reportgen.study.values.quantities import tidy
from reportgen.text import quoted

MONTHS = (
    "january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november",
    "december",
)  # fmt: skip
_DAY, _YEAR = r"(?P<day>\d\d?)(st|nd|rd|th)?", r"(?P<year>\d{4})"
_FULL = (
    rf"{_YEAR}[-/.](?P<month>\d\d?)[-/.]{_DAY}([t ]\d\d:[\d:.z+-]+)?",
    rf"{_DAY}[-/. ]+(?P<month>\d\d?|[a-z]{{3,9}})[-/., ]+{_YEAR}",
    rf"(?P<month>[a-z]{{3,9}})\.? {_DAY},? {_YEAR}",
)
_MONTH_ONLY = (rf"{_YEAR}[-/.](?P<month>\d\d?)", rf"(?P<month>\d\d?|[a-z]{{3,9}})[-/. ]+{_YEAR}")


def read_date(value: object) -> date:
    return _read(value, _FULL, "Write it like 2026-11-03, 03/11/2026 (day first) or 3 Nov 2026.")


def read_month(value: object) -> date:
    """A date, or a month, which is read as its first day."""
    return _read(value, _FULL + _MONTH_ONLY, "Write it like 2027-04 or Apr 2027.")


def _read(value: object, patterns: tuple[str, ...], remedy: str) -> date:
    text = tidy(value)
    for pattern in patterns:
        if found := re.fullmatch(pattern, text, re.ASCII):
            month = found["month"]
            named = [number for number, name in enumerate(MONTHS, 1) if name.startswith(month)]
            try:
                return date(int(found["year"]), named[0] if named else int(month), int(found.groupdict().get("day", 1)))
            except ValueError:
                break
    raise BadValue(f"{quoted(value)} is not a date.", remedy)
