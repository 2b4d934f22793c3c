"""Paterson's four laws for the mean speed, for a study that asks for them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.comparisons.profile_laws import LawComparison
from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.plots.canvas import DASHES, panel, plot
from reportgen.report.plots.profiles import HEIGHT
from reportgen.wind.profile import OutOfRange
from reportgen.working.lines import lines_at


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    if "profile-laws" not in appendix.study.report.compare:
        return
    try:
        context = _context(appendix.examination.profile_laws)
    except OutOfRange as refusal:
        context = {"refusal": refusal.cause}
    yield Sheet("profile-laws", "Comparison of profile laws", "parts/profile_laws.html", context)


def _context(comparison: LawComparison) -> dict[str, Any]:
    z, laws = comparison.z, comparison.laws
    base, *others = (law.speeds for law in laws.all)
    ratios = np.array(others) / base

    def greatest(shifts: Any) -> str:
        return _signed(shifts.flat[np.abs(shifts).argmax()])

    return {
        "refusal": "",
        "z_m": laws.z_m,
        "names": [law.name for law in laws.all],
        "spreads": [
            (f"at {z[-1]:g} m", greatest(ratios[:, -1] ** 2 - 1)),
            ("at any height tabulated", greatest(ratios**2 - 1)),
        ],
        "by_height": [
            [f"{z[at]:g}", f"{base[at]:.2f}", *(f"{v[at]:.2f} ({_signed(v[at] / base[at] - 1)})" for v in others)]
            for at in range(len(z))
        ],
        "plot": _curves(comparison),
        "lines": lines_at(comparison.working, len(z) - 1),
    }


def _signed(share: float) -> str:
    return f"{share:+z.1%}".replace("-", "−")


@plot(172, 70)
def _curves(figure: Figure, comparison: LawComparison) -> None:
    z, laws = comparison.curve_z, comparison.curves
    speeds = panel(figure, "Hourly mean speed (m/s)", HEIGHT, 0, 2)
    differences = panel(figure, "Difference in speed (%)", HEIGHT, 1, 2)
    for law, dashes in zip(laws.all, DASHES, strict=False):
        speeds.plot(law.speeds, z, linestyle=dashes, label=law.name)
        differences.plot(100 * (law.speeds / laws.logarithmic.speeds - 1), z, linestyle=dashes)
    speeds.legend(loc="upper left")
    for axes in (speeds, differences):
        axes.set_ylim(0, 1.04 * z[-1])
