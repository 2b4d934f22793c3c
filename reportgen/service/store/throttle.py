"""The limit on guesses at a password or passphrase. A try counts from its start, so tries made together count too."""

import hashlib
import time
from sqlite3 import Connection

from reportgen.service.errors import TooManyTries

WINDOW = 15 * 60
# One address cannot use up an account's tries, and so cannot lock its owner out.
MAX_FOR_NAME_AT_ADDRESS = 5
MAX_FOR_NAME = 25
MAX_FOR_ADDRESS = 50


def begin_try(db: Connection, name: str, secret: str, address: str) -> int | None:
    db.execute("DELETE FROM tries WHERE at < ?", (time.time() - WINDOW,))
    both, by_name, by_address = db.execute(
        "SELECT total(name = :name AND address = :address), total(name = :name), total(address = :address) FROM tries",
        {"name": _key(name, secret), "address": address},
    ).fetchone()
    if both >= MAX_FOR_NAME_AT_ADDRESS or by_name >= MAX_FOR_NAME or by_address >= MAX_FOR_ADDRESS:
        raise TooManyTries(f"There have been too many wrong tries. Wait {WINDOW // 60} minutes.")
    return db.execute("INSERT INTO tries VALUES (NULL, ?, ?, ?)", (_key(name, secret), address, time.time())).lastrowid


def cancel(db: Connection, attempt: int | None) -> None:
    db.execute("DELETE FROM tries WHERE id = ?", (attempt,))


def forgive(db: Connection, name: str, secret: str, address: str | None = None) -> None:
    db.execute("DELETE FROM tries WHERE name = ? AND address = coalesce(?, address)", (_key(name, secret), address))


def _key(name: str, secret: str) -> str:
    """People type their password into the box for their name."""
    return hashlib.sha256(f"{secret} {name.lower()}".encode()).hexdigest()
