"""The wind at heights that a study does not tabulate, calculated there and never interpolated."""

from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.analysis import coverage
from reportgen.analysis.direction import calculate_direction
from reportgen.analysis.results import DirectionResult, Results
from reportgen.methods import method_named
from reportgen.methods.common.method import Method
from reportgen.study.faults import Fault, StudyError
from reportgen.study.schema.model import Study
from reportgen.wind.basic_speed import greater_pressure
from reportgen.working import UNRECORDED, Value, Working


@dataclass(frozen=True)
class Wind:
    """Some directions at the heights `z`, in m: those asked for and the reference height, ascending.

    `envelope` is the greatest q_p at each, in Pa. Every value is linked to its steps in the working that was given.
    """

    z: tuple[float, ...]
    directions: tuple[DirectionResult, ...]
    envelope: Value

    def governing(self, z: float) -> DirectionResult:
        level = self.z.index(z)
        return max(self.directions, key=lambda each: each.q_p[level])

    def at(self, w: Working, values: Value, z: float) -> Value:
        """One of `values` by height, such as `envelope` or a direction's I_u, as a single number for equations."""
        return w.at_level(values, self.z.index(z))


def wind_at(
    results: Results,
    heights: Iterable[float],
    w: Working = UNRECORDED,
    *,
    normal: float | None = None,
    key: str = "heights",
) -> Wind:
    """By the study's own method and floor, for every direction, or for the wind case onto the wall with `normal`.

    The displacement heights stay those of the building. Raises StudyError, at `key` for a height that is too great.
    """
    study = results.study
    study = study.replaced("building.height", study.reference_height).replaced("heights", tuple(sorted(set(heights))))
    if fault := height_fault(study, results.method, study.levels[-1], key):
        raise StudyError([fault])
    directions = tuple(
        calculate_direction(study, index, results.method, w.aside(f"Wind from {each.name}", each.name.split()[0]))
        for index, each in enumerate(study.directions)
        if normal is None or coverage.overlaps(each, normal, coverage.FACE_HALF_ANGLE)
    )
    greatest = w.section("Envelope").named("q_p", "Peak velocity pressure: the greatest of these directions")
    envelope = directions[0].q_p
    for each in directions[1:]:
        envelope = greatest(greater_pressure, envelope, each.q_p)
    return Wind(study.levels, directions, envelope)


def height_fault(study: Study, method: Method, z: float, key: str) -> Fault | None:
    """The refusal, at `key`, of a height in m that is too great for the method or the study's floor."""
    for each in (method, *([method_named(study.not_below)] if study.not_below else [])):
        if z > each.max_height:
            cause = f"{z:g} m is above the {each.max_height:g} m to which method {each.name} holds."
            return study.origin.places.fault(key, cause, "Check the height and its unit.")
    return None
