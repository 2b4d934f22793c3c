"""A recorded calculation as the lines of a sheet, at one height: formula = substitution = result."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from reportgen.working.equation import Value
from reportgen.working.expression import (
    Expression,
    Operation,
    applied_branch,
    expression_of,
    names_in,
    repeated_name,
)
from reportgen.working.numbers import operands_for, result_at, value_at
from reportgen.working.reasons import is_stated, reason_html
from reportgen.working.record import Note, Step, Working
from reportgen.working.typeset import clause_html, formula_html, number_html, symbol_html, text_html


@dataclass(frozen=True)
class Line:
    """One row of working. The fields from `symbol` to `reasons` are HTML, and a note has none of them.

    Each of `reasons` says in words why this branch applies. It is a pair, both the same, for released templates.
    """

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
    # The path in the study of a value that was typed.
    key: str | None = None

    @property
    def clause_html(self) -> str:
        return clause_html(self.clause)


def lines_at(working: Working, index: int, *, formulas: bool = True, target: Value | None = None) -> list[Line]:
    """The working at the height with this index, less the steps that do nothing or feed only branches not taken.

    Results alone, without `formulas`, are much quicker. With a `target`, only the steps that led to that value.
    """
    level = Level(working, index)
    ends = level.ends if target is None else [level.step_of(target)]
    return level.lines(level.leading_to(ends), stated=() if formulas else level.steps, notes=target is None)


@dataclass(frozen=True)
class _Branch:
    """The arm of a step's equation that applies, the comparisons to be stated, and the step that it only repeats."""

    arm: Expression | None = None
    reasons: tuple[Operation, ...] = ()
    repeats: Step | None = None
    # In place of the working of a factor that is 1.
    remark: str = ""


class Level:
    """A record at the height with one index, from which a sheet can choose the steps that it prints."""

    def __init__(self, working: Working, index: int) -> None:
        self.working, self.index = working, index
        self.steps = dict.fromkeys(entry for entry in working.entries if isinstance(entry, Step))
        self._used = {each for step in self.steps for each in step.arguments.values() if isinstance(each, Step)}
        self._branches: dict[Step, _Branch] = {}

    @property
    def ends(self) -> list[Step]:
        """The steps that feed no other, less any that only state an input."""
        return [self._origin(step) for step in self.steps if step not in self._used and step.key is None]

    def step_of(self, value: Value) -> Step:
        """The step that gave a value, looking past any that only repeated it."""
        step = self.working.step_of(value)
        if step is None:
            raise LookupError("the value is not in this record")
        return self._origin(step)

    def sources(self, step: Step) -> list[Step]:
        """The steps whose symbols stand in this one's formula and reasons."""
        return list(self._linked(step).values())

    def leading_to(self, ends: Iterable[Step], stated: Collection[Step] = ()) -> set[Step]:
        """The `ends` and all that they need. The search stops at the steps in `stated`."""
        needed, waiting = set(), list(ends)
        while waiting:
            if (step := waiting.pop()) not in needed:
                needed.add(step)
                waiting += () if step in stated else self.sources(step)
        return needed

    def lines(self, steps: Collection[Step], *, stated: Collection[Step] = (), notes: bool = False) -> list[Line]:
        """In the order of the record. A step in `stated` gives its result without its formula."""
        shown = {step for step in steps if step.printed}
        emptied = {step.section for step in self.steps} - {step.section for step in shown}
        lines = []
        for entry in self.working.entries:
            if isinstance(entry, Note):
                if notes and entry.section not in emptied:
                    lines.append(Line(entry.section, entry.text, entry.clause))
            elif entry in shown:
                lines.append(self.line(entry, stated=entry in stated))
        return lines

    def _origin(self, step: Step) -> Step:
        while source := self._branch(step).repeats:
            step = source
        return step

    def _branch(self, step: Step) -> _Branch:
        if step not in self._branches:
            self._branches[step] = self._find_branch(step)
        return self._branches[step]

    def _find_branch(self, step: Step) -> _Branch:
        # A value taken from another height is stated, since its own working belongs to that height.
        if step.function is None or step.level is not None:
            return _Branch()
        if (remark := step.function.__dict__["if_one"]) and value_at(step, self.index) == 1:
            return _Branch(remark=remark)
        values = {name: value_at(source, self.index) for name, source in step.arguments.items()}
        arm, comparisons = applied_branch(expression_of(step.function), values)
        reasons = tuple(each for each in comparisons if is_stated(step, each))
        constants = {name for name, source in step.arguments.items() if not isinstance(source, Step)}
        name = repeated_name(arm, values, constants)
        source = None if name is None else step.arguments[name]
        if not isinstance(source, Step):
            return _Branch(arm, reasons)
        if not source.printed and step.printed:
            return _Branch(None if isinstance(arm, str) else arm, reasons)
        is_a_choice = bool(reasons) and isinstance(arm, str)
        if is_a_choice or not self._is_same_quantity(step, source):
            return _Branch(arm, reasons)
        return _Branch(arm, reasons, source)

    def _is_same_quantity(self, step: Step, source: Step) -> bool:
        """Whether a reader can take the source's symbol for the step's. A final result must keep its own name."""
        # The map speed is never v_b: a checker looks for the annex's factors, even where each of them is 1.
        if source.label.symbol.startswith("v_b,map"):
            return False
        mark = "_" if step in self._used else ","
        own, other = (each.label.symbol.partition(mark)[0] for each in (step, source))
        return own == other and step.label.unit == source.label.unit

    def _linked(self, step: Step) -> dict[str, Step]:
        branch = self._branch(step)
        expressions = [*branch.reasons] if branch.arm is None else [branch.arm, *branch.reasons]
        sources = {name: step.arguments[name] for each in expressions for name in names_in(each)}
        return {name: self._origin(source) for name, source in sources.items() if isinstance(source, Step)}

    def line(self, step: Step, *, stated: bool = False) -> Line:
        label, branch = step.label, self._branch(step)
        result, unit, in_own_unit = result_at(step, self.index)
        heading = (step.section, label.description, label.clause, unit, bool(np.ndim(step.value)))
        symbol = symbol_html(label.symbol)
        if stated or step.function is None:
            return Line(*heading, symbol, number_html(result), key=step.key)
        linked = self._linked(step)
        symbols = {name: source.label.symbol for name, source in linked.items()}
        formula = substitution = ""
        if isinstance(branch.arm, Operation | str):
            numbers = operands_for(in_own_unit, branch.arm, {**step.arguments, **linked}, self.index)
            formula = formula_html(branch.arm, symbols, numbers)
            if isinstance(branch.arm, Operation):
                substitution = formula_html(branch.arm, {}, numbers)
        reasons = dict.fromkeys(reason_html(step, each, symbols, self.index) for each in branch.reasons)
        if branch.remark:
            reasons[text_html(branch.remark)] = None
        formula = "" if formula == symbol else formula
        return Line(*heading, symbol, number_html(result), formula, substitution, tuple((r, r) for r in reasons))
