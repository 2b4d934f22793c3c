"""Where the adopted model lies among the older ones, at one height."""

from dataclasses import asdict
from typing import Any

import numpy as np

from reportgen.wind.froya import alternatives, spectra
from reportgen.wind.froya.equations import STANDARD_HEIGHT
from reportgen.wind.froya.fluctuations import FREQUENCIES, WORKED_FREQUENCY, SeaWind, vertical_coherence
from reportgen.wind.froya.limits import MEASURED_HEIGHTS
from reportgen.working import UNRECORDED, Value

SEPARATION = 10.0
LATERAL_SEPARATION = 20.0
_CURVE_POINTS = 20


def compare(sea: SeaWind, height: float, spectrum: str) -> dict[str, Any]:
    """Curves of each quantity by the adopted model and by the others; `at` indexes the point that is tabulated.

    At 10 m every mean profile gives u_r, and some fail below it, so nothing lower than 20 m is compared.
    """
    height = max(height, 2 * STANDARD_HEIGHT)
    z = np.union1d(np.geomspace(STANDARD_HEIGHT, max(height, MEASURED_HEIGHTS[1]), _CURVE_POINTS)[:-1], [height])
    f = np.array(FREQUENCIES)
    by_height = {"x": z, "at": int(np.searchsorted(z, height))}
    by_frequency = {"x": f, "at": FREQUENCIES.index(WORKED_FREQUENCY)}
    v_m, lower = sea.mean(UNRECORDED, height), height - SEPARATION
    v_g = sea.mean(UNRECORDED, spectra.mean_height(lower, height))

    def among(axis: dict[str, Any], adopted: Value, others: list[alternatives.Alternative]) -> dict[str, Any]:
        return {**axis, "adopted": adopted, "others": [asdict(each) for each in others]}

    return {
        "z": height,
        "separation": SEPARATION,
        "lateral_separation": LATERAL_SEPARATION,
        "v_m": among(by_height, sea.mean(UNRECORDED, z), alternatives.mean_speeds(z, sea.u_r)),
        "I_u": among(by_height, sea.intensity(z), alternatives.intensities(z, sea.u_r, sea.mean(UNRECORDED, 80.0))),
        "spectrum": among(
            by_frequency,
            sea.spectra(UNRECORDED, f, height, v_m)[spectrum],
            alternatives.spectra(f, height, sea.u_r, sea.u_star, v_m),
        ),
        "vertical": among(
            by_frequency,
            vertical_coherence(sea, f, lower, height),
            alternatives.vertical_coherences(f, SEPARATION, v_g),
        ),
        "lateral": among(
            by_frequency,
            spectra.coherence(spectra.lateral_decay(f, height), LATERAL_SEPARATION, f, sea.u_r),
            alternatives.lateral_coherences(f, LATERAL_SEPARATION, v_m),
        ),
    }
