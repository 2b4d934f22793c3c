"""Loads as a study asks for them: refusals, rules, working and the command."""

import csv
import json

import pytest

from reportgen import StudyError, calculate, load
from reportgen.analysis.load_wind import LinkedWind, StatedWind
from reportgen.analysis.loads import calculate_structure, recorded_wind
from reportgen.checks.rules import loads as rules
from reportgen.embedded.resolved import fingerprint, resolved
from reportgen.working import Working
from reportgen.working.lines import lines_at
from scripts.loads_page import PAGE, page
from tests.checks.studies import ALL_ROUND, found, results_with, text_with
from tests.commands import run
from tests.report.test_substitutions import keyed_in, last_digit
from tests.support import PROJECTS, study_of

PLAN = {"building.length": 40, "building.width": 20, "building.orientation": 0}
WALL = {"name": "Hoarding", "type": "wall", "length": 20, "height": 2.4}
OTHER = {"name": "Scaffold", "type": "other", "c_f": 1.3, "area": 100, "z": 12}
EN = {
    "method": "en-1991-1-4",
    "not_below": None,
    "wind": {"vb_0": 26},
    "directions": [{"from": "all", "category": "IV"}],
}
OFFSHORE = {"method": "froya", "not_below": None, "wind": {"reference": {"speed": 30}}, "directions": [{"from": "all"}]}


def building(**keys):
    return {**PLAN, **{f"building.{key}": value for key, value in keys.items()}}


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"building.length": 40, "building.orientation": 0}, "building.width"),
        (building(orientation=None), "building.orientation"),
        (building(height=None), "building.height"),
        (building(width=0), "building.width"),
        (building(width=0.3), "building.width"),
        (building(roof={"type": "duopitch"}), "building.roof.pitch"),
        (building(roof={"pitch": 20}), "building.roof.pitch"),
        (building(roof={"type": "duopitch", "pitch": 76}), "building.roof.pitch"),
        (building(roof={"type": "duopitch", "pitch": -50}), "building.roof.pitch"),
        (building(roof={"type": "monopitch", "pitch": 45}), "building.roof.pitch"),
        (building(roof={"type": "hipped", "pitch": 30}, length=19), "building.length"),
        (building(roof={"parapet": "1 mm"}), "building.roof.parapet"),
        (building(roof={"parapet": 190}), "building.roof.parapet"),
        (building(dominant_opening={"wall": 45, "ratio": 3}), "building.dominant_opening.wall"),
        (
            building(dominant_opening={"wall": 90, "ratio": 3, "from_corner": 11}),
            "building.dominant_opening.from_corner",
        ),
        (building(funnelling=[{"wall": 90, "gap": 8}, {"wall": 100, "gap": 8}]), "building.funnelling[1].wall"),
        (building(claimed=[{"from": 30, "force": "1 kN"}]), "building.claimed[0].from"),
        (building(claimed=[{"from": 0, "c_pe": -1.2}]), "building.claimed[0].zone"),
        (building(claimed=[{"from": 0, "force": 460}]), "building.claimed[0].force"),
        ({**PLAN, "directions": [{"from": 0, "to_sea": "9 km"}], "coverage": "partial"}, "directions"),
        ({**PLAN, **OFFSHORE}, "building.length"),
        ({"structures": [WALL], **OFFSHORE}, "structures"),
        ({"structures": [{**WALL, "solidity": 1.2}]}, "structures[0].solidity"),
        ({"structures": [{**WALL, "c_f": 1}]}, "structures[0].c_f"),
        ({"structures": [WALL, {**OTHER, "z": None}]}, "structures[1].z"),
        ({"structures": [WALL, {**OTHER, "z": 250}]}, "structures[1].z"),
        ({"structures": [{**WALL, "height": 2400}], "heights": None}, "structures[0].height"),
        ({"structures": [WALL, WALL]}, "structures[1].name"),
        ({"building": None, "heights": None}, "heights"),
    ],
)
def test_a_refusal_names_the_key(changes, key):
    with pytest.raises(StudyError) as refusal:
        results_with(changes)
    assert [fault.key for fault in refusal.value.faults] == [key]


def test_geometry_is_checked_again_after_a_change():
    study = study_of(text_with(building(roof={"type": "duopitch", "pitch": 45})))
    with pytest.raises(StudyError, match="eaves"):
        calculate(study.replaced("building.height", 9.0))


@pytest.mark.parametrize(
    ("rule", "changes", "key"),
    [
        ("LOADS-SLENDER", building(width=3.9), "building.height"),
        ("LOADS-HEIGHT", {**building(height=201, length=50, width=50), "not_below": None}, "building.height"),
        ("LOADS-ONE-SOURCE", building(roof={"type": "hipped", "pitch": 30}), "building.roof"),
        ("LOADS-RULE-UNCONFIRMED", building(roof={"type": "hipped", "pitch": 10}), "building"),
        ("LOADS-RULE-UNCONFIRMED", building(loaded_area=1), "building"),
        ("LOADS-TABLE-HELD", building(roof={"parapet": 0.3}), "building.roof.parapet"),
        ("LOADS-TABLE-HELD", building(length=400), "building.length"),
        ("FUNNEL-NARROW", building(funnelling=[{"wall": 90, "gap": 9}]), "building.funnelling[0].gap"),
        (
            "OPENING-NOT-DOMINANT",
            building(dominant_opening={"wall": 0, "ratio": 1.9}),
            "building.dominant_opening.ratio",
        ),
        ("LOADS-KEY-UNUSED", building(funnelling=[{"wall": 0, "gap": 21}]), "building.funnelling[0].gap"),
        ("LOADS-KEY-UNUSED", building(roof={"type": "duopitch", "pitch": 4}), "building.roof.type"),
        ("LOADS-KEY-UNUSED", {**building(size_zone="C"), **EN}, "building.size_zone"),
        (
            "LOADS-KEY-UNUSED",
            {"structures": [{**WALL, "return_corner": 2, "solidity": 0.8}]},
            "structures[0].return_corner",
        ),
        ("UNSOURCED-REDUCTION", {**building(c_s=0.8), "sources.building": "Drawings"}, "building.c_s"),
        ("UNSOURCED-REDUCTION", building(c_d=0.9), "building.c_d"),
        ("UNSOURCED-REDUCTION", building(c_pi=-0.3), "building.c_pi"),
        ("UNSOURCED-REDUCTION", building(size_zone="B"), "building.size_zone"),
        ("FORCE-COEFFICIENT-UNSOURCED", {"structures": [OTHER]}, "structures[0].c_f"),
        ("STRUCTURE-STATIC", {"structures": [{**OTHER, "z": 16}]}, "structures[0]"),
        ("H-DIS-HELD", {"structures": [OTHER], "directions.0.h_dis": 8}, "directions"),
    ],
)
def test_a_rule_names_its_key(rule, changes, key):
    assert [each.where for each in rules.observe(results_with(ALL_ROUND | changes)) if each.rule.id == rule] == [key]


def test_sound_loads_trip_no_rule():
    keys = building(c_s=1, c_d=0.9, c_pi=[0.3, -0.3], funnelling=[{"wall": 90, "gap": 10}], roof={"parapet": 2})
    wall = {**WALL, "name": "Garden", "height": 1.8, "base": 0, "tall_neighbours": []}
    sources = {"sources.building.c_d": "Figure NA.9", "sources.structures.c_f": "Supplier"}
    assert list(rules.observe(results_with({**keys, **sources, "structures": [wall, OTHER]}))) == []


def test_a_methods_warning_at_a_structures_height_reaches_the_review():
    changes = {"not_below": None, "structures": [{**OTHER, "z": 250}]}
    assert len(found(changes, "ALLSOP-HEIGHT")) == 1


def test_each_case_takes_the_q_p_of_its_face_at_each_height_that_it_needs():
    changes = {**building(length=8, orientation=20), "directions.9.to_country": None, "structures": [WALL]}
    results, tabulated = results_with(changes), results_with({**changes, "heights": [2.4, 8, 12, 20]})
    assert list(results.z) == [10, 20]
    for case in results.loads.cases:
        by_height = dict(zip(tabulated.z, tabulated.faces[case.from_].q_p, strict=True))
        assert [zone.q_p for zone in case.zones] == pytest.approx([by_height[zone.z_e] for zone in case.zones])
    assert results.structure_results[1]["q_p"] == pytest.approx(tabulated.envelope.q_p[0])


def test_the_ens_structural_factor_is_not_taken_below_z_min():
    assert results_with({**building(height=12), **EN}).loads.cases[0].factor.z_s == 10


def test_a_study_without_the_keys_has_no_loads_in_its_json():
    assert not {"loads", "structures"} & results_with({"building.orientation": 0}).as_dict().keys()


@pytest.mark.parametrize("name", ["warehouse", "tower", "house", "hoarding"])
def test_an_example_gives_the_same_loads_resolved_and_recorded(name):
    study = load(PROJECTS / f"{name}.yaml")
    results, again = calculate(study), study_of(json.dumps(resolved(study)))
    assert (calculate(again).as_dict(), fingerprint(again)) == (results.as_dict(), fingerprint(study))
    for result, wind in zip(results.structure_results, results.winds, strict=True):
        w, placed = Working.recorder(), result.placed
        linked = calculate_structure(
            study, placed, LinkedWind(recorded_wind(study, results.method, placed, wind, w)), w
        )
        assert w.step_of(linked[result.leading[0]])
        assert calculate_structure(study, placed, StatedWind(wind)).rows == result.rows
        assert [row.value for row in linked.rows] == pytest.approx([row.value for row in result.rows], rel=1e-12)


@pytest.mark.parametrize("annex", [{}, EN])
def test_a_calculator_gives_every_printed_step(annex):
    opening = {"wall": 0, "ratio": 2.5}
    keys = building(length=90, width=6, roof={"type": "hipped", "pitch": 12}, dominant_opening=opening, by_parts=True)
    sign = {"name": "Sign", "type": "sign", "width": 6, "height": 2, "clearance": 0.2}
    results = results_with({**keys, **annex, "structures": [{**WALL, "solidity": 0.9}, sign, OTHER]})
    lines = [line for result in results.structure_results for line in lines_at(result.working, 0) if line.substitution]
    assert len(lines) > 60
    for line in lines:
        keyed = keyed_in(line.substitution) / (1000 if line.unit.startswith("kN") else 1)
        assert abs(keyed - keyed_in(line.result)) <= 1.0001 * last_digit(line.result), line


def test_calc_writes_a_row_for_each_zone_and_structure(tmp_path):
    changes = {**PLAN, "structures": [{**WALL, "name": "=1+1"}]}
    (tmp_path / "loads.yaml").write_text(text_with(changes))
    (tmp_path / "none.yaml").write_text(text_with({}))
    done = run("calc", "loads.yaml", "none.yaml", "--loads", "--csv", cwd=tmp_path)
    *zones, wall = csv.DictReader(done.stdout.splitlines())
    results = results_with(changes)
    assert [float(row["w_min"]) for row in zones] == [zone.w_min for case in results.loads.cases for zone in case.zones]
    assert (wall["name"], float(wall["force"])) == ("'=1+1", results.structure_results[1]["force"])
    assert done.returncode != 0
    assert "none.yaml" in done.stderr


def test_calc_prints_the_loads():
    done, results = run("calc", PROJECTS / "house.yaml", "--loads"), calculate(load(PROJECTS / "house.yaml"))
    for expected in (f"{results.loads.governing.forces.total / 1000:.2f}", "Wind from 280°, onto the", "Garden wall"):
        assert expected in done.stdout


def test_the_manual_prints_the_tables_that_the_code_uses():
    assert PAGE.read_text(encoding="utf-8") == page(), "run: python -m scripts.loads_page"
