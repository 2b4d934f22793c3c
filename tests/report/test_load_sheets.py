"""The loads' sheets: what each edition prints, and the supplier's schedule."""

import json
import re
from types import SimpleNamespace

import pytest

import reportgen
from reportgen.analysis.calculation import calculate
from reportgen.loads import polygons
from reportgen.loads.drawing import Drawing
from reportgen.loads.presenting import sections
from reportgen.loads.sheet import Column, Schedule
from reportgen.loads.types.building.blocks.presentation import _side_by_side
from reportgen.loads.types.building.blocks.schedules import case_schedule
from reportgen.loads.types.building.notes import parapet_caption
from reportgen.loads.types.building.schedules import cladding_schedules
from reportgen.report.load_text import load_lines
from reportgen.report.output import appendix_of, prepare_pdf
from reportgen.report.schedule_layout import set_tables
from reportgen.signoff.recalculation.results import recalculate
from tests.report.load_studies import ALL_ROUND, BUILDINGS, SITE, STRUCTURES, results_of
from tests.support import PROJECTS, SUMMARY, assert_pdf_a, html_of, html_text, pdf_from, pdf_pages, study_of


@pytest.mark.parametrize("name", BUILDINGS)
def test_the_schedule_tiles_each_surface_and_is_nowhere_less_than_any_wind_case(name):
    loads = results_of(BUILDINGS[name]).loads
    shape = loads.shape
    outlines = {normal: shape.wall_parts(wall) for wall, normal in enumerate(shape.normals)}
    for normal, outline in (*outlines.items(), (None, [polygons.rectangle(0, 0, shape.length, shape.width)])):
        surface = "roof" if normal is None else "wall"
        zones = [each for each in loads.schedule if (each.surface, each.normal) == (surface, normal)]
        rows = [row for case in loads.cases for row in case.zones_on(surface, normal)]
        assert sum(polygons.area(*zone.polygons) for zone in zones) == pytest.approx(polygons.area(*outline))
        assert min(zone.w_min for zone in zones) == min(row.w_min for row in rows)
        assert max(zone.w_max for zone in zones) == max(row.w_max for row in rows)
        for row in rows:
            for point in (point for polygon in row.polygons for point in near_corners(polygon)):
                zone = next(each for each in zones if any(contains(piece, point) for piece in each.polygons))
                assert zone.w_min <= row.w_min <= row.w_max <= zone.w_max


def near_corners(polygon):
    x, y = polygons.centroid(polygon)
    return [(0.993 * a + 0.007 * x, 0.993 * b + 0.007 * y) for a, b in polygon]


def contains(polygon, point):
    sides = [
        (x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0) for (x0, y0), (x1, y1) in polygons.edges(polygon)
    ]
    return min(sides) > -1e-9 or max(sides) < 1e-9


def test_a_flat_roofs_schedule_by_hand():
    # 40 by 25 by 9 m, so e = 18 m each way. UK NA Tables NA.4 and NA.5, with c_pi = +0.2 and -0.3.
    results = results_of(BUILDINGS["flat"])
    front, left, back, right = (case.q_p / 1000 for case in results.loads.cases)
    walls, roof = (
        SimpleNamespace(rows=list(map(tuple, schedule.texts))) for schedule in cladding_schedules(results.loads, "")
    )

    def suction(value):
        return f"−{value:.2f}"

    side = max(left, right)
    assert walls.rows[0][:2] == ("Front 0°", "2 × 3.6")
    assert walls.rows[0][4::3] == ("2 × 14.4", "4")
    assert walls.rows[0][3::3] == (suction(1.4 * side), suction(1.0 * side), suction(0.7 * side))
    assert walls.rows[1][4::3] == ("17.8", "–")
    worst = max(front, back, side)
    assert [row[4] for row in roof.rows] == [
        suction(each) for each in (2.2 * worst, 1.6 * max(front, back), 1.6 * side, 0.9 * worst, 0.4 * worst)
    ]
    assert roof.rows[4][3] == f"+{0.5 * worst:.2f}"
    assert roof.rows[0][2] == "4.5 × 1.8 m along the front or back; 4.5 × 1.8 m along the end"


@pytest.fixture(scope="module")
def default_edition():
    results = results_of(BUILDINGS["hipped"] + STRUCTURES)
    return results, html_of(results)


def section(html, title):
    """The words of the first section whose title starts so."""
    return next(
        text for part in html.split("<section ")[1:] if (text := html_text(part.partition(">")[2])).startswith(title)
    )


def test_every_figure_on_sheet_one_and_every_load_in_a_table_is_tied_to_the_values(default_edition):
    source = prepare_pdf(appendix_of(default_edition[0]))
    recorded = json.loads(source.attachments["manifest.json"])["printing"]["loads"]
    values = json.loads(source.attachments["values.json"])["structures"]
    assert set(recorded) == set(re.findall(r'id="(loads-[\w-]+)-start"', source.html))
    assert [cell for row in recorded["loads-summary"] for cell in row if isinstance(cell, str)] == []
    for text, structure, row in (row[10] for row in recorded["loads-1-1-1"]):
        assert values[structure]["rows"][row][3:5] == ["force", pytest.approx(1000 * float(text), rel=1e-3)]


def test_the_default_edition_works_the_forces_and_says_what_is_in_doubt(default_edition):
    html = default_edition[1]
    working = section(html, "Building, working of the forces")
    assert all(words in working for words in ("Size factor", "Dynamic factor", "Base moment", "Uplift on the roof"))
    limits = html_text(html, "loads-scope")
    assert all(words in limits for words in ("Partial factors", "One secondary source: UK NA Table NA.8"))
    assert "North <b>hoarding" in html_text(html, "summary")
    assert "<b>hoarding" not in html


def test_annex_b_is_worked_only_where_it_moves_the_force_or_in_full():
    keys = BUILDINGS["flat"], BUILDINGS["flat"] + "report: {detail: full}\n", BUILDINGS["tall"]
    low, in_full, tall = (html_text(html_of(results_of(study, ALL_ROUND))) for study in keys)
    assert ["Aerodynamic admittance" in text for text in (low, in_full, tall)] == [False, True, True]
    assert "at zs = 90.9 m" in tall


def test_the_fullest_schedule_is_one_sheet_that_stands_alone(tmp_path):
    (tmp_path / "loads.pdf").write_bytes(pdf_from(results_of(BUILDINGS["parapet"] + SUMMARY, ALL_ROUND)))
    pages = [" ".join(page.split()) for page in pdf_pages(tmp_path / "loads.pdf")]
    (schedule,) = (page for page in pages if "Cladding schedule" in page)
    for words in (
        "characteristic values",
        "pushes the cladding inwards",
        "over 1 m²",
        "Remainder",
        "cross both faces",
    ):
        assert words in schedule
    assert schedule == pages[-1]
    assert "References" not in schedule
    assert sum("Overall forces" in page or "Zone pressures" in page for page in pages[1:]) <= 2


def test_the_schedule_says_how_its_parapet_values_arise():
    results = results_of(BUILDINGS["parapet"])
    q_p = max(case.q_p for case in results.loads.cases) / 1000
    assert f"all directions, {q_p:.3f}\u00a0kPa, times c_p,net = 2.1, 1.8," in parapet_caption(results.loads)
    assert {row[2] for row in list(cladding_schedules(results.loads, ""))[2].texts} == {f"±{2.1 * q_p:.2f}"}


def test_sheet_one_gives_the_loads_with_the_answer(default_edition):
    first = html_text(default_edition[1], "summary")
    places = [
        first.index(each)
        for each in ("A building 14 m by 9 m", "Overall force", "Characteristic", "governing", "Method")
    ]
    assert places == sorted(places)


def test_the_coefficients_name_their_tables_and_the_departure_from_the_annex(default_edition):
    assert "Hipped roofs: UK NA Table NA.8" in section(default_edition[1], "Building, overall forces")
    assert "in place of Figure NA.9" in section(default_edition[1], "Building, overall forces")


def test_friction_is_worked_even_if_the_governing_case_has_none():
    results = results_of(BUILDINGS["long"])
    assert not results.loads.governing.forces.friction
    text = section(html_of(results), "Working of the forces")
    assert re.search("Friction in another case: wind from (155|335)°", text)
    assert "Friction coefficient, ribbed surface" in text


def test_the_schedule_says_when_the_wind_is_not_the_usual_one():
    usual = results_of(BUILDINGS["flat"])
    seasonal = calculate(study_of(SITE.replace("23 m/s", "23 m/s, c_season: 0.9") + BUILDINGS["flat"]))
    assert "not the usual 50-year" in section(html_of(seasonal), "Cladding schedule")
    assert "not the usual" not in section(html_of(usual), "Cladding schedule")


@pytest.mark.slow
@pytest.mark.parametrize(("edition", "most"), [("governing", 12), ("summary", 5)])
def test_the_warehouse_keeps_to_its_length_with_its_zones_by_sheet_four(edition, most, tmp_path):
    study = study_of((PROJECTS / "warehouse.yaml").read_text() + f"report: {{detail: {edition}}}\n")
    reportgen.build(study, tmp_path / "a.pdf")
    pages = pdf_pages(tmp_path / "a.pdf")
    assert len(pages) <= most
    assert not any("Zone pressures: wind" in page for page in pages[4:])
    assert all(f"{number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert "0123456789" not in pages[0]
    assert recalculate((tmp_path / "a.pdf").read_bytes())[0].status == "confirmed"
    assert_pdf_a(tmp_path / "a.pdf")


@pytest.mark.parametrize("edition", ["governing", "full"])
def test_no_sheet_prints_the_path_of_a_key_or_a_line_number(edition):
    text = html_text(
        html_of(results_of(BUILDINGS["parapet"] + STRUCTURES + f"report: {{detail: {edition}}}\n", ALL_ROUND))
    )
    assert "Warning, open" in text
    assert re.findall(r"\b(?:site|wind|building|structures|directions)(?:\.[a-z]|\[\d)\S*|\bline \d+", text) == []


def test_a_ridge_just_above_the_breadth_prints_no_stray_figures_and_no_row_twice():
    # 5.2 + 4 tan 35° = 8.00083 m, over a breadth of 8 m.
    roof = "roof: {type: duopitch, pitch: 35}"
    html = html_of(results_of(f"building: {{length: 10, width: 8, eaves: 5.2, orientation: 0, {roof}}}\n"))
    assert "8.00083" not in html_text(html)
    assert section(html, "Zone pressures: wind from 90°").count(" D ") == 1


def test_the_wind_of_a_lower_strip_is_tabulated():
    html = html_of(results_of("building: {length: 36, width: 18, height: 19.2, orientation: 0}\n"))
    assert "Building 18 " in html_text(html, "own-wind")


def test_a_frame_is_drawn_once_in_a_case_that_is_its_worst_in_two_ways():
    barn = "length: 24, width: 12, eaves: 5, orientation: 20, open_wall: front, roof: {type: duopitch, pitch: 15}"
    result = results_of(f"building: {{{barn}, frames: {{spacing: 6}}}}\n").structure_results[0]
    blocks = next(part for part in sections(result, "governing") if part.title == "Frames: line loads").blocks
    titles = [view.title for block in blocks if isinstance(block, Drawing) for view in block.views]
    assert (len(titles), sum(" ".join(titles).count(f"most {word}") for word in ("up", "side", "down"))) == (4, 6)


@pytest.mark.slow
@pytest.mark.parametrize(("edition", "most"), [("governing", 8), ("summary", 3)])
def test_a_hoarding_keeps_to_its_length(edition, most, tmp_path):
    hoarding = "structures: [{name: Site, type: hoarding, length: 60, height: 2.4, posts: 2.4, returns: [1, 0]}]\n"
    reportgen.build(study_of(f"{SITE}{hoarding}report: {{detail: {edition}}}\n"), tmp_path / "a.pdf")
    assert len(pdf_pages(tmp_path / "a.pdf")) <= most


def test_the_terminal_speaks_of_no_drawing():
    results = results_of(BUILDINGS["flat"], ALL_ROUND)
    assert "Not to scale; dimensions in m. e = min(b, 2h) = 18" in html_text(html_of(results))
    text = "\n".join(load_lines(results, cases=False))
    assert "\ne = min(b, 2h) = 18" in text
    assert "to scale" not in text


def zone_tables(results):
    parts = (part for part in sections(results.structure_results[0], "governing") if "Zone pressures" in part.title)
    return [part.blocks[1] for part in parts]


def test_a_long_table_of_the_zones_of_blocks_is_set_in_halves_and_loses_no_row():
    results = calculate(reportgen.load(PROJECTS / "podium-and-tower.yaml"))
    for table, case in zip(zone_tables(results), results.structure_results[0].detail.cases, strict=True):
        (printed,) = set_tables(table)
        halves = [row[:7] for row in printed.rows] + [row[7:] for row in printed.rows if any(row[7:])]
        assert len(printed.columns) == 14
        assert halves == case_schedule(case).texts


@pytest.mark.parametrize("faces", ["W1", "W10 and W12", "W10, W12 and W14", "W1, W3, W5 and W7"])
@pytest.mark.parametrize("c_pe", [-0.8, (-1.733, 0.023)])
def test_the_halves_of_a_table_are_never_too_wide_for_one_sheet(faces, c_pe):
    """A table that is too wide repeats its first column, which would put one half's zones beside the other's loads."""
    net = [Column(heading, "Pa", strong=True, signed=True) for heading in ("w_max", "w_min")]
    columns = Column("Zone"), Column("On"), Column("z_e", "m"), Column("q_p", "Pa"), Column("c_pe", "", signed=True)
    rows = [("Parapet A * †", faces, 146.12, 2345.0, c_pe, 10_250.0, -10_250.0)] * 20
    assert len(list(set_tables(_side_by_side(Schedule([*columns, *net], rows))))) == 1


@pytest.mark.slow
@pytest.mark.parametrize("name", ["chimney", "hoarding", "walls-and-fences", "podium-and-tower"])
def test_the_loads_begin_by_sheet_two_and_the_sheets_can_be_signed(name, tmp_path):
    reportgen.build(reportgen.load(PROJECTS / f"{name}.yaml"), tmp_path / "a.pdf")
    pages = pdf_pages(tmp_path / "a.pdf")
    assert "(kN" in pages[1]
    assert recalculate((tmp_path / "a.pdf").read_bytes())[0].status == "confirmed"


def test_a_summary_with_many_revisions_lists_them_all_once_and_goes_on_to_the_loads(tmp_path):
    later = "".join(f", {{id: P0{number}, date: 2026-11-1{number}, description: Raised}}" for number in range(2, 6))
    wall = "structures: [{name: Yard, type: wall, length: 14, height: 1.8}]\nreport: {detail: summary}\n"
    reportgen.build(study_of(ALL_ROUND.replace("EF}]", f"EF}}{later}]") + wall), tmp_path / "a.pdf")
    first, second, *_ = pdf_pages(tmp_path / "a.pdf")
    assert (first.count("Raised"), second.count("Raised")) == (3, 4)
    assert "(kN" in second
