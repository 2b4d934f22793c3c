"""HTML to PDF/A-3b, reading no file but the sheets' fonts, and no address at all."""

import gc
import io
import logging
import re
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime, time
from typing import Any, NamedTuple
from urllib.request import DataHandler, Request

from reportgen.embedded.printing import record_sheets
from reportgen.errors import BadValue
from reportgen.report import fonts
from reportgen.report.pdf.resources import trim_resources
from reportgen.text import quoted

# With no revision date to give the attachments; the day of the build would change the bytes.
_UNDATED = date(2000, 1, 1)
_MISSING_GLYPH = re.compile(r"\.notdef glyph rendered .*\(U\+([0-9A-F]+)\)", re.DOTALL)
# WeasyPrint logs an error for what it could not load or draw. These warnings mean the same.
_NOT_DRAWN = re.compile(
    r"\.notdef glyph|Font-face .* cannot be loaded|This row has more columns|Unable to compute content|Malformed URL"
    r"|Too many glyphs missing|Unknown image mode|Unknown (bitmap|subglyph)|Unsupported (bitmap|subglyph)"
)
# A link whose target a template has dropped is still drawn.
_DRAWN = re.compile("No anchor #")


class MissingGlyphWarning(UserWarning):
    """Some characters are printed as their code points."""


class PdfSource(NamedTuple):
    """An appendix that is ready to be laid out."""

    html: str
    attachments: Mapping[str, bytes]
    dated: date | None

    def render(self) -> bytes:
        return pdf_of(*self)


def pdf_of(html: str, attachments: Mapping[str, bytes] | None = None, dated: date | None = None) -> bytes:
    """The page must load its fonts by `fonts.font_faces()`. Anything that is not drawn fails the build."""
    content, complaints = _render(html, attachments or {}, dated or _UNDATED)
    missing = sorted({int(found[1], 16) for each in complaints if (found := _MISSING_GLYPH.match(each))})
    if missing:
        spelt = {code: f"[U+{code:04X}]" for code in missing}
        message = f"No installed font has {quoted(''.join(map(chr, missing)))}, so each is printed as its code point."
        warnings.warn(f"{message} Install a font that has them, such as Noto.", MissingGlyphWarning, stacklevel=2)
        content, complaints = _render(html.translate(spelt), attachments or {}, dated or _UNDATED)
    if complaints:
        cause = f"The PDF could not be drawn whole: {complaints[0][:200]}"
        if "image" in complaints[0] or "SVG" in complaints[0] or "URI" in complaints[0]:
            raise BadValue(
                cause, "Check the logo, the figures and any template of your own. None may name a file or an address."
            )
        raise BadValue(cause, "Check any template of your own. If you have none, please report this.")
    return content


def _render(html: str, attachments: Mapping[str, bytes], dated: date) -> tuple[bytes, list[str]]:
    weasyprint, moment = load_weasyprint(), datetime.combine(dated, time())
    gc.collect()  # the plots, and any document before this one, make room for the layout
    fetcher = _memory_fetcher(weasyprint)
    attached = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(content), url_fetcher=fetcher, name=name, created=moment, modified=moment,
            relationship="Data" if name.endswith(".json") else "Source",
        )
        for name, content in sorted(attachments.items())
    ]  # fmt: skip
    with _complaints() as complaints:
        page = weasyprint.HTML(string=html, url_fetcher=fetcher)
        content = page.write_pdf(attachments=attached, pdf_variant="pdf/a-3b", finisher=_finish)
    return content, complaints


def load_weasyprint() -> Any:
    try:
        import weasyprint
    except OSError:
        remedy = "Install Pango as the README says for your system. HTML output works without it."
        raise BadValue("The Pango libraries, which draw the PDF's text, are missing.", remedy) from None
    return weasyprint


def _memory_fetcher(weasyprint: Any) -> Any:
    class MemoryFetcher(weasyprint.urls.URLFetcher):  # type: ignore[misc]
        def __init__(self) -> None:
            # The base class would set up its network handlers.
            self._fail_on_errors = False

        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith(fonts.URL_SCHEME):
                font = fonts.font_file(url.removeprefix(fonts.URL_SCHEME))
                return weasyprint.urls.URLFetcherResponse(url, font.read_bytes())
            if not url.startswith("data:"):
                raise ValueError("an appendix reads no file and no address")
            response = DataHandler().data_open(Request(url))
            return weasyprint.urls.URLFetcherResponse(url, response.read(), response.headers)

    return MemoryFetcher()


def _finish(document: Any, pdf: Any) -> None:
    trim_resources(pdf)
    # PDF/A forbids interpolated images, and CSS cannot reach those inside an SVG.
    for each in pdf.objects:
        getattr(each, "extra", {}).pop("Interpolate", None)
    record_sheets(pdf)


@contextmanager
def _complaints() -> Iterator[list[str]]:
    """Collects what was not drawn. Anything else that WeasyPrint reports, such as unknown CSS, is only a warning."""
    complaints: list[str] = []
    thread, logger = threading.get_ident(), logging.getLogger("weasyprint")

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.thread != thread:
                return
            message = record.getMessage()
            if _NOT_DRAWN.match(message) or (record.levelno >= logging.ERROR and not _DRAWN.match(message)):
                complaints.append(message)
            else:
                warnings.warn(f"The PDF's layout reported: {message[:200]}", stacklevel=1)

    listener = Listener(logging.WARNING)
    logger.addHandler(listener)
    try:
        yield complaints
    finally:
        logger.removeHandler(listener)
