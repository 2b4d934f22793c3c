"""Times `reportgen survey` against `reportgen calc`, as whole commands. Run: python benchmarks/survey.py

Exits 1 if a second survey of any site takes longer than five runs of `calc`. Times are CPU, the median of five.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

SITES = {
    "Birmingham": "52.48,-1.9",
    "Greenwich": "51.4779,0",
    "Blackpool": "SD 3063 3603",
    "Truro": "50.263,-5.051",
    "Lerwick": "60.155,-1.145",
    "Oban": "56.41,-5.47",
}
MOST_CALC_RUNS = 5


def seconds(cache: Path, *arguments: str) -> float:
    command, before = Path(sys.executable).with_name("reportgen"), os.times()
    environment = {**os.environ, "XDG_CACHE_HOME": str(cache)}
    subprocess.run([command, *arguments], env=environment, check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def median(cache: Path, *arguments: str) -> float:
    return statistics.median(seconds(cache, *arguments) for _ in range(5))


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        study = str(folder / "study.yaml")
        seconds(folder, "new", study)
        calc, slowest = median(folder, "calc", study), 0.0
        print(f"calc, of the starter study: {calc:.2f} s")
        for site, at in SITES.items():
            first, second = seconds(folder / site, "survey", "--at", at), median(folder / site, "survey", "--at", at)
            print(f"{site:<11} first {first:.2f} s, second {second:.2f} s = {second / calc:.1f} calc runs")
            slowest = max(slowest, second)
    return int(slowest > MOST_CALC_RUNS * calc)


if __name__ == "__main__":
    sys.exit(main())
