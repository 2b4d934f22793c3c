from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import COASTAL, Row, cost_of, costs_of, reportgen

SITES = {
    "Birmingham": "52.48,-1.9",
    "Greenwich": "51.4779,0",
    "Blackpool": "SD 3063 3603",
    "Truro": "50.263,-5.051",
    "Lerwick": "60.155,-1.145",
    "Oban": "56.41,-5.47",
}


def rows(folder: Path) -> Iterator[Row]:
    surveys = [["env", f"XDG_CACHE_HOME={folder}", *reportgen("survey", "--at", at)] for at in SITES.values()]
    for survey in surveys:
        cost_of(survey)
    calc, *again = costs_of(reportgen("calc", COASTAL), *surveys, runs=5)
    seconds, site = max(zip((each.seconds for each in again), SITES, strict=True))
    yield Row(f"A second `survey`, slowest of {len(SITES)} sites ({site})", "`calc`", seconds, calc.seconds, 5)
