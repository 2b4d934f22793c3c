"""`reportgen user`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from sqlite3 import Connection
from typing import Annotated

import typer

from reportgen.cli.common import complain, printable
from reportgen.cli.service_options import Data, refusals
from reportgen.cli.signing_options import passphrase
from reportgen.errors import BadValue
from reportgen.service.store import accounts, log, sessions, throttle
from reportgen.service.store.database import FILE, Database
from reportgen.signoff.roles import ROLES
from reportgen.text import quoted

app = typer.Typer(no_args_is_help=True)

Name = Annotated[str, typer.Argument(metavar="NAME", help="What the person logs in as.")]
Roles = Annotated[
    list[str] | None, typer.Option("--role", metavar="ROLE", help=f"{', '.join(ROLES)}; repeat for more.")
]


@app.callback()
def user() -> None:
    """Manage the web service's accounts. The service may be running."""


@app.command()
def add(
    name: Name,
    data: Data,
    roles: Roles = None,
    full_name: Annotated[str | None, typer.Option(help="As it stands in a signature; NAME by default.")] = None,
) -> None:
    """Make an account, an originator by default."""
    with refusals():
        chosen = _known(roles or [ROLES[0]])
        accounts.check_names(name, full_name or name)
        password_hash = _new_password(name)
        with Database(data).writing() as db:
            made = accounts.add(db, name, full_name or name, chosen, password_hash)
            log.record(db, log.ADMINISTRATOR, "made an account", _described(made))
    complain(f"Added {_described(made)}.")


@app.command()
def token(
    name: Name,
    data: Data,
    revoke: Annotated[bool, typer.Option("--revoke", help="Instead, end all of this person's tokens.")] = False,
) -> None:
    """Print a new API token. It is never shown again."""
    with _changing(data, name, "revoked API tokens" if revoke else "made an API token") as (db, person):
        outcome = f"Tokens revoked: {sessions.revoke_tokens(db, person)}." if revoke else sessions.new_token(db, person)
    print(outcome)


@app.command()
def password(name: Name, data: Data) -> None:
    """Set a new password, end the person's sessions, and lift any lock-out."""
    with refusals():
        password_hash = _new_password(name)
    with _changing(data, name, "set a password") as (db, person):
        accounts.set_password(db, person, password_hash)
        sessions.end_all(db, person)
        throttle.forgive(db, person.name, "password")


@app.command("set")
def set_(
    name: Name,
    data: Data,
    roles: Roles = None,
    disabled: Annotated[bool | None, typer.Option("--disable/--enable", help="A leaver's signatures stand.")] = None,
) -> None:
    """Replace an account's roles, or disable it."""
    if not roles and disabled is None:
        raise BadValue("Nothing was asked for.", "Give --role, --disable or --enable.")
    with _changing(data, name, "changed an account") as (db, person):
        if roles:
            accounts.set_roles(db, person, _known(roles))
        if disabled is not None:
            accounts.set_disabled(db, person, disabled)
            sessions.end_all(db, person)


@app.command("list")
def list_(data: Data) -> None:
    """Print every account."""
    with refusals(), _existing(data).reading() as db:
        for person in accounts.everyone(db):
            print(printable(_described(person)))


@contextmanager
def _changing(data: Path, name: str, action: str) -> Iterator[tuple[Connection, accounts.User]]:
    with refusals(), _existing(data).writing() as db:
        yield db, accounts.named(db, name)
        log.record(db, log.ADMINISTRATOR, action, _described(accounts.named(db, name)))


def _existing(data: Path) -> Database:
    if not (data / FILE).exists():
        raise BadValue(f"{data} has no accounts.", "Check the folder, or make one with `reportgen user add`.")
    return Database(data)


def _new_password(name: str) -> str:
    return accounts.hash_password(passphrase(f"Password for {printable(name)}", confirm=True))


def _known(typed: list[str]) -> list[str]:
    roles = [role.strip().lower() for each in typed for role in each.split(",")]
    if unknown := [role for role in roles if role not in ROLES]:
        raise BadValue(f"{quoted(unknown[0])} is not a role.", f"The roles are {', '.join(ROLES)}.")
    return roles


def _described(person: accounts.User) -> str:
    full_name = "" if person.full_name == person.name else f" ({person.full_name})"
    return f"{person.name}{full_name}: {', '.join(person.roles)}{'; disabled' * person.disabled}"
