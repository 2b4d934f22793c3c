"""The database file: opening it, bringing it up to date, and transactions that outlast a kill."""

import hashlib
import sqlite3
import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from sqlite3 import Connection

from reportgen.service.errors import Busy, RequestRefused
from reportgen.service.store.migrations import MIGRATIONS
from reportgen.service.store.shares import is_on_network_share

FILE = "service.sqlite"
_PATIENCE = 30  # seconds to wait for another writer


class Database:
    def __init__(self, folder: Path, migrations: Sequence[str] = MIGRATIONS) -> None:
        self.path = folder / FILE
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if is_on_network_share(folder.resolve()):
            warnings.warn(
                f"{folder} is on a network share, where the service's database can be corrupted. Stop the service, "
                "move the folder to a disk of the machine that runs it, and keep only backups on the share.",
                stacklevel=2,
            )
        # Touching a file that this process has open would drop SQLite's locks on it.
        if not self.path.exists():
            self.path.touch(mode=0o600)
        try:
            with closing(self.connect()) as connection:
                connection.execute("PRAGMA journal_mode = WAL")
            with self.writing() as connection:
                self._migrate(connection, migrations)
        except sqlite3.DatabaseError as error:
            raise RequestRefused(
                f"{self.path} cannot be used: {error}. Check it, or restore it from a backup."
            ) from error

    def connect(self) -> Connection:
        connection = sqlite3.connect(self.path, timeout=_PATIENCE, isolation_level=None)
        connection.row_factory = sqlite3.Row
        connection.executescript("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON")
        return connection

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._transaction("BEGIN") as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All of the block is on the disk when it ends, or none of it. Other writers wait, so keep it short."""
        with self._transaction("BEGIN IMMEDIATE") as connection:
            yield connection

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[Connection]:
        try:
            with closing(self.connect()) as connection:
                connection.execute(begin)
                yield connection
                connection.execute("COMMIT")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorname.startswith(("SQLITE_BUSY", "SQLITE_FULL", "SQLITE_IOERR")):
                raise Busy(f"The database cannot be used just now: {error}. Nothing was changed.") from error
            raise

    def _migrate(self, connection: Connection, migrations: Sequence[str]) -> None:
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if version > len(migrations):
            raise RequestRefused(
                f"{self.path} is version {version}, and this reportgen knows {len(migrations)}. Upgrade it."
            )
        for script in migrations[version:]:
            for statement in _statements(script):
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {len(migrations)}")


def _statements(script: str) -> Iterator[str]:
    """`executescript` would commit, and a migration that fails must leave the old version whole."""
    statement = ""
    for piece in script.split(";"):
        statement += f"{piece};"
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def put_blob(db: Connection, content: bytes) -> str:
    sha256 = hashlib.sha256(content).hexdigest()
    db.execute("INSERT OR IGNORE INTO blobs VALUES (?, ?)", (sha256, content))
    return sha256


def get_blob(db: Connection, sha256: str) -> bytes:
    content: bytes = db.execute("SELECT content FROM blobs WHERE sha256 = ?", (sha256,)).fetchone()[0]
    return content
