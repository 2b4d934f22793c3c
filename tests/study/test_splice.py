"""Changes to a study's text keep every comment and source with its own value."""

import pytest

from reportgen.errors import Refusal
from reportgen.study.editing.lists import rewrite
from reportgen.study.editing.merge import COMMENTS, WHOLE_TEXT, Merger
from reportgen.study.editing.splice import StudyText, tree_of, value_at
from tests.support import PROJECTS

TEXT = """\
building:  # the block
  # from the architect
  height: 30 m  # to the ridge
works:  # scaffold
  duration: 6 months  # by the programme
heights:
  # eaves
  - 5
  - 10  # ridge
directions:
  - {from: 0, to_sea: 1 km}  # north
  - {from: 90, to_sea: 2 km}  # east
  - {from: 180, to_sea: 3 km}  # south
wind: {vb_map: 23, c_dir: 1}
sources:
  directions[0].to_sea: Paced
  directions[1].to_sea: Map
  directions[2]: Chart
"""


def changed(*edits, text=TEXT):
    study = StudyText(text)
    for path, value in edits:
        study.set(path, value)
    return study.text


def test_clearing_and_retyping_an_only_value_gives_the_same_text():
    assert changed((["building", "height"], None), (["building", "height"], "30 m")) == TEXT


def test_a_section_that_needs_its_value_is_left_blank_in_place_with_its_comments():
    text = changed((["works", "duration"], None))
    assert tree_of(text)["works"] is None
    retyped = changed((["works", "duration"], "3 months"), text=text)
    assert "works: {duration: 3 months}  # scaffold\n  # by the programme\nheights:" in retyped


@pytest.mark.parametrize(
    ("heights", "expected"),
    [
        (["5", "7", "10"], "  # eaves\n  - 5\n  - 7\n  - 10  # ridge\n"),
        (["2", "5", "10"], "  - 2\n  # eaves\n  - 5\n  - 10  # ridge\n"),
        (["5", "12"], "  # eaves\n  - 5\n  - 12  # ridge\n"),
        (["5"], "  # eaves\n  - 5\n"),
    ],
)
def test_comments_stay_with_their_heights(heights, expected):
    study = StudyText(TEXT)
    rewrite(study, ["heights"], heights)
    assert f"heights:\n{expected}directions:" in study.text


def test_a_removed_direction_takes_its_source_and_comment_and_the_others_keep_theirs():
    text = changed((["directions", 0], None))
    assert tree_of(text)["sources"] == {"directions[0].to_sea": "Map", "directions[1]": "Chart"}
    assert ("north" in text, "2 km}  # east" in text) == (False, True)


@pytest.mark.parametrize("row", [8, 9])
def test_a_hill_shared_through_an_anchor_changes_for_one_direction_only(row):
    text = changed((["directions", row, "orography", "H"], "99 m"), text=(PROJECTS / "rural-hill.yaml").read_text())
    heights = [value_at(tree_of(text), ["directions", each, "orography", "H"]) for each in range(7, 12)]
    assert heights == ["99 m" if each == row else "150 m" for each in range(7, 12)]


def test_a_merged_key_is_left_to_the_yaml():
    with pytest.raises(Refusal, match="Change it in the YAML"):
        changed((["b", "x"], None), text="a: &a {x: 1}\nb: {<<: *a, y: 2}\n")


def merged(mine, theirs, **choices):
    merger = Merger(choices)
    return merger.merge_text(TEXT, mine, theirs), merger.clashes


def test_changes_to_different_values_of_one_line_merge_with_both_comments():
    mine = changed((["wind", "vb_map"], "24")).replace("# ridge", "# apex")
    theirs = changed((["wind", "c_dir"], "0.9")).replace("# east", "# E")
    expected = TEXT.replace("23, c_dir: 1", "24, c_dir: 0.9").replace("# ridge", "# apex").replace("# east", "# E")
    assert merged(mine, theirs) == (expected, [])


def test_a_change_follows_its_direction_when_the_other_person_removes_one():
    edits = (["directions", 2, "to_sea"], "9 km"), (["sources", "directions[2]"], "Radar")
    text, clashes = merged(changed(*edits), changed((["directions", 0], None)))
    assert (text, clashes) == (changed(*edits, (["directions", 0], None)), [])


def test_one_key_added_by_both_in_two_places_merges():
    text, clashes = merged(f"site: {{name: A}}\n{TEXT}", f"{TEXT}site: {{altitude: 3}}\n")
    assert (tree_of(text)["site"], clashes) == ({"name": "A", "altitude": "3"}, [])


@pytest.mark.parametrize(
    ("mine", "theirs", "path"),
    [
        (changed((["wind", "vb_map"], "24")), changed((["wind", "vb_map"], "25")), ("wind", "vb_map")),
        (changed((["directions", 1], None)), changed((["directions", 1, "to_sea"], "5 km")), ("directions", 1)),
        (TEXT.replace("ridge\nd", "a\nd"), TEXT.replace("ridge\nd", "b\nd"), (COMMENTS,)),
        (f"{TEXT}[", changed((["wind", "vb_map"], "25")), (WHOLE_TEXT,)),
        (f"{TEXT}revisions: [{{id: P02, by: A}}]\n", f"{TEXT}revisions: [{{id: P02, by: B}}]\n", ("revisions",)),
    ],
)
def test_real_clashes_are_found(mine, theirs, path):
    (clash,) = merged(mine, theirs)[1]
    assert clash.path[: len(path)] == path


def test_a_choice_settles_its_clash_and_the_other_changes_stay():
    theirs = changed((["wind", "vb_map"], "25"), (["building", "height"], "40 m"))
    text, clashes = merged(changed((["wind", "vb_map"], "24")), theirs, **{"wind.vb_map": "mine"})
    assert (text, clashes) == (theirs.replace("25", "24"), [])
