"""Whether the directions cover the compass."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.checks.rule import Observation, Rule
from reportgen.text import listed, some_of

COMPASS_UNCOVERED = Rule(
    "COMPASS-UNCOVERED",
    "error",
    "Part of the compass is not covered",
    "The worst wind may come from a direction that was not calculated.",
    "Add the missing directions, widen the sectors, or say `coverage: partial`.",
)
COMPASS_PARTIAL = Rule(
    "COMPASS-PARTIAL",
    "note",
    "The study covers part of the compass, and says so",
    "Its greatest q_p is the greatest of those directions only.",
    "Do not use it for wind from any other direction.",
)
FACE_LEFT_OUT = Rule(
    "FACE-LEFT-OUT",
    "warning",
    "A wind case has no result",
    "A wind case takes the greatest q_p within ±45° of a wall's normal, so all of that range must be covered.",
    "Add the missing directions, or remove `orientation`.",
)
RULES = (COMPASS_UNCOVERED, COMPASS_PARTIAL, FACE_LEFT_OUT)


def observe(results: Results) -> Iterator[Observation]:
    if not results.uncovered:
        return
    arcs = [f"{start:g}° to {end:g}°" for start, end in results.uncovered]
    message = f"No direction covers {some_of(arcs, 6)}."
    if results.study.coverage == "full":
        yield Observation(COMPASS_UNCOVERED, "directions", message)
        return
    yield Observation(COMPASS_PARTIAL, "coverage", message)
    if results.faces_left_out:
        normals = listed(f"{normal:g}°" for normal in results.faces_left_out)
        yield Observation(FACE_LEFT_OUT, "building.orientation", f"No q_p is given for the wind case from {normals}.")
