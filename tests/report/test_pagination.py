"""Where an appendix with loads is cut in two. Heights are in mm, on a sheet that holds 238."""

import pytest

from reportgen.report.appendix import Sheet
from reportgen.report.pagination import cut_near_end_of_loads


@pytest.mark.parametrize(
    ("above", "heights", "cut"),
    [
        (0, [(100,), (100,)], "inputs"),
        (0, [(100,)], None),
        (30, [(100,)], "inputs"),
        (0, [(200,), (60,), (30,)], "loads-1"),
        (0, [(200,), (60,), (70,)], "inputs"),
        # The second sheet opens within a section, where no cut can be made.
        (0, [(200,), (30, 30)], None),
    ],
)
def test_a_cut_leaves_no_sheet_of_the_loads_half_empty(above, heights, cut):
    loads = [Sheet(f"loads-{index}", "", "", {}, heights=runs) for index, runs in enumerate(heights)]
    assert cut_near_end_of_loads([*loads, Sheet("inputs", "", "", {})], above) == cut
