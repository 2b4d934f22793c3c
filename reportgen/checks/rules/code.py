"""Allsop's procedure against the code in force."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.checks.code_in_force import beside_the_code, is_compared
from reportgen.checks.rule import Effect, Observation, Rule

_MARGIN = 0.02

BELOW_UK_NA = Rule(
    "BELOW-UK-NA",
    "warning",
    f"Allsop's q_p is more than {_MARGIN:.0%} below the UK annex's",
    "The UK National Annex is the code in force. Allsop's procedure is only proposed for PD 6688-1-4.",
    "Add `not_below: uk-na` to adopt the greater of the two.",
)
UK_NA_NOT_COMPARED = Rule(
    "UK-NA-NOT-COMPARED",
    "note",
    "The UK annex cannot be set beside this study",
    "Its charts know only sea, country and town, up to 200 m.",
    "Confirm by other means that the result is acceptable under the code in force.",
)
RULES = (BELOW_UK_NA, UK_NA_NOT_COMPARED)


def observe(results: Results) -> Iterator[Observation]:
    if results.study.not_below or not is_compared(results.study):
        return
    code = beside_the_code(results)
    if isinstance(code, str):
        yield Observation(UK_NA_NOT_COMPARED, "method", code)
        return
    level = results.reference_index
    governing = max(code.governing_q_p / results.governing_q_p - 1, 0) if level < len(code.z) else None
    for ours, theirs in zip(results.directions, code.directions, strict=True):
        ratios = ours.q_p[: len(code.z)] / theirs.q_p
        least = int(ratios.argmin())
        if ratios[least] < 1 - _MARGIN:
            z = float(code.z[least])
            message = (
                f"At {z:g} m, q_p is {ours.q_p[least] / 1000:.3f} kPa, which is {1 - ratios[least]:.1%} below the "
                f"UK annex's {theirs.q_p[least] / 1000:.3f} kPa."
            )
            effect = Effect("With the annex as a floor", float(1 / ratios[least] - 1), z, governing)
            yield Observation(BELOW_UK_NA, ours.case.path, message, effect)
