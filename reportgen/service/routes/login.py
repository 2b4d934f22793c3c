"""Logging in and out, the health check, and the static files."""

import re
import secrets
from typing import Annotated

from fastapi import APIRouter, Form, Request, Response
from fastapi.responses import HTMLResponse

from reportgen.service.auth import SESSION_COOKIE, Anyone, address_of, check_csrf, go_to, guessing, practice_of
from reportgen.service.errors import NotFound, RequestRefused, WrongSecret
from reportgen.service.store import accounts, log, sessions
from reportgen.service.templating import render, static_files

router = APIRouter()
_LOGIN_COOKIE = "reportgen_login"
_Typed = Annotated[str, Form()]


@router.get("/health")
def health(request: Request) -> dict[str, str]:
    with practice_of(request).database.reading() as db:
        db.execute("SELECT 1 FROM users LIMIT 1")
    return {"status": "ok"}


@router.get("/login")
def login_page(request: Request, next: str = "/") -> Response:
    return _login_page(request, next)


@router.post("/login")
def log_in(
    request: Request, name: _Typed = "", password: _Typed = "", csrf: _Typed = "", next: _Typed = ""
) -> Response:
    try:
        check_csrf(csrf, request.cookies.get(_LOGIN_COOKIE, ""))
        with guessing(request, name.strip()):
            secret = _begin_session(request, name.strip(), password)
    except RequestRefused as refusal:
        return _login_page(request, next, name, refusal)
    # Only a path on this site: a browser takes //host and /\host for another.
    response = go_to(next if re.fullmatch(r"/(?![/\\])[!-~]*", next) else "/")
    _set_cookie(request, response, SESSION_COOKIE, secret)
    return response


def _begin_session(request: Request, name: str, password: str) -> str:
    database = practice_of(request).database
    with database.reading() as db:
        user, password_hash = accounts.credentials(db, name)
    right = accounts.is_password(password_hash, password)
    with database.writing() as db:
        if user and right and accounts.credentials(db, name)[1] == password_hash:
            log.record(db, user.name, "logged in", f"from {address_of(request)}")
            return sessions.begin(db, user)
    raise WrongSecret("The name or the password is wrong.")


def _login_page(request: Request, next: str, name: str = "", refusal: RequestRefused | None = None) -> Response:
    csrf = request.cookies.get(_LOGIN_COOKIE, "")
    if not re.fullmatch(r"[A-Za-z0-9_-]{43}", csrf):
        csrf = secrets.token_urlsafe(32)
    page = render("login.html", user=None, csrf=csrf, next=next, name=name, refusal=refusal)
    response = HTMLResponse(page, refusal.status if refusal else 200)
    _set_cookie(request, response, _LOGIN_COOKIE, csrf)
    return response


def _set_cookie(request: Request, response: Response, name: str, value: str) -> None:
    response.set_cookie(name, value, httponly=True, samesite="lax", secure=request.url.scheme == "https")


@router.post("/logout")
def log_out(visit: Anyone) -> Response:
    with visit.practice.database.writing() as db:
        sessions.end(db, visit.request.cookies[SESSION_COOKIE])
        log.record(db, visit.user.name, "logged out")
    response = go_to("/login")
    response.delete_cookie(SESSION_COOKIE)
    return response


@router.get("/static/{edition}/{name}")
def static_file(visit: Anyone, edition: str, name: str) -> Response:
    """`edition` changes with the files, so a browser may keep them for ever."""
    if name not in static_files():
        raise NotFound("There is no such file.")
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    return Response(static_files()[name], media_type=kind, headers={"Cache-Control": "private, max-age=31536000"})
