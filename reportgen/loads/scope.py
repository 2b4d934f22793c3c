"""Which clauses of EN 1991-1-4 the loads cover, and what they leave out. The sheets and the manual print these."""

from dataclasses import dataclass

from reportgen.annexes.table import Confirmation

NOT_COVERED = (
    "Plans other than a rectangle, and setbacks, re-entrant corners and courtyards",
    "Canopies, overhanging eaves, balconies, and buildings with two open sides",
    "Troughed, multi-span, vaulted and domed roofs, and curved or mansard eaves",
    "Torsion from uneven pressures (7.1.2)",
    "Cross-wind response, vortex shedding, galloping and accelerations",
    "Pressures on each skin of a wall or roof with several, and on tiles and ballast",
    "Cylinders, lattices, sections, flags and bridges, except by a typed force coefficient",
    "Shelter of one free-standing wall by another",
    "Partial factors and combinations of actions",
)


@dataclass(frozen=True)
class Clause:
    """`confirmation` is that of its rules, and None if it is not covered. Each table has its own."""

    number: str
    subject: str
    confirmation: Confirmation | None = None
    remark: str = ""


_SEVERAL, _ONE = Confirmation.SEVERAL, Confirmation.ONE
CLAUSES = (
    Clause("5.2", "Net pressures", _SEVERAL, "Characteristic, with no c_s c_d"),
    Clause("5.3", "Force along the wind", _SEVERAL, "With its base moment, and the uplift"),
    Clause("5.3(4)", "When friction is left out", _ONE),
    Clause("6.3.1, Annex B", "Size and dynamic factors", _SEVERAL, "Without aerodynamic damping, which is safe"),
    Clause("6.3.2, 6.3.3", "Accelerations and wake buffeting"),
    Clause("7.1.2", "Torsion from uneven pressures"),
    Clause(
        "7.2.1", "Loaded area", _SEVERAL, "The UK's c_pe,1 on walls at 1 m² or less was not checked against any source"
    ),
    Clause("7.2.1(3)", "Overhanging eaves"),
    Clause("7.2.2", "Walls of a rectangular building", _SEVERAL, "Above h/d = 5, a warning"),
    Clause("7.2.3", "Flat roofs", _SEVERAL, "Sharp eaves and parapets; not curved or mansard eaves"),
    Clause("7.2.4", "Monopitch roofs", _SEVERAL, "The zones for wind along the eaves rest on one source"),
    Clause("7.2.5", "Duopitch roofs", _SEVERAL, "Not troughed roofs"),
    Clause(
        "7.2.6",
        "Hipped roofs",
        _ONE,
        "One pitch on all four slopes. The program's zone widths were not checked against any source",
    ),
    Clause("7.2.7, 7.2.8", "Multi-span, vaulted and domed roofs"),
    Clause(
        "7.2.9", "Internal pressure", _SEVERAL, "Default, typed or by a dominant opening in a wall; not Figure 7.13"
    ),
    Clause("7.2.10", "Walls and roofs with several skins"),
    Clause("7.3", "Canopies"),
    Clause("7.4.1", "Free-standing walls and parapets", _SEVERAL, "Solidity from 0.8 to 1"),
    Clause("7.4.2", "Shelter of walls"),
    Clause("7.4.3", "Signs", _SEVERAL, "Treating a low, wide sign as a wall rests on one source"),
    Clause("7.5", "Friction", _SEVERAL),
    Clause("7.6 to 7.13", "Sections, cylinders, spheres, lattices and flags", remark="Type c_f under `structures`"),
    Clause("8", "Bridges"),
    Clause("A.4", "Tall neighbours", _ONE),
    Clause("Annexes C to E", "The second procedure for c_s c_d, its charts, vortex shedding and instability"),
    Clause("UK NA 2.27", "Funnelling", _SEVERAL, "Taken in full for gaps from e/4 to e"),
    Clause("UK NA Table NA.3", "Size factor", _SEVERAL, "Zone A, the safest, unless another is typed"),
    Clause("UK NA Figure NA.9", "Dynamic factor", remark="Annex B is used in its place, and not below 1"),
)
