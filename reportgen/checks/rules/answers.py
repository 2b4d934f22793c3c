"""The study's answers to warnings: which finding each one accepts, and those that accept none."""

from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

from reportgen.checks.rule import Observation, Rule
from reportgen.checks.rules import survey as survey_rules
from reportgen.compass import angle_between
from reportgen.study.schema.checking import Response
from reportgen.study.schema.model import Study
from reportgen.text import some_of

UNMATCHED = Rule(
    "ANSWER-UNMATCHED",
    "warning",
    "An answer accepts no finding",
    "An answer left from an earlier revision, or aimed at the wrong rule, looks like a judgement that was never made.",
    "Remove the answer, or correct its rule and directions.",
)
NOT_NEEDED = Rule(
    "ANSWER-NOT-NEEDED",
    "note",
    "An answer is to a finding that the program no longer makes",
    "An earlier release applied this rule more widely.",
    "Remove the answer when the study is next revised.",
)
RULES = (UNMATCHED, NOT_NEEDED)


def answer_to(study: Study, observation: Observation) -> Response | None:
    if observation.rule.severity == "error" or observation.rule.blocks_signing:
        return None
    answers = (each for each in study.responses if _is_for(each, observation.rule))
    return next((each for each in answers if _covers(study, each, observation.index)), None)


def _covers(study: Study, response: Response, index: int | None) -> bool:
    """An answer for one direction must not also accept a finding about the whole study."""
    if index is not None:
        return _names(study, response, index)
    return response.from_ in ((), ("all",)) or all(
        _names(study, response, each) for each in range(len(study.directions))
    )


def _is_for(response: Response, rule: Rule) -> bool:
    return response.rule.upper() == rule.id.upper()


def _names(study: Study, response: Response, index: int) -> bool:
    bearing = study.directions[index].from_
    if bearing == "all":
        return not response.from_ or "all" in response.from_
    # A finding prints six figures, and an answer copies them.
    return any(named != "all" and angle_between(named, bearing) < 0.001 for named in response.from_)


def unmatched(
    study: Study, observations: Sequence[Observation], used: set[int], rules: Iterable[Rule]
) -> Iterator[Observation]:
    """`used` holds the identity of each answer that accepts something. `rules` are all that apply to the study."""
    narrowed = {rule.id for rule in rules if rule.narrowed}
    for number, response in enumerate(study.responses):
        # With no stored survey, these rules are tried only by `check --survey`.
        untried = study.survey is None and any(_is_for(response, rule) for rule in survey_rules.RULES)
        if id(response) not in used and not untried:
            rule = NOT_NEEDED if response.rule.upper() in narrowed else UNMATCHED
            yield Observation(rule, f"responses[{number}]", _why_unmatched(study, response, observations))


def _why_unmatched(study: Study, response: Response, observations: Sequence[Observation]) -> str:
    tripped = [each for each in observations if _is_for(response, each.rule)]
    if not tripped:
        near = get_close_matches(response.rule.upper(), {each.rule.id.upper() for each in observations}, 1, 0.8)
        return f"The study has no finding of rule {response.rule}." + (f" Did you mean {near[0]}?" if near else "")
    rule = tripped[0].rule
    if rule.severity == "error":
        return f"{rule.id} is an error, which cannot be answered away."
    if rule.blocks_signing:
        return f"{rule.id} cannot be answered away."
    if any(_covers(study, response, each.index) for each in tripped):
        return f"An earlier answer already accepts this finding of {rule.id}."
    names = dict.fromkeys(study.directions[each.index].name for each in tripped if each.index is not None)
    if not names:
        return f"{rule.id} is found for the whole study, so its answer takes no 'from'."
    return f"{rule.id} is found from {some_of(list(names))}, and the answer's 'from' names none of these."
