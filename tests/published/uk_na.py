"""Printed calculations to the UK National Annex, in which the factors were read from its charts. All second-hand."""

from reportgen.analysis.calculation import calculate
from reportgen.loading import load_bytes
from reportgen.study.origin import files_among
from tests.published.comparison import Comparison

SOURCE = "UK National Annex, second-hand copies of printed calculations"
PRINTED = (
    ("eurocodeapplied.com", 23, 50, 6, "to_sea: 5 km", {"q_p": 789}),
    ("Tedds", 30, 20, 4.75, "to_sea: 50 km", {"c_e": 1.91, "q_p": 1100}),
    ("Textbook", 22, 0, 27, "to_sea: 32 km", {"c_e": 3.07}),
    ("Textbook", 22, 0, 27, "to_sea: 24 km", {"c_e": 3.10}),
    ("Textbook", 22, 0, 27, "to_sea: 47 km", {"c_e": 3.04}),
    ("Textbook", 22, 0, 27, "to_sea: 42 km, to_country: 10 km, h_dis: 3.6 m", {"c_e": 2.94, "c_e_T": 0.88}),
)
NAMES = {"q_p": "q_p in Pa", "c_e": "c_e", "c_e_T": "c_e,T"}


def comparisons():
    rows = []
    for origin, speed, altitude, z, terrain, printed in PRINTED:
        text = (
            f"{{project: {{title: Printed}}, method: uk-na, site: {{altitude: {altitude}}}, wind: {{vb_map: {speed}}},"
            f" heights: [{z}], directions: [{{from: all, {terrain}}}]}}"
        )
        ours = calculate(load_bytes(text.encode(), "printed.yaml", files_among({}))).directions[0].as_dict()
        for name, expected in printed.items():
            quantity = f"{origin}: {NAMES[name]} at {z:g} m ({terrain})"
            rows.append(Comparison(SOURCE, quantity, expected, ours[name][0], relative=0.01))
    return rows
