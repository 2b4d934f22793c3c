"""Printed calculations by EN 1991-1-4 with its recommended values."""

from reportgen.analysis.calculation import calculate
from reportgen.loading import load_bytes
from reportgen.study.origin import files_among
from tests.published.comparison import Comparison

SOURCE = "EN 1991-1-4 with its recommended values, terrain category III"
PRINTED = (
    ("Steel Buildings in Europe, single-storey, part 3, Appendix B", 26, 8, "q_p", 659, 0.005, "It rounds early"),
    ("Steel Buildings in Europe, multi-storey, part 3, Appendix A", 26, 21, "v_m10", 23.8, 0.002, ""),
    ("JRC workshop, 2025", 27, 100, "q_p", 1573, 0.001, ""),
)
UNITS = {"q_p": "Pa", "v_m10": "m/s"}


def comparisons():
    for origin, speed, z, name, expected, allowed, remark in PRINTED:
        text = (
            f"{{project: {{title: Printed}}, method: en-1991-1-4, wind: {{vb_0: {speed}}}, heights: [{z}],"
            " directions: [{from: all, category: III}]}"
        )
        ours = calculate(load_bytes(text.encode(), "printed.yaml", files_among({}))).directions[0].as_dict()[name][0]
        quantity = f"{origin}: {name} in {UNITS[name]} at {z} m"
        yield Comparison(SOURCE, quantity, expected, ours, relative=allowed, remark=remark)
