"""Everything that a study takes credit for, which sheet 1 must list."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.results import DirectionResult, Results
from reportgen.loads.model import Reduction
from reportgen.methods.common.terrain import is_sheltering
from reportgen.study.schema.directions import hill_ranges
from reportgen.text import some_of


def reductions_of(results: Results) -> list[Reduction]:
    return [*_of_the_wind(results), *_of_directions(results), *_of_loads(results)]


def _of_the_wind(results: Results) -> Iterator[Reduction]:
    wind, factors, method = results.study.wind, results.governing.factors, results.method
    pairs = zip(results.structure_results, results.winds, strict=True)
    temporary = {result.name: own for result, own in pairs if result.placed.spec.temporary}
    only = ""
    if temporary and not results.study.target.takes_short_term:
        factors, only = (
            next(iter(temporary.values())).directions[0].factors,
            f", for {some_of(list(temporary), 3)} only",
        )
    c_season, c_prob = float(factors.c_season), float(factors.c_prob)
    if min(c_season, c_prob) < 1 - 1e-9:
        change = (c_season * c_prob) ** 2 - 1
        effect = f"together they {'lower' if change < 0 else 'raise'} q_b, and q_p in step, by {abs(change):.1%}{only}"
        yield Reduction("Season and probability", f"c_season = {c_season:.3f}, c_prob = {c_prob:.3f}; {effect}")
    if wind.altitude_rule == "NA.2b":
        yield Reduction("Altitude", "c_alt falls with height above 10 m, by NA.2b")
    if (c_alt := min(float(each.factors.c_alt) for each in results.directions)) < 1:
        yield Reduction("Altitude", _below_datum(results, c_alt))
    if wind.air_density < (usual := method.air_density):
        yield Reduction("Air density", f"{wind.air_density:g} kg/m³, against the usual {usual:g}")
    if method.takes_any_gust and wind.gust_duration == "fastest mile":
        yield Reduction("Gust duration", f"the fastest mile, against the usual {method.gust_duration:g} s")
    elif method.takes_any_gust and float(wind.gust_duration or 0) > method.gust_duration:
        yield Reduction("Gust duration", f"{wind.gust_duration:g} s, against the usual {method.gust_duration:g} s")
    if method.takes_any_gust and (wind.observation_period or 3600) < 3600:
        yield Reduction("Observation period", f"{wind.observation_period:g} s, against the usual hour")


def _below_datum(results: Results, c_alt: float) -> str:
    """Say whose altitude is negative: a site on a hill takes that of the hill's base, which may be a tidal bank."""
    speedup = min(results.directions, key=lambda result: float(result.factors.c_alt)).case.speedup
    site = results.study.site.altitude
    used = site if speedup.altitude is None else float(speedup.altitude)
    if used is None or used >= 0:
        return f"c_alt = {c_alt:.3f}"
    place = "the site" if used == site else "the ground upwind of the hill"
    return f"c_alt = {c_alt:.3f}, as {place} is {-used:.3g} m below mean sea level"


def _of_directions(results: Results) -> Iterator[Reduction]:
    def where(some: Sequence[DirectionResult]) -> str:
        if len(results.directions) == 1:
            return "in the one case calculated"
        if len(some) == len(results.directions):
            return "in every direction"
        governs = "including" if any(each is results.governing for each in some) else "not in"
        return f"in {len(some)} of {len(results.directions)} directions, {governs} the governing one"

    every, reference = results.directions, results.study.wind.reference
    if some := [each for each in every if each.factors.c_dir < 1]:
        yield Reduction("Direction", f"c_dir down to {min(each.factors.c_dir for each in some):.2f}, {where(some)}")
    if reference and (some := [each for each in every if (each.direction.speed or reference.speed) < reference.speed]):
        yield Reduction("Speed by direction", f"below the reference speed {where(some)}")
    if results.method.surface.has_terrain and (some := [each for each in every if is_sheltering(each.direction)]):
        yield Reduction("Town or rough ground", where(some))
    if results.method.surface.has_terrain and (some := [one for one in every if hill_ranges(one.direction.fetch)]):
        yield Reduction("A range of hills as roughness", where(some))
    if some := [each for each in every if each.case.h_dis > 0]:
        h_dis = max(
            result.case.h_dis for winds in (some, *(own.directions for own in results.winds)) for result in winds
        )
        yield Reduction("Displacement", f"h_dis up to {h_dis:.1f} m, {where(some)}")
    if some := [each for each in every if each.c_o.min() < 1]:
        yield Reduction(
            "Shelter by the ground", f"c_o down to {min(each.c_o.min() for each in some):.2f}, {where(some)}"
        )


def _of_loads(results: Results) -> Iterator[Reduction]:
    """Structures that take the very same reduction share one line."""
    takers: dict[tuple[str, str], list[str]] = {}
    for result in results.structure_results:
        for reduction in result.reductions:
            takers.setdefault((reduction.name, reduction.extent), []).append(result.name)
    for (name, extent), names in takers.items():
        yield Reduction(name, f"{extent} ({some_of(names, 3)})" if len(results.structure_results) > 1 else extent)
