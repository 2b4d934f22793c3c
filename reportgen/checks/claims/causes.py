"""Which of a claim's steps are wrong in themselves, and which of those moves q_p most."""

import math
from collections.abc import Sequence

from reportgen.checks.claims.steps import PRESSURES, SPEEDS, Step


def own_effects(steps: Sequence[Step], h_dis_effect: float) -> dict[str, float]:
    """The fraction by which each step that departs moves q_p, apart from what it takes over from earlier steps.

    A speed or a pressure that only follows from earlier steps is left out. `h_dis_effect` is the claimed h_dis's.
    """
    effects: dict[str, float] = {}
    carried = 1.0
    for step in steps:
        if not step.departs or step.ours is None:
            continue
        ratio = 1 + (h_dis_effect if step.name == "h_dis" else step.gap_from(step.ours))
        if step.name in (*SPEEDS, *PRESSURES):
            ratio /= carried
            if effects and abs(ratio - 1) <= step.tolerance:
                continue
        effects[step.name] = ratio - 1
        carried *= ratio
    return effects


def cause_of(steps: Sequence[Step], effects: dict[str, float]) -> Step | None:
    """The largest step that departs the same way as q_p, or as the last step to depart. Failing that, q_p itself."""
    departing = [each for each in steps if each.departs]
    if not departing:
        return None
    last = departing[-1]
    own = [each for each in departing if each.name in effects and each.name != "q_p" and each.is_low == last.is_low]
    return max(own, key=lambda each: abs(math.log1p(effects[each.name])), default=last)
