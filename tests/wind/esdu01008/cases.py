"""Short ways to run the physics, and the cases of the publication's section 7."""

import numpy as np

from reportgen.wind.esdu01008.equations import coriolis_parameter
from reportgen.wind.esdu01008.ground import WATER, Ground
from reportgen.wind.esdu01008.reference import Measurement, standard_climate
from reportgen.wind.esdu01008.site import site_profile
from reportgen.wind.esdu01008.speeds import Place
from reportgen.working import UNRECORDED

# Figure 7.1, as (z0, length) from the site outwards.
CASE_1 = [(0.01, 850), (WATER, 2300), (0.3, 800), (1, 700), (WATER,)]
CASE_2 = [(0.0034, 850), (0.0075, 2300), (0.16, 800), (0.28, 700), (WATER,)]
CASE_3 = [(0.01, 400), (WATER, 700), (0.03, 2500), (3, 1500), (WATER,)]


def place(fetch, z, **more):
    return Place([Ground(*patch) for patch in fetch], z, **more)


def profile(fetch, z, speed=25, *, t=3, latitude=50, measured=None, w=UNRECORDED, **more):
    measured = measured or Measurement(speed, 3600, place([(0.03,)], 10))
    climate = standard_climate(w, measured, coriolis_parameter(latitude))
    return site_profile(w, climate, place(fetch, np.array(z, dtype=float), **more), t, 1.226)
