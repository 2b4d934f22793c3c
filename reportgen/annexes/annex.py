"""What a country chooses under EN 1991-1-4. The base class has the EN's own recommended values."""

import math
from dataclasses import dataclass

from reportgen.annexes.en_tables import EN_TABLES
from reportgen.study.schema.model import Study
from reportgen.study.schema.works import Works
from reportgen.wind.en_1991_1_4 import REFERENCE_Z0
from reportgen.working import Value, Working


@dataclass(frozen=True)
class MapSpeed:
    """A 10-minute mean in m/s, 10 m above ground of roughness `z0` in m, and the study's `key` that gives it."""

    value: float
    z0: float
    key: str
    symbol: str
    description: str
    clause: str


class Annex:
    """Its rules are the subjects in `checks/rules/catalogue.py` that carry its `name`."""

    name = "recommended"
    title = "EN 1991-1-4, recommended values"
    # As it stands in a sentence.
    territory = ""
    # In kg/m³.
    air_density = 1.25
    # The name of the method that gives the annex's own q_p, if the program has it.
    code_method: str | None = None
    # The tables that its direction and season factors are from, if it has any.
    direction_table = ""
    season_table = ""
    # The rules for the altitude factor that a study may name. A map speed takes the first unless it names another.
    altitude_rules: tuple[str, ...] = ()
    # In metres: the lowest and highest ground in its territory, and a distance from the sea that none of it reaches.
    altitudes = (-math.inf, math.inf)
    farthest_from_sea = math.inf
    # Its pressure coefficients, and its other choices for loads.
    tables = EN_TABLES

    def covers(self, latitude: float, longitude: float) -> bool:
        """Whether a position, in degrees, is in its territory."""
        return False

    def map_speed(self, study: Study) -> MapSpeed | None:
        """The study's speed, if it is one of this annex's."""
        speed = study.wind.vb_0
        if speed is None:
            return None
        return MapSpeed(speed, REFERENCE_Z0, "wind.vb_0", "v_b,0", "Fundamental basic wind speed", "EN 1991-1-4 4.2")

    def direction_factor(self, bearing: float, width: float) -> float:
        """c_dir for a sector, given in degrees."""
        return 1.0

    def season_factor(self, works: Works | None) -> float:
        """c_season by `season_table`."""
        return 1.0

    def altitude_factors(self, w: Working, rule: str, altitude: Value, z: Value) -> tuple[Value, Value | None]:
        """c_alt at ground level; and, if `rule` varies it with the height `z`, its ratio to that. Both are in m."""
        return w.given("c_alt", 1.0, "", "Altitude factor"), None
