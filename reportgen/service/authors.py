"""Who changed a revision's inputs, and so cannot check it."""

from sqlite3 import Connection

from reportgen.service.store import studies, submissions
from reportgen.service.store.studies import Draft
from reportgen.study.editing.splice import tree_of
from reportgen.study.faults import StudyError

# These name and present a study. No result or finding about the wind depends on them.
_NOT_INPUTS = ("project", "company", "document", "revisions", "report")


def version_changed_by(db: Connection, user: int, study: int, version: int) -> int | None:
    """The first version, since the study was last filed and up to `version`, in which `user` changed an input."""
    filed = [each.version for each in submissions.of_study(db, study) if each.is_approved and each.version < version]
    saved = db.execute(
        "SELECT version FROM drafts WHERE study = ? AND user = ? AND version > ? AND version <= ? ORDER BY version",
        (study, user, max(filed, default=0), version),
    )
    for (number,) in saved.fetchall():
        if number == 1 or _inputs(studies.draft(db, study, number - 1)) != _inputs(studies.draft(db, study, number)):
            return int(number)
    return None


def _inputs(draft: Draft) -> object:
    try:
        return {key: value for key, value in tree_of(draft.text).items() if key not in _NOT_INPUTS}, draft.files
    except StudyError:
        return draft.text, draft.files
