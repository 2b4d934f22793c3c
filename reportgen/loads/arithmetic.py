"""Recorded sums and interpolation, which the code's own equations are built on."""

from collections.abc import Callable, Sequence

from numpy import maximum, minimum

from reportgen.annexes.table import Table
from reportgen.working import Value, Working, equation


@equation("y", "", "Linear interpolation", "")
def interpolated(x: Value, x_0: Value, x_1: Value, y_0: Value, y_1: Value) -> Value:
    """The result has the unit of y_0 and y_1."""
    return y_0 + (y_1 - y_0) * (x - x_0) / (x_1 - x_0)


@equation("x", "", "The greater", "")
def greater(a: Value, b: Value) -> Value:
    """The result has the unit of a and b."""
    return maximum(a, b)


@equation("x", "", "The lesser", "")
def lesser(a: Value, b: Value) -> Value:
    """The result has the unit of a and b."""
    return minimum(a, b)


@equation("x", "", "Ratio", "")
def ratio(a: Value, b: Value) -> Value:
    """a and b have the same unit."""
    return a / b


@equation("x", "", "The opposite", "")
def negated(a: Value) -> Value:
    """The result has the unit of a."""
    return -a


@equation("x", "", "Product", "")
def product(a: Value, b: Value) -> Value:
    """Any units."""
    return a * b


@equation("x", "", "Sum of products", "")
def _two_products(a: Value, b: Value, c: Value, d: Value) -> Value:
    """The products have the same unit."""
    return a * b + c * d


@equation("x", "", "Sum of products", "")
def _three_products(a: Value, b: Value, c: Value, d: Value, e: Value, f: Value) -> Value:
    """The products have the same unit."""
    return a * b + c * d + e * f


@equation("x", "", "Sum of products", "")
def _four_products(a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value) -> Value:
    """The products have the same unit."""
    return a * b + c * d + e * f + g * h


@equation("x", "", "Sum of products", "")
def _five_products(
    a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value
) -> Value:
    """The products have the same unit."""
    return a * b + c * d + e * f + g * h + i * j


# An equation has a fixed number of arguments, so a longer sum is made of partial ones.
_SUMS: tuple[Callable[..., Value], ...] = (product, _two_products, _three_products, _four_products, _five_products)
_MAX_TERMS = len(_SUMS)


@equation("x", "", "Sum", "")
def total(a: Value, b: Value) -> Value:
    """The result has the unit of a and b."""
    return a + b


def sum_of_products(
    w: Working, symbol: str, unit: str, description: str, pairs: Sequence[tuple[Value, Value]]
) -> Value:
    """Σ a b, over at least one pair. `symbol` has a subscript."""
    if len(pairs) > _MAX_TERMS:
        parts = [
            sum_of_products(w, f"{symbol},{count}", unit, f"{description}, part {count}", pairs[at : at + _MAX_TERMS])
            for count, at in enumerate(range(0, len(pairs), _MAX_TERMS), 1)
        ]
        running = parts[0]
        for count, part in enumerate(parts[1:-1], 2):
            named = w.named(f"{symbol},1–{count}", f"{description}, parts 1 to {count}", unit=unit)
            running = named(total, running, part)
        return w.named(symbol, description, unit=unit)(total, running, parts[-1])
    return w.named(symbol, description, unit=unit)(_SUMS[len(pairs) - 1], *(value for pair in pairs for value in pair))


def look_up(w: Working, table: Table, column: str, x: Value, symbol: str, description: str) -> Value:
    """Linear between rows, and held outside them. An empty cell counts as 0."""
    x_0, x_1 = table.rows_around(x)
    y_0, y_1 = table.rows[x_0].get(column, 0.0), table.rows[x_1].get(column, 0.0)
    if y_0 == y_1:
        return w.given(symbol, y_0, "", description, table.clause)
    return w.named(symbol, description, table.clause)(interpolated, x, x_0, x_1, y_0, y_1)
