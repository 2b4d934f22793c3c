"""A checker's calculator: reads each substitution off the finished page, knowing nothing of how it was made."""

import math
import operator
import re
from decimal import Decimal
from html import unescape

import pytest

from reportgen import calculate, load
from reportgen.report.sheets import directions, sensitivity
from tests.support import PROJECTS, html_of, html_text, study_of

KEYS = {
    "ln": math.log, "lg": math.log10, "exp": math.exp, "sqrt": math.sqrt, "sin": math.sin, "cos": math.cos,
    "tan": math.tan, "arctan": math.atan, "tanh": math.tanh, "min": min,
    "max": max, "abs": abs, "π": math.pi, "__builtins__": {},
}  # fmt: skip
SPELLINGS = {
    "log<sub>10</sub>": "lg", '<span class="fraction"><span class="over">': "((", '</span><span class="under">': ")/(",
    "</span></span>": "))", "<sup>": "**(", "</sup>": ")", "×": "*", "−": "-", "\u00a0": " ",
}  # fmt: skip
RELATIONS = {"less than": operator.lt, "at most": operator.le, "more than": operator.gt, "at least": operator.ge}
COMPARISON = re.compile(rf"= ([−\d.]+)\D* is ({'|'.join(RELATIONS)}) (?:.*= )?([−\d.]+)\D*$")
EVERY_BRANCH = """
project: {title: Every branch}
site: {altitude: 150, latitude: 57}
building: {height: 14}
wind: {vb_map: 27, risk: {probability: 0.1, years: 20}, c_season: 0.95, altitude_rule: NA.2b}
allsop: {adopt_q_su_Xc: true}
heights: [14]
report: {detail: full}
directions:
  - {from: 0, to_sea: 0}
  - {from: 30, to_sea: 40 m, to_country: 30 m, obstructions: {height: 9, distance: 30}}
  - {from: 60, to_sea: 90 km, to_country: 20 km, h_dis: 13}
  - {from: 90, fetch: [{z0: 0.03, length: 800 m}, {z0: 0.5}], c_o: [{z: 5, value: 1.3}, {z: 20, value: 1.1}]}
  - {from: 120, fetch: [{z0: 0.1}], orography: {type: hill, H: 90, L_u: 200, L_d: 300, x: 70, base_altitude: 80}}
  - {from: 150, to_sea: 3 km, orography: {type: escarpment, H: 40, L_u: 300, x: 12}}
  - {from: 180, to_sea: 3 km, orography: {type: escarpment, H: 40, L_u: 300, x: -80}}
"""


def keyed_in(printed):
    printed = re.sub(r'√<span class="root"[^>]*>(.*?)</span>', r"sqrt(\1)", printed).replace("°", "*π/180")
    for spelling, key in SPELLINGS.items():
        printed = printed.replace(spelling, key)
    return eval(re.sub(r"\|([^|]+)\|", r"abs(\1)", unescape(printed)), KEYS)


def last_digit(printed):
    mantissa, _, power = printed.replace("−", "-").partition("\u00a0×\u00a010<sup>")
    return 10.0 ** (Decimal(mantissa).as_tuple().exponent + int(power.removesuffix("</sup>") or 0))


def assert_the_calculator_agrees(study):
    html = html_of(calculate(study))
    sums = re.findall(
        r'<span class="numbers">(.*?)</span></div></td>.*?<b>([−\d.]+(?:\s×\s10<sup>.*?</sup>)?)(\skN)?', html
    )
    assert len(sums) == html.count('class="numbers"') > 5
    for substitution, result, kilo in sums:
        found = keyed_in(substitution) / (1000 if kilo else 1)
        # A calculator gives an angle in degrees.
        found = math.degrees(found) if substitution.startswith("arctan") else found
        assert abs(found - keyed_in(result)) <= 1.0001 * last_digit(result), (substitution, result)
    for reason in re.findall(r'<span class="reason">(.*?)</span>', html):
        if compared := COMPARISON.search(html_text(reason)):
            left, relation, right = compared.groups()
            assert RELATIONS[relation](keyed_in(left), keyed_in(right)), reason
    assert not re.search(r"rad\(|NA\sNA\.|iteration|round before|\(1 = 1\)", html_text(html))


@pytest.mark.parametrize("path", sorted(PROJECTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example(path, monkeypatch):
    # The sheet on sensitivity has no working, and takes a quarter of the time.
    monkeypatch.setattr(sensitivity, "sheets", lambda _: ())
    study = load(path)
    # The examples of loads have ordinary sites, so the wind of their governing direction is enough.
    if study.placed:
        monkeypatch.setattr(directions, "sheets", lambda _: ())
    assert_the_calculator_agrees(study.replaced("report.detail", "full"))


def test_every_branch_of_allsop():
    assert_the_calculator_agrees(study_of(EVERY_BRANCH))
