"""The kinds of job that a study can start as, each with its keys and a few words on them."""

from dataclasses import dataclass
from typing import Literal

from reportgen.errors import BadValue
from reportgen.study.schema.fields import suggestion
from reportgen.text import quoted


@dataclass(frozen=True)
class Key:
    """An `example` must be replaced, a `fixed` value belongs to the kind, and an `optional` key is a comment."""

    name: str
    value: str
    help: str = ""
    use: Literal["example", "fixed", "optional"] = "example"


@dataclass(frozen=True)
class Kind:
    """`keys` are those of the study's `building`, or of its one item in `structures`."""

    title: str
    section: Literal["building", "structures"]
    keys: tuple[Key, ...]
    is_temporary: bool = False


def _structure(title: str, name: str, type_: str, *keys: Key, is_temporary: bool = False) -> Kind:
    opening = Key("name", name, use="fixed"), Key("type", type_, use="fixed")
    closing = [Key("temporary", "true", "short-term reductions, if any, are for it", "fixed")] if is_temporary else []
    return Kind(title, "structures", (*opening, *keys, *closing), is_temporary)


_ORIENTATION = Key("orientation", "20", "the bearing that the front wall faces")
# Left unstated, so that a building added later raises the question of whether it stands on the roof.
_RAISED = Key("base", "12 m", "of its foot above the ground; 0 if left out", "optional")


def _plan(length: int, width: int, front: str = "along the ridge") -> tuple[Key, ...]:
    return (
        Key("length", f"{length} m", f"of the front wall, {front}"),
        Key("width", f"{width} m", "from front to back"),
        _ORIENTATION,
    )


KINDS = {
    "shed": Kind("Portal-framed shed", "building", (
        *_plan(60, 30),
        Key("eaves", "8 m", "or give height, to the ridge"),
        Key("roof.type", "duopitch", "or monopitch, hipped or flat", "fixed"),
        Key("roof.pitch", "6", "in degrees; it may also have parapet, overhang"),
        Key("roof.spans", "2", "equal spans; the width is over them all", "optional"),
        Key("frames.spacing", "6 m", "gives each frame's line loads"),
        Key("dominant_opening", "{wall: front, ratio: 3}", "a large door, by its area over the rest's", "optional"),
    )),
    "block": Kind("Block of flats or offices", "building", (
        *_plan(36, 18, "either side"),
        Key("height", "25.6 m", "to the roof, without any parapet"),
        Key("storeys.height", "3.2 m", "gives the force on each floor"),
        Key("roof", "{parapet: 1.1 m}", "flat with sharp eaves if left out", "optional"),
        Key("cladding", "cwct", "pressures for a facade contractor", "optional"),
    )),
    "house": Kind("House", "building", (
        *_plan(10, 8),
        Key("eaves", "5.2 m", "or give height, to the ridge"),
        Key("roof.type", "duopitch", "or hipped, monopitch or flat", "fixed"),
        Key("roof.pitch", "35", "in degrees"),
        Key("roof.overhang", "0.3 m", "beyond the walls"),
    )),
    "canopy": _structure(
        "Free-standing canopy", "Canopy", "canopy",
        Key("length", "24 m", "along the eaves"),
        Key("width", "14 m", "from eave to eave"),
        Key("height", "5.5 m", "to its highest point"),
        Key("roof", "{type: duopitch, pitch: 10}", "or monopitch; flat if left out", "optional"),
        Key("fascia", "0.9 m", "its depth", "optional"),
        Key("blockage", "0.5", "needs a source; empty and full if left out", "optional"),
    ),
    "wall": _structure(
        "Garden wall or fence", "Wall", "wall",
        Key("length", "20 m", "of the whole run"),
        Key("height", "1.8 m", "of the wall itself"),
        _RAISED,
        Key("returns", "[2 m, 0 m]", "at its left and right ends", "optional"),
        Key("solidity", "0.6", "of a fence; solid if left out", "optional"),
        Key("posts", "2 m", "their spacing; gives the worst post", "optional"),
    ),
    "hoarding": _structure(
        "Site hoarding", "Hoarding", "hoarding",
        Key("length", "60 m", "of the whole run"),
        Key("height", "2.4 m", "of the hoarding itself"),
        Key("posts", "2.4 m", "their spacing"),
        Key("base", "0 m", "of its foot above the ground", "fixed"),
        Key("returns", "[3 m, 0 m]", "at its left and right ends", "optional"),
        Key("line_load", "1.5 kN/m", "for a crowd; 0.74 kN/m if left out", "optional"),
        is_temporary=True,
    ),
    "scaffold": _structure(
        "Clad scaffold", "Scaffold", "scaffold",
        Key("length", "30 m", "of the clad face"),
        Key("height", "18 m", "to the top of its covering"),
        Key("covering", "sheeted", "or netted"),
        Key("ties.across", "4 m", "their spacing along it"),
        Key("ties.up", "4 m", "and up it"),
        is_temporary=True,
    ),
    "mast": _structure(
        "Mast or chimney", "Chimney", "mast",
        Key("section", "circle", "or rectangle, with depth; or sharp"),
        Key("width", "1.5 m", "across the wind"),
        Key("height", "12 m", "of the mast itself"),
        Key("thickness", "8 mm", "of a plain steel tube; or give frequency and mass"),
        _RAISED,
        Key("finish", "galvanised steel", "rust if left out", "optional"),
        Key("damping", "0.02", "logarithmic decrement; 0.012 if left out", "optional"),
    ),
}  # fmt: skip


def kind_named(name: str) -> Kind:
    if name.strip().lower() not in KINDS:
        remedy = suggestion(name, list(KINDS), "Choose from", symbols=False)
        raise BadValue(f"{quoted(name)} is not a kind of job.", remedy)
    return KINDS[name.strip().lower()]
