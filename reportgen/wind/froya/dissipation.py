"""Section 4.3: the friction velocity from the high-frequency end of a measured spectrum."""

import numpy as np
from numpy.typing import ArrayLike

from reportgen.wind.froya.equations import KAPPA
from reportgen.wind.profile import OutOfRange
from reportgen.working import Array

KOLMOGOROV = 0.5
# Section 4.3.4: at sea these take the place of the conventional 2.5 and 0.5.
STABLE_SLOPE, UNSTABLE_SLOPE = 1.18, -0.122
LARGEST_STABILITY = 2.0
# A steeper spectrum has been cut off by the instrument or a filter.
STEEPEST_SLOPE = -2.2
# The report keeps the first alias alone. On a simulated logger that leaves u* 2% high.
ALIASES = np.arange(-4, 5)


def friction_velocity_from_spectrum(
    frequencies: ArrayLike,
    densities: ArrayLike,
    *,
    height: float,
    mean_speed: float,
    z_over_L: float = 0.0,
    logging_interval: float | None = None,
    lowest_frequency: float = 0.1,
) -> float:
    """u* in m/s by the inertial dissipation method, from a one-sided spectrum S(f) in m²/s at `frequencies` in Hz.

    `mean_speed` is that at the anemometer's `height`. A Kaimal shape is fitted from `lowest_frequency` up, and its
    f^(-5/3) asymptote goes into equation (4.3.14); one or two points are taken to lie on that asymptote.
    Give `logging_interval`, in seconds, when each sample is a mean over that time: the fit then allows for the
    averaging and aliasing of equation (4.3.11).
    """
    from scipy.optimize import minimize_scalar

    f, measured = _usable(frequencies, densities, lowest_frequency)
    if not (0 < height < np.inf and 0 < mean_speed < np.inf):
        raise OutOfRange("height", "The height and the mean speed must be positive.", "Give them in m and m/s.")
    if not abs(z_over_L) <= LARGEST_STABILITY:
        raise OutOfRange("z_over_L", f"z/L = {z_over_L:g} is outside −2 to 2.", "The method needs near-neutral air.")
    if logging_interval is not None and not 0 < logging_interval * f.max() <= 0.5 + 1e-9:
        cause = f"A logging interval of {logging_interval:g} s cannot give a spectrum up to {f.max():g} Hz."
        raise OutOfRange("logging_interval", cause, "The highest frequency is at most half the logging rate.")

    def shape(knee: float) -> Array:
        if logging_interval is None:
            return (f + knee) ** (-5 / 3)
        folded = np.abs(f + ALIASES[:, None] / logging_interval)
        return np.asarray((np.sinc(folded * logging_interval) ** 2 * (folded + knee) ** (-5 / 3)).sum(axis=0))

    # Whittle's likelihood, since least squares on the logarithm of a raw periodogram is 44% low.
    def misfit(knee: float) -> float:
        return float(np.log(np.mean(measured / shape(knee))) + np.mean(np.log(shape(knee))))

    knee = 0.0
    if len(np.unique(f)) > 2:
        knee = minimize_scalar(misfit, bounds=(0, f.max()), method="bounded", options={"xatol": 1e-9}).x
        slope = np.polyfit(np.log(f), np.log(measured / shape(0)), 1)[0] - 5 / 3
        if knee > f.max() / 2 or slope < STEEPEST_SLOPE:
            cause = f"The spectrum does not approach the f^(-5/3) law: its slope is {slope:.2f}."
            raise OutOfRange("densities", cause, "Pass S(f), not f S(f), over the band that the instrument resolves.")
    asymptote = np.mean(measured / shape(knee))
    beta = 1 + (STABLE_SLOPE if z_over_L > 0 else UNSTABLE_SLOPE) * abs(z_over_L) ** (2 / 3)
    return float(np.sqrt(asymptote * (2 * np.pi * KAPPA * height / mean_speed) ** (2 / 3) / (KOLMOGOROV * beta)))


def _usable(frequencies: ArrayLike, densities: ArrayLike, lowest: float) -> tuple[Array, Array]:
    f, measured = (np.atleast_1d(np.asarray(each, dtype=float)) for each in (frequencies, densities))
    if f.ndim != 1 or f.shape != measured.shape or not np.isfinite(f).all():
        raise OutOfRange("frequencies", "Each density needs one finite frequency.", "Pass two lists of one length.")
    used = (f >= lowest) & (f > 0)
    if not used.any():
        cause = f"The spectrum has no frequency of {lowest:g} Hz or more."
        raise OutOfRange("frequencies", cause, "The method needs the inertial subrange, at about 0.1 to 1 Hz.")
    if not (np.isfinite(measured[used]) & (measured[used] > 0)).all():
        raise OutOfRange("densities", "A spectral density is not a positive number.", "Leave out the missing values.")
    return f[used], measured[used]
