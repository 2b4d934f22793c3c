"""Orography: what is left unsaid, and altitude counted twice or not at all."""

from collections.abc import Iterator

from reportgen.analysis.results import DirectionResult, Results
from reportgen.checks.effects import effect_of_key, effect_on_all
from reportgen.checks.rule import Observation, Rule
from reportgen.study.directions import Direction, Hill

_HIGH_GROUND = 150.0

HILL_UNSTATED = Rule(
    "HILL-UNSTATED",
    "warning",
    "A hill in some directions, and nothing said of the others",
    "EN 1991-1-4 4.3.3: a hill speeds up the wind from every side on which the ground rises to the site.",
    "Give each direction its `orography` or `c_o`, or `orography: none` where the ground is flat.",
)
GROUND_UNSTATED = Rule(
    "GROUND-UNSTATED",
    "note",
    "High ground is taken as flat",
    f"EN 1991-1-4 4.3.3: slopes over 1 in 20 speed the wind up, and are common above {_HIGH_GROUND:g} m.",
    "Look at the contours, and give each direction its `orography`, or `orography: none`.",
)
HILL_NO_EFFECT = Rule(
    "HILL-NO-EFFECT",
    "note",
    "A hill gives no speed-up",
    "EN 1991-1-4 A.3: c_o is 1 on a slope under 0.05, and far from the crest.",
    "Check the hill's dimensions, and the sign of `x`.",
)
ALTITUDE_TWICE = Rule(
    "ALTITUDE-TWICE",
    "warning",
    "A hill's height may count in both c_alt and c_o",
    "UK NA (NA.2a): with orography, A is the altitude of the feature's upwind base, not the site's.",
    "Give the hill its `base_altitude`. With a typed c_o, give the base as `site.altitude` and say so in `sources`.",
)
BASE_TOO_LOW = Rule(
    "BASE-TOO-LOW",
    "warning",
    "A hill's crest is below the site",
    "The base's altitude sets c_alt and the hill's height sets c_o, so any height above both is lost.",
    "Check `base_altitude`, `H` and `site.altitude` against each other.",
)
RULES = (HILL_UNSTATED, GROUND_UNSTATED, HILL_NO_EFFECT, ALTITUDE_TWICE, BASE_TOO_LOW)


def observe(results: Results) -> Iterator[Observation]:
    if results.method.offshore:
        return
    yield from _unstated(results)
    yield from _typed_on_altitude(results)
    for result in results.directions:
        if isinstance(result.direction.orography, Hill):
            yield from _feature(results, result, result.direction.orography)


def _is_silent(direction: Direction) -> bool:
    return direction.c_o is None and direction.orography is None and direction.sections is None


def _unstated(results: Results) -> Iterator[Observation]:
    study = results.study
    silent = [index for index, direction in enumerate(study.directions) if _is_silent(direction)]
    if study.site.terrain or not silent:
        return
    hilliest = max(results.directions, key=lambda each: each.c_o.max())
    if (c_o := hilliest.c_o.max()) > 1:
        message = f"The ground is taken as flat, though c_o reaches {c_o:.2f} from {hilliest.direction.name}."
        for index in silent:
            yield Observation(HILL_UNSTATED, f"directions[{index}].orography", message)
    elif len(silent) == len(study.directions) and (study.site.altitude or 0) >= _HIGH_GROUND:
        message = f"The site is {study.site.altitude:g} m above the sea, and no direction says whether it is on a hill."
        yield Observation(GROUND_UNSTATED, "site.altitude", message)


def _typed_on_altitude(results: Results) -> Iterator[Observation]:
    study, altitude = results.study, results.study.site.altitude or 0
    typed = [
        each for each in results.directions if each.direction.c_o and each.c_o.max() > 1 and each.factors.c_alt > 1
    ]
    # Under 30 m, the most that can be counted twice is 3% of the speed.
    if typed and altitude >= 30 and not study.source_of("site.altitude"):
        effect = effect_on_all(results, "For each 10 m less", study.replaced("site.altitude", altitude - 10))
        message = (
            f"c_o is typed above 1, and nothing says that the altitude of {altitude:g} m is that of the hill's base."
        )
        yield Observation(ALTITUDE_TWICE, "site.altitude", message, effect)


def _feature(results: Results, result: DirectionResult, hill: Hill) -> Iterator[Observation]:
    index, site, base = result.case.index, results.study.site.altitude, hill.base_altitude
    path = f"{result.case.path}.orography"
    if result.c_o.max() == 1:
        slope = hill.H / hill.L_u
        reason = f"its slope is {slope:.2g}" if slope < 0.05 else "the site is beyond its reach"
        yield Observation(HILL_NO_EFFECT, path, f"c_o is 1 at every height, since {reason}.")
        return
    if site is None or not (results.study.wind.vb_map or results.study.wind.altitude_rule):
        return
    key, rise = f"{path}.base_altitude", _height_on(hill)
    if rise > 0.25 * hill.H and site > 0 and (base is None or base > site - rise / 4):
        likely = max(site - rise, 0)
        effect = effect_of_key(results, index, f"With the base at {likely:.0f} m", "orography.base_altitude", likely)
        taken = (
            f"the site's altitude, {site:g} m" if base is None else f"a base at {base:g} m, with the site at {site:g} m"
        )
        message = f"c_alt takes {taken}, though the site stands about {rise:.0f} m up the {hill.type}."
        yield Observation(ALTITUDE_TWICE, key, message, effect)
    elif base is not None and site > base + 1.1 * hill.H + 5:
        likely = site - rise
        effect = effect_of_key(results, index, f"With the base at {likely:.0f} m", "orography.base_altitude", likely)
        message = f"The base at {base:g} m and H = {hill.H:g} m put the crest below the site, at {site:g} m."
        yield Observation(BASE_TOO_LOW, key, message, effect)


def _height_on(hill: Hill) -> float:
    """The site's height above the base, on straight slopes."""
    if hill.x <= 0:
        return hill.H * max(1 + hill.x / hill.L_u, 0)
    return hill.H if hill.L_d is None else hill.H * max(1 - hill.x / hill.L_d, 0)
