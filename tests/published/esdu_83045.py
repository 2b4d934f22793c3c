"""ESDU 83045 Table 6.1, row by row, from the example in projects/."""

from pathlib import Path

import reportgen
from tests.published.comparison import Comparison

SOURCE = "ESDU 83045, Table 6.1"
STUDY = Path(__file__).parents[2] / "projects" / "esdu-83045-lattice-tower.yaml"
HEIGHTS = (20, 40, 60, 80, 100, 150, 200)

# Step: quantity, and its printed values over the site's ground and each one upwind. The table leaves some cells blank.
BY_GROUND = {19: ("K_s", (1.320, 1.167, 0.875)), 22: ("u", (1.942, 1.717, 1.287))}
# The table lists the farther change first.
BY_CHANGE = {
    25: ("log_ratio", (4.605, 1.609), 0.001),
    27: ("rossby_power", (15.49, 11.00), 0.002),
    29: ("R", (0.297, 0.146), 0.005),
    33: ("K_x", (1.15, 1.13), 0.01),
    36: ("K_x_gust", (1.07, 1.06), 0.01),
}
BY_HEIGHT = {
    40: ("K_z", 0, (9.32, 11.16, 12.28, 13.10, 13.76)),
    41: ("K_z", 1, (13.36, 15.21, 16.34, 17.17, 17.85)),
    42: ("K_z", 2, (24.91, 26.80, 27.97, 28.84, 29.55, 30.95, 32.06)),
    43: ("V", 0, (18.10, 21.67, 23.85, 25.44, 26.72)),
    44: ("V", 1, (22.94, 26.12, 28.06, 29.48, 30.65)),
    45: ("V", 2, (32.06, 34.49, 36.00, 37.12, 38.03, 39.83, 41.26)),
    46: ("I_u", 0, (0.269, 0.239, 0.223, 0.211, 0.202)),
    47: ("I_u", 1, (0.197, 0.180, 0.169, 0.160, 0.152)),
    48: ("I_u", 2, (0.114, 0.103, 0.094, 0.088, 0.082, 0.071, 0.064)),
    49: ("K_tau", 0, (1.82, 1.73, 1.68, 1.65, 1.62)),
    50: ("K_tau", 1, (1.60, 1.55, 1.52, 1.49, 1.47)),
    51: ("K_tau", 2, (None, 1.32, 1.29, 1.27, 1.25, 1.22, 1.20)),
    52: ("v_p", 0, (37.4, 42.5, 45.4, 47.6, 49.1)),
    53: ("v_p", 1, (39.3, 43.3, 45.6, 47.0, 48.2)),
    54: ("v_p", 2, (None, 45.5, 46.4, 47.1, 47.5, 48.6, 49.5)),
}
GUSTS = (37.4, 42.5, 45.4, 47.0, 47.5, 48.6, 49.5)
# The first two are calculated in the table. The rest are read from its charts, or follow from such readings.
TOLERANCES = {"K_z": 0.002, "V": 0.002, "I_u": 0.02, "K_tau": 0.01, "v_p": 0.01}


def comparisons():
    (direction,) = reportgen.calculate(reportgen.load(STUDY)).as_dict()["directions"]
    ours = direction["esdu_83045"]
    grounds, changes = ours["grounds"], ours["changes"]

    def row(step, quantity, expected, value, relative=None, **rest):
        return Comparison(SOURCE, f"Step {step}, {quantity}", expected, value, relative, **rest)

    rows = [
        row(11, "K_N", 1.155, direction["c_prob"], 0.001),
        row(12, "f, rad/s", 1.15e-4, ours["f"], 0.005),
        row(13, "K_z*r", 17.27, ours["K_zr"], 0.001),
        row(14, "u*_r, m/s", 1.471, ours["u_r"], 0.001),
    ]
    for step, (name, printed) in BY_GROUND.items():
        rows += [row(step + j, name, each, grounds[j][name], 0.001) for j, each in enumerate(printed)]
    for step, (name, printed, tolerance) in BY_CHANGE.items():
        rows += [row(step + j, name, each, changes[1 - j][name], tolerance) for j, each in enumerate(printed)]
    for step, (name, j, printed) in BY_HEIGHT.items():
        for z, expected, value in zip(HEIGHTS, printed, grounds[j][name], strict=False):
            if expected is not None:
                rows.append(row(step, name, expected, value, TOLERANCES[name], column=f"{z} m"))
    for step, expected, change in zip((55, 56), (60, 80), changes, strict=True):
        remark = "Printed as the nearest tabulated height, in steps of 20 m."
        rows.append(row(step, "inner-layer height, m", expected, change["layer_height"], absolute=10, remark=remark))
    for z, expected, value in zip(HEIGHTS, GUSTS, direction["v_p"], strict=True):
        rows.append(row(58, "gust, m/s", expected, value, 0.01, column=f"{z} m"))
    return sorted(rows, key=lambda each: int(each.quantity[5:7]))
