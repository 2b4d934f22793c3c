import yaml

from reportgen.analysis.calculation import calculate
from reportgen.loading import load_bytes
from reportgen.study.origin import files_among

METHODS = ("froya", "iso-19901")
COLD_AIR = {"air_temperature": "2 °C", "sea_temperature": "8 °C"}


def results_of(method="froya", *, reference=None, wind=None, direction=None, **keys):
    """A study within the range of the measurements, with some keys changed."""
    study = {
        "project": {"title": "Jetty"},
        "method": method,
        "wind": {"reference": {"speed": "25 m/s", **(reference or {})}, **(wind or {})},
        "heights": [10, 20, 40],
        "directions": [{"from": "all", **(direction or {})}],
        **keys,
    }
    return calculate(load_bytes(yaml.safe_dump(study).encode(), "jetty.yaml", files_among({})))


def json_of(method="froya", **changes):
    return results_of(method, **changes).as_dict()["directions"][0]
