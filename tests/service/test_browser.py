"""A study's whole way through the service, in a browser."""

import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from reportgen.signoff.roles import ROLES
from reportgen.text import kilopascals
from tests.commands import run
from tests.service.browsing import assert_shows_its_own_answer, box, follow, look, paste, press, without_browser
from tests.service.running import PASSPHRASE, PASSWORD
from tests.support import html_text

pytestmark = pytest.mark.slow

TO_SEA = (40, 90, 100, 100, 100, 90, 40, 14, 10.5, 10, 10.5, 14)
FROM_EXCEL = "From\tTo sea (km)\r\n" + "".join(f"{30 * row}\t{km}\r\n" for row, km in enumerate(TO_SEA))


def submit(page):
    press(page, "Submit for checking")
    page.locator("select[name=checker]").select_option(label="Test Checker")
    expect(page.locator("select[name=approver] :checked")).to_have_text("Test Approver")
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


def revise_and_file_again(service, originator, checker, approver):
    originator.goto("/studies/1/edit")
    press(originator, "Add a revision")
    expect(box(originator, "revisions[1].id")).to_have_value("P02")
    box(originator, "site.altitude").fill("25")
    assert_shows_its_own_answer(originator)
    submit(originator)
    review, since_filed = urlsplit(originator.url).path, re.compile(r"P01 as it is filed.*18\sm\s*25\sm", re.DOTALL)
    checker.goto(review)
    expect(checker.locator(".changes")).to_contain_text(since_filed)
    for table in checker.locator(".changes .scroll").all():
        assert table.evaluate("box => box.scrollWidth <= box.clientWidth")
    for role in ROLES:
        person = without_browser(service, role)
        assert since_filed.search(html_text(person.read(review)))
        if role == "checker":
            person.act(f"{review}/judge", verdict="accept-open")
        assert person.sign(review).status_code == 303
    approver.goto("/archive/document?document=26/040")
    expect(approver.locator("main")).to_contain_text(re.compile("P02.*Current.*P01.*Superseded", re.DOTALL))


def saved(page, link, path):
    with page.expect_download() as download:
        follow(page, link)
    download.value.save_as(path)
    return path


def test_from_the_form_through_a_query_and_three_signatures_to_the_archive(service, in_browser, tmp_path):
    in_browser("originator").end_session()
    originator = in_browser("originator").open()
    expect(originator.locator("main")).to_contain_text(re.compile(r"Forgotten your password\?.*user password"))
    look(originator, "login")
    originator.get_by_label("Name").fill("originator")
    originator.get_by_label("Password").fill(PASSWORD)
    press(originator, "Log in")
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
    paste(originator, "directions[0].from", FROM_EXCEL)
    expect(box(originator, "directions[8].to_sea")).to_have_value("10.5 km")
    first = assert_shows_its_own_answer(originator)
    look(originator, "editor")
    submit(originator)
    sign(originator, "originator", "Awaiting checker")

    checker = in_browser("checker").open()
    look(checker, "desk-checker")
    follow(checker, typed["project.title"])
    speed = checker.locator('[data-item="wind.vb_map"]')
    press(speed, "Query")
    speed.get_by_label("Your query").fill("I read 23.5 m/s at this site.")
    checker.reload()
    in_browser("checker").end_session()
    press(speed, "Send query")
    expect(speed).to_contain_text("Your session has ended")
    in_browser("checker").log_in()
    press(speed, "Send query")
    expect(speed).to_contain_text("Queried")
    checker.get_by_label("Why it is returned").fill("See the map speed.")
    look(checker, "review-queried")
    press(checker, "Return the study")
    expect(checker.locator("#awaiting")).to_contain_text("Nothing is waiting")

    follow(originator, "My desk")
    look(originator, "desk-originator")
    follow(originator, "Returned")
    originator.locator("#queries").get_by_text("Map speed").click()
    expect(originator.locator(".assumption:target")).to_contain_text("I read 23.5 m/s")
    originator.get_by_label("Your answer").fill("Agreed, and corrected.")
    press(originator, "Reply")
    expect(originator.locator('[data-item="wind.vb_map"]')).to_contain_text("Answered")
    follow(originator, "Correct the study")
    box(originator, "wind.vb_map").fill("23.5")
    second = assert_shows_its_own_answer(originator)
    assert second > first
    submit(originator)
    assert without_browser(service, "originator").sign(urlsplit(originator.url).path).status_code == 303

    checker.goto("/")
    follow(checker, typed["project.title"])
    expect(checker.locator(".changes")).to_contain_text(f"from {kilopascals(first)} kPa")
    expect(speed).to_contain_text(re.compile("Changed from 22.5.*Agreed, and corrected", re.DOTALL))
    look(checker, "review-corrected", on_a_phone=True)
    press(speed, "Accept")
    expect(speed).to_contain_text("Accepted")
    accept_the_rest(checker)
    sign(checker, "checker", "Awaiting approver")

    approver = in_browser("approver").open()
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
    assert (done.returncode, "all three are trusted" in done.stdout) == (0, True), done.stdout
    for path in ("studies", "account", "log", "missing", "site-data", "manual", "manual/study-file"):
        approver.goto(f"/{path}")
        look(approver, path)
    revise_and_file_again(service, originator, checker, approver)
