"""The recorded steps of one direction, and which of them are inputs in the workbook."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.direction import calculate_direction
from reportgen.analysis.results import DirectionResult
from reportgen.methods import method_named
from reportgen.methods.common.method import Method
from reportgen.methods.common.terrain import typed_patches
from reportgen.study.schema.directions import Hill
from reportgen.study.schema.model import Study
from reportgen.working import Step, Value, Working


@dataclass(frozen=True)
class Trace:
    """`inputs` are the steps that the Inputs sheet feeds. `tabled` are values by height that no formula gives."""

    result: DirectionResult
    working: Working
    steps: tuple[Step, ...]
    inputs: tuple[Step, ...]
    tabled: frozenset[Step]

    @property
    def cells(self) -> int:
        return sum(np.size(step.value) for step in self.steps)


def outputs_of(result: DirectionResult) -> list[tuple[str, str, str, Value]]:
    """The symbol, unit, description and values of each result by height. The q_p adopted is the last."""
    profile = result.profile
    rows = [
        ("c_o", "", "Orography factor", result.case.speedup.c_o),
        ("v_m", "m/s", "Hourly mean speed", profile.v_m),
        ("v_m10", "m/s", "10-minute mean speed", profile.v_m10),
        ("I_u", "", "Turbulence intensity", profile.I_u),
        ("v_p", "m/s", "Gust speed", profile.v_p),
    ]
    if result.floor is None or result.floor is profile:
        return [*rows, ("q_p", "Pa", "Peak velocity pressure", result.q_p)]
    return [
        *rows,
        ("q_p,method", "Pa", f"Peak velocity pressure by {result.case.study.method}", profile.q_p),
        ("q_p,floor", "Pa", "Peak velocity pressure by the UK annex", result.floor.q_p),
        ("q_p", "Pa", "Peak velocity pressure adopted", result.q_p),
    ]


def trace_of(study: Study, index: int, method: Method) -> Trace:
    working = Working.recorder()
    result = calculate_direction(_by_distances(study, index), index, method, working)
    speedup = result.case.speedup
    # The flow over real ground is no formula, so whatever is not a typed hill enters as numbers.
    by_hill = isinstance(result.direction.orography, Hill)
    cut = () if by_hill else (working.step_of(speedup.c_o),)
    tabled = frozenset(step for step in cut if step and step.key is None)

    needed = {working.step_of(values) for *_, values in outputs_of(result)} | {working.step_of(result.case.z_wind)}
    for entry in reversed(working.entries):
        if isinstance(entry, Step) and entry in needed and entry not in tabled:
            needed.update(each for each in entry.arguments.values() if isinstance(each, Step))
    steps = tuple(entry for entry in working.entries if isinstance(entry, Step) and entry in needed)
    inputs = tuple(step for step in steps if step.key and not _is_fixed(step.key, study))
    return Trace(result, working, steps, inputs, tabled)


def _is_fixed(key: str, study: Study) -> bool:
    return any(key.endswith(method_named(name).fixed_inputs) for name in (study.method, study.not_below) if name)


def _by_distances(study: Study, index: int) -> Study:
    """A fetch of town, country and sea is the two distances, and as those it has input cells."""
    direction = study.directions[index]
    patches = typed_patches(direction)
    if not direction.fetch or len(patches) < 3:
        return study
    town, country = (patch.length or 0.0 for patch in patches[:2])
    distances = {"fetch": None, "to_country": town, "to_sea": town + country}
    return study.replaced(f"directions[{index}]", direction.model_copy(update=distances))
