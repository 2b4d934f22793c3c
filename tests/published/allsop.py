"""Allsop's note prints no results. These figures are from a separate implementation of its steps."""

from reportgen import calculate
from tests.published.comparison import Comparison
from tests.support import study_of

_SECOND = "Allsop (2025), {}: a second reading of the note, not published values"
# v_b, upwind z0, site z0, X; then v_m, I_u and v_p at 10 m.
_SINGLE_CHANGES = (
    (25, 0.003, 0.3, 500, 22.9597, 0.207184, 39.6089),
    (22, 0.003, 0.03, 5000, 22.3522, 0.162622, 35.0746),
    (22, 0.03, 0.3, 2000, 16.9412, 0.244032, 31.4109),
    (28, 0.3, 0.03, 800, 21.8719, 0.221091, 38.7968),
    (24, 0.003, 0.03, 60000, 22.9916, 0.174039, 36.9967),
)
# v_b, X_s, X_c; then q_p at 2, 10, 50 and 200 m.
_COMBINATIONS = (
    (25, 100000, 1000, 393.211, 800.957, 1284.22, 1611.61),
    (25, 2200, 2000, 432.339, 864.38, 1349.68, 1631.45),
    (22, 0, 0, 584.249, 840.667, 1089.28, 1262.67),
)


def wind_at(v_b, terrain, heights):
    """The JSON of one direction, at sea level and with no factors."""
    head = f"project: {{title: T}}\nsite: {{altitude: 0}}\nwind: {{vb_map: {v_b}}}\nheights: {list(heights)}\n"
    return calculate(study_of(f"{head}directions: [{{from: all, {terrain}}}]")).as_dict()["directions"][0]


def comparisons():
    for v_b, upwind, site, x, *expected in _SINGLE_CHANGES:
        ours = wind_at(v_b, f"fetch: [{{z0: {site}, length: {x} m}}, {{z0: {upwind}}}]", [10])
        for name, value in zip(("v_m", "I_u", "v_p"), expected, strict=True):
            quantity = f"At 10 m, {x} m past a change from z0 = {upwind} to {site} m, v_b = {v_b} m/s"
            yield Comparison(_SECOND.format("section 3"), quantity, value, ours[name][0], relative=1e-4, column=name)
    for v_b, to_sea, to_country, *expected in _COMBINATIONS:
        ours = wind_at(v_b, f"to_sea: {to_sea} m, to_country: {to_country} m", [2, 10, 50, 200])
        for z, value, q_p in zip(ours["z"], expected, ours["q_p"], strict=True):
            quantity = f"q_p, X_s = {to_sea} m, X_c = {to_country} m, v_b = {v_b} m/s"
            yield Comparison(_SECOND.format("section 4"), quantity, value, q_p, relative=1e-4, column=f"{z:g} m")
    country, source = wind_at(25, "fetch: [{z0: country}]", [10]), _SECOND.format("equilibrium country")
    yield Comparison(source, "I_u at 10 m, v_b = 25 m/s", 0.178, country["I_u"][0], absolute=0.0005)
    yield Comparison(source, "q_p/q_b at 10 m", 2.346, country["q_p"][0] / (0.613 * 25**2), absolute=0.0005)
