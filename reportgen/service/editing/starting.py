"""The text that a new study starts from."""

from reportgen.service.editing.edits import AddRow, Editing
from reportgen.study import starter
from reportgen.study.editing.splice import StudyText


def blank_study(initials: str) -> str:
    return _first_revision(StudyText(starter.blank_study()), initials)


def study_like(text: str, initials: str) -> str:
    """An old study without its numbers and revisions, or the judgements that were made for that job."""
    study = StudyText(text)
    for path in (["document"], ["project", "number"], ["responses"]):
        study.set(path, None)
    return _first_revision(study, initials)


def _first_revision(study: StudyText, initials: str) -> str:
    if study.tree.get("revisions"):
        study.set(["revisions"], [])
    AddRow(do="add", path=("revisions",)).apply(Editing(study, initials))
    study.set(["revisions", 0, "description"], "First issue")
    return study.text
