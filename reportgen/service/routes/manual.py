"""The manual's pages and pictures."""

from fastapi import APIRouter, Response

from reportgen.service import manual
from reportgen.service.auth import Anyone
from reportgen.service.errors import NotFound

router = APIRouter(prefix="/manual")


@router.get("")
def contents(visit: Anyone) -> Response:
    return visit.page("manual.html", titles=manual.titles(), page=None)


@router.get("/{name:path}")
def manual_page(visit: Anyone, name: str) -> Response:
    if name in manual.titles():
        return visit.page("manual.html", titles=manual.titles(), page=name, html=manual.render_page(name))
    path = manual.files().get(name)
    if path is None or path.suffix not in manual.MEDIA_TYPES:
        raise NotFound("The manual has no such page.")
    return Response(path.read_bytes(), media_type=manual.MEDIA_TYPES[path.suffix])
