"""Finds a study's words and numbers in printed text, however a template spaces, wraps or rounds them."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any

NUMBER = re.compile(r"(?:(?<![\w.])-)?\d+(?:\.\d+)?")
_CODE_POINT = re.compile(r"\[U\+[0-9A-F]+\]")


def plain(text: str) -> str:
    """In lower case, without accents, or the characters that a font may lack."""
    decomposed = unicodedata.normalize("NFKD", _CODE_POINT.sub("", text))
    return "".join(
        each if each.isascii() else "" if unicodedata.combining(each) else " " for each in decomposed
    ).lower()


def letters(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", plain(text))


def pattern_of(text: str) -> str:
    """Matches its letters and digits as whole words of `plain` text, with anything else between them."""
    return r"(?<![a-z0-9])" + r"[^a-z0-9]*".join(letters(text)) + r"(?![a-z0-9])"


def shows(printed: str, text: str) -> bool:
    """Whether `printed` holds `text`, or the start of it and then an ellipsis."""
    if printed.endswith("...") and letters(printed) and letters(text).startswith(letters(printed)):
        return True
    return letters(text) in letters(printed) and re.search(pattern_of(text), plain(printed)) is not None


def is_reordered(text: str) -> bool:
    """Whether it has a script that is written from right to left, and so is not printed in the order of typing."""
    return any(unicodedata.bidirectional(each) in ("R", "AL") for each in text)


def is_rounding_of(printed: str, value: float, scales: tuple[float, ...] = (1,)) -> bool:
    """Whether `printed` is `value`, times one of `scales`, to its own number of decimals."""
    half_step = 0.5 * 10.0 ** -len(printed.partition(".")[2])
    return any(abs(float(printed) - value * scale) <= half_step * (1 + 1e-6) for scale in scales)


def leaves(data: Any) -> Iterator[Any]:
    """Every number and text in some JSON."""
    if isinstance(data, dict | list):
        for each in data.values() if isinstance(data, dict) else data:
            yield from leaves(each)
    elif data is not None:
        yield data
