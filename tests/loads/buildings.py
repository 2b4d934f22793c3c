"""Loads in a wind simple enough to follow by hand, so that no test of them depends on a method."""

from reportgen.annexes import RECOMMENDED
from reportgen.annexes.uk import UK
from reportgen.loads.building import calculate_building
from reportgen.loads.free_standing import calculate_structure
from reportgen.loads.wind import Turbulence
from reportgen.study.schema.building import Building
from reportgen.study.schema.structures import Structure
from reportgen.working import UNRECORDED

TABLES = {"uk": UK.tables, "en": RECOMMENDED.tables}
ROOFS = ("flat", "monopitch", "duopitch", "hipped")


class PlainWind:
    """q_p is 1000 Pa at the ground, and rises by `slope` Pa in each metre."""

    def __init__(self, slope):
        self.slope = slope

    def peak_pressure(self, w, symbol, z, normal):
        return w.given(symbol, 1000 + self.slope * z, "Pa", "Peak velocity pressure")

    def governing(self, z, normal):
        return "all"

    def turbulence(self, w, h, normal):
        return Turbulence(0.6 * h, 25.0, 0.2, 0.03, 0.0)


def loads_of(tables="uk", *, slope=0, **keys):
    building = Building.model_validate({"height": 10, "length": 40, "width": 20, "orientation": 0, **keys})
    return calculate_building([UNRECORDED] * 4, building, TABLES[tables], PlainWind(slope))


def structure_of(*, slope=0, **keys):
    structure = Structure.model_validate({"name": "Tested", **keys})
    return calculate_structure(UNRECORDED, structure, "structures[0]", TABLES["uk"], PlainWind(slope))


def by_letter(case, surface, field, normal=None):
    return {zone.zone: getattr(zone, field) for zone in case.zones_on(surface, normal)}
