"""An item of the register is followed from round to round by what it says, and not by its place."""

import pytest

from reportgen.service.stored import RegisterEntry
from reportgen.service.subjects import subjects_of

QUARRY, TREES = "The quarry to the north is to be filled", "The trees are ignored"


def assumptions(*texts):
    return [
        RegisterEntry(key=f"assumptions[{at}]", group="", label=f"A{at + 1}", value=text)
        for at, text in enumerate(texts)
    ]


@pytest.mark.parametrize(
    ("later", "key"),
    [
        ([(TREES, QUARRY)], "assumptions[1]"),
        ([(TREES, f"{QUARRY} before work starts, as the client's letter confirms")], "assumptions[1]"),
        ([("The sea wall is ignored", TREES)], "assumptions[0] of submission 1"),
        ([(TREES,), (TREES, QUARRY)], "assumptions[1]"),
    ],
    ids=["moved", "reworded", "replaced", "removed and restored"],
)
def test_an_assumption_is_followed(later, key):
    registers = {number: assumptions(*texts) for number, texts in enumerate([(QUARRY, TREES), *later], 1)}
    assert subjects_of(registers)[0].key_in(len(registers)) == key


def test_an_answer_is_known_by_its_rule():
    def answers(*rules):
        return [
            RegisterEntry(key=f"responses[{at}]", group="", label=rule, value="Agreed") for at, rule in enumerate(rules)
        ]

    first, second = subjects_of({1: answers("WIND-TO", "C-DIR-LOW"), 2: answers("C-DIR-LOW")})
    assert (2 in first.entries, second.key_in(2)) == (False, "responses[0]")
