"""Each claim beside our own figures at its height, under the method that the claims name."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from reportgen.analysis.direction import calculate_direction
from reportgen.analysis.other_method import under_method
from reportgen.analysis.reading import unmet_need
from reportgen.analysis.results import DirectionResult, Results
from reportgen.annexes import RECOMMENDED_METHOD
from reportgen.annexes.factors import other_altitude_rule
from reportgen.checks.claims import slips
from reportgen.checks.claims.causes import cause_of, own_effects
from reportgen.checks.claims.loads import LoadRow, compare_loads
from reportgen.checks.claims.slips import Slip
from reportgen.checks.claims.steps import CHART_FACTORS, Step, Values, at_ground_level, values_of
from reportgen.compass import bearing_json
from reportgen.errors import BadValue
from reportgen.methods import method_named
from reportgen.study.faults import StudyError
from reportgen.study.schema.checking import Claimed, Claims
from reportgen.study.schema.model import Study
from reportgen.text import counted, listed

# Each search calculates a dozen variants, so a study with hundreds of failed claims has only its first few searched.
_MAX_SEARCHED = 24
_SAME_RULE = 0.01
# The method that gives the chart factors that can be claimed.
_CHARTS = "uk-na"


@dataclass(frozen=True)
class Row:
    """The figures claimed at one height. `obstacle` says why those without a value of ours have none.

    `cause` is the step that does most to move q_p. `slips` holds what would explain a step, by its name, and `slip`
    is the cause's, or one too small to fail. `altitude_rule` is the one that the claim takes, if it is not the study's.
    `agrees_under` is another method under which every figure would agree.
    """

    index: int
    path: str
    z: float
    steps: tuple[Step, ...]
    obstacle: str = ""
    slip: str | None = None
    cause: Step | None = None
    slips: Mapping[str, Slip] = field(default_factory=dict)
    altitude_rule: str | None = None
    agrees_under: str | None = None

    @property
    def first_departure(self) -> Step | None:
        return next((each for each in self.steps if each.departs), None)

    @property
    def suggestion(self) -> str:
        """A sentence on the method under which the claim would pass, or nothing."""
        if self.agrees_under is None:
            return ""
        return (
            "The claim agrees with the EN's recommended values. If those apply to this site, write "
            f"method: {self.agrees_under}, for the study or under 'claims'."
        )

    def choice_behind(self, step: Step) -> str | None:
        """The choice that the code allows, on the safe side, that gives this step's figure."""
        for name, slip in self.slips.items():
            gives_it = name == step.name or (step.name in slip.values and step.agrees_with(slip.values[step.name]))
            if slip.allowed and gives_it and not step.is_low:
                return slip.text
        return None


@dataclass(frozen=True)
class Comparison:
    terms: Claims
    method: str
    rows: tuple[Row, ...]
    loads: tuple[LoadRow, ...] = ()

    @property
    def steps(self) -> list[Step]:
        of_the_wind = [step for row in self.rows for step in row.steps]
        return [*of_the_wind, *(step for row in self.loads for step in row.steps)]

    @property
    def verdict(self) -> str:
        """The worst of "low", "incomplete", "high" and "agrees"."""
        if any(each.departs and each.is_low for each in self.steps):
            return "low"
        if not self.steps or any(each.ours is None for each in self.steps):
            return "incomplete"
        return "high" if any(each.departs for each in self.steps) else "agrees"

    @property
    def summary(self) -> str:
        steps, limit = self.steps, f"{100 * self.terms.tolerance:g}%"
        kinds = {
            "too little load": sum(each.departs and each.is_low for each in steps),
            "too much load": sum(each.departs and not each.is_low for each in steps),
        }
        parts = [f"{count} {'gives' if count == 1 else 'give'} {kind}" for kind, count in kinds.items() if count]
        if missing := sum(each.ours is None for each in steps):
            parts.append(f"{missing} could not be compared")
        outcome = listed(parts) if parts else "none departs from ours" if steps else "nothing was checked"
        terms = f"method {self.method}, tolerance {limit}{'' if self.loads else ' on q_p'}"
        return f"Of {counted(len(steps), 'claimed figure')}, {outcome} ({terms})."

    def as_dict(self) -> dict[str, Any]:
        figures = [
            {
                "where": f"{row.path}.{step.name}",
                "z": row.z,
                "claimed": step.claimed,
                "ours": step.ours,
                "departs": step.departs,
                **({"agrees_under": row.agrees_under} if row.agrees_under else {}),
            }
            for row in self.rows
            for step in row.steps
        ]
        figures += [
            {
                "where": f"{row.path}.{step.name}",
                "z": row.claim.z_e,
                "from": bearing_json(row.claim.from_),
                "place": row.place_of(step),
                "claimed": step.claimed,
                "ours": step.ours,
                "departs": step.departs,
            }
            for row in self.loads
            for step in row.steps
        ]
        return {"method": self.method, "tolerance": self.terms.tolerance, "verdict": self.verdict, "figures": figures}


def compare_claims(results: Results) -> Comparison | None:
    study = results.study
    if (
        study.claims is None
        and not study.building.claimed
        and not any(direction.claimed for direction in study.directions)
    ):
        return None
    terms = study.claims or Claims()
    if terms.method:
        study = under_method(study, terms.method)
    rows, searches = [], 0
    for index, direction in enumerate(study.directions):
        for number, claimed in enumerate(direction.claimed):
            z = claimed.z or study.reference_height
            # The building's height stays a level, since h_dis depends on it.
            ours = _OurFigures(study.replaced("heights", (z,)), index, z)
            row = _row(ours, f"directions[{index}].claimed[{number}]", claimed, terms.tolerance)
            if row.first_departure:
                ours, row = _by_the_other_altitude_rule(ours, row, claimed) or (ours, row)
            searches += row.first_departure is not None
            row = _explain(row, ours, search=searches <= _MAX_SEARCHED)
            if (row.first_departure or row.obstacle) and _agrees_with_the_en(ours, row, claimed):
                # That accounts for every figure, so a slip that fits one of them is chance.
                row = replace(row, slip=None, slips={}, agrees_under=RECOMMENDED_METHOD)
            rows.append(row)
    return Comparison(terms, study.method, tuple(rows), compare_loads(results, study, terms.tolerance))


@dataclass(frozen=True)
class _OurFigures:
    study: Study
    index: int
    z: float

    @cached_property
    def result(self) -> DirectionResult:
        """Raises BadValue with the reason why there is none."""
        method = method_named(self.study.method)
        if need := unmet_need(self.study, self.index, method, self.z):
            raise BadValue(need)
        try:
            return calculate_direction(self.study, self.index, method)
        except StudyError as refusal:
            raise BadValue(refusal.faults[0].reason) from None

    @cached_property
    def values(self) -> Values:
        try:
            return values_of(self.result, self.study.levels.index(self.z))
        except BadValue:
            return {}

    @cached_property
    def annex(self) -> "_OurFigures":
        return self if self.study.method == _CHARTS else replace(self, study=under_method(self.study, _CHARTS))


def _row(ours: _OurFigures, path: str, claimed: Claimed, tolerance: float) -> Row:
    figures = claimed.figures
    try:
        result = ours.result
    except BadValue as bad:
        return Row(ours.index, path, ours.z, tuple(Step(*each, None, tolerance) for each in figures.items()), bad.cause)
    charts = {*CHART_FACTORS, *(["c_e"] if "c_e_T" in figures or ours.study.method == _CHARTS else [])}
    steps, lowest, method = [], at_ground_level(result), method_named(ours.study.method)
    for name, figure in figures.items():
        from_annex = name in charts and method.surface.has_terrain and not method.takes_category
        value = (ours.annex if from_annex else ours).values.get(name)
        if value is not None and name in lowest:
            value = min(value, lowest[name], key=lambda each: abs(each - figure))
        steps.append(Step(name, figure, value, tolerance, from_annex))
    missing = ", ".join(each.symbol for each in steps if each.ours is None)
    return Row(
        ours.index, path, ours.z, tuple(steps), missing and f"Method {ours.study.method} gives no {missing} here."
    )


def _by_the_other_altitude_rule(ours: _OurFigures, row: Row, claimed: Claimed) -> tuple[_OurFigures, Row] | None:
    """The annex allows NA.2a and NA.2b alike, so a claim that shows itself to be by the other is compared under it."""
    rule = other_altitude_rule(ours.study)
    if rule is None:
        return None
    theirs = replace(ours, study=ours.study.replaced("wind.altitude_rule", rule))
    other = _row(theirs, row.path, claimed, row.steps[0].tolerance)
    # The first figure that the rule moves shows which rule it is, if it is far nearer to one than to the other.
    for before, after in zip(row.steps, other.steps, strict=True):
        if before.ours and after.ours and abs(after.ours / before.ours - 1) > 1e-6:
            miss = abs(after.gap_from(after.ours))
            if miss <= min(_SAME_RULE, abs(before.gap_from(before.ours)) / 3) and not before.rounds_from(before.ours):
                return theirs, replace(other, altitude_rule=rule)
            break
    return None


def _agrees_with_the_en(ours: _OurFigures, row: Row, claimed: Claimed) -> bool:
    """Whether the site has one terrain category, and the EN's recommended values give every claimed figure."""
    by_the_en = replace(ours, study=under_method(ours.study, RECOMMENDED_METHOD))
    steps = _row(by_the_en, row.path, claimed, row.steps[0].tolerance).steps
    return all(each.ours is not None and not each.departs for each in steps)


def _explain(row: Row, ours: _OurFigures, *, search: bool) -> Row:
    compared = [each for each in row.steps if each.ours is not None]
    values = ours.values | {each.name: each.ours for each in compared if each.ours is not None}
    effects = own_effects(compared, _effect_of_h_dis(compared, ours))
    cause = cause_of(compared, effects)
    if cause is None:
        return replace(row, slip=slips.small_slip(compared, values))
    calculated, found = list(_calculated_slips(ours)) if search else [], {}
    for step in compared:
        if (step.name in effects or step is cause) and (slip := slips.likely_slip(compared, step, values, calculated)):
            found[step.name] = slip
    slip = found.get(cause.name)
    return replace(row, cause=cause, slips=found, slip=slip.text if slip and not slip.allowed else None)


def _effect_of_h_dis(steps: list[Step], ours: _OurFigures) -> float:
    claimed = next((each.claimed for each in steps if each.name == "h_dis" and each.departs), None)
    if claimed is None:
        return 0.0
    path = f"directions[{ours.index}]"
    changed = replace(ours, study=ours.study.replaced(f"{path}.obstructions", None).replaced(f"{path}.h_dis", claimed))
    return changed.values.get("q_p", ours.values["q_p"]) / ours.values["q_p"] - 1


def _calculated_slips(ours: _OurFigures) -> Iterator[Slip]:
    study = ours.study
    for each in slips.input_slips(study, ours.result):
        yield Slip(each.text, _OurFigures(each.study, each.index, ours.z).values, allowed=each.allowed)
    other = method_named(study.method).mistaken_for
    if other:
        text = f"method {other} used in place of {study.method}"
        yield Slip(text, replace(ours, study=under_method(study, other)).values)
