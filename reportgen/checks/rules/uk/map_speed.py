"""The UK's map speed, its altitude factor and its air density."""

import re
from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.annexes import named_annex
from reportgen.annexes.uk import UK
from reportgen.annexes.uk.map_speed import MIN_ON_MAP, estimated_map_speed
from reportgen.annexes.uk.territory import in_uk
from reportgen.checks.effects import effect_on_all
from reportgen.checks.rule import Observation, Rule
from reportgen.study.schema.model import DENSITY_ROUNDING, Study
from reportgen.study.starter import ESTIMATE_SOURCE
from reportgen.wind.boundary_layer import TEN_MINUTE_RATIO

MAX_ON_MAP = 31.0
# In m/s: how far a typed speed may lie from the estimate of the map.
_MAX_BELOW, _MAX_ABOVE = 0.5, 1.2
_UK_LATITUDES, _UK_LONGITUDES = (48.9, 61.1), (-9.0, 2.4)
# In degrees of latitude and longitude, a little more than the 5 km to which the outline is good.
_OUTLINE_ERROR = (0.06, 0.1)

MAP_SPEED_RANGE = Rule(
    "MAP-SPEED-RANGE",
    "warning",
    "A map speed that is not on the map",
    f"UK NA Figure NA.1 runs from about {MIN_ON_MAP:g} to {MAX_ON_MAP:g} m/s.",
    "Read the 10-minute mean from Figure NA.1, in m/s and before any factor. Give any other speed as a `reference`.",
)
MAP_SPEED_HOURLY = Rule(
    "MAP-SPEED-HOURLY",
    "warning",
    "The map speed's source is an hourly mean or an older code",
    "UK NA Figure NA.1 gives 10-minute means. BS 6399-2 gave hourly means, which are about 6% lower, and CP3 gusts.",
    "Read Figure NA.1, or give the speed as a `reference` with its averaging time.",
)
MAP_SPEED_LOW = Rule(
    "MAP-SPEED-LOW",
    "warning",
    "The map speed is low for the site's position",
    f"It is over {_MAX_BELOW:g} m/s below the program's estimate of UK NA Figure NA.1, good to about 0.3 m/s.",
    "Read Figure NA.1 at the site again, and check the latitude and longitude.",
)
MAP_SPEED_HIGH = Rule(
    "MAP-SPEED-HIGH",
    "note",
    "The map speed is high for the site's position",
    f"It is over {_MAX_ABOVE:g} m/s above the program's estimate of UK NA Figure NA.1.",
    "Check that it is for this site, and has no altitude factor in it.",
)
MAP_SPEED_ESTIMATE = Rule(
    "MAP-SPEED-ESTIMATE",
    "warning",
    "The map speed is the program's estimate",
    "It comes from a formula fitted to a tracing of UK NA Figure NA.1, and was not read from the figure.",
    "Read Figure NA.1 at the site, and give that speed and its source. Or answer that you have checked it.",
)
MAP_ABROAD = Rule(
    "MAP-ABROAD",
    "error",
    "The UK map is used outside the UK",
    "The UK NA's map and its altitude and direction factors describe the UK's climate only.",
    "Correct the position, or give the local code's speed as a `reference`.",
)
MAP_EDGE = Rule(
    "MAP-EDGE",
    "warning",
    "The site may be just outside the UK",
    "The program's outline of the UK is good to about 5 km. Ireland has its own annex and map.",
    "Confirm which country the site is in.",
)
NO_ALTITUDE_FACTOR = Rule(
    "NO-ALTITUDE-FACTOR",
    "warning",
    "A reference speed on high ground in the UK has no altitude factor",
    "UK NA (NA.2a) adds 1% to the speed for each 10 m of altitude. A `reference` takes it only when asked.",
    "Add `altitude_rule: NA.2a` under `wind`, unless the speed is already for the site's altitude.",
)
AIR_DENSITY = Rule(
    "AIR-DENSITY",
    "warning",
    "An air density that is not the UK annex's",
    f"The UK NA sets {UK.air_density} kg/m³ in place of the 1.25 kg/m³ that EN 1991-1-4 4.5 recommends.",
    "Remove `air_density`.",
)
RULES = (
    MAP_SPEED_RANGE,
    MAP_SPEED_HOURLY,
    MAP_SPEED_LOW,
    MAP_SPEED_HIGH,
    MAP_SPEED_ESTIMATE,
    MAP_ABROAD,
    MAP_EDGE,
    NO_ALTITUDE_FACTOR,
    AIR_DENSITY,
)


def observe(results: Results) -> Iterator[Observation]:
    study, wind = results.study, results.study.wind
    if wind.vb_map is None:
        yield from _altitude_left_out(results)
    else:
        yield from _map_speed(results, wind.vb_map)
        yield from _against_position(results, wind.vb_map)
        yield from _abroad(study)
    if named_annex(study) is UK and abs(wind.air_density - UK.air_density) > DENSITY_ROUNDING:
        effect = effect_on_all(
            results, f"With {UK.air_density} kg/m³", study.replaced("wind.air_density", UK.air_density)
        )
        message = f"The air density is {wind.air_density:g} kg/m³, and the UK annex's is {UK.air_density} kg/m³."
        yield Observation(AIR_DENSITY, "wind.air_density", message, effect)


def _map_speed(results: Results, speed: float) -> Iterator[Observation]:
    study, key = results.study, "wind.vb_map"
    source = study.source_of(key) or ""
    if source == ESTIMATE_SOURCE:
        yield Observation(MAP_SPEED_ESTIMATE, key, f"The source of {speed:g} m/s is still the program's estimate.")
    older = re.search(r"\b(BS ?6399|CP ?3|hourly)\b", source, re.IGNORECASE)
    converted = re.search(r"NA\.? ?1\b|1[.,]06|10.min", source, re.IGNORECASE)
    low = speed < MIN_ON_MAP
    as_hourly = None
    if low or (older and not converted):
        changed = study.replaced(key, speed * TEN_MINUTE_RATIO)
        as_hourly = effect_on_all(results, "If it is an hourly mean, then once converted", changed)
    if older and not converted:
        message = f"The source of {speed:g} m/s says '{older[0]}', and the speed is used as a 10-minute mean."
        yield Observation(MAP_SPEED_HOURLY, key, message, None if older[0].upper().startswith("CP") else as_hourly)
    if low:
        message = f"{speed:g} m/s is below the map. It may be an hourly mean from BS 6399-2, or have a factor in it."
        yield Observation(MAP_SPEED_RANGE, key, message, as_hourly)
    elif speed > MAX_ON_MAP:
        message = f"{speed:g} m/s is above the map. It may be a gust, in mph or knots, or have the altitude in it."
        yield Observation(MAP_SPEED_RANGE, key, message)


def _against_position(results: Results, speed: float) -> Iterator[Observation]:
    study, site = results.study, results.study.site
    place = site if site.latitude is not None and site.longitude is not None else study.survey
    if place is None or place.latitude is None or place.longitude is None:
        return
    estimate = estimated_map_speed(place.latitude, place.longitude)
    if estimate is None or estimate - _MAX_BELOW <= speed <= estimate + _MAX_ABOVE:
        return
    effect = effect_on_all(results, f"With {estimate:.1f} m/s", study.replaced("wind.vb_map", round(estimate, 1)))
    message = f"The map speed is {speed:g} m/s, and an estimate of Figure NA.1 gives about {estimate:.1f} m/s here."
    yield Observation(MAP_SPEED_LOW if speed < estimate else MAP_SPEED_HIGH, "wind.vb_map", message, effect)


def _abroad(study: Study) -> Iterator[Observation]:
    latitude, longitude, key = study.site.latitude, study.site.longitude, "wind.vb_map"
    if latitude is None or longitude is None:
        for name, value, (least, most) in (
            ("Latitude", latitude, _UK_LATITUDES),
            ("Longitude", longitude, _UK_LONGITUDES),
        ):
            if value is not None and not least <= value <= most:
                yield Observation(
                    MAP_ABROAD, key, f"{name} {value:g}° is outside the UK, and the speed is from its map."
                )
        return
    if in_uk(latitude, longitude):
        return
    place, (north, east) = f"The site, at latitude {latitude:g}° and longitude {longitude:g}°,", _OUTLINE_ERROR
    if any(in_uk(latitude + i * north, longitude + j * east) for i in (-1, 0, 1) for j in (-1, 0, 1)):
        yield Observation(MAP_EDGE, key, f"{place} is just outside the outline of the UK.")
        return
    hint = ""
    if in_uk(longitude, latitude):
        hint = " Latitude and longitude may be swapped."
    elif longitude > 0 and in_uk(latitude, -longitude):
        hint = " A longitude west of Greenwich needs a minus sign."
    yield Observation(MAP_ABROAD, key, f"{place} is outside the UK, and the speed is from its map.{hint}")


def _altitude_left_out(results: Results) -> Iterator[Observation]:
    study, site = results.study, results.study.site
    if study.wind.altitude_rule or not results.method.surface.has_terrain or (site.altitude or 0) < 20:
        return
    placed_in_uk = site.latitude is not None and site.longitude is not None and in_uk(site.latitude, site.longitude)
    if placed_in_uk or named_annex(study) is UK:
        effect = effect_on_all(results, "With NA.2a", study.replaced("wind.altitude_rule", "NA.2a"))
        message = f"The site is {site.altitude:g} m above the sea, and the reference speed is used as it is."
        yield Observation(NO_ALTITUDE_FACTOR, "site.altitude", message, effect)
