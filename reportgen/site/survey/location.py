"""A typed location: latitude and longitude, a National Grid reference, or an easting and northing."""

import re
import unicodedata
from dataclasses import dataclass

from reportgen.errors import BadValue
from reportgen.site.survey.projection import from_national_grid

_FORMS = (
    "Give latitude and longitude (53.816,-3.055), a National Grid reference (SD 3063 3603), "
    "or an easting and northing in metres (330630,436030)."
)
_LONGEST = 100
_GRID_EAST, _GRID_NORTH = 700_000, 1_300_000
_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"

_NUMBER = r"\d+(?:\.\d+)?"
_PAIR = re.compile(rf"([-+]?{_NUMBER})°?(?: ?[,;] ?| )([-+]?{_NUMBER})°?")
_LABELLED = re.compile(rf"E ?({_NUMBER})[ ,;]*N ?({_NUMBER})|({_NUMBER}) ?M? ?E[ ,;]*({_NUMBER}) ?M? ?N")
_ANGLE = rf"({_NUMBER})(?:[° ] ?({_NUMBER})(?:[' ] ?({_NUMBER})(?:\"|'')?|')?|°)? ?([NSEW])"
_ANGLES = re.compile(rf"{_ANGLE}[ ,;]*{_ANGLE}")
_REFERENCE = re.compile(r"([A-Z]{1,2}) ?(\d+)(?:[ ,] ?(\d+))?")
_PLAIN = str.maketrans({"−": "-", "–": "-", "′": "'", "’": "'", "″": '"', "”": '"', "º": "°", "(": " ", ")": " "})


@dataclass(frozen=True)
class Location:
    """On WGS84. `square` is the side of a grid reference's square, in metres; the location is its centre."""

    latitude: float
    longitude: float
    grid_reference: str | None = None
    square: float = 0


def read_location(typed: str) -> Location:
    if len(typed) > _LONGEST:
        raise BadValue(f"The location is over {_LONGEST} characters long. {_FORMS}")
    text = " ".join(unicodedata.normalize("NFKC", typed.translate(_PLAIN)).upper().split())
    if text.replace("°", "").isascii():
        if match := _PAIR.fullmatch(text):
            first, second = float(match[1]), float(match[2])
            return _on_grid(first, second) if max(abs(first), abs(second)) > 360 else _on_globe(first, second)
        if match := _LABELLED.fullmatch(text):
            easting, northing = (float(number) for number in match.groups() if number)
            if max(easting, northing) > 360:
                return _on_grid(easting, northing)
        if match := _ANGLES.fullmatch(text):
            return _from_angles(typed, match.groups())
        if match := _REFERENCE.fullmatch(text):
            return _from_reference(*match.groups(""))
    raise BadValue(f"{typed!r} is not a location. {_FORMS}")


def _on_globe(latitude: float, longitude: float) -> Location:
    if abs(latitude) > 90:
        raise BadValue(
            f"A latitude of {latitude:g}° is impossible. If latitude and longitude are swapped, put the latitude "
            f"first. {_FORMS}"
        )
    if abs(longitude) > 180:
        raise BadValue(f"A longitude of {longitude:g}° is out of range. Give it from -180° to 180°, west negative.")
    return Location(round(latitude, 6), round(longitude, 6))


def _from_angles(typed: str, fields: tuple[str, ...]) -> Location:
    angles = {}
    for degrees, minutes, seconds, side in (fields[:4], fields[4:]):
        if max(float(minutes or 0), float(seconds or 0)) >= 60 or (minutes and "." in degrees):
            raise BadValue(f"{typed!r} is not in whole degrees, with minutes and seconds under 60. {_FORMS}")
        size = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
        angles["latitude" if side in "NS" else "longitude"] = -size if side in "SW" else size
    if len(angles) < 2:
        raise BadValue(f"{typed!r} needs one angle north or south and one east or west. {_FORMS}")
    return _on_globe(**angles)


def _on_grid(easting: float, northing: float, reference: str | None = None, square: float = 0) -> Location:
    written = f"{easting:.0f} E, {northing:.0f} N"
    if not (0 <= easting <= _GRID_EAST and 0 <= northing <= _GRID_NORTH):
        raise BadValue(
            f"{written} is off the National Grid, whose eastings run from 0 to {_GRID_EAST} m and northings from 0 to "
            f"{_GRID_NORTH} m. Put the easting first, or give latitude and longitude."
        )
    latitude, longitude = from_national_grid(easting, northing)
    return Location(round(latitude, 6), round(longitude, 6), reference or written, square)


def _from_reference(letters: str, east: str, north: str) -> Location:
    def refuse(cause: str) -> BadValue:
        return BadValue(f"{written} is not a usable National Grid reference: {cause}")

    written = f"{letters} {east} {north}".strip()
    if len(letters) == 1:
        raise refuse("it needs two letters. For an Irish Grid reference, which has one, give latitude and longitude.")
    if not north:
        east, north = east[: len(east) // 2], east[len(east) // 2 :]
    if len(east) != len(north):
        raise refuse("its easting and northing need the same number of digits. Check for a dropped digit or zero.")
    if not 2 <= len(east) <= 5:
        raise refuse("it needs 4, 6, 8 or 10 digits, as in SD 3063 3603.")
    if "I" in letters:
        raise refuse("the grid does not use the letter I.")
    # Each letter picks one of 5 × 5 squares, lettered in rows from the top left. The grid's origin is in square SV.
    (big_row, big_column), (row, column) = (divmod(_LETTERS.index(letter), 5) for letter in letters)
    x = 500_000 * (big_column - 2) + 100_000 * column
    y = 500_000 * (3 - big_row) + 100_000 * (4 - row)
    if not (0 <= x < _GRID_EAST and 0 <= y < _GRID_NORTH):
        raise refuse(f"there is no square {letters}. Those of Great Britain begin with H, N, S or T.")
    square = 10 ** (5 - len(east))
    easting, northing = x + (int(east) + 0.5) * square, y + (int(north) + 0.5) * square
    return _on_grid(easting, northing, f"{letters} {east} {north}", square)
