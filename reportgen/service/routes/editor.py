"""Writing a study: the editor's page, its recalculation, saving, and the files that the study names."""

import difflib
from itertools import islice
from typing import Any, TypeVar

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field, ValidationError

from reportgen.service.auth import Anyone, Id, Visit, go_to
from reportgen.service.editing.edits import Locate
from reportgen.service.errors import Forbidden, RequestRefused, TooLarge
from reportgen.service.jobs.preview import Typing, preview
from reportgen.service.settings import MAX_FILES
from reportgen.service.store import accounts, log, studies, submissions
from reportgen.service.store.database import put_blob

router = APIRouter(prefix="/studies/{study}")
_Body = TypeVar("_Body", bound=BaseModel)
_MAX_LINES_COMPARED = 2000


class Saving(BaseModel):
    text: str
    version: int = Field(ge=1, lt=2**31)


def _editable(visit: Visit, study: int) -> studies.Draft:
    with visit.practice.database.reading() as db:
        if not studies.may_edit(db, study, visit.user):
            raise Forbidden("Only an originator, or whoever started this study, can edit it.")
        return studies.draft(db, study)


def _body(visit: Visit, model: type[_Body]) -> _Body:
    try:
        return model.model_validate_json(visit.body)
    except ValidationError as error:
        raise RequestRefused(f"The request cannot be read: {error.errors()[0]['msg']}.") from None


@router.get("/edit")
def editor_page(visit: Anyone, study: Id) -> Response:
    draft = _editable(visit, study)
    with visit.practice.database.reading() as db:
        sent = submissions.of_study(db, study)
        people = [each for each in accounts.everyone(db) if not each.disabled]
    last = sent[-1] if sent else None
    return visit.page("editor/page.html", draft=draft, last=last, people=people)


@router.post("/preview")
def recalculate(visit: Anyone, study: Id) -> Response:
    draft, typing, practice = _editable(visit, study), _body(visit, Typing), visit.practice
    with practice.database.reading() as db:
        files = studies.files_of(db, draft)
    slow = any(isinstance(edit, Locate) for edit in typing.edits)
    pool = practice.builders if slow else practice.calculators
    return JSONResponse(pool.run(preview, typing, files, visit.user.initials))


@router.post("/save")
def save(visit: Anyone, study: Id) -> Response:
    _editable(visit, study)
    saving = _body(visit, Saving)
    with visit.practice.database.writing() as db:
        latest = studies.draft(db, study)
        if latest.text == saving.text:
            return JSONResponse({"version": latest.version})
        if latest.version == saving.version:
            version = studies.save(db, study, saving.version, visit.user, saving.text, latest.files)
            log.record(db, visit.user.name, "saved", f"version {version}", study)
            return JSONResponse({"version": version})
        opened = studies.draft(db, study, saving.version)
    return JSONResponse(_clash(opened, latest), studies.Overtaken.status)


def _clash(opened: studies.Draft, latest: studies.Draft) -> dict[str, Any]:
    before, after = (each.text.splitlines()[:_MAX_LINES_COMPARED] for each in (opened, latest))
    theirs = islice(difflib.unified_diff(before, after, n=0), 2, None)
    return {
        "reasons": studies.overtaken(latest).reasons,
        "version": latest.version,
        "theirs": [line for line in theirs if not line.startswith("@@")],
    }


@router.post("/files/upload")
def add_files(visit: Anyone, study: Id) -> Response:
    _editable(visit, study)
    return _change_files(visit, study, visit.uploads("files"), "")


@router.post("/files/remove")
def remove_file(visit: Anyone, study: Id) -> Response:
    _editable(visit, study)
    return _change_files(visit, study, {}, visit.text("name"))


def _change_files(visit: Visit, study: int, added: dict[str, bytes], removed: str) -> Response:
    with visit.practice.database.writing() as db:
        opened = studies.draft(db, study, visit.number("version") or 0)
        files = {name: sha256 for name, sha256 in opened.files.items() if name != removed}
        files |= {name: put_blob(db, content) for name, content in added.items()}
        if len(files) > MAX_FILES:
            raise TooLarge(f"A study has at most {MAX_FILES} files.")
        version = studies.save(db, study, opened.version, visit.user, opened.text, files)
        action = "removed a file" if removed else "added files"
        log.record(db, visit.user.name, action, f"{removed or ', '.join(added)}, as version {version}", study)
    return go_to(f"/studies/{study}/edit")


@router.post("/shelve")
def shelve(visit: Anyone, study: Id) -> Response:
    _editable(visit, study)
    with visit.practice.database.writing() as db:
        studies.shelve(db, study)
        log.record(db, visit.user.name, "shelved", study=study)
    return go_to("/?done=shelved")


@router.post("/restore")
def restore(visit: Anyone, study: Id) -> Response:
    _editable(visit, study)
    with visit.practice.database.writing() as db:
        old = studies.draft(db, study, visit.number("restore") or 0)
        version = studies.save(db, study, visit.number("version") or 0, visit.user, old.text, old.files)
        log.record(db, visit.user.name, "restored", f"version {old.version}, as version {version}", study)
    return go_to(f"/studies/{study}/edit")
