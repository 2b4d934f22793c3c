"""How many figures a sheet prints, so that a checker gets each result from the printed numbers."""

from collections.abc import Mapping
from decimal import Decimal

import numpy as np

from reportgen.working.equation import Value
from reportgen.working.expression import Expression, evaluate, names_in
from reportgen.working.record import Step
from reportgen.working.typeset import figures

MAX_EXTRA_DIGITS = 12


def value_at(source: Step | Value, index: int) -> float:
    value = source.value if isinstance(source, Step) else source
    return float(value[index] if np.ndim(value) else value)


def number_at(source: Step | Value, index: int, extra_digits: int = 0) -> str:
    """A value that was given loses its trailing zeros, and one that was calculated keeps them."""
    value = value_at(source, index)
    computed = isinstance(source, Step) and source.function is not None
    digits = (source.label.digits if isinstance(source, Step) else 6) + extra_digits
    return figures(value, digits, trim=not computed or (extra_digits > 0 and value == float(figures(value, digits))))


def operands_for(
    result: str, expression: Expression, arguments: Mapping[str, Step | Value], index: int
) -> dict[str, str]:
    """The shortest numbers with which a calculator gives `result` to ±1 in its last digit.

    They must give it exactly if two of them read alike, or the sheet would show 1.193/1.193 = 1.001.
    """
    names = set(names_in(expression))
    distinct = len({value_at(arguments[name], index) for name in names})
    for extra_digits in range(MAX_EXTRA_DIGITS):
        numbers = {name: number_at(arguments[name], index, extra_digits) for name in names}
        values = {name: float(text) for name, text in numbers.items()}
        allowed = _last_digit(result) * (1 if len(set(values.values())) >= distinct else 0.5)
        if abs(evaluate(expression, values) - float(result)) <= allowed:
            break
    return numbers


def _last_digit(text: str) -> float:
    return 1e-9 if float(text) == 0 else 10.0 ** int(Decimal(text).as_tuple().exponent)
