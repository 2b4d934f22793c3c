"""Two issues of a study compared: what changed in the inputs, what changed in the program, and what it did to q_p."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.analysis.calculation import calculate
from reportgen.checks.diff_inputs import InputChange, input_changes
from reportgen.embedded.pdf import MOST_PDF_BYTES, is_pdf, read_record
from reportgen.embedded.record import RESULTS, method_revisions
from reportgen.loading import load_bytes
from reportgen.study.faults import BadValue, Fault, StudyError, quoted
from reportgen.study.model import Study
from reportgen.study.origin import FileReader, files_among, files_beside, read_file
from reportgen.version import __version__

# Below this, results differ only as two machines' arithmetic does.
_SAME = 1e-6
Bearing = float | str
# q_p by direction, then by height.
Pressures = Mapping[Bearing, Mapping[float, float]]


@dataclass(frozen=True)
class Version:
    """A study or an appendix. `stated` is what an appendix recorded, and `recalculated` what this program gives."""

    name: str
    study: Study
    program: str
    revisions: Mapping[str, Any]
    stated: Pressures
    recalculated: Pressures

    @property
    def governing(self) -> dict[str, Any]:
        z = self.study.reference_height
        bearing = max(self.stated, key=lambda each: self.stated[each][z])
        return {"z": z, "q_p": self.stated[bearing][z], "from": bearing}

    @property
    def drift(self) -> float:
        """The greatest change, as a fraction, from a stated q_p to its recalculation."""
        pairs = ((q_p, self.recalculated[bearing][z]) for bearing, row in self.stated.items() for z, q_p in row.items())
        return max((now / stated - 1 for stated, now in pairs), key=abs)

    def as_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "program": self.program,
            "method_revisions": dict(self.revisions),
            "recalculates": abs(self.drift) <= _SAME,
            "governing": self.governing,
        }


@dataclass(frozen=True)
class PressureChange:
    """At one height. As fractions, (1 + change) = (1 + from_inputs) (1 + from_program)."""

    z: float
    old: float
    new: float
    from_inputs: float

    @property
    def change(self) -> float:
        return self.new / self.old - 1

    @property
    def from_program(self) -> float:
        rest = (1 + self.change) / (1 + self.from_inputs) - 1
        return rest if abs(rest) > _SAME else 0.0


@dataclass(frozen=True)
class DirectionChange:
    """A direction at the heights that both studies have. `chief` is at the new reference height, or the highest."""

    bearing: Bearing
    heights: tuple[PressureChange, ...]
    chief: PressureChange

    @property
    def name(self) -> str:
        return _name(self.bearing)

    @property
    def changed(self) -> bool:
        return any(abs(each.change) > _SAME or each.from_program for each in self.heights)

    @property
    def greatest(self) -> PressureChange:
        return max(self.heights, key=lambda each: round(abs(each.change), 9))

    def as_dict(self) -> dict[str, Any]:
        fields = {"z": "z", "q_p_old": "old", "q_p_new": "new"} | {
            n: n for n in ("change", "from_inputs", "from_program")
        }
        return {"from": self.bearing} | {
            key: [getattr(each, name) for each in self.heights] for key, name in fields.items()
        }


@dataclass(frozen=True)
class Difference:
    old: Version
    new: Version
    inputs: tuple[InputChange, ...]
    directions: tuple[DirectionChange, ...]

    @property
    def governing_change(self) -> float:
        return float(self.new.governing["q_p"] / self.old.governing["q_p"] - 1)

    @property
    def causes(self) -> tuple[str, ...]:
        """What moved q_p: "inputs", "program", both or neither."""
        changes = [each for direction in self.directions for each in direction.heights]
        shapes = [{bearing: set(row) for bearing, row in each.stated.items()} for each in (self.old, self.new)]
        inputs = shapes[0] != shapes[1] or self.old.study.reference_height != self.new.study.reference_height
        found = {
            "inputs": inputs or any(abs(each.from_inputs) > _SAME for each in changes),
            "program": any(each.from_program for each in changes),
        }
        return tuple(cause for cause, present in found.items() if present)

    @property
    def summary(self) -> tuple[str, ...]:
        """The comparison in sentences."""
        old, new = (
            f"{each['q_p'] / 1000:.3f} kPa at {each['z']:g} m from {_name(each['from'])}"
            for each in (self.old.governing, self.new.governing)
        )
        same = old == new and abs(self.governing_change) <= _SAME
        governing = f"stays {new}" if same else f"goes from {old} to {new} ({percent(self.governing_change)})"
        return (f"The governing q_p {governing}.", self._verdict(), *self._programs())

    def _verdict(self) -> str:
        match self.causes:
            case ():
                return "Inputs changed, but no q_p did." if self.inputs else "The inputs and every q_p are the same."
            case ("inputs",) if not self.directions:
                return "The two share no direction and height at which to compare q_p."
            case ("inputs",):
                return "The change in q_p comes from the inputs alone."
            case ("program",):
                return "The change in q_p does not come from the inputs: the program changed, or a PDF was altered."
        return "The change in q_p comes partly from the inputs, and partly from a changed program or an altered PDF."

    def _programs(self) -> Iterator[str]:
        if self.old.program != self.new.program:
            yield f"The program's version goes from {quoted(self.old.program)} to {quoted(self.new.program)}."
        for age, version in (("old", self.old), ("new", self.new)):
            if abs(version.drift) > _SAME:
                revised = [n for n, now in method_revisions(version.study).items() if version.revisions.get(n) != now]
                why = "No revision of its method explains that: run `reportgen verify` on it."
                if revised:
                    why = f"It was built with another revision of method {' and '.join(revised)}."
                yield f"This program's q_p differs from the {age} PDF's by up to {percent(version.drift)}. {why}"

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "old": self.old.as_dict(),
            "new": self.new.as_dict(),
            "causes": list(self.causes),
            "governing_change": self.governing_change,
            "inputs": [each.as_dict() for each in self.inputs],
            "directions": [each.as_dict() for each in self.directions],
            "summary": list(self.summary),
        }


def difference(old: Version, new: Version) -> Difference:
    directions = []
    for bearing in (each for each in new.stated if each in old.stated):
        was, now = old.recalculated[bearing], new.recalculated[bearing]
        heights = {
            z: PressureChange(z, old.stated[bearing][z], new.stated[bearing][z], now[z] / was[z] - 1)
            for z in now
            if z in was
        }
        if heights:
            chief = heights.get(new.study.reference_height, heights[max(heights)])
            directions.append(DirectionChange(bearing, tuple(heights.values()), chief))
    return Difference(old, new, tuple(input_changes(old.study, new.study)), tuple(directions))


def version_at(path: str | os.PathLike[str]) -> Version:
    """Read and calculate a study or an appendix. Raises StudyError."""
    try:
        content = read_file(Path(path), MOST_PDF_BYTES)
    except BadValue as bad:
        raise StudyError([Fault(str(path), None, "", bad.cause, bad.remedy)]) from None
    return version_of(content, str(path), files_beside(Path(path)))


def version_of(content: bytes, name: str, files: FileReader | None = None) -> Version:
    """As `version_at`, from bytes. A YAML study gets the files that it names from `files`; an appendix has its own."""
    study = load_bytes(content, name, files or files_among({}))
    recalculated = _pressures(calculate(study).as_dict())
    record = read_record(content) if is_pdf(content) else None
    if record is None or RESULTS not in record.attachments:
        return Version(name, study, __version__, method_revisions(study), recalculated, recalculated)
    try:
        stated = _pressures(record.data(RESULTS))
    except (ValueError, KeyError, TypeError, OverflowError):
        stated = {}
    if [(each, list(row)) for each, row in stated.items()] != [(each, list(row)) for each, row in recalculated.items()]:
        cause = "The PDF's embedded results are damaged, or are not those of its study."
        raise StudyError([Fault(name, None, "", cause, "Use the original PDF.")])
    return Version(name, study, record.manifest.program, record.manifest.method_revisions, stated, recalculated)


def _pressures(results: Mapping[str, Any]) -> Pressures:
    pressures = {
        each["from"]: {float(z): float(q_p) for z, q_p in zip(each["z"], each["q_p"], strict=True)}
        for each in results["directions"]
    }
    if not all(1e-30 < q_p < 1e30 for row in pressures.values() for q_p in row.values()):
        raise ValueError("not a pressure")
    return pressures


def percent(change: float) -> str:
    """A signed percentage. A real change is never rounded to nothing."""
    if abs(change) <= _SAME:
        return "0"
    return (f"{change:+.1%}" if abs(change) >= 0.001 else f"{100 * change:+.1g}%").replace("-", "−")


def _name(bearing: Bearing) -> str:
    return "all directions" if bearing == "all" else f"{bearing:g}°"
