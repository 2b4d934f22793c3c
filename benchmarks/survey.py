import statistics
from collections.abc import Iterator
from pathlib import Path

from benchmarks import site_data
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
    settings = ["env", f"REPORTGEN_CACHE={folder / 'cache'}", "REPORTGEN_OS_API=http://127.0.0.1:9/none"]
    surveys = [[*settings, *reportgen("survey", "--at", at)] for at in SITES.values()]
    for survey in surveys:
        cost_of(survey)
    calc, *again = costs_of(reportgen("calc", COASTAL), *surveys, runs=5)
    seconds, site = max(zip((each.seconds for each in again), SITES, strict=True))
    yield Row(f"A second `survey`, slowest of {len(SITES)} sites ({site})", "`calc`", seconds, calc.seconds, 5)

    cost_of([*settings, *reportgen("data", "add", *site_data.write_files(folder))])
    news = [[*settings, *reportgen("new", folder / f"{run}.yaml", "--at", site_data.POSTCODE)] for run in range(3)]
    calc, *new = costs_of(reportgen("calc", COASTAL), *news, runs=1)
    work = "`new --at` in a city, with data of the national size"
    yield Row(work, "`calc`", statistics.median(each.seconds for each in new), calc.seconds, 10)
    yield Row(work, "500 MB", max(each.megabytes for each in new), 500, 1, "MB")
