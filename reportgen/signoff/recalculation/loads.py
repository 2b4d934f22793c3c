"""The loads' own revision, and how far a later one has moved an appendix's loads."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.compass import bearing_text
from reportgen.signoff.recalculation.comparison import TOLERANCE
from reportgen.text import quoted

LOAD_KEYS = ("loads", "structures")
# Each load's key in the JSON, its name, and its SI unit.
_QUANTITIES = {
    "w": ("net pressure", "Pa"),
    "w_min": ("least net pressure", "Pa"),
    "w_max": ("greatest net pressure", "Pa"),
    "force": ("force", "N"),
    "moment": ("moment", "Nm"),
    "uplift": ("uplift", "N"),
}


@dataclass(frozen=True)
class LoadMovement:
    """A change of one load between an appendix and today's calculation. `unit` is Pa, N or Nm."""

    load: str
    unit: str
    was: float
    now: float

    @property
    def change(self) -> float:
        """Of its size, as a fraction. A load that was nothing counts as having doubled."""
        return (abs(self.now) - abs(self.was)) / (abs(self.was) or abs(self.now) or 1)

    def __str__(self) -> str:
        values = f"{self.was / 1000:.4g} to {self.now / 1000:.4g} k{self.unit}"
        return f"{self.change * 100:+.3g}% ({values}), in the {self.load}"

    def as_dict(self) -> dict[str, Any]:
        return {"load": self.load, "unit": self.unit, "was": self.was, "now": self.now, "change": self.change}


def revisions_of_loads(results: Mapping[str, Any]) -> set[Any]:
    """Those that some results' JSON states: none without loads, and otherwise one."""
    return {each["revision"] for each in _holders(results)}


def set_revision_of_loads(results: Mapping[str, Any], revision: int) -> None:
    for each in _holders(results):
        each["revision"] = revision


def _holders(results: Mapping[str, Any]) -> list[dict[str, Any]]:
    return list(filter(None, (results.get("loads"), *results.get("structures", ()))))


def load_movements(stored: Mapping[str, Any], fresh: Mapping[str, Any]) -> list[LoadMovement]:
    """Of the loads that both have, those that differ, the greatest change first."""
    before = {name: value for name, _, value in _loads_in(stored)}
    changes = [LoadMovement(name, unit, before[name], now) for name, unit, now in _loads_in(fresh) if name in before]
    moved = (each for each in changes if abs(each.now - each.was) > TOLERANCE * max(abs(each.was), 1))
    return sorted(moved, key=lambda each: -round(abs(each.change), 6))


def _loads_in(results: Mapping[str, Any]) -> Iterator[tuple[str, str, float]]:
    for place, holder in _places(results):
        for key, (name, unit) in _QUANTITIES.items():
            if holder.get(key) is not None:
                yield f"{name} {place}", unit, holder[key]


def _places(results: Mapping[str, Any]) -> Iterator[tuple[str, Mapping[str, Any]]]:
    for case in results.get("loads", {}).get("cases", ()):
        wind = f"with wind from {bearing_text(case['from'])}"
        yield f"on the building {wind}", case
        for zone in case["zones"]:
            facing = f" facing {bearing_text(zone['normal'])}" if "normal" in zone else ""
            yield f"on zone {zone['zone']} of the {zone['surface']}{facing} at {zone['z_e']:g} m {wind}", zone
    for structure in results.get("structures", ()):
        name = quoted(structure["name"])
        yield f"on {name}", structure
        yield from ((f"on zone {zone['zone']} of {name}", zone) for zone in structure.get("zones", ()))
