"""What is held in the cache.

Each data set is a folder of files, and a small record that names the folder. The record is written last, in one step,
so a failure at any point leaves the data set that was there.
"""

import json
import re
import secrets
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from reportgen.errors import BadValue
from reportgen.files import write_whole
from reportgen.site.cache import cache_folder
from reportgen.site.data.products import NATIONAL, PRODUCTS, Product, latest_notices

GET = "reportgen data get"
_FORMAT = 1
_SET = r"(?:postcodes|elevation|built-up|water)-[A-Z]{2}"
_FOLDER = re.compile(rf"{_SET}\.[0-9a-f]{{12}}")


@dataclass(frozen=True)
class DataSet:
    """One product, for Great Britain or for one 100 km square. `size` is in bytes; `md5` is that of OS's zip."""

    product: Product
    area: str
    release: str
    md5: str
    folder: Path
    size: int

    @property
    def title(self) -> str:
        return self.product.title(self.area)

    @property
    def source(self) -> str:
        return f"{self.title}, release {self.release}"

    @property
    def notices(self) -> list[str]:
        return self.product.notices(year_of(self.release))

    def damaged(self, cause: object) -> BadValue:
        return BadValue(
            f"{self.title} in the cache is damaged ({cause}).",
            f"Run `reportgen data remove {self.product.key}`, then `{GET}`.",
        )

    def as_dict(self) -> dict[str, Any]:
        product = self.product
        return {
            "data": product.key,
            "name": product.name,
            "area": self.area,
            "release": self.release,
            "size": self.size,
        }


def year_of(release: str) -> int:
    found = re.match(r"20\d\d", release)
    return int(found[0]) if found else date.today().year


def size_text(size: int) -> str:
    return f"{size / 1e6:,.0f} MB" if size >= 9.5e6 else f"{max(size / 1e6, 0.1):.1f} MB"


def data_folder() -> Path:
    try:
        return cache_folder() / "os-data"
    except RuntimeError:
        raise BadValue("This account has no home folder for the cache.", "Name one with REPORTGEN_CACHE.") from None


def find(product: Product, area: str = NATIONAL) -> DataSet | None:
    """None if it is not held, or if any of its files has gone or has been cut short."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        record = json.loads((data_folder() / f"{product.key}-{area}.json").read_bytes())
        folder, sizes = data_folder() / record["folder"], record["files"]
        whole = all((folder / name).stat().st_size == size for name, size in sizes.items())
        if record["format"] == _FORMAT and _FOLDER.fullmatch(record["folder"]) and whole:
            return DataSet(product, area, str(record["release"]), str(record["md5"]), folder, sum(sizes.values()))
    return None


def held() -> list[DataSet]:
    found = (
        find(product, path.stem[-2:])
        for product in PRODUCTS.values()
        for path in sorted(data_folder().glob(f"{product.key}-[A-Z][A-Z].json"))
    )
    return [each for each in found if each]


def notices_of(sets: list[DataSet]) -> list[str]:
    return latest_notices(notice for each in sets for notice in each.notices)


@contextmanager
def changing() -> Iterator[None]:
    """One change at a time. The lock is SQLite's, which works on every system and ends with its process."""
    data_folder().mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        try:
            lock = stack.enter_context(closing(sqlite3.connect(data_folder() / "lock", timeout=0.2)))
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise BadValue("Another run is changing the site data.", "Wait for it to finish.") from None
            raise BadValue(
                f"{data_folder()} cannot be written to ({error}).", "Name another folder with REPORTGEN_CACHE."
            ) from None
        stack.callback(_remove_unrecorded)
        yield


def new_folder(product: Product, area: str) -> Path:
    """Call it while `changing`. It is removed again unless it is passed to `record`."""
    folder = data_folder() / f"{product.key}-{area}.{secrets.token_hex(6)}"
    folder.mkdir()
    return folder


def record(product: Product, area: str, folder: Path, release: str, md5: str) -> DataSet:
    sizes = {path.name: path.stat().st_size for path in folder.iterdir()}
    facts = {"format": _FORMAT, "release": release, "md5": md5, "folder": folder.name, "files": sizes}
    write_whole(data_folder() / f"{product.key}-{area}.json", json.dumps(facts).encode())
    return DataSet(product, area, release, md5, folder, sum(sizes.values()))


def remove(products: list[Product]) -> list[DataSet]:
    """Delete these, and any unfinished download of them. Returns what was held."""
    with changing():
        removed = [each for each in held() if each.product in products]
        for product in products:
            for pattern in (f"{product.key}-[A-Z][A-Z].json", f"{product.key}-[A-Z][A-Z].*.part"):
                for path in data_folder().glob(pattern):
                    path.unlink()
    return removed


def _remove_unrecorded() -> None:
    """Superseded releases, and whatever a failed or killed run left half unpacked."""
    recorded = set()
    for path in data_folder().glob("*.json"):
        with suppress(ValueError, LookupError, TypeError):
            recorded.add(json.loads(path.read_bytes())["folder"])
    for path in data_folder().iterdir():
        if _FOLDER.fullmatch(path.name) and path.name not in recorded:
            shutil.rmtree(path, ignore_errors=True)
