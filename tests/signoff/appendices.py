"""Small, real appendices and the people who sign them, each made once in a test run."""

import json
import tempfile
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path
from unittest import mock

from pyhanko.stamp import NoOpStampStyle

from reportgen.analysis.calculation import calculate
from reportgen.embedded.page_check.pages import pages_of
from reportgen.report.output import appendix_of, prepare_pdf
from reportgen.report.pdf.rendering import pdf_of
from reportgen.signoff.roles import ROLES
from reportgen.signoff.signatures import pades
from reportgen.signoff.signatures.trust import Trust
from reportgen.signoff.signing import sign
from tests.signoff.practice import Holder
from tests.signoff.tampering import edit_attachment, updated
from tests.support import study_of

STUDY = """\
project: {number: "100", title: Promenade Tower, client: Example Estates}
revisions: [{id: P01, date: 2026-11-03, description: First issue}]
site: {altitude: 10 m, latitude: 53.816, longitude: -3.055}
wind: {vb_map: 23 m/s}
heights: [10, 20]
directions:
  - {from: all, to_sea: 20 km}
"""
PEOPLE = {role: Holder(role.capitalize()) for role in ROLES}
TRUST = Trust.of(person.pem for person in PEOPLE.values())
TWO_SHEETS = """{% set sheets = sheets|selectattr("id", "eq", "pressures")|list %}
{%- extends "default/appendix.html" %}"""


@cache
def source(study):
    """The HTML and attachments of an appendix cut down to sheet 1 and the q_p table."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "appendix.html").write_text(TWO_SHEETS)
        return prepare_pdf(appendix_of(calculate(study_of(study))), folder)[:2]


@cache
def unsigned(study=STUDY):
    return pdf_of(*source(study))


def misprinted(old, new, count=1, study=STUDY):
    html, attachments = source(study)
    assert old in html
    return pdf_of(html.replace(old, new, count), attachments)


@cache
def signed(count=3):
    """Signed by the first `count` roles."""
    if count == 0:
        return unsigned()
    role = ROLES[count - 1]
    return sign(signed(count - 1), role, PEOPLE[role].identity(), accept_warnings=True)


def signed_blindly(pdf, people=PEOPLE, boxes=None):
    """As another program would sign it, with none of the checks."""
    with pages_of(pdf) as pages:
        boxes = {**pages.boxes(), **(boxes or {})}
    for role, person in people.items():
        pdf = pades.add_signature(pdf, role, person.identity(), "Signed", NoOpStampStyle(), boxes)
    return pdf


def with_json(pdf, name, edit):
    """`edit` changes the attachment's data in place."""

    def edited(content):
        data = json.loads(content)
        edit(data)
        return json.dumps(data).encode()

    return updated(pdf, edit_attachment(name, edited))


@contextmanager
def method_changed(factor, *, revisions=1, **changes):
    """As a later release in which Allsop's q_p is `factor` times today's."""
    module = import_module("reportgen.methods.allsop")
    method = module.METHOD

    def profile(w, case):
        old = method.profile(w, case)
        return replace(old, q_p=old.q_p * factor)

    with mock.patch.object(
        module, "METHOD", replace(method, profile=profile, revision=method.revision + revisions, **changes)
    ):
        yield
