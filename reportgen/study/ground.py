"""The keys that describe real ground."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.study import fields as f
from reportgen.study.fields import Section

MOST_GRID_BYTES = 400_000_000


class Terrain(Section):
    file: f.FileName = Field(description="Elevation grid")
    x: f.Offset = Field(description="The site's x in the grid's coordinates")
    y: f.Offset = Field(description="The site's y in the grid's coordinates")
    adopt: Annotated[Literal["greatest", "grid"], f.one_of("greatest", "grid")] = Field(
        "greatest", description="Which c_o is adopted"
    )


class CrossSections(Section):
    """Surveyed cross-sections of the ground."""
