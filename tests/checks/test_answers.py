import pytest

from reportgen.study.faults import StudyError
from tests.checks.studies import review_with

SHELTERED = {"directions.7.h_dis": 2, "directions.8.h_dis": 2}
RULE = "UNSOURCED-REDUCTION"


def answered(changes, *responses):
    return review_with(changes | {"responses": [{"rule": RULE, "reason": "Seen on site"} | each for each in responses]})


def still_open(review):
    return [(each.rule, each.bearings) for each in review.open_warnings]


def test_one_rule_in_several_directions_is_one_finding():
    (finding,) = review_with(SHELTERED).findings
    assert finding.message.startswith("From 210° and 240°: ")
    assert [each.where for each in finding.instances] == ["directions[7].h_dis", "directions[8].h_dis"]


def test_an_answer_accepts_the_directions_that_it_names():
    review = answered(SHELTERED, {"from": [210, 240], "by": "AB"})
    assert still_open(review) == []
    assert review.as_dict()["findings"][0]["response"] == {"reason": "Seen on site", "by": "AB"}


def test_the_directions_that_an_answer_leaves_out_stay_open():
    review = answered(SHELTERED, {"rule": RULE.lower(), "from": 240})
    assert still_open(review) == [(RULE, [210])]
    assert review.tally == "no errors, 1 open warning, 1 answered warning"


@pytest.mark.parametrize("named", [{}, {"from": "all"}, {"from": [30]}])
def test_an_answer_about_directions_must_name_them(named):
    review = answered(SHELTERED, named)
    assert still_open(review) == [(RULE, [210, 240]), ("ANSWER-UNMATCHED", [])]
    assert "found from 210° and 240°" in review.findings[-1].message


def test_an_answer_for_a_direction_does_not_accept_a_finding_about_the_whole_study():
    review = answered(SHELTERED | {"wind.c_season": 0.9}, {"from": [210, 240]})
    assert ("wind.c_season", RULE) in [(each.where, each.rule) for each in review.open_warnings]


@pytest.mark.parametrize("named", [{}, {"from": "all"}])
def test_the_one_case_for_every_direction_needs_no_name(named):
    changes = {"directions": [{"from": "all", "to_sea": "9 km", "to_country": "1 km", "h_dis": 2}]}
    assert still_open(answered(changes, named)) == []


def test_an_error_cannot_be_answered_away():
    review = answered({"site.latitude": 40}, {"rule": "MAP-ABROAD"})
    assert not review.fit_for_issue
    assert review.errors[0].response is None
    assert "cannot be answered" in review.open_warnings[0].message


def test_a_second_answer_to_the_same_finding_is_reported():
    (warning,) = answered(SHELTERED, {"from": [210, 240]}, {"from": [210, 240]}).open_warnings
    assert warning.where == "responses[1]"


def test_a_misspelt_rule_is_given_the_nearest():
    assert f"Did you mean {RULE}?" in answered(SHELTERED, {"rule": "UNSOURCED-REDUCTON"}).findings[-1].message


def test_an_answer_to_a_survey_rule_waits_for_the_survey():
    assert answered({}, {"rule": "SURVEY-SEA-NEARER", "from": 240}).findings == ()


def test_an_answer_needs_a_reason():
    with pytest.raises(StudyError, match=r"responses\[0\].reason"):
        review_with({"responses": [{"rule": RULE}]})
