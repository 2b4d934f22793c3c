"""Browser sessions and API tokens. Only their digests are kept, so a copy of the database opens nothing."""

import hashlib
import secrets
import time
from dataclasses import dataclass
from sqlite3 import Connection

from reportgen.service.store.accounts import User, user_of
from reportgen.service.store.database import now

MAX_IDLE = 2 * 3600
MAX_AGE = 12 * 3600


@dataclass(frozen=True)
class Session:
    user: User
    csrf: str
    idle: float


def begin(db: Connection, user: User) -> str:
    secret, moment = secrets.token_urlsafe(), time.time()
    db.execute("DELETE FROM sessions WHERE began < ?", (moment - MAX_AGE,))
    row = (_digest(secret), user.id, secrets.token_urlsafe(), moment, moment)
    db.execute("INSERT INTO sessions VALUES (?, ?, ?, ?, ?)", row)
    return secret


def find(db: Connection, secret: str) -> Session | None:
    moment = time.time()
    row = db.execute(
        "SELECT users.*, csrf, seen FROM sessions JOIN users ON users.id = user "
        "WHERE digest = ? AND began > ? AND seen > ? AND NOT disabled",
        (_digest(secret), moment - MAX_AGE, moment - MAX_IDLE),
    ).fetchone()
    return Session(user_of(row), row["csrf"], moment - row["seen"]) if row else None


def touch(db: Connection, secret: str) -> None:
    db.execute("UPDATE sessions SET seen = ? WHERE digest = ?", (time.time(), _digest(secret)))


def end(db: Connection, secret: str) -> None:
    db.execute("DELETE FROM sessions WHERE digest = ?", (_digest(secret),))


def end_all(db: Connection, user: User, but: str = "") -> None:
    db.execute("DELETE FROM sessions WHERE user = ? AND digest != ?", (user.id, _digest(but)))


def new_token(db: Connection, user: User) -> str:
    token = f"rg_{secrets.token_urlsafe()}"
    db.execute("INSERT INTO tokens VALUES (?, ?, ?)", (_digest(token), user.id, now()))
    return token


def token_holder(db: Connection, token: str) -> User | None:
    row = db.execute(
        "SELECT users.* FROM tokens JOIN users ON users.id = user WHERE digest = ? AND NOT disabled", (_digest(token),)
    ).fetchone()
    return user_of(row) if row else None


def count_tokens(db: Connection, user: User) -> int:
    return int(db.execute("SELECT count(*) FROM tokens WHERE user = ?", (user.id,)).fetchone()[0])


def revoke_tokens(db: Connection, user: User) -> int:
    return db.execute("DELETE FROM tokens WHERE user = ?", (user.id,)).rowcount


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
