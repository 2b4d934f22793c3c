"""Lengths and places, as a structure's description gives them."""

from reportgen.study.schema.placing import Placed
from reportgen.study.schema.structure import Structure

NOT_TO_SCALE = "Not to scale; dimensions in m."


def length_text(metres: float) -> str:
    return f"{metres:.2f}".rstrip("0").rstrip(".") + "\u00a0m"


def standing_text(placed: Placed[Structure]) -> str:
    """Say what a structure stands on."""
    if placed.host:
        host = "the building" if placed.host.name == "building" else placed.host.name
        return f"on the roof of {host}, {length_text(placed.foot)} above the ground"
    return f"with its foot {length_text(placed.foot)} above the ground" if placed.foot else "on the ground"
