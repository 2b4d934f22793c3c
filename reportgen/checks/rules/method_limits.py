"""What the methods and the ground have to say of their own limits."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.analysis.key_paths import key_of_subject
from reportgen.analysis.results import Results
from reportgen.checks.effects import effect_in_direction, effect_of_key
from reportgen.checks.rule import Effect, Observation, Rule
from reportgen.wind.allsop.cautions import Q_SU_XC, SHORT_TOWN

_WORTH_A_WARNING = 0.02


def observe(results: Results) -> Iterator[Observation]:
    for index, result in enumerate(results.directions):
        for caution in dict.fromkeys((*result.cautions, *(result.floor.cautions if result.floor else ()))):
            key = key_of_subject(results.study, index, caution.subject)
            rule, effect = caution.rule, _effect_of_remedy(results, index, caution.rule)
            if rule is Q_SU_XC and effect and effect.change <= _WORTH_A_WARNING:
                rule = replace(rule, severity="note")
            yield Observation(rule, key, caution.message, effect)


def _effect_of_remedy(results: Results, index: int, rule: Rule) -> Effect | None:
    if rule is Q_SU_XC:
        return effect_in_direction(
            results, index, "With the sea at the town's edge", results.study.replaced("allsop.adopt_q_su_Xc", True)
        )
    if rule is SHORT_TOWN and results.study.directions[index].to_country:
        return effect_of_key(results, index, "Without the town", "to_country", 0.0)
    return None
