"""An equation as a spreadsheet formula, with every branch live."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from reportgen.working.expression import OPPOSITES, Expression, Operation, expression_of

_NAMES = {"log": "LN", "arctan": "ATAN", "minimum": "MIN", "maximum": "MAX", "where": "IF"}
_INFIX = {"+", "-", "*", "/", "^", *OPPOSITES}


def spreadsheet_formula(function: Callable[..., Any], cells: Mapping[str, str]) -> str:
    """The formula, with each parameter replaced by its entry in `cells`: a reference or a number."""

    def write(expression: Expression) -> str:
        if isinstance(expression, str):
            return cells[expression]
        if not isinstance(expression, Operation):
            return "PI()" if expression == math.pi else f"{expression:.15G}"
        if expression.name == "neg":
            return "-" + bracketed(expression.operands[0])
        if expression.name in _INFIX:
            return expression.name.join(bracketed(each) for each in expression.operands)
        name = _NAMES.get(expression.name, expression.name.upper())
        return f"{name}({','.join(write(each) for each in expression.operands)})"

    # Spreadsheets read -a^2 as (-a)^2 and a^b^c from the left, so nothing is left to their precedence.
    def bracketed(expression: Expression) -> str:
        text = write(expression)
        compound = isinstance(expression, Operation) and expression.name in _INFIX
        return f"({text})" if compound or text.startswith("-") else text

    return "=" + write(expression_of(function))
