"""Small studies for the tests of the UK annex and the comparisons."""

from reportgen.analysis.calculation import calculate
from tests.support import study_of

HILL = "orography: {type: hill, H: 60, L_u: 400, L_d: 500, x: -50, base_altitude: 30}"
ESCARPMENT = "orography: {type: escarpment, H: 40, L_u: 200, x: 60, base_altitude: 50}"


def text_of(*directions, heights="[5, 20, 60]", wind="vb_map: 24", site="altitude: 90", top=""):
    """Directions that name no bearing of their own are spread round the compass."""
    step = 360 / len(directions)
    rows = [
        each if "from:" in each else f"from: {step * n:g}, width: {step:g}, {each}" for n, each in enumerate(directions)
    ]
    listed = "".join(f"  - {{{row}}}\n" for row in rows)
    head = f"project: {{title: Test}}\nsite: {{{site}}}\nwind: {{{wind}}}\n"
    return f"{head}heights: {heights}\n{top}\ndirections:\n{listed}"


def results_of(*directions, method=None, **keys):
    return calculate(study_of(text_of(*directions, **keys), method=method))
