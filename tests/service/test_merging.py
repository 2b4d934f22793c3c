"""Two people's changes to one study: each is in the result, or in a clash that was shown."""

import copy
import itertools
from random import Random

import pytest
import yaml

from reportgen.service.editing.changes import Version, merge_versions
from reportgen.study.editing.lists import rewrite
from reportgen.study.editing.paths import leaves_of, value_at, without_blanks
from reportgen.study.editing.splice import StudyText, tree_of
from tests.support import quick_then_slow

TEXT = """\
wind: {vb_map: 23}  # from the map
heights: [5, 10, 20]
directions:
  - {from: 0, to_sea: 1 km}
  - {from: 120, to_sea: 2 km, orography: {type: hill, H: 60, L_u: 400, L_d: 500, x: -50}}
  - {from: 240, to_sea: 3 km}
structures:
  - {name: North, type: wall, length: 30, height: 2.4}
  - {name: South, type: wall, length: 12, height: 1.8}
revisions:
  - {id: P01, description: First issue}
"""


def changed(*edits, text=TEXT):
    study = StudyText(text)
    for path, value in edits:
        study.set(path, value)
    return study.text


def merged(mine, theirs, side=None, base=TEXT):
    """The clashes that are shown, and the study once `side` is chosen for each."""
    versions = [version if isinstance(version, Version) else Version(version, {}) for version in (base, mine, theirs)]
    clashes = merge_versions(*versions, {}).clashes
    result = merge_versions(*versions, {clash["key"]: side for clash in clashes})
    assert result.clashes == []
    return clashes, tree_of(result.version.text), result.version.files


def test_choosing_my_answer_to_one_warning_keeps_their_answer_to_another():
    reason = "The works are in summer. " * 20 + "See the programme."
    mine = changed((["responses"], [{"rule": "SEASON", "reason": reason, "by": "AB"}]))
    answers = [{"rule": "SEASON", "reason": "June", "by": "CD"}, {"rule": "SPEED-UNSOURCED", "reason": "Read twice"}]
    (clash,), tree, _ = merged(mine, changed((["responses"], answers)), "mine")
    assert [answer["reason"] for answer in tree["responses"]] == [reason, "Read twice"]
    assert (clash["name"], clash["mine"]) == ("Answer (SEASON)", f"Rule: SEASON\nReason: {reason}\nBy: AB")


def test_answers_to_one_rule_about_different_things_are_both_kept():
    mine, theirs = (changed((["responses"], [{"rule": "R", "about": about, "reason": "Fine"}])) for about in "ab")
    clashes, tree, _ = merged(mine, theirs)
    assert (clashes, [answer["about"] for answer in tree["responses"]]) == ([], ["b", "a"])


@pytest.mark.parametrize("kept_files", [{"a.csv": "old"}, {}])
@pytest.mark.parametrize("swap", [False, True])
def test_a_replaced_table_clashes_with_the_old_one_taken_into_the_form(kept_files, swap):
    by_table = changed((["directions"], "a.csv"))
    base, replaced, taken = (
        Version(by_table, {"a.csv": "old"}),
        Version(by_table, {"a.csv": "new"}),
        Version(TEXT, kept_files),
    )
    sides, side = ((taken, replaced), "theirs") if swap else ((replaced, taken), "mine")
    clashes, tree, files = merged(*sides, side, base)
    assert (clashes[0]["name"], clashes[0][side]) == ("Directions", "a.csv, replaced by a new file")
    assert (tree["directions"], files) == ("a.csv", {"a.csv": "new"})


def test_a_picture_that_one_removes_as_unused_stays_if_the_other_has_used_it():
    files = {"map.png": "1"}
    used = Version(changed((["figures"], [{"file": "map.png"}])), files)
    assert merged(Version(TEXT, {}), used, base=Version(TEXT, files))[2] == files


@pytest.mark.parametrize(("side", "heights"), [("mine", {}), ("theirs", {"North": "2"})])
def test_a_wall_added_in_place_of_another_does_not_take_its_changes(side, heights):
    gate = {"name": "Gate", "type": "wall", "length": "4", "height": "2.4"}
    (clash,), tree, _ = merged(changed((["structures", 0], gate)), changed((["structures", 0, "height"], "2")), side)
    assert {wall["name"]: wall["height"] for wall in tree["structures"]} == {"Gate": "2.4", "South": "1.8", **heights}
    assert clash["name"] == "Structure 1 (North)" and "(Gate) is added in its place" in clash["mine"]


@pytest.mark.parametrize("mine", [None, "none", {"type": "escarpment", "h": "60", "l_u": "300", "x": "-50"}])
def test_a_hill_is_one_value(mine):
    hill = ["directions", 1, "orography"]
    theirs = changed(([*hill, "H"], "70"))
    (clash,), tree, _ = merged(changed((hill, mine)), theirs, "theirs")
    assert tree == tree_of(theirs)
    assert "Ground: Hill or ridge\nHeight H: 70\n" in clash["theirs"]


@pytest.mark.parametrize(
    ("path", "mine", "theirs"),
    [
        (["heights"], ["6", "10", "20"], ["5", "10", "25"]),
        (["directions", 0, "from"], "5", "10"),
        (["revisions", 1], {"id": "P02", "description": "Mine"}, {"id": "P02", "date": "2026-01-05"}),
        (["directions", 3], {"from": "W", "to_sea": "1 km"}, {"from": "270", "to_sea": "2 km"}),
    ],
)
@pytest.mark.parametrize("side", ["mine", "theirs"])
def test_a_merge_makes_nothing_that_neither_wrote(path, mine, theirs, side):
    texts = {"mine": changed((path, mine)), "theirs": changed((path, theirs))}
    clashes, tree, _ = merged(*texts.values(), side)
    assert (len(clashes), tree) == (1, tree_of(texts[side]))


def test_a_size_does_not_pass_to_another_kind_of_structure():
    clashes, _, _ = merged(
        changed((["structures", 0, "type"], "sign")), changed((["structures", 0, "height"], "3")), "mine"
    )
    assert [clash["name"] for clash in clashes] == ["Structure 1 (North)"]


def test_saying_that_a_structure_has_no_tall_neighbours_is_a_change():
    path = ["structures", 0, "tall_neighbours"]
    none, lowered = changed((path, [])), changed((["structures", 0, "height"], "2"))
    assert value_at(merged(none, lowered)[1], path) == []
    assert value_at(merged(TEXT, changed((["structures", 0, "height"], "2"), text=none), base=none)[1], path) is None
    (clash,), tree, _ = merged(none, changed((path, [{"height": "80"}])), "mine")
    assert (clash["mine"], value_at(tree, path)) == ("there are none", [])


def test_rows_that_one_has_sorted_keep_that_order_and_the_others_changes():
    backwards = changed((["directions"], tree_of(TEXT)["directions"][::-1]))
    clashes, tree, _ = merged(backwards, changed((["directions", 0, "to_sea"], "9 km")))
    assert (clashes, [row["to_sea"] for row in tree["directions"]]) == ([], ["3 km", "2 km", "9 km"])


def test_what_was_brought_in_names_each_row_for_what_it_is():
    theirs = changed((["structures", 0, "name"], "Gate"), (["assumptions"], ["Doors are shut."]))
    assert merge_versions(*(Version(text, {}) for text in (TEXT, TEXT, theirs)), {}).brought_in == [
        "Structure (North): removed",
        "Structure (Gate): added",
        "Assumptions: “Doors are shut.”: added",
    ]


# The property. Its own model of a study is a set of facts, each a value at an address that is made of names.
NAMED_BY = {
    "directions": "from", "structures": "name", "blocks": "name", "revisions": "id", "responses": "rule",
    "claimed": "zone",
}  # fmt: skip
BASE = tree_of(TEXT) | {
    "works": {"duration": "6 months", "start": "2027-04"},
    "responses": [{"rule": "A", "reason": "a"}, {"rule": "B", "reason": "b"}],
    "building": {"height": "9", "storeys": ["3", "6"], "claimed": [{"zone": "A", "w": "1"}, {"zone": "B", "w": "2"}]},
}
BASE["structures"] += [
    {"name": "Block", "blocks": [{"name": "Podium", "x": "0"}, {"name": "Tower", "x": "9"}]},
    {"name": "Shed", "frames": {"at": ["0", "6"]}, "tall_neighbours": [{"height": "80"}, {"height": "90"}]},
    {"name": "Mast", "attachments": [{"z": "10", "area": "1"}, {"z": "20", "area": "2"}]},
]  # fmt: skip
BASE_TEXT = yaml.safe_dump(BASE, default_flow_style=None, sort_keys=False, width=200)


def facts(tree, address=()):
    """A hill, and a list whose items have no names, are each one fact."""
    if isinstance(tree, list) and address[-1] in NAMED_BY:
        tree = {(row[NAMED_BY[address[-1]]],): row for row in tree}
    if not isinstance(tree, dict) or address[-1:] == ("orography",):
        return {address: without_blanks(tree)} if without_blanks(tree) else {}
    return {place: fact for key, inner in tree.items() for place, fact in facts(inner, (*address, key)).items()}


def places_in(tree, path=()):
    for step, inner in tree.items() if isinstance(tree, dict) else enumerate(tree) if isinstance(tree, list) else ():
        yield (*path, step)
        yield from places_in(inner, (*path, step))


def edit_at_random(random, tree, fresh):
    path = random.choice(list(places_in(tree)))
    holder, step = value_at(tree, path[:-1]), path[-1]
    name_key = next((NAMED_BY.get(key) for key in reversed(path) if isinstance(key, str) and key != step), None)
    action = random.choice(["change", "change", "remove"])
    if isinstance(holder[step], str) and (action == "change" or step == name_key):
        holder[step] = next(fresh)
    elif action == "remove" and len(holder) > 1:
        del holder[step]
    elif isinstance(holder[step], dict):
        holder[step]["note"] = next(fresh)
    elif isinstance(items := holder[step], list) and random.random() < 0.25:
        random.shuffle(items)
    elif isinstance(items, list):
        item = copy.deepcopy(random.choice(items))
        if step in NAMED_BY:
            # Both sides may add one of the same name.
            name = "300" if all(row[NAMED_BY[step]] != "300" for row in items) else next(fresh)
            item |= {NAMED_BY[step]: name, "note": next(fresh)}
        items.insert(random.randint(0, len(items)), item if isinstance(item, dict) else next(fresh))


@pytest.mark.parametrize("seed", quick_then_slow(25, 80))
def test_every_change_by_either_side_is_in_the_result_or_in_a_clash_that_was_shown(seed):
    random, trees, texts = Random(seed), {}, {}
    for side, first in (("mine", 1000), ("theirs", 2000)):
        trees[side], study = copy.deepcopy(BASE), StudyText(BASE_TEXT)
        fresh = map(str, itertools.count(first))
        for _ in range(random.randint(1, 6)):
            edit_at_random(random, trees[side], fresh)
        rewrite(study, (), trees[side])
        texts[side] = study.text
    base, written = facts(BASE), {side: facts(tree) for side, tree in trees.items()}
    for side, other in (("mine", "theirs"), ("theirs", "mine")):
        clashes, tree, _ = merged(texts["mine"], texts["theirs"], side, BASE_TEXT)
        assert not [clash for clash in clashes if clash["key"].startswith("<")]
        result = facts(tree)
        for address in {*base, *result, *written[side], *written[other]}:
            was, chosen, rejected, now = (each.get(address) for each in (base, written[side], written[other], result))
            assert now in (chosen, rejected), address
            if chosen != was:
                assert now == chosen, address
            elif now != rejected:
                # The other's change is lost, so a clash must have shown its values, or those that it removed.
                shown = " ".join(clash[other if rejected else "was"] for clash in clashes).lower()
                assert all(value.lower() in shown for _, value in leaves_of(rejected or was)), (address, clashes)
