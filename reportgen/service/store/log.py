"""The record of every action. The database refuses to change or remove an entry."""

from sqlite3 import Connection, Row

from reportgen.service.store.database import now

ADMINISTRATOR = "(command line)"


def record(db: Connection, who: str, action: str, detail: str = "", study: int | None = None) -> None:
    db.execute("INSERT INTO log VALUES (NULL, ?, ?, ?, ?, ?)", (now(), who, action, detail[:500], study))


def newest(db: Connection, before: int | None, count: int) -> list[Row]:
    return db.execute("SELECT * FROM log WHERE id < ? ORDER BY id DESC LIMIT ?", (before or 2**62, count)).fetchall()


def of_study(db: Connection, study: int) -> list[Row]:
    return db.execute("SELECT * FROM log WHERE study = ? ORDER BY id DESC", (study,)).fetchall()
