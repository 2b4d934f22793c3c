"""The older models that the report tested, each with its author's constants and with those fitted at Frøya."""

from dataclasses import dataclass

import numpy as np

from reportgen.wind.froya import equations as eq
from reportgen.wind.froya.spectra import coherence
from reportgen.working import Value


@dataclass(frozen=True)
class Alternative:
    """`fitted` is true with the constants fitted at Frøya, false with the author's, and None with only one set."""

    name: str
    fitted: bool | None
    constants: str
    clause: str
    values: Value


def power_law(z: Value, exponent: float, z_c: float = 0.0) -> Value:
    """u(z) / u_r. The USGS form measures heights from `z_c`."""
    return ((z - z_c) / (eq.STANDARD_HEIGHT - z_c)) ** exponent


def fixed_log_law(z: Value, alpha: float) -> Value:
    return 1 + alpha * np.log(z / eq.STANDARD_HEIGHT)


def vickery_intensity(z: Value, u_80: Value) -> Value:
    return 0.10 * (z / 80) ** -0.2 * (u_80 / 50) ** 0.5


def modified_vickery_intensity(z: Value, u_r: Value) -> Value:
    return 0.089 * (z / eq.SENSOR_HEIGHT) ** -0.226 * (u_r / 10) ** 0.350


def drag_like_intensity(z: Value, u_r: Value) -> Value:
    return 0.0848 * (z / eq.SENSOR_HEIGHT) ** -0.220 * np.sqrt(1 + 0.758 * (u_r / 10 - 1))


def harris_spectrum(f: Value, u_r: Value, v_m: Value, B: float = 1, C: float = 1) -> Value:
    """With the NPD's length of 1800 m and its u*² = 0.003 u_r²."""
    x = f * 1800 / v_m
    return 0.003 * u_r**2 / f * 4 * C * x / (2 * B + x**2) ** (5 / 6)


def davenport_spectrum(f: Value, u_star: Value, v_m: Value, B: float = 1, C: float = 1) -> Value:
    x = f * 1200 / v_m
    return u_star**2 / f * 4 * C * x**2 / (B + x**2) ** (4 / 3)


def kaimal_spectrum(f: Value, z: Value, u_star: Value, v_m: Value, B: float = 1, C: float = 1) -> Value:
    x = f * z / v_m
    return u_star**2 / f * 105 * C * x / (B + 33 * x) ** (5 / 3)


def mean_speeds(z: Value, u_r: Value) -> list[Alternative]:
    """For heights of 10 m and more."""
    return [
        Alternative("Power law", False, "a = 0.12 (of 0.09 to 0.19)", "(4.1.2)", u_r * power_law(z, 0.12)),
        Alternative("Power law", True, "a = 0.0867", "(4.1.2)", u_r * power_law(z, 0.0867)),
        Alternative("USGS power law", False, "a = 0.1128, z_c = 2.2 m", "(4.1.3)", u_r * power_law(z, 0.1128, 2.2)),
        Alternative("USGS power law", True, "a = 0.0613, z_c = 5.14 m", "(4.1.3)", u_r * power_law(z, 0.0613, 5.14)),
        Alternative("NPD log law", False, "α = 0.15", "(4.1.7)", u_r * fixed_log_law(z, 0.15)),
        Alternative("NPD log law", True, "α = 0.0927", "(4.1.7)", u_r * fixed_log_law(z, 0.0927)),
    ]


def intensities(z: Value, u_r: Value, u_80: Value) -> list[Alternative]:
    return [
        Alternative("Vickery", False, "0.10, −0.2, 0.5", "(5.1.2)", vickery_intensity(z, u_80)),
        Alternative("Vickery", True, "0.089, −0.226, 0.350", "(5.1.3)", modified_vickery_intensity(z, u_r)),
        Alternative("Linear", True, "0.0601, 0.0026, −0.218", "(5.1.13)", eq.neutral_intensity(u_r, z)),
        Alternative("Drag-like", True, "0.0848, −0.220, 0.758", "(5.1.17)", drag_like_intensity(z, u_r)),
    ]


def spectra(f: Value, z: Value, u_r: Value, u_star: Value, v_m: Value) -> list[Alternative]:
    original = "B = C = 1"
    return [
        Alternative("Harris", False, original, "(7.2.2)", harris_spectrum(f, u_r, v_m)),
        Alternative("Harris", True, "B = 2.64, C = 0.497", "(7.2.4)", harris_spectrum(f, u_r, v_m, 2.64, 0.497)),
        Alternative("Davenport", False, original, "(7.2.5)", davenport_spectrum(f, u_star, v_m)),
        Alternative(
            "Davenport", True, "B = 0.977, C = 0.629", "(7.2.6)", davenport_spectrum(f, u_star, v_m, 0.977, 0.629)
        ),
        Alternative("Kaimal", False, original, "(7.2.7)", kaimal_spectrum(f, z, u_star, v_m)),
        Alternative("Kaimal", True, "B = 0.640, C = 0.834", "(7.2.8)", kaimal_spectrum(f, z, u_star, v_m, 0.64, 0.834)),
    ]


def vertical_coherences(f: Value, separation: Value, v_m: Value) -> list[Alternative]:
    """`v_m` is the mean speed at the geometric mean of the two heights."""
    decays = (
        ("Davenport", False, 10, "(8.2.3)"),
        ("Davenport", True, 29.6, "(8.2.5)"),
        ("Standing", False, 20, "(8.2.4)"),
    )
    return [
        Alternative(name, fitted, f"a_z = {a}", clause, coherence(a, separation, f, v_m))
        for name, fitted, a, clause in decays
    ]


def lateral_coherences(f: Value, separation: Value, v_m: Value) -> list[Alternative]:
    return [Alternative("Davenport (Bowen)", False, "a_y = 12", "(8.3.18)", coherence(12, separation, f, v_m))]
