"""The form is made from the schema, and advice is given in its words."""

import io
import re
import sys
from urllib.parse import urljoin

import pytest
from PIL import Image

import reportgen.loads.types
from reportgen import calculate
from reportgen.checks.rules.catalogue import RULES
from reportgen.service import manual
from reportgen.service.editing import form
from reportgen.service.editing.commands import without_commands
from reportgen.service.editing.from_schema import keys_in
from reportgen.service.editing.starting import blank_study
from reportgen.service.editing.wording import in_form_words
from reportgen.service.jobs.register import entries_of
from reportgen.study.editing.splice import tree_of, value_at
from reportgen.study.schema.model import Study
from reportgen.study.schema.structures import spec_of, type_names
from reportgen.study.starter_kinds import KINDS
from tests.service.test_editing import Typist, edited, typed
from tests.support import SMALL_STUDY, html_text, study_of

SPEC = """
from typing import Annotated, Literal
from pydantic import Field
from reportgen.study.schema import fields as f
from reportgen.study.schema.roof import TypedRoof
from reportgen.study.schema.structure import Structure

class Lamp(f.Section):
    z: f.Size
    area: f.Area

class Bay(f.Section):
    name: f.Name
    roof: TypedRoof | None = None
    lamps: tuple[Lamp, ...] = ()

class Spacing(f.Section):
    spacing: f.Size

Posts = Annotated[
    Annotated[tuple[f.Size, ...], f.shape()] | Annotated[Spacing, f.shape("even")], f.by_shape(even=dict)
]

class Spec(Structure):
    finish: Annotated[Literal["paint", "rust"], f.one_of("paint", "rust")] = "rust"
    height: f.Size = Field(title="Height to the beam", description="Above the road")
    c_f: tuple[f.Factor, f.Factor] | None = None
    area: tuple[f.Area, f.Area] | None = None
    returns: f.Length | tuple[f.Length, ...] | None = None
    is_lit: f.Flag | None = None
    posts: Posts | None = None
    bays: tuple[Bay, ...] = ()

    def top(self, foot):
        return self.height
"""
GANTRY = {
    "name": "G", "type": "gantry", "height": "6", "finish": "paint", "c_f": ["1.2", "1.5"], "is_lit": "true",
    "bays": [{"name": "A", "roof": {"type": "duopitch", "pitch": "6"}, "lamps": [{"z": "5", "area": "1"}]}],
}  # fmt: skip


@pytest.fixture(scope="module")
def gantry(tmp_path_factory):
    """A type that the service has never heard of."""
    folder = tmp_path_factory.mktemp("types") / "gantry"
    folder.mkdir()
    (folder / "__init__.py").touch()
    (folder / "spec.py").write_text(SPEC)
    (folder / "calculation.py").write_text("class TYPE:\n    title = 'Sign gantry'\n")
    reportgen.loads.types.__path__.append(str(folder.parent))
    yield
    reportgen.loads.types.__path__.pop()
    for name in [name for name in sys.modules if name.startswith("reportgen.loads.types.gantry")]:
        del sys.modules[name]


def with_structure(keys):
    return f"{SMALL_STUDY}structures:\n  - {{name: G, {keys}}}\n"


def boxes(reply):
    return re.findall(r'data-key="([^"]+)"', reply["form"])


def keys_of(section, path=()):
    for key in keys_in(section).values():
        inner = None if key.rows and key.values else key.section or key.rows
        yield from keys_of(inner, (*path, key.name)) if inner else [(*path, key.name)]


def test_every_key_of_the_study_and_of_each_type_has_a_box():
    keys = [
        (path, "") for path in keys_of(Study) if path[0] not in ("format", "survey", "sources", "structures", "heights")
    ]
    keys += [(path, kind) for kind in type_names() for path in keys_of(spec_of(kind), ("structures",))]
    lacking = [path for path, kind in keys if form.part_at(path, kind) is None and "sections" not in path]
    assert (len(keys) > 200, lacking) == (True, [])


def test_every_rule_gives_its_advice_without_keys_or_commands():
    advice = [in_form_words(text) for rule in RULES for text in (rule.basis, rule.remedy)]
    assert [text for text in advice if re.search(r"`|reportgen [a-z]+ --|\s--[a-z]|\w\[\d+\]", text)] == []


@pytest.mark.parametrize(
    ("message", "key", "reworded"),
    [
        ("State where it is from, under `sources`, as in structures[0].c_f: TG20.", "structures[0].c_f",
         "State where it is from, in the source beside its value."),
        ("It is above structures[0].height.", "building", "It is above “Structure 1 (G): Height”."),
        ("'stands_on' names nothing. Make it type: other.", "structures[0].base",
         "“Stands on” names nothing. Make it “Kind: Other, with a typed force coefficient”."),
        ("Add works: {duration: 6 months}, or remove 'c_season'.", "wind.c_season",
         "Add “Temporary works” (Duration: 6 months), or remove “Season factor”."),
        ("The bearing '0' is given twice; it is also on line 52.", "directions[1].from",
         "The bearing '0' is given twice."),
        ("The source says 'to_sea was paced', and q_p is low.", "wind",
         "The source says 'to_sea was paced', and q_p is low."),
        ("'eaves' and 'height' each fix the other.", "building.eaves",
         "“Eaves height” and “Building's height” each fix the other."),
        ("Check the sign of `x`.", "directions[0]", "Check the sign of “Site from crest x”."),
        ("Mend it. Run `reportgen unheard-of --now`.", "wind", "Mend it."),
    ],
)  # fmt: skip
def test_advice_is_in_the_forms_words(message, key, reworded):
    assert in_form_words(message, form.path_of(key), tree_of(with_structure("type: wall"))) == reworded


def test_a_download_that_failed_names_the_button():
    assert without_commands("Run the command again, and it will carry on.").startswith("Press Download again")


@pytest.mark.parametrize("roof", ["flat", ""])
def test_a_roof_that_is_made_flat_loses_its_pitch_and_says_so(roof):
    building = "building: {height: 9, length: 30, width: 20, orientation: 0, roof: {type: duopitch, pitch: 30}}\n"
    text = f"{SMALL_STUDY}{building}sources: {{building.roof.pitch: Drawing}}\n"
    reply = edited(text, typed(roof, "building", "roof", "type"))
    assert ("pitch" in reply["text"], "results" in reply) == (False, True)
    assert reply["notes"] == ["Pitch no longer applies, and is cleared. It was 30."]


def test_a_roof_typed_as_one_word_is_shown_and_can_gain_a_parapet():
    text = f"{SMALL_STUDY}building: {{roof: flat}}\n"
    shown = edited(text, calculate=False)["form"]
    assert ('<option value="flat" selected>' in shown, "Also in the YAML" in shown) == (True, False)
    reply = edited(text, typed("1", "building", "roof", "parapet"), calculate=False)
    assert tree_of(reply["text"])["building"] == {"roof": {"type": "flat", "parapet": "1"}}


def test_a_force_can_be_typed_back_as_the_screen_prints_it():
    text = f"{SMALL_STUDY}building: {{height: 20, length: 60, width: 20, orientation: 0, claimed: [{{from: 0}}]}}\n"
    printed = re.search(r"\d,\d{3}(\.\d)?", html_text(edited(text.replace("[{from: 0}]", "[]"))["results"]))[0]
    for force in (printed, "1,128"):
        reply = edited(text, typed(f"{force} kN", "building", "claimed", 0, "force"), calculate=False)
        assert study_of(reply["text"]).building.claimed[0].force == pytest.approx(float(force.replace(",", "")) * 1000)


@pytest.mark.parametrize(
    ("works", "remark"),
    [
        # UK NA Table NA.2: the six months from April have 0.84, and those from October have 1.
        ("duration: 6 months, start: 2027-04", "0.84: the works stand from April to September"),
        ("duration: 6 months, start: 2027-06", "1.00: the works stand from June to November, and none of its periods"),
        ("duration: 2 years, start: 2027-06", "1.00: the works stand all year"),
    ],
)
def test_the_season_table_says_what_it_gave_and_why(works, remark):
    reply = edited(f"{SMALL_STUDY}works: {{{works}}}\n", typed("table", "wind", "c_season"), redraw=False)
    assert remark in reply["remarks"]["wind.c_season"]


def test_a_damaged_picture_that_came_with_the_study_is_a_fault_at_its_box():
    picture = io.BytesIO()
    Image.effect_noise((60, 40), 50).save(picture, "PNG")
    reply = edited(f"{SMALL_STUDY}figures: [{{file: map.png}}]\n", files={"map.png": picture.getvalue()[:200]})
    assert [mark["key"] for mark in reply["marks"]] == ["figures[0].file"]


def test_every_link_in_the_manual_leads_to_a_page_or_a_file():
    links = {
        urljoin(page, target)
        for page in manual.titles()
        for target in re.findall(r'(?:href|src)="([^"#:]+)[#"]', manual.render_page(page))
    }
    assert (len(links) > 20, links - {*manual.titles(), *manual.files()}) == (True, set())


def test_a_structure_has_no_tall_neighbours_only_when_that_is_said():
    path, text = ["structures", 0, "tall_neighbours"], with_structure("type: wall, tall_neighbours: [{height: 80}]")
    remove, none = {"do": "remove", "path": [*path, 0]}, {"do": "none", "path": path}
    trees = (
        tree_of(edited(text, *edits, calculate=False)["text"])
        for edits in ([remove], [remove, none], [remove, none, none])
    )
    assert [value_at(tree, path) for tree in trees] == [None, [], None]


def test_a_further_building_has_the_boxes_of_the_first():
    shown = boxes(edited(with_structure("type: building"), calculate=False))
    first, further = (
        {key.removeprefix(at) for key in shown if key.startswith(at)} for at in ("building.", "structures[0].")
    )
    assert (further - first, first - further, len(shown) - len(set(shown))) == ({"type"}, set(), 0)


@pytest.mark.parametrize(
    "more", [{"posts": ["2", "4"], "returns": "3"}, {"posts": {"spacing": "2"}, "returns": ["3", "0"]}]
)
def test_a_new_type_can_be_entered_with_no_edit_to_the_service(gantry, more):
    tree, typist = tree_of(SMALL_STUDY) | {"structures": [GANTRY | more]}, Typist()
    typist.enter(tree)
    assert tree_of(typist.text)["structures"] == tree["structures"]
    assert study_of(typist.text).structures[0].c_f == (1.2, 1.5)
    assert typist.has_box(["structures", 0, "posts"]) != typist.has_box(["structures", 0, "posts", "spacing"])
    assert all(words in html_text(typist.form) for words in ("Sign gantry", "Height to the beam (m)", "Above the road"))
    assert "Also in the YAML" not in typist.form


def test_a_pair_is_cleared_when_the_new_type_takes_one_value(gantry):
    reply = edited(
        with_structure("type: gantry, area: [1, 2]"), typed("other", "structures", 0, "type"), calculate=False
    )
    assert tree_of(reply["text"])["structures"] == [{"name": "G", "type": "other"}]


def test_a_structure_that_changes_type_keeps_only_what_the_new_one_takes(gantry):
    text = with_structure("type: gantry, height: 6, posts: {spacing: 2}, bays: [{name: A}]")
    reply = edited(text, typed("wall", "structures", 0, "type"), calculate=False)
    assert (tree_of(reply["text"])["structures"], len(reply["notes"])) == (
        [{"name": "G", "type": "wall", "height": "6"}],
        2,
    )


BLOCKS = (
    f"{SMALL_STUDY}building: {{orientation: 0, blocks: [{{name: Low, length: 30, width: 20, height: 6}}, "
    "{length: 9, width: 9, height: 12}]}\n"
)


@pytest.mark.parametrize(("kind", "panel"), [("hoarding", "Walls,-canopies"), ("shed", "Portal-frames")])
def test_a_new_study_opens_at_its_kind_of_job(kind, panel):
    shown = edited(blank_study("AB", KINDS[kind]), calculate=False)["form"]
    assert re.search(rf'id="panel-{panel}[^"]*" open', shown)


def test_a_new_study_neither_demands_storeys_nor_puts_a_wall_on_the_ground():
    block, wall = (tree_of(blank_study("AB", KINDS[kind])) for kind in ("block", "wall"))
    assert (value_at(block, ["building", "storeys"]), value_at(wall, ["structures", 0, "base"])) == (None, None)


def test_blocks_take_the_place_of_one_boxs_sizes_and_can_be_stood_on():
    reply = edited(f"{BLOCKS}structures: [{{name: S, type: wall}}]\n", calculate=False)
    assert not {"building.length", "building.height", "building.frames.spacing"} & set(boxes(reply))
    offered = re.findall(r'<option value="(building[^"]*)"', reply["form"].partition("structures[0].stands_on")[2])
    assert offered == ["building", "building/Low", "building/Block 2"]


def test_each_structure_has_its_own_choice_of_case():
    sizes = "type: hoarding, length: 20, height: 2"
    text = f"{SMALL_STUDY}structures: [{{name: A, {sizes}}}, {{name: B, {sizes}}}]\n"
    pressed = re.findall(r'id="(case-[^"]+)"[^>]*aria-pressed="true"', edited(text, cases={"B": 1})["results"])
    assert pressed == ["case-all", "case-1-of-1"]


def test_the_checker_is_shown_only_the_defaults_that_apply():
    def register(text):
        return {entry.key: entry.value for entry in entries_of(calculate(study_of(text)))}

    of_blocks = register(f"{BLOCKS}structures: [{{name: C, type: canopy, length: 9, width: 6, height: 3}}]\n")
    assert "building.roof" not in of_blocks and "Blockage: empty or full" in of_blocks["structures[0].defaults"]
    shed = "length: 30, width: 20, eaves: 6, orientation: 0, frames: 6, roof: {type: monopitch, pitch: 1 in 40}"
    of_shed = register(f"{SMALL_STUDY}building: {{{shed}}}\n")
    assert (of_shed["building.frame"], of_shed["building.roof.pitch"].split()) == (
        "steel",
        ["1.43°", "(1", "in", "40)"],
    )
