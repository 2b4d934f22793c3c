"""Studies on ground of known shape, read by the real reader."""

from reportgen.analysis.calculation import calculate
from reportgen.loading import load_bytes
from reportgen.study.origin import files_among
from tests.wind.terrain.shapes import grid_of, hill

ON_THE_GRID = "{file: ground.asc, x: 0, y: 0}"
WEST = "{from: 270, to_sea: 100 km}"
# 50 m high on a plain at 20 m, and gentle enough for the flow to follow.
HILL = grid_of(hill(), cell=50).to_ascii()


def study_on(ground=HILL, terrain=ON_THE_GRID, directions=(WEST,), site="", wind="reference: {speed: 25}", more=""):
    text = f"""\
project: {{title: Hill}}
site:
  terrain: {terrain}
  {site}
wind: {{{wind}}}
heights: [3, 10, 30]
coverage: partial
directions: [{", ".join(directions)}]
{more}
"""
    return load_bytes(text.encode(), "study.yaml", files_among({"ground.asc": ground}))


def first_direction(*args, **keys):
    return calculate(study_on(*args, **keys)).directions[0]


def rules_broken(*args, **keys):
    return {caution.rule.id for caution in first_direction(*args, **keys).cautions if "GROUND" in caution.rule.id}
