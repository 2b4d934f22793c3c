import importlib.util
import pkgutil
from pathlib import Path

import numpy as np
import pytest
from numpy import log, where

import reportgen
from reportgen.working import UNRECORDED, Working, equation
from reportgen.working.lines import lines_at
from reportgen.working.spreadsheet import spreadsheet_formula
from reportgen.working.typeset import figures
from tests.support import html_text


@equation("y", "m", "A branch", "Clause 1")
def branch(a, b):
    return where(a > b, -(a**2) * log(b), (a - b) / 3)


@equation("d", "m", "A small difference", "Clause 2")
def difference(a, b):
    return a - b


@equation("x", "", "Not printable", "")
def rounded(a):
    return round(a)


def test_a_sheet_prints_the_arm_that_applied_and_why():
    w = Working.recorder()
    w(branch, w.given("a", np.array([1.0, 5.0]), "m", "First"), w.given("b", 2.0, "m", "Second"))
    low, high = (lines_at(w, index)[-1] for index in (0, 1))
    assert (html_text(low.substitution), low.result, html_text(low.reasons[0][1])) == ("1 − 2 3", "−0.3333", "1 ≤ 2")
    assert (high.substitution, high.result) == ("−5<sup>2</sup> ×\u00a0ln(2)", "−17.33")


def test_operands_gain_figures_where_the_result_needs_them():
    w = Working.recorder()
    w(difference, w(difference, 1000.123456, 0.0), w(difference, 1000.1, 0.0))
    line = lines_at(w, 0)[-1]
    assert (html_text(line.substitution), line.result) == ("1000.12346 − 1000.1", "0.02346")


def test_a_spreadsheet_formula_keeps_both_arms_and_brackets_a_negated_power():
    assert spreadsheet_formula(branch, {"a": "A1", "b": "B1"}) == "=IF(A1>B1,(-(A1^2))*LN(B1),(A1-B1)/3)"


def test_nothing_is_recorded_unless_asked():
    assert (UNRECORDED(difference, 3.0, 1.0), UNRECORDED.entries) == (2.0, ())


def test_an_equation_that_cannot_be_printed_is_rejected():
    with pytest.raises(TypeError, match="round"):
        spreadsheet_formula(rounded, {"a": "A1"})


@pytest.mark.parametrize(("value", "text"), [(1.15e-4, "1.150e-4"), (12345.6, "12346"), (9.9996, "10.00"), (0, "0")])
def test_precision_follows_the_size_of_the_value(value, text):
    assert figures(value, 4) == text


def test_every_equation_says_the_units_of_its_arguments():
    unstated = []
    for found in pkgutil.walk_packages(reportgen.__path__, "reportgen."):
        if "@equation(" in Path(importlib.util.find_spec(found.name).origin).read_text("utf-8"):
            equations = [each for each in vars(importlib.import_module(found.name)).values() if hasattr(each, "label")]
            unstated += [each.__name__ for each in equations if "unit" not in (each.__doc__ or "").lower()]
    assert unstated == []
