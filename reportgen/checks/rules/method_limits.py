"""Turns the cautions of the methods and the orography into findings."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.analysis.key_paths import key_of_subject
from reportgen.analysis.results import Results
from reportgen.checks.effects import effect_in_direction
from reportgen.checks.rule import Observation


def observe(results: Results) -> Iterator[Observation]:
    study = results.study
    for index, result in enumerate(results.directions):
        for caution in dict.fromkeys((*result.cautions, *(result.floor.cautions if result.floor else ()))):
            rule, trial, effect = caution.rule, caution.remedy, None
            if trial:
                effect = effect_in_direction(results, index, trial.action, study.replaced(trial.key, trial.value))
                if effect and trial.note_up_to is not None and effect.change <= trial.note_up_to:
                    rule = replace(rule, severity="note")
            yield Observation(rule, key_of_subject(study, index, caution.subject), caution.message, effect)
