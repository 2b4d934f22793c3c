"""Reading a study, with what its method needs of it, so that those faults come with the others."""

from collections.abc import Iterator

from reportgen.annexes import floor_methods
from reportgen.methods import method_named, method_names
from reportgen.methods.common.method import Method
from reportgen.study.faults import Fault
from reportgen.study.origin import FileReader
from reportgen.study.reading.draft import Draft
from reportgen.study.reading.reader import parse_study
from reportgen.study.schema.checking import read_method_name
from reportgen.study.schema.fields import read_size, suggestion
from reportgen.study.schema.model import Study
from reportgen.text import quoted


def read_study(content: bytes, name: str, files: FileReader, *, method: str | None = None) -> Study:
    """The only way from YAML to a Study. `method` replaces the study's own. Raises StudyError with every fault."""
    return parse_study(content, name, files, method=method, check=_method_faults)


def unmet_need(study: Study, index: int, method: Method, z: float) -> str | None:
    """Why a study that was read for another method or height cannot be calculated by `method` at `z` metres."""
    if z > method.max_height:
        return f"Method {method.name} holds only up to {method.max_height:g} m."
    reference, direction = study.wind.reference, study.directions[index]
    if method.surface.has_terrain and direction.to_sea is None and direction.fetch is None:
        return f"Method {method.name} needs the terrain upwind."
    if reference and reference.has_surroundings and not method.takes_reference_station:
        return f"Method {method.name} cannot take the surroundings of a reference station."
    return None


def _method_faults(study: Draft) -> Iterator[Fault]:
    typed, floor = study["method"], study["not_below"]
    name = typed.read(read_method_name) or Study.model_fields["method"].default
    for named in (typed, study["claims"]["method"]):
        if (read := named.read(read_method_name)) and read not in method_names():
            remedy = suggestion(read, list(method_names()), "Choose from", symbols=False)
            yield named.fault(f"{quoted(named.value)} is not a method.", remedy)
    if name not in method_names():
        return
    method = method_named(name)
    yield from _unmet_needs(study, method)
    floor_name = floor.read(read_method_name)
    if floor_name not in (None, *floor_methods()):
        yield floor.fault(f"{quoted(floor.value)} cannot be a floor.", f"Write not_below: {floor_methods()[0]}.")
    elif floor_name and not method.surface.has_terrain:
        yield floor.fault("The UK annex does not cover offshore sites.", "Remove 'not_below'.")
    elif floor_name and floor_name != name:
        yield from _unmet_needs(study, method_named(floor_name), ", or remove 'not_below'")


def _unmet_needs(study: Draft, method: Method, otherwise: str = "") -> Iterator[Fault]:
    for height in (*study["heights"], study["heights"]["to"], study["building"]["height"]):
        metres = height.read(read_size) or 0
        if metres > method.max_height:
            cause = f"{metres:g} m is above the {method.max_height:g} m to which method {method.name} holds."
            yield height.fault(cause, f"A bare number is in metres: check the unit, lower the height{otherwise}.")
    for direction in study["directions"]:
        if method.surface.has_terrain and direction.has_keys and not direction["to_sea"] and not direction["fetch"]:
            yield direction["to_sea"].fault(
                "On land, a direction needs 'to_sea' or a 'fetch'.", 'Give the distance; far inland, write "> 100 km".'
            )
    for key in ("fetch", "h_dis", "orography", "terrain"):
        station = study["wind"]["reference"][key]
        if station and station.value != "none" and not method.takes_reference_station:
            cause = f"Method {method.name} cannot take the surroundings of a reference station."
            yield station.fault(cause, f"Use method esdu-01008{otherwise}.")
