"""Postcodes, read from the Code-Point Open zip. It has one table for each postcode area."""

import csv
import re
import zipfile
from dataclasses import dataclass

from reportgen.errors import BadValue
from reportgen.site.data import archives, store
from reportgen.site.data.products import POSTCODES

FILE = "postcodes.zip"
TABLES = r"CSV[/\\]([a-z]{1,2})\.csv"
POSTCODE = re.compile(r"(([A-Z]{1,2})\d[A-Z\d]?)(\d[A-Z]{2})")
BEST_QUALITY, _NO_POSITION = 10, 90
_MAX_TABLE_BYTES = 30_000_000
_NOT_COVERED = {"BT": "Northern Ireland", "IM": "the Isle of Man", "JE": "Jersey", "GY": "Guernsey"}
_INSTEAD = "Give a grid reference, or latitude and longitude."


@dataclass(frozen=True)
class Postcode:
    """`easting` and `northing` are National Grid metres. `quality` is OS's, from 10, the best, to 60."""

    name: str
    easting: int
    northing: int
    quality: int
    data: store.DataSet


def require_covered(postcode: re.Match[str]) -> None:
    if place := _NOT_COVERED.get(postcode[2]):
        instead = _INSTEAD if postcode[2] == "BT" else "Give latitude and longitude."
        raise BadValue(
            f"{postcode[1]} {postcode[3]} is in {place}, which Ordnance Survey's postcodes do not cover.",
            instead.replace("a grid reference", "an Irish Grid reference (J 338 741)"),
        )


def look_up(postcode: re.Match[str]) -> Postcode:
    """`postcode` is a match of POSTCODE."""
    require_covered(postcode)
    name, data = f"{postcode[1]} {postcode[3]}", store.find(POSTCODES)
    if data is None:
        raise BadValue(
            f"{name} is a postcode, and the postcodes are not held.",
            f'Run `{store.GET} --at "{name}"` once. Or {_INSTEAD[0].lower()}{_INSTEAD[1:]}',
        )
    try:
        with archives.opened(data.folder / FILE, FILE) as archive:
            tables = [member for match, member in archives.members(archive, TABLES) if match[1].upper() == postcode[2]]
            row = _positions(archive, tables[0]).get(postcode[0]) if tables else None
    except archives.BadArchive as error:
        raise data.damaged(error.cause) from None
    if row is None:
        raise BadValue(f"{name} is not in {data.source}. It may be mistyped, new or out of use.", _INSTEAD)
    quality, easting, northing = row
    if quality >= _NO_POSITION or easting == northing == 0:
        raise BadValue(f"Ordnance Survey has no position for {name}.", _INSTEAD)
    return Postcode(name, easting, northing, quality, data)


def check(archive: zipfile.ZipFile) -> str:
    """Read every table, and return the release."""
    tables = [member for _, member in archives.members(archive, TABLES)]
    if not sum(len(_positions(archive, member)) for member in tables):
        raise archives.BadArchive("The archive holds no postcodes.")
    for _, member in archives.members(archive, r"metadata\.txt"):
        if found := re.search(rb"VERSION NUMBER: *(20[\d.]{2,12})", archives.read(archive, member, 1_000_000)):
            return found[1].decode()
    return archives.date_of(tables[0])


def _positions(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> dict[str, tuple[int, int, int]]:
    """Quality, easting and northing, by postcode without its spaces."""
    lines = archives.read(archive, member, _MAX_TABLE_BYTES).decode("utf-8-sig", "replace").splitlines()
    try:
        rows = filter(None, csv.reader(lines))
        return {row[0].replace(" ", "").upper(): (int(row[1]), int(row[2]), int(row[3])) for row in rows}
    except (ValueError, IndexError, csv.Error):
        raise archives.BadArchive("A table of postcodes is not in the layout of Code-Point Open.") from None
