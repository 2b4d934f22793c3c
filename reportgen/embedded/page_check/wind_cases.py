"""Whether the printed table of wind cases is that of the embedded results."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reportgen.embedded.manifest import Manifest
from reportgen.embedded.page_check.matching import is_rounding_of
from reportgen.embedded.page_check.outcome import Misprint, Outcome, Unchecked
from reportgen.embedded.page_check.pages import Pages
from reportgen.embedded.page_check.pieces import Piece

_PRESSURE = re.compile(r"(?<![\d.])\d+\.\d{2,}(?![\d.°]| ?m\b)")
_HEIGHT = re.compile(r"(\d+(?:\.\d+)?)(?: ?m)?")
_BEARING = re.compile(r"(\d+(?:\.\d+)?)°")
_CASE = re.compile(r"\bCase (\d+(?:\.\d+)?)°")
_SAME_LINE = 3  # points
_REMEDY = "A template must print the study's values, and not have its own typed in."


def check_wind_cases(pages: Pages, manifest: Manifest, results: Mapping[str, Any]) -> Iterator[Outcome]:
    faces = results["faces"]
    pieces = pages.pieces_between("cases") if pages.has_anchors("cases") else pages.pieces_of_section("faces")
    if not faces or (not pieces and manifest.printing and "cases" not in manifest.printing.parts):
        return
    text = " ".join(piece.text for piece in pieces)
    normals = [face["normal"] for face in faces]
    if strays := [each for each in _CASE.findall(text) if not any(is_rounding_of(each, normal) for normal in normals)]:
        yield Misprint(f"The sheets have a wind case from {strays[0]}°, which the study does not. {_REMEDY}")
        return
    is_in_kilopascals = pages.has_anchors("cases") or re.search("kPa|kN/m", text) is not None
    rows = [row for row in _lines(pieces) if _HEIGHT.fullmatch(row[0]) and len(_pressures(row)) == len(faces)]
    if rows and is_in_kilopascals:
        yield from list(filter(None, (_wrong_row(row, faces) for row in rows)))[:1]
        return
    # In a table of some other shape, all that can be told is whether its pressures are this study's.
    printed, level = _PRESSURE.findall(text), faces[0]["z"].index(results["governing"]["z"])
    missing = [face for face in faces if not any(_is_pressure(each, face["q_p"][level]) for each in printed)]
    known = [q_p for each in (*faces, *results["directions"]) for q_p in each["q_p"]]
    strays = [each for each in printed if not any(_is_pressure(each, q_p) for q_p in known)]
    if is_in_kilopascals and missing and len(strays) >= len(missing):
        due = f"{missing[0]['q_p'][level] / 1000:.3f} kPa from {missing[0]['normal']:g}°"
        yield Misprint(f"The wind cases print {strays[0]}, and not the study's {due}. {_REMEDY}")
    else:
        yield Unchecked("the wind cases, which are not in a table that could be read")


def _wrong_row(row: Sequence[str], faces: Sequence[Mapping[str, Any]]) -> Misprint | None:
    z = _HEIGHT.findall(row[0])[0]
    bearings = _BEARING.findall(" ".join(row[1:]))
    levels = [level for level, height in enumerate(faces[0]["z"]) if is_rounding_of(z, height)]
    for level in levels:
        pairs = zip(_pressures(row), faces, strict=True)
        origins = zip(bearings, faces, strict=True) if len(bearings) == len(faces) else ()
        if all(_is_pressure(each, face["q_p"][level]) for each, face in pairs) and all(
            isinstance(face["from"][level], str) or is_rounding_of(each, face["from"][level]) for each, face in origins
        ):
            return None
    if not levels:
        return Misprint(f"The printed wind cases have a row at {z} m, which the results lack. {_REMEDY}")
    due = " ".join(f"{face['q_p'][levels[0]] / 1000:.3f}" for face in faces)
    return Misprint(f"The printed wind cases differ from the results at {z} m, which are {due} kPa. {_REMEDY}")


def _pressures(row: Sequence[str]) -> list[str]:
    return _PRESSURE.findall(" ".join(row[1:]))


def _is_pressure(printed: str, pascals: float) -> bool:
    return is_rounding_of(printed, pascals, (1e-3, 1))


def _lines(pieces: Sequence[Piece]) -> list[list[str]]:
    lines: list[list[str]] = []
    for piece, before in zip(pieces, [None, *pieces], strict=False):
        if before is None or abs(piece.y - before.y) > _SAME_LINE:
            lines.append([])
        lines[-1].append(piece.text)
    return lines
