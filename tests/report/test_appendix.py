import io
import json
import re
import socket
import subprocess
from base64 import b64encode

import pypdf
import pytest
from PIL import Image

import reportgen
from reportgen import StudyError, calculate, load
from reportgen.errors import BadValue
from reportgen.report import fonts
from reportgen.report.pdf.rendering import MissingGlyphWarning, pdf_of
from reportgen.signoff.recalculation.results import recalculate
from tests.commands import run
from tests.support import PROJECTS, SMALL_STUDY, assert_pdf_a, html_of, html_text, pdf_pages, shared, study_of, tool

MARKUP = '<script>alert(1)</script> & "{{ 7*7 }}" </style><img src=x>'
SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10">{}</svg>'


def picture(mode, kind):
    saved = io.BytesIO()
    Image.new(mode, (60, 30), "navy" if mode != "CMYK" else (200, 90, 0, 30)).save(saved, kind)
    return saved.getvalue()


def html_from_text(text, files=None, **options):
    return html_of(calculate(study_of(text, files)), **options)


def with_logo(content):
    return study_of(SMALL_STUDY + "company: {name: Practice, logo: logo}", {"logo": content})


@pytest.fixture(scope="module")
def coastal(tmp_path_factory):
    path = tmp_path_factory.mktemp("coastal") / "coastal.pdf"
    reportgen.build(load(PROJECTS / "coastal-town.yaml"), path)
    return path


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    """Long texts, a directions table and a CMYK logo."""
    folder = tmp_path_factory.mktemp("awkward")
    (folder / "logo.jpg").write_bytes(picture("CMYK", "JPEG"))
    (folder / "d.csv").write_text(f"from,to_sea,note\nall,20 km,{'N' * 300}\n")
    text = (
        SMALL_STUDY.partition("directions:")[0].replace("Small job", "Wide " * 30 + "W" * 100).replace("AB", "M" * 60)
    )
    (folder / "study.yaml").write_text(
        f"{text}directions: d.csv\ncompany: {{name: {'Ōtāhuhu ' * 30}, logo: logo.jpg}}", "utf-8"
    )
    assert run("build", folder / "study.yaml").returncode == 0
    return folder / "study.pdf"


@pytest.mark.parametrize("name", ["coastal-town", "inland-city", "rural-hill"])
def test_results(name, snapshot):
    data = calculate(load(PROJECTS / f"{name}.yaml")).as_dict()
    rows = {each["from"]: " ".join(f"{q_p:.6g}" for q_p in each["q_p"]) for each in data["directions"]}
    governing = next(each for each in data["directions"] if each["from"] == data["governing"]["from"])
    in_full = json.loads(json.dumps(governing), parse_float=lambda text: float(f"{float(text):.6g}"))
    assert {"q_p": rows, "governing": {key: str(value) for key, value in in_full.items()}} == snapshot


def test_every_sheet_has_the_title_block_and_the_foot(coastal):
    pages = pdf_pages(coastal)
    for number, page in enumerate(pages, 1):
        for words in ("Marine Parade Hotel", "26031-CAL-001", "P01", f"{number} of {len(pages)}", "three signatures"):
            assert words in page, (number, words)
    assert [page.count("NOT SIGNED") for page in pages[:2]] == [3, 0]


def test_sheet_one_and_the_pressure_table_in_reading_order(coastal, snapshot):
    # One run of words, since line breaks differ between versions of Pango.
    first = " ".join(pypdf.PdfReader(coastal).pages[0].extract_text().split())
    assert re.findall(r"\d+\.\d+|\d+°|F\d+", first.partition("Revision Date")[0]) == snapshot
    table = next(page for page in pdf_pages(coastal) if "Envelope" in page and "From" in page).partition("Envelope")[2]
    assert re.findall(r"(?m)^ *\d+ +\d\.\d{3}.*", re.sub(" +", " ", table))[:7] == snapshot


def test_the_default_edition_is_short_and_parts_no_heading_from_its_body(coastal):
    reader = pypdf.PdfReader(coastal)
    assert len(reader.pages) <= 14
    # The frame ends 40 points above the paper's edge, and a heading is 22 points high.
    assert [mark.title for mark in reader.outline if not isinstance(mark, list) and mark.top < 90] == []


def test_two_halves_join_with_true_contents(coastal):
    reader, pages = pypdf.PdfReader(coastal), pdf_pages(coastal)
    assert "/SheetNumbers" in reader.pages[0]["/Resources"]["/Font"]  # which only the join adds
    targets = dict.fromkeys(each.get_object()["/Dest"] for each in reader.pages[1]["/Annots"])
    linked = [reader.get_destination_page_number(reader.named_destinations[each]) + 1 for each in targets]
    assert [int(each) for each in re.findall(r"\.{5} *(\d+)", pages[1])] == linked
    assert "Wind from 0°" in pages[linked[-1] - 1]
    assert recalculate(coastal.read_bytes())[0].status == "confirmed"


@pytest.mark.slow
def test_the_command_gives_the_same_bytes_on_two_cores(coastal, tmp_path):
    assert run("build", PROJECTS / "coastal-town.yaml", "-o", tmp_path / "again.pdf").returncode == 0
    assert (tmp_path / "again.pdf").read_bytes() == coastal.read_bytes()


def test_bookmarks_lead_to_each_direction(coastal):
    reader, pages = pypdf.PdfReader(coastal), pdf_pages(coastal)
    nested = [mark for each in reader.outline if isinstance(each, list) for mark in each]
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in nested}
    for bearing in range(0, 360, 30):
        assert f"Wind from {bearing}°" in pages[marks[f"Wind from {bearing}°"]]


@pytest.mark.slow
def test_the_pdf_is_pdf_a(coastal, awkward, tmp_path):
    inner = f'<image width="9" height="9" href="data:image/jpeg;base64,{b64encode(picture("CMYK", "JPEG")).decode()}"/>'
    reportgen.build(with_logo(SVG.format(inner).encode()), tmp_path / "svg.pdf", inputs_only=True)
    assert_pdf_a(coastal, awkward, tmp_path / "svg.pdf")


def test_no_word_leaves_the_frame_or_the_title_block(awkward):
    boxes = subprocess.run(
        [tool("pdftotext"), "-bbox", awkward, "-"], capture_output=True, encoding="utf-8", check=True
    )
    words = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', boxes.stdout)
    in_mm = [([round(float(each) * 25.4 / 72, 2) for each in box], word) for *box, word in words]
    assert len(in_mm) > 500
    assert [word for (left, _, right, _), word in in_mm if left < 18 or right > 200] == []
    assert [word for (_, top, _, bottom), word in in_mm if "WWW" in word and top < 42 and bottom > 21.5] == []


def test_the_pdf_is_the_same_each_time_and_holds_all_that_it_needs(awkward, tmp_path):
    alone = tmp_path / "alone.pdf"
    alone.write_bytes(awkward.read_bytes())
    reportgen.build(load(alone), tmp_path / "again.pdf")
    assert (tmp_path / "again.pdf").read_bytes() == awkward.read_bytes()
    attached = {name: content for name, (content,) in pypdf.PdfReader(alone).attachments.items()}
    assert attached["study.yaml"] == awkward.with_suffix(".yaml").read_bytes()
    assert json.loads(attached["results.json"]) == calculate(load(awkward.with_suffix(".yaml"))).as_dict()
    assert json.loads(attached["study-resolved.json"])["wind"]["return_period"] == 50
    assert json.loads(attached["manifest.json"])["method_revisions"] == {"allsop": 3}


def test_the_shared_coastal_study_runs_unchanged():
    assert "Promenade Tower" in html_of(calculate(load(shared("studies/coastal-tower.yaml"))))


def test_users_text_stays_text():
    typed, short = json.dumps(MARKUP), json.dumps("<script>x")
    html = html_from_text(
        f"project: {{title: {typed}, client: {typed}, number: {typed}}}\ncompany: {{name: {typed}}}\n"
        f"document: {{status: {typed}}}\nrevisions: [{{id: {short}, description: {typed}, checker: {typed}}}]\n"
        f"site: {{name: {typed}, altitude: 1}}\nwind: {{vb_map: 22}}\nheights: [9]\nassumptions: [{typed}]\n"
        f"sources: {{wind: {typed}, directions: {typed}}}\ndirections: [{{from: all, to_sea: 0, note: {typed}}}]\n"
        f"responses: [{{rule: {short}, reason: {typed}, by: {typed}}}]"
    )
    assert ("<script" in html, "<img src=x" in html, html.count("</style>")) == (False, False, 1)
    assert html_text(html).count(MARKUP) >= 12


def test_the_html_is_self_contained():
    html = html_of(calculate(with_logo(picture("RGBA", "PNG"))))
    addresses = re.findall(r'(?:src=|href=|url\()"?(.{5})', html)
    assert len(addresses) > 10
    assert [each for each in addresses if not each.startswith(("data:", "#"))] == []


def test_an_error_marks_the_appendix():
    assert "NOT FIT FOR ISSUE" not in html_from_text(SMALL_STUDY)
    partial = html_text(html_from_text(SMALL_STUDY.replace("from: all", "from: 240")))
    assert "NOT FIT FOR ISSUE" in partial
    assert "Wind from 255° to 225° is not calculated" in partial


def test_a_sheet_of_inputs_holds_no_result(tmp_path):
    study = study_of(SMALL_STUDY)
    reportgen.build(study, tmp_path / "inputs.pdf", inputs_only=True)
    text = "".join(pdf_pages(tmp_path / "inputs.pdf"))
    assert ("20 km" in " ".join(text.split()), "kPa" in text, "NOT SIGNED" in text) == (True, False, False)
    assert "results.json" not in pypdf.PdfReader(tmp_path / "inputs.pdf").attachments


def test_the_register_tells_typed_values_from_defaults():
    text = html_text(html_from_text(SMALL_STUDY + "sources: {wind.vb_map: Read off the map}"), "inputs")
    assert "Figure NA.1 23 m/s Read off the map" in text
    assert "Altitude of the site 10 m typed, no source stated" in text
    assert "Return period 50 years default" in text


def test_a_practice_overrides_a_template(tmp_path):
    (tmp_path / "foot.html").write_text('{% include "default/foot.html" %}<p>Form 7 for {{ study.project.title }}</p>')
    assert "can be signed. Form 7 for Small job" in html_text(html_from_text(SMALL_STUDY, templates=tmp_path))


def test_a_broken_template_is_named_with_its_line(tmp_path):
    (tmp_path / "contents.html").write_text("\n{{ study.nothing }}")
    with pytest.raises(BadValue, match=r"contents\.html:2: .*nothing"):
        html_from_text(SMALL_STUDY, templates=tmp_path)


@pytest.mark.parametrize(
    "logo",
    [
        b"not a picture",
        picture("RGB", "PNG")[:60],
        SVG.format('<image href="other.png"/>').encode(),
        SVG.format("<style>@import 'other.css';</style>").encode(),
        SVG.format('<rect style="fill: url(other.svg#a)"/>').encode(),
        SVG.format("<script>1</script>").encode(),
        b'<!DOCTYPE svg [<!ENTITY x SYSTEM "other.txt">]>' + SVG.format("&x;").encode(),
    ],
    ids=["text", "cut short", "image", "import", "paint", "script", "entity"],
)
def test_a_bad_logo_is_refused_at_its_key(logo):
    with pytest.raises(StudyError, match=r"study\.yaml:8: company\.logo"):
        html_of(calculate(with_logo(logo)))


def test_rendering_reads_no_file_and_no_address(tmp_path):
    (tmp_path / "private.png").write_bytes(picture("RGB", "PNG"))
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        for address in ((tmp_path / "private.png").as_uri(), f"http://127.0.0.1:{server.getsockname()[1]}/a.png"):
            with pytest.raises(BadValue, match="reads no file and no address"):
                pdf_of(f'<img src="{address}">')
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_character_in_no_font_is_spelt_out(tmp_path):
    page = f"<style>{fonts.font_faces()} p {{ font-family: {fonts.FAMILY} }}</style><p>A\U000e01f5\U0003fff0</p>"
    with pytest.warns(MissingGlyphWarning):
        (tmp_path / "a.pdf").write_bytes(pdf_of(page))
    assert "[U+3FFF0]" in pdf_pages(tmp_path / "a.pdf")[0]


def test_sheet_one_says_when_a_lower_height_has_the_greater_pressure():
    assert "Lower down" not in html_from_text(SMALL_STUDY)
    on_a_crest = SMALL_STUDY.replace("20 km}", "20 km, c_o: [{z: 10, value: 1.6}, {z: 20, value: 1}]}")
    assert "qp is greater below the reference height: at 10 m" in html_text(html_from_text(on_a_crest), "summary")


def test_a_pdf_too_large_to_lay_out_is_refused_at_its_heights(tmp_path):
    rows = "".join(f"  - {{from: {bearing}, width: 6, to_sea: 20 km}}\n" for bearing in range(0, 360, 6))
    text = SMALL_STUDY.replace("[10, 20]", "{from: 1, to: 500, step: 1}").partition("  - {from: all")[0] + rows
    with pytest.raises(StudyError, match=r"study\.yaml:5: heights: .*30,000 rows"):
        reportgen.build(study_of(text), tmp_path / "large.pdf")
    assert list(tmp_path.iterdir()) == []


def test_css_that_is_not_understood_warns_and_does_not_fail_the_build():
    with pytest.warns(UserWarning, match="box-shadow|no-such-property"):
        assert pdf_of('<p style="no-such-property: 1">.</p>').startswith(b"%PDF")
