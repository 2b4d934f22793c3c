"""The decorator that marks an ordinary numpy function as a printable equation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
# A float or an array of floats. numpy's stubs cannot follow that union through arithmetic.
Value: TypeAlias = Any

_Function = TypeVar("_Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Label:
    """How a quantity is introduced on a sheet. In `symbol`, whatever follows the first `_` is a subscript."""

    symbol: str
    unit: str
    description: str
    clause: str = ""
    digits: int = 4


def equation(
    symbol: str,
    unit: str,
    description: str,
    clause: str,
    *,
    digits: int = 4,
    words: Mapping[str, str] | None = None,
    if_one: str = "",
) -> Callable[[_Function], _Function]:
    """Label a function whose body is one `return`. The function itself is left as it is.

    The expression may use arithmetic, comparisons joined by `&` and `|`, module-level numbers, other equations, and
    the numpy functions in `expression.FUNCTIONS` and `where`. `digits` counts the significant figures printed.
    The function's docstring gives the unit of each argument that has one.

    A sheet says why an arm of a `where` applies. `words` gives the reason for a comparison that holds, as in
    `{"X_c < 100": "the site is in country"}`, or "" to give none. Any other comparison is put into words as it stands.
    `if_one` is for a factor that is usually 1: the reason that is then printed in place of its working.
    """

    def attach(function: _Function) -> _Function:
        function.__dict__["label"] = Label(symbol, unit, description, clause, digits)
        function.__dict__["words"] = words or {}
        function.__dict__["if_one"] = if_one
        return function

    return attach


def label_of(function: Callable[..., Any]) -> Label:
    label = function.__dict__.get("label")
    if not isinstance(label, Label):
        raise TypeError(f"{function.__name__} is not declared with @equation")
    return label
