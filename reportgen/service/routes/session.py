"""Lets an open page carry on after its user has logged in again in another tab."""

from fastapi import APIRouter

from reportgen.service.auth import Anyone

router = APIRouter()


@router.get("/session")
def current_session(visit: Anyone) -> dict[str, str]:
    return {"user": visit.user.name, "csrf": visit.csrf}
