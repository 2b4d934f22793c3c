"""Where the adopted model lies among the older ones, at one height."""

from dataclasses import dataclass

import numpy as np

from reportgen.wind.froya import alternatives, spectra
from reportgen.wind.froya.alternatives import Alternative
from reportgen.wind.froya.equations import STANDARD_HEIGHT
from reportgen.wind.froya.fluctuations import FREQUENCIES, SPECTRUM_NAMES, WORKED_FREQUENCY, SeaWind, vertical_coherence
from reportgen.wind.froya.limits import MEASURED_HEIGHTS
from reportgen.working import UNRECORDED, Array, Value

SEPARATION = 10.0
# That of the report's Figure 8.3.1, and within the measurements.
LATERAL_SEPARATION = 80.0
_CURVE_POINTS = 20


@dataclass(frozen=True)
class Curves:
    """One quantity against height or frequency, `x`. `at` indexes the point that is tabulated."""

    x: Array
    at: int
    adopted: Array
    others: list[Alternative]


@dataclass(frozen=True)
class Comparison:
    z: float
    v_m: Curves
    I_u: Curves
    spectrum: Curves
    vertical: Curves
    lateral: Curves


def compare(sea: SeaWind, sibling: SeaWind, height: float) -> Comparison:
    """`sibling` is the same wind by the other offshore method.

    At 10 m every mean profile gives u_r, and some fail below it, so nothing lower than 20 m is compared.
    """
    height = max(height, 2 * STANDARD_HEIGHT)
    z = np.union1d(np.geomspace(STANDARD_HEIGHT, max(height, MEASURED_HEIGHTS[1]), _CURVE_POINTS)[:-1], [height])
    f = np.array(FREQUENCIES)
    at_z, at_f = int(np.searchsorted(z, height)), FREQUENCIES.index(WORKED_FREQUENCY)
    v_m, lower = sea.mean(UNRECORDED, height), height - SEPARATION
    v_g = sea.mean(UNRECORDED, spectra.mean_height(lower, height))

    def with_sibling(values: Value, others: list[Alternative]) -> list[Alternative]:
        return [Alternative(sibling.name, None, "", "", values), *others]

    def spectra_of(wind: SeaWind) -> list[Alternative]:
        densities = wind.spectra(UNRECORDED, f, height, wind.mean(UNRECORDED, height))
        return [Alternative(SPECTRUM_NAMES[key], None, "", "", values) for key, values in densities.items()]

    # The last is Phase 2, which fits best and follows stability, or the code's only spectrum.
    *earlier, adopted = spectra_of(sea)
    classical = alternatives.spectra(f, height, sea.u_r, sea.u_star, v_m)
    profiles = with_sibling(sibling.mean(UNRECORDED, z), alternatives.mean_speeds(z, sea.u_r))
    intensities = with_sibling(sibling.intensity(z), alternatives.intensities(z, sea.u_r, sea.mean(UNRECORDED, 80.0)))
    lateral = spectra.coherence(spectra.lateral_decay(f, height), LATERAL_SEPARATION, f, sea.u_r)
    return Comparison(
        height,
        Curves(z, at_z, sea.mean(UNRECORDED, z), profiles),
        Curves(z, at_z, sea.intensity(z), intensities),
        Curves(f, at_f, adopted.values, [*earlier, *spectra_of(sibling), *classical]),
        Curves(
            f, at_f, vertical_coherence(sea, f, lower, height), alternatives.vertical_coherences(f, SEPARATION, v_g)
        ),
        Curves(f, at_f, lateral, alternatives.lateral_coherences(f, LATERAL_SEPARATION, v_m)),
    )
