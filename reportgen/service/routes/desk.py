"""The home page: what awaits the user, and their own studies."""

from fastapi import APIRouter, Response

from reportgen.service import workflow
from reportgen.service.auth import Anyone
from reportgen.service.store import keys, studies, submissions

router = APIRouter()
_MAX_ON_DESK = 30


@router.get("/")
def desk(visit: Anyone) -> Response:
    with visit.practice.database.reading() as db:
        awaiting = [each for each in submissions.in_progress(db) if workflow.is_turn_of(each, visit.user)]
        own = studies.listed(db, by=visit.user, most=_MAX_ON_DESK)
        has_key = bool(keys.in_use(db, visit.user))
    return visit.page("desk.html", awaiting=awaiting, studies=own, has_key=has_key)
