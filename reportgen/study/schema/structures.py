"""The keys of free-standing walls, signs and structures with a typed force coefficient."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from reportgen.study.schema import fields as f
from reportgen.study.schema.fields import Conflict, Reads, Section
from reportgen.text import listed, quoted

MAX_STRUCTURES = 50
# Below this solidity a wall is a lattice, by EN 1991-1-4 7.4.
MIN_SOLIDITY = 0.8
# For each type: the keys that it needs, and those that it may also have.
KEYS_BY_TYPE = {
    "wall": (("length", "height"), ("solidity", "return_corner", "base")),
    "sign": (("width", "height", "clearance"), ()),
    "other": (("c_f", "area", "z"), ()),
}

_Dimension = Annotated[float, Reads(replace(f.read_length, least=0.01, most=1e5))]


class Structure(Section):
    name: f.Name = Field(description="Name of the structure")
    type: Annotated[Literal["wall", "sign", "other"], f.one_of(*KEYS_BY_TYPE)] = Field(description="Kind of structure")
    length: _Dimension | None = Field(None, description="Length of the wall")
    width: _Dimension | None = Field(None, description="Width of the sign")
    height: _Dimension | None = Field(None, description="Height of the wall or sign itself")
    solidity: f.Fraction | None = Field(None, description="Solid area of the wall over its gross area")
    return_corner: f.Length | None = Field(None, description="Length of the shorter return, at the wall's two ends")
    base: f.Length | None = Field(None, description="Height of the wall's foot above the ground")
    clearance: f.Length | None = Field(None, description="Height of the sign's lower edge above the ground")
    c_f: f.Factor | None = Field(None, description="Force coefficient")
    area: f.Area | None = Field(None, description="Reference area")
    z: f.Size | None = Field(None, description="Reference height")

    @property
    def top(self) -> float:
        """In m above the ground."""
        return self.z or round((self.base or self.clearance or 0) + (self.height or 0), 9)

    @property
    def reference_height(self) -> float:
        """z_e in m: a sign's centre, and the top of anything else."""
        return round(self.top - (self.height or 0) / 2, 9) if self.type == "sign" else self.top

    @model_validator(mode="after")
    def _check(self) -> Self:
        f.refuse(self._conflicts())
        return self

    def _conflicts(self) -> Iterator[Conflict]:
        needed, optional = KEYS_BY_TYPE[self.type]
        for key, value in self:
            if value is None and key in needed:
                yield Conflict(key, f"A structure of type {self.type} needs {listed(needed)}.", f"Add '{key}'.")
            elif value is not None and key not in ("name", "type", *needed, *optional):
                remedy = f"Remove it. This type takes {listed((*needed, *optional))}."
                yield Conflict(key, f"A structure of type {self.type} does not use '{key}'.", remedy)
        if self.solidity and self.solidity < MIN_SOLIDITY:
            cause = f"With a solidity under {MIN_SOLIDITY:g} a wall is a lattice, which is not covered."
            yield Conflict("solidity", cause, "Make it type: other, with c_f from EN 1991-1-4 7.11.")


def _check_names(structures: tuple[Structure, ...]) -> tuple[Structure, ...]:
    names = [each.name for each in structures]
    f.refuse(
        Conflict(f"[{index}].name", f"Another structure is called {quoted(name)}.", "Give each its own name.")
        for index, name in enumerate(names)
        if name in names[:index]
    )
    return structures


Structures = Annotated[tuple[Structure, ...], Field(max_length=MAX_STRUCTURES), AfterValidator(_check_names)]
