"""Every rule, by subject, and the running of them."""

from collections.abc import Iterator
from typing import Protocol

from reportgen.analysis.results import Results
from reportgen.checks.rule import Observation, Rule
from reportgen.checks.rules import (
    code,
    compass,
    duration,
    factors,
    hills,
    neighbours,
    people,
    shelter,
    typing_slips,
    units,
)
from reportgen.checks.rules import method_limits as cautions
from reportgen.checks.rules import survey as survey_rules
from reportgen.checks.rules.uk import map_speed as speed


class Subject(Protocol):
    @property
    def RULES(self) -> tuple[Rule, ...]: ...

    def observe(self, results: Results) -> Iterator[Observation]: ...


SUBJECTS: dict[str, Subject] = {
    "Wind speed and air": speed,
    "Return period and season": duration,
    "Factors": factors,
    "Directions": compass,
    "Units": units,
    "Neighbouring sectors": neighbours,
    "Shelter": shelter,
    "Hills": hills,
    "The code in force": code,
    "Revisions": people,
    "Typing": typing_slips,
    "Survey": survey_rules,
}
RULES = tuple(rule for subject in SUBJECTS.values() for rule in subject.RULES)


def observe(results: Results) -> list[Observation]:
    found = [each for subject in SUBJECTS.values() for each in subject.observe(results)]
    # A wrong unit says why a sector is out of line, so one warning will do.
    explained = {each.where for each in found if each.rule is units.DISTANCE_UNIT}
    found = [each for each in found if not (each.rule is neighbours.SECTOR_OUT_OF_LINE and each.where in explained)]
    return [*found, *cautions.observe(results)]
