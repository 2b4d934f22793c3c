"""Paterson's Table 1, in units of the logarithmic law's u*, for ln(h/z0) = 10.36."""

import numpy as np

from reportgen.wind.paterson import matched_laws
from reportgen.working import UNRECORDED
from tests.published.comparison import Comparison

SOURCE = "Paterson, Table 1"
COLES = "Does not follow from the paper's (16) and (17); nothing is tuned to it."
HARRIS_DEAVES = "The paper's (1) gives 0.76, so the printed 1.76 may be a misprint; nothing is tuned to it."


def comparisons():
    h = np.exp(10.36)
    shares = (0.1, 0.2)
    laws = matched_laws(UNRECORDED, h * np.array(shares), 1.0, 1.0, h)
    rows = []
    for law, printed, remarks in (
        (laws.power, (0.08, 0.34), ("", "")),
        (laws.coles, (0.08, 0.41), (COLES, COLES)),
        (laws.harris_deaves, (0.15, 1.76), ("", HARRIS_DEAVES)),
    ):
        deviations = law.speeds - laws.logarithmic.speeds
        for share, expected, ours, remark in zip(shares, printed, deviations, remarks, strict=True):
            quantity = f"{law.name} less logarithmic at z/h = {share}, in u*"
            tolerance = None if remark else 0.005
            rows.append(Comparison(SOURCE, quantity, expected, float(ours), absolute=tolerance, remark=remark))
    matched = laws.harris_deaves
    return [
        *rows,
        Comparison(SOURCE, "Change in u* to match Harris and Deaves, %", 28, 100 * (1 / matched.u - 1), absolute=0.5),
        Comparison(SOURCE, "Change in z0 to match Harris and Deaves, %", 484, 100 * (1 / matched.z_0 - 1), 0.01),
    ]
