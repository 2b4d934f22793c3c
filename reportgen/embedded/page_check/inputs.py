"""Whether the printed inputs are the embedded study's. A row is wrong if a value is missing and another is there."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, takewhile
from typing import Any

from reportgen.embedded.manifest import Manifest
from reportgen.embedded.page_check.matching import NUMBER, is_rounding_of, leaves, letters
from reportgen.embedded.page_check.outcome import Misprint, Outcome, Unchecked
from reportgen.embedded.page_check.pages import Pages
from reportgen.embedded.page_check.pieces import Piece, tidy
from reportgen.text import quoted, some_of

# A template may print metres as kilometres, or the reverse.
_SCALES = (1, 1e-3, 1e3)
_MAP_SPEED = re.compile(r"\bv[ _]?b, ?map ?= ?(\d+(?:\.\d+)?) ?m/s")
_MAP_SPEED_IN_WORDS = re.compile(r"\bmap (?:wind )?(?:speed|velocity)\D{0,24}?(\d+(?:\.\d+)?) ?m/s", re.IGNORECASE)
_QUANTITY = re.compile(r"(-?\d+(?:\.\d+)?) ?(km|m|m/s|kg/m3|s|years|°)?\*?")
_DISTANCE = re.compile(r"(?<![\d.])(\d+(?:\.\d+)?) ?(km|m)\b(?!/)")
_RESOLVED_DISTANCE = re.compile(r"([\d.e+]+) m")
_MAX_LABEL_PIECES = 40
_MAX_SUBSCRIPT_DROP = 5  # points
_REMEDY = "A template must print the study's values, and not have its own typed in."


def check_inputs(pages: Pages, manifest: Manifest, study: Mapping[str, Any]) -> Iterator[Outcome]:
    """`study` is the resolved JSON."""
    yield from _check_map_speed(pages, manifest, study)
    recorded = manifest.printing.inputs if manifest.printing else {}
    anchored = [name for name in recorded if pages.has_anchors(name)]
    for name in anchored:
        yield from _check_recorded_rows(pages.pieces_between(name), recorded[name])
    if "inputs" not in anchored and (not manifest.printing or "inputs" in recorded):
        yield from _check_rows_by_key(pages.pieces_of_section("inputs"), study)


def _check_map_speed(pages: Pages, manifest: Manifest, study: Mapping[str, Any]) -> Iterator[Outcome]:
    speed = study["wind"].get("vb_map")
    if speed is None:
        return
    first_sheet = [piece.text for piece in pages.pieces_on(0)]
    text = " ".join((*first_sheet, *pages.texts_of_section("basis"), *pages.texts_of_section("inputs")))
    # A source, a note or a finding may quote some other speed.
    prose = tidy(" ".join((*map(str, leaves(study)), *(each.message for each in manifest.findings or ()))))
    for pattern in (_MAP_SPEED, _MAP_SPEED_IN_WORDS):
        printed = pattern.findall(text)
        wrong = [each for each in printed if not _is_speed(each, speed) and each not in pattern.findall(prose)]
        if wrong and (pattern is _MAP_SPEED or not any(_is_speed(each, speed) for each in printed)):
            yield Misprint(
                f"The sheets give the map speed as {wrong[0]} m/s, and the study's is {speed:g} m/s. {_REMEDY}"
            )
        if printed:
            return


def _is_speed(printed: str, speed: float) -> bool:
    """A whole number is taken as exact: 22 is no way to print 22.4."""
    return is_rounding_of(printed if "." in printed else f"{printed}.0", speed)


def _check_recorded_rows(pieces: Sequence[Piece], rows: Sequence[Sequence[str]]) -> Iterator[Outcome]:
    """`rows` are as the built-in templates print them, each with its label first."""
    unread = []
    for (label, *cells), found in zip(rows, _find_rows(pieces, [row[0] for row in rows]), strict=True):
        expected = Counter(NUMBER.findall(tidy(" ".join(cells))))
        printed = Counter(NUMBER.findall(" ".join(found or ())))
        missing, strays = _without(expected - printed, printed - expected)
        if missing and strays:
            yield Misprint(
                f"The inputs' row {quoted(label)} prints {strays[0]}, and the study gives {missing[0]}. {_REMEDY}"
            )
            return
        if missing:
            unread.append(quoted(label))
    if unread:
        yield Unchecked(f"the inputs' rows {some_of(unread, 4)}, which could not be read")


def _without(missing: Counter[str], strays: Counter[str]) -> tuple[list[str], list[str]]:
    """Both, less the pairs that are one value in another unit or to other decimals."""
    left, others = [], list(strays.elements())
    for value in missing.elements():
        same = [each for each in others if _is_same(each, float(value))]
        if same:
            others.remove(same[0])
        else:
            left.append(value)
    return left, others


def _is_same(printed: str, value: float) -> bool:
    is_close = any(abs(float(printed) - value * scale) <= 0.01 * abs(value * scale) for scale in _SCALES)
    return is_close and is_rounding_of(printed, value, _SCALES)


def _find_rows(pieces: Sequence[Piece], labels: Sequence[str]) -> list[list[str] | None]:
    """The texts that follow each label, as far as the next label or the next line that starts as far to the left."""
    spans = _find_labels(pieces, labels)
    starts = {span[0] for span in spans if span}

    def cells_after(start: int, end: int) -> list[str]:
        inside = takewhile(lambda at: at not in starts and pieces[at].x > pieces[start].x, range(end, len(pieces)))
        return [pieces[at].text for at in inside]

    return [cells_after(*span) if span else None for span in spans]


def _find_labels(pieces: Sequence[Piece], labels: Sequence[str]) -> list[tuple[int, int] | None]:
    """Where each label starts and ends among `pieces`, looking for each after the last that was found."""
    words = [_squeezed(each.text) for each in pieces]
    # A label starts a line, which tells the bearing 30° from a sector's width.
    firsts = [at for at, each in enumerate(pieces) if not at or _starts_line(each, pieces[at - 1])]
    spans: list[tuple[int, int] | None] = []
    position = 0
    for label in map(_squeezed, labels):
        spans.append(
            next(filter(None, (_label_at(words, at, label) for at in firsts[bisect_left(firsts, position) :])), None)
        )
        if span := spans[-1]:
            position = span[1]
    return spans


def _starts_line(piece: Piece, before: Piece) -> bool:
    return piece.x <= before.x or before.y - piece.y > _MAX_SUBSCRIPT_DROP


def _label_at(words: Sequence[str], start: int, label: str) -> tuple[int, int] | None:
    joined = ""
    for end, word in enumerate(words[start : start + _MAX_LABEL_PIECES] if words[start] else (), start + 1):
        joined += word
        if joined == label:
            return start, end
        if not label.startswith(joined):
            break
    return None


def _squeezed(text: str) -> str:
    """The degree sign tells a bearing from any other number."""
    return letters(text.replace("°", "deg"))


def _check_rows_by_key(pieces: Sequence[Piece], study: Mapping[str, Any]) -> Iterator[Outcome]:
    """The first release's tables, in which a row gives its key, such as wind.vb_map, or starts with its bearing."""
    texts = [piece.text for piece in pieces]
    keyed = [(text, value) for text, value in pairwise(texts) if re.fullmatch(r"\w+(\.\w+)+", text)]
    for key, printed in keyed:
        value, quantity = _value_at(study, key), _QUANTITY.fullmatch(printed)
        if isinstance(value, float | int) and quantity and not _is_quantity(quantity, value):
            yield Misprint(f"The inputs give {key} as {printed}, and the study's is {value:g}. {_REMEDY}")
            return
    directions = study["directions"]
    labels = [each["from"] if isinstance(each["from"], str) else f"{each['from']:g}°" for each in directions]
    heading = max((at for at, text in enumerate(texts) if text == "From"), default=0)
    rows = _find_rows(pieces[heading:], labels)
    if not keyed or not all(rows):
        yield Unchecked("the inputs, which are not in tables that could be read")
        return
    for direction, label, cells in zip(directions, labels, rows, strict=True):
        if fault := _wrong_direction(cells or [], direction, study.get("sources")):
            yield Misprint(f"The inputs from {label} {fault}. {_REMEDY}")
            return


def _wrong_direction(cells: Sequence[str], direction: Mapping[str, Any], sources: Any) -> str | None:
    known = [number for leaf in leaves([direction, sources]) for number in _numbers_in(leaf)]
    factors = [found for found in map(_QUANTITY.fullmatch, cells) if found and found[2] in (None, "m/s")]
    distances = list(_DISTANCE.finditer(" ".join(cells)))
    for printed, keys in (
        (factors, ("c_dir", "speed")),
        (distances, ("to_sea", "to_country", "fetch", "obstructions", "h_dis")),
    ):
        strays = [each[0] for each in printed if not any(_is_quantity(each, value) for value in known)]
        for key in keys if strays else ():
            if not all(any(_is_quantity(each, value) for each in printed) for value in _values_of(direction.get(key))):
                return f"print {strays[0]}, and not the study's {key}"
    return None


def _values_of(data: Any) -> Iterator[float]:
    """In SI units. The resolved JSON writes a distance with its unit."""
    for leaf in leaves(data):
        if not isinstance(leaf, str):
            yield leaf
        elif found := _RESOLVED_DISTANCE.fullmatch(leaf):
            yield float(found[1])


def _numbers_in(leaf: Any) -> list[Any]:
    if isinstance(leaf, str):
        return [float(each) * scale for each in NUMBER.findall(leaf) for scale in (1, 1000)]
    return [leaf]


def _is_quantity(printed: re.Match[str], value: float) -> bool:
    """A whole number is taken as exact, as the built-in sheets print it."""
    number = printed[1] if "." in printed[1] else f"{printed[1]}.0"
    return is_rounding_of(number, value, (1e-3,) if printed[2] == "km" else (1,))


def _value_at(study: Mapping[str, Any], key: str) -> Any:
    value: Any = study
    for step in key.split("."):
        value = value.get(step) if isinstance(value, dict) else None
    return value
