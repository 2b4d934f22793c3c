"""A recorded calculation as the lines of a sheet, at one height: formula = substitution = result."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from reportgen.working.equation import Value
from reportgen.working.expression import Expression, Operation, applied_branch, evaluate, expression_of, names_in
from reportgen.working.record import Note, Step, Working
from reportgen.working.typeset import figures, formula_html, number_html, symbol_html

_MAX_EXTRA_DIGITS = 12


@dataclass(frozen=True)
class Line:
    """One row of working. The fields from `symbol` on are HTML, and a note has none of them."""

    section: str
    description: str
    clause: str
    unit: str = ""
    varies_with_height: bool = False
    symbol: str = ""
    result: str = ""
    formula: str = ""
    substitution: str = ""
    reasons: tuple[tuple[str, str], ...] = ()


def lines_at(working: Working, index: int, *, formulas: bool = True) -> list[Line]:
    """The working at the height with this index, less the steps that feed only branches not taken.

    Results alone, without `formulas`, are much quicker.
    """
    steps = [entry for entry in working.entries if isinstance(entry, Step)]
    needed = set(steps) - {each for step in steps for each in step.arguments.values() if isinstance(each, Step)}
    lines: dict[Step | Note, Line] = {}
    for step in reversed(steps):
        if step in needed:
            line, sources = _line(step, index, formulas)
            needed.update(sources)
            if step.printed:
                lines[step] = line
    dropped_sections = {step.section for step in steps} - {line.section for line in lines.values()}
    for entry in working.entries:
        if isinstance(entry, Note) and entry.section not in dropped_sections:
            lines[entry] = Line(entry.section, entry.text, entry.clause)
    return [lines[entry] for entry in working.entries if entry in lines]


def _at(source: Step | Value, index: int) -> float:
    value = source.value if isinstance(source, Step) else source
    return float(value[index] if np.ndim(value) else value)


def _printed(source: Step | Value, index: int, extra_digits: int = 0) -> str:
    value = _at(source, index)
    computed = isinstance(source, Step) and source.function is not None
    digits = (source.label.digits if isinstance(source, Step) else 6) + extra_digits
    return figures(value, digits, trim=not computed or (extra_digits > 0 and value == float(figures(value, digits))))


def _line(step: Step, index: int, formulas: bool) -> tuple[Line, list[Step]]:
    label, result = step.label, _printed(step, index)
    heading = (step.section, label.description, label.clause, label.unit, bool(np.ndim(step.value)))
    # A value taken from another height is stated, since its own working belongs to that height.
    if step.function is None or step.level is not None:
        return Line(*heading, symbol_html(label.symbol), number_html(result)), []

    values = {name: _at(source, index) for name, source in step.arguments.items()}
    arm, reasons = applied_branch(expression_of(step.function), values)
    linked = {name: source for name, source in step.arguments.items() if isinstance(source, Step)}
    used = {name for expression in (arm, *reasons) for name in names_in(expression)}
    sources = [source for name, source in linked.items() if name in used]
    if not formulas:
        return Line(*heading, symbol_html(label.symbol), number_html(result)), sources
    symbols = {name: source.label.symbol for name, source in linked.items()}

    def both_forms(expression: Expression, expected: str | None) -> tuple[str, str]:
        numbers = _operands(expression, step.arguments, index, expected)
        return formula_html(expression, symbols, numbers), formula_html(expression, {}, numbers)

    formula, substitution = both_forms(arm, result)
    line = Line(
        *heading,
        symbol_html(label.symbol),
        number_html(result),
        formula if isinstance(arm, Operation | str) else "",
        substitution if isinstance(arm, Operation) else "",
        tuple(both_forms(reason, None) for reason in reasons),
    )
    return line, sources


def _operands(
    expression: Expression, arguments: Mapping[str, Step | Value], index: int, expected: str | None
) -> dict[str, str]:
    """The shortest numbers with which a calculator gives `expected` to ±1 in its last digit, or a comparison holds."""
    for extra_digits in range(_MAX_EXTRA_DIGITS):
        numbers = {name: _printed(arguments[name], index, extra_digits) for name in names_in(expression)}
        found = evaluate(expression, {name: float(text) for name, text in numbers.items()})
        if expected is None:
            if found:
                break
        elif abs(found - float(expected)) <= _last_digit(expected):
            break
    return numbers


def _last_digit(text: str) -> float:
    return 1e-9 if float(text) == 0 else 10.0 ** int(Decimal(text).as_tuple().exponent)
