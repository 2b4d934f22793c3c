"""Bytes to text, however an editor or a spreadsheet saved them."""

import codecs
import re

from reportgen.errors import BadValue

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b\u2060]|\x1a\\Z")


def decode(content: bytes) -> str:
    """The text, with plain spaces and line ends."""
    for encoding in _encodings_of(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return _INVISIBLE.sub("", _ODD_SPACES.sub(" ", text.replace("\r\n", "\n").replace("\r", "\n")))
    raise BadValue("The file is not text in UTF-8, UTF-16 or Windows-1252.", "Save it as UTF-8 text.")


def _encodings_of(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    start = content[:200]
    if start.count(0) > len(start) // 4:
        return ("utf-16-le",) if start[1::2].count(0) > start[::2].count(0) else ("utf-16-be",)
    return ("utf-8", "cp1252")


def fold(key: str) -> str:
    """A key as it is looked up: `To sea` and `TO-SEA` are `to_sea`."""
    return re.sub(r"[\s-]+", "_", key.strip().lower())
