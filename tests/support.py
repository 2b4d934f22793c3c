"""What many tests need: a study from text, and a PDF's text and conformance."""

import os
import re
import shutil
import subprocess
from html import unescape
from pathlib import Path

import pytest

from reportgen.checks.examination import Examination
from reportgen.loading import load_bytes
from reportgen.report.output import appendix_of, prepare_pdf, render_html
from reportgen.report.workbook import render_workbook
from reportgen.study.origin import files_among

ROOT = Path(__file__).resolve().parent.parent
PROJECTS = ROOT / "projects"

# The cheapest whole appendix: one case, two heights, and all that signing needs.
SMALL_STUDY = """\
project: {number: "100", title: Small job}
revisions: [{id: P01, date: 2026-11-03, description: First issue, originator: AB, checker: CD, approver: EF}]
site: {altitude: 10 m}
wind: {vb_map: 23 m/s}
heights: [10, 20]
directions:
  - {from: all, to_sea: 20 km}
"""
# The edition that is quickest to lay out.
SUMMARY = "report: {detail: summary}\n"


def shared(name):
    """A file of the reference material that may lie beside the checkout."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the reference material, with {name}, is not beside the checkout")
    return path


def quick_then_slow(quick, every):
    """Seeds from 0, of which only the first `quick` are tried outside the slow set."""
    return [pytest.param(seed, marks=() if seed < quick else pytest.mark.slow) for seed in range(every)]


def study_of(text, files=None, method=None):
    content = text if isinstance(text, bytes) else text.encode()
    return load_bytes(content, "study.yaml", files_among(files or {}), method=method)


def html_text(html, section=None):
    """The words of a page, or of the section with this id, on one line."""
    if section:
        html = re.search(rf'<section id="{section}".*?</section>', html, re.DOTALL)[0]
    html = re.sub(r"<style>(?:[^<]+|<(?!/style>))*+</style>|</?(i|b|sub|sup)>", "", html)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


def tool(name):
    """A program that `.ci/run` installs, and that a contributor may lack."""
    path = shutil.which(name)
    if path is None:
        pytest.skip(f"{name} is not installed")
    return path


def pdf_pages(path):
    text = subprocess.run([tool("pdftotext"), "-layout", path, "-"], capture_output=True, encoding="utf-8", check=True)
    return text.stdout.split("\f")[:-1]


def assert_pdf_a(*paths):
    command = [tool("verapdf"), "--flavour", "3b", "--format", "text", "--verbose", *paths]
    # A short run is over before Java's optimising compiler pays.
    env = {**os.environ, "JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
    verdict = subprocess.run(command, env=env, capture_output=True, text=True, check=False)
    assert verdict.stdout.count("PASS ") == len(paths), verdict.stdout + verdict.stderr


def html_of(results, *, templates=None, inputs_only=False):
    return render_html(appendix_of(results, inputs_only=inputs_only), templates)


def pdf_from(results, *, templates=None, inputs_only=False):
    return prepare_pdf(appendix_of(results, inputs_only=inputs_only), templates).render()


def workbook_of(results):
    return render_workbook(Examination(results))
