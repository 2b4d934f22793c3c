"""One-point spectra S(f) of the along-wind speed, one-sided and in m²/s, and the coherence between two points."""

import numpy as np
from numpy import exp, sqrt

from reportgen.wind.froya.equations import SENSOR_HEIGHT
from reportgen.working import Value, Working, equation


@equation("L_1", "m", "Length scale of the Phase 1 spectrum", "Frøya (7.2.23a)")
def phase_1_length(z: Value, u_r: Value) -> Value:
    """Units: z in m; u_r in m/s."""
    return 890 * (z / SENSOR_HEIGHT) ** 0.677 * (u_r / 20) ** 0.251


@equation("A", "m²/s²", "Amplitude of the Phase 1 spectrum", "Frøya (7.2.23a)")
def phase_1_amplitude(z: Value, u_r: Value) -> Value:
    """Units: z in m; u_r in m/s."""
    return 0.0738 * u_r**2 * (z / SENSOR_HEIGHT) ** -0.216 * (u_r / 20) ** 0.752


@equation("γ", "", "Frequency as a multiple of that at the peak", "Frøya (7.2.21)")
def phase_1_frequency(f: Value, L: Value, u_r: Value) -> Value:
    """Units: f in Hz; L in m; u_r in m/s."""
    return f * L / u_r


@equation("S_1", "m²/s", "Phase 1 spectrum, for neutral air", "Frøya (7.2.21)")
def phase_1_density(f: Value, A: Value, gamma: Value) -> Value:
    """Units: f in Hz; A in m²/s²."""
    return A * gamma / (f * (1 + 1.5 * gamma**0.468) ** (5 / (3 * 0.468)))


def phase_1(w: Working, f: Value, z: Value, u_r: Value) -> Value:
    gamma = w(phase_1_frequency, f, w(phase_1_length, z, u_r), u_r)
    return w(phase_1_density, f, w(phase_1_amplitude, z, u_r), gamma)


@equation("S_a", "m²/s", "Phase 2 spectrum: small eddies", "Frøya (7.2.35) to (7.2.37)")
def _small_eddies(f: Value, z: Value, u_r: Value, v_m: Value, C: Value, a: Value, b: Value, Q: Value) -> Value:
    """Units: f in Hz; z in m; u_r, v_m in m/s."""
    return C * u_r**a * (z / SENSOR_HEIGHT) ** -b / (v_m / (Q * z) + 1.5 * f) ** (5 / 3)


@equation("S_b", "m²/s", "Phase 2 spectrum: large eddies", "Frøya (7.2.35) to (7.2.37)")
def _large_eddies(f: Value, u_r: Value, v_m: Value, C: Value, a: Value, L: Value, n: Value) -> Value:
    """Units: f in Hz; u_r, v_m in m/s; L in m."""
    return C * u_r**a / ((v_m / L) ** n + 1.5 * f**n) ** (5 / (3 * n))


@equation("ρ_L", "m/s²", "Stability variable of the Phase 2 spectrum", "Frøya (7.3.6), (7.3.7)")
def phase_2_stability(stability: Value, u_r: Value) -> Value:
    """Units: stability in m/s²; u_r in m/s."""
    return stability * (u_r / 10) ** -2.68


@equation("L_2", "m", "Length scale of the large eddies", "Frøya (7.3.6), (7.3.7)")
def phase_2_length(rho: Value) -> Value:
    """Units: rho in m/s²."""
    return 17380 * exp(-40240 * rho)


@equation("n", "", "Shape exponent of the large eddies", "Frøya (7.3.6), (7.3.7)")
def phase_2_shape(rho: Value) -> Value:
    """Units: rho in m/s²."""
    return 0.1893 + 0.0325 * exp(26960 * rho)


@equation("S_2", "m²/s", "Phase 2 spectrum", "Frøya (7.2.35)")
def phase_2_density(S_a: Value, S_b: Value) -> Value:
    """Units: S_a, S_b in m²/s."""
    return S_a + S_b


def phase_2(w: Working, f: Value, z: Value, u_r: Value, v_m: Value, stability: Value | None = None) -> Value:
    """The neutral fit, or with `stability` (λ′) the general one. They were fitted apart, and differ at λ′ = 0."""
    if stability is None:
        small = w(_small_eddies, f, z, u_r, v_m, 2.52e-5, 3.32, 1.60, 18.5)
        return w(phase_2_density, small, w(_large_eddies, f, u_r, v_m, 4.79e-5, 3.32, 3610, 0.413))
    clause = "Frøya (7.3.5) to (7.3.7)"
    small = w.named("S_a", clause=clause)(_small_eddies, f, z, u_r, v_m, 2.67e-5, 3.28, 1.68, 24.3)
    rho = w(phase_2_stability, stability, u_r)
    length, shape = w(phase_2_length, rho), w(phase_2_shape, rho)
    large = w.named("S_b", clause=clause)(_large_eddies, f, u_r, v_m, 5.49e-4, 3.28, length, shape)
    return w.named("S_2", clause=clause)(phase_2_density, small, large)


@equation("z_g", "m", "Geometric mean of the two heights", "Frøya (8.2.2)")
def mean_height(z_1: Value, z_2: Value) -> Value:
    """Units: z_1, z_2 in m."""
    return sqrt(z_1 * z_2)


@equation("Δz", "m", "Vertical separation", "Frøya (8.2.1)")
def vertical_separation(z_1: Value, z_2: Value) -> Value:
    """Units: z_1, z_2 in m."""
    return np.abs(z_1 - z_2)


@equation("a_z", "", "Decay of coherence with height", "Frøya (8.2.11), (8.2.12)")
def vertical_decay(f: Value, separation: Value, z_g: Value) -> Value:
    """Units: f in Hz; separation, z_g in m."""
    return (18.3 + 6.9 * exp(-103.7 * f)) * separation**0.29 / (z_g / 10) ** 0.44


@equation("a_y", "", "Decay of coherence across the wind", "Frøya (8.3.17)")
def lateral_decay(f: Value, z: Value) -> Value:
    """Units: f in Hz; z in m."""
    return (18.4 + 65.5 * exp(-78.9 * f)) * (z / SENSOR_HEIGHT) ** -0.42


@equation("Coh", "", "Coherence", "Frøya (8.2.1)")
def coherence(a: Value, separation: Value, f: Value, u: Value) -> Value:
    """Davenport's form. `u` is the mean speed at z_g for a vertical separation, and u_r for Frøya's lateral model.

    Units: separation in m; f in Hz; u in m/s.
    """
    return exp(-a * separation * f / u)
