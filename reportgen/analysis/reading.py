"""What the chosen method needs of a study, checked while it is read so that these faults come with the others."""

from collections.abc import Iterator

from reportgen.methods import CODE_IN_FORCE, METHOD_NAMES, method_named
from reportgen.methods.common.method import Method
from reportgen.study.faults import Fault, quoted
from reportgen.study.reading.draft import Draft
from reportgen.study.schema.checking import read_method_name
from reportgen.study.schema.fields import read_size, suggestion
from reportgen.study.schema.model import Study


def method_faults(study: Draft) -> Iterator[Fault]:
    typed, floor = study["method"], study["not_below"]
    name = typed.read(read_method_name) or Study.model_fields["method"].default
    for named in (typed, study["claims"]["method"]):
        if (read := named.read(read_method_name)) and read not in METHOD_NAMES:
            remedy = suggestion(read, list(METHOD_NAMES), "Choose from", symbols=False)
            yield named.fault(f"{quoted(named.value)} is not a method.", remedy)
    if name not in METHOD_NAMES:
        return
    method = method_named(name)
    yield from _unmet_needs(study, method)
    if floor.read(read_method_name) not in (None, CODE_IN_FORCE):
        yield floor.fault(f"{quoted(floor.value)} cannot be a floor.", f"Write not_below: {CODE_IN_FORCE}.")
    elif floor and method.offshore:
        yield floor.fault("The UK annex does not cover offshore sites.", "Remove 'not_below'.")
    elif floor and name != CODE_IN_FORCE:
        yield from _unmet_needs(study, method_named(CODE_IN_FORCE), ", or remove 'not_below'")


def _unmet_needs(study: Draft, method: Method, otherwise: str = "") -> Iterator[Fault]:
    for height in (*study["heights"], study["heights"]["to"], study["building"]["height"]):
        metres = height.read(read_size) or 0
        if metres > method.most_height:
            cause = f"{metres:g} m is above the {method.most_height:g} m to which method {method.name} holds."
            yield height.fault(cause, f"A bare number is in metres: check the unit, lower the height{otherwise}.")
    for direction in study["directions"]:
        if not method.offshore and direction.has_keys and not direction["to_sea"] and not direction["fetch"]:
            yield direction["to_sea"].fault(
                "On land, a direction needs 'to_sea' or a 'fetch'.", 'Give the distance; far inland, write "> 100 km".'
            )
    for key in ("fetch", "h_dis", "orography", "terrain"):
        station = study["wind"]["reference"][key]
        if station and station.value != "none" and not method.takes_reference_station:
            cause = f"Method {method.name} cannot take the surroundings of a reference station."
            yield station.fault(cause, f"Use method esdu-01008{otherwise}.")
