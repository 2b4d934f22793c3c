"""The loads' own revision, and how far a later one has moved an appendix's loads."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.checks.diff.loads import load_changes, load_values
from reportgen.text import quoted

LOAD_KEYS = ("loads", "structures")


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
        return f"{self.change * 100:+.3g}% ({values}), for {quoted(self.load)}"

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
    before, after = load_values(stored), load_values(fresh)
    changes = (each for each in load_changes((before, after), (after, after)) if each.changed)
    moved = [
        LoadMovement(each.name.removesuffix(f" (k{each.load.unit})"), each.load.unit, each.old, each.new)
        for each in changes
        if each.old is not None and each.new is not None
    ]
    return sorted(moved, key=lambda each: -round(abs(each.change), 6))
