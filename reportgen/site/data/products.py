"""The four Ordnance Survey products that a survey uses, and the notices that their licence asks for."""

from collections.abc import Iterable
from dataclasses import dataclass

NATIONAL = "GB"


@dataclass(frozen=True)
class Product:
    """`id` and `format` are the download service's. `holders` are named in the copyright notices."""

    key: str
    name: str
    purpose: str
    id: str
    format: str
    holders: tuple[tuple[str, str], ...] = (("OS", "Crown"),)

    def title(self, area: str) -> str:
        return self.name if area == NATIONAL else f"{self.name} {area}"

    def notices(self, year: int) -> list[str]:
        return [f"Contains {data} data © {owner} copyright and database right {year}" for data, owner in self.holders]


def latest_notices(notices: Iterable[str]) -> list[str]:
    """One for each holder, with its latest year."""
    by_holder = {notice.rpartition(" ")[0]: notice for notice in sorted(notices)}
    return sorted(by_holder.values(), key=lambda notice: " OS " not in notice)


POSTCODES = Product(
    "postcodes",
    "OS Code-Point Open",
    "Postcodes",
    "CodePointOpen",
    "CSV",
    (("OS", "Crown"), ("Royal Mail", "Royal Mail"), ("National Statistics", "Crown")),
)
ELEVATION = Product("elevation", "OS Terrain 50", "Altitude and hills", "Terrain50", "ASCII Grid and GML (Grid)")
BUILT_UP = Product("built-up", "OS Open Built Up Areas", "Distance into town", "BuiltUpAreas", "GeoPackage")
# It comes in 100 km squares, and the others for the whole of Great Britain.
WATER = Product("water", "OS OpenMap Local", "Shore, rivers and lakes", "OpenMapLocal", "ESRI® Shapefile")
NATIONAL_PRODUCTS = (POSTCODES, ELEVATION, BUILT_UP)
PRODUCTS = {product.key: product for product in (*NATIONAL_PRODUCTS, WATER)}
