import io
import re
from base64 import b64decode

import pypdf
import pytest
from PIL import Image

import reportgen
from reportgen import StudyError, calculate
from reportgen.analysis.reductions import reductions_of
from reportgen.checks.register import duration_text
from reportgen.errors import BadValue
from reportgen.report import output
from reportgen.report.output import appendix_of, prepare_pdf
from reportgen.report.pdf import splitting
from reportgen.report.pdf.rendering import pdf_of
from reportgen.report.plots.roses import fetch_diagram
from reportgen.signoff.recalculation.results import recalculate
from tests.support import SMALL_STUDY, assert_pdf_a, html_of, html_text, pdf_pages, study_of

HEAD = SMALL_STUDY.partition("site:")[0]
HILL = "orography: {type: hill, H: 60, L_u: 400, L_d: 500, x: 40, base_altitude: 5}"
TOWN = "to_sea: 50 km, to_country: 6 km, obstructions: {height: 18 m, distance: 30 m}"


def directions(keys, step=30):
    return "directions:\n" + "".join(f"  - {{from: {b}, width: {step}, {keys(b)}}}\n" for b in range(0, 360, step))


def text_of(study, section=None, files=None):
    return html_text(html_of(calculate(study_of(study, files))), section)


def picture(size, mode="RGB", kind="PNG", **options):
    saved = io.BytesIO()
    Image.new(mode, size).save(saved, kind, **options)
    return saved.getvalue()


TOWER = (
    f"{HEAD}site: {{altitude: 60 m}}\nnot_below: uk-na\nwind: {{vb_map: 22.5 m/s}}\n"
    "heights: {from: 12, to: 120, step: 12}\nbuilding: {height: 120 m, orientation: 20}\nreport: {detail: summary}\n"
) + directions(lambda _: f"{TOWN}, {HILL}")


@pytest.fixture(scope="module")
def summary(tmp_path_factory):
    path = tmp_path_factory.mktemp("summary") / "summary.pdf"
    reportgen.build(study_of(TOWER), path)
    return path


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    """With figures, and in as many pieces as a far longer appendix would have."""
    path = tmp_path_factory.mktemp("full") / "full.pdf"
    files = {"map.png": picture((300, 200), "RGBA"), "site.jpg": picture((200, 300), "CMYK", "JPEG")}
    text = SMALL_STUDY + "report: {detail: full}\nfigures: [{file: map.png, caption: The map}, {file: site.jpg}]"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(splitting, "MAX_PIECE_ELEMENTS", 700)
        source = prepare_pdf(appendix_of(calculate(study_of(text, files))))
        assert len(splitting.split_html(source.html)) > 2
        path.write_bytes(source.render())
    return path


def test_a_summary_of_twelve_directions_ten_heights_and_a_hill_takes_four_sheets(summary):
    assert len(pdf_pages(summary)) <= 4


@pytest.mark.slow
def test_each_edition_is_pdf_a_and_can_be_signed(summary, full):
    assert [recalculate(each.read_bytes())[0].status for each in (summary, full)] == ["confirmed"] * 2
    assert_pdf_a(summary, full)


def test_pieces_are_numbered_as_one_document_that_holds_its_figures(full):
    pages = pdf_pages(full)
    assert all(f"{number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert [page.count("NOT SIGNED") for page in pages] == [3] + [0] * (len(pages) - 1)
    assert "Figure 1. The map" in "".join(pages)
    assert {"file-1-map.png", "file-2-site.jpg"} <= set(pypdf.PdfReader(full).attachments)


def test_a_crowded_first_sheet_still_holds_every_finding_and_reduction(tmp_path):
    text = (
        f"project: {{title: {'Long title ' * 20}, client: {'Client ' * 30}}}\n"
        f"revisions: [{', '.join(f'{{id: P{n}, description: {chr(87) * 20}}}' for n in range(3))}]\n"
        "site: {altitude: 60 m, latitude: 55.9, longitude: -4.2}\nworks: {duration: 6 months}\noffshore: {}\n"
        "wind: {vb_map: 19, c_season: 0.6, return_period: 2, air_density: 1.1, altitude_rule: NA.2b}\n"
        "building: {height: 60, orientation: 0}\nheights: [1, 60]\nreport: {detail: summary}\ndirections:\n"
        f"  - {{from: 0, {TOWN}, {HILL}, c_dir: 0.5, claimed: [{{q_p: 0.01 kPa}}]}}\n"
        "  - {from: 90, to_sea: 3 km, to_country: 50 m, h_dis: 30, c_o: [{z: 9, value: 0.8}]}\n"
    )
    results = calculate(study_of(text))
    appendix = appendix_of(results)
    (tmp_path / "a.pdf").write_bytes(prepare_pdf(appendix).render())
    first, second = ("".join(each.extract_text().split()) for each in pypdf.PdfReader(tmp_path / "a.pdf").pages[:2])
    expected = [each.rule for each in appendix.review.findings] + [each.name for each in reductions_of(results)]
    assert len(expected) > 18
    assert [each for each in expected if "".join(each.split()) not in first] == []
    assert "Revisions" in second


def test_sheet_one_gives_a_hills_factor_and_the_altitude_used():
    results = calculate(study_of(SMALL_STUDY.replace("20 km}", f"20 km, {HILL}}}")))
    html = html_of(results)
    assert f"base's, 5 m, not the site's 10 m. co = {results.governing.c_o[-1]:.3f}" in html_text(html, "summary")
    sketch = b64decode(re.search(r'id="hills".*?base64,([^"]*)', html, re.DOTALL)[1]).decode()
    assert {"Site", "40 m downwind", "60 m", "400 m", "500 m"} <= set(re.findall(r">([^<]+)</text>", sketch))


@pytest.mark.parametrize(
    ("altitude", "hill", "place"),
    [
        ("-2 m", "", "the site"),
        ("10 m", f", {HILL.replace('altitude: 5', 'altitude: -2')}", "the ground upwind of the hill"),
    ],
)
def test_a_negative_altitude_is_said_to_be_the_sites_or_that_of_a_hills_base(altitude, hill, place):
    # NA.2a: 1 + 0.001 × -2.
    study = SMALL_STUDY.replace("altitude: 10 m", f"altitude: {altitude}").replace("20 km}", f"20 km{hill}}}")
    text = html_text(html_of(calculate(study_of(study))), "summary")
    assert f"Altitude: calt = 0.998, as {place} is 2 m below mean sea level" in text


def test_inputs_are_printed_as_an_engineer_would_write_them():
    study = SMALL_STUDY.replace("20 km", '"> 100 km"') + "not_below: uk-na\nworks: {duration: 6 months}\n"
    text = text_of(study)
    assert [words for words in ("Method method", "182.6", "uk-na") if words in text] == []
    assert [words for words in ("> 100 km", "for 6 months", "floor UK National Annex") if words not in text] == []
    assert ">" not in text_of(SMALL_STUDY.replace("20 km", "100 km"), "inputs")
    assert [duration_text(days).split() for days in (1, 42, 365.25)] == [["1", "day"], ["42", "days"], ["1", "year"]]


def test_an_inland_site_is_not_ringed_by_sea():
    inland = SMALL_STUDY.replace("20 km", '"> 100 km"')
    assert "Terrain upwind" not in text_of(SMALL_STUDY)
    assert "Terrain upwind" not in text_of(
        inland.partition("directions")[0] + directions(lambda _: 'to_sea: "> 100 km"')
    )
    in_town = fetch_diagram(calculate(study_of(inland.replace('km"}', 'km", to_country: 2 km}'))))
    assert ("Town" in in_town, "Sea" in in_town) == (True, False)


def test_one_height_is_plotted_on_its_profile():
    examination = appendix_of(calculate(study_of(SMALL_STUDY.replace("[10, 20]", "[20]")))).examination
    curves = examination.profiles
    assert len(curves.z) > 5
    assert (curves.z[-1], curves.governing_q_p) == (20, pytest.approx(examination.results.governing_q_p))


def test_the_loads_reductions_and_inputs_are_listed():
    study = SMALL_STUDY + (
        "building: {height: 20, length: 30, width: 15, orientation: 0, roof: {parapet: 1 m}, c_s: 0.8, c_pi: [0]}\n"
        "structures: [{name: Hoarding, type: wall, length: 40 m, height: 2.4 m}]\nreport: {detail: summary}\n"
    )
    html = html_of(calculate(study_of(study)))
    assert re.search("Structural factor: .* with cs typed.* Internal pressure", html_text(html, "summary"))
    assert re.search("Height of the parapet .*? 1 m .* Hoarding wall, length 40 m", html_text(html, "inputs"))


def test_a_photograph_is_set_upright_and_reduced():
    turned = Image.Exif()
    turned[0x0112] = 6
    files = {"a.jpg": picture((3000, 1000), kind="JPEG", exif=turned)}
    html = html_of(calculate(study_of(SMALL_STUDY + "figures: [{file: a.jpg, caption: <b>North}]", files)))
    printed = Image.open(io.BytesIO(b64decode(re.search(r'image/jpeg;base64,([^"]*)', html)[1])))
    assert (printed.size, dict(printed.getexif())) == ((667, 2000), {})
    assert "Figure 1. &lt;b&gt;North" in html


@pytest.mark.parametrize(
    ("files", "fault"),
    [
        ({}, r"figures\[0\].file: 'a' did not come"),
        ({"a": b"%PDF-1.7", "b": b"", "c": b""}, r"figures\[0\].file: The picture is not a readable"),
        ({"a": bytes(10_000_001)}, "over the limit of 10 MB"),
        (dict.fromkeys("abc", bytes(7_000_000)), "figures: The figures come to 21.0 MB"),
    ],
    ids=["missing", "not a picture", "large", "large together"],
)
def test_a_bad_figure_is_refused_at_its_key(files, fault):
    with pytest.raises(StudyError, match=fault):
        text_of(SMALL_STUDY + "figures: [{file: a}, {file: b}, {file: c}]", files=files)


def test_a_pdf_over_the_limit_is_refused_before_the_rest_is_worked(monkeypatch):
    monkeypatch.setattr(output, "MAX_PDF_ELEMENTS", 3000)
    study = study_of(TOWER.replace("summary", "full"))
    with pytest.raises(StudyError, match=r"report\.detail: The PDF would be over the limit.*detail: governing"):
        prepare_pdf(appendix_of(calculate(study)))


def test_a_long_page_that_cannot_be_cut_is_refused_before_its_layout():
    with pytest.raises(BadValue, match="too long to lay out"):
        pdf_of("<p>.</p>" * 80_000)
