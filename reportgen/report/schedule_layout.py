"""Sets a schedule out across the sheet: the width of each column, and the size of the type. Lengths are in mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from reportgen.loads.sheet import Column, Schedule
from reportgen.report.fonts import MM_PER_POINT
from reportgen.report.plots.lettering import typeset_width

FULL_WIDTH = 178.0
_PADDING, _MIN_WRAPPED = 2.4, 24.0
_POINTS, _MIN_POINTS = 8.5, 6.5
# A narrow table is not spread further than this, or its figures would be far from their labels.
_MAX_SPARE = 16.0
# A cell of more letters than this may wrap, even in a column of numbers.
_MAX_UNBROKEN = 18


@dataclass(frozen=True)
class SetColumn:
    heading: str
    unit: str
    group: str
    style: str
    width: float


@dataclass(frozen=True)
class SetTable:
    """`indices` are those of its columns in the schedule."""

    indices: Sequence[int]
    columns: Sequence[SetColumn]
    rows: Sequence[Sequence[str]]
    points: float
    units_fit_beside: bool

    @property
    def width(self) -> float:
        return sum(column.width for column in self.columns)

    @property
    def groups(self) -> list[tuple[str, int]]:
        """Each heading above the columns' own, with the number of columns under it."""
        groups = [(name, len(list(run))) for name, run in groupby(column.group for column in self.columns)]
        return groups if any(name for name, _ in groups) else []


def set_tables(schedule: Schedule) -> Iterator[SetTable]:
    """Yield one table, or several that repeat the first column if the schedule is too wide for small type."""
    texts = schedule.texts
    needs = [_needs(column, [row[index] for row in texts]) for index, column in enumerate(schedule.columns)]
    indices = [0]
    for index in range(1, len(needs)):
        if len(indices) > 1 and sum(needs[at][0] for at in (*indices, index)) > FULL_WIDTH * _POINTS / _MIN_POINTS:
            yield _set(schedule, texts, needs, indices)
            indices = [0]
        indices.append(index)
    yield _set(schedule, texts, needs, indices)


def _measure(text: str, bold: bool) -> float:
    return 1.02 * typeset_width(text, bold=bold) * _POINTS * MM_PER_POINT + _PADDING


def _needs(column: Column, cells: Sequence[str]) -> tuple[float, float, float]:
    """Its least width; its width with no cell wrapped; and that with its heading and unit on one line."""
    unit = f"({column.printed_unit})" if column.printed_unit else ""
    heading = max(_measure(word, True) for word in (*column.heading.split(), unit))
    widths = {text: _measure(text, column.strong) for text in cells}
    least = (width if len(text) <= _MAX_UNBROKEN else min(width, _MIN_WRAPPED) for text, width in widths.items())
    whole = max([heading, *widths.values()])
    return max([heading, *least]), whole, max(whole, _measure(f"{column.heading} {unit}".strip(), True))


def _set(
    schedule: Schedule, texts: Sequence[Sequence[str]], needs: Sequence[Sequence[float]], indices: Sequence[int]
) -> SetTable:
    least, whole, roomy = ([needs[index][which] for index in indices] for which in range(3))
    if sum(whole) <= FULL_WIDTH:
        widths = roomy if sum(roomy) <= FULL_WIDTH else whole
        widths = [width + min(_MAX_SPARE, (FULL_WIDTH - sum(widths)) / len(widths)) for width in widths]
    elif sum(least) <= FULL_WIDTH:
        share = (FULL_WIDTH - sum(least)) / (sum(whole) - sum(least))
        widths = [low + share * (high - low) for low, high in zip(least, whole, strict=True)]
    else:
        widths = [width * FULL_WIDTH / sum(least) for width in least]
    chosen = [schedule.columns[index] for index in indices]
    columns = [
        SetColumn(column.heading, column.printed_unit, column.group, _style(column, before), round(width, 1))
        for column, before, width in zip(chosen, [None, *chosen], widths, strict=False)
    ]
    points = round(_POINTS * min(1, FULL_WIDTH / sum(least)), 1)
    rows = [[row[index] for index in indices] for row in texts]
    return SetTable(indices, columns, rows, points, sum(roomy) <= FULL_WIDTH)


def _style(column: Column, before: Column | None) -> str:
    """A rule parts two groups, and parts words from the numbers before them."""
    is_words = column.unit is None
    is_ruled = before is not None and (before.group != column.group or (is_words and before.unit is not None))
    styles = {"words": is_words, "strong": column.strong, "ruled": is_ruled}
    return " ".join(name for name, applies in styles.items() if applies)
