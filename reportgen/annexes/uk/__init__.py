"""The UK National Annex."""

from functools import cached_property

from reportgen.annexes.annex import Annex, MapSpeed
from reportgen.annexes.table import CodeRule, Confirmation, Table
from reportgen.annexes.uk.map_speed import MIN_ON_MAP, estimated_map_speed
from reportgen.annexes.uk.season import SEASON_FACTORS, tabulated_season_factor
from reportgen.annexes.uk.tables import REPLACEMENTS, SIZE_FACTORS
from reportgen.annexes.uk.territory import in_uk
from reportgen.study.schema.building import Building
from reportgen.study.schema.model import Study
from reportgen.study.schema.works import Works
from reportgen.wind.profile import COUNTRY_Z0
from reportgen.wind.uk_na import basic_speed
from reportgen.working import Value, Working

_DIRECTION_FACTORS = Table(
    "uk-na.1",
    "UK NA Table NA.1",
    "Direction factor",
    Confirmation.SEVERAL,
    "\n".join(["from c_dir", *(f"{30 * n} {factor:.2f}" for n, factor in enumerate(basic_speed.DIRECTION_FACTORS))]),
    legend="Bearings are in degrees, clockwise from north.",
)
_ALTITUDE = CodeRule(
    "uk-altitude",
    "UK NA (NA.2a), (NA.2b)",
    "c_alt is 1 + 0.001 A, or above 10 m may be 1 + 0.001 A (10/z)^0.2, where A is the altitude in m.",
    Confirmation.SEVERAL,
)
_PEAK_PRESSURE = CodeRule(
    "uk-peak-pressure",
    "UK NA 2.17",
    "On flat ground, q_p is c_e q_b in country and c_e c_e,T q_b in town.",
    Confirmation.SEVERAL,
)
_OROGRAPHY = CodeRule(
    "uk-orography",
    "UK NA 2.17",
    "With orography, q_p is that on flat ground times ((c_o + 0.6)/1.6)² up to 50 m, and (1 + 3 I_v)² ρ (v_m)² / 2 "
    "above.",
    Confirmation.ONE,
)
_DENSITY = CodeRule("uk-air-density", "UK NA to 4.5(1)", "The air density is 1.226 kg/m³.", Confirmation.SEVERAL)
_PARAPET_RATIO = CodeRule(
    "parapet-ratio",
    "after UK NA Table NA.5",
    "A parapet's height is divided by the greater of e and h, since one source has each.",
    Confirmation.OURS,
)
_DYNAMIC_FACTOR = CodeRule(
    "dynamic-factor",
    "in place of UK NA Figure NA.9",
    "A building's c_d is by Annex B of the EN, and not below 1.",
    Confirmation.OURS,
)
# What stands in for the parts of the annex that could not be read.
OWN_RULES = _PARAPET_RATIO, _DYNAMIC_FACTOR


class UkAnnex(Annex):
    name = "uk"
    is_inferred = True
    title = "UK National Annex"
    short_title = "UK annex"
    code = "BS EN 1991-1-4 and its UK annex"
    references = (*Annex.references, "UK National Annex to BS EN 1991-1-4:2005+A1:2010 (UK NA).")
    cited_as = "UK NA"
    territory = "the UK"
    air_density = 1.226
    code_method = "uk-na"
    speed_key = "vb_map"
    map_figure = "UK NA Figure NA.1"
    map_speeds = (MIN_ON_MAP, 31.0)
    direction_factors: Table = _DIRECTION_FACTORS
    season_factors: Table = SEASON_FACTORS
    altitude_rules = ("NA.2a", "NA.2b")
    latitudes, longitudes = (48.9, 61.1), (-9.0, 2.4)
    altitudes = (-5.0, 1345.0)
    farthest_from_sea = 200_000.0

    tables_name = "uk"
    replacements = REPLACEMENTS
    size_factors = SIZE_FACTORS
    rules: tuple[CodeRule, ...] = (_ALTITUDE, _PEAK_PRESSURE, _OROGRAPHY, _DENSITY, *OWN_RULES)
    default_loaded_area = None
    parapet_ratio_takes_e = True
    min_dynamic_factor = 1.0
    # Table NA.10 replaces the EN's slenderness, and the program does not have it.
    calculates_end_effect = False
    annex_e_replaced_by = "PD 6688-1-4 Annex A"

    def rules_used(self, study: Study) -> tuple[CodeRule, ...]:
        by_charts = self.code_method in (study.method, study.not_below)
        hills = (row.orography not in (None, "none") or row.c_o or row.sections for row in study.directions)
        buildings = [placed.spec for placed in study.placed if isinstance(placed.spec, Building)]
        applies = {
            _ALTITUDE: study.wind.vb_map or study.wind.altitude_rule,
            _PEAK_PRESSURE: by_charts,
            _OROGRAPHY: by_charts and (study.site.terrain or any(hills)),
            _DENSITY: study.wind.air_density == self.air_density,
            _PARAPET_RATIO: any(spec.roof and spec.roof.parapet and not spec.roof.is_pitched for spec in buildings),
            _DYNAMIC_FACTOR: any(not spec.c_d for spec in buildings),
        }
        return tuple(rule for rule in self.rules if applies.get(rule, True))

    def covers(self, latitude: float, longitude: float) -> bool:
        return in_uk(latitude, longitude)

    def map_speed(self, study: Study) -> MapSpeed | None:
        if study.wind.vb_map is None:
            return None
        return MapSpeed(study.wind.vb_map, COUNTRY_Z0, "wind.vb_map", "v_b,map", "Map speed", self.map_figure)

    def estimated_map_speed(self, latitude: float, longitude: float) -> float | None:
        return estimated_map_speed(latitude, longitude)

    @cached_property
    def _by_sector(self) -> tuple[float, ...]:
        return tuple(row["c_dir"] for row in self.corrected(self.direction_factors).rows.values())

    def direction_factor(self, bearing: float, width: float) -> float:
        return basic_speed.direction_factor(bearing, width, self._by_sector)

    def season_factor(self, works: Works | None) -> float:
        return tabulated_season_factor(self.corrected(self.season_factors), works)

    def altitude_factors(self, w: Working, rule: str, altitude: Value, z: Value) -> tuple[Value, Value | None]:
        c_alt = w(basic_speed.altitude_factor, altitude)
        if rule == "NA.2a":
            return c_alt, None
        return c_alt, w(basic_speed.altitude_ratio, w(basic_speed.altitude_factor_at_height, altitude, z), c_alt)


ANNEX = UK = UkAnnex()
