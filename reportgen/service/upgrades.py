"""What an upgrade of the program means for the submissions that are still awaiting a signature."""

from reportgen.service.jobs import signing
from reportgen.service.practice import Practice
from reportgen.service.store import accounts, log, submissions
from reportgen.service.store.database import get_blob
from reportgen.service.store.submissions import RETURNED, Submission
from reportgen.version import __version__


def built_by_another_version(practice: Practice) -> list[Submission]:
    with practice.database.reading() as db:
        pending = [each for each in submissions.in_progress(db) if each.awaits_signature]
        return [each for each in pending if submissions.shown_to_checker(db, each).program != __version__]


def recheck(practice: Practice, submission: Submission) -> list[str]:
    """Return it to its originator if its results have been corrected. Otherwise, the findings that its PDF lacks."""
    with practice.database.reading() as db:
        if not submission.awaits_signature or submissions.shown_to_checker(db, submission).program == __version__:
            return []
        pdf = get_blob(db, submission.built)
    corrected, newer = practice.builders.run(signing.recheck, pdf)
    if corrected:
        return_as_corrected(practice, submission.id, corrected)
    return newer


def return_as_corrected(practice: Practice, number: int, reason: str) -> None:
    """Its remarks stay, and carry over to the next round as they do when a checker returns it."""
    with practice.database.writing() as db:
        submission = submissions.get(db, number)
        if submission.awaits_signature:
            originator = next(each for each in accounts.everyone(db) if each.id == submission.originator)
            submissions.add_remark(db, submission, originator, "", "corrected", reason)
            submissions.set_state(db, submission, RETURNED)
            log.record(db, "(service)", "returned", f"{submission.label}, whose results have changed", submission.study)
