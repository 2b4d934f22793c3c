"""A direction's sheet: its results, then a row for each step and a column for each height."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import DirectionResult
from reportgen.report.workbook.inputs import FACTOR_LIMITS, Input, Inputs
from reportgen.report.workbook.pages import Cell, Formula, Page, address
from reportgen.report.workbook.trace import Trace, outputs_of
from reportgen.wind import basic_speed, boundary_layer, tall_neighbour
from reportgen.wind.allsop import equations as allsop
from reportgen.working import Step, Value
from reportgen.working.spreadsheet import spreadsheet_formula

FIRST_HEIGHT = 5
# Blank, or the reason why the inputs give no result.
STATUS = "$A$2"
_HEIGHT_ROW = 3
# The program refuses a study in which one of these leaves its range.
_OPEN_RANGES = {
    boundary_layer.depth_factor: (0, None, "Every height must lie within the boundary layer"),
    allsop.two_layer_mean: (0, None, "The fetch must be long enough for its change of roughness"),
    allsop.reference_friction_velocity: (0, None, "The reference speed must suit its height and roughness"),
    basic_speed.probability_of_risk: (0, 0.5 + 1e-12, "The risk must be a return period of 2 years or more"),
}
_FORMATS = {"Pa": "0.0", "m/s": "0.00", "": "0.000"}


@dataclass(frozen=True)
class DirectionPage:
    page: Page
    q_p_row: int

    def q_p(self, level: int) -> str:
        return self.page.reference(address(FIRST_HEIGHT + level, self.q_p_row))


def page_of_values(result: DirectionResult) -> DirectionPage:
    page = _new_page(result, result.case.z.tolist())
    for symbol, unit, description, values in outputs_of(result):
        numbers = np.broadcast_to(values, result.q_p.shape).tolist()
        page.add(None, description, symbol, unit, *(Cell(each, "plain", _FORMATS[unit]) for each in numbers))
    return DirectionPage(page, len(page.rows))


def page_of_formulas(trace: Trace, inputs: Inputs) -> DirectionPage:
    result, outputs = trace.result, outputs_of(trace.result)
    levels = list(enumerate(result.case.z.tolist()))
    page = _new_page(result, [Formula(f"={inputs.heights[level].reference}", z) for level, z in levels])
    first_output = page.next_row
    for _ in outputs:
        page.add()

    sheet = _Steps(page, trace, inputs)
    page.rows[1] = [Cell(Formula(sheet.add_checks(), ""), "alarm")]
    for row, (symbol, unit, description, values) in enumerate(outputs, first_output):
        step, style = trace.working.step_of(values), "bold" if symbol == "q_p" else "plain"
        assert step is not None
        formulas = (Formula(f'=IF({STATUS}="",{sheet.cell(step, at)},NA())', _at(values, at)) for at, _ in levels)
        texts = [Cell(text, style) for text in (None, description, symbol, unit)]
        page.rows[row - 1] = [*texts, *(Cell(each, style, _FORMATS[unit]) for each in formulas)]
    return DirectionPage(page, first_output + len(outputs) - 1)


def _new_page(result: DirectionResult, heights: list[Formula] | list[float]) -> Page:
    bearing = result.direction.from_
    name = "All directions" if bearing == "all" else f"From {bearing!r}".removesuffix(".0")
    page = Page(name, [25, 58, 11, 7, *[11] * len(heights)], frozen_at=address(FIRST_HEIGHT, _HEIGHT_ROW + 1))
    page.add(Cell(f"Wind from {result.direction.name}", "title"))
    page.add()
    titles = (Cell(title, "band") for title in ("Ref", "Height above ground", "z", "m"))
    page.add(*titles, *(Cell(each, "column") for each in heights))
    return page


class _Steps:
    def __init__(self, page: Page, trace: Trace, inputs: Inputs) -> None:
        self.page, self.trace, self.inputs = page, trace, inputs
        self.count = len(trace.result.q_p)
        self.rows = {step: _HEIGHT_ROW for step in trace.inputs if step.key == "heights"}
        self.wind_height_row = _HEIGHT_ROW
        # Conditions that must hold, under the rule that they test.
        self.checks: dict[str, list[str]] = {}
        section = None
        for step in trace.steps:
            if step not in self.rows:
                if step.section != section:
                    self._heading(section := step.section)
                self._add(step)

    def cell(self, source: Step | Value, level: int) -> str:
        if not isinstance(source, Step):
            # A bare number here is a constant of the method. An array would be a result that had lost its step.
            return f"{float(source):.15G}"
        if np.ndim(source.value):
            return address(FIRST_HEIGHT + level, self.rows[source])
        return address(FIRST_HEIGHT, self.rows[source], fixed=True)

    def _heading(self, title: str) -> None:
        self.page.add()
        self.page.add(Cell(None, "band"), Cell(title, "band"), *[Cell(None, "band")] * (self.count + 2))

    def _add(self, step: Step) -> None:
        label = step.label
        self.rows[step] = self.page.next_row
        self.page.add(Cell(label.clause, "aside"), label.description, label.symbol, label.unit, *self._values(step))
        if step in self.trace.tabled:
            self._tie_to_heights(step)
        elif step.function is tall_neighbour.wind_height:
            self.wind_height_row, top = self.rows[step], self.inputs.heights[0].limits[1]
            self._require(f"MAX({self._span(step)})<={top:G}", f"z_n must not be above {top:g} m")
        elif step.function in _OPEN_RANGES:
            least, most, rule = _OPEN_RANGES[step.function]
            # A branch that the study does not take may lie outside its range already.
            if np.min(step.value) > least:
                cells = self._span(step)
                self._require(f"MIN({cells})>{least}" + (f",MAX({cells})<{most}" if most else ""), rule)

    def _values(self, step: Step) -> Iterator[Cell]:
        for level in range(np.size(step.value)):
            value = _at(step.value, level)
            if step in self.trace.tabled:
                self.page.limited.setdefault(FACTOR_LIMITS, []).append(self.cell(step, level).replace("$", ""))
                yield Cell(value, "input", "0.0000")
            elif step in self.trace.inputs:
                yield Cell(Formula(f"={self.inputs.cells[step.key or ''].reference}", value))
            elif step.function is None:
                yield Cell(value)
            else:
                at = level if step.level is None else step.level
                cells = {name: self.cell(source, at) for name, source in step.arguments.items()}
                yield Cell(Formula(spreadsheet_formula(step.function, cells), value), "plain", _format_of(step))

    def _tie_to_heights(self, step: Step) -> None:
        """A tabled value is right only at its own height, so a changed height needs both retyped."""
        heights = [Cell(z, "input") for z in self.trace.result.case.z_wind.tolist()]
        row = self.page.add(None, "Heights to which the row above belongs; no formula gives it", "z", "m", *heights)
        typed, wanted = self._across(row), self._across(self.wind_height_row)
        rule = f"{step.label.symbol} must be retyped for a new height, in rows {row - 1} and {row}"
        self._require(f"SUMPRODUCT(ABS({typed}-{wanted}))<1E-9", rule)
        cells = self._span(step)
        self._require(
            f"COUNT({cells})={np.size(step.value)},MIN({cells})>0", f"{step.label.symbol} must be a positive number"
        )

    def add_checks(self) -> str:
        """Add a row for each way in which the inputs can be refused, and return the formula of the first that fails."""
        by_key = {(step.key or "").rpartition(".")[2]: step for step in self.trace.inputs}
        if "to_sea" in by_key:
            town, sea = (self.cell(by_key[key], 0) for key in ("to_country", "to_sea"))
            self._require(f"{town}<={sea}", "The town must not reach beyond the sea")
        heights, (least, most) = self._across(_HEIGHT_ROW), self.inputs.heights[0].limits
        condition = f"COUNT({heights})={self.count},MIN({heights})>={least:G},MAX({heights})<={most:G}"
        ranges = {f"Each height must be a number, up to {most:g} m": [condition]}
        for step in self.trace.inputs:
            if step.key and step.key != "heights":
                cell = self.inputs.cells[step.key]
                ranges[f"{step.label.symbol} must be a number from {cell.limits[0]:,.9g} to {cell.limits[1]:,.9g}"] = [
                    _within(cell)
                ]
        self._heading("Limits: a result is shown only while each of these is blank")
        first = self.page.next_row
        for rule, conditions in {**ranges, **self.checks}.items():
            formula = f'=IF(IFERROR(AND({",".join(conditions)}),FALSE()),"","{self.page.name}: {rule}.")'
            self.page.add(None, rule, None, None, Cell(Formula(formula, ""), "alarm"))
        return first_message(f"{address(FIRST_HEIGHT, first)}:{address(FIRST_HEIGHT, len(self.page.rows))}")

    def _require(self, condition: str, rule: str) -> None:
        self.checks.setdefault(rule, []).append(condition)

    def _span(self, step: Step) -> str:
        return self._across(self.rows[step]) if np.ndim(step.value) else self.cell(step, 0)

    def _across(self, row: int) -> str:
        return f"{address(FIRST_HEIGHT, row)}:{address(FIRST_HEIGHT + self.count - 1, row)}"


def first_message(cells: str) -> str:
    """A formula for the first of these cells that is not blank, or for blank."""
    return f'=IFERROR(INDEX({cells},MATCH("?*",{cells},0)),"")'


def _within(cell: Input) -> str:
    at, (least, most) = cell.reference, cell.limits
    return f"ISNUMBER({at}),{at}>={least:.15G},{at}<={most:.15G}"


def _at(values: Value, level: int) -> float:
    return float(values[level] if np.ndim(values) else values)


def _format_of(step: Step) -> str:
    """The decimals that show the step's significant figures as it stands."""
    size = float(np.max(np.abs(step.value)))
    if not 0 < size < math.inf:
        return "0.000"
    if size < 1e-3:
        return "0.000E+00"
    decimals = step.label.digits - 1 - math.floor(math.log10(size))
    return "0." + "0" * decimals if decimals > 0 else "0"
