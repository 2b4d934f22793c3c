"""What the two offshore methods share: their inputs, their further results and their findings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reportgen.methods.common.case import Case
from reportgen.methods.common.offshore_land import LAND_RULES, land_cautions, refuse_land
from reportgen.study.schema.offshore import Offshore
from reportgen.wind.froya import limits
from reportgen.wind.froya.equations import effective_height
from reportgen.wind.froya.fluctuations import (
    FREQUENCIES,
    LATERAL_SEPARATIONS,
    Fluctuations,
    Sampling,
    SeaWind,
    fluctuations,
)
from reportgen.wind.froya.method import GUST_DURATION
from reportgen.wind.froya.sea import Model, Reference
from reportgen.wind.profile import Caution, CautionRule, Details, OutOfRange, Profile
from reportgen.working import Array, Value, Working

# Those of the report's Table 6.1.1A.
AVERAGING_TIMES = (3.0, 5.0, 15.0, 60.0, 600.0)
INPUTS = "Reference wind over the sea"
REPORT = (
    "Andersen, O. J. and Løvseth, J. (1992). The maritime turbulent wind field, measurements and models: extended "
    "analysis of the Frøya data base. Final report for Task 4 of the Statoil Joint Industry Project."
)

LAND_PROBABILITY = CautionRule(
    "OFFSHORE-RETURN-PERIOD",
    "warning",
    "The reference speed is scaled to another return period by a law for land",
    "EN 1991-1-4 (4.2) takes the speed as the 50-year value. Metocean reports give a speed for each return period.",
    "Give the speed for the return period wanted, and remove the key.",
)
SHARED_RULES = (
    limits.SPEED_EXTRAPOLATED,
    limits.HEIGHT_EXTRAPOLATED,
    limits.GUST_EXTRAPOLATED,
    limits.HURRICANE_SITE,
    limits.NOT_FOR_HURRICANES,
    LAND_PROBABILITY,
    *LAND_RULES,
)


@dataclass(frozen=True)
class SeaDetails(Details):
    """`u_r`, the mean at 10 m, and `u_star` are in m/s; `z0` in m; `base_period` and `times` in s.

    `speeds` are in m/s, by averaging time and height. `model` is the Frøya model, and is None under the code's form.
    `stability` is z/L at 10 m, or None in neutral air.
    """

    u_r: float
    u_star: float
    z0: float
    base_period: float
    times: list[float]
    speeds: Array
    fluctuations: Fluctuations
    model: Model | None = None
    stability: float | None = None

    @property
    def sea(self) -> dict[str, Any]:
        state = {"profile": self.model.profile, "stability": self.stability} if self.model else {}
        return {"u_r": self.u_r, "u_star": self.u_star, "z0": self.z0, "base_period": self.base_period, **state}

    def as_dict(self) -> dict[str, Any]:
        return {"sea": self.sea, "speeds": {"t": self.times, "values": self.speeds}, **self.fluctuations.as_dict()}


def options_of(case: Case) -> Offshore:
    return case.study.offshore or Offshore.model_construct()


def reference_over_sea(w: Working, case: Case) -> Reference:
    refuse_land(case)
    w, typed = w.section(INPUTS), case.reference
    return Reference(
        case.v_b,
        w.given("z_ref", typed.height, "m", "Height of the reference speed", key="wind.reference.height"),
        w.given("t_ref", typed.averaging, "s", "Averaging time of the reference speed", key="wind.reference.averaging"),
    )


def gust_duration(w: Working, case: Case) -> Value:
    typed = case.study.wind.gust_duration
    if isinstance(typed, str):
        cause = "The offshore methods take a gust of a fixed duration, not the fastest mile."
        raise OutOfRange("wind.gust_duration", cause, "Give a duration, such as 3 s.")
    w = w.section(INPUTS)
    return w.given("t", typed or GUST_DURATION, "s", "Gust duration", key="wind.gust_duration")


def completed(
    w: Working,
    case: Case,
    sea: SeaWind,
    profile: Profile,
    cautions: Iterable[Caution],
    model: Model | None = None,
    stability: float | None = None,
) -> Profile:
    """`profile` with its speeds by averaging time, spectra, coherence and findings."""
    options, z_0 = options_of(case), profile.fetch[0].z0
    times = sorted(set(options.averaging_times or AVERAGING_TIMES))
    limits.require_duration(times[0], sea.base_period, "offshore.averaging_times")
    limits.require_duration(times[-1], sea.base_period, "offshore.averaging_times")
    sampling = Sampling(
        options.frequencies or FREQUENCIES, options.spectrum_heights, options.lateral_separations or LATERAL_SEPARATIONS
    )
    speeds = np.array([sea.speed(effective_height(case.z), t) for t in times])
    eddies = fluctuations(w, sea, case.z, sampling)
    details = SeaDetails(sea.u_r, sea.u_star, z_0, sea.base_period, times, speeds, eddies, model, stability)
    found = (*_cautions(case, sea.u_r, times[0]), *cautions, *land_cautions(case, z_0))
    return replace(profile, details=details, cautions=found)


def _cautions(case: Case, u_r: float, shortest_tabulated: float) -> Iterator[Caution]:
    wind, options = case.study.wind, options_of(case)
    durations = {
        "wind.gust_duration": wind.gust_duration or GUST_DURATION,
        "wind.reference.averaging": case.reference.averaging,
        "offshore.averaging_times": shortest_tabulated,
    }
    yield from limits.beyond_the_data(u_r, case.z, case.reference.height, options.spectrum_heights, durations)
    yield limits.hurricane_caution(u_r, case.latitude, options.hurricanes)
    if wind.risk or wind.return_period not in (None, 50):
        key = "wind.risk" if wind.risk else "wind.return_period"
        yield Caution(LAND_PROBABILITY, key, "The reference speed is taken as a 50-year speed, and scaled by c_prob.")
