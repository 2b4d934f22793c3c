"""Sheets that are missing, from another build, or printed by a template with another job's values typed in."""

import shutil
import tempfile
from base64 import b64encode
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import cache
from io import BytesIO
from pathlib import Path
from unittest import mock

import pypdf
import pytest

from reportgen.analysis.calculation import calculate
from reportgen.archive.archive import Archive
from reportgen.archive.audit import audit
from reportgen.embedded.pdf import read_record
from reportgen.embedded.signability import UnsignableWarning
from reportgen.loads.types import type_named
from reportgen.report.output import appendix_of, prepare_pdf, write_appendix
from reportgen.report.pdf.rendering import pdf_of
from reportgen.signoff.errors import ResultsCorrected, SignatureRefused
from reportgen.signoff.initials import is_named
from reportgen.signoff.recalculation.results import recalculate
from reportgen.signoff.signatures.integrity import read_signatures
from reportgen.signoff.signing import SigningCaveat, sign
from reportgen.signoff.verification import verify
from tests.signoff.appendices import PEOPLE, STUDY, TRUST, TWO_SHEETS, signed, source, unsigned, with_json
from tests.support import ROOT, study_of

RELEASED = ROOT / "tests" / "report" / "templates-1.0.0"
FIRST_RELEASES_PDF = ROOT / "tests/fixtures/format-1/archive/appendices/000001_100_P01/100_P01.pdf"
WITH_CASES = STUDY.replace("First issue", "First issue, checker: CD") + "building: {height: 20 m, orientation: 65}\n"
HOARDING = STUDY + "structures: [{name: Hoarding, type: wall, length: 40 m, height: 2.4 m}]\n"


def only(*ids):
    return TWO_SHEETS.replace('"eq", "pressures"', f'"in", {list(ids)}')


@cache
def released_source():
    """By the first release's templates, cut down to the sheets that are checked."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(RELEASED, folder, dirs_exist_ok=True)
        Path(folder, "whole.html").write_text((RELEASED / "appendix.html").read_text())
        Path(folder, "appendix.html").write_text(
            only("inputs", "pressures", "faces").replace("default/appendix", "whole")
        )
        return prepare_pdf(appendix_of(calculate(study_of(WITH_CASES))), folder)[:2]


@cache
def current_source(study):
    """By today's templates, with every sheet that has inputs, wind cases or loads."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "appendix.html").write_text(only("loads-1-1", "inputs", "pressures", "faces"))
        return prepare_pdf(appendix_of(calculate(study_of(study + "report: {detail: summary}\n"))), folder)[:2]


@cache
def with_loads():
    return pdf_of(*current_source(HOARDING))


def retyped(built, *changes, after=""):
    """As if a template had the second text of each pair in place of the first."""
    html, attachments = built
    start = html.index(after)
    for old, new in changes:
        assert old in html[start:]
        html = html[:start] + html[start:].replace(old, new, 1)
    return html, attachments


def typed_in(built, *changes, after=""):
    return pdf_of(*retyped(built, *changes, after=after))


def problems(pdf):
    return " ".join(recalculate(pdf)[0].problems)


def originate(pdf):
    return sign(pdf, "originator", PEOPLE["originator"].identity(), accept_warnings=True)


def rearranged(pdf, order, extra=None):
    """Keeps the attachments and the anchors, as `qpdf --pages` does."""
    writer, output = pypdf.PdfWriter(clone_from=BytesIO(pdf)), BytesIO()
    pages = list(writer.pages)
    for index in reversed(range(len(pages))):
        if index not in order:
            writer.remove_page(index)
    writer.root_object["/Pages"]["/Kids"][:] = [pages[index].indirect_reference for index in order]
    if extra:
        writer.add_page(pypdf.PdfReader(BytesIO(extra)).pages[-1])
    writer.write(output)
    return output.getvalue()


def every_sheet(pdf):
    return list(range(len(pypdf.PdfReader(BytesIO(pdf)).pages)))


@pytest.mark.parametrize("is_first_release", [False, True])
def test_sheets_that_are_missing_added_or_out_of_order_are_refused(is_first_release):
    pdf = FIRST_RELEASES_PDF.read_bytes() if is_first_release else unsigned()
    order, other = every_sheet(pdf), unsigned(STUDY.replace("23 m/s", "24 m/s"))
    assert problems(rearranged(pdf, order)) == ""
    assert f"The PDF has {len(order) - 1} sheet" in problems(rearranged(pdf, order[:-1]))
    assert f"The PDF has {len(order) + 1} sheets" in problems(rearranged(pdf, order, other))
    assert "Sign the whole PDF" in problems(rearranged(pdf, [*order[:-2], order[-1], order[-2]]))
    assert f"Sheet {len(order)} is " in problems(rearranged(pdf, order[:-1], other))


def test_the_labels_of_a_drawing_are_not_taken_for_part_of_the_table_beside_it():
    labels = "".join(f'<text x="99" y="{y}" text-anchor="middle" font-size="4">{y}</text>' for y in range(0, 1000, 5))
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 1000" width="20" height="100">{labels}</svg>'
    drawing = f'<img src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"><div id="table-start"'
    assert problems(typed_in(source(STUDY), ('<div id="table-start"', drawing))) == ""


def test_a_trimmed_pdf_takes_no_signature():
    with pytest.raises(SignatureRefused, match="was built with"):
        originate(rearranged(unsigned(), every_sheet(unsigned())[:-1]))


IN_THE_TITLE_BLOCK = [
    (">Promenade Tower<", ">Old Mill<", "project as 'Old Mill', and the study's is 'Promenade Tower'"),
    ('36mm; height: 8mm; font-size: 9.5pt">100<', '36mm; height: 8mm">99<', "document number as '99'"),
]
IN_THE_INPUTS = [
    ("= 23\u00a0m/s;", "= 21.5 m/s;", "map speed as 21.5 m/s"),
    ("<td>10\u00a0m</td>", "<td>85\u00a0m</td>", "site.altitude as 85 m"),
]


@pytest.mark.parametrize("typed", list(zip(IN_THE_TITLE_BLOCK, IN_THE_INPUTS, strict=True)))
def test_a_released_template_with_a_value_typed_in_is_refused(typed):
    """Each part of the sheets names its first fault, so one PDF can try two."""
    found = problems(typed_in(released_source(), *((old, new) for old, new, _ in typed), after="<body"))
    assert [cause for *_, cause in typed if cause not in found] == []


def test_typed_wind_cases_inputs_and_revisions_are_refused_by_either_releases_templates():
    for built, anchor, inputs, distance in (
        (released_source(), '<section id="faces"', "<body", "not the study's to_sea"),
        (current_source(WITH_CASES), 'id="cases-start"', 'id="inputs-start"', "prints 2, and the study gives 20"),
    ):
        q_p = read_record(pdf := pdf_of(*built)).data("results.json")["faces"][0]["q_p"][-1]
        verdict = recalculate(pdf)[0]
        assert (verdict.problems, verdict.pages.unchecked) == ((), ())
        wrong = retyped(built, (f"{q_p / 1000:.3f}", "0.512"), after=anchor)
        wrong = retyped(wrong, ("20\u00a0km", "2\u00a0km"), after=inputs)
        found = problems(typed_in(wrong, (">P01<", ">C02<"), after="<body"))
        assert [cause for cause in ("wind cases differ", distance, "revision as 'C02'") if cause not in found] == []


def with_title_block(lines):
    html, attachments = source(STUDY)
    block = "".join(f"<div style='position: static'>{each}</div>" for each in lines)
    return pdf_of(html[: html.index("<header")] + f"<header>{block}" + html[html.index("</header>") :], attachments)


def test_a_title_block_of_a_practices_own_design_is_refused_only_if_it_is_proved_wrong():
    right = ["PROJECT: PROMENADE TOWER", "Doc no. 100 | Rev P01", "Document: Wind loads", "Form QA-7 rev 3"]
    found = recalculate(with_title_block(right))[0]
    assert found.problems == ()
    assert not any("title block" in each for each in found.caveats)
    assert "revision as 'C'" in problems(with_title_block([right[0], "Doc no. 100 | Rev C"]))
    silent = recalculate(with_title_block(["Example Engineers", right[-1]]))[0]
    assert silent.problems == ()
    assert "Not checked: the project, document number and revision" in silent.caveats[1]


def test_the_build_warns_of_a_template_that_makes_the_pdf_unsignable(tmp_path):
    (tmp_path / "appendix.html").write_text(TWO_SHEETS)
    (tmp_path / "title_block.html").write_text("<header><div>Project: Old Mill</div></header>")
    with pytest.warns(UnsignableWarning, match="cannot be signed.*Old Mill"):
        write_appendix(appendix_of(calculate(study_of(STUDY))), tmp_path / "a.pdf", tmp_path)


def test_signing_and_verifying_state_the_templates_and_a_signer_whom_the_title_block_does_not_name():
    with pytest.warns(SigningCaveat) as said:
        pdf = originate(unsigned(STUDY.replace("First issue", "First issue, originator: CD")))
    caveats = [str(each.message) for each in said if each.category is SigningCaveat]
    assert "own templates: appendix.html" in caveats[0]
    assert "names CD as originator" in caveats[-1]
    reason = read_signatures(pdf).signatures["originator"].sig_object["/Reason"]
    assert reason.startswith("Originated, though the title block names CD as originator")
    found = verify(signed(), TRUST).as_dict()
    assert (found["verified"], found["recalculation"]["templates"]) == (True, ["appendix.html"])
    assert found["warnings"][1] == "Checker signed, though the title block names no checker."


@pytest.mark.parametrize("initials", ["CD", "C.D.", "CMD", "CDa", "C Davies", "Davies", "Dr Carys Davies"])
def test_the_ways_of_writing_a_name(initials):
    assert all(is_named(name, initials) for name in ("Carys Davies", "Davies, Carys", "Dr Carys Mair Davies CEng"))
    assert not any(is_named(name, initials) for name in ("Carys Evans", "Dewi Cole"))


def test_typed_loads_are_refused():
    built, pdf = current_source(HOARDING), with_loads()
    wall = read_record(pdf).data("results.json")["structures"][0]
    assert problems(pdf) == ""
    for anchor, key in (("loads-summary", "force"), ("loads-1-1-1", "shear_per_metre")):
        figure = f"{wall[key] / 1000:.4g}"
        wrong = typed_in(built, (f">{figure}", f">1{figure}"), after=f'id="{anchor}-start"')
        assert "printed loads differ" in problems(wrong)


def test_a_manifest_that_is_edited_to_agree_with_typed_loads_is_refused():
    (html, attachments), record = current_source(HOARDING), read_record(with_loads())
    force = f"{record.data('results.json')['structures'][0]['force'] / 1000:.4g}"
    manifest = attachments["manifest.json"].replace(f'"{force}'.encode(), b'"12.34')
    edited = pdf_of(html.replace(f">{force}", ">12.34"), {**attachments, "manifest.json": manifest})
    assert "give 'Hoarding force' as 12.34" in problems(edited)
    moved = with_json(with_loads(), "values.json", lambda data: data["structures"][0]["rows"][-1].__setitem__(4, 1.0))
    assert "which the study does not give" in problems(moved)


def test_loads_typed_over_sheet_one_are_refused_and_the_build_warns(tmp_path):
    (tmp_path / "leads.html").write_text(
        '<p>Force: 1 kN</p><div id="answer-start"></div>{{ answer.q_p }} {{ answer.z }} {{ answer.wind_from }}'
        '<div id="answer-end"></div>'
    )
    results = calculate(study_of(HOARDING + "report: {detail: summary}\n"))
    with pytest.warns(UnsignableWarning, match="lack the anchors of loads-summary"):
        write_appendix(appendix_of(results), tmp_path / "a.pdf", tmp_path)
    with pytest.raises(SignatureRefused, match="lack the anchors of loads-summary"):
        originate((tmp_path / "a.pdf").read_bytes())


@pytest.mark.parametrize("kind", ["/XObject", "/Font"])
def test_a_drawing_or_font_that_is_changed_before_the_first_signature_is_refused(kind):
    writer, output = pypdf.PdfWriter(clone_from=BytesIO(with_loads())), BytesIO()
    page = next(page for page in reversed(writer.pages) if page["/Resources"][kind])
    changed = next(iter(page["/Resources"][kind].values())).get_object()
    if kind == "/Font":
        changed = changed["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile2"]
    changed.set_data(changed.get_data() + b" q Q")
    writer.write(output)
    assert "has been altered" in problems(output.getvalue())


@contextmanager
def later_release(factor, **revisions):
    """In which a wall's force is `factor` times today's, and each of these types' revisions has moved."""
    wall = type_named("wall")
    calculate_today = wall.calculate

    def changed(*arguments):
        result = calculate_today(*arguments)
        scaled = (q._replace(value=factor * q.value) if q.key == "force" else q for q in result.quantities)
        return replace(result, quantities=tuple(scaled))

    with ExitStack() as stack:
        stack.enter_context(mock.patch.object(wall, "calculate", changed))
        for kind, step in ((type_named(name), step) for name, step in revisions.items()):
            stack.enter_context(mock.patch.object(kind, "revision", kind.revision + step))
        yield


def test_a_types_revision_is_treated_as_a_methods_is_and_excuses_no_other_type():
    pdf = with_loads()

    def later(factor, revisions, kind="wall"):
        with later_release(factor, **{kind: revisions}):
            found = recalculate(pdf)[0]
            if found.status == "revised":
                with pytest.raises(ResultsCorrected):
                    originate(pdf)
        return found

    assert later(1.1, 1, "sign").status == "failed"
    assert later(1, 1).status == "confirmed"
    moved = later(1.1, 1)
    assert (moved.status, moved.has_moved, moved.movement) == ("revised", True, None)
    assert moved.load_movement.change == pytest.approx(0.1)
    assert "+10%" in moved.summary
    assert "not those that this revision of them gives" in later(1.1, 0).problems[0]
    assert "Upgrade" in later(1, -1).problems[0]
    assert "revision of the loads" in problems(
        with_json(pdf, "results.json", lambda d: d["structures"][0].update(revision=0))
    )


def test_revised_loads_do_not_excuse_a_wrong_wind_speed():
    pdf = with_json(with_loads(), "results.json", lambda d: d["directions"][0].update(v_b=1.0))
    with later_release(1, wall=1):
        assert "v_b is 1" in problems(pdf)


def test_the_audit_lists_a_filing_whose_loads_alone_have_moved(tmp_path):
    archive = Archive(tmp_path)
    archive.add(with_loads(), unsigned=True)
    with later_release(1.1, wall=1):
        found = audit(archive)
    assert found.passed
    assert found.as_dict()["moved"][0]["greatest_load_change"]["load"] == "Hoarding: force"
