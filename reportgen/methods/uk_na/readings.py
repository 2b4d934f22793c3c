"""The engineer's own readings of the charts, put in place of the approximation at their heights."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod

import numpy as np

from reportgen.methods.common.case import Case
from reportgen.study.schema.directions import Hill
from reportgen.study.schema.readings import Exposure, Reading
from reportgen.text import listed
from reportgen.wind.profile import Caution, CautionRule, Column, Details, Trial
from reportgen.wind.uk_na import equations as eq
from reportgen.wind.uk_na.charts import CHARTS, ChartFactors, approximate_charts, charts_needed
from reportgen.working import UNRECORDED, Value, Working

MAX_SHORTFALL = 0.03
# What q_p rests on at a height.
READ, PARTLY_READ, APPROXIMATED = "read", "part", "approx."

READING_LOW = CautionRule(
    "UK-NA-READING-LOW",
    "warning",
    f"A chart reading is more than {MAX_SHORTFALL:.0%} below the approximation",
    "The approximation is within 1.6% of digitised readings of Figures NA.3 to NA.8, so a greater gap suggests that "
    "the wrong height, distance or curve was read.",
    "Read the chart again, at z − h_dis and the distance upwind.",
)
READING_NOT_USED = CautionRule(
    "UK-NA-READING-NOT-USED",
    "warning",
    "A chart reading does not enter q_p",
    "UK NA 2.17 takes Figures NA.3 to NA.6 above 50 m with orography, and otherwise Figures NA.7 and NA.8. The "
    "corrections for town apply from 0.1 km into it.",
    "Remove the reading, or check the direction's town and orography.",
)


@dataclass(frozen=True)
class UkAnnexDetails(Details):
    """`approximation` has the factors before any reading replaced them."""

    exposure: Exposure
    approximation: ChartFactors


def with_readings(w: Working, case: Case, X_c: Value, details: UkAnnexDetails) -> ChartFactors:
    """Each reading is an input of the working, so that a workbook follows it."""
    factors = dict(vars(details.approximation))
    w = w.section("UK annex: the engineer's readings")
    for index, reading in enumerate(case.direction.readings):
        path = f"{case.path}.readings[{index}]"
        z = w.given("z_read", reading.z, "m", f"Height of reading {index + 1}", key=f"{path}.z")
        for name, value in _at_exposure(reading, details.exposure).items():
            chart = CHARTS[name]
            description = f"{chart.description}, read by the engineer"
            read = w.given(chart.symbol, value, "", description, f"UK NA {chart.figure}", key=f"{path}.{name}")
            choose = w.named(chart.symbol, f"{chart.description}, with reading {index + 1} at its height")
            if chart.of_town:
                factors[name] = choose(eq.town_reading_or_other, case.z, z, X_c, read, factors[name])
            else:
                factors[name] = choose(eq.reading_or_other, case.z, z, read, factors[name])
    return ChartFactors(**factors)


def _at_exposure(reading: Reading, exposure: Exposure) -> dict[str, float]:
    """A check that varies a distance or h_dis moves the point on the chart, and the reading moves in proportion.

    Left as it is, the reading would make q_p seem not to depend on them.
    """
    if reading.exposure in (None, exposure):
        return reading.factors
    assert reading.exposure is not None
    before, after = (
        approximate_charts(UNRECORDED, eq.chart_height(reading.z, h_dis), to_sea, into_town)
        for h_dis, to_sea, into_town in (reading.exposure, exposure)
    )
    moved = {name: value * getattr(after, name) / getattr(before, name) for name, value in reading.factors.items()}
    return {name: float(min(value, 1) if name in ("c_e_T", "c_r_T") else value) for name, value in moved.items()}


def reading_at(case: Case, z: float) -> Reading | None:
    return next((each for each in case.direction.readings if abs(each.z - z) < eq.SAME_HEIGHT), None)


def source_column(case: Case, exposure: Exposure) -> dict[str, Column]:
    """Says at each height whether q_p rests on readings alone, partly, or not at all, if the direction has any."""
    if not case.direction.readings:
        return {}
    sources = []
    for z, c_o in zip(case.z, np.broadcast_to(case.speedup.c_o, case.z.shape), strict=True):
        reading, needed = reading_at(case, z), charts_needed(z, c_o, exposure.into_town)
        read = [name for name in needed if reading and name in reading.factors]
        sources.append(READ if read == needed else PARTLY_READ if read else APPROXIMATED)
    description = "Factors in q_p: read by the engineer, partly read, or approximated"
    return {"chart_source": Column("Charts", "", description, sources)}


def reading_cautions(case: Case, details: UkAnnexDetails) -> Iterator[Caution]:
    c_o = np.broadcast_to(case.speedup.c_o, case.z.shape)
    # Where both a hill and flat ground are tried, either pair of routes may be the one that governs.
    tries_both = bool(case.speedup.flat_counts) or (case.speedup.flat and isinstance(case.direction.orography, Hill))
    for index, reading in enumerate(case.direction.readings):
        levels = np.flatnonzero(np.abs(case.z - reading.z) < eq.SAME_HEIGHT)
        if not levels.size:
            continue
        level, subject = levels[0], f"readings[{index}]"
        approximated = {name: float(getattr(details.approximation, name)[level]) for name in reading.factors}
        needed = charts_needed(reading.z, c_o[level], details.exposure.into_town)
        used = [name for name in reading.factors if name in needed or tries_both]
        unused = [name for name, value in reading.factors.items() if name not in used and value != approximated[name]]
        if unused:
            symbols = listed(CHARTS[name].symbol for name in unused)
            takes = listed(CHARTS[name].symbol for name in needed)
            yield Caution(READING_NOT_USED, subject, f"At {reading.z:g} m, q_p takes {takes}, and not {symbols}.")
        if shortfalls := list(_shortfalls(used, reading.factors, approximated)):
            remedy = Trial("With the approximation", f"{case.path}.{subject}", Reading.model_construct(z=reading.z))
            yield Caution(READING_LOW, subject, f"At {reading.z:g} m, {'; '.join(shortfalls)}.", remedy)


def _shortfalls(names: list[str], read: dict[str, float], approximated: dict[str, float]) -> Iterator[str]:
    """Two readings that are each a little low can be too low together."""
    groups = [[name] for name in names if read[name] < (1 - MAX_SHORTFALL) * approximated[name]]
    for group in groups or [[name for name in names if name in pair] for pair in (("c_e", "c_e_T"), ("c_r", "c_r_T"))]:
        theirs, ours = (prod(factors[name] for name in group) for factors in (read, approximated))
        if theirs < (1 - MAX_SHORTFALL) * ours:
            symbols = " × ".join(CHARTS[name].symbol for name in group)
            gap = f"{1 - theirs / ours:.1%} below the approximation's {ours:.3f}"
            yield f"{symbols} is read as {theirs:.4g}, which is {gap}"
