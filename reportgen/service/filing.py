"""Putting an approved appendix in the archive, with the record of its review.

The last signature is saved first. Filing is idempotent, so if the service stops in between it files on its next start.
"""

import json
from dataclasses import asdict
from sqlite3 import Connection
from typing import Any

from reportgen.archive.record import key
from reportgen.errors import Refusal
from reportgen.service.checklist import checklist_of, rounds_to
from reportgen.service.errors import Conflict
from reportgen.service.practice import Practice
from reportgen.service.store import log, submissions
from reportgen.service.store.database import get_blob
from reportgen.service.store.studies import Draft
from reportgen.service.store.submissions import FILED, SIGNED, Submission
from reportgen.service.templating import render

RECORD_FORMAT = 1


def unfiled(practice: Practice) -> list[int]:
    with practice.database.reading() as db:
        return [each.id for each in submissions.in_progress(db) if each.state == SIGNED]


def file(practice: Practice, number: int, who: str) -> None:
    with practice.database.reading() as db:
        submission = submissions.get(db, number)
        if submission.state == FILED:
            return
        if submission.state != SIGNED:
            raise Conflict(f"{submission.label} does not have its three signatures.")
        pdf, record = get_blob(db, submission.pdf), _record_of(db, submission)
    companions = {
        "review.json": json.dumps(record, indent=1, ensure_ascii=False).encode(),
        "review.html": render("review-record.html", **record).encode(),
    }
    try:
        # After an upgrade, the record could be worded differently from one that was filed just before a kill.
        if not any(each.sha256 == submission.pdf for each in practice.archive.revisions_of(submission.document)):
            practice.builders.run(practice.archive.add, pdf, practice.trust(), companions=companions)
    except Refusal as refusal:
        raise Conflict(f"{submission.label} is signed, but could not be filed.", str(refusal)) from None
    with practice.database.writing() as db:
        if submissions.get(db, number).state == SIGNED:
            submissions.set_state(db, submission, FILED)
            log.record(db, who, "filed", submission.label, submission.study)


def _record_of(db: Connection, submission: Submission) -> dict[str, Any]:
    checklist = checklist_of(db, submission)
    return {
        "format": RECORD_FORMAT,
        "title": submission.title,
        "document": submission.document,
        "revision": submission.revision,
        "sha256": submission.pdf,
        "rounds": [
            {"submission": each.id, "at": each.at, "revision": each.revision, "outcome": each.state, "sha256": each.pdf}
            for each in rounds_to(db, submission)
        ],
        "signatures": [dict(each) for each in submissions.signatures(db, submission).values()],
        "assumptions": [asdict(item) for item in checklist.items],
        "discussion": [asdict(remark) for remark in checklist.discussion],
        "findings": [each.model_dump() for each in submissions.shown_to_checker(db, submission).findings],
    }


def last_issue(practice: Practice, draft: Draft) -> dict[str, bytes]:
    """The document's current revision in the archive, by a description of it. Refuses a revision already there."""
    filings = practice.archive.revisions_of(draft.document)
    if any(key(each.revision) == key(draft.revision) for each in filings):
        raise Conflict(f"{draft.document} {draft.revision} is already filed. Add a revision.")
    return {f"{each.document} {each.revision} as it is filed": practice.archive.read(each) for each in filings[-1:]}
