"""The matching of the four laws. Table 1 is in tests/published/paterson.py."""

import numpy as np
import pytest

from reportgen.wind.paterson import matched_laws
from reportgen.wind.profile import OutOfRange
from reportgen.working import UNRECORDED


@pytest.mark.parametrize("z_0", [0.003, 0.3])
def test_every_law_has_the_logarithms_value_and_slope_at_a_twentieth_of_the_depth(z_0):
    for law in matched_laws(UNRECORDED, np.array([99.99, 100, 100.01]), 1.5, z_0, 2000).all:
        assert law.speeds[1] == pytest.approx(1.5 / 0.41 * np.log(100 / z_0)), law.name
        assert (law.speeds[2] - law.speeds[0]) / 0.02 == pytest.approx(1.5 / 0.41 / 100), law.name


def test_the_two_rows_that_differ_from_table_1_keep_their_calculated_values():
    # From the paper's equations (1), (16) and (17), worked separately in units of each law's own u*.
    h = np.exp(10.36)
    laws = matched_laws(UNRECORDED, h * np.array([0.1, 0.2]), 1.0, 1.0, h)
    for law, expected in ((laws.coles, [0.05, 0.34]), (laws.harris_deaves, [0.20, 0.97])):
        assert (law.speeds - laws.logarithmic.speeds) / law.u == pytest.approx(expected, abs=0.01)


def test_heights_above_the_boundary_layer_are_refused():
    with pytest.raises(OutOfRange, match="top of the boundary layer"):
        matched_laws(UNRECORDED, np.array([10.0, 2100]), 1.5, 0.03, 2000)
