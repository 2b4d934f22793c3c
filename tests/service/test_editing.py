"""The form's edits, as changes to the text."""

import json
import re
from html import unescape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen import calculate
from reportgen.embedded.resolved import fingerprint
from reportgen.service import manual
from reportgen.service.editing import form, layout
from reportgen.service.editing.changes import Version, merge_versions
from reportgen.service.editing.fields import Field, walk
from reportgen.service.editing.starting import blank_study
from reportgen.service.editing.wording import in_form_words
from reportgen.service.jobs.preview import Typing, preview
from reportgen.service.jobs.register import entries_of
from reportgen.site.data.adding import add_data
from reportgen.study.editing.paths import leaves_of, path_text
from reportgen.study.editing.splice import StudyText, tree_of, value_at
from reportgen.study.schema.keys import keys_at
from tests.site.os_files import postcodes_zip, terrain_zip
from tests.support import PROJECTS, SMALL_STUDY, html_text, study_of

COASTAL = (PROJECTS / "coastal-town.yaml").read_text("utf-8")
BLANK = blank_study("AB")
FILES = {each.name: each.read_bytes() for each in PROJECTS.iterdir()}
EXAMPLES = sorted(PROJECTS.glob("*.yaml"))
PATHS = [part.path for part in walk((*layout.FIRST_SCREEN, *layout.PANELS)) if type(part) is Field]
# All that UTF-8 can hold, which Hypothesis would take seconds to find by trying each.
ANY_CHARACTER = st.characters(exclude_categories=["Cs"])


def edited(text, *edits, files=None, **options):
    return preview(Typing(text=text, edits=list(edits), **{"redraw": True, **options}), files or {}, "AB").shown


def paste(text, row=0, column=0):
    return {"do": "paste", "row": row, "column": column, "text": text}


def typed(value, *path):
    return {"do": "set", "path": path, "value": value}


def comments(text):
    return [line.partition("# ")[2] for line in text.splitlines() if "# " in line]


def directions(reply):
    assert reply["problems"] == []
    return tree_of(reply["text"])["directions"]


@given(st.sampled_from([COASTAL, BLANK]), st.sampled_from(PATHS), st.text(ANY_CHARACTER, min_size=1, max_size=20))
def test_any_value_reads_back_and_clears_and_no_comment_is_lost(text, path, value):
    study = StudyText(text)
    for each in (value, None, value):
        study.set(path, each)
        assert value_at(tree_of(study.text), path) == each
        assert set(comments(text)) <= set(comments(study.text))


def test_only_the_value_changes():
    assert edited(SMALL_STUDY, typed("24 m/s", "wind", "vb_map"))["text"] == SMALL_STUDY.replace("23 m/s", "24 m/s")


def test_cells_with_headings_go_to_their_own_directions_and_say_how_they_were_read():
    reply = edited(BLANK, paste("Dist. to sea (km)\tDirection (°)\n2,5\tW\n7\t30\n", row=4, column=2))
    rows = directions(reply)
    assert (rows[9], rows[1], rows[0]) == (
        {"from": "270", "to_sea": "2,5 km"},
        {"from": "30", "to_sea": "7 km"},
        {"from": "0"},
    )
    assert "'Dist. to sea (km)' as To sea in km" in reply["notes"][0]
    assert reply["filled"] == ["directions[1].to_sea", "directions[9].to_sea"]


def test_a_heading_over_one_column_shifts_no_sector():
    rows = directions(edited(BLANK, paste("Distance to sea (km)\n4\n5\n", column=1)))
    assert [row.get("to_sea") for row in rows[:3]] == ["4 km", "5 km", None]


def test_bare_cells_go_where_they_are_pasted_and_get_no_unit_unasked():
    reply = edited(BLANK, paste("4\t1\n5\t-\n", row=2, column=1))
    assert directions(reply)[2:4] == [{"from": "60", "to_sea": "4", "to_country": "1"}, {"from": "90", "to_sea": "5"}]
    assert (reply["unitless"], "results" in reply) == (["to_sea", "to_country"], False)
    assert "2 rows went, in order, to 60° through to 90°." in reply["notes"]


@pytest.mark.parametrize("column", [0, 1])
@pytest.mark.parametrize("bearings", [("30", "60", "90"), ("30°", "60°", "90°"), ("30", "60"), ("90", "30", "240")])
def test_bare_bearings_never_land_as_distances(bearings, column):
    cells = "".join(f"{bearing}\t{km} km\n" for km, bearing in enumerate(bearings, 1))
    filled = [row for row in directions(edited(BLANK, paste(cells, column=column))) if len(row) > 1]
    expected = [{"from": bearing.rstrip("°"), "to_sea": f"{km} km"} for km, bearing in enumerate(bearings, 1)]
    assert filled == sorted(expected, key=lambda row: int(row["from"]))


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ("1\t2\t3\t4\t5\t6\t7\t8", 1),
        ("0\n30\n60\n90\n", 1),
        ("0\n30\n", 1),
        ("4 km\t0\n5 km\t30\n6 km\t60\n", 1),
        ("0\t30\t60\t90\n1\t2\t3\t4\n", 1),
        ("How far\n4 km\n5 km\n", 1),
        ("2025 survey\n4 km\n5 km\n", 1),
        ("Col 1\tCol 2\n0\t5 km\n", 0),
        ("1 km\n" * 13, 1),
        ("From\tTo sea (km)\n0\t-\n", 0),
    ],
)
def test_a_paste_that_is_in_doubt_changes_nothing(cells, column):
    reply = edited(BLANK, paste(cells, column=column))
    assert (reply["text"], len(reply["problems"])) == (BLANK, 1)


def test_an_edit_that_is_refused_holds_up_no_other():
    bad = [{"do": "survey", "at": "x" * 201}, {"do": "unknown"}, {"do": "remove", "path": []}]
    reply = edited(SMALL_STUDY, *bad, typed("24", "wind", "vb_map"))
    assert (len(reply["problems"]), "vb_map: 24" in reply["text"]) == (3, True)


def test_an_answer_is_stored_once_and_can_be_changed_and_removed():
    answer = {"do": "answer", "rule": "SEASON", "bearings": [30], "reason": "First"}
    text = edited(SMALL_STUDY, answer, answer, answer | {"reason": "Second", "index": 0, "bearings": []})["text"]
    assert tree_of(text)["responses"] == [{"rule": "SEASON", "from": ["30"], "reason": "Second", "by": "AB"}]
    assert not tree_of(edited(text, {"do": "remove", "path": ["responses", 0]})["text"]).get("responses")


def test_a_second_answer_to_one_rule_leaves_the_first():
    answer = {"do": "answer", "rule": "UNSOURCED-REDUCTION", "bearings": ["all"]}
    reasons = {"directions.to_country": "From the map", "directions.h_dis": "Seen on site"}
    text = edited(SMALL_STUDY, *(answer | {"about": key, "reason": reason} for key, reason in reasons.items()))["text"]
    assert {row["about"]: row["reason"] for row in tree_of(text)["responses"]} == reasons


def test_a_fault_names_the_label_and_the_bearing():
    faults = html_text(edited(COASTAL, typed("far", "directions", 3, "to_country"))["faults"])
    assert ("Wind from 90°: To country" in faults, "directions[" in faults) == (True, False)


@pytest.mark.parametrize(
    ("message", "reworded"),
    [
        ("Add `not_below: uk-na`.", "Add “Not below: UK annex”."),
        ("Give `orography: none`, or a smaller 'radius'.", "Give “Ground: Flat”, or a smaller “Radius used”."),
        ("If they are sea, add missing_level: 0 m.", "If they are sea, add “Level of gaps: 0 m”."),
        ("'width' cannot be read as a distance.", "'width' cannot be read as a distance."),
    ],
)
def test_a_remedy_names_the_forms_boxes_and_choices(message, reworded):
    assert in_form_words(message) == reworded


def test_the_form_says_where_a_directions_ground_comes_from_and_sketches_a_hill():
    def shown(text, *edits):
        return html_text(edited(text, *edits, direction=0, calculate=False)["form"])

    real, flat = (
        (PROJECTS / "hill-top-school.yaml").read_text("utf-8"),
        typed("none", "directions", 0, "orography", "type"),
    )
    assert ["taken as flat" in shown(each) for each in (BLANK, real)] == [True, False]
    assert ["Flat in every direction" in shown(each, flat) for each in (BLANK, real)] == [True, False]
    assert "x negative: upwind" in shown(BLANK, typed("hill", "directions", 0, "orography", "type"))


def test_the_checker_is_shown_the_factor_that_real_ground_gives():
    text = (PROJECTS / "hill-top-school.yaml").read_text("utf-8")
    results = calculate(study_of(text, FILES))
    (entry,) = (each for each in entries_of(results) if each.key == "from 150°")
    c_o = results.as_dict()["directions"][5]["c_o"][results.reference_index]
    assert (c_o > 1.1, f"From the real ground: c_o {c_o:.2f} at 15 m" in entry.value) == (True, True)


@pytest.mark.parametrize(("plan", "z"), [("", "10"), (", length: 30, width: 20, roof: {parapet: 1.5}", "11.5")])
def test_the_wind_cases_are_shown_with_the_height_of_their_pressure(plan, z):
    results = edited(f"{SMALL_STUDY}building: {{height: 10, orientation: 20{plan}}}\n")["results"]
    assert re.search(f"Wind cases with qp at {z} m .* 20° .* 110° .* 200° .* 290° ", html_text(results))


def test_directions_from_a_table_are_shown_and_can_be_taken_into_the_form():
    text = (PROJECTS / "inland-city.yaml").read_text("utf-8")
    assert "Cleared plots" in edited(text, files=FILES)["form"]
    taken = edited(text, {"do": "take"}, files=FILES)["text"]
    assert study_of(taken).directions == study_of(text, FILES).directions


def test_a_hill_is_copied_only_to_directions_whose_ground_is_not_stated():
    steps = [typed("none", "directions", 0, "orography", "type"), typed("hill", "directions", 1, "orography", "type")]
    steps += [typed("60", "directions", 1, "orography", "H"), {"do": "ground", "row": 1, "to": [0, 2]}]
    reply = edited(BLANK, *steps)
    hill = {"type": "hill", "h": "60"}
    assert [row.get("orography") for row in directions(reply)[:4]] == ["none", hill, hill, None]


def test_a_postcode_brings_its_ground_as_a_file_and_a_new_place_replaces_it(tmp_path, empty_cache):
    tiles = [(west, south) for west in (390_000, 400_000) for south in (290_000, 300_000)]
    codes = postcodes_zip([("WS1 1AA", 10, 400_000, 300_000), ("WS1 1AB", 10, 400_300, 300_000)])
    ground = terrain_zip(tiles, lambda x, y: 100 + 120 / (1 + ((x - 400_000) ** 2 + (y - 300_000) ** 2) / 500**2))
    for content in (codes, ground):
        (tmp_path / "data.zip").write_bytes(content)
        add_data(tmp_path / "data.zip")

    def measure(text, at, files):
        return preview(Typing(text=text, edits=[{"do": "survey", "at": at}], calculate=False), files, "AB")

    first = measure(BLANK, "ws1 1aa", {})
    tree = tree_of(first.shown["text"])
    assert set(first.added_files) == {tree["survey"], tree["site"]["terrain"]["file"]}
    second = measure(first.shown["text"], "WS1 1AB", first.added_files)
    assert (second.removed_files, len(second.added_files)) == (set(first.added_files), 2)


def test_two_replacements_of_one_file_clash_and_two_different_files_merge():
    base, mine = Version(SMALL_STUDY, {"a.csv": "1"}), Version(SMALL_STUDY, {"a.csv": "2"})
    (clash,) = merge_versions(base, mine, Version(SMALL_STUDY, {"a.csv": "3"}), {}).clashes
    assert clash["name"] == "The file a.csv"
    merged = merge_versions(base, mine, Version(SMALL_STUDY, {"a.csv": "1", "A.csv": "4"}), {})
    assert (merged.version.files, merged.brought_in) == ({"a.csv": "2", "A.csv": "4"}, ["The file A.csv: added"])


@pytest.mark.parametrize(
    "text",
    ["", "a", "[", "directions: 3", "directions: [a, [b]]", "revisions: {a: b}", "site: [1]",
     "sources: [a]\nfigures: a", "structures: [a, {type: [b]}]",
     "directions: [{orography: [a], readings: a}]", "sources: {'[1]': a, '': b}"],
)  # fmt: skip
def test_any_text_gets_a_form_and_its_faults(text):
    reply = edited(text, {"do": "add", "path": ["revisions"]}, direction=0)
    assert reply["form"] and reply["marks"]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_opens(path):
    assert (
        'id="governing"' in edited(path.read_text("utf-8"), files=FILES, direction=0, cases={"building": 1})["results"]
    )


class Typist:
    """Enters a study by the boxes and buttons that the form offers at each step, and by nothing else.

    The form is slow to draw, so it is drawn afresh only when it lacks what is wanted, and once more at the end.
    """

    def __init__(self):
        self.text, self.direction, self.form = BLANK, None, ""

    def send(self, *edits, redraw=False):
        reply = edited(self.text, *edits, direction=self.direction, redraw=redraw, calculate=False)
        assert reply["problems"] == []
        self.text = reply["text"]
        if redraw:
            self.form = unescape(reply["form"])
            self._lower_case_form = self.form.lower()

    def sees(self, markup):
        if not self.form or markup.lower() not in self._lower_case_form:
            self.send(redraw=True)
        return markup.lower() in self._lower_case_form

    def press(self, action, path):
        edit = {"do": action, "path": list(path)}
        assert self.sees(json.dumps(edit)), edit
        self.send(edit)

    def has_box(self, path):
        return self.sees(f'data-key="{path_text(path)}"')

    def enter(self, tree):
        for row in reversed(range(len(tree["directions"]), 12)):
            self.press("remove", ("directions", row))
        self.send(typed("", "not_below"), typed("", "wind", "return_period"))
        boxes = {}
        for path, _ in leaves_of({key: value for key, value in tree.items() if key not in ("format", "sources")}):
            boxes[path[:-1] if isinstance(path[-1], int) or path[0] == "heights" else path] = None
        for path in boxes:
            self.type_into((*path, "type") if path[-1] == "orography" else path, tree)
        for key, source in tree.get("sources", {}).items():
            assert self.has_box(("sources", key)) or self.sees(f'<option value="{key}"'), key
            self.send({"do": "source", "key": key, "source": source})
        self.send(redraw=True)
        assert [path for path in boxes if path[0] != "directions" and not self.has_box(path)] == []

    def type_into(self, path, tree):
        if path[0] == "directions":
            self.direction = path[1]
        for end in (end for end, step in enumerate(path) if isinstance(step, int)):
            if value_at(tree_of(self.text), path[: end + 1]) is None:
                self.press("add", path[:end])
        assert self.has_box(path), path
        box = form.part_at(path, form.kind_at(tree, path))
        text = box.text_in(value_at(tree, path[: -len(box.path)]))
        assert not box.choices or text in box.choices, (path, text)
        self.send(typed(text, *path))


@pytest.mark.parametrize(
    "path",
    [each for each in EXAMPLES if each.stem not in ("hill-top-school", "inland-city", "offshore-platform")],
    ids=lambda path: path.stem,
)
def test_every_example_on_land_that_needs_no_file_can_be_entered_in_the_form(path):
    tree = tree_of(path.read_text("utf-8"))
    # A direction with the same keys as another would only fill the same boxes again.
    unlike = {tuple(key for key, _ in leaves_of(direction)): direction for direction in tree["directions"]}
    tree["directions"] = list(unlike.values())
    typist = Typist()
    typist.enter(tree)
    assert fingerprint(study_of(typist.text)) == fingerprint(study_of(json.dumps(tree)))


@pytest.mark.parametrize(
    "section",
    ["building", "building.roof", "building.dominant_opening", "building.claimed", "building.tall_neighbours",
     "structures", "works", "claims", "figures", "report", "directions.orography", "directions.readings"],
)  # fmt: skip
def test_every_key_of_a_building_study_has_its_box(section):
    path = section.split(".")
    assert [key for key in keys_at(path) if form.part_at([*path, key]) is None and key != "roof"] == []


def test_every_link_to_the_manual_leads_to_a_page_and_its_heading():
    links = set(re.findall(r'href="/manual/([^"#]+)#?([^"]*)"', edited(COASTAL, direction=0)["form"]))
    assert len(links) > 8
    for page, heading in links:
        assert not heading or f'id="{heading}"' in manual.render_page(page), (page, heading)
        assert page in manual.titles()
