"""A typed location: a postcode, latitude and longitude, a grid reference, or an easting and northing."""

import re
import unicodedata
from dataclasses import dataclass, replace

from reportgen.errors import BadValue
from reportgen.site.data import postcodes
from reportgen.site.national_grid import MAX_EASTING, MAX_NORTHING, SQUARE, corner_of, irish_square_at
from reportgen.site.survey.projection import from_grid
from reportgen.study.schema.survey import Survey

_FORMS = (
    "Give a postcode (FY1 4BJ), latitude and longitude (53.816,-3.055), a National Grid or Irish Grid reference "
    "(SD 3063 3603, J 338 741), or a National Grid easting and northing in metres (330630,436030)."
)
_MAX_LENGTH = 100
_IRISH_SIDE = 5 * SQUARE

_NUMBER = r"\d+(?:\.\d+)?"
_PAIR = re.compile(rf"([-+]?{_NUMBER})°?(?: ?[,;] ?| )([-+]?{_NUMBER})°?")
_LABELLED = re.compile(rf"E ?({_NUMBER})[ ,;]*N ?({_NUMBER})|({_NUMBER}) ?M? ?E[ ,;]*({_NUMBER}) ?M? ?N")
_ANGLE = rf"({_NUMBER})(?:[° ] ?({_NUMBER})(?:[' ] ?({_NUMBER})(?:\"|'')?|')?|°)? ?([NSEW])"
_ANGLES = re.compile(rf"{_ANGLE}[ ,;]*{_ANGLE}")
_REFERENCE = re.compile(r"([A-Z]{1,2}) ?(\d+)(?:[ ,] ?(\d+))?")
_DISTRICT = re.compile(r"[A-Z]{1,2}\d[A-Z\d]?")
_PLAIN = str.maketrans({"−": "-", "–": "-", "′": "'", "’": "'", "″": '"', "”": '"', "º": "°", "(": " ", ")": " "})


@dataclass(frozen=True)
class Location:
    """On WGS84. `square` is the side of a grid reference's square, in metres; the location is its centre."""

    latitude: float
    longitude: float
    grid_reference: str | None = None
    square: float = 0
    postcode: str | None = None
    # The source of the postcode's position, its copyright notices, and whether it calls the position approximate.
    postcodes: str | None = None
    notices: tuple[str, ...] = ()
    is_rough: bool = False
    is_irish: bool = False
    # Where a bare easting and northing would be, had the Irish Grid been meant.
    on_irish_grid: "Location | None" = None


def location_of(survey: Survey) -> Location:
    """The very place of an earlier survey, wherever a later release puts its postcode."""
    notices = survey.notices if survey.postcode else ()
    place = survey.latitude, survey.longitude, survey.grid_reference
    return Location(*place, postcode=survey.postcode, postcodes=survey.postcodes, notices=notices)


def as_postcode(typed: str) -> re.Match[str] | None:
    return postcodes.POSTCODE.fullmatch(_tidy(typed).replace(" ", "").encode("ascii", "replace").decode())


def _tidy(typed: str) -> str:
    if len(typed) > _MAX_LENGTH:
        raise BadValue(f"The location is over {_MAX_LENGTH} characters long. {_FORMS}")
    return " ".join(unicodedata.normalize("NFKC", typed.translate(_PLAIN)).upper().split())


def read_location(typed: str) -> Location:
    if match := as_postcode(typed):
        found = postcodes.look_up(match)
        is_rough = found.quality > postcodes.BEST_QUALITY
        return replace(
            _on_grid(found.easting, found.northing),
            postcode=found.name,
            postcodes=f"{found.data.source}, which has only an approximate position" if is_rough else found.data.source,
            notices=tuple(found.data.notices),
            is_rough=is_rough,
        )
    text = _tidy(typed)
    if _DISTRICT.fullmatch(text):
        raise BadValue(f"{text} is only the first half of a postcode, or too short a grid reference. {_FORMS}")
    if text.replace("°", "").isascii():
        if match := _PAIR.fullmatch(text):
            first, second = float(match[1]), float(match[2])
            return _from_numbers(first, second) if max(abs(first), abs(second)) > 360 else _on_globe(first, second)
        if match := _LABELLED.fullmatch(text):
            easting, northing = (float(number) for number in match.groups() if number)
            if max(easting, northing) > 360:
                return _from_numbers(easting, northing)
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


def _from_numbers(easting: float, northing: float) -> Location:
    location = _on_grid(easting, northing)
    if max(easting, northing) >= _IRISH_SIDE:
        return location
    digits = (f"{int(each % SQUARE):05}" for each in (easting, northing))
    return replace(location, on_irish_grid=_from_reference(irish_square_at(easting, northing), *digits))


def _on_grid(easting: float, northing: float, reference: str | None = None, square: float = 0) -> Location:
    written = f"{easting:.0f} E, {northing:.0f} N"
    if not (0 <= easting <= MAX_EASTING and 0 <= northing <= MAX_NORTHING):
        raise BadValue(
            f"{written} is off the National Grid, whose eastings run from 0 to {MAX_EASTING} m and northings from 0 to "
            f"{MAX_NORTHING} m. Put the easting first, or give latitude and longitude."
        )
    latitude, longitude = from_grid(easting, northing)
    return Location(round(latitude, 6), round(longitude, 6), reference or written, square)


def _from_reference(letters: str, east: str, north: str) -> Location:
    """One letter is a square of the Irish Grid, and two of the National Grid."""

    def refuse(cause: str) -> BadValue:
        return BadValue(f"{written} is not a usable {'Irish' if irish else 'National'} Grid reference: {cause}")

    written = f"{letters} {east} {north}".strip()
    # Some write the Irish Grid's letter after an I, which the National Grid never uses.
    letters = letters[1:] if len(letters) == 2 and letters[0] == "I" else letters
    irish = len(letters) == 1
    if not north:
        east, north = east[: len(east) // 2], east[len(east) // 2 :]
    if len(east) != len(north):
        raise refuse("its easting and northing need the same number of digits. Check for a dropped digit or zero.")
    if not 2 <= len(east) <= 5:
        raise refuse(f"it needs 4, 6, 8 or 10 digits, as in {'J 3380 7410' if irish else 'SD 3063 3603'}.")
    if "I" in letters:
        raise refuse("the grid does not use the letter I.")
    x, y = corner_of(letters)
    if not (0 <= x < MAX_EASTING and 0 <= y < MAX_NORTHING):
        raise refuse(f"there is no square {letters}. Those of Great Britain begin with H, N, S or T.")
    square, reference = 10 ** (5 - len(east)), f"{letters} {east} {north}"
    easting, northing = x + (int(east) + 0.5) * square, y + (int(north) + 0.5) * square
    if not irish:
        return _on_grid(easting, northing, reference, square)
    latitude, longitude = from_grid(easting, northing, irish=True)
    return Location(round(latitude, 6), round(longitude, 6), reference, square, is_irish=True)
