"""How many figures a sheet prints, so that a checker gets each result from the printed numbers."""

import math
from collections.abc import Mapping
from decimal import Decimal

import numpy as np

from reportgen.working.equation import Value
from reportgen.working.expression import Expression, evaluate, names_in
from reportgen.working.record import Step
from reportgen.working.typeset import figures

MAX_EXTRA_DIGITS = 12
# A length of a metre or more stops at the millimetre: one that was found from a pitch has no last figure.
_LENGTH_DECIMALS = 3
_THOUSANDS = {"N": "kN", "N m": "kNm"}


def value_at(source: Step | Value, index: int) -> float:
    value = source.value if isinstance(source, Step) else source
    return float(value[index] if np.ndim(value) else value)


def number_at(source: Step | Value, index: int, extra_digits: int = 0) -> str:
    """A value that was given loses its trailing zeros, and one that was calculated keeps them."""
    value = value_at(source, index)
    computed = isinstance(source, Step) and source.function is not None
    digits = _digits(source, value) + extra_digits
    if _is_in_thousands(source, value):
        return f"{1000 * float(figures(value / 1000, digits)):.12g}"
    return figures(value, digits, trim=not computed or (extra_digits > 0 and value == float(figures(value, digits))))


def _digits(source: Step | Value, value: float) -> int:
    """Count the significant figures that a value is printed to, unless a substitution needs more."""
    if not isinstance(source, Step):
        return 6
    if source.label.unit == "m" and 1 <= abs(value) < math.inf:
        return min(source.label.digits, len(str(int(abs(value)))) + _LENGTH_DECIMALS)
    return source.label.digits


def result_at(step: Step, index: int) -> tuple[str, str, str]:
    """The number and unit that are printed, and the same number in the step's own unit, to the same figures."""
    value, label = value_at(step, index), step.label
    if _is_in_thousands(step, value):
        number = figures(value / 1000, label.digits, trim=step.function is None)
        return number, _THOUSANDS[label.unit], str(Decimal(number).scaleb(3))
    number = number_at(step, index)
    return number, label.unit, number


def _is_in_thousands(source: Step | Value, value: float) -> bool:
    return isinstance(source, Step) and source.label.unit in _THOUSANDS and abs(value) >= 1000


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
