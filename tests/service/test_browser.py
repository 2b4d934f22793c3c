"""The service in real Chromium. Set REPORTGEN_SCREENSHOTS to a folder to keep a picture of each page."""

import os
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from reportgen import calculate
from reportgen.text import kilopascals
from tests.service.running import PASSPHRASE, PASSWORD, Service, add_accounts
from tests.support import SMALL_STUDY, run, study_of, tool

WIDTHS = {"tablet": (820, 1180), "laptop": (1366, 768)}
TO_SEA = (40, 90, 100, 100, 100, 90, 40, 14, 10.5, 10, 10.5, 14)
FROM_EXCEL = "From\tTo sea (km)\r\n" + "".join(f"{30 * row}\t{km}\r\n" for row, km in enumerate(TO_SEA))
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    data = tmp_path_factory.mktemp("browser") / "data"
    add_accounts(data)
    with Service(data) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=tool("chromium"), args=quiet)


@pytest.fixture
def log_in(browser, service):
    faults, contexts = [], []

    def opened(name):
        contexts.append(browser.new_context(base_url=service.url, permissions=["clipboard-read", "clipboard-write"]))
        page = contexts[-1].new_page()
        page.set_default_timeout(90_000)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda sent: sent.url.startswith((service.url, "blob:")) or faults.append(sent.url))
        page.goto("/")
        look(page, "login")
        page.get_by_label("Name").fill(name)
        page.get_by_label("Password").fill(PASSWORD)
        press(page, "Log in")
        expect(page.locator("h1")).to_have_text("My desk")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


def look(page, name):
    for device, (width, height) in WIDTHS.items():
        page.set_viewport_size({"width": width, "height": height})
        assert page.locator("html").evaluate("page => page.scrollWidth") <= width, (name, device)
        if folder := os.environ.get("REPORTGEN_SCREENSHOTS"):
            page.evaluate("scrollTo(0, 0)")
            page.screenshot(path=Path(folder, f"{name}-{device}.png"), full_page=True, caret="initial")


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def box(page, key):
    return page.locator(f'[data-key="{key}"]')


def settled_text(page):
    expect(page.locator("#outcome")).to_have_attribute("aria-busy", "false")
    return page.locator("#text").input_value()


def assert_shows_its_own_answer(page):
    q_p = calculate(study_of(settled_text(page))).governing_q_p
    expect(page.locator("#governing")).to_have_text(f"{kilopascals(q_p)} kPa")
    return q_p


def submit(page):
    press(page, "Submit for checking")
    page.locator("select[name=checker]").select_option(label="Test Checker")
    look(page, "submitting")
    press(page, "Build and submit")
    expect(page.locator("#state")).to_have_text("Awaiting originator")


def sign(page, role, then):
    if page.get_by_label("New signing passphrase").count():
        page.get_by_label("Your password").fill(PASSWORD)
        page.get_by_label("New signing passphrase").fill(PASSPHRASE)
        page.get_by_label("The passphrase again").fill(PASSPHRASE)
        press(page, "Make my signing key")
    page.get_by_label("Signing passphrase", exact=True).fill(PASSPHRASE)
    for tick in page.locator("[name=accept_warnings]").all():
        tick.check()
    look(page, f"signing-{role}")
    press(page, f"Sign as {role}")
    expect(page.locator("#state")).to_have_text(then)


def accept_the_rest(page):
    rest = page.get_by_role("button", name="Accept the rest of these")
    expect(rest.first).to_be_visible()
    for left in reversed(range(rest.count())):
        rest.first.click()
        expect(rest).to_have_count(left)


def revise_and_file_again(originator, checker, approver, title):
    originator.goto("/studies/1/edit")
    press(originator, "Add a revision")
    expect(box(originator, "revisions[1].id")).to_have_value("P02")
    box(originator, "site.altitude").fill("25")
    assert_shows_its_own_answer(originator)
    submit(originator)
    sign(originator, "originator", "Awaiting checker")
    for page in (checker, approver):
        page.goto("/")
        follow(page, title)
        expect(page.locator(".changes")).to_contain_text(re.compile(r"P01 as it is filed.*18 m\s*25 m", re.DOTALL))
        if page is checker:
            accept_the_rest(checker)
            sign(checker, "checker", "Awaiting approver")
    sign(approver, "approver", "Filed")
    follow(approver, "Archive")
    follow(approver, "26/040 P02")
    expect(approver.locator("main")).to_contain_text(re.compile("P02.*Current.*P01.*Superseded", re.DOTALL))


def saved(page, link, path):
    with page.expect_download() as download:
        follow(page, link)
    download.value.save_as(path)
    return path


def test_from_the_form_through_a_query_and_three_signatures_to_the_archive(log_in, tmp_path):
    originator = log_in("originator")
    press(originator, "New study")
    expect(originator.locator("#outcome")).to_contain_text("Before it can calculate")
    look(originator, "editor-blank")
    typed = {
        "project.title": "Harbour <b>Hotel</b>", "project.number": "26/040", "project.client": "Example Estates",
        "site.latitude": "53.78", "site.longitude": "-2.9", "site.altitude": "18", "building.height": "30",
        "heights": "5 to 30 step 5", "wind.vb_map": "22.5", "sources.wind.vb_map": "Figure NA.1",
    }  # fmt: skip
    for key, value in typed.items():
        box(originator, key).fill(value)
    box(originator, "directions[0].from").focus()
    originator.evaluate("cells => navigator.clipboard.writeText(cells)", FROM_EXCEL)
    originator.keyboard.press("ControlOrMeta+v")
    expect(box(originator, "directions[8].to_sea")).to_have_value("10.5 km")
    first = assert_shows_its_own_answer(originator)
    look(originator, "editor")
    submit(originator)
    sign(originator, "originator", "Awaiting checker")

    checker = log_in("checker")
    look(checker, "desk-checker")
    follow(checker, typed["project.title"])
    speed = checker.locator('[data-item="wind.vb_map"]')
    press(speed, "Query")
    speed.get_by_label("Your query").fill("I read 23.5 m/s at this site.")
    press(speed, "Send query")
    expect(speed).to_contain_text("Queried")
    checker.get_by_label("Why it is returned").fill("See the map speed.")
    look(checker, "review-queried")
    press(checker, "Return the study")
    expect(checker.locator("#awaiting")).to_contain_text("Nothing is waiting")

    follow(originator, "My desk")
    look(originator, "desk-originator")
    follow(originator, "Returned")
    originator.get_by_label("Your answer").fill("Agreed, and corrected.")
    press(originator, "Reply")
    expect(originator.locator('[data-item="wind.vb_map"]')).to_contain_text("Answered")
    follow(originator, "Correct the study")
    box(originator, "wind.vb_map").fill("23.5")
    second = assert_shows_its_own_answer(originator)
    assert second > first
    submit(originator)
    sign(originator, "originator", "Awaiting checker")

    checker.goto("/")
    follow(checker, typed["project.title"])
    expect(checker.locator(".changes")).to_contain_text(f"from {kilopascals(first)} kPa")
    expect(speed).to_contain_text(re.compile("Changed from 22.5.*Agreed, and corrected", re.DOTALL))
    look(checker, "review-corrected")
    press(speed, "Accept")
    expect(speed).to_contain_text("Accepted")
    accept_the_rest(checker)
    sign(checker, "checker", "Awaiting approver")

    approver = log_in("approver")
    follow(approver, typed["project.title"])
    sign(approver, "approver", "Filed")
    follow(approver, "Archive")
    approver.get_by_label("Near").fill("53.8, -2.9")
    press(approver, "Search")
    expect(approver.locator("#found")).to_contain_text(re.compile(rf"2\.2 km\s*{kilopascals(second)} kPa"))
    look(approver, "archive")
    follow(approver, "26/040 P01")
    look(approver, "document")
    pdf = saved(approver, "Download PDF", tmp_path / "filed.pdf")
    assert "I read 23.5 m/s" in saved(approver, "Record of the review", tmp_path / "review.html").read_text("utf-8")
    follow(approver, "Study and its history")
    look(approver, "history")

    follow(approver, "Verify")
    trust = saved(approver, "the certificates trusted here", tmp_path / "trust" / "trust.pem").parent
    approver.get_by_label("PDF").set_input_files(pdf)
    press(approver, "Verify")
    expect(approver.locator("#verdict")).to_contain_text("Verified: filed.pdf")
    look(approver, "verify")
    done = run("verify", pdf, "--trust", trust)
    assert (done.returncode, done.stdout.count("Test ")) == (0, 3), done.stdout
    for path in ("studies", "account", "log", "missing"):
        approver.goto(f"/{path}")
        look(approver, path)
    revise_and_file_again(originator, checker, approver, typed["project.title"])


def uploaded(page, text):
    page.locator("[name=study]").set_input_files({"name": "a.yaml", "mimeType": "text/plain", "buffer": text.encode()})
    press(page, "Upload")
    assert_shows_its_own_answer(page)


def test_form_and_yaml_are_one_text_and_faults_appear_at_their_boxes(log_in):
    page, text = log_in("originator"), f"# Keep me\n{SMALL_STUDY}report: {{detail: full}}  # and me\n"
    uploaded(page, text)
    box(page, "directions[0].to_sea").fill("")
    box(page, "directions[0].to_sea").press_sequentially("12", delay=150)
    assert settled_text(page) == text.replace("20 km", "12")
    expect(box(page, "directions[0].to_sea")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#governing")).to_have_count(0)
    press(page, "km")
    assert settled_text(page) == text.replace("20 km", "12 km")

    page.get_by_role("tab", name="YAML").click()
    page.locator("#text").fill(text.replace("23 m/s", "25 m/s, c_season: 0.8"))
    assert_shows_its_own_answer(page)
    look(page, "editor-yaml")
    page.get_by_role("tab", name="Form").click()
    expect(box(page, "wind.vb_map")).to_have_value("25 m/s")
    page.locator("[name=reason]").first.fill("Summer only")
    press(page, "Answer")
    expect(page.locator(".finding.answered")).to_contain_text("Summer only")
    page.locator("summary", has_text="Download").click()
    with page.expect_download() as download:
        press(page, "Study (YAML)")
    assert Path(download.value.path()).read_text("utf-8") == settled_text(page)


def test_two_editors_are_told_of_each_other(log_in):
    one, other = log_in("originator"), log_in("both")
    uploaded(one, SMALL_STUDY)
    other.goto(one.url)
    for page, speed in ((one, "24"), (other, "25")):
        box(page, "wind.vb_map").fill(speed)
        press(page, "Save")
        expect(one.locator("#saved")).to_have_text("Saved as version 2")
    expect(other.locator("#clash")).to_contain_text("+wind: {vb_map: 24}")
    look(other, "clash")
    press(other, "Save mine after theirs")
    expect(other.locator("#saved")).to_have_text("Saved as version 3")


def test_a_location_fills_the_table_and_draws_the_map(log_in):
    page = log_in("originator")
    press(page, "New study")
    page.get_by_label("Location to survey").fill("53.816, -3.04")
    press(page, "Measure the distances to sea")
    expect(page.locator("#map svg")).to_be_visible()
    # Blackpool's shore runs north and south, about a kilometre west of this point.
    west, east = (box(page, f"directions[{row}].to_sea").input_value() for row in (9, 3))
    assert re.fullmatch(r"(0\.[7-9]|1(\.[0-4])?)\d* km", west)
    assert east != west
    look(page, "editor-survey")
