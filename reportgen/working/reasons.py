"""The comparison that chose a branch of an equation, in words."""

from collections.abc import Mapping

from reportgen.working.expression import Expression, Operation, evaluate, names_in, words_of
from reportgen.working.numbers import MAX_EXTRA_DIGITS, number_at, value_at
from reportgen.working.record import Step
from reportgen.working.typeset import figures, formula_html, number_html, text_html

_RELATIONS = {
    "<": "is less than", "<=": "is at most", ">": "is more than", ">=": "is at least", "=": "is", "<>": "is not",
}  # fmt: skip


def is_stated(step: Step, comparison: Operation) -> bool:
    """False if the equation gives no reason for this comparison, or if it compares only constants of the method."""
    assert step.function is not None
    linked = any(isinstance(step.arguments[name], Step) for name in names_in(comparison))
    return linked and words_of(step.function).get(comparison) != ""


def reason_html(step: Step, comparison: Operation, symbols: Mapping[str, str], index: int) -> str:
    """As "x = 20 m is more than 2 h = 18 m", with enough figures for it to be true as printed."""
    assert step.function is not None
    if declared := words_of(step.function).get(comparison):
        return text_html(declared)
    values = {name: value_at(source, index) for name, source in step.arguments.items()}
    numbers = {name: number_at(step.arguments[name], index) for name in names_in(comparison)}
    exact = [float(evaluate(side, values)) for side in comparison.operands]
    for digits in range(4, 4 + MAX_EXTRA_DIGITS):
        printed = [figures(each, digits, trim=True) for each in exact]
        if evaluate(Operation(comparison.name, tuple(map(float, printed))), {}):
            break
    sources = (step.arguments[side] for side in comparison.operands if isinstance(side, str))
    unit = next((each.label.unit for each in sources if isinstance(each, Step)), "")

    def side_html(side: Expression, number: str) -> str:
        quantity = number_html(number) + (unit if unit in ("", "°") or number == "0" else f"\u00a0{unit}")
        if not any(name in symbols for name in names_in(side)):
            return quantity
        formula = formula_html(side, symbols, numbers, stack=False)
        return formula if exact[0] == exact[1] and comparison.name == "=" else f"{formula}\u00a0=\u00a0{quantity}"

    left, right = map(side_html, comparison.operands, printed)
    return f"{left} {_RELATIONS[comparison.name]} {right}"
