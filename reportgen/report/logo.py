"""A practice's logo, made safe for a web page and for PDF/A."""

import io
import re
import warnings
from base64 import b64decode, b64encode
from xml.etree import ElementTree

from defusedxml.ElementTree import fromstring
from PIL import Image, ImageFile, ImageOps

from reportgen.errors import BadValue
from reportgen.study.faults import StudyError
from reportgen.study.schema.model import Study

_MAX_PIXELS, _LONGEST_SIDE = 50_000_000, 900
_SVG = "{http://www.w3.org/2000/svg}"
_OUTSIDE_STYLE = re.compile(r"""@import|url\((?!\s*['"]?\s*#)|\\""", re.IGNORECASE)
_NOT_SELF_CONTAINED = BadValue(
    "The SVG logo holds a script, or refers to another file or an address.",
    "Save it as a plain, self-contained SVG, or as a PNG.",
)


def data_uri(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def logo_uri(study: Study) -> str | None:
    if study.company.logo is None:
        return None
    content = study.origin.files[study.company.logo]
    try:
        return _svg(content) if content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") else _raster(content)
    except BadValue as bad:
        raise StudyError([study.origin.places.fault("company.logo", bad.cause, bad.remedy)]) from None


def _raster(content: bytes) -> str:
    """As an RGB PNG on white: PDF/A takes no CMYK without its profile."""
    # Importing WeasyPrint turns this on, and half a logo would be printed.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as found,
        ):
            if found.width * found.height > _MAX_PIXELS:
                raise Image.DecompressionBombError
            image = ImageOps.exif_transpose(found).convert("RGBA")
    except Image.DecompressionBombError:
        raise BadValue("The logo has over 50 million pixels.", "Use a smaller picture.") from None
    except (OSError, ValueError, SyntaxError):
        raise BadValue(
            "The logo is not a readable PNG, JPEG or SVG.", "Save it again in one of those formats."
        ) from None
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    flat, saved = Image.new("RGB", image.size, "white"), io.BytesIO()
    flat.paste(image, mask=image)
    flat.save(saved, "PNG")
    return data_uri(saved.getvalue(), "image/png")


def _svg(content: bytes) -> str:
    try:
        root = fromstring(content)
        if root.tag != f"{_SVG}svg":
            raise ValueError
        for element in root.iter():
            _confine(element)
        ElementTree.register_namespace("", _SVG.strip("{}"))
        return data_uri(ElementTree.tostring(root), "image/svg+xml")
    except BadValue:
        raise
    except (ValueError, ElementTree.ParseError, RecursionError, LookupError):
        raise BadValue("The logo is not a readable SVG.", "Save it as a plain SVG, or as a PNG.") from None


def _confine(element: ElementTree.Element) -> None:
    is_style = element.tag == f"{_SVG}style"
    if element.tag in (f"{_SVG}script", f"{_SVG}foreignObject") or (
        is_style and _OUTSIDE_STYLE.search(element.text or "")
    ):
        raise _NOT_SELF_CONTAINED
    for name, value in element.attrib.items():
        if name.endswith("href") and (picture := re.match(r"data:image/(?:png|jpe?g);base64,", value)):
            element.set(name, _raster(b64decode(value[picture.end() :])))
            continue
        links_out = name.endswith("href") and not value.startswith("#") and element.tag != f"{_SVG}a"
        is_editors_own = name.startswith("{")
        if links_out or (not is_editors_own and (name.startswith("on") or _OUTSIDE_STYLE.search(value))):
            raise _NOT_SELF_CONTAINED
