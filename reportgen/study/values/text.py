"""Bytes to text, however an editor or a spreadsheet saved them."""

import re
from functools import lru_cache

import chardet

from reportgen.errors import BadValue

_ENCODINGS = ("ascii", "utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b\u2060]|\x1a\\Z")


def text_and_encoding(content: bytes) -> tuple[str, str]:
    """The text exactly as it was saved, and the encoding that would save it again. Plain ASCII counts as UTF-8."""
    encoding = chardet.detect(content, include_encodings=_ENCODINGS, max_bytes=len(content) + 1)["encoding"] or "utf-8"
    try:
        return content.decode(encoding), "utf-8" if encoding == "ascii" else encoding
    except UnicodeDecodeError:
        raise _not_text() from None


def decode(content: bytes) -> str:
    """The text, with plain spaces and line ends."""
    text, _ = text_and_encoding(content)
    if "\0" in text:
        raise _not_text()
    return _INVISIBLE.sub("", _ODD_SPACES.sub(" ", text.replace("\r\n", "\n").replace("\r", "\n")))


def _not_text() -> BadValue:
    return BadValue("The file is not text in UTF-8, UTF-16 or Windows-1252.", "Save it as UTF-8 text.")


@lru_cache(maxsize=1024)
def fold(key: str) -> str:
    """A key as it is looked up: `To sea` and `TO-SEA` are `to_sea`."""
    return re.sub(r"[\s-]+", "_", key.strip().lower())
