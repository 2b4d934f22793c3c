"""A revision's way from submission to three signatures, and who may move it on.

Slow work is done outside any transaction, so each step asks again, as it writes, whether it is still allowed.
"""

from sqlite3 import Connection

from reportgen.service import filing
from reportgen.service.checklist import checklist_of, rounds_to
from reportgen.service.errors import Conflict, Forbidden, RequestRefused
from reportgen.service.jobs.submission import prepare
from reportgen.service.jobs.uploaded import Uploaded
from reportgen.service.practice import Practice
from reportgen.service.store import accounts, log, studies, submissions
from reportgen.service.store.accounts import User
from reportgen.service.store.database import get_blob
from reportgen.service.store.submissions import FILED, RETURNED, SIGNED, WITHDRAWN, Submission

MAX_REMARK = 4000


def is_turn_of(submission: Submission, user: User) -> bool:
    role = "approver" if submission.state == SIGNED else submission.state
    if role not in user.roles or (role == "checker" and user.id == submission.originator):
        return False
    return getattr(submission, role) in (None, user.id)


def may_withdraw(submission: Submission, user: User) -> bool:
    return submission.awaits_signature and (user.id == submission.originator or "approver" in user.roles)


def is_open_to_remarks(db: Connection, submission: Submission) -> bool:
    """Once it is approved its record is fixed, and once there is a later round the talk goes on there."""
    return (
        submission.state not in (SIGNED, FILED) and submissions.of_study(db, submission.study)[-1].id == submission.id
    )


def submit(practice: Practice, user: User, study: int, version: int, checker: int | None, approver: int | None) -> int:
    """Build the PDF that the three will sign, and all that the checker is shown."""
    with practice.database.reading() as db:
        draft = _submittable(db, study, version)
        _check_people(db, user, {"checker": checker, "approver": approver})
        uploaded = Uploaded(draft.text.encode(), studies.files_of(db, draft))
        earlier = _last_round(db, study)
    earlier |= filing.last_issue(practice, draft)
    pdf, shown = practice.builders.run(prepare, uploaded, earlier, practice.settings.templates)
    with practice.database.writing() as db:
        _submittable(db, study, version)
        number = submissions.add(db, draft, (user.id, checker, approver), pdf, shown)
        log.record(db, user.name, "submitted", f"{draft.document} {draft.revision}, version {version}", study)
    return number


def _submittable(db: Connection, study: int, version: int) -> studies.Draft:
    draft = studies.draft(db, study)
    if draft.version != version:
        raise studies.overtaken(draft)
    if active := [each for each in submissions.of_study(db, study) if each.awaits_signature]:
        raise Conflict(f"{active[0].label} is still awaiting its {active[0].state}. Withdraw it first.")
    if taken := submissions.of_revision(db, draft.document, draft.revision):
        raise Conflict(f"{taken.label} is already {'filed' if taken.state == FILED else 'submitted'}. Add a revision.")
    return draft


def _check_people(db: Connection, originator: User, chosen: dict[str, int | None]) -> None:
    for role, number in chosen.items():
        able = [each.id for each in accounts.everyone(db) if role in each.roles and not each.disabled]
        if number is not None and number not in able:
            raise RequestRefused(f"The person chosen as {role} does not have that role.")
    if chosen["checker"] == originator.id:
        raise RequestRefused("The checker is never the originator.")


def _last_round(db: Connection, study: int) -> dict[str, bytes]:
    """The last PDF that reached a checker, unless it went on to be filed."""
    sent = submissions.of_study(db, study)
    rounds = rounds_to(db, sent[-1]) if sent and sent[-1].state != FILED else []
    seen = [each for each in rounds if each.pdf != each.built]
    return {f"{each.label} as it was {each.state}": get_blob(db, each.built) for each in seen[-1:]}


def judge(db: Connection, number: int, user: User, verdict: str, key: str, text: str) -> None:
    """The checker accepts or queries one assumption, or accepts those that nobody has queried: a group's, or all."""
    submission = _in_turn(db, number, user, "checker")
    checklist = checklist_of(db, submission)
    if verdict == "accept-open":
        chosen = [item.key for item in checklist.with_status("open") if key in ("", item.group)]
        verdict, text = "accept", ""
    else:
        chosen = [item.key for item in checklist.items if item.key == key]
        if verdict not in ("accept", "query") or not chosen:
            raise RequestRefused("There is no such assumption or verdict. Load the page again.")
    text = _remark(text, needed=verdict == "query")
    for each in chosen:
        submissions.add_remark(db, submission, user, each, verdict, text)
    what = chosen[0] if len(chosen) == 1 else f"{len(chosen)} assumptions"
    action = "accepted" if verdict == "accept" else "queried"
    log.record(db, user.name, action, f"{what} in {submission.label}", submission.study)


def comment(db: Connection, number: int, user: User, key: str, text: str) -> None:
    """An originator's comment on an assumption is the answer to its query."""
    submission = submissions.get(db, number)
    if not is_open_to_remarks(db, submission):
        raise Conflict("This review is closed.")
    if key and key not in (item.key for item in checklist_of(db, submission).items):
        raise RequestRefused("There is no such assumption. Load the page again.")
    answers = bool(key) and "originator" in user.roles and user.id != submission.checker
    submissions.add_remark(db, submission, user, key, "answer" if answers else "comment", _remark(text))
    action = "answered" if answers else "commented on"
    log.record(db, user.name, action, f"{key} in {submission.label}" if key else submission.label, submission.study)


def send_back(db: Connection, number: int, user: User, text: str) -> None:
    submission = _in_turn(db, number, user, "checker", "approver")
    submissions.add_remark(db, submission, user, "", "return", _remark(text))
    submissions.set_state(db, submission, RETURNED)
    log.record(db, user.name, "returned", submission.label, submission.study)


def withdraw(db: Connection, number: int, user: User) -> Submission:
    submission = submissions.get(db, number)
    if not may_withdraw(submission, user):
        raise Forbidden("Only its originator or an approver can withdraw a submission, and only before its approval.")
    submissions.add_remark(db, submission, user, "", "withdraw")
    submissions.set_state(db, submission, WITHDRAWN)
    log.record(db, user.name, "withdrew", submission.label, submission.study)
    return submission


def ready_to_sign(db: Connection, number: int, user: User, seen: str) -> Submission:
    """`seen` is the digest of the PDF that the signer was shown."""
    submission = _in_turn(db, number, user, "originator", "checker", "approver")
    if submission.pdf != seen:
        raise Conflict("The PDF is not the one that you were shown, so nothing was signed. Load the page again.")
    if submission.state == "checker":
        left = checklist_of(db, submission).with_status("open", "queried", "answered")
        if left:
            raise Conflict(f"Accept every assumption before you sign: {len(left)} to go.")
    return submission


def take_signature(practice: Practice, number: int, user: User, seen: str, signed: bytes, how: str) -> None:
    with practice.database.writing() as db:
        submission = ready_to_sign(db, number, user, seen)
        submissions.add_signature(db, submission, user, signed)
        log.record(db, user.name, f"signed as {submission.state}", f"{submission.label}, {how}", submission.study)
    if submission.state == "approver":
        filing.file(practice, number, user.name)


def _in_turn(db: Connection, number: int, user: User, *roles: str) -> Submission:
    submission = submissions.get(db, number)
    if not submission.awaits_signature:
        raise Conflict(f"{submission.label} has been {submission.state}.")
    if submission.state not in roles or not is_turn_of(submission, user):
        name = getattr(submission, f"{submission.state}_name")
        who = name or ("who cannot be its originator" if submission.state == "checker" else "")
        raise Forbidden(f"{submission.label} is awaiting its {submission.state}{who and ', '}{who}.")
    return submission


def _remark(text: str, *, needed: bool = True) -> str:
    text = text.replace("\r\n", "\n").strip()
    if needed and not text:
        raise RequestRefused("Write what you have to say first.")
    if len(text) > MAX_REMARK:
        raise RequestRefused(f"A remark has at most {MAX_REMARK:,} characters.")
    return text
