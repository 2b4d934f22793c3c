"""The home page: what awaits the user, and their own studies."""

from collections.abc import Iterator
from sqlite3 import Connection

from fastapi import APIRouter, Response

from reportgen.service import people
from reportgen.service.auth import Anyone
from reportgen.service.checklist import checklist_of
from reportgen.service.store import keys, studies, submissions
from reportgen.service.store.accounts import User
from reportgen.service.store.submissions import Submission

router = APIRouter()
_MAX_ON_DESK = 30


@router.get("/")
def desk(visit: Anyone) -> Response:
    with visit.practice.database.reading() as db:
        awaiting = list(_awaiting(db, visit.user))
        own = studies.listed(db, by=visit.user, most=_MAX_ON_DESK)
        has_key = bool(keys.in_use(db, visit.user))
    return visit.page("desk.html", awaiting=awaiting, studies=own, has_key=has_key)


def _awaiting(db: Connection, user: User) -> Iterator[tuple[Submission, str]]:
    """Each submission, and what `user` has to do about it."""
    for each in submissions.returned_to(db, user):
        yield each, "Correct it and submit it again"
    for each in submissions.in_progress(db):
        if people.is_turn_of(db, each, user):
            check = "Check it" if each.checker else "Take the check"
            yield each, {"checker": check, "signed": "File it"}.get(each.state, "Sign it")
        elif each.originator == user.id:
            queries = checklist_of(db, each).with_status("queried") if each.state == "checker" else []
            if stranded := people.stranded_roles(db, each):
                yield each, f"Choose another {stranded[0]}"
            elif queries:
                yield each, "Answer 1 query" if len(queries) == 1 else f"Answer {len(queries)} queries"
