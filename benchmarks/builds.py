import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import COASTAL, Row, copies, cost_of, costs_of, reportgen


def rows(folder: Path) -> Iterator[Row]:
    html, pdf = folder / "finished.html", folder / "out.pdf"
    cost_of(reportgen("build", COASTAL, "-o", html))
    weasyprint = [sys.executable, "-m", "weasyprint", "--media-type", "print", html, pdf]
    chromium = [
        *(shutil.which("chromium") or "chromium", "--headless", "--disable-gpu", "--no-first-run"),
        *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-pdf-header-footer"),
        *(["--no-sandbox"] if os.geteuid() == 0 else []),
        *(f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={pdf}", html.as_uri()),
    ]
    build, alone, browser = costs_of(reportgen("build", COASTAL, "-o", pdf), weasyprint, chromium, runs=5)
    yield Row("`build`", "WeasyPrint alone on the HTML", build.seconds, alone.seconds, 1.35)
    yield Row("`build`, memory", "the limit", build.megabytes, 250, 1, "MB")
    yield Row("`build`", "Chromium printing the HTML", build.seconds, browser.seconds, 2)
    studies = copies(folder, 20)
    together = cost_of(reportgen("build", *studies, "-o", folder)).seconds
    apart = sum(cost_of(reportgen("build", study, "-o", folder)).seconds for study in studies)
    yield Row("`build` of 20 studies", "20 builds", together, apart, 0.5)
