"""The loads of two issues of a study compared: forces by wind case, pressures by surface, and structures."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from reportgen.text import some_of

# Below this, results differ only as two machines' arithmetic does.
SAME = 1e-6
# Clockwise on plan, as seen from outside the front.
WALLS = ("front", "left", "back", "right")
_FORCES = {"force": "N", "moment": "Nm", "uplift": "N"}
_PRESSURES = {"w_min": "suction", "w_max": "pressure"}


class Load(NamedTuple):
    """Names one load. A wall keeps its name as the building turns. `quantity` is the JSON's key, and `unit` is SI."""

    subject: str
    quantity: str
    unit: str
    zone: str | None = None
    of_structure: bool = False


LoadValues: TypeAlias = Mapping[Load, float]


@dataclass(frozen=True)
class LoadChange:
    """A load that only one issue has is None in the other. `from_inputs` is whether one program gives both a change."""

    load: Load
    old: float | None
    new: float | None
    from_inputs: bool

    @property
    def name(self) -> str:
        load = self.load
        zone = f", {load.zone}" if load.zone else ""
        return f"{load.subject}{zone}: {_PRESSURES.get(load.quantity, load.quantity)} (k{load.unit})"

    @property
    def changed(self) -> bool:
        return differ(self.old, self.new)

    @property
    def change(self) -> float | None:
        """As a fraction of the old value, so that a greater suction is a rise."""
        return self.new / self.old - 1 if self.old and self.new is not None else None

    def text_of(self, value: float | None) -> str:
        """In kPa, kN or kNm."""
        return "none" if value is None else f"{value / 1000:.{3 if self.load.unit == 'Pa' else 1}f}".replace("-", "−")

    def as_dict(self) -> dict[str, Any]:
        values = {"old": self.old, "new": self.new, "change": self.change, "inputs_changed_it": self.from_inputs}
        return {**self.load._asdict(), **values}


def differ(old: float | None, new: float | None) -> bool:
    if old is None or new is None:
        return old is not new
    return not math.isclose(old, new, rel_tol=SAME, abs_tol=SAME)


def load_values(results: Mapping[str, Any]) -> dict[Load, float]:
    """From the results' JSON. Raises ValueError, KeyError or TypeError if that is damaged."""
    values = {load: float(value) for load, value in _loads_in(results)}
    if not all(abs(each) < 1e30 for each in values.values()):
        raise ValueError("not a load")
    return values


def _loads_in(results: Mapping[str, Any]) -> Iterator[tuple[Load, float]]:
    if "loads" in results:
        loads = results["loads"]
        walls = dict(zip((each["from"] for each in loads["cases"]), WALLS, strict=True))
        for case in loads["cases"]:
            for name, unit in _FORCES.items():
                yield Load(f"wind onto the {walls[case['from']]}", name, unit), case[name]
        for surface in (*loads["envelope"], *loads["parapets"], *loads["schedule"]):
            subject = f"{walls[surface['normal']]} {surface['surface']}" if "normal" in surface else "roof"
            # A roof's zones are numbered afresh for each building, so their places name them.
            zone = (
                (f"zone {surface['zone']}" if "normal" in surface else str(surface["place"]))
                if "zone" in surface
                else None
            )
            yield from ((Load(subject, name, "Pa", zone), surface[name]) for name in _PRESSURES)
    for structure in results.get("structures", ()):
        for name, unit in _FORCES.items():
            if name in structure:
                yield Load(str(structure["name"]), name, unit, of_structure=True), structure[name]


def load_changes(stated: tuple[LoadValues, LoadValues], again: tuple[LoadValues, LoadValues]) -> tuple[LoadChange, ...]:
    """Each pair is the old and the new: as the issues state them, and as this program calculates them again."""
    old, new = stated
    return tuple(
        LoadChange(load, old.get(load), new.get(load), differ(again[0].get(load), again[1].get(load)))
        for load in {**new, **old}
    )


def describe_loads(changes: tuple[LoadChange, ...]) -> Iterator[str]:
    """The comparison in sentences. There are none if neither issue has loads."""
    if not changes:
        return
    if not any(each.changed for each in changes):
        yield "Every load is the same."
        return
    of_building = [each for each in changes if not each.load.of_structure]
    for title, quantity, worst, unit in (
        ("greatest overall force", "force", max, "kN"),
        ("greatest suction", "w_min", min, "kPa"),
        ("greatest pressure", "w_max", max, "kPa"),
    ):
        alike = [each for each in of_building if each.load.quantity == quantity]
        if alike:
            old = alike[0].text_of(worst((each.old for each in alike if each.old is not None), default=None))
            new = alike[0].text_of(worst((each.new for each in alike if each.new is not None), default=None))
            old, new = (text if text == "none" else f"{text} {unit}" for text in (old, new))
            yield f"The {title} stays {new}." if old == new else f"The {title} goes from {old} to {new}."
    grown = [each for each in of_building if each.changed and each.load.zone is None and (each.change or 0) > 0]
    if grown:
        # The greatest loads may stay as they are while another surface or wind case gains a great deal.
        most = max(grown, key=lambda each: each.change or 0)
        yield f"The load that rises most is {most.name}, from {most.text_of(most.old)} to {most.text_of(most.new)}."
    moved = [each for each in changes if each.changed and each.load.of_structure and each.load.quantity == "force"]
    if moved:
        yield f"The force changes on {some_of([each.load.subject for each in moved], 4)}."
