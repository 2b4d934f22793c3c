"""Roofs and openings as a study types them: refusals, findings, the floor and the recorded working."""

import json
import re

import pytest

from reportgen import StudyError
from reportgen.analysis.load_wind import LinkedWind
from reportgen.analysis.loads import calculate_structure, recorded_wind
from reportgen.checks.rules.factors import UNSOURCED_REDUCTION
from reportgen.embedded.resolved import fingerprint, resolved
from reportgen.loads.quantities import LOAD_UNITS
from reportgen.report.output import appendix_of, prepare_pdf
from reportgen.working import Working
from reportgen.working.lines import lines_at
from tests.checks.studies import ALL_ROUND, found, results_with
from tests.loads.test_roofs import roof
from tests.loads.test_studies import WALL, building
from tests.report.test_substitutions import keyed_in, last_digit
from tests.support import study_of

SUMMARY = {"detail": "summary"}
DOOR = {"wall": "front", "ratio": 3, "shut_in_storms": True}


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"eaves": 8}, "eaves", "each fix the other"),
        ({"height": None, "eaves": 8, "width": None}, "width", "asks for loads"),
        ({"height": None, "eaves": 8, "roof": {"pitch": 2}}, "roof.type", "which way it falls"),
        ({"height": None, "eaves": 4, "roof": roof(pitch=-30)}, "roof.pitch", "valley is not above ground"),
        ({"height": None, "eaves": 1, "roof": roof(pitch=45, overhang=1.5)}, "roof.overhang", "reaches the ground"),
        ({"roof": roof(spans=21)}, "roof.spans", "at most 20"),
        ({"roof": roof(spans=0)}, "roof.spans", "at least 1"),
        ({"roof": roof(spans=2.5)}, "roof.spans", "whole number"),
        ({"roof": roof("hipped", spans=2)}, "roof.spans", "cannot have several"),
        ({"roof": {"spans": 2}}, "roof.spans", "cannot have several"),
        ({"roof": roof(pitch=46, spans=4)}, "roof.pitch", "0° to 45°"),
        ({"roof": roof(pitch=-6, spans=2)}, "roof.pitch", "0° to 45°"),
        ({"roof": roof("monopitch", -6)}, "roof.pitch", "trough"),
        ({"open_wall": 45}, "open_wall", "No wall faces"),
        ({"open_wall": ["front", "back"]}, "open_wall", "type: canopy"),
        ({"open_wall": "front", "dominant_opening": DOOR}, "dominant_opening.wall", "open_wall"),
    ],
)
def test_a_refusal_names_the_key(keys, key, words):
    with pytest.raises(StudyError, match=words) as refusal:
        results_with(building(**keys))
    assert [fault.key for fault in refusal.value.faults] == [f"building.{key}"]


@pytest.mark.parametrize(
    ("rule", "wrong", "right"),
    [
        ("LOADS-NOT-ENCLOSED", building(c_pi=[0]), building(c_pi=[0.3, -0.3])),
        ("LOADS-NOT-ENCLOSED", building(c_pi=[0.2]), building(c_pi=[0.2], open_wall=0)),
        ("LOADS-WIDE-SPAN", building(width=48, roof=roof(pitch=6)), building(width=48, roof=roof(pitch=6, spans=1))),
        ("LOADS-WIDE-OVERHANG", building(roof={"overhang": 2.1}), building(roof={"overhang": 2})),
        ("LENGTH-IN-MM", building(roof={"overhang": 300}), building(roof={"overhang": "300 mm"})),
        ("LOADS-SECOND-OPENING", building(open_wall=90, dominant_opening=DOOR), building(open_wall=90)),
        (
            "LOADS-PARAPET-AS-WALL",
            building() | {"structures": [WALL | {"name": "Eaves parapet"}]},
            building() | {"structures": [WALL]},
        ),
        (
            "LOADS-PARAPET-AS-WALL",
            building(height=8) | {"structures": [WALL | {"base": 8}]},
            building(height=8) | {"structures": [WALL | {"base": 8, "length": 9}]},
        ),
    ],
)
def test_a_workaround_is_recognised(rule, wrong, right):
    assert found(ALL_ROUND | wrong, rule)
    assert not found(ALL_ROUND | right, rule)


def test_every_signed_load_on_the_sheets_is_tied_to_the_values():
    keys = building(roof=roof("monopitch", spans=5, overhang=1, parapet=1), dominant_opening=DOOR)
    source = prepare_pdf(appendix_of(results_with(keys | {"method": "uk-na", "not_below": None, "report": SUMMARY})))
    recorded = json.loads(source.attachments["manifest.json"])["printing"]["loads"]
    cells = [cell for rows in recorded.values() for row in rows for cell in row]
    assert len(cells) > 200
    assert [cell for cell in cells if isinstance(cell, str) and re.fullmatch(r"[+−]\d+\.\d\d", cell)] == []


def test_a_door_that_is_shut_in_storms_needs_its_own_source():
    keys, key = building(dominant_opening=DOOR), "building.dominant_opening.shut_in_storms"
    assert key in str(found(keys, UNSOURCED_REDUCTION.id))
    sourced = found(keys | {f"sources.{key}": "Client's operating manual"}, UNSOURCED_REDUCTION.id)
    assert key not in str(sourced)


AS_BUILT = [
    building(height=None, eaves=9, length=9, roof=roof(pitch=30, spans=3, overhang=1), dominant_opening=DOOR),
    building(height=None, eaves=7, length=9, roof=roof("monopitch", 30, spans=3, parapet=1), open_wall="back"),
    building(height=14, length=9, roof=roof(pitch=-20, overhang=1)),
]


@pytest.mark.parametrize("keys", AS_BUILT)
def test_no_load_is_below_the_floors(keys):
    floored = results_with(keys | {"method": "allsop", "not_below": "uk-na"}).structure_results[0]
    alone = results_with(keys | {"method": "uk-na", "not_below": None}).structure_results[0]
    ours = {row[:5]: row.value for row in floored.rows}
    for row in (row for row in alone.rows if row.unit in LOAD_UNITS and not row.quantity.startswith("force_")):
        sign = -1 if "w_min" in row.quantity else 1
        assert sign * row.value <= 0 or sign * ours[row[:5]] >= sign * row.value * (1 - 1e-9), row


@pytest.mark.parametrize("keys", AS_BUILT)
def test_it_gives_the_same_loads_resolved_and_recorded_and_a_calculator_gives_each_step(keys):
    results = results_with(keys)
    study, (result,), w = results.study, results.structure_results, Working.recorder()
    assert fingerprint(study_of(json.dumps(resolved(study)))) == fingerprint(study)
    wind = LinkedWind(recorded_wind(study, results.method, result.placed, results.winds[0], w))
    linked = calculate_structure(study, result.placed, wind, w)
    assert [row.value for row in linked.rows] == pytest.approx([row.value for row in result.rows], rel=1e-12)
    loads = [entry for entry in linked.entries(detail=False) if entry.row.unit in LOAD_UNITS]
    assert [entry.row for entry in loads if not w.step_of(entry.quantity.value)] == []
    for line in (line for line in lines_at(result.working, 0) if line.substitution):
        keyed = keyed_in(line.substitution) / (1000 if line.unit.startswith("kN") else 1)
        assert abs(keyed - keyed_in(line.result)) <= 1.0001 * last_digit(line.result), line
