"""One value from a publication, beside ours. The tests assert these, and docs/validation.md is made from them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    source: str  # the publication and its table or clause; rows are grouped by it
    quantity: str
    expected: float
    ours: float
    # Give one tolerance. With neither, the value is known not to reproduce, and `remark` says why.
    relative: float | None = None
    absolute: float | None = None
    remark: str = ""
    # Rows of one source that have a column are printed as a grid, with a line for each quantity.
    column: str = ""

    @property
    def allowed(self):
        return self.absolute if self.relative is None else self.relative * abs(self.expected)
