"""Andersen and Løvseth (1992), The maritime turbulent wind field: extended analysis of the Frøya data base."""

import numpy as np
from scipy.integrate import quad

from reportgen.wind import iso19901
from reportgen.wind.froya import alternatives, spectra
from reportgen.wind.froya.dissipation import KOLMOGOROV, friction_velocity_from_spectrum
from reportgen.wind.froya.method import profile
from reportgen.wind.froya.sea import Model, Reference, solve
from reportgen.working import UNRECORDED
from tests.published.comparison import Comparison

REPORT = "Andersen and Løvseth (1992)"
DURATIONS = (600, 60, 15, 5, 3)
# z, u_r, u(z) / u_r, then the reference gust factor for each duration.
TABLE_6_1_1A = (
    (10, 25, 1.000, 1.049, 1.207, 1.290, 1.350, 1.376),
    (10, 30, 1.000, 1.054, 1.228, 1.320, 1.386, 1.415),
    (10, 35, 1.000, 1.059, 1.250, 1.350, 1.422, 1.454),
    (10, 40, 1.000, 1.064, 1.271, 1.381, 1.459, 1.493),
    (20, 25, 1.084, 1.129, 1.276, 1.354, 1.410, 1.434),
    (20, 30, 1.089, 1.139, 1.303, 1.389, 1.450, 1.477),
    (20, 35, 1.094, 1.149, 1.329, 1.424, 1.491, 1.520),
    (20, 40, 1.099, 1.159, 1.355, 1.458, 1.532, 1.564),
    (40, 25, 1.167, 1.209, 1.346, 1.418, 1.469, 1.491),
    (40, 30, 1.178, 1.225, 1.377, 1.457, 1.514, 1.539),
    (40, 35, 1.188, 1.240, 1.407, 1.496, 1.559, 1.586),
    (40, 40, 1.198, 1.254, 1.438, 1.535, 1.604, 1.634),
    (80, 25, 1.251, 1.290, 1.416, 1.482, 1.529, 1.550),
    (80, 30, 1.267, 1.310, 1.451, 1.524, 1.577, 1.600),
    (80, 35, 1.282, 1.330, 1.485, 1.567, 1.626, 1.651),
    (80, 40, 1.297, 1.349, 1.520, 1.610, 1.675, 1.702),
    (150, 25, 1.327, 1.363, 1.479, 1.540, 1.584, 1.603),
    (150, 30, 1.347, 1.387, 1.518, 1.586, 1.635, 1.657),
    (150, 35, 1.367, 1.412, 1.556, 1.632, 1.687, 1.710),
    (150, 40, 1.386, 1.435, 1.595, 1.679, 1.739, 1.765),
)
TABLE_6_1_1B = (
    (10, 25, 1.000, 1.018, 1.181, 1.267, 1.328, 1.355),
    (10, 30, 1.000, 1.020, 1.200, 1.294, 1.363, 1.392),
    (10, 35, 1.000, 1.022, 1.218, 1.322, 1.397, 1.429),
    (10, 40, 1.000, 1.024, 1.237, 1.350, 1.431, 1.466),
    (20, 25, 1.084, 1.101, 1.252, 1.332, 1.390, 1.415),
    (20, 30, 1.089, 1.108, 1.276, 1.365, 1.428, 1.456),
    (20, 35, 1.094, 1.115, 1.299, 1.397, 1.467, 1.497),
    (20, 40, 1.099, 1.122, 1.323, 1.429, 1.506, 1.539),
    (40, 25, 1.167, 1.183, 1.323, 1.398, 1.451, 1.474),
    (40, 30, 1.178, 1.195, 1.352, 1.434, 1.493, 1.519),
    (40, 35, 1.188, 1.207, 1.380, 1.471, 1.536, 1.564),
    (40, 40, 1.198, 1.219, 1.408, 1.507, 1.579, 1.610),
    (80, 25, 1.251, 1.266, 1.395, 1.463, 1.512, 1.533),
    (80, 30, 1.267, 1.283, 1.427, 1.504, 1.558, 1.582),
    (80, 35, 1.282, 1.300, 1.460, 1.544, 1.605, 1.631),
    (80, 40, 1.297, 1.316, 1.492, 1.585, 1.652, 1.680),
    (150, 25, 1.327, 1.340, 1.460, 1.523, 1.568, 1.588),
    (150, 30, 1.347, 1.362, 1.496, 1.567, 1.618, 1.640),
    (150, 35, 1.367, 1.384, 1.532, 1.611, 1.667, 1.692),
    (150, 40, 1.386, 1.405, 1.568, 1.655, 1.717, 1.744),
)
# At 30 and then 40 m/s, each at these heights, which the table rounds to 10, 20 and 46 m.
ANEMOMETERS = (10.5, 20.5, 46)
TABLE_5_1_2 = {
    "Vickery": (0.1336, 0.1153, 0.0965, 0.1508, 0.1301, 0.1089),
    "Linear": (0.1381, 0.1194, 0.1001, 0.1641, 0.1418, 0.1189),
    "Drag-like": (0.1346, 0.1161, 0.0972, 0.1535, 0.1325, 0.1109),
}
# The model's side of the hurricane table: z, u(z), u_r.
HURRICANE_SPEEDS = ((97, 25.3, 20.1), (60, 19.0, 16.0), (97, 24.8, 19.8), (30, 29.3, 25.8))


def gust_table(name, table, period):
    source = f"{REPORT}, Table {name}"
    for z, u_r, ratio, *factors in table:
        sea = solve(UNRECORDED, Reference(u_r), Model(base_period=period))
        winds = [profile(UNRECORDED, sea, np.array([float(z)]), t, 1.226) for t in DURATIONS]
        case = f"{z} m, {u_r} m/s"
        yield Comparison(source, case, ratio, winds[0].v_m[0] / u_r, absolute=0.003, column="u(z)/u_r")
        for t, factor, wind in zip(DURATIONS, factors, winds, strict=True):
            yield Comparison(source, case, factor, wind.v_p[0] / u_r, absolute=0.003, column=f"G_r, {t} s")


def intensity_table():
    cases = [(u_r, z) for u_r in (30, 40) for z in ANEMOMETERS]
    for name, row in TABLE_5_1_2.items():
        for (u_r, z), expected in zip(cases, row, strict=True):
            (ours,) = (each.values for each in alternatives.intensities(z, u_r, 1) if each.fitted and each.name == name)
            verdict = {"absolute": 0.0005}
            if name == "Vickery":
                verdict = {"remark": "The row comes from another fit than the printed constants of (5.1.4)."}
            quantity = f"{name} I_u at {u_r} m/s"
            yield Comparison(f"{REPORT}, Table 5.1.2", quantity, expected, ours, column=f"{z} m", **verdict)


def conversions():
    for z, speed, u_r in HURRICANE_SPEEDS:
        ours = solve(UNRECORDED, Reference(speed, z), Model()).u_r
        yield Comparison(f"{REPORT}, 6.1.5", f"u_r for {speed} m/s at {z} m", u_r, ours, absolute=0.1)


def spectral_checks():
    source = f"{REPORT}, sections 4.3 and 7.2"
    z, u_r = 10.5, 20
    area = quad(lambda x: np.exp(x) * spectra.phase_1(UNRECORDED, np.exp(x), z, u_r), -30, 30, limit=200)[0]
    ours = area / spectra.phase_1_amplitude(z, u_r)
    yield Comparison(source, "Phase 1 variance over A, Summary (24)", 0.2384, ours, absolute=0.0002)
    peak = u_r / spectra.phase_1_length(z, u_r)
    ours = peak * spectra.phase_1(UNRECORDED, peak, z, u_r) / u_r**2
    yield Comparison(source, "Phase 1 peak of f S over u_r², (7.2.26)", 0.00282, ours, absolute=0.00001)
    f = np.linspace(0.1, 0.43, 12)
    fitted = alternatives.kaimal_spectrum(f, 46, 1, 25, B=0.740, C=0.897)
    ours = KOLMOGOROV * friction_velocity_from_spectrum(f, fitted, height=46, mean_speed=25) ** 2
    yield Comparison(source, "Inertial subrange constant α, (4.3.20)", 0.51, ours, absolute=0.005)


def code_against_report():
    """The standard was not to hand. Its spectrum restates the Phase 1 spectrum, which is the check here."""
    for u_r, z, f in ((14, 10, 0.01), (14, 46, 0.1), (20, 10, 0.1), (20, 46, 0.01)):
        code = iso19901.solve(UNRECORDED, Reference(u_r)).spectra(UNRECORDED, f, z, None)["iso_19901"]
        quantity = f"S at {z} m, {u_r} m/s, {f} Hz"
        source = f"iso-19901 against the Phase 1 spectrum of {REPORT}"
        yield Comparison(source, quantity, spectra.phase_1(UNRECORDED, f, z, u_r), code, relative=0.01)


def comparisons() -> list[Comparison]:
    return [
        *gust_table("6.1.1A", TABLE_6_1_1A, 3600),
        *gust_table("6.1.1B", TABLE_6_1_1B, 2400),
        *intensity_table(),
        *conversions(),
        *spectral_checks(),
        *code_against_report(),
    ]
