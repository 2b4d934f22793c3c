"""A study that uses no new key keeps its fingerprint for ever. Version 1.0.0 gave these; never edit one."""

import pytest
from pydantic import BaseModel, Field

from reportgen.embedded.resolved import fingerprint, resolved
from reportgen.study.schema.building import Building
from tests.golden.studies import study
from tests.support import SMALL_STUDY, study_of

PINNED = {
    ("allsop", "flat"): "904fb10ff8c53c503699a791dc308928289b897322946967404e2ef5c6ef6182",
    ("allsop", "grid"): "a9fe0e1b6e0ded3a1f356bddd75f833e8805b5602f202185d8acede17e6b5d40",
    ("allsop", "floor"): "cfdf1b3175eec1a1851c45b4acaff616e92bd4332876d5a60309ee5724fa8a9e",
    ("uk-na", "factors"): "dd0c930f70ae28aa13cb30d257e7e92935a643134408499701211da955417efc",
    ("uk-na", "hills"): "5cd5b76d0988ec8bde1713f8726756c0cbc55dd7299a8f8b6be7f95973a621fb",
    ("esdu-83045", "towns"): "6474e31eb53a386e4f6cc883cd929f3bb62c8823d50244d6e6b212ab9e279308",
    ("esdu-01008", "station"): "cc355a84ea8b840d6444018044c1ec6ffacc9d3f72e34391bc9c110ede9105a1",
    ("froya", "unstable"): "1820a2efee66c837af9c643759462eb17c34f36e06dfe9b057dd9040754e6476",
    ("iso-19901", "gusts"): "6e6c0a429feaf484962e5e92d390aedd7d37dcb5ba895f187cbfbaec76134d34",
}
EVERY_SECTION = """\
project: {number: "1", title: Every section, client: Client}
company: {name: Practice}
document: {status: Draft}
revisions: [{id: P01, date: 2026-11-03, originator: AB}]
site: {name: Plot, altitude: 8 m, latitude: 53.8, longitude: -3}
building: {height: 20 m, orientation: 20}
works: {duration: 6 months, start: 2027-04}
allsop: {adopt_q_su_Xc: true}
wind: {vb_map: 23.5, c_season: 0.84, return_period: 10}
heights: {from: 5, to: 20, step: 5}
directions:
  - {from: all, to_sea: 2 km, sections: {bearing: 90, first: [[-400, 0], [0, 8], [400, 8]]}, claimed: [{q_p: 1 kPa}]}
sources: {wind: Map}
assumptions: [Nothing is demolished.]
claims: {by: Others}
responses: [{rule: SHORT-TERM-DEEP, reason: Agreed}]
report: {compare: [methods]}
survey:
  {latitude: 53.8, longitude: -3, coastline: Map, tidal_width: 0, lake_within: 2 km, lake_length: 1 km,
   maps: [{radius: 5 km}], sectors: [SECTORS]}
""".replace("SECTORS", ", ".join(f"{{from: {bearing}, to_sea: 2 km}}" for bearing in range(0, 360, 30)))


@pytest.mark.parametrize(("method", "name"), PINNED)
def test_a_released_study_keeps_its_fingerprint(method, name):
    assert fingerprint(study(method, name)) == PINNED[method, name]


def test_a_study_with_every_released_section_keeps_its_fingerprint():
    assert fingerprint(study_of(EVERY_SECTION)) == "412e061ce900136da0009b47a2ffcfe02c80b72b52d9d71e8466fdc4eb863660"


def test_a_later_key_counts_only_when_it_leaves_its_default():
    class Canopy(BaseModel):
        depth: float = 2.0

    class Later(Building):
        finish: str = "matt"
        masts: tuple[float, ...] = ()
        canopy: Canopy = Field(default_factory=Canopy)

    released = study_of(SMALL_STUDY)

    class LaterStudy(type(released)):
        building: Later

    def later(**keys):
        return LaterStudy.model_construct(**dict(released) | {"building": Later(**keys)})

    assert fingerprint(later()) == fingerprint(released)
    assert fingerprint(later(finish="gloss")) != fingerprint(released)
    assert resolved(later(canopy=Canopy(depth=3)))["building"] == {"height": 20, "canopy": {"depth": 3}}
