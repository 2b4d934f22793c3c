"""Starting, finding and removing studies, and the manual."""

import pytest

from tests.support import PROJECTS, SMALL_STUDY, html_text

DEGREES = b'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],UNIT["degree",0.0174532925199]]'


@pytest.fixture(scope="module")
def person(service):
    return service.person("originator")


@pytest.mark.parametrize("content", [b"From,To sea\n0,1 km\n", b"", b"a: b\n", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"])
def test_an_upload_that_is_not_a_study_starts_none(person, content):
    assert person.send_form("/studies/upload", [("study", ("a.yaml", content))]).status_code == 422
    assert "Untitled study" not in person.read("/studies")


def test_a_study_can_be_removed_and_brought_back(person):
    study = person.start("project: {title: Mistake}\nwind: [")
    link = f'href="{study}"'
    person.act(f"{study}/remove")
    assert [link in person.read(path) for path in ("/", "/studies", "/studies?removed=true")] == [False, False, True]
    person.act(f"{study}/bring-back")
    assert link in person.read("/studies")
    person.act(f"{study}/remove")


def test_search_takes_words_in_any_order_case_or_accent(person):
    person.start(SMALL_STUDY.replace("title: ", "title: Harbour Café "))
    searches = ("café harbour", "CAFÉ", "cafe", "harbour hotel")
    assert ["Harbour Café" in person.read(f"/studies?words={each}") for each in searches] == [True, True, True, False]


def test_a_checker_is_offered_no_way_to_start_a_study(service, person):
    study, checker = person.start(SMALL_STUDY), service.person("checker")
    assert "new study" not in checker.read(study).lower()
    assert checker.send_form(f"{study}/copy").status_code == 403


def test_a_grids_prj_reaches_the_reader(person):
    text = (PROJECTS / "hill-top-school.yaml").read_text("utf-8")
    files = {"hill-top-ground.asc": (PROJECTS / "hill-top-ground.asc").read_bytes(), "hill-top-ground.prj": DEGREES}
    reply = person.send_json(f"{person.start(text, **files)}/preview", text=text).json()
    assert "hill-top-ground.prj" in html_text(reply["faults"])


def test_the_manual_links_to_its_own_pages_and_pictures(person):
    page = person.read("/manual/service")
    assert ('href="signing"' in page, 'src="service.png"' in page) == (True, True)
    assert person.get("/manual/service.png").headers["content-type"] == "image/png"
    assert [person.get(f"/manual/{name}").status_code for name in ("methods/allsop", "missing")] == [200, 404]
