"""Who may check or approve a submission, handing it to someone else, and their initials in the title block."""

from collections.abc import Mapping
from contextlib import suppress
from sqlite3 import Connection

from reportgen.archive.record import key
from reportgen.errors import Refusal
from reportgen.service.authors import version_changed_by
from reportgen.service.errors import Conflict, Forbidden, RequestRefused
from reportgen.service.store import accounts, log, submissions
from reportgen.service.store.accounts import User
from reportgen.service.store.studies import Draft
from reportgen.service.store.submissions import SIGNED, Submission
from reportgen.signoff.initials import is_named
from reportgen.signoff.roles import ROLES
from reportgen.study.editing.splice import StudyText

ASSIGNED_ROLES = ("checker", "approver")


def why_not_checker(db: Connection, user: User, originator: int, of: Draft | Submission) -> str | None:
    """Completes "They ..." or "You ...", or is None if `user` is independent of this version."""
    if user.id == originator:
        return "submitted this revision"
    version = version_changed_by(db, user.id, of.study, of.version)
    return None if version is None else f"changed this revision's inputs, in version {version}"


def is_turn_of(db: Connection, submission: Submission, user: User) -> bool:
    role = "approver" if submission.state == SIGNED else submission.state
    if role not in user.roles or getattr(submission, role) not in (None, user.id):
        return False
    return role != "checker" or not why_not_checker(db, user, submission.originator, submission)


def able(db: Connection, role: str, originator: int, of: Draft | Submission) -> list[User]:
    """Those who could take `role`."""
    active = [each for each in accounts.everyone(db) if role in each.roles and not each.disabled]
    return [each for each in active if role != "checker" or not why_not_checker(db, each, originator, of)]


def choose(db: Connection, role: str, number: int | None, originator: int, of: Draft | Submission) -> User | None:
    """The account of that number, or None for anyone. Raises RequestRefused if they cannot take `role`."""
    if number is None:
        return None
    user = next((each for each in accounts.everyone(db) if each.id == number), None)
    if user is None or user.disabled or role not in user.roles:
        raise RequestRefused(f"The person chosen as {role} does not have that role.")
    if role == "checker" and user.id == originator:
        raise RequestRefused("The checker is never the originator.")
    if role == "checker" and (reason := why_not_checker(db, user, originator, of)):
        raise RequestRefused(f"{user.full_name} {reason}, and so cannot be its checker.")
    return user


def open_roles(submission: Submission) -> list[str]:
    """Those of checker and approver that have yet to sign."""
    return (
        [each for each in ROLES[ROLES.index(submission.state) :] if each in ASSIGNED_ROLES]
        if submission.awaits_signature
        else []
    )


def stranded_roles(db: Connection, submission: Submission) -> list[str]:
    """Those that are given to someone who can no longer take them."""
    return [
        role
        for role in open_roles(submission)
        if getattr(submission, role)
        not in (None, *(each.id for each in able(db, role, submission.originator, submission)))
    ]


def may_reassign(submission: Submission, role: str, user: User) -> bool:
    is_involved = user.id in (submission.originator, getattr(submission, role, None)) or "approver" in user.roles
    return role in open_roles(submission) and is_involved


def reassign(db: Connection, number: int, user: User, role: str, to: int | None) -> None:
    """The queries stand. A new checker accepts each assumption for themselves."""
    submission = submissions.get(db, number)
    if not may_reassign(submission, role, user):
        raise Forbidden("Only its originator, an approver or whoever has it can hand it on, and only before they sign.")
    chosen = choose(db, role, to, submission.originator, submission)
    if to == getattr(submission, role):
        raise Conflict(f"That is its {role} already.")
    now = f"The {role} is now {chosen.full_name if chosen else f'any {role}'}."
    submissions.assign(db, submission, role, to)
    submissions.add_remark(db, submission, user, "", "assign", now)
    log.record(db, user.name, "reassigned", f"{submission.label}. {now}", submission.study)


def take_check(db: Connection, submission: Submission, user: User) -> None:
    """For a submission that is `user`'s turn to check. It does nothing if they have it already."""
    if submission.checker is None:
        submissions.assign(db, submission, "checker", user.id)
        submissions.add_remark(db, submission, user, "", "take")
        log.record(db, user.name, "took the check", submission.label, submission.study)


def with_initials(db: Connection, draft: Draft, chosen: Mapping[str, User | None]) -> str:
    """The study's text, with the chosen people in its last revision, and the signers in the blanks of filed ones."""
    names = {role: user.full_name for role, user in chosen.items() if user}
    # A study that cannot be read or edited here is refused when it is built, or is built as it was typed.
    with suppress(Refusal):
        study = StudyText(draft.text)
        rows = study.tree.get("revisions")
        for index, row in enumerate(rows if isinstance(rows, list) else ()):
            if not isinstance(row, dict):
                continue
            if index + 1 == len(rows or ()):
                changes = {role: name for role, name in names.items() if not is_named(name, str(row.get(role) or ""))}
                _fill(study, index, changes, names)
            else:
                signers = _signers(db, draft.document, str(row.get("id", "")))
                _fill(study, index, {role: name for role, name in signers.items() if not row.get(role)}, signers)
        return study.text
    return draft.text


def _signers(db: Connection, document: str, revision: str) -> dict[str, str]:
    filed = submissions.of_revision(db, document, revision)
    signatures = submissions.signatures(db, filed) if filed and filed.is_approved else {}
    return {role: each["name"] for role, each in signatures.items()}


def _fill(study: StudyText, index: int, changes: Mapping[str, str], names: Mapping[str, str]) -> None:
    """Two people who share their initials are written in full."""
    for role, name in changes.items():
        initials = accounts.initials_of(name)
        is_shared = any(key(other) != key(name) and accounts.initials_of(other) == initials for other in names.values())
        study.set(["revisions", index, role], name if is_shared else initials)
