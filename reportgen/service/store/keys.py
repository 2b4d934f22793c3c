"""Each person's certificates, and the signing key, encrypted under their passphrase, that the service keeps."""

from sqlite3 import Connection, IntegrityError, Row

from reportgen.service.errors import Conflict, NotFound
from reportgen.service.store.accounts import User


def add(db: Connection, user: User, fingerprint: str, pem: bytes, expires: str, encrypted_key: bytes | None) -> None:
    """A new key takes the place of the last."""
    if encrypted_key:
        db.execute(
            "UPDATE certificates SET retired = 1, encrypted_key = NULL WHERE user = ? AND encrypted_key NOT NULL",
            (user.id,),
        )
    try:
        row = (user.id, fingerprint, pem, expires, encrypted_key)
        db.execute("INSERT INTO certificates VALUES (NULL, ?, ?, ?, ?, ?, 0)", row)
    except IntegrityError:
        raise Conflict("That certificate has been registered before.") from None


def retire(db: Connection, user: User, fingerprint: str) -> None:
    """It signs nothing more here. What it has signed still verifies."""
    retired = db.execute(
        "UPDATE certificates SET retired = 1, encrypted_key = NULL WHERE user = ? AND fingerprint = ?",
        (user.id, fingerprint),
    )
    if not retired.rowcount:
        raise NotFound("You have no such certificate.")


def in_use(db: Connection, user: User) -> list[Row]:
    return db.execute(
        "SELECT fingerprint, expires, encrypted_key NOT NULL AS kept FROM certificates WHERE user = ? AND NOT retired",
        (user.id,),
    ).fetchall()


def encrypted_key(db: Connection, user: User) -> bytes | None:
    query = "SELECT encrypted_key FROM certificates WHERE user = ? AND encrypted_key NOT NULL"
    row = db.execute(query, (user.id,)).fetchone()
    return row[0] if row else None


def all_certificates(db: Connection) -> list[bytes]:
    return [pem for (pem,) in db.execute("SELECT pem FROM certificates ORDER BY id")]
