"""What a checker should know about one direction's calculation, including the simplifications of section 5.4."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from reportgen.wind.boundary_layer import CODE_GUST
from reportgen.wind.esdu83045.alternatives import gusts_over
from reportgen.wind.esdu83045.peak_factor import HOUR
from reportgen.wind.esdu83045.procedure import Wind
from reportgen.wind.esdu83045.terrain import Terrain
from reportgen.wind.profile import Caution, CautionRule
from reportgen.wind.roughest import SHORT_FETCH_IN_Z0

SMALL_RATIO = 3.0
SHORT_FETCH = 10.0

CLIMATE = CautionRule(
    "83045-CLIMATE",
    "warning",
    "The wind is not a strong one of temperate latitudes",
    "ESDU 83045 2.2: hourly means over 10 m/s in temperate storms, taken here as latitudes of 35° to 65°",
    "Check the speed and the latitude. Thunderstorms and tropical cyclones need another method.",
)
ROUGH_TO_SMOOTH = CautionRule(
    "83045-ROUGH-TO-SMOOTH",
    "warning",
    "No published case checks the fetch factor for a change to smoother ground",
    "ESDU 83045 Figure 4b, by the program's fit, which was not checked against ESDU 82026",
    "Check K_x against Figure 4b, or compare with the method esdu-01008.",
    narrowed=True,
)
NEAR_CHANGE = CautionRule(
    "83045-NEAR-CHANGE",
    "warning",
    "A change of roughness is too near for an inner layer to have formed",
    "This program's own limit: 10 m, or 30 times the greater roughness length",
    "Leave out a patch this short, or take the smoother ground throughout.",
)
BRIEF_GUST = CautionRule(
    "83045-BRIEF-GUST",
    "warning",
    "The gust is shorter than the method was published for",
    "ESDU 83045 is for gusts of about 1 s or longer",
    "Use 0.8 s or more, or accept the extrapolation.",
)
OBSERVATION = CautionRule(
    "83045-OBSERVATION-PERIOD",
    "warning",
    "The gust is not the greatest of the design hour",
    "ESDU 83045 A1.2 and Figure 2b",
    "For a design pressure, leave out wind.observation_period.",
)
MANY_CHANGES = CautionRule(
    "83045-MANY-CHANGES",
    "note",
    "There are more changes of roughness than the Calculation Sheets cover",
    "ESDU 83045 5.3",
    "Compare with the method esdu-01008, which ESDU recommends for such terrain.",
)
OVERTAKEN = CautionRule(
    "83045-LAYERS-OVERLAP",
    "note",
    "A nearer change's inner layer reaches above a farther one's",
    "ESDU 83045 5.3 draws the layers one inside another",
    "Compare with the method esdu-01008, or with the patch between the two changes left out.",
)
SMALL_CHANGE = CautionRule(
    "83045-SMALL-CHANGE",
    "note",
    "A small change of roughness may be replaced by an average",
    "ESDU 83045 5.4(ii)",
    "Nothing is needed. To simplify the sheet, give the two patches one roughness length.",
)
ISOLATED_PATCH = CautionRule(
    "83045-ISOLATED-PATCH",
    "note",
    "A patch that is shorter than its distance from the site may be ignored",
    "ESDU 83045 5.4(iii)",
    "Nothing is needed. To simplify the sheet, give the patch its neighbours' roughness length.",
)
ROUGHEST = CautionRule(
    "83045-BELOW-ROUGHEST",
    "note",
    "q_p is held at that of the roughest ground throughout",
    "Smoother ground should not lower a gust. The two fetch factors are not reciprocal, and can make it do so.",
    "Nothing is needed.",
)
ALL = (
    ROUGHEST,
    CLIMATE,
    ROUGH_TO_SMOOTH,
    NEAR_CHANGE,
    BRIEF_GUST,
    OBSERVATION,
    MANY_CHANGES,
    OVERTAKEN,
    SMALL_CHANGE,
    ISOLATED_PATCH,
)


def cautions_for(wind: Wind, layer_heights: Sequence[float | None]) -> tuple[Caution, ...]:
    return (*_periods(wind), *_changes(wind, layer_heights), *_simplifications(wind))


def climate_cautions(v_r: float, latitude: float | None) -> Iterator[Caution]:
    if v_r < 10:
        yield Caution(CLIMATE, "speed", "The hourly reference speed is under 10 m/s.")
    if latitude is not None and not 35 <= latitude <= 65:
        yield Caution(CLIMATE, "latitude", f"The latitude, {latitude:g}°, is not temperate.")


def _periods(wind: Wind) -> Iterator[Caution]:
    if wind.tau < CODE_GUST:
        yield Caution(BRIEF_GUST, "wind.gust_duration", f"A gust of {wind.tau:g} s is an extrapolation of ESDU 83045.")
    if wind.T_o != HOUR:
        meaning = (
            "A typical period that short has a lower gust than the design hour, so q_p is lower too."
            if wind.T_o < HOUR
            else "That assumes the hourly mean lasts so long, which is beyond ESDU 83045."
        )
        message = f"The gust is the greatest expected in {wind.T_o:g} s. {meaning}"
        yield Caution(OBSERVATION, "wind.observation_period", message)


def _changes(wind: Wind, layer_heights: Sequence[float | None]) -> Iterator[Caution]:
    changes = wind.terrain.changes
    for change, nearer in zip(changes, (0, *(each.x for each in changes)), strict=False):
        z_0, z_01, subject = change.downwind.z_0, change.upwind.z_0, f"fetch[{change.downwind.patch}]"
        described = f"The change from z0 = {z_01:g} m to {z_0:g} m, {change.x:g} m upwind,"
        if not change.to_rougher and change.F > 0:
            unchecked = f"has K_x = {change.K_x:.3f} from the program's fit, which no published case checks."
            yield Caution(ROUGH_TO_SMOOTH, subject, f"{described} {unchecked}")
        if change.x - nearer < max(SHORT_FETCH, SHORT_FETCH_IN_Z0 * max(z_0, z_01)):
            near = f"is so near {'the next change' if nearer else 'the site'}"
            yield Caution(NEAR_CHANGE, subject, f"{described} {near} that its fetch factor is an extrapolation.")
    if len(changes) > 2:
        message = f"Calculation Sheet 3 is for two changes of roughness; it is extended here to {len(changes)}."
        yield Caution(MANY_CHANGES, "terrain", message)
    tops = [np.inf if height is None else height for height in layer_heights]
    for change, (nearer, farther) in zip(changes, pairwise(tops), strict=False):
        if nearer > farther:
            yield Caution(
                OVERTAKEN,
                f"fetch[{change.upwind.patch}]",
                f"The layer from the change {change.x:g} m upwind reaches above the next one, which ends "
                f"{farther:.0f} m above the zero plane. Each change is applied up to the top of its own layer.",
            )


def _simplifications(wind: Wind) -> Iterator[Caution]:
    """Each is offered with what it would do to the pressure; none is applied."""
    offers = list(_offers(wind.terrain))
    if not offers:
        return
    roughnesses = np.tile([ground.z_0 for ground in wind.terrain.grounds], (len(offers), 1))
    for row, (_, grounds, z_0) in zip(roughnesses, offers, strict=True):
        row[grounds] = z_0
    for (caution, _, _), gust in zip(offers, gusts_over(wind, roughnesses), strict=True):
        shifts = (gust / wind.gust.layers.v) ** 2 - 1
        greatest = shifts[np.abs(shifts).argmax()]
        effect = "" if np.isnan(greatest) else f" Over flat ground that would change q_p by at most {greatest:+.1%}."
        yield replace(caution, message=caution.message + effect)


def _offers(terrain: Terrain) -> Iterator[tuple[Caution, slice, float]]:
    """Each simplification, with the grounds that it alters and the roughness length that it gives them."""
    for j, change in enumerate(terrain.changes):
        z_0, z_01 = change.downwind.z_0, change.upwind.z_0
        if round(max(z_0 / z_01, z_01 / z_0), 9) <= SMALL_RATIO:
            average = float(f"{np.sqrt(z_0 * z_01):.3g}")
            message = (
                f"Roughness lengths of {z_0:g} m and {z_01:g} m differ by a factor of 3 or less, so one of "
                f"{average:g} m may stand for both."
            )
            yield Caution(SMALL_CHANGE, f"fetch[{change.downwind.patch}]", message), slice(j, j + 2), average
    for j, (near, far) in enumerate(pairwise(terrain.changes), start=1):
        if near.downwind.z_0 == far.upwind.z_0 and near.x > far.x - near.x:
            message = (
                f"The {far.x - near.x:g} m of z0 = {near.upwind.z_0:g} m begins {near.x:g} m upwind, with the same "
                "ground on both sides, so it may be ignored."
            )
            yield Caution(ISOLATED_PATCH, f"fetch[{near.upwind.patch}]", message), slice(j, j + 1), near.downwind.z_0
