"""The form's edits, as changes to the text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.service.editing.form import SECTIONS
from reportgen.service.editing.starting import blank_study
from reportgen.service.jobs.preview import Typing, preview
from reportgen.study.editing.splice import StudyText, tree_of, value_at
from tests.support import PROJECTS, SMALL_STUDY

COASTAL = (PROJECTS / "coastal-town.yaml").read_text("utf-8")
PATHS = [field.path for fields in SECTIONS.values() for field in fields] + [("directions", 3, "note")]


def edited(text, *edits):
    return preview(Typing.model_validate({"text": text, "edits": edits, "redraw": True}), {}, "AB")


def paste(text, row=0, column=0):
    return {"do": "paste", "row": row, "column": column, "text": text}


def comments(text):
    return [line.partition("# ")[2] for line in text.splitlines() if "# " in line]


@given(st.sampled_from([COASTAL, blank_study("AB")]), st.sampled_from(PATHS), st.text(min_size=1, max_size=20))
def test_any_value_reads_back_and_no_comment_is_lost(text, path, value):
    study = StudyText(text)
    study.set(path, value)
    assert value_at(tree_of(study.text), path) == value
    assert set(comments(text)) <= set(comments(study.text))


def test_only_the_value_changes():
    reply = edited(SMALL_STUDY, {"do": "set", "path": ["wind", "vb_map"], "value": "24 m/s"})
    assert reply["text"] == SMALL_STUDY.replace("23 m/s", "24 m/s")


def test_cells_with_headings_go_to_their_own_directions():
    rows = tree_of(edited(blank_study("AB"), paste("To sea (km)\tFrom\n2,5\tW\n7\t30\n"))["text"])["directions"]
    assert (rows[9], rows[1], rows[0]) == (
        {"from": "270", "to_sea": "2,5 km"},
        {"from": "30", "to_sea": "7 km"},
        {"from": "0"},
    )


def test_bare_cells_go_where_they_are_pasted_and_get_no_unit_unasked():
    reply = edited(blank_study("AB"), paste("4\t1\n5\t\n", row=2, column=1))
    assert tree_of(reply["text"])["directions"][2:4] == [
        {"from": "60", "to_sea": "4", "to_country": "1"},
        {"from": "90", "to_sea": "5"},
    ]
    assert (reply["unitless"], "results" in reply) == (["to_sea", "to_country"], False)


def test_a_paste_that_does_not_fit_changes_nothing():
    reply = edited(SMALL_STUDY, paste("1\t2\t3\t4\t5\t6\t7\t8", column=1))
    assert (reply["text"], len(reply["problems"])) == (SMALL_STUDY, 1)


@pytest.mark.parametrize(
    "text", ["", "a", "[", "directions: 3", "directions: [a, [b]]", "revisions: {a: b}", "site: [1]"]
)
def test_any_text_gets_a_form_and_its_faults(text):
    reply = edited(text, {"do": "add", "table": "revisions"})
    assert reply["form"] and reply["marks"]


@pytest.mark.parametrize("path", sorted(PROJECTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_opens(path):
    files = {each.name: each.read_bytes() for each in PROJECTS.iterdir()}
    assert 'id="governing"' in preview(Typing(text=path.read_text("utf-8"), redraw=True), files, "AB")["results"]
