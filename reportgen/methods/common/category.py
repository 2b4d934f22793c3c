"""A direction's terrain category in EN 1991-1-4 Table 4.1, however it is typed."""

from reportgen.methods.common.terrain import typed_patches
from reportgen.study.schema.directions import Direction
from reportgen.wind.en_1991_1_4 import CATEGORIES, Category


def category_of(direction: Direction) -> Category | None:
    """The typed `category`, or the one whose roughness a uniform `fetch` has. None for any other terrain."""
    if direction.category:
        return next(each for each in CATEGORIES if each.name == direction.category)
    patches = typed_patches(direction) if direction.fetch else ()
    return next((each for each in CATEGORIES if len(patches) == 1 and patches[0].z0 == each.z0), None)
