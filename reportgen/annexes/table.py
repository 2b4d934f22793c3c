"""A table of the code, with how well its figures are confirmed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property


class Confirmation(Enum):
    """The standards themselves were not to hand, so each table and rule says what it rests on."""

    SEVERAL = "two or more secondary sources agree"
    ONE = "one secondary source"
    RECALLED = "not checked against any source"

    @property
    def mark(self) -> str:
        return {"SEVERAL": "S", "ONE": "1", "RECALLED": "R"}[self.name]


@dataclass(frozen=True)
class Table:
    """`text` has a line of headings and then the rows, each led by its argument, ascending. A dot is an empty cell.

    In a table of pressure coefficients, column `F` is zone F's c_pe,10, `F,1` is its c_pe,1, and `F+` is its
    alternative positive value.
    """

    clause: str
    title: str
    confirmation: Confirmation
    text: str
    note: str = ""

    @cached_property
    def cells(self) -> list[list[str]]:
        """As printed, headings first."""
        return [line.split() for line in self.text.strip().splitlines()]

    @cached_property
    def rows(self) -> Mapping[float, Mapping[str, float]]:
        (_, *columns), *lines = self.cells
        return {
            float(argument): {name: float(cell) + 0.0 for name, cell in zip(columns, cells, strict=True) if cell != "."}
            for argument, *cells in lines
        }

    @property
    def columns(self) -> list[str]:
        return self.cells[0][1:]

    def rows_around(self, argument: float) -> tuple[float, float]:
        """The arguments of the rows on either side. They are one row if it is tabulated, or outside the table."""
        arguments = list(self.rows)
        below = max((each for each in arguments if each <= argument), default=arguments[0])
        return below, min((each for each in arguments if each >= argument), default=arguments[-1])

    def gives(self, column: str, argument: float) -> bool:
        """Whether either of those rows has a value in the column."""
        return any(column in self.rows[each] for each in self.rows_around(argument))


@dataclass(frozen=True)
class LoadTables:
    """What an annex chooses for loads. The defaults are the EN's."""

    # As the JSON has it.
    name: str
    # With a column `net`, if the annex gives one coefficient for the overall force.
    walls: Table
    # For a loaded area of 1 m² or less, where `walls` has no c_pe,1.
    small_wall_areas: Table
    funnelling: Table
    # By the type of roof, and the wind's angle theta in degrees.
    roofs: Mapping[tuple[str, int], Table]
    free_ended_walls: Table
    returned_walls: Table
    # c_s by zone. Without these, it is calculated.
    size_factors: Mapping[str, Table] = field(default_factory=dict)
    # In m². None where one coefficient serves any area over 1 m².
    default_loaded_area: float | None = 1.0
    parapet_ratio_takes_e: bool = False
    min_dynamic_factor: float | None = None

    def __iter__(self) -> Iterator[Table]:
        """Each table once."""
        walls = (self.walls, self.small_wall_areas, self.funnelling)
        free_standing = (self.free_ended_walls, self.returned_walls)
        return iter(dict.fromkeys((*walls, *self.roofs.values(), *free_standing, *self.size_factors.values())))
