"""Hands the study's wind to the loads, and records their working for the sheets and the workbook."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.analysis.load_wind import StatedWind, turbulence_height
from reportgen.analysis.results import Results
from reportgen.analysis.wind_at import Wind, wind_at
from reportgen.annexes import annex_of
from reportgen.compass import bearing_text
from reportgen.loads.building import building_heights, calculate_building
from reportgen.loads.free_standing import calculate_structure, structure_heights
from reportgen.loads.results import Loads, StructureLoad
from reportgen.loads.shape import Shape
from reportgen.loads.wind import DesignWind
from reportgen.study.faults import Fault, StudyError
from reportgen.study.schema.model import Study
from reportgen.text import some_of
from reportgen.working import UNRECORDED, Working


@dataclass(frozen=True)
class RecordedLoads:
    """A working for each wind case and each structure, in the order of the results. The wind enters them as givens."""

    cases: tuple[Working, ...]
    structures: tuple[Working, ...]


def with_loads(results: Results) -> Results:
    """The results with the loads that their study asks for. Raises StudyError if it cannot have them."""
    if not results.study.has_loads:
        return results
    wind = wind_for_loads(results)
    loads, structures = loads_from(results.study, StatedWind(wind))
    return replace(results, loads=loads, structures=structures, at_load_heights=wind.directions)


def loads_from(
    study: Study, wind: DesignWind, w: Working = UNRECORDED
) -> tuple[Loads | None, tuple[StructureLoad, ...]]:
    """The building's loads and the structures', with every step in one working."""
    cases = [w.aside(f"Wind case {bearing_text(normal)}", "") for normal in study.building.normals]
    return _calculate(study, wind, cases, [w] * len(study.structures))


def record_loads(results: Results) -> RecordedLoads:
    study = results.study
    cases = tuple(Working.recorder() for _ in study.building.normals if study.building.has_plan)
    structures = tuple(Working.recorder() for _ in study.structures)
    if study.has_loads:
        _calculate(study, StatedWind(wind_for_loads(results)), cases, structures)
    return RecordedLoads(cases, structures)


def _calculate(
    study: Study, wind: DesignWind, cases: Sequence[Working], structures: Sequence[Working]
) -> tuple[Loads | None, tuple[StructureLoad, ...]]:
    tables = annex_of(study).tables
    loads = calculate_building(cases, study.building, tables, wind) if study.building.has_plan else None
    return loads, tuple(
        calculate_structure(w, structure, f"structures[{index}]", tables, wind)
        for index, (structure, w) in enumerate(zip(study.structures, structures, strict=True))
    )


def wind_for_loads(results: Results, w: Working = UNRECORDED) -> Wind:
    """Every direction at the heights that the loads need. Raises StudyError if the study cannot have loads."""
    if faults := list(_faults(results)):
        raise StudyError(faults)
    study = results.study
    keys = {z: f"structures[{index}]" for index, each in enumerate(study.structures) for z in structure_heights(each)}
    if study.building.has_plan:
        shape = Shape.of(study.building)
        heights = building_heights(study.building) | {turbulence_height(each, shape.top) for each in results.directions}
        keys |= dict.fromkeys(heights, "building.roof.parapet" if shape.parapet else "building.height")
    return wind_at(results, keys, w, key=keys[max(keys)])


def _faults(results: Results) -> Iterator[Fault]:
    study, fault = results.study, results.study.origin.places.fault
    # A study that was changed after it was read has not been checked.
    for path, cause, remedy in study.building.conflicts():
        yield fault(f"building.{path}", cause, remedy)
    if not results.method.surface.has_terrain:
        for key, asks in (("building.length", study.building.has_plan), ("structures", study.structures)):
            if asks:
                cause = (
                    f"The code's coefficients are for structures on land, and method {results.method.name} is offshore."
                )
                yield fault(key, cause, "Remove the keys for loads, or use a land method.")
    elif results.uncovered:
        gaps = some_of([f"{start:g}° to {end:g}°" for start, end in results.uncovered], 4)
        cause = f"Loads need the whole compass, and no direction covers {gaps}."
        yield fault("directions", cause, "Add those directions, or remove the keys for loads.")
