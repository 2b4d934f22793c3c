"""Describes the change that an incremental update made, once pyHanko has rejected it."""

from collections.abc import Iterator
from typing import Any

from pyhanko.pdf_utils.generic import ArrayObject, DictionaryObject, IndirectObject, StreamObject
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader


def what_changed(reader: PdfFileReader, revision: int) -> str:
    then, now = _parts(reader, revision), _parts(reader, reader.xrefs.total_revisions - 1)
    changed = [part for part in then if then[part] != now[part]]
    return " and ".join(changed or ["something other than a signature"]) + " changed"


def _parts(reader: PdfFileReader, revision: int) -> dict[str, object]:
    resolver = reader.get_historical_resolver(revision)
    root = resolver.root
    leaves = list(pages(root["/Pages"]))
    annotations = [item.get_object() for page in leaves for item in entry(page, "/Annots", [])]
    names = entry(root, "/Names", {})

    def plain(item: Any) -> object:
        return _plain(item, resolver, depth=8)

    return {
        "a page": [[plain(page.get(key)) for key in ("/Contents", "/MediaBox", "/Resources")] for page in leaves],
        "an annotation": [plain(item) for item in annotations if item.get("/Subtype") != "/Widget"],
        "an attachment": plain(names.get("/EmbeddedFiles")),
    }


def entry(dictionary: DictionaryObject, key: str, default: Any) -> Any:
    """Unlike `get`, this follows a reference."""
    return dictionary[key] if key in dictionary else default  # noqa: SIM401


def pages(node: DictionaryObject) -> Iterator[DictionaryObject]:
    if "/Kids" not in node:
        yield node
        return
    for kid in node["/Kids"]:
        yield from pages(kid.get_object())


def _plain(item: Any, resolver: HistoricalResolver, depth: int) -> object:
    """`item` as it stood in one revision, in a form that compares by value."""
    if isinstance(item, IndirectObject):
        item = resolver(item.reference)
    if not isinstance(item, DictionaryObject | ArrayObject):
        return item
    if isinstance(item, StreamObject):
        return item.encoded_data
    if depth == 0:
        return None
    if isinstance(item, ArrayObject):
        return [_plain(item.raw_get(i), resolver, depth - 1) for i in range(len(item))]
    # /P and /Dest lead back to whole pages.
    return {key: _plain(item.raw_get(key), resolver, depth - 1) for key in item if key not in ("/P", "/Dest")}
