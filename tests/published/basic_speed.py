"""Check values for the basic speed, as secondary sources quote them."""

from reportgen.wind import basic_speed as en
from tests.published.comparison import Comparison

_SOURCE = "EN 1991-1-4 (4.2) and A.5: check values from secondary sources"


def comparisons():
    for years, expected in ((2, 0.776), (10, 0.902), (100, 1.038)):
        ours = en.probability_factor(en.probability_of_return_period(years))
        yield Comparison(_SOURCE, f"c_prob for {years} years", expected, ours, absolute=0.0005)
    ours = en.probability_factor(en.probability_of_risk(0.05, 50))
    yield Comparison(_SOURCE, "c_prob for 5% in 50 years (ESDU's K_N)", 1.155, ours, absolute=0.0005)
    ours = en.displacement_height(8, 30, 27)
    yield Comparison(_SOURCE, "h_dis for h_ave = 8 m, x = 30 m, h = 27 m", 3.6, ours, absolute=0.05)
