"""The studies whose results are kept for each revision of each method. Add to them freely; never edit one."""

import numpy as np

from reportgen.analysis.calculation import calculate
from tests.support import study_of

_HEAD = "project: {title: Golden}\ncoverage: partial\nheights: [3, 12, 70]\nbuilding: {height: 12 m}\n"
_MAP = "site: {altitude: 180 m, latitude: 54}\nwind: {vb_map: 23.5}\n"

LAND = {
    "flat": _MAP + "directions: [{from: 240, to_sea: 0}, {from: 100, width: 50, to_sea: 7 km}]",
    "factors": """\
site: {altitude: 90 m}
wind: {vb_map: 22, altitude_rule: NA.2b, c_season: 0.9, risk: {probability: 0.1, years: 2}, air_density: 1.25}
directions: [{from: 30, to_sea: 100 km}]""",
    "reference": "wind: {reference: {speed: 24, averaging: 600 s}}\ndirections: [{from: all, fetch: [{z0: country}]}]",
    "towns": _MAP
    + """\
directions:
  - {from: 0, to_sea: 40 km, to_country: 3 km, obstructions: {height: 8 m, distance: 27 m}}
  - {from: 90, to_sea: 300 m, to_country: 200 m, h_dis: 2 m}
  - {from: 180, to_sea: 50 km, to_country: 40 m, obstructions: {height: 8 m, distance: 10 m}}""",
    "hills": _MAP
    + """\
directions:
  - {from: 0, to_sea: 9 km, orography: {type: hill, H: 80, L_u: 400, L_d: 500, x: -60, base_altitude: 110}}
  - {from: 90, to_sea: 9 km, orography: {type: escarpment, H: 150, L_u: 400, x: 1100, base_altitude: 30}}
  - {from: 180, to_sea: 9 km, c_o: [{z: 3, value: 1.3}, {z: 70, value: 1.1}]}""",
    "grid": """\
site: {altitude: 95 m, terrain: {file: hill.asc, x: 60, y: -40}}
wind: {vb_map: 23}
directions: [{from: 240, to_sea: 20 km}]""",
    "floor": _MAP + "not_below: uk-na\ndirections: [{from: 270, to_sea: 400 m, to_country: 300 m}]",
}
FETCHES = {
    "fetches": _MAP
    + """\
directions:
  - {from: 0, fetch: [{z0: 0.3, length: 10 km}, {z0: 0.003, length: 100 m}, {z0: 0.3}]}
  - {from: 90, fetch: [{z0: 0.003, length: 35 km}, {z0: 0.3}]}
  - {from: 180, fetch: [{z0: 0.01, length: 9650 m}, {z0: 0.03, length: 1 km}, {z0: 0.003, length: 2 km}, {z0: 1}]}"""
}
STATION = {
    "station": """\
wind: {reference: {speed: 38, averaging: 3 s, fetch: [{z0: 0.03, length: 2 km}, {z0: water}]}, gust_duration: 3 s}
directions:
  - {from: all, fetch: [{z0: [{z0: 0.3, share: 0.2}, {z0: water, share: 0.8}], length: 900 m}, {z0: water}]}"""
}
SEA = {
    "sea": "wind: {reference: {speed: 30}}\ndirections: [{from: all}]",
    "gusts": "wind: {reference: {speed: 35, averaging: 60 s, height: 40}, gust_duration: 15 s}\n"
    "directions: [{from: 0}]",
}
STABILITY = {
    "unstable": """\
wind: {reference: {speed: 20}}
offshore: {air_temperature: 2 C, sea_temperature: 8 C}
directions: [{from: all}]"""
}
_TOWER = "building: {height: 12 m, tall_neighbours: [{height: 90 m, width: 30 m, distance: 75 m}]}\n"
NEIGHBOUR = {"neighbour": _TOWER + _MAP + "directions: [{from: 240, to_sea: 9 km, to_country: 2 km, h_dis: 3 m}]"}
CATEGORIES = {
    "categories": """\
wind: {vb_0: 26}
directions:
  - {from: 0, category: 0}
  - {from: 60, category: I, c_dir: 0.85}
  - {from: 120, category: II, orography: {type: hill, H: 80, L_u: 400, L_d: 500, x: -60}}
  - {from: 180, category: III}
  - {from: 240, category: IV, obstructions: {height: 15 m, distance: 40 m}}""",
    "factors": """\
site: {altitude: 90 m}
wind: {reference: {speed: 24, averaging: 10 min, z0: category II}, altitude_rule: NA.2a, return_period: 10}
directions: [{from: all, fetch: [{z0: category III}]}]""",
    "neighbour": _TOWER + "wind: {vb_0: 26}\ndirections: [{from: all, category: III}]",
}
STUDIES = {
    "allsop": LAND | NEIGHBOUR,
    "uk-na": LAND | NEIGHBOUR,
    "en-1991-1-4": CATEGORIES,
    "esdu-83045": LAND | FETCHES | NEIGHBOUR,
    "esdu-01008": LAND | FETCHES | STATION | NEIGHBOUR,
    "froya": SEA | STABILITY,
    "iso-19901": SEA,
}


def _hill():
    """A round hill 80 m high on a plain at 20 m, as an ESRI ASCII grid."""
    x = np.arange(-40, 41) * 50
    levels = 20 + 80 * np.exp(-(x**2 + x[:, None] ** 2) / 350**2)
    rows = "\n".join(" ".join(f"{level:.2f}" for level in row) for row in levels)
    return f"ncols 81\nnrows 81\nxllcenter -2000\nyllcenter -2000\ncellsize 50\n{rows}\n".encode()


def study(method, name):
    text = STUDIES[method][name]
    head = _HEAD.partition("building:")[0] if text.startswith("building:") else _HEAD
    return study_of(head + text, {"hill.asc": _hill()}, method)


def results(method, name):
    return calculate(study(method, name)).as_dict()
