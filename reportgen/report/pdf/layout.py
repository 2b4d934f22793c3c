"""WeasyPrint, set up to write PDF/A-3b and to read no file but the sheets' fonts, and no address at all."""

import gc
import io
import logging
import re
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import partial
from typing import Any, NamedTuple, TypeAlias
from urllib.request import DataHandler, Request

from reportgen.errors import BadValue
from reportgen.report import fonts
from reportgen.report.pdf.resources import trim_resources
from reportgen.report.pdf.splitting import END_ANCHOR, NUMBER_ANCHOR, count_elements

# In CSS pixels, from the top left of a sheet.
Point: TypeAlias = tuple[float, float]
# WeasyPrint logs an error for what it could not load or draw. These warnings mean the same.
_NOT_DRAWN = re.compile(
    r"\.notdef glyph|Font-face .* cannot be loaded|This row has more columns|Unable to compute content|Malformed URL"
    r"|Too many glyphs missing|Unknown image mode|Unknown (bitmap|subglyph)|Unsupported (bitmap|subglyph)"
)
# A link whose target a template has dropped is still drawn.
_DRAWN = re.compile("No anchor #")
# Anything as small as a signature's stamp is laid out sooner than garbage is collected.
_STAMP_ELEMENTS = 100


class Document(NamedTuple):
    """A whole appendix, or a piece of one."""

    html: str
    attachments: Mapping[str, bytes]
    dated: date


@dataclass(frozen=True)
class SheetPlaces:
    """`entries` are the lines of the contents: each one's target, and its bottom right corner."""

    size: Point
    anchors: dict[str, Point]
    entries: list[tuple[str, Point]]


@dataclass(frozen=True)
class Piece:
    """A PDF, with WeasyPrint's complaints about whatever it did not draw."""

    content: bytes
    complaints: list[str]
    sheets: list[SheetPlaces]


def lay_out(document: Document) -> Piece:
    weasyprint, moment = load_weasyprint(), datetime.combine(document.dated, time())
    if count_elements(document.html) > _STAMP_ELEMENTS:
        gc.collect()  # the plots, and any document before this one, make room for the layout
    fetcher, font_config = _memory_fetcher(weasyprint), weasyprint.text.fonts.FontConfiguration()
    attached = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(content), url_fetcher=fetcher, name=name, created=moment, modified=moment,
            relationship="Data" if name.endswith(".json") else "Source",
        )
        for name, content in sorted(document.attachments.items())
    ]  # fmt: skip
    options = {**weasyprint.DEFAULT_OPTIONS, "attachments": attached, "pdf_variant": "pdf/a-3b"}
    try:
        with _complaints() as complaints:
            rendered = weasyprint.HTML(string=document.html, url_fetcher=fetcher).render(font_config, **options)
            sheets = [_places_on(page) for page in rendered.pages]
            unnamed = _keep_outward_links(rendered.pages) if END_ANCHOR in sheets[-1].anchors else set()
            content = rendered.write_pdf(finisher=partial(_finish, unnamed), **options)
    finally:
        font_config.__del__()  # removes its temporary folder, which a worker process would leave behind
    return Piece(content, complaints, sheets)


def _places_on(page: Any) -> SheetPlaces:
    entries = [
        (target, (corners[2], corners[3]))
        for kind, target, corners, box in page.links
        if kind == "internal" and box.element_tag == "a" and box.style["display"] == ("block", "flow")
    ]
    anchors = {name: (place[0], place[1]) for name, place in page.anchors.items()}
    return SheetPlaces((page.width, page.height), anchors, list(dict(entries).items()))


def _keep_outward_links(pages: list[Any]) -> set[str]:
    """WeasyPrint drops a link into another piece unless it has a target here. Returns the targets not to be named."""
    targets = {target for page in pages for kind, target, *_ in page.links if kind == "internal"}
    outward = targets.difference(*(page.anchors for page in pages))
    pages[0].anchors.update(dict.fromkeys(sorted(outward), pages[-1].anchors[END_ANCHOR]))
    return outward | {END_ANCHOR, NUMBER_ANCHOR}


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


def _finish(unnamed: set[str], document: Any, pdf: Any) -> None:
    if unnamed:
        names = pdf.catalog["Names"]["Dests"]["Names"]
        pairs = zip(names[::2], names[1::2], strict=True)
        names[:] = [each for pair in pairs if pair[0].string not in unnamed for each in pair]
    trim_resources(pdf)
    # PDF/A forbids interpolated images, and CSS cannot reach those inside an SVG.
    for each in pdf.objects:
        getattr(each, "extra", {}).pop("Interpolate", None)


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
